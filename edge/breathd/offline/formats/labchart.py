"""LabChart's text export. Each block is a recording of its own, with its own header, rate and channels."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

import numpy as np

from breathd.model import Array
from breathd.offline import cells
from breathd.offline.formats.delimited import Delimited, cells_of, separator_of
from breathd.offline.formats.lines import Line, Lines
from breathd.offline.formats.log import Channel

BlockHeader = dict[str, list[str]]

_SETTING = re.compile(
    r'\s*"?(Interval|ExcelDateTime|TimeFormat|DateFormat|ChannelTitle|Range|UnitName|TopValue|BottomValue)'
    r'="? *([\t,;]?)(.*)',
    re.I,
)
_INTERVAL = re.compile(r"([\d.,]+(?:e[-+]?\d+)?)\s*(min|m|[uµμ]|)(?:s(?:ec)?)?", re.I)
_PREFIXES_S = {"": 1.0, "min": 60.0, "m": 1e-3}


class LabChart(Delimited):
    keeps_time = True

    def __init__(self, lines: Lines) -> None:
        self._first = _first_settings(lines)
        separator, titles = separator_of(lines), _titles(self._first)
        rows = [cells_of(line.text, separator) for line in _first_block(lines) if not _setting(line.text)]
        if not rows:
            raise lines.origin.error("no rows of numbers under its header; select some data, and export that")
        # The time and the date may come before the channels, and comments after them.
        uncommented = (takewhile(lambda cell: "#" not in cell, row) for row in rows)
        filled = max((i + 1 for row in uncommented for i, cell in enumerate(row) if cell.strip()), default=0)
        self._leading = max(0, filled - len(titles))
        names = [title or str(place) for place, title in enumerate(["time"] * self._leading + titles, 1)]
        super().__init__(lines, names)
        interval_s = self._interval_s(self._first)
        if self._leading and _contradict(self.channels[0].opening[: len(rows)], interval_s):
            self.origin.note("its Interval is not the step of its times, so the times count")
            return
        for place, unit in enumerate(_units(self._first)):
            self.state_rate(self.channels[self._leading + place], 1 / interval_s, unit)

    @staticmethod
    def fits(lines: Lines) -> bool:
        """Where spaces have replaced the tabs, titles cannot be told apart, and it is read as a plain table."""
        settings = _first_settings(lines)
        parted = any(re.search("[\t,;]", line.text) for line in lines.opening)
        return "interval" in settings and "channeltitle" in settings and parted

    def split(self, text: str) -> list[str] | None:
        return None if _setting(text) else super().split(text)

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        if time or value.index < self._leading:
            yield from super().blocks(value, time)
            return
        settings: BlockHeader = {}
        end_s = 0.0
        for first, texts in self._runs():
            if _setting(texts[0]):
                found = dict(filter(None, map(_setting, texts)))
                if "interval" in found and end_s:
                    if not self.restarts:
                        self.origin.note("it has several blocks; they follow end to end, and the rate warms up in each")
                    self.restarts.append(first)
                settings = found if "interval" in found else settings | found
            elif settings and any(map(self._is_row, texts)):
                rows = self._numbers(first, texts, self._column_in(settings, value, first))
                times = end_s + self._interval_s(settings) * np.arange(len(rows) + 1)
                end_s = times[-1]
                yield np.column_stack([rows[:, 0], times[:-1], rows[:, 1]])

    def _is_row(self, text: str) -> bool:
        return any(cell == "NaN" or cells.number(cell) is not None for cell in cells_of(text.strip(), self.separator))

    def _runs(self) -> Iterator[tuple[int, list[str]]]:
        """Runs of header lines and runs of rows, with each one's first line number."""
        yield from _runs_in(self.lines.opening)
        for first, texts in self.lines.batches():
            if "=" in "".join(texts):
                yield from _runs_in(list(self.lines.cleaned(first, texts)))
            else:
                yield first, texts

    def _numbers(self, first: int, texts: list[str], column: int) -> Array:
        """Line numbers and values."""
        if (found := self.plain(texts, [column])) is not None:
            return np.column_stack([first + np.arange(len(found)), found])
        rows = ((line.number, self.split(line.text)) for line in self.lines.cleaned(first, texts))
        numbers = [(n, cells.number("".join(row[column : column + 1]), self.decimal_mark)) for n, row in rows if row]
        return np.array(numbers, float).reshape(-1, 2)

    def _column_in(self, settings: BlockHeader, value: Channel, line: int) -> int:
        """Where a channel of the first block is in this one."""
        place, titles = value.index - self._leading, _titles(settings)
        first_titles = _titles(self._first)
        if titles == first_titles:
            return value.index
        if place >= len(first_titles) or titles.count(first_titles[place]) != 1:
            raise self.origin.error(
                f"line {line}: this block has no channel {value.name}; export the blocks that have it"
            )
        return self._leading + titles.index(first_titles[place])

    def _interval_s(self, settings: BlockHeader) -> float:
        text = "".join(settings.get("interval", [])[:1])
        match = _INTERVAL.fullmatch(text)
        size = (cells.number(match[1].replace(",", ".")) or 0) * _PREFIXES_S.get(match[2].lower(), 1e-6) if match else 0
        if not 1e-9 < size < math.inf:
            raise self.origin.error(f'its header gives the Interval "{text[:40]}"; correct it, as in 0.001 s')
        return size


def _contradict(times: Sequence[float], interval_s: float) -> bool:
    """Whether the times step further than the header says, as when rows were thinned after the export."""
    steps = np.diff(times) / interval_s
    return len(steps) > 1 and steps.min() > 1.5 and not np.allclose(steps, 1000, rtol=0.1)


def _setting(text: str) -> tuple[str, list[str]] | None:
    """The name, in lower case, and values of a header line."""
    if not (match := _SETTING.match(text)):
        return None
    separator = match[2] or "\t"
    return match[1].lower(), [cell.strip(' "') for cell in match[3].rstrip(f" {separator}").split(separator)]


def _runs_in(lines: list[Line]) -> Iterator[tuple[int, list[str]]]:
    for _, group in groupby(lines, lambda line: _setting(line.text) is None):
        run = list(group)
        yield run[0].number, [f"{line.text}\n" for line in run]


def _first_block(lines: Lines) -> list[Line]:
    starts = [i for i, line in enumerate(lines.opening) if (_setting(line.text) or [""])[0] == "interval"]
    return lines.opening[slice(*[*starts, None][:2])] if starts else []


def _first_settings(lines: Lines) -> BlockHeader:
    return dict(filter(None, (_setting(line.text) for line in _first_block(lines))))


def _titles(settings: BlockHeader) -> list[str]:
    """One for each channel. The last ones may have none, but all have a range."""
    titles = settings.get("channeltitle", [])
    return titles + [""] * (len(settings.get("range", [])) - len(titles))


def _units(settings: BlockHeader) -> list[str]:
    """A channel that is not converted has "*" for a unit, and then its range has the unit."""
    named, ranges = (dict(enumerate(settings.get(key, []))) for key in ("unitname", "range"))
    places = range(len(_titles(settings)))
    return [named.get(i, "").strip("*") or ranges.get(i, "").partition(" ")[2] for i in places]
