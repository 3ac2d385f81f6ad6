"""The `breathd` command and its subcommands. Each imports its heavy parts only when it runs."""

import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated

import typer

from breathd import __version__
from breathd.cli import clients, daemon, demo, evaluate, files, report, setup, summary, technician, vision
from breathd.cli.help import PlainCommand, PlainGroup
from breathd.cli.options import complain
from breathd.errors import BreathdError

_NEED_LINUX = (daemon.run, demo.demo, setup.setup, technician.calibrate, technician.doctor, technician.validate)
"""These use V4L2, terminals or /proc, even on simulated devices."""
_SYSTEMS = {"win32": "Windows", "darwin": "macOS"}


def _on_linux_only(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def checked(**options: object) -> None:
        if (system := sys.platform) != "linux":
            raise BreathdError(
                f"{command.__name__} needs Linux, and this is {_SYSTEMS.get(system, system)}; run it on Linux, or use "
                "what works here: analyze (also on a video from your webcam), evaluate, track, watch, measure, "
                "summary, report, case, schemas and fetch-yunet"
            )
        command(**options)

    return checked


app = typer.Typer(cls=PlainGroup, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (
    daemon.run,
    daemon.schemas,
    demo.demo,
    setup.setup,
    files.analyze,
    evaluate.evaluate,
    vision.track,
    vision.fetch_yunet,
    technician.calibrate,
    technician.doctor,
    technician.validate,
    clients.watch,
    clients.measure,
    summary.summary,
    report.report,
    clients.case,
):
    app.command(cls=PlainCommand)(_on_linux_only(command) if command in _NEED_LINUX else command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"breathd {__version__}")
        raise typer.Exit


@app.callback()
def _breathd(version: Annotated[bool, typer.Option("--version", callback=_show_version)] = False) -> None:
    """Measures a person's breathing without touching them. Not a medical device or an apnea monitor."""


def run() -> None:
    try:
        try:
            app(prog_name="breathd")
        finally:
            sys.stdout.flush()
    except BreathdError as error:
        complain(error)
        sys.exit(error.exit_status)
    except BrokenPipeError:  # the reader has seen enough
        os._exit(1)
    except OSError as error:
        complain(
            BreathdError(f"cannot read or write {error.filename or 'the output'} ({error.strerror}); check the disk")
        )
        os._exit(1)  # an ordinary exit would try the same write again
