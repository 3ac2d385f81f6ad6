"""The interface between the estimator and a method of finding the rate."""

import math
from dataclasses import dataclass
from typing import Protocol

from breathd.estimation.movement import Movement
from breathd.estimation.trace import Stretch
from breathd.estimation.verdict import Refusal
from breathd.model import Array, Pattern


@dataclass(frozen=True)
class Estimate:
    rate_bpm: float | None
    confidence: float = 0.0
    refusal: Refusal | None = None
    """Why there is no rate, if the method can say."""
    swing: float | None = None
    """The peak-to-peak amplitude of the newest breaths, in the samples' unit."""
    breath_t: float = -math.inf
    """When the last exhalation began, relative to the estimate's time and so negative. Set even with no rate."""
    movement: Movement | None = None
    curve: tuple[Array, Array] | None = None
    """Times and values of what was fitted, for plots."""
    pattern: Pattern = "regular"
    last_few_bpm: float | None = None
    missed_breaths: bool = False
    cycles: tuple[Array, Array] | None = None
    """Times, and the breaths that had passed by each."""
    quiet: bool = False
    """The rate is that of the quiet breaths since a remark, and not that of the whole window."""
    overtone: float = 0.0
    """The signal's amplitude at twice the rate, over that at the rate itself."""


class Method(Protocol):
    """One instance follows one person."""

    bin_s: float
    warm_up_s: float
    memory_s: float

    def estimate(self, t: float, recent: Stretch, noise: float) -> Estimate:
        """`noise` is the standard deviation of the samples' white noise."""

    def breaths_in(self, seconds: float, t: float, recent: Stretch) -> float:
        """The breaths in the last `seconds`, by the count that gives the rate. Infinite while there is none."""
