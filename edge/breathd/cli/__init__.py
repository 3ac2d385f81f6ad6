"""Thin commands. Each imports its heavy parts only when it runs."""

import os
import sys
from typing import Annotated

import typer

from breathd import __version__
from breathd.cli import daemon, demo, files
from breathd.errors import BreathdError
from breathd.text import one_line

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (daemon.run, demo.demo, files.analyze):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"breathd {__version__}")
        raise typer.Exit


@app.callback()
def _breathd(version: Annotated[bool, typer.Option("--version", callback=_show_version)] = False) -> None:
    """Measures a person's breathing without touching them. Not a medical device or an apnea monitor."""


def main() -> None:
    for name, value in {
        "OPENBLAS_NUM_THREADS": "1",  # idle BLAS threads spin, and no matrix here is large
        "OPENCV_LOG_LEVEL": "SILENT",
        "OPENCV_FFMPEG_LOGLEVEL": "-8",
        "OPENCV_VIDEOIO_V4L_SELECT_TIMEOUT": "2",
    }.items():
        os.environ.setdefault(name, value)
    try:
        app(prog_name="breathd")
    except BreathdError as error:
        for line in str(error).split("\n"):
            print(f"breathd: {one_line(line)}", file=sys.stderr)
        sys.exit(error.exit_status)
