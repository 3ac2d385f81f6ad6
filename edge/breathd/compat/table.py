"""A text table as rows of cells, for programs written against release 6244cfd. `open_log` reads any format."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from breathd.offline.formats.delimited import Delimited
from breathd.offline.formats.lines import Lines, is_text, text_lines
from breathd.offline.formats.source import Source


class Table(Delimited):
    def __init__(self, path: Path, lines: Lines) -> None:
        super().__init__(lines)
        self.path, self.error, self.first_line = path, self.origin.error, lines.opening[0].text
        self.names, self.width = [channel.name for channel in self.channels[: self._width]], self._width
        self.probe = [row[: self._width] for row in self._probe]

    def rows(self, from_top: bool = False) -> Iterator[tuple[int, list[str]]]:
        """Each with its line's number."""
        return (row for row in self.rows_from_the_top() if from_top or row[0] >= self._opening[0][0])


@contextmanager
def open_table(path: Path) -> Iterator[Table]:
    with ExitStack() as stack:
        source = Source(path, stack)
        if not is_text(source.head):
            raise source.origin.error("not a text file; give a table such as CSV")
        yield Table(path, Lines(source.origin, text_lines(source), source.share_read))
