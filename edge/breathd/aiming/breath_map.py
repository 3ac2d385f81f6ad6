"""Where on a face the breath is strongest, from temperatures taken while the target lay at known places."""

import math
from typing import NamedTuple

import numpy as np

from breathd.aiming.calibration import middle_of_peak
from breathd.estimation.movement import STEEPEST_C_PER_MM
from breathd.model import Array

_RATES_HZ = np.arange(8, 46) / 60
_TRACKING_ERROR_MM, _TRACKING_SHARE = 0.5, 0.2
"""The assumed tracking error: a constant, plus this fraction of the target's RMS movement."""
_SIGMAS = 2.0
"""The standard errors that are subtracted from a rhythm's fitted amplitude."""
_USUAL_SPOT_MM = 50.0


class Dwell(NamedTuple):
    """Some seconds with the spot held on one part of the face."""

    t: Array
    celsius: Array
    target_mm: Array
    """Where the target lay in the picture at each sample, scaled to the face."""
    spot_mm: float = _USUAL_SPOT_MM
    """The spot's diameter. A smaller one blurs the face less, so that skin has steeper slopes."""

    @property
    def place_mm(self) -> Array:
        return np.asarray(self.target_mm.mean(0))

    @property
    def on_an_edge(self) -> bool:
        """Whether the temperature follows the movement more steeply than it can on skin, as at the hair or the jaw.

        A strong breath can keep time with a coarse servo's few steps by chance. So the slope must stay steep when a
        rhythm is fitted beside it.
        """
        moved, warmer = self.target_mm - self.place_mm, self.celsius - self.celsius.mean()
        slopes = np.linalg.solve(moved.T @ moved + len(moved) * np.eye(2), moved.T @ warmer)
        steepest = STEEPEST_C_PER_MM * max(1.0, _USUAL_SPOT_MM / self.spot_mm)
        if math.hypot(*slopes) <= steepest:
            return False
        beside_rhythm, _ = self._with_best_rhythm(np.column_stack([moved, np.ones(len(moved))]))
        return math.hypot(*beside_rhythm[2:4]) > steepest

    def rhythm_c(self, slope_c_per_mm: float) -> float:
        """The amplitude of the strongest rhythm that the head's movement cannot account for.

        Where the face's temperature changes steeply, as at its edge, the tracker's own error makes a signal too.
        """
        if self.on_an_edge:
            return 0.0
        moved = self.target_mm - self.place_mm
        speed, spread_mm = np.gradient(moved, self.t, axis=0), math.hypot(*moved.std(0))
        weights, doubt_c = self._with_best_rhythm(
            np.column_stack([moved, np.ones(len(moved)), moved**2, moved.prod(1), speed])
        )
        fitted_slope = float((moved @ weights[2:4]).std()) / max(1.0, spread_mm)
        error_mm = _TRACKING_ERROR_MM + _TRACKING_SHARE * spread_mm
        return max(0.0, math.hypot(*weights[:2]) - doubt_c - error_mm * max(slope_c_per_mm, fitted_slope))

    def _with_best_rhythm(self, known: Array) -> tuple[Array, float]:
        """The coefficients of the best sine, its cosine and the `known` columns, and the amplitude's uncertainty."""
        t, fits = self.t - self.t.mean(), []
        for rate_hz in _RATES_HZ:
            columns = np.column_stack([np.sin(2 * np.pi * rate_hz * t), np.cos(2 * np.pi * rate_hz * t), known])
            inverse = np.linalg.pinv(columns)
            weights = inverse @ self.celsius
            left = float(np.sum((self.celsius - columns @ weights) ** 2)) / max(1, len(t) - columns.shape[1])
            fits.append((left, weights, _SIGMAS * math.sqrt(left * float(np.sum(inverse[:2] ** 2)))))
        return min(fits, key=lambda fit: fit[0])[1:]


def rhythms_c(line: list[Dwell], axis: int) -> tuple[Array, Array]:
    """Places along one axis, in order, and the breath's amplitude at each."""
    line = sorted(line, key=lambda dwell: dwell.place_mm[axis])
    places = np.array([dwell.place_mm[axis] for dwell in line])
    levels = np.array([dwell.celsius.mean() for dwell in line])
    steps = np.abs(np.diff(levels)) / np.maximum(np.diff(places), 8)
    slopes = np.maximum(np.append(steps[0], steps), np.append(steps, steps[-1]))
    return places, np.array([dwell.rhythm_c(slope) for dwell, slope in zip(line, slopes, strict=True)])


def has_one_peak(amplitudes: Array) -> bool:
    """Whether the amplitudes have one peak. A dip between two strong places means that movement spoilt them."""
    rim = np.minimum(np.maximum.accumulate(amplitudes), np.maximum.accumulate(amplitudes[::-1])[::-1])
    return bool((rim - amplitudes).max() < 0.4 * amplitudes.max())


def middle_of_breath(places: Array, amplitudes: Array) -> float:
    """The centre of the strongest stretch of breath. The spot is wider than the breath, so the flanks locate it."""
    fine = np.arange(places[0], places[-1], 1.0)
    profile = np.interp(fine, places, amplitudes)
    strong = profile > 0.25 * profile.max()
    stretches = np.cumsum(~strong) * strong + strong
    kept = stretches == np.argmax(np.bincount(stretches, profile * strong))
    return float(middle_of_peak(np.append(fine, 0), np.append(profile * kept, 0), 0.25, 0.8))
