"""Progress on standard error: a bar on a terminal, and otherwise a line now and then."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import typer
from rich.console import Console
from rich.progress import Progress

from breathd.cli.options import complain
from breathd.errors import InputError

_LINE_EVERY_S = 10.0
Report = Callable[[float], None]
"""A function to call with the share that is done."""


@contextmanager
def progress(what: str, prints_results: bool = True) -> Iterator[Report]:
    if prints_results and sys.stdout.isatty():  # the results scroll by, and a bar would break them up
        yield lambda _share: None
    elif sys.stderr.isatty():
        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(what, total=1)
            yield lambda share: bar.update(task, completed=share)
    else:
        due = time.monotonic() + _LINE_EVERY_S

        def report(share: float) -> None:
            nonlocal due
            if time.monotonic() > due:
                due += _LINE_EVERY_S
                print(f"{what}: {share:.0%}", file=sys.stderr)

        yield report


def each_file(what: str, files: list[Path], work: Callable[[Path, Report], None], prints_results: bool = True) -> None:
    """`work` reports the share of its file that is done. A bad file is complained of, and the others are still done."""

    def report_within_file(share: float) -> None:
        report((done + share) / len(files))

    done, failed = 0, False
    with progress(what, prints_results) as report:
        for path in files:
            try:
                work(path, report_within_file)
            except InputError as error:
                complain(error)
                failed = True
            done += 1
    if failed:
        raise typer.Exit(InputError.exit_status)
