"""Breath times or rates from a reference's rows, and the refusal of rows that hold neither."""

import numpy as np

from breathd.model import Array
from breathd.offline.columns import NOT_BREATH_WORDS, RATE_WORDS, TIME_UNITS_S, Columns
from breathd.offline.formats.clocks import set_back_s
from breathd.offline.formats.home_assistant import HomeAssistantLog
from breathd.offline.formats.log import Log

LONGEST_RATE_GAP_S = 65.0
"""Reference rates are not interpolated across a longer gap."""
BREATH_WORDS = "resp.*|breath.*|rr|br"
_MEASURE_WORDS = f"{BREATH_WORDS}|belt|values?|ref.*"
_SLOWEST_BPM, _FASTEST_BPM = 3, 150
_A_SIGNAL = "For a belt's signal, give the file that `breathd analyze FILE --breaths CSV` makes of it"


def from_rows(log: Log, wanted: str | None) -> tuple[Array, Array | None]:
    """Times, and the rates at them or None if they are of breaths. `wanted` names the column of rates."""
    columns = Columns(log)
    if not columns.filled:
        raise log.origin.error("it holds no numbers; give each breath's time, or times and rates")
    time = columns.filled[0] if (found := columns.time(None)) is None else found
    column = columns.find(wanted, "--reference-column") if wanted else _rate_column(log, columns, time)
    if column is None:
        log.keep_one_kind(time)
    t, values = _read(log, columns, time, column)
    if column is None:
        _check_breaths(log, t)
        return t, None
    _check_rates(log, columns.listed([column]), values)
    if not (wanted or isinstance(log, HomeAssistantLog) or log.channels[column].has(f"{RATE_WORDS}|br")):
        _check_no_signal(log, columns.listed([column]), t, values)
    return t, values


def _rate_column(log: Log, columns: Columns, time: int) -> int | None:
    channels = log.channels
    if [channel.name for channel in channels[:2]] == ["time_s", "interval_s"]:  # from analyze --breaths
        return None
    beside = [i for i, channel in enumerate(channels) if i != time and not channel.is_clock]
    beside = [i for i in beside if channels[i].has(f"{RATE_WORDS}|state") or not columns.counts(i)]
    filled = [i for i in beside if i in columns.filled]
    rates = [
        i for i in beside if channels[i].has(f"{RATE_WORDS}|br") or (i in filled and channels[i].has(BREATH_WORDS))
    ]
    if isinstance(log, HomeAssistantLog) or not any(channels[i].name for i in filled):
        rates = rates or filled or [i for i in beside if channels[i].has("state")]
    rates = [i for i in rates if channels[i].has(BREATH_WORDS) or not channels[i].has(NOT_BREATH_WORDS)]
    for keep in (lambda i: channels[i].has(f"{RATE_WORDS}|br"), lambda i: channels[i].has(BREATH_WORDS)):
        rates = list(filter(keep, rates)) or rates
    rates = [i for i in rates if i in filled] or rates
    if len(rates) == 1:
        return rates[0]
    if rates or filled or any(channel.has("entity") for channel in channels):
        if isinstance(log, HomeAssistantLog):
            raise log.origin.error(
                "which entity is the breathing rate is unclear; export that alone, "
                f"or give --reference-column one of {columns.listed(rates or beside[1:])}"
            )
        choice = f", or give --reference-column one of {columns.listed(rates or filled)}" if filled else ""
        raise log.origin.error(
            f"which column holds the rates is unclear; head it rate_bpm, or keep the breath times alone{choice}. "
            + _A_SIGNAL
        )
    return None


def _read(log: Log, columns: Columns, time: int, column: int | None) -> tuple[Array, Array]:
    rate_hz = None if column is None else log.channels[column].rate_hz
    blocks = log.blocks(time if column is None else column, None if rate_hz else time)
    lines, t, values = np.concatenate(list(blocks)).T
    if not rate_hz:
        t = t * TIME_UNITS_S[columns.time_unit(time) or "s"] - columns.epoch_shift_s(time)
    elif not log.keeps_time:
        t = np.arange(len(t)) / rate_hz
    if column is not None and len(set(values[values < 0])) == 1:  # monitors write -1 or the like for none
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
    even, has_blank = (
        np.ptp(steps) < 1e-3,
        any(channel.has(_MEASURE_WORDS) and not channel.opening for channel in log.channels),
    )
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
