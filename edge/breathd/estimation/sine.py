"""Fits a sine by Levenberg-Marquardt, with the freedom that real breathing needs.

Phase and amplitude are piecewise linear between knots a few seconds apart, under a smoothness penalty. Second and
third harmonics, also penalised, make the breath asymmetric. Linear nuisance terms (drift, head movement) are
projected out, so they add no parameters.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from breathd.estimation.movement import Movement
from breathd.estimation.noise import drift_basis, extended
from breathd.estimation.trace import Stretch
from breathd.model import Array

_AMPLITUDE_PENALTY, _OVERTONE_COSTS = 3.0, (1.5, 2.0)
"""Penalty weights: on the change of amplitude between knots, and on the second and third harmonics."""
_SEGMENTS_A_WINDOW = 6
_DRIFT_BELOW_RATE = 0.3
"""Waves slower than this share of the rate are drift."""
_STIFFNESS = 2.0
"""The penalty weight on the phase's curvature, that is, on changes of rate."""
_MOST_STEPS, _LEAST_GAIN = 6, 0.02
"""The fit stops after this many iterations, or when the predicted gain is under this share of the cost."""


@dataclass(frozen=True)
class SineFit:
    t: Array
    residual: Array
    knots_t: Array
    knots_phase: Array
    swing: float
    """The peak-to-peak amplitude."""

    def rate_bpm(self, window_s: float) -> float:
        first_t = max(-window_s, self.t[0])
        begin, end = np.interp([first_t, 0], self.knots_t, self.knots_phase)
        return float(60 * (end - begin) / (2 * np.pi) / -first_t)

    def misfit(self, noise: float) -> float:
        """The RMS residual in excess of white noise, as a share of the amplitude."""
        return math.sqrt(max(0.0, float(self.residual @ self.residual) / len(self.t) - noise**2)) / (
            self.swing / 2 + 1e-30
        )


def fit_window(
    recent: Stretch, window_s: float, cycles: Callable[[Array], Array], movement: Movement | None
) -> SineFit:
    """Fits the last `window_s`, starting from the counted `cycles`. One earlier segment pins the edge's phase."""
    segment_s = window_s / _SEGMENTS_A_WINDOW
    span = recent.last(window_s + segment_s)
    knots_t = np.linspace(span.t[0], 0, max(3, round(-span.t[0] / segment_s)) + 1)
    start = cycles(knots_t)
    nuisance = drift_basis(span.t, max(1, int(_DRIFT_BELOW_RATE * 2 * (start[-1] - start[0]))))
    if movement:
        nuisance = extended(nuisance, movement.columns[-len(span.t) :])
    return fit_sine(span.t, span.value - span.value.mean(), nuisance, knots_t, 2 * np.pi * start, _STIFFNESS)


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

    def misfit(p: Array) -> tuple[Array, Callable[[], Array]]:
        first = np.exp(1j * (hats @ p[:knots]))
        second = first * first
        parts = np.array([first, second, second * first])
        shares = np.array([1, p[-4] - 1j * p[-2], p[-3] - 1j * p[-1]])
        amplitude, form = hats @ p[knots:-4], (shares @ parts).real

        def slopes() -> Array:
            turning = (shares * (1j, 2j, 3j) @ parts).real
            overtones = (parts[1:] * amplitude).T
            raw = [hats * (amplitude * turning)[:, None], hats * form[:, None], overtones.real, overtones.imag]
            return np.concatenate([flattened(np.concatenate(raw, axis=1)), costs])

        return np.concatenate([flattened(amplitude * form) - y, costs @ p]), slopes

    def flattened(columns: Array) -> Array:
        return columns - nuisance @ (nuisance.T @ columns)

    match = np.exp(-1j * (hats @ start_phase)) @ y
    start = np.concatenate([start_phase + np.angle(match), np.full(knots, 2 * abs(match) / count), np.zeros(4)])
    best, left = _levenberg_marquardt(misfit, start)
    swing = 2 * scale * sorted(np.abs(best[knots:-4]).tolist())[knots // 2]
    return SineFit(t, -scale * left[:count], knots_t, best[:knots], swing)


def _levenberg_marquardt(misfit: Callable[[Array], tuple[Array, Callable[[], Array]]], p: Array) -> tuple[Array, Array]:
    """The best parameters and their residuals. Importing SciPy's would cost the daemon a quarter of its memory."""
    (left, slopes), damping = misfit(p), 1e-3
    for _ in range(_MOST_STEPS):
        jacobian, cost = slopes(), left @ left
        curvature = jacobian.T @ jacobian
        curvature += np.diag(damping * curvature.diagonal() + 1e-9)
        gradient = jacobian.T @ left
        step = np.linalg.solve(curvature, gradient)
        if step @ gradient <= _LEAST_GAIN * cost:
            break
        tried = misfit(p - step)
        if tried[0] @ tried[0] < cost:
            p = p - step
            left, slopes = tried
            damping /= 3
        else:
            damping *= 30
    return p, left


@lru_cache(maxsize=16)
def _costs(knots: int) -> Array:
    costs = np.zeros((2 * knots + 1, 2 * knots + 4))
    costs[: knots - 2, :knots] = np.diff(np.eye(knots), 2, axis=0)
    costs[knots - 2 : -4, knots:-4] = _AMPLITUDE_PENALTY * np.diff(np.eye(knots), axis=0)
    costs[-4:, -4:] = np.diag(_OVERTONE_COSTS * 2)
    return costs
