"""Agreement between readings and a reference."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from breathd.model import Array, Reading
from breathd.offline.columns import RATE_WORDS, TIME_UNITS_S, Columns
from breathd.offline.formats import open_log
from breathd.offline.formats.clocks import set_back_s
from breathd.offline.formats.log import Log

WINDOW_S, SCORED_FROM_S = 15.0, 20.0
"""The window over which marked breaths give a reference rate, and the time from which readings are scored."""
_LONGEST_RATE_GAP_S = 65.0
"""Reference rates are not interpolated across a longer gap."""
_FASTEST_BPM = 150
_A_SIGNAL = "For a belt's signal, give the file that `breathd analyze FILE --breaths CSV` makes of it"
_SAME_SESSION_S = 86400.0
"""A reference's own start time is used only if it is this close to the recording's."""


@dataclass(frozen=True)
class Reference:
    t: Array
    rates_bpm: Array | None
    """None when `t` holds the times of breaths."""

    def at(self, t: Array) -> Array:
        """The reference rate at each time, or NaN. From breath times it covers the last 15 s, partial breaths too."""
        if self.rates_bpm is None:
            count = np.arange(len(self.t))
            now, before = (np.interp(when, self.t, count, left=np.nan, right=np.nan) for when in (t, t - WINDOW_S))
            return np.asarray((now - before) * 60 / WINDOW_S)
        after = np.clip(np.searchsorted(self.t, t), 1, len(self.t) - 1)
        rates = np.interp(t, self.t, self.rates_bpm, left=np.nan, right=np.nan)
        return np.where(self.t[after] - self.t[after - 1] <= _LONGEST_RATE_GAP_S, rates, np.nan)


def read_reference(path: Path, origin_s: float) -> Reference:
    """Breath times, or times and rates. They count from the recording's start, or are on its clock."""
    with open_log(path) as log:
        tabular = any(channel.rate_hz is None for channel in log.channels)
        t, rates = _from_rows(log) if tabular else _from_signals(log)
        whole = np.isfinite(t) & np.isfinite(0 if rates is None else rates)
        t, firsts = np.unique(t[whole], return_index=True)
        if len(t) < 2:
            raise log.origin.error("fewer than two breaths or rates; give each breath's time, or times and rates")
        if rates is None and np.median(np.diff(t)) > 60:
            remedy = (
                "if these are milliseconds, head the column time_ms" if tabular else "give one mark for each breath"
            )
            raise log.origin.error(f"the breaths are minutes apart; {remedy}")
    t = t + log.start_s * (abs(log.start_s - origin_s) < _SAME_SESSION_S)
    t = t - origin_s * (t[-1] > origin_s and t[0] > origin_s / 2)
    return Reference(t, None if rates is None else rates[whole][firsts])


def _from_rows(log: Log) -> tuple[Array, Array | None]:
    columns, channels = Columns(log), log.channels
    if not columns.filled:
        raise log.origin.error("it holds no numbers; give each breath's time, or times and rates")
    time = columns.filled[0] if (found := columns.time(None)) is None else found
    others = [i for i in columns.filled if i != time and not channels[i].is_clock and not columns.counts(i)]
    if [channel.name for channel in channels[:2]] == ["time_s", "interval_s"]:  # from analyze --breaths
        others = []
    is_history = any(channel.has("entity") for channel in channels)  # Home Assistant's export
    words, unnamed = "state" if is_history else RATE_WORDS, not any(channel.name for channel in channels)
    rates = [i for i in others if channels[i].has(words) or unnamed]
    rates = rates or [i for i, channel in enumerate(channels) if i != time and channel.has(words)]
    rates = [i for i in rates if channels[i].has("resp.*|breath.*|rr")] or rates
    if (others or rates or is_history) and len(rates) != 1:
        raise log.origin.error(
            f"which column holds the rates is unclear; head it rate_bpm, or keep the breath times alone. {_A_SIGNAL}"
        )
    lines, t, values = np.concatenate(list(log.blocks(rates[0] if rates else time, time))).T
    if rates and not (values > 0).any():
        raise log.origin.error(
            f"the column {columns.listed(rates)} holds no rates; fill it, or remove it if the times are of breaths"
        )
    t = t * TIME_UNITS_S[columns.time_unit(time) or "s"]
    if rates and (rate_hz := channels[rates[0]].rate_hz):
        t = np.arange(len(t)) / rate_hz
    whole = np.isfinite(t + values)
    if not whole.all():  # a lost breath lowers the reference rate
        log.origin.note(f"skipped {(~whole).sum()} rows with no time or rate, the first on line {lines[~whole][0]:.0f}")
    t, values = _run_on(t[whole]), values[whole]
    if is_history and (np.diff(t) < 0).any() and (np.diff(t) > 0).any():
        raise log.origin.error("its times start over, as with several entities; export the breathing rate alone")
    if len(t) > 2 and not rates:
        _check_breaths(log, t)
    elif len(t) > 2 and unnamed:
        _check_unnamed_rates(log, t, values)
    return t, values if rates else None


def _run_on(t: Array) -> Array:
    """Rising times as they would be had the clock never been set back."""
    steps = np.diff(t, prepend=t[:1])
    if len(t) and np.median(steps) > 0:
        for index in np.flatnonzero(steps < -_LONGEST_RATE_GAP_S):
            t[index:] += set_back_s(steps[index], _LONGEST_RATE_GAP_S)
    return t


def _check_breaths(log: Log, t: Array) -> None:
    """Refuses a signal's samples, and a clock's ticks, as the times of breaths."""
    steps = np.diff(np.unique(t))
    if len(steps) and (np.median(steps) < 60 / _FASTEST_BPM or (steps.max() < 1.001 and np.ptp(steps) < 1e-3)):
        raise log.origin.error(
            f"it has no rates, and times {np.median(steps):.3g} s apart are too close or too even to be breaths; "
            f"add a column rate_bpm. {_A_SIGNAL}"
        )
    if min((np.diff(t) < 0).sum(), (np.diff(t) > 0).sum()) > max(2, len(t) / 5):
        raise log.origin.error(f"its numbers rise and fall, so they are no breath times; sort them. {_A_SIGNAL}")


def _check_unnamed_rates(log: Log, t: Array, values: Array) -> None:
    """Rates come about once a second or less, and a belt's samples come faster."""
    if np.ptp(t) / (len(t) - 1) < 0.6 or values.min() < 0 or not 3 <= np.median(values) <= _FASTEST_BPM:
        raise log.origin.error(
            f"it has no header, and looks like a signal, not rates; "
            f"if they are rates, head it time,rate_bpm. {_A_SIGNAL}"
        )
    log.origin.note("it has no header, so its values are taken for rates in breaths a minute")


def _from_signals(log: Log) -> tuple[Array, Array | None]:
    """A channel of breathing rates, at about one a second; or else the annotations."""
    for index, channel in enumerate(log.channels):
        if channel.rate_hz and channel.has(RATE_WORDS) and channel.has("resp.*|breath.*|rr|br"):
            log.origin.note(f"taking the channel {channel.name} for the reference")
            each = max(1, int(channel.rate_hz))
            places, _, rates = np.concatenate([block[block[:, 0] % each == 0] for block in log.blocks(index, None)]).T
            return (places - 1) / channel.rate_hz, rates
    if not len(breaths_t := log.breath_marks()):
        raise log.origin.error("it has no annotations and no channel of breathing rates; give a reference that has one")
    return breaths_t, None


def paired(readings: Iterable[Reading], reference: Reference) -> Array:
    """Rows of time, measured rate (NaN for none) and reference rate, for each scored second."""
    rows = np.fromiter((x for r in readings for x in (r.t, r.rate_bpm or math.nan)), float).reshape(-1, 2)
    truth = reference.at(rows[:, 0])
    return np.asarray(np.c_[rows, truth][(rows[:, 0] >= SCORED_FROM_S) & ~np.isnan(truth)])


def agreement(pairs: Array) -> dict[str, float | None]:
    """Agreement statistics. Errors cover only the seconds with a rate, and a figure with too few of them is None."""
    _, measured, truth = pairs[~np.isnan(pairs[:, 1])].T
    error, enough = np.abs(measured - truth), len(measured) > 1
    bias, spread = (np.mean(measured - truth), np.std(measured - truth, ddof=1)) if enough else (math.nan,) * 2
    varied = enough and np.ptp(measured) > 1e-9 and np.ptp(truth) > 1e-9
    figures = {
        "seconds": len(pairs),
        "answered_percent": 100 * len(measured) / len(pairs),
        **{f"within_{n}_bpm_percent": 100 * np.mean(error < n) if enough else math.nan for n in (1, 2, 3, 4)},
        "mean_abs_error_bpm": error.mean() if enough else math.nan,
        "sd_abs_error_bpm": error.std(ddof=1) if enough else math.nan,
        "pearson_r": np.corrcoef(measured, truth)[0, 1] if varied else math.nan,
        "bias_bpm": bias,
        "lower_limit_bpm": bias - 1.96 * spread,
        "upper_limit_bpm": bias + 1.96 * spread,
    }
    return {name: None if math.isnan(value) else round(float(value), 3) for name, value in figures.items()}
