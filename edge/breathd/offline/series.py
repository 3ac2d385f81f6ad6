"""A table's rows as samples in seconds and degrees Celsius."""

import logging
import math
import statistics
from collections.abc import Iterator
from itertools import chain, groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from breathd.model import SKIN_C, TO_CELSIUS, Array, Sample
from breathd.offline import cells
from breathd.offline.columns import FASTEST_HZ, SLOWEST_HZ, TIME_UNITS_S, Columns, Hints
from breathd.offline.table import Table

log = logging.getLogger(__name__)

THINNED_HZ = 30
"""Rows that come twice as fast as this, or more, are averaged down to about this rate."""
_CLOCK_TOLERANCE = 1.1
_OUT_OF_ORDER_S = 2.0
_DAY_S = 86400


class Timeline:
    """Reads the time of each row, in seconds on the file's own clock. Rows must be given in order."""

    def __init__(self, table: Table, columns: Columns, index: int, unit: str | None) -> None:
        self._table, self.index, self._date = table, index, columns.date_beside(index)
        self.unit = unit or columns.time_unit(index)
        self.is_clock = cells.moment(columns.cells(index)[0]) is not None
        self.scale = math.nan if self.is_clock else TIME_UNITS_S[self.unit or "s"]
        """Seconds for each unit of a plain number. Among times of day, a plain number is no time."""
        self._last_s = math.nan

    def seconds(self, row: list[str]) -> float | None:
        if self.index >= len(row):
            return None
        if not self.is_clock:
            value = cells.number(row[self.index], self._table.decimal_mark)
            return None if value is None else value * self.scale
        date = row[self._date] if self._date is not None and self._date < len(row) else ""
        moment = cells.moment(f"{date} {row[self.index]}")
        if moment is None:
            return None
        seconds = moment.clock_s + (moment.day_s or 0)
        if not math.isnan(self._last_s) and (moment.day_s is None or self._last_s < 9e8):  # the nearest day will do
            turn_s = _DAY_S if moment.has_hours else 3600  # a spreadsheet's mm:ss.0 starts over each hour
            seconds += turn_s * round((self._last_s - seconds) / turn_s)
        self._last_s = seconds
        return seconds


class Series:
    def __init__(self, table: Table, hints: Hints) -> None:
        self._table, self._pace_hz = table, hints.sample_rate_hz or 0.0
        columns = Columns(table)
        time = columns.time(hints.time_column)
        self._value = columns.value(hints.column, time)
        self.unit = hints.unit or columns.unit(self._value)
        self.origin_s = 0.0
        """The time on the file's own clock at which `t` is 0."""
        self._timeline = None
        self._skipped = self._first_skipped = 0
        if hints.sample_rate_hz is None:
            if time is None:
                raise table.error("no column of rising times; give --time-column, or --sample-rate-hz if there is none")
            self._timeline = Timeline(table, columns, time, hints.time_unit)
            self._pace_hz = self._checked_pace(Timeline(table, columns, time, hints.time_unit))

    def samples(self) -> Iterator[Sample]:
        """Rows that share a time are spread evenly up to the next one, as a clock with coarse steps needs."""
        group: list[float] = []
        group_t = step_s = 0.0
        for t, value in self._points():
            if group and (t > group_t or len(group) > 2 * FASTEST_HZ):
                step_s = (t - group_t) / len(group) if t - group_t <= _CLOCK_TOLERANCE else 0.0
                yield from (Sample(group_t + i * step_s, v) for i, v in enumerate(group))
                group.clear()
            group_t = t
            group.append(value)
        yield from (Sample(group_t + i * step_s, v) for i, v in enumerate(group))

    def _points(self) -> Iterator[tuple[float, float]]:
        """In order of time. One row whose time is far from those on both sides of it is a glitch."""
        last_t = -math.inf
        for (line, t, value), (_, next_t, _) in pairwise(chain(self._rows(), [(0, math.inf, 0.0)])):
            in_step = 0 <= next_t - last_t < _OUT_OF_ORDER_S
            if abs(t - last_t) > _OUT_OF_ORDER_S and in_step:
                self._skip(line)
            elif t < last_t - _OUT_OF_ORDER_S:
                raise self._table.error(
                    f"line {line}: the time goes back by {last_t - t:.6g} s; sort the rows, split the file there, or "
                    "give --sample-rate-hz to ignore the times"
                )
            elif t >= last_t:
                last_t = t
                yield t, value
        if self._skipped:
            message = "%s: skipped %d rows with a missing or stray time or value, the first on line %d"
            log.warning(message, self._table.path, self._skipped, self._first_skipped)

    def _rows(self) -> Iterator[tuple[int, float, float]]:
        for lines, seconds, values in self._blocks():
            t, values = np.round(seconds - self.origin_s, 6), TO_CELSIUS[self.unit](values)
            if (size := int(self._pace_hz / THINNED_HZ)) > 1:
                on_skin = (SKIN_C[0] <= values) & (values <= SKIN_C[1]) & (self.unit != "raw")
                apart = (np.abs(np.diff(t, prepend=t[0])) > 1 / THINNED_HZ) | np.diff(on_skin, prepend=on_skin[0])
                firsts = np.flatnonzero(apart | (np.arange(len(t)) % size == 0))
                lines, t, values = lines[firsts], _means(t, firsts), _means(values, firsts)
            yield from zip(map(int, lines), t.tolist(), values.tolist(), strict=True)

    def _blocks(self) -> Iterator[tuple[Array, Array, Array]]:
        """Line numbers, times and values of the rows that have both."""
        timeline, count = self._timeline, 0
        for block in self._table.blocks([self._value, timeline.index if timeline else self._value]):
            if isinstance(block, tuple):
                first, (values, times) = block[0], block[1].T
                lines, times = np.arange(len(values), dtype=float) + first, times * (timeline.scale if timeline else 1)
            else:
                lines, times, values = np.array([self._numbers(*row) for row in block], float).reshape(-1, 3).T
            if not timeline:
                times = np.arange(count, count := count + len(lines)) / self._pace_hz
            whole = np.isfinite(times) & np.isfinite(values)
            for line in lines[~whole]:
                self._skip(int(line))
            if whole.any():
                yield lines[whole], times[whole], values[whole]

    def _numbers(self, line: int, row: list[str]) -> tuple[int, float | None, float | None]:
        value = cells.number(row[self._value], self._table.decimal_mark) if self._value < len(row) else None
        return line, self._timeline.seconds(row) if self._timeline else None, value

    def _skip(self, line: int) -> None:
        self._skipped, self._first_skipped = self._skipped + 1, self._first_skipped or line

    def _checked_pace(self, timeline: Timeline) -> float:
        table = self._table
        times = [seconds for row in table.probe if (seconds := timeline.seconds(row)) is not None]
        if len(times) < 2:
            raise table.error("fewer than two rows have a time; check the file, or give --time-column")
        self.origin_s = 0.0 if 0 <= times[0] < 1 and not timeline.is_clock else times[0]
        ticks = [(seconds, len(list(rows))) for seconds, rows in groupby(times)]
        steps = [(after - before, rows) for (before, rows), (after, _) in pairwise(ticks)]
        tick_s = statistics.median(step for step, _ in steps) if steps else math.inf
        if tick_s < 0:
            raise table.error("the times run backwards; sort the rows with the oldest first")
        usual = [(step, rows) for step, rows in steps if 0 < step <= 20 * tick_s]
        rate_hz = sum(rows for _, rows in usual) / sum(step for step, _ in usual) if usual else 0.0
        if tick_s > _CLOCK_TOLERANCE or max(rate_hz, 1 / tick_s) < SLOWEST_HZ / _CLOCK_TOLERANCE:
            unknown = timeline.unit is None and not timeline.is_clock
            raise table.error(
                f"the time rises in steps of {tick_s:.4g} s, and the lowest sample rate is {SLOWEST_HZ} a second; "
                + ("if those are milliseconds give --time-unit ms, or else " if unknown else "if the times are wrong, ")
                + "give --sample-rate-hz"
            )
        if rate_hz > FASTEST_HZ * _CLOCK_TOLERANCE**2:
            raise table.error(
                f"{rate_hz:.0f} samples a second is above the limit of {FASTEST_HZ}; give --time-unit if the times are "
                "in another unit, or keep fewer rows"
            )
        return rate_hz


def _means(values: Array, firsts: NDArray[np.intp]) -> Array:
    """Of the runs that start at `firsts`. A run of one value gives that very value, so a stuck sensor still shows."""
    sizes = np.diff(firsts, append=len(values))
    return np.asarray(values[firsts] + np.add.reduceat(values - np.repeat(values[firsts], sizes), firsts) / sizes)
