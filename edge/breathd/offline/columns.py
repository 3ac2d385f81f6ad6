"""Works out which of a log's channels is the time and which the signal, and their units."""

import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from breathd.errors import InputError
from breathd.labelled_numbers import AIMED_AT, OTHER_TEMPERATURES, TEMPERATURES, unit_named
from breathd.model import Array
from breathd.offline.formats.clocks import DATED_FROM_S, DATED_UNTIL_S, MILLISECONDS
from breathd.offline.formats.log import Channel, Log

SLOWEST_HZ, FASTEST_HZ = 2, 1000
_TIME_UNITS_S = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60.0, "h": 3600.0, "d": 86400.0, "tick": 2.5e-3}
"""A tick is that of a Siemens scanner's ACQ_TIME_TICS or Time_tics."""
_TIME_UNIT_WORDS = {
    "ms": MILLISECONDS,
    "us": "us|µs|usecs?|micros|microseconds?",
    "ns": "ns|nanos|nanoseconds?",
    "min": "mins?|minutes?",
    "s": "s|secs?|seconds?",
    "h": "hours?|hrs",
    "d": "days?",
}
_TIME_WORDS = "|".join(
    ["t|ts|time.*|.*time|.*stamp|date.*|epoch|elapsed|zeit|temps|tiempo", *_TIME_UNIT_WORDS.values()]
)
_SERIAL_DAYS, _SERIAL_DAY_OF_1970, _LONGEST_SERIAL_STEP = (36526, 73050), 25569, 0.0008
"""A spreadsheet counts days from 1900. These are the years 2000 to 2099, in steps too small for any log's seconds."""
_UNIT_RANGES = {"c": (28, 42), "f": (82, 108), "k": (301, 315)}
_COUNTER_WORDS = "index|idx|id|n|no|nr|row|seq|sample|frame|unnamed"
RATE_WORDS = "rates?|bpm|rpm|pm|rr|freq.*"
_NOSE_WORDS = "nos[et].*|.*nasal|(air)?flow|thermistor"
_BREATH_WORDS, _BELT_WORDS = "breath.*|resp.*|rsp|pzt|rip", "belt|chest|thor|thorax|thoracic|abdo.*"
NOT_BREATH_WORDS = "e[ckem]g|eog|eda|gsr|ppg|pleth|pulse?|cardiac|heart|hr|blood|bp|spo|trigger"
"""Other quantities that recorders hold. Some have a rhythm that would pass for a breath."""


@dataclass(frozen=True)
class FileHints:
    """What the user said of the file. Columns go by name, or by number from 1."""

    column: str | None = None
    time_column: str | None = None
    unit: str | None = None
    time_unit: str | None = None
    sample_rate_hz: float | None = None

    def __post_init__(self) -> None:
        if self.sample_rate_hz is not None and not SLOWEST_HZ <= self.sample_rate_hz <= FASTEST_HZ:
            raise InputError(f"--sample-rate-hz is {self.sample_rate_hz:g}; give {SLOWEST_HZ} to {FASTEST_HZ}")


def filled(log: Log) -> list[Channel]:
    return [channel for channel in log.channels if channel.opening]


def listed(channels: Sequence[Channel]) -> str:
    return ", ".join(channel.label for channel in channels[:20])


def preferred(channels: list[Channel], *preferences: Callable[[Channel], object]) -> list[Channel]:
    """The channels that meet each preference in turn. One that none of them meets is passed over."""
    for preference in preferences:
        channels = list(filter(preference, channels)) or channels
    return channels


def named_channel(log: Log, wanted: str, flag: str) -> Channel:
    """Finds a column by its whole name, its number, or some words of its name, such as a label without its unit."""
    key = " ".join(wanted.casefold().split())
    found = [c for c in log.channels if c.name.casefold() == key][:1]
    if not found and re.fullmatch(r"0*[1-9][0-9]{0,4}", key):
        found = log.channels[int(key) - 1 : int(key)]
    if not found:
        found = [c for c in log.channels if f" {key} " in f" {c.name.casefold()} "]
        found = preferred(found, lambda c: c.name.casefold().startswith(f"{key} "), lambda c: stated_unit(c) == "c")
    if len(found) == 1 and _may_hold_numbers(log, found[0]):
        return found[0]
    what = f"column {wanted} holds no numbers" if len(found) == 1 else f"there is no column {wanted}"
    remedy = f"give {flag} one of {listed(filled(log))}" if filled(log) else "check the file"
    raise log.origin.error(f"{what}; {remedy}")


def time_channel(log: Log) -> Channel | None:
    channels = filled(log)
    numbers = [c for c in channels if not c.is_clock and c.rate_hz is None]
    rising = [c for c in numbers if c.rises and not c.has(_COUNTER_WORDS + "|temp.*")]
    named = [c for c in numbers if c.has(_TIME_WORDS) and len(channels) > 1 and not c.has("temp.*|c|f|k")]
    best = [c for c in rising if c.has(_TIME_WORDS)]
    clock = next((c for c in channels if c.is_clock), None)
    if clock and not (best and len(set(best[0].opening)) > len(set(clock.opening))):
        return clock
    newest_first = [c for c in numbers if not c.name and len(c.steps) > 20 and max(c.steps) < 0]
    unnamed = preferred(rising, lambda c: not c.counts) + newest_first
    return next(iter(best + named + (unnamed if len(log.channels) > 1 else [])), None)


def signal_channel(log: Log, time: Channel | None) -> tuple[Channel, bool]:
    """The channel that shows the breath, and whether it was picked from several."""
    others = [c for c in log.channels if c is not time and not c.is_clock]
    signals = preferred([c for c in others if c.opening], lambda c: not (c.counts or (c.rises and c.has(_TIME_WORDS))))
    likely = f"{_NOSE_WORDS}|{_BREATH_WORDS}|{TEMPERATURES}"
    choice = preferred(
        signals + [c for c in others if not c.opening and c.has(likely)],
        lambda c: not c.has(f"{RATE_WORDS}|dist.*|humid.*|emiss.*|device"),
        lambda c: c.has(_NOSE_WORDS) or not c.has(OTHER_TEMPERATURES),
        lambda c: c.has(f"{likely}|{_BELT_WORDS}") and not _is_another_quantity(c),
        lambda c: c.has(f"{_NOSE_WORDS}|{_BREATH_WORDS}"),
        lambda c: (c.rate_hz or SLOWEST_HZ) >= SLOWEST_HZ,
        lambda c: c.has(_NOSE_WORDS),
        lambda c: c.has(TEMPERATURES),
        lambda c: c.has(AIMED_AT),
        lambda c: c.opening,
        lambda c: c.has("(air)?flow"),
        lambda c: stated_unit(c) == "c",
    )
    if not choice or not _may_hold_numbers(log, choice[0]):
        blank = choice or [c for c in others if c.name]
        what = f"the column {blank[0].label} holds no numbers" if blank else "it holds only times"
        beside = f", or give --column one of {listed(signals)}" if signals else ""
        raise log.origin.error(f"{what}; check that the sensor was read while logging{beside}")
    if all(map(_is_another_quantity, choice)):
        raise log.origin.error(
            f"it holds {listed(signals)}, and nothing named like breath; give the recording of the breath, "
            "or --column to read one of those anyway"
        )
    if len(choice) > 1:
        raise log.origin.error(f"several columns could be the signal; give --column one of {listed(choice)}")
    return choice[0], len(signals) > 1


def stated_unit(value: Channel) -> str | None:
    if value.unit and value.rate_hz:
        return unit_named(value.unit) or "raw"
    return unit_named(f"{value.name} {value.unit}")


def likely_unit(value: Channel) -> str:
    """The unit in which the channel's values are skin temperatures. Whole numbers are taken for raw counts."""
    numbers = value.opening or [0.0]
    fitting = (u for u, (low, high) in _UNIT_RANGES.items() if low <= statistics.median_high(numbers) <= high)
    return "raw" if all(n.is_integer() for n in numbers) else next(fitting, "raw")


def time_unit(time: Channel) -> str | None:
    """The unit of the time channel, from its name or from the magnitude of an epoch time."""
    if time.is_clock:
        return "s"
    if re.fullmatch(r"(acq.?)?time.?tics", time.name, re.I):
        return "tick"
    if unit := next((unit for unit, words in _TIME_UNIT_WORDS.items() if time.has(words)), None):
        return unit
    if _has_serial_dates(time):
        return "d"
    units = ("s", "ms", "us", "ns")
    return next((unit for unit in units if DATED_FROM_S < time.opening[0] * _TIME_UNITS_S[unit] < DATED_UNTIL_S), None)


def timed_by_column(log: Log, value: Channel, time: Channel, unit: str | None) -> Iterator[Array]:
    """The log's blocks, with their times in seconds. A spreadsheet's serial dates then count from 1970."""
    unit_s = _TIME_UNITS_S[unit or "s"]
    shift_s = _SERIAL_DAY_OF_1970 * unit_s if unit == "d" and _has_serial_dates(time) else 0.0
    return (block * (1, unit_s, 1) - (0, shift_s, 0) for block in log.blocks(value, time))


def timed_by_rate(log: Log, value: Channel, rate_hz: float, is_stated: bool) -> Iterator[Array]:
    """The log's blocks, with seconds from the start. At the rate that it states, a format may know them better."""
    count = 0
    for block in log.blocks(value, None):
        if not (is_stated and log.keeps_time):
            block[:, 1] = np.arange(count, count := count + len(block)) / rate_hz
        yield block


def _has_serial_dates(time: Channel) -> bool:
    if not time.steps or not _SERIAL_DAYS[0] < time.opening[0] < _SERIAL_DAYS[1]:
        return False
    has_another_unit = any(time.has(words) for unit, words in _TIME_UNIT_WORDS.items() if unit != "d")
    return 0 < statistics.fmean(map(abs, time.steps)) < _LONGEST_SERIAL_STEP and not has_another_unit


def _may_hold_numbers(log: Log, channel: Channel) -> bool:
    """A recorder's smoothed or calculated channel is empty for its first seconds."""
    return bool(channel.opening or (log.keeps_time and channel.rate_hz))


def _is_another_quantity(channel: Channel) -> bool:
    return channel.has(NOT_BREATH_WORDS) and not channel.has(f".*nasal|nos[et].*|{_BREATH_WORDS}|temp.*|therm.*")
