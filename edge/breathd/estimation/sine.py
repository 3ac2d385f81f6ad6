"""Fits a sine by Levenberg-Marquardt, with the freedom that real breathing needs.

Phase and amplitude are straight lines between knots a few seconds apart, and bending them costs. Second and third
harmonics, which cost too, make the breath lopsided. Whatever is linear and not breathing (trend, level steps, head
movement) is projected out, so it adds no parameters.
"""

import warnings
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import leastsq

from breathd.model import Array

_SWELL_COST, _OVERTONE_COSTS = 3.0, (1.5, 2.0)
_CHIRPS = (0, -0.15, 0.15, -0.3, 0.3, -0.5, 0.5)
"""Changes of rate across the window, as shares of the rate, that the search tries."""
_SLOWEST_CYCLES, _DRIFT_CYCLES = 0.75, 1.75


@dataclass(frozen=True)
class SineFit:
    knots_t: Array
    knots_phase: Array
    knots_amplitude: Array
    wave: Array
    residual: Array
    cost: float

    def cycles(self, t: Array) -> Array:
        """Breaths since some moment. Whole at each peak."""
        return np.asarray(np.interp(t, self.knots_t, self.knots_phase)) / (2 * np.pi)


def strongest_chirp(even: Array) -> tuple[float, float]:
    """Cycles in the evenly sampled window, and their relative change across it, of the sine that matches best."""
    cycles, chirps, bank = _bank(len(even))
    best = np.argmax(np.abs(bank @ (even - even.mean()).astype(np.float32)))
    return float(cycles[best]), float(chirps[best])


@lru_cache(maxsize=4)
def _bank(count: int) -> tuple[Array, Array, NDArray[np.complex64]]:
    place = (np.arange(count) + 0.5) / count - 0.5
    cycles, chirps = (grid.ravel() for grid in np.meshgrid(np.arange(_SLOWEST_CYCLES, count / 3, 0.25), _CHIRPS))
    waves = np.exp(-2j * np.pi * cycles[:, None] * (place + chirps[:, None] * place**2 / 2))
    trend = np.linalg.qr(np.vander(place, 2))[0]
    waves -= waves @ trend @ trend.T
    favour = cycles / np.hypot(cycles, _DRIFT_CYCLES) * (1 - 0.1 * np.abs(chirps))  # drift is strongest at slow rates
    return cycles, chirps, (waves * (favour / np.linalg.norm(waves, axis=1))[:, None]).astype(np.complex64)


def fit_sine(t: Array, y: Array, nuisance: Array, knots_t: Array, start_phase: Array, stiffness: float) -> SineFit:
    """`nuisance` has orthonormal columns. `start_phase` need only advance at about the right pace."""
    count, knots = len(t), len(knots_t)
    hats = np.clip(1 - np.abs(t[:, None] - knots_t) / (knots_t[1] - knots_t[0]), 0, 1)
    y = y - nuisance @ (nuisance.T @ y)
    scale = float(np.sqrt(y @ y / count)) or 1.0
    y = y / scale
    advance = max(float(start_phase[-1] - start_phase[0]) / (knots - 1), 1.0)
    costs = _costs(knots).copy()
    costs[: knots - 2] *= stiffness * np.sqrt(4 / advance)

    def flattened(columns: Array) -> Array:
        return columns - nuisance @ (nuisance.T @ columns)

    parts = np.empty((3, count), complex)

    @lru_cache(maxsize=1)  # the optimiser asks for the misfit and the slopes at the same point
    def shape(key: bytes) -> tuple[Array, Array, Array]:
        """The amplitude and one breath's form at each sample, and the misfit. Leaves the harmonics in `parts`."""
        p = np.frombuffer(key)
        np.exp(1j * (hats @ p[:knots]), out=parts[0])
        np.multiply(parts[0], parts[0], out=parts[1])
        np.multiply(parts[1], parts[0], out=parts[2])
        amplitude, form = hats @ p[knots:-4], (np.array([1, p[-4] - 1j * p[-2], p[-3] - 1j * p[-1]]) @ parts).real
        return amplitude, form, np.concatenate([flattened(amplitude * form) - y, costs @ p])

    def misfit(p: Array) -> Array:
        return shape(p.tobytes())[2].copy()

    slopes = np.concatenate([np.empty((count, costs.shape[1])), costs])

    def jacobian(p: Array) -> Array:
        amplitude, form, _ = shape(p.tobytes())
        turning = (np.array([1j, 2j * p[-4] + 2 * p[-2], 3j * p[-3] + 3 * p[-1]]) @ parts).real
        overtones = (parts[1:] * amplitude).T
        raw = [hats * (amplitude * turning)[:, None], hats * form[:, None], overtones.real, overtones.imag]
        slopes[:count] = flattened(np.concatenate(raw, axis=1))
        return slopes

    match = np.exp(-1j * (hats @ start_phase)) @ y
    start = np.concatenate([start_phase + np.angle(match), np.full(knots, 2 * abs(match) / count), np.zeros(4)])
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # running out of steps is no failure here
        best, _ = leastsq(misfit, start, Dfun=jacobian, ftol=1e-2, maxfev=12)
    amplitude, form, left = shape(best.tobytes())
    wave, left = amplitude * form * scale, left * scale
    return SineFit(knots_t, best[:knots], best[knots:-4] * scale, wave, -left[:count], float(left @ left))


@lru_cache(maxsize=16)
def _costs(knots: int) -> Array:
    costs = np.zeros((2 * knots + 1, 2 * knots + 4))
    costs[: knots - 2, :knots] = np.diff(np.eye(knots), 2, axis=0)
    costs[knots - 2 : -4, knots:-4] = _SWELL_COST * np.diff(np.eye(knots), axis=0)
    costs[-4:, -4:] = np.diag(_OVERTONE_COSTS * 2)
    return costs
