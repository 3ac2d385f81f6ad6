"""One sense by itself, for Python programs. docs/python.md has an example."""

import math
from collections.abc import Iterable, Iterator
from typing import TypeVar

from breathd.causes import Setup, remedy
from breathd.estimation.sense import Sense, SenseSettings
from breathd.estimation.sensor import Sensor
from breathd.model import Breath, Hints, Reading, Sample

T = TypeVar("T")

LONGEST_REPORTED_GAP_S = 600
"""In a longer gap between samples, the readings skip ahead."""


class Estimator:
    """Give it samples in order of time, and ask for a reading once a second.

    `skin_c` is for samples in degrees Celsius: those outside it are dropped. Without it any unit will do.
    """

    def __init__(
        self,
        *,
        method: str = "sine",
        profile: str = "adult",
        no_breath_s: float = 20,
        skin_c: tuple[float, float] | None = None,
        source: str = "thermometer",
    ) -> None:
        self._sense = Sense(Sensor(source, skin_c), SenseSettings(method, profile, no_breath_s))
        self._seq = 0

    def add(self, sample: Sample) -> Breath | None:
        """Adds a sample, and returns the exhalation that it reveals, if any."""
        return self._sense.add(sample)

    def read(self, t: float, mouth_moving: bool | None = None) -> Reading:
        """The reading at `t`, from the samples added so far. `mouth_moving` is None when the mouth is not seen."""
        self._seq += 1
        verdict = self._sense.judge(t, t if mouth_moving else None, Hints())
        advice = remedy(verdict.cause, verdict.source, Setup()) if verdict.cause else ""
        return verdict.reading(seq=self._seq, t=t, mouth_moving=mouth_moving, remedy=advice)

    def readings(self, samples: Iterable[Sample]) -> Iterator[Reading]:
        """A reading at each whole second that the samples cover, each from the samples up to it alone."""
        for item in with_seconds(samples):
            if isinstance(item, Sample):
                self.add(item)
            else:
                yield self.read(item)


def with_seconds(items: Iterable[T]) -> Iterator[T | float]:
    """The items, and between them each whole second that the samples among them cover."""
    due_t = last_t = None
    for item in items:
        if isinstance(item, Sample):
            due_t, last_t = due_t or math.floor(item.t) + 1.0, item.t
            last_reported_t = due_t + LONGEST_REPORTED_GAP_S
            while item.t > due_t:
                yield due_t
                due_t = due_t + 1 if due_t < last_reported_t else float(math.ceil(item.t))
        yield item
    if last_t is not None and last_t == due_t:
        yield float(last_t)
