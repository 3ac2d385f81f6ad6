"""Prints a benchmark's figures as Markdown tables, and keeps track of its targets."""

import sys
from typing import Self


class Report:
    """A context manager. At its end, the program exits with 1 if a target was missed."""

    def __init__(self) -> None:
        self._missed: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if self._missed and failure is None:
            sys.exit(f"Short of target: {'; '.join(self._missed)}")

    def table(self, *headings: str) -> None:
        print()
        self.row(*headings)
        print("|---" * len(headings) + "|")

    def row(self, name: str, *cells: object, holds: bool = True) -> None:
        print(f"| {' | '.join(map(str, (name, *cells)))} |", flush=True)
        self.check(name, holds)

    def check(self, name: str, holds: bool) -> None:
        if not holds:
            self._missed.append(name)
