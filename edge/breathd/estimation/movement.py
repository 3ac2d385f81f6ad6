"""What the head's movement under the spot does to the temperature.

A face is not equally warm all over, so a spot that wanders over it sees a signal. A servo move is such a wander too.
"""

from dataclasses import dataclass

import numpy as np

from breathd.estimation.rivals import drift_basis
from breathd.estimation.trace import Stretch
from breathd.model import Array

LEAST_MOVEMENT_MM = 1.2
"""As a deviation. Breathing itself rocks the head by less, and must not be explained away."""
STEEPEST_C_PER_MM = 0.06
"""No face, seen through a spot, changes faster than this."""
_SHARE_IN_STEP = 0.3
_OVERTONES_FROM_MM = 6.0


@dataclass(frozen=True)
class Movement:
    """The temperature as a curved surface over the offset, fitted to a window in which the head moved."""

    middle_mm: Array
    axes: Array
    """The directions in which the head moved, as columns."""
    weights: Array
    columns: Array
    """The surface's terms at each sample, and their rates of change, which take up the sensor's lag."""

    @classmethod
    def of(cls, recent: Stretch) -> "Movement | None":
        if not recent.offset_mm.any():
            return None
        variances, directions = np.linalg.eigh(np.cov(recent.offset_mm.T))
        middle_mm, axes = recent.offset_mm.mean(0), directions[:, variances > LEAST_MOVEMENT_MM**2]
        if not axes.size:
            return None
        terms = _terms((recent.offset_mm - middle_mm) @ axes)
        columns = np.column_stack([terms, np.gradient(terms, recent.t, axis=0)])
        weights = np.linalg.lstsq(np.column_stack([columns, drift_basis(recent.t, 2)]), recent.value, rcond=1e-6)[0]
        return cls(middle_mm, axes, weights[: columns.shape[1]], columns)

    def effect(self, offset_mm: Array) -> float:
        """What one offset adds to the temperature, leaving out the lag."""
        terms = _terms((offset_mm - self.middle_mm)[None] @ self.axes)[0]
        return float(terms @ self.weights[: len(terms)])


def _terms(offset_mm: Array) -> Array:
    return np.column_stack([offset_mm, offset_mm**2, *([offset_mm.prod(1)] if offset_mm.shape[1] == 2 else [])])


def moves_in_step(span: Stretch, cycles: Array, swing: float) -> bool:
    """Whether the offset keeps time with the fitted cycles, or is wide and has them as an overtone."""
    offset_mm = span.offset_mm - span.offset_mm.mean(0)
    if not offset_mm.any():
        return False
    amplitude_mm = 2 * np.abs(np.exp(-2j * np.pi * np.outer(1 / np.arange(1, 5), cycles)) @ offset_mm) / len(cycles)
    amplitude_mm *= amplitude_mm**2 / 2 > _SHARE_IN_STEP * offset_mm.var(0)
    return bool(2 * amplitude_mm[0].max() * STEEPEST_C_PER_MM > swing or amplitude_mm[1:].max() > _OVERTONES_FROM_MM)
