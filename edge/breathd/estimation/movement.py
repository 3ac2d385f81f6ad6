"""Models the motion artefact: what the head's movement under the spot does to the temperature.

A face is not equally warm all over, so a spot that wanders over it sees a signal. A servo move has the same effect.
"""

from dataclasses import dataclass

import numpy as np

from breathd.estimation.noise import drift_basis
from breathd.estimation.trace import Stretch
from breathd.model import Array

LEAST_MOVEMENT_MM = 1.2
"""The least standard deviation of movement that is modelled. Breathing itself rocks the head by less, and must stay."""
_WIDE_MM = 1.5
"""The standard deviation of movement above which the fitted surface is relied on. Less gives too weak a fit."""
STEEPEST_C_PER_MM = 0.06
"""The steepest temperature gradient that a face shows through the thermometer's spot."""
_USUAL_BEND_C_PER_MM2 = 0.002
"""The prior on the surface's curvature.

A sway, squared, has twice its frequency, so an unconstrained surface would absorb breathing at that rate.
"""
_SHARE_IN_STEP = 0.3
"""Movement is in step with the breathing if more than this share of its variance is at that frequency."""
_BREATH_BELOW_HZ, _DRIFT_BENDS = 0.6, 2
"""The frequency that divides the breathing band from quick movement, and the order of the drift that is removed."""
_LEFT_OVER = 0.3
"""The share of the motion artefact that may remain after the correction, since the offsets are not exact."""


@dataclass(frozen=True)
class Movement:
    """The temperature as a curved surface over the offset, fitted to a window in which the head moved."""

    middle_mm: Array
    axes: Array
    """The directions in which the head moved, as columns."""
    weights: Array
    columns: Array
    """The surface's terms at each sample, and their time derivatives, which absorb the sensor's lag."""
    covariance: Array
    """The covariance of `weights`."""

    @classmethod
    def of(cls, recent: Stretch) -> "Movement | None":
        if not recent.offset_mm.any():
            return None
        middle_mm = recent.offset_mm.mean(0)
        away_mm = recent.offset_mm - middle_mm
        variances, directions = np.linalg.eigh(away_mm.T @ away_mm / (len(away_mm) - 1))
        axes = directions[:, variances > LEAST_MOVEMENT_MM**2]
        if not axes.size:
            return None
        terms = _terms(away_mm @ axes)
        columns = np.column_stack([terms, np.gradient(terms, recent.t, axis=0)])
        table, count = np.column_stack([columns, recent.value]), len(columns)
        bends = max(_DRIFT_BENDS + 1, min(int(2 * _BREATH_BELOW_HZ * (recent.t[-1] - recent.t[0])), count // 3))
        basis = drift_basis(recent.t, bends)
        parts = basis.T @ table
        quick, slow = table - basis @ parts, parts[_DRIFT_BENDS + 1 :]
        # People breathe in step with their exercise, and the surface must not absorb that breathing. So the larger
        # the low-frequency residual, the more the surface is fitted to the high-frequency part alone.
        trust, noise = 1.0, _mean_square(quick[:, -1])
        stiffness = np.diag(np.tile(np.arange(terms.shape[1]) >= axes.shape[1], 2) / _USUAL_BEND_C_PER_MM2**2)
        quick_squares, slow_squares = quick.T @ quick, slow.T @ slow
        for _ in range(3):
            squares = quick_squares + trust * slow_squares
            inverse = _pseudo_inverse(squares[:-1, :-1] + 3 * noise * stiffness)
            weights = inverse @ squares[:-1, -1]
            noise, left = (_mean_square(part[:, :-1] @ weights - part[:, -1]) for part in (quick, slow))
            trust = min(1.0, 3 * noise / (left + 1e-30))
        return cls(middle_mm, axes, weights, columns, inverse * 3 * noise)

    def effect(self, offset_mm: Array) -> float:
        """What one offset adds to the temperature, leaving out the lag."""
        along = ((offset_mm - self.middle_mm) @ self.axes).tolist()
        terms = [*along, *(mm * mm for mm in along), *(along[0] * mm for mm in along[1:])]
        return float(sum(term * weight for term, weight in zip(terms, self.weights.tolist(), strict=False)))


def _terms(offset_mm: Array) -> Array:
    return np.concatenate([offset_mm, offset_mm**2, offset_mm[:, :1] * offset_mm[:, 1:]], axis=1)


def _mean_square(values: Array) -> float:
    return float(values @ values / len(values))


def _pseudo_inverse(symmetric: Array) -> Array:
    """`np.linalg.pinv`, at a third of its cost."""
    sizes, axes = np.linalg.eigh(symmetric)
    kept = np.abs(sizes) > 1e-10 * sizes[-1]
    return np.asarray(axes[:, kept] / sizes[kept] @ axes[:, kept].T)


def may_be_movement(span: Stretch, cycles: Array, swing: float, movement: Movement | None = None) -> bool:
    """Whether the head's movement could account for `swing`, the amplitude that remains at the pace of `cycles`.

    Of a wide movement, that is what its correction may have left. A slight one is not corrected, and counts if in step.
    """
    offset_mm = span.offset_mm - span.offset_mm.mean(0)
    if not offset_mm.any():
        return False
    wave = 2 * np.exp(-2j * np.pi * cycles) / len(cycles)
    in_step = np.abs(wave @ offset_mm) ** 2 / 2 > _SHARE_IN_STEP * offset_mm.var(0)
    doubt = 0.0
    if movement:
        columns = movement.columns[-len(cycles) :]
        along = wave @ (columns - columns.mean(0))
        spread = np.sqrt(np.abs(along.conj() @ movement.covariance @ along))
        doubt = float(_LEFT_OVER * np.sqrt(8) * (columns @ movement.weights).std() + 2 * 2.5 * spread)
    wide = movement.axes[:, (offset_mm @ movement.axes).std(0) > _WIDE_MM] if movement else np.zeros((2, 0))
    slight_mm = offset_mm - offset_mm @ wide @ wide.T
    return bool(swing < doubt + 2 * STEEPEST_C_PER_MM * (np.abs(wave @ slight_mm) * in_step).max())
