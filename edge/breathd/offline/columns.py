"""Works out which of a log's channels is the time and which the signal, and their units."""

import re
import statistics
from dataclasses import dataclass
from itertools import pairwise

from breathd.errors import InputError
from breathd.labelled_numbers import AIMED_AT, OTHER_TEMPERATURES, TEMPERATURES, unit_named
from breathd.offline.formats.clocks import DATED_FROM_S, DATED_UNTIL_S, MILLISECONDS
from breathd.offline.formats.log import Log

SLOWEST_HZ, FASTEST_HZ = 2, 1000
TIME_UNITS_S = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60.0, "h": 3600.0, "d": 86400.0, "tick": 2.5e-3}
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


class Columns:
    def __init__(self, log: Log) -> None:
        self._log, self._channels = log, log.channels
        self.filled = [i for i, channel in enumerate(log.channels) if channel.opening]
        self.had_choice = False
        """Whether `value` picked one of several."""

    def time(self, wanted: str | None) -> int | None:
        if wanted:
            return self.find(wanted, "--time-column")
        channels = self._channels
        numbers = [i for i in self.filled if not channels[i].is_clock and channels[i].rate_hz is None]
        rising = [i for i in numbers if self.rises(i) and not channels[i].has(_COUNTER_WORDS + "|temp.*")]
        named = [i for i in numbers if channels[i].has(_TIME_WORDS)]
        named = [i for i in named if i in rising or (len(self.filled) > 1 and not channels[i].has("temp.*|c|f|k"))]
        clocks = [i for i in self.filled if channels[i].is_clock]
        best = [i for i in named if i in rising]
        if clocks and not (best and len(set(channels[best[0]].opening)) > len(set(channels[clocks[0]].opening))):
            return clocks[0]
        uncounted = [i for i in rising if not self.counts(i)]
        unnamed = uncounted + rising + [i for i in numbers if self._always_falls(i) and not channels[i].name]
        return next(iter(best + named + (unnamed if len(channels) > 1 else [])), None)

    def time_unit(self, time: int) -> str | None:
        """The unit of the time channel, from its name or from the magnitude of an epoch time."""
        channel = self._channels[time]
        if channel.is_clock:
            return "s"
        if re.fullmatch(r"(acq.?)?time.?tics", channel.name, re.I):
            return "tick"
        if unit := next((unit for unit, words in _TIME_UNIT_WORDS.items() if channel.has(words)), None):
            return unit
        if self.epoch_shift_s(time):
            return "d"
        first = channel.opening[0]
        units = ("s", "ms", "us", "ns")
        return next((unit for unit in units if DATED_FROM_S < first * TIME_UNITS_S[unit] < DATED_UNTIL_S), None)

    def epoch_shift_s(self, time: int) -> float:
        """What to take from a spreadsheet's serial dates, once in seconds, to count from 1970. Otherwise 0."""
        channel = self._channels[time]
        steps = [abs(after - before) for before, after in pairwise(channel.opening)]
        if channel.is_clock or not steps or not _SERIAL_DAYS[0] < channel.opening[0] < _SERIAL_DAYS[1]:
            return 0.0
        has_another_unit = any(channel.has(words) for unit, words in _TIME_UNIT_WORDS.items() if unit != "d")
        is_serial = 0 < statistics.fmean(steps) < _LONGEST_SERIAL_STEP and not has_another_unit
        return _SERIAL_DAY_OF_1970 * TIME_UNITS_S["d"] * is_serial

    def value(self, wanted: str | None, time: int | None) -> int:
        if wanted:
            return self.find(wanted, "--column")
        channels, error = self._channels, self._log.origin.error
        others = [i for i, channel in enumerate(channels) if i != time and not channel.is_clock]
        filled = [i for i in others if i in self.filled]
        signals = [i for i in filled if not self.counts(i) and not (self.rises(i) and channels[i].has(_TIME_WORDS))]
        signals = signals or filled
        likely = f"{_NOSE_WORDS}|{_BREATH_WORDS}|{TEMPERATURES}"
        empty = [i for i in others if i not in self.filled and channels[i].has(likely)]
        choice = signals + empty
        for keep in (
            lambda i: not channels[i].has(f"{RATE_WORDS}|dist.*|humid.*|emiss.*|device"),
            lambda i: channels[i].has(_NOSE_WORDS) or not channels[i].has(OTHER_TEMPERATURES),
            lambda i: channels[i].has(f"{likely}|{_BELT_WORDS}") and not self._is_another_quantity(i),
            lambda i: channels[i].has(f"{_NOSE_WORDS}|{_BREATH_WORDS}"),
            lambda i: (channels[i].rate_hz or SLOWEST_HZ) >= SLOWEST_HZ,
            lambda i: channels[i].has(_NOSE_WORDS),
            lambda i: channels[i].has(TEMPERATURES),
            lambda i: channels[i].has(AIMED_AT),
            lambda i: i in self.filled,
            lambda i: channels[i].has("(air)?flow"),
            lambda i: self.stated_unit(i) == "c",
        ):
            choice = list(filter(keep, choice)) or choice
        if not choice or not self._may_hold_numbers(choice[0]):
            blank = choice or [i for i in others if channels[i].name]
            what = f"the column {self.listed(blank[:1])} holds no numbers" if blank else "it holds only times"
            beside = f", or give --column one of {self.listed(signals)}" if signals else ""
            raise error(f"{what}; check that the sensor was read while logging{beside}")
        if all(map(self._is_another_quantity, choice)):
            raise error(
                f"it holds {self.listed(signals)}, and nothing named like breath; give the recording of the breath, "
                "or --column to read one of those anyway"
            )
        if len(choice) > 1:
            raise error(f"several columns could be the signal; give --column one of {self.listed(choice)}")
        self.had_choice = len(signals) > 1
        return choice[0]

    def stated_unit(self, value: int) -> str | None:
        channel = self._channels[value]
        if channel.unit and channel.rate_hz:
            return unit_named(channel.unit) or "raw"
        return unit_named(f"{channel.name} {channel.unit}")

    def likely_unit(self, value: int) -> str:
        """The unit in which the channel's values are skin temperatures. Whole numbers are taken for raw counts."""
        numbers = self._channels[value].opening or [0.0]
        fitting = (u for u, (low, high) in _UNIT_RANGES.items() if low <= statistics.median_high(numbers) <= high)
        return "raw" if all(n.is_integer() for n in numbers) else next(fitting, "raw")

    def counts(self, index: int) -> bool:
        """Whether the channel is a row counter, rising by 1 each time, or falling if the newest row is first."""
        return {after - before for before, after in pairwise(self._channels[index].opening)} in ({1}, {-1})

    def listed(self, indices: list[int]) -> str:
        return ", ".join(self._channels[i].name[:40] or str(i + 1) for i in indices[:20])

    def rises(self, index: int) -> bool:
        numbers = self._channels[index].opening
        falls = sum(after < before for before, after in pairwise(numbers))
        return len(numbers) > 1 and numbers[-1] > numbers[0] and falls <= len(numbers) // 50

    def find(self, wanted: str, flag: str) -> int:
        """Finds a column by its whole name, its number, or some words of its name, such as a label without its unit."""
        names, key = [channel.name.casefold() for channel in self._channels], " ".join(wanted.casefold().split())
        starting = [i for i, name in enumerate(names) if name.startswith(f"{key} ")]
        starting = starting or [i for i, name in enumerate(names) if f" {key} " in f" {name} "]
        starting = [i for i in starting if self.stated_unit(i) == "c"] or starting
        if key in names:
            index = names.index(key)
        elif re.fullmatch(r"[0-9]{1,5}", key) and 1 <= int(key) <= len(names):
            index = int(key) - 1
        else:
            index = starting[0] if len(starting) == 1 else -1
        if index >= 0 and self._may_hold_numbers(index):
            return index
        what = f"there is no column {wanted}" if index < 0 else f"column {wanted} holds no numbers"
        remedy = f"give {flag} one of {self.listed(self.filled)}" if self.filled else "check the file"
        raise self._log.origin.error(f"{what}; {remedy}")

    def _may_hold_numbers(self, index: int) -> bool:
        """A recorder's smoothed or calculated channel is empty for its first seconds."""
        return index in self.filled or bool(self._log.keeps_time and self._channels[index].rate_hz)

    def _is_another_quantity(self, index: int) -> bool:
        channel = self._channels[index]
        return channel.has(NOT_BREATH_WORDS) and not channel.has(f".*nasal|nos[et].*|{_BREATH_WORDS}|temp.*|therm.*")

    def _always_falls(self, index: int) -> bool:
        """As times do where the newest row is first."""
        drops = [before - after for before, after in pairwise(self._channels[index].opening)]
        return len(drops) > 20 and min(drops) > 0
