"""Works out which column of a table is the time and which the value, and their units."""

import logging
import re
import statistics
from dataclasses import dataclass
from itertools import pairwise

from breathd.errors import InputError
from breathd.offline import cells
from breathd.offline.table import Table
from breathd.text import one_line

log = logging.getLogger(__name__)

SLOWEST_HZ, FASTEST_HZ = 2, 1000
TIME_UNITS_S = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60.0, "h": 3600.0, "d": 86400.0}
_TIME_UNIT_WORDS = {
    "ms": "ms|msecs?|millis|milliseconds?",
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
_UNIT_WORDS = {"c": "c|degc|celsius", "f": "f|degf|fahrenheit", "k": "k|kelvin", "raw": "raw|counts?|adc|mv|volts?"}
_UNIT_RANGES = {"c": (28, 42), "f": (82, 108), "k": (301, 315)}
_COUNTER_WORDS = "index|idx|id|n|no|nr|row|seq|sample|frame|unnamed"
_OTHER_TEMPERATURE_WORDS = "ambient|amb|air|cpu|board|room|head|box|die|case|internal|ta|tamb"


@dataclass(frozen=True)
class Hints:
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
    def __init__(self, table: Table) -> None:
        self._table = table
        self._count = max(table.width, len(table.names))

    def time(self, wanted: str | None) -> int | None:
        if wanted:
            return self._find(wanted, "--time-column")
        rising = [i for i in range(self._count) if self._rises(i) and not self.named(i, _COUNTER_WORDS + "|temp.*")]
        named = [i for i in range(self._count) if self.named(i, _TIME_WORDS) and self.numbers(i)]
        named = [i for i in named if i in rising or not self.named(i, "temp.*|c|f|k")]
        clocks = [i for i in range(self._count) if cells.moment(self.cells(i)[0])]
        best = [i for i in named if i in rising]
        if clocks and not (best and len(set(self.cells(best[0]))) > len(set(self.cells(clocks[0])))):
            return clocks[0]
        uncounted = [i for i in rising if not self.counts(i)]
        return next(iter(best + named + (uncounted + rising if self._table.width > 1 else [])), None)

    def date_beside(self, time: int) -> int | None:
        return next((i for i in range(self._count) if i != time and cells.is_date(self.cells(i)[0])), None)

    def time_unit(self, time: int) -> str | None:
        """By the column's name, or by the size of an epoch time."""
        if unit := next((unit for unit, words in _TIME_UNIT_WORDS.items() if self.named(time, words)), None):
            return unit
        first = next(iter(self.numbers(time)), 0)
        return next((unit for unit, scale in TIME_UNITS_S.items() if 9e8 < first * scale < 5e9 and scale <= 1), None)

    def value(self, wanted: str | None, time: int | None) -> int:
        if wanted:
            index = self._find(wanted, "--column")
            if not self.numbers(index):
                raise self._table.error(f"column {wanted} holds no numbers; give --column one of {self._listed()}")
            return index
        choice = [i for i in range(self._count) if i != time and self.numbers(i)]
        if not choice:
            raise self._table.error("no column of values beside the time; give --time-column or --sample-rate-hz")
        signals = [i for i in choice if not self.counts(i) and not (self._rises(i) and self.named(i, _TIME_WORDS))]
        choice = signals or choice
        for keep in (
            lambda i: not self.named(i, _OTHER_TEMPERATURE_WORDS),
            lambda i: self.named(i, "nos[et].*|nasal|breath.*|resp.*"),
            lambda i: self.named(i, "temp.*|therm.*|obj.*|celsius|skin"),
        ):
            choice = list(filter(keep, choice)) or choice
        if len(choice) > 1:
            raise self._table.error(f"several columns could be the signal; give --column one of {self._listed(choice)}")
        if len(signals) > 1:
            log.warning(
                "%s: using the column %s; --column picks another", self._table.path, one_line(self._listed(choice))
            )
        return choice[0]

    def unit(self, value: int) -> str:
        """By the column's name, or as the one in which its values are skin. Whole numbers are taken for raw counts."""
        if unit := next((unit for unit, words in _UNIT_WORDS.items() if self.named(value, words)), None):
            return unit
        numbers = self.numbers(value)
        fitting = (u for u, (low, high) in _UNIT_RANGES.items() if low <= statistics.median_high(numbers) <= high)
        return "raw" if all(n.is_integer() for n in numbers) else next(fitting, "raw")

    def cells(self, index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self._table.probe]

    def numbers(self, index: int) -> list[float]:
        return [n for cell in self.cells(index) if (n := cells.number(cell, self._table.decimal_mark)) is not None]

    def _name(self, index: int) -> str:
        return self._table.names[index] if index < len(self._table.names) else ""

    def named(self, index: int, words: str) -> bool:
        """Whether one of the words is in the column's name, or after its numbers."""
        name = f"{self._name(index)} {cells.unit_after(self.cells(index)[0])}".replace("℃", " c").replace("℉", " f")
        name = re.sub(r"\b[A-Z][ _-]?type|type[ _-]?[A-Z]\b", "", name, flags=re.I)  # a K-type thermocouple is no unit
        parts = re.findall(r"[^\W\d_º]+", re.sub(r"([a-z])([A-Z])", r"\1 \2", name).lower())
        return any(re.fullmatch(words, part) for part in parts)

    def _rises(self, index: int) -> bool:
        numbers = self.numbers(index)
        falls = sum(after < before for before, after in pairwise(numbers))
        return len(numbers) > 1 and numbers[-1] > numbers[0] and falls <= len(numbers) // 50

    def counts(self, index: int) -> bool:
        return {after - before for before, after in pairwise(self.numbers(index))} == {1}

    def _find(self, wanted: str, flag: str) -> int:
        names = [name.casefold() for name in self._table.names]
        if wanted.strip().casefold() in names:
            return names.index(wanted.strip().casefold())
        if re.fullmatch(r"[0-9]{1,5}", wanted) and 1 <= int(wanted) <= self._count:
            return int(wanted) - 1
        raise self._table.error(f"there is no column {wanted}; give {flag} one of {self._listed()}")

    def _listed(self, indices: list[int] | None = None) -> str:
        return ", ".join(self._name(i)[:40] or str(i + 1) for i in (indices or range(self._count))[:20])
