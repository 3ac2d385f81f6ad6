"""Breath times or rates from a reference's rows, and the refusal of rows that hold neither."""

import numpy as np

from breathd.model import Array
from breathd.offline import columns
from breathd.offline.columns import NOT_BREATH_WORDS, RATE_WORDS, listed
from breathd.offline.formats.clocks import set_back_s
from breathd.offline.formats.home_assistant import HomeAssistantLog
from breathd.offline.formats.log import Channel, Log, joined

LONGEST_RATE_GAP_S = 65.0
"""Reference rates are not interpolated across a longer gap."""
BREATH_WORDS = "resp.*|breath.*|rr|br"
_RATE_WORDS = f"{RATE_WORDS}|br"
_MEASURE_WORDS = f"{BREATH_WORDS}|belt|values?|ref.*"
_SLOWEST_BPM, _FASTEST_BPM = 3, 150
_A_SIGNAL = "For a belt's signal, give the file that `breathd analyze FILE --breaths CSV` makes of it"


def from_rows(log: Log, wanted: str | None) -> tuple[Array, Array | None]:
    """Times, and the rates at them or None if they are of breaths. `wanted` names the column of rates."""
    if not (filled := columns.filled(log)):
        raise log.origin.error("it holds no numbers; give each breath's time, or times and rates")
    time = columns.time_channel(log) or filled[0]
    column = columns.named_channel(log, wanted, "--reference-column") if wanted else _rate_column(log, time)
    if column is None:
        log.keep_one_kind(time)
        t, _ = _read(log, time, None)
        _check_breaths(log, t)
        return t, None
    t, values = _read(log, time, column)
    _check_rates(log, column.label, values)
    if not (wanted or isinstance(log, HomeAssistantLog) or column.has(_RATE_WORDS)):
        _check_no_signal(log, column.label, t, values)
    return t, values


def _rate_column(log: Log, time: Channel) -> Channel | None:
    channels = log.channels
    if [c.name for c in channels[:2]] == ["time_s", "interval_s"]:  # from analyze --breaths
        return None
    beside = [c for c in channels if c is not time and not c.is_clock]
    beside = [c for c in beside if c.has(f"{RATE_WORDS}|state") or not c.counts]
    filled = [c for c in beside if c.opening]
    rates = [c for c in beside if c.has(_RATE_WORDS) or (c.opening and c.has(BREATH_WORDS))]
    if isinstance(log, HomeAssistantLog) or not any(c.name for c in filled):
        rates = rates or filled or [c for c in beside if c.has("state")]
    rates = [c for c in rates if c.has(BREATH_WORDS) or not c.has(NOT_BREATH_WORDS)]
    rates = columns.preferred(rates, lambda c: c.has(_RATE_WORDS), lambda c: c.has(BREATH_WORDS), lambda c: c.opening)
    if len(rates) == 1:
        return rates[0]
    if rates or filled or any(channel.has("entity") for channel in channels):
        if isinstance(log, HomeAssistantLog):
            raise log.origin.error(
                "which entity is the breathing rate is unclear; export that alone, "
                f"or give --reference-column one of {listed(rates or beside[1:])}"
            )
        choice = f", or give --reference-column one of {listed(rates or filled)}" if filled else ""
        raise log.origin.error(
            f"which column holds the rates is unclear; head it rate_bpm, or keep the breath times alone{choice}. "
            + _A_SIGNAL
        )
    return None


def _read(log: Log, time: Channel, column: Channel | None) -> tuple[Array, Array]:
    if column and column.rate_hz:
        blocks = columns.timed_by_rate(log, column, column.rate_hz, is_stated=True)
    else:
        blocks = columns.timed_by_column(log, column or time, time, columns.time_unit(time))
    lines, t, values = joined(blocks).T
    if column and len(set(values[values < 0])) == 1:  # monitors write -1 or the like for none
        values = np.where(values < 0, np.nan, values)
    if isinstance(log, HomeAssistantLog):  # a missing value ends the state before it
        return t, values
    whole = np.isfinite(t + values)
    if whole.any() and not whole.all():  # a lost breath lowers the reference rate
        log.origin.note(f"skipped {(~whole).sum()} rows with no time or rate, the first on line {lines[~whole][0]:.0f}")
    return _run_on(t[whole]), values[whole]


def _run_on(t: Array) -> Array:
    """Rising times as they would be had the clock never been set back."""
    steps = np.diff(t, prepend=t[:1])
    if len(t) and np.median(steps) > 0:
        for index in np.flatnonzero(steps < -LONGEST_RATE_GAP_S):
            t[index:] += set_back_s(steps[index], LONGEST_RATE_GAP_S)
    return t


def _check_breaths(log: Log, t: Array) -> None:
    """Refuses a signal's samples, and a clock's ticks, as the times of breaths."""
    if len(steps := np.diff(np.unique(t))) < 2:
        return
    even = np.ptp(steps) < 1e-3
    has_blank = any(channel.has(_MEASURE_WORDS) and not channel.opening for channel in log.channels)
    if np.median(steps) < 60 / _FASTEST_BPM or (even and (steps.max() < 1.001 or has_blank)):
        raise log.origin.error(
            f"it has no rates, and times {np.median(steps):.3g} s apart are too close or too even to be breaths; "
            f"add a column rate_bpm. {_A_SIGNAL}"
        )
    if min((np.diff(t) < 0).sum(), (np.diff(t) > 0).sum()) > max(2, len(t) / 5):
        raise log.origin.error(f"its numbers rise and fall, so they are no breath times; sort them. {_A_SIGNAL}")
    if even:
        log.origin.note(f"it has no rates, so its times are taken for breaths, exactly {steps[0]:.3g} s apart")


def _check_rates(log: Log, name: str, values: Array) -> None:
    if not len(rates := values[values > 0]):
        raise log.origin.error(f"the column {name} holds no rates; fill it, or remove it if the times are of breaths")
    if (values < 0).any():
        raise log.origin.error(f"the column {name} goes below 0, so it looks like a signal, not rates. {_A_SIGNAL}")
    if not _SLOWEST_BPM <= np.median(rates) <= _FASTEST_BPM:
        raise log.origin.error(
            f"the column {name} has values of about {np.median(rates):.3g}, which are no breaths a minute; "
            f"convert them. {_A_SIGNAL}"
        )
    if zeros := np.sum(values == 0):
        log.origin.note(f"{zeros} rates of 0 count as no breathing; empty them if they mean no reading")


def _check_no_signal(log: Log, name: str, t: Array, values: Array) -> None:
    """Rates come about once a second or less, and drift. A belt's samples come faster, or swing with each breath."""
    low, middle, high = np.percentile(values, [25, 50, 75])
    swings = np.count_nonzero(np.diff(values[(values <= low) | (values >= high)] > middle))
    swinging = high - low > middle / 5 and swings > max(20, len(values) / 25)
    if np.ptp(t) < 0.6 * (len(t) - 1) or swinging:
        raise log.origin.error(
            f"the column {name} looks like a signal, not rates; if they are rates, head it rate_bpm. {_A_SIGNAL}"
        )
    log.origin.note(f"taking the column {name} for rates in breaths a minute")
