"""What is known of one sensor, whoever is before it."""

import math
from collections import deque
from itertools import pairwise
from typing import NamedTuple

from breathd.causes import USUAL
from breathd.errors import InputError
from breathd.estimation.stuck import StuckWatch
from breathd.model import Cause, Reason, Sample, plausible
from breathd.senses import traits_of


class Unusable(NamedTuple):
    """Why a sample says nothing of breathing."""

    reason: Reason
    cause: Cause
    value: float


class Sensor:
    def __init__(self, source: str, skin_c: tuple[float, float] | None) -> None:
        """`skin_c` is for samples in degrees Celsius: those outside it are unusable. Without it any unit will do."""
        self.source = source
        self.traits = traits_of(source)
        self.skin_c = skin_c
        self.stuck_watch = StuckWatch()
        self.unusable: Unusable | None = None
        """Of the newest sample."""
        self._times: deque[float] = deque(maxlen=40)

    def add(self, sample: Sample) -> None:
        if not math.isfinite(sample.t) or (self._times and sample.t < self._times[-1]):
            raise InputError(f"a sample at {sample.t} s is out of order; take its time from a monotonic clock")
        self._times.append(sample.t)
        self.stuck_watch.add(sample.t, sample.value)
        self.unusable = self._why_unusable(sample)

    def silent_s(self, t: float) -> float:
        return t - (self._times[-1] if self._times else 0)

    def sample_rate_hz(self) -> float:
        """The effective sample rate. The longest few intervals are left out, so that gaps do not lower it."""
        steps = sorted(after - before for before, after in pairwise(self._times))[: max(1, len(self._times) - 5)]
        return min(len(steps) / max(sum(steps), 1e-6), self.stuck_watch.update_rate_hz)

    def _why_unusable(self, sample: Sample) -> Unusable | None:
        if reason := sample.unusable:
            usual = self.traits.off_target_cause if reason is Reason.OFF_TARGET else USUAL[reason]
            return Unusable(reason, sample.cause or usual, sample.value)
        if not abs(sample.value) < 1e15 or (self.skin_c and not plausible(sample.value)):
            return Unusable(Reason.SENSOR_FAULT, "value", sample.value)
        if self.skin_c and not self.skin_c[0] <= sample.value <= self.skin_c[1]:
            return Unusable(Reason.OFF_TARGET, "value", sample.value)
        return None
