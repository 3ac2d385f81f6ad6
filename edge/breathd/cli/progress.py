"""Progress on standard error: a bar on a terminal, and otherwise a line now and then."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress

_LINE_EVERY_S = 10.0


@contextmanager
def progress(what: str, prints_results: bool = True) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share that is done."""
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
