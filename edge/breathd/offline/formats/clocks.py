"""Reads times of day from rows, in seconds. Each reader takes the rows of one pass, in order."""

import math
from collections.abc import Callable, Sequence

from breathd.labelled_numbers import has_word
from breathd.offline import cells

RowCells = Sequence[str | None]
"""One row's cells. None is a quantity that the line does not mention, and an empty cell is a missing value."""
RowReader = Callable[[RowCells], float | None]

MILLISECONDS = "ms|msecs?|millis|milliseconds?"
_PARTS = {3600.0: "h|hh|hrs?|hours?", 60.0: "m|mm|mins?|minutes?", 1.0: "s|ss|secs?|seconds?", 1e-3: MILLISECONDS}
_DAY_S = 86400
DATED_FROM_S, DATED_UNTIL_S = 9e8, 5e9
"""A file's clock between these gives seconds since 1970."""


def whole_clock(column: int, date_column: int | None) -> RowReader:
    unwrapped = _unwrapper()

    def read(row: RowCells) -> float | None:
        moment = cells.moment(f"{'' if date_column is None else row[date_column] or ''} {row[column] or ''}")
        if moment is None:
            return None
        turn_s = _DAY_S if moment.has_hours else 3600  # a spreadsheet's mm:ss.0 starts over each hour
        return unwrapped(moment.clock_s + (moment.day_s or 0), turn_s, moment.day_s is not None)

    return read


def clock_parts(names: list[str]) -> dict[int, float]:
    """The columns of a time that is in hours, minutes and seconds, and how many seconds each counts."""
    parts: dict[int, float] = {}
    for size_s, words in _PARTS.items():
        parts |= dict.fromkeys([i for i, name in enumerate(names) if has_word(name, words)][:1], size_s)
    return parts if {3600, 60, 1} <= set(parts.values()) else {}


def parted_clock(readers: dict[float, RowReader], opening: list[RowCells]) -> RowReader:
    """Reads a time that is split over several columns. `readers` are keyed by their column's unit, in seconds."""
    if 1e-3 in readers and any((readers[1e-3](row) or 0) >= 1000 for row in opening):
        readers = {size_s: read for size_s, read in readers.items() if size_s >= 1}  # those ms are a board's uptime
    unwrapped = _unwrapper()

    def read(row: RowCells) -> float | None:
        seconds = sum(math.nan if (n := read(row)) is None else n * size_s for size_s, read in readers.items())
        return None if math.isnan(seconds) else unwrapped(seconds, _DAY_S, False)

    return read


def set_back_s(step_s: float, slack_s: float) -> float:
    """The whole hours, in seconds, by which a clock was set back in this step, as when summer time ends. Or else 0."""
    hours = round(-step_s / 3600) if -_DAY_S < step_s < 0 else 0
    return 3600.0 * hours if abs(step_s + 3600 * hours) <= slack_s else 0.0


def _unwrapper() -> Callable[[float, int, bool], float]:
    """Unwraps a clock that rolls over, as at midnight. With no date, the nearest day is assumed."""
    last_s = math.nan

    def unwrapped(seconds: float, turn_s: int, dated: bool) -> float:
        nonlocal last_s
        if not math.isnan(last_s) and (not dated or last_s < DATED_FROM_S):
            seconds += turn_s * round((last_s - seconds) / turn_s)
        return (last_s := seconds)

    return unwrapped
