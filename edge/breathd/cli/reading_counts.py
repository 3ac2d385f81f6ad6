"""Counts readings, for the summary that follows them."""

import logging
from collections import Counter
from pathlib import Path

from breathd.model import Cause, Reading

log = logging.getLogger(__name__)


class ReadingCounts:
    def __init__(self) -> None:
        self._rates: Counter[float] = Counter()
        self._causes: Counter[Cause] = Counter()
        self._details: dict[Cause, str] = {}
        self._count = 0

    def add(self, reading: Reading) -> None:
        self._count += 1
        if reading.rate_bpm:
            self._rates[reading.rate_bpm] += 1
        elif reading.cause in ("sample_rate", "value"):
            self._causes[reading.cause] += 1
            self._details.setdefault(reading.cause, reading.detail)

    def warn(self, path: Path) -> None:
        """Of causes that the reason alone would not show."""
        if not self._count:
            log.warning("%s: less than a second of samples, so no readings", path)
        for cause, count in self._causes.most_common(1):
            detail = self._details[cause]
            if cause == "sample_rate":
                log.warning("%s: %s; record faster, or check --profile", path, detail)
            elif count > self._count / 2:
                log.warning(
                    "%s: %s; give --unit if it is in another unit, or --unit raw to skip that test", path, detail
                )

    def summary(self) -> str:
        rates = sorted(self._rates.elements())
        spread = f": median {rates[len(rates) // 2]} bpm, from {rates[0]} to {rates[-1]}" if rates else ""
        return f"A rate in {len(rates)} of {self._count} seconds{spread}."
