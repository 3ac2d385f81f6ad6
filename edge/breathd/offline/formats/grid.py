"""What the text formats share: rows of cells become channels of numbers and of times."""

import unicodedata
from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from breathd.labelled_numbers import has_word
from breathd.model import Array
from breathd.offline import cells
from breathd.offline.formats.clocks import RowCells, RowReader, clock_parts, parted_clock, whole_clock
from breathd.offline.formats.lines import Line, Lines, mostly
from breathd.offline.formats.log import BREATH_MARK_WORDS, Channel, Log

Row = tuple[int, RowCells]
"""A line's number and its cells."""

_NO_VALUE = ("nan", "na", "n/a", "#n/a", "null", "none", "inf", "-inf", "ovf")
_KEY_WORDS = "id|sensor|device|probe|channel|ch|addr.*"


class _Source(NamedTuple):
    """Where in the rows a channel is."""

    column: int
    reader: Callable[[], RowReader]
    only: tuple[int, str] | None = None
    """Restricts the channel to the rows in which this column has this value."""
    kind: tuple[int, str] | None = None
    """The same for a word that people type, in whatever case and with whatever signs."""

    def is_in(self, row: RowCells) -> bool:
        if self.kind and _word(row[self.kind[0]] or "") != self.kind[1]:
            return False
        return row[self.column] is not None and (self.only is None or row[self.only[0]] == self.only[1])


class Grid(Log):
    def __init__(self, lines: Lines, names: list[str], opening: list[Line], usual_mark: str = ".") -> None:
        """`opening` holds the data lines among the file's first lines."""
        super().__init__(lines.origin)
        self.lines, self.width = lines, len(names)
        self._key_column: int | None = None
        self._last_key, self._sources = "", list[_Source]()
        self._probe = [row for _, row in self._rows(opening)]
        self.decimal_mark = cells.decimal_mark(filter(None, chain.from_iterable(self._probe)), usual_mark)
        parts = clock_parts(names)
        self._key_column = key = self._key(names)
        self._opening = list(self._rows(opening))  # again, now that empty sensor cells can be filled
        self._probe = [row for _, row in self._opening]
        for index, name in enumerate([*names, *["time"] * lines.stamped]):
            unit = cells.unit_after(next(iter(self._column(index)), ""))
            if self._is_clock(index):
                self._add(name, _Source(index, partial(self._clock, index)), is_clock=True)
            elif index in parts or index == key:
                self._add(name, _Source(index, lambda: lambda _: None), is_clock=index in parts)
            elif key is None or len(sensors := self._sensors(index, key)) < 2 or self._never_falls(index):
                self._add(name, _Source(index, partial(self._number, index)), unit)
            else:
                for sensor in sensors:
                    source = _Source(index, partial(self._number, index), (key, sensor))
                    self._add(f"{name} {sensor.strip()}".strip(), source, unit)
        if parts:
            readers = {size_s: self._number(index) for index, size_s in parts.items()}
            self._add("clock", _Source(min(parts), partial(parted_clock, readers, self._probe)), is_clock=True)

    @abstractmethod
    def split(self, text: str) -> RowCells | None:
        """The line's cells, or None if it holds no data."""

    def plain(self, texts: list[str], columns: list[int]) -> Array | None:
        """The columns' numbers from many lines at once, where the format has a quicker way."""
        return None

    def share_read(self) -> float:
        return self.lines.share_read()

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        signal = self._sources[value.index]
        clock = self._sources[(time or value).index]
        seconds = None
        read_value = signal.reader()
        read_time = clock.reader() if time else (lambda _: None)
        is_clock = value.is_clock or (time and time.is_clock)
        quick = not (self.lines.stamped or is_clock or signal.only or signal.kind)

        def numbers(rows: Iterable[Row]) -> Iterator[tuple[int, float | None, float | None]]:
            nonlocal seconds
            for number, row in rows:
                if clock.is_in(row):  # or else it was on an earlier line
                    seconds = read_time(row)
                if signal.is_in(row) and ((found := read_value(row)) is not None or time or not _is_caption(row)):
                    yield number, seconds, found

        yield np.array(list(numbers(self._opening)), float).reshape(-1, 3)
        for first, texts in self.lines.batches():
            if quick and (found := self.plain(texts, [clock.column, signal.column])) is not None:
                yield np.column_stack([first + np.arange(len(found)), found])
            else:
                rows = self._rows(self.lines.cleaned(first, texts))
                yield np.array(list(numbers(rows)), float).reshape(-1, 3)

    def keep_one_kind(self, time: Channel) -> None:
        for index in range(self.width):
            words = list(map(_word, self._column(index)))
            kinds = Counter(words)
            if len(kinds) < 2 or self._has_numbers(index) or self._is_clock(index) or self._is_date(index):
                continue
            usual = [kind for kind, count in kinds.most_common() if count >= len(self._probe) / 5]
            named = [kind for kind in usual if has_word(kind, BREATH_MARK_WORDS)]
            takes_turns = len(usual) > 1 and sum(a != b for a, b in pairwise(words)) > 0.8 * len(words)
            if named or takes_turns:
                kind = (named or usual)[0]
                self.origin.note(f'taking the rows marked "{kind}" for breaths')
                self._sources[time.index] = self._sources[time.index]._replace(kind=(index, kind))
                return

    def _rows(self, lines: Iterable[Line]) -> Iterator[Row]:
        """Rows cut or padded to one cell for each name, with the line's timestamp as a last cell."""
        for number, stamp, text in lines:
            if (found := self.split(text)) is not None:
                row = [*found[: self.width], *[""] * (self.width - len(found)), stamp]
                if (key := self._key_column) is not None:  # an empty cell means the sensor that was named last
                    row[key] = self._last_key = row[key] or self._last_key
                yield number, row

    def _add(self, name: str, source: _Source, unit: str = "", is_clock: bool = False) -> None:
        numbers = map(source.reader(), filter(source.is_in, self._probe))
        self.channels.append(Channel(len(self.channels), name, [n for n in numbers if n is not None], unit, is_clock))
        self._sources.append(source)

    def _key(self, names: list[str]) -> int | None:
        """The column that says which sensor a row is from, where several take turns."""
        for index, name in enumerate(names):
            usual = {cell for cell, count in Counter(self._column(index)).items() if count > 2}
            column = [cell for cell in self._column(index) if cell in usual]
            is_a_name = has_word(name, _KEY_WORDS) or not self._has_numbers(index)
            changes = sum(before != after for before, after in pairwise(column))
            if is_a_name and len(usual) <= 8 and changes > 0.8 * max(len(column), len(self._column(index)) / 2):
                return index
        return None

    def _sensors(self, index: int, key: int) -> list[str]:
        counts = Counter(row[key] for row in self._probe if row[index])
        return [sensor for sensor, count in counts.items() if sensor and count > 2]

    def _never_falls(self, index: int) -> bool:
        numbers = [number for number in map(self._number(index), self._probe) if number is not None]
        return numbers == sorted(numbers)

    def _column(self, index: int) -> list[str]:
        return [cell for row in self._probe if (cell := row[index]) and cell.strip()]

    def _has_numbers(self, index: int) -> bool:
        return any(map(self._number(index), self._probe))

    def _is_clock(self, index: int) -> bool:
        return mostly(map(cells.is_moment, self._column(index)[:20]))

    def _is_date(self, index: int) -> bool:
        return any(map(cells.is_date, self._column(index)[:1]))

    def _number(self, index: int) -> RowReader:
        return lambda row: cells.number(row[index] or "", self.decimal_mark)

    def _clock(self, index: int) -> RowReader:
        return whole_clock(index, next((i for i in range(self.width) if i != index and self._is_date(i)), None))


def _is_caption(row: RowCells) -> bool:
    """Whether it is only words or dashes. Unlike a sample that is missing, it takes no time."""
    texts = [cell.strip().lower() for cell in row[:-1] if cell]
    return not any(text in _NO_VALUE or cells.number(text) is not None or cells.is_moment(text) for text in texts)


def _word(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).casefold().strip(" \t.,;:!'\"")
