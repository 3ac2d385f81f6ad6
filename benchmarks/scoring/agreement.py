"""Compares what a subscriber would have seen with marked breaths."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from benchmarks.scoring.command import Line
from breathd.model import Array

WINDOW_S, WARM_UP_S = 15.0, 20.0
"""The reference is the rate over the window. No second within the warm-up is scored."""
FRESH_S = 5.5
"""A reading counts for this long, since the published methods do not give one each second."""
HEADINGS = ("Has a rate", "Within 2 bpm", "5 bpm or more off", "Mean error, bpm")


@dataclass(frozen=True)
class Recording:
    time_s: Array
    celsius: Array
    breaths_s: Array
    doubtful_s: Array
    """The moments that may or may not be a breath."""

    @classmethod
    def read(cls, path: Path) -> Self:
        time_s, celsius = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
        doubts = path.with_suffix(".doubtful")
        doubtful_s = np.loadtxt(doubts, ndmin=1) if doubts.exists() else np.zeros(0)
        return cls(time_s, celsius, np.loadtxt(path.with_suffix(".breaths")), doubtful_s)

    @classmethod
    def unmarked(cls, time_s: Array, celsius: Array) -> Self:
        return cls(time_s, celsius, np.zeros(0), np.zeros(0))

    @property
    def log(self) -> tuple[Array, Array]:
        return self.time_s, self.celsius

    @property
    def scored_s(self) -> Array:
        return np.arange(WARM_UP_S, self.time_s[-1])

    def is_sure(self, at_s: Array) -> NDArray[np.bool_]:
        """Whether the reference is 5 bpm or more, with no doubtful moment in or near its window."""
        since_s = at_s[:, None] - self.doubtful_s
        doubted = ((since_s > -3) & (since_s < WINDOW_S + 3)).any(axis=1)
        return (reference_bpm(self.breaths_s, at_s) >= 5) & ~doubted


def reference_bpm(breaths_s: Array, at_s: Array) -> Array:
    """Breaths a minute over the window, counting the parts of breaths at both ends. NaN outside the marks."""
    count = np.arange(len(breaths_s))
    now, before = (np.interp(t, breaths_s, count, left=np.nan, right=np.nan) for t in (at_s, at_s - WINDOW_S))
    return (now - before) * 60 / WINDOW_S


def newest(readings: Sequence[Line], at_s: Array, field: str) -> list[Any]:
    """That field of the newest fresh reading at each moment, or None."""
    indices = np.searchsorted([reading["t"] for reading in readings], at_s + 1e-6) - 1
    return [
        readings[index][field] if index >= 0 and t - readings[index]["t"] <= FRESH_S else None
        for index, t in zip(indices, at_s, strict=True)
    ]


def rates_bpm(readings: Sequence[Line], at_s: Array) -> Array:
    """NaN where there is none."""
    return np.array(newest(readings, at_s, "rate_bpm"), float)


def says_no_breath(readings: Sequence[Line], at_s: Array) -> NDArray[np.bool_]:
    return np.array([reason == "no_breath" for reason in newest(readings, at_s, "reason")], bool)


def percent(flags: Sequence[NDArray[np.bool_]]) -> float:
    return 100 * float(np.concatenate(flags).mean())


class Target(NamedTuple):
    """The shares are percentages: of all seconds for the first, and of those with a rate for the others."""

    least_answered: float
    least_within_2_bpm: float
    most_mean_error_bpm: float = np.inf
    most_5_bpm_off: float = 100


class Agreement:
    def __init__(self, errors_bpm: Sequence[Array]) -> None:
        """Each array has the absolute errors of one recording's scored seconds, with NaN where there was no rate."""
        every = np.concatenate(errors_bpm)
        self._given = every[~np.isnan(every)]
        self.seconds, self.answered = every.size, 100 * self._given.size / every.size

    def meets(self, target: Target) -> bool:
        if not self._given.size:
            return target.least_answered == 0
        return bool(
            self.answered >= target.least_answered
            and percent([self._given < 2]) >= target.least_within_2_bpm
            and percent([self._given >= 5]) <= target.most_5_bpm_off
            and self._given.mean() <= target.most_mean_error_bpm
        )

    def cells(self) -> list[str]:
        """In the order of HEADINGS."""
        if not self._given.size:
            return ["0%", "-", "-", "-"]
        shares = self.answered, percent([self._given < 2]), percent([self._given >= 5])
        return [*(f"{share:.1f}%" for share in shares), f"{self._given.mean():.2f}"]
