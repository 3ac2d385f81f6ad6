"""Made-up traces as the network sees them, each with the truth about it."""

from collections import deque
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from breathd.estimation.features import PHASE_BINS, STEP_BINS, Floats, Viewer
from breathd.model import Array
from training.counter.breathing import breathing
from training.counter.sensing import Sensor

SECONDS, BINS_A_SECOND = 90, 6
NOBODY_SHARE = 0.18
LONGEST_BREATH_S = 14.0
IRREGULAR_ABOVE = 0.2
"""The deviation of the last breaths' lengths, as a share of their mean."""

_POOL = 8000
_ENDS = np.arange(1, SECONDS * BINS_A_SECOND // STEP_BINS + 1) * STEP_BINS
_PHASE_BINS = _ENDS[:, None] + np.arange(PHASE_BINS)
_BINS_S = np.arange(1 - PHASE_BINS, _ENDS[-1] + 1) / BINS_A_SECOND


class Lesson(NamedTuple):
    """One row for each step of the network. A batch has the same fields, with one more axis in front."""

    views: Floats
    seen: NDArray[np.bool_]
    phase: Floats
    """Cosines, then sines. 0 where nobody breathes."""
    turns: Floats
    """The share of a breath that passed in each bin of the phase."""
    states: Floats
    """Whether there were breaths of late, whether the next one is coming, and whether they are irregular."""


def lessons(seed: int, batch: int) -> Iterator[Lesson]:
    """Making a trace costs more than learning from it, so each is drawn from a pool about four times."""
    rng, sensor = Random(seed), Sensor(seed + 1, SECONDS)
    pool = deque((_lesson(rng, sensor) for _ in range(_POOL // 4)), _POOL)
    while True:
        pool.extend(_lesson(rng, sensor) for _ in range(batch // 4))
        yield Lesson(*map(np.stack, zip(*rng.sample(pool, batch), strict=True)))


def _lesson(rng: Random, sensor: Sensor) -> Lesson:
    person = None if rng.random() < NOBODY_SHARE else breathing(rng, SECONDS)
    t, value, marks_s = sensor.samples(person)
    views, seen = Viewer().views(t * BINS_A_SECOND, value, _ENDS.astype(float))
    if person is None:
        return Lesson(
            views, seen, *(np.zeros((len(_ENDS), *n), np.float32) for n in ([2 * PHASE_BINS], [PHASE_BINS], [3]))
        )
    ends_s = _ENDS / BINS_A_SECOND

    def cycles(at_s: Array) -> Array:
        return np.asarray(np.interp(at_s, marks_s, np.arange(len(marks_s))))

    angle = (2 * np.pi * cycles(_BINS_S)).astype(np.float32)
    phase = np.column_stack([np.cos(angle)[_PHASE_BINS], np.sin(angle)[_PHASE_BINS]])
    turns = (cycles(_BINS_S) - cycles(_BINS_S - 1 / BINS_A_SECOND))[_PHASE_BINS]
    last, lengths_s = np.searchsorted(marks_s, ends_s) - 1, np.diff(marks_s)
    short = lengths_s < LONGEST_BREATH_S
    lately = (ends_s - marks_s[last] < LONGEST_BREATH_S) & (last > 0) & short[last - 1]
    first = np.minimum(np.searchsorted(marks_s, ends_s - 20), np.maximum(last - 3, 0))
    sums = np.cumsum(np.pad([short, short * lengths_s, short * lengths_s**2], ((0, 0), (1, 0))), axis=1)
    number, total, squares = sums[:, last] - sums[:, first]
    uneven = number * squares > (1 + IRREGULAR_ABOVE**2) * total**2
    talked = np.ptp(np.interp([ends_s - 15, ends_s], person.marks_s, person.talk.cumsum()), axis=0)
    states = np.column_stack([lately, short[last], uneven | (talked > 1)])
    return Lesson(views, seen, phase, turns.astype(np.float32), states.astype(np.float32))
