"""A log's signal as samples in seconds and degrees Celsius."""

import math
import statistics
from bisect import bisect
from collections.abc import Iterator
from itertools import chain, groupby, pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from breathd.labelled_numbers import UNIT_SIGNS
from breathd.model import SKIN_C, TO_CELSIUS, Array, Sample
from breathd.offline import columns
from breathd.offline.columns import FASTEST_HZ, SLOWEST_HZ, FileHints
from breathd.offline.formats.clocks import set_back_s
from breathd.offline.formats.log import Log

THINNED_HZ = 30
"""Rows that come twice as fast as this, or more, are averaged down to about this rate."""
_CLOCK_TOLERANCE = 1.1
"""The factor of slack in the checks on time steps and sample rates."""
_OUT_OF_ORDER_S = 2.0
"""A larger step in time is a glitch, a gap or, if backwards, an error. A smaller step back just drops the row."""
_WILD_SWINGS = 3
_NO_TIMES = "give the rate at which it was logged with --sample-rate-hz"


class Series:
    def __init__(self, log: Log, hints: FileHints) -> None:
        self._log, self._origin, self._place = log, log.origin, log.place
        self._skipped = self._first_skipped = self._jumps = 0
        if not log.channels:
            raise log.origin.error("it holds only annotations; give the recording, and this as evaluate's --reference")
        if log.lost_rate and not (hints.sample_rate_hz or hints.time_column):
            raise log.origin.error(f"{log.lost_rate}, or give --sample-rate-hz")
        time = columns.time_channel(log)
        if hints.time_column:
            time = columns.named_channel(log, hints.time_column, "--time-column")
        if hints.column:
            value = columns.named_channel(log, hints.column, "--column")
            had_choice = False
        else:
            value, had_choice = columns.signal_channel(log, time)
        known_unit = hints.unit or columns.stated_unit(value)
        self.unit = known_unit or columns.likely_unit(value)
        guessed = {"--column": had_choice, "--unit": not known_unit}
        self.origin_s = log.start_s
        """The time on the file's own clock at which `t` is 0."""
        stated_hz = value.rate_hz or (log.titled_hz if not time or time.counts else None)
        by_column = time and hints.time_column and not time.rate_hz
        self._pace_hz = hints.sample_rate_hz or (None if by_column else stated_hz) or 0.0
        self._timed = not self._pace_hz
        if self._pace_hz >= SLOWEST_HZ:
            opening, self._blocks = _peek(columns.timed_by_rate(log, value, self._pace_hz, not hints.sample_rate_hz))
        elif self._pace_hz:
            raise log.origin.error(
                f"{value.label} has {self._pace_hz:g} samples a second, and the lowest sample rate is "
                f"{SLOWEST_HZ}; if another channel shows the breath, give it with --column"
            )
        elif time:
            time_unit = (None if time.is_clock else hints.time_unit) or columns.time_unit(time)
            guessed["--time-unit"] = not time_unit
            opening, self._blocks = self._oldest_first(columns.timed_by_column(log, value, time, time_unit))
            could_be_ms = not (time_unit or time.has("tic?ks?|tics?"))
            self._pace_hz = self._checked_pace(opening[:, 1], time.is_clock, could_be_ms)
        else:
            beside = "give --time-column, or --sample-rate-hz if there is none"
            raise log.origin.error(
                f"no column of rising times; {beside if any(c.rises for c in log.channels) else _NO_TIMES}"
            )
        if not value.rate_hz:
            self._check_unmixed(opening)
        if any(guessed.values()):
            unit = f"in {UNIT_SIGNS[self.unit]}" if self.unit in UNIT_SIGNS else "as raw values"
            flags = " or ".join(flag for flag, was in guessed.items() if was)
            log.origin.note(
                f"using the column {value.label}, {unit}, at {self._pace_hz:.4g} samples a second; "
                f"if that is wrong, give {flags}"
            )

    def samples(self) -> Iterator[Sample]:
        """Rows that share a time are spread evenly up to the next one, as a clock with coarse steps needs."""
        group: list[tuple[float, bool]] = []
        group_t = step_s = 0.0
        restarts = 0
        for line, t, value in self._points():
            if group and (t > group_t or len(group) > 2 * FASTEST_HZ):
                step_s = (t - group_t) / len(group) if t - group_t <= _CLOCK_TOLERANCE else 0.0
                yield from _spread(group, group_t, step_s)
                group.clear()
            group_t = t
            before = restarts
            restarts = bisect(self._log.restarts, line)
            group.append((value, restarts > before))
        yield from _spread(group, group_t, step_s)

    def _oldest_first(self, blocks: Iterator[Array]) -> tuple[Array, Iterator[Array]]:
        """The first rows in time, and all the blocks. Only a log with the newest row first is held whole."""
        opening, blocks = _peek(blocks)
        steps = np.diff(opening[np.isfinite(opening[:, 1]), 1])
        if (steps < 0).sum() <= max(1, 10 * (steps > 0).sum()):
            return opening, blocks
        turned = [block[::-1] for block in reversed(list(blocks))]
        self._origin.note("the newest row is first, so the rows are read from the last")
        return np.concatenate(turned[:2]), iter(turned)

    def _points(self) -> Iterator[tuple[int, float, float]]:
        """Line, time and value, in order of time. A row whose time is far from both its neighbours' is skipped."""
        last_t, shift_s = -math.inf, 0.0
        for (line, row_t, value), (_, next_row_t, _) in pairwise(chain(self._rows(), [(0, math.inf, 0.0)])):
            stays_back = next_row_t + shift_s < last_t
            if stays_back and (back_s := set_back_s(row_t + shift_s - last_t, _OUT_OF_ORDER_S)):
                self._origin.note(f"{self._place} {line}: the clock is set back {back_s / 3600:g} h; the times run on")
                shift_s += back_s
            t, next_t = row_t + shift_s, next_row_t + shift_s
            in_step = 0 <= next_t - last_t < _OUT_OF_ORDER_S
            if abs(t - last_t) > _OUT_OF_ORDER_S and in_step:
                self._skip(line)
            elif t < last_t - _OUT_OF_ORDER_S:
                raise self._origin.error(
                    f"{self._place} {line}: the time goes back by {last_t - t:.6g} s; sort the rows, split the file "
                    "there, or give --sample-rate-hz to ignore the times"
                )
            elif t >= last_t:
                if _OUT_OF_ORDER_S < t - last_t < math.inf:
                    self._note_jump(line, t - last_t)
                last_t = t
                yield line, t, value
        if self._jumps > 1:
            self._origin.note(f"the time jumped ahead {self._jumps} times in all")
        if self._skipped:
            first = f"the first on {self._place} {self._first_skipped}"
            self._origin.note(f"skipped {self._skipped} rows with a missing or stray time or value, {first}")

    def _note_jump(self, line: int, seconds: float) -> None:
        self._jumps += 1
        if self._jumps == 1:
            self._origin.note(f"{self._place} {line}: the time jumps ahead by {seconds:.6g} s, which is taken as a gap")

    def _rows(self) -> Iterator[tuple[int, float, float]]:
        for lines, seconds, values in self._whole_rows():
            t = np.round(seconds - self.origin_s * self._timed, 6)
            values = TO_CELSIUS[self.unit](values)
            if (size := int(self._pace_hz / THINNED_HZ)) > 1:
                on_skin = (SKIN_C[0] <= values) & (values <= SKIN_C[1]) & (self.unit != "raw")
                apart = (np.abs(np.diff(t, prepend=t[0])) > 1 / THINNED_HZ) | np.diff(on_skin, prepend=on_skin[0])
                firsts = np.flatnonzero(apart | (np.arange(len(t)) % size == 0))
                lines = lines[firsts]
                t = _means(t, firsts)
                values = _means(values, firsts)
            yield from zip(map(int, lines), t.tolist(), values.tolist(), strict=True)

    def _whole_rows(self) -> Iterator[tuple[Array, Array, Array]]:
        """Line numbers, times and values of the rows that have both."""
        for lines, times, values in (block.T for block in self._blocks):
            whole = np.isfinite(times) & np.isfinite(values)
            if self.unit == "raw":  # a temperature is checked against skin
                whole[whole] = ~_is_wild(values[whole])
            if not whole.all():
                self._skip(int(lines[~whole][0]), int((~whole).sum()))
            if whole.any():
                yield lines[whole], times[whole], values[whole]

    def _skip(self, line: int, count: int = 1) -> None:
        self._skipped += count
        self._first_skipped = self._first_skipped or line

    def _check_unmixed(self, opening: Array) -> None:
        """Detects rows that interleave several quantities. With no times, they give a fraction of the true rate."""
        lines, _, values = opening[np.isfinite(opening[:, 2])].T
        if len(values) < 24:
            return
        gaps, step = np.diff(lines), np.median(np.abs(np.diff(values)))
        if not self._timed and gaps[gaps > 3 * np.median(gaps)].sum() > gaps.sum() / 4:
            self._origin.note("the signal's lines come in bursts, so its rate is wrong unless they were evenly timed")
        for turn in (2, 3, 4):
            drifts = np.abs(values[turn:] - values[:-turn])
            could_be_breath_or_hum = not 1.8 * turn < self._pace_hz < 2 * THINNED_HZ and (
                self.unit == "raw" or step < 5
            )
            if step > 2.5 * max(np.median(drifts), min(drifts[drifts > 0], default=0)) and not could_be_breath_or_hum:
                some = ", ".join(f"{value:g}" for value in values[turn : 2 * turn])
                words = (
                    f"its rows take turns between {turn} quantities ({some}); log one alone, or give each its own label"
                )
                if not self._timed:
                    raise self._origin.error(words)
                self._origin.note(words)
                return

    def _checked_pace(self, seconds: Array, is_clock: bool, could_be_ms: bool) -> float:
        error, times = self._origin.error, seconds[np.isfinite(seconds)].tolist()
        if len(times) < 2:
            raise error("fewer than two rows have a time and a value; give a longer log")
        self.origin_s = 0.0 if 0 <= times[0] < 1 and not is_clock else times[0]
        ticks = [(seconds, len(list(rows))) for seconds, rows in groupby(times)]
        steps = [(after - before, rows) for (before, rows), (after, _) in pairwise(ticks)]
        if not steps:
            raise error(f"the first {len(times)} rows all have the same time; give --time-column, or --sample-rate-hz")
        tick_s = statistics.median(step for step, _ in steps)
        if tick_s <= 0:
            raise error("the times do not rise; sort the rows with the oldest first")
        usual = [(step, rows) for step, rows in steps if 0 < step <= 20 * tick_s]
        rate_hz = sum(rows for _, rows in usual) / sum(step for step, _ in usual) if usual else 0.0
        if tick_s > _CLOCK_TOLERANCE or max(rate_hz, 1 / tick_s) < SLOWEST_HZ / _CLOCK_TOLERANCE:
            raise error(
                f"the time rises in steps of {tick_s:.4g} s, and the lowest sample rate is {SLOWEST_HZ} a second; "
                + (
                    "if those are milliseconds give --time-unit ms, or else "
                    if could_be_ms
                    else "if the times are wrong, "
                )
                + "give --sample-rate-hz"
            )
        if rate_hz > FASTEST_HZ * _CLOCK_TOLERANCE**2:
            raise error(
                f"{rate_hz:.0f} samples a second is above the limit of {FASTEST_HZ}; give --time-unit if the times are "
                "in another unit, or keep fewer rows"
            )
        return rate_hz


def _peek(blocks: Iterator[Array]) -> tuple[Array, Iterator[Array]]:
    """The first block, and all of them."""
    first = next(blocks, np.empty((0, 3)))
    return first, chain([first], blocks)


def _spread(group: list[tuple[float, bool]], first_t: float, step_s: float) -> Iterator[Sample]:
    return (Sample(first_t + i * step_s, value, afresh=afresh) for i, (value, afresh) in enumerate(group))


def _is_wild(values: Array) -> NDArray[np.bool_]:
    """One or two values in a row that lie much farther from their neighbours than the signal ever swings."""
    if len(values) < 20:
        return np.zeros(len(values), bool)
    usual = np.median(sliding_window_view(np.pad(values, 2, "reflect"), 5), axis=1)
    low, high = np.percentile(usual, (1, 99))
    return np.asarray((np.abs(values - usual) > _WILD_SWINGS * (high - low)) & (high > low))


def _means(values: Array, firsts: NDArray[np.intp]) -> Array:
    """The mean of each run that starts at `firsts`. A constant run gives exactly its value, so a stuck sensor shows."""
    sizes = np.diff(firsts, append=len(values))
    return np.asarray(values[firsts] + np.add.reduceat(values - np.repeat(values[firsts], sizes), firsts) / sizes)
