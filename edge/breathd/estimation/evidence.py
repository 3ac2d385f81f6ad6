"""Fits one window, and measures how far the fit deserves belief."""

from dataclasses import dataclass, replace

import numpy as np

from breathd.estimation import rivals
from breathd.estimation.breaths import count_rises
from breathd.estimation.movement import Movement, moves_in_step
from breathd.estimation.profiles import Profile
from breathd.estimation.sine import SineFit, fit_sine, strongest_chirp
from breathd.estimation.trace import Stretch
from breathd.model import Array

SEGMENTS_A_WINDOW = 6
LONGEST_SPAN_WINDOWS = 1.5
_DRIFT_BELOW_RATE = 0.3
"""Waves slower than this share of the rate are drift."""
_SLOW_CYCLES = 2.5
"""With fewer breaths than this in the window, the fit reaches further back."""
_STIFF, _SUPPLE = 2.0, 0.7
_MISCOUNT_TO_RESTART = 0.35
_TINY = 1e-30


@dataclass(frozen=True)
class Evidence:
    rate_bpm: float
    swing: float
    misfit: float
    """What the fit leaves beyond white noise, as a share of the amplitude."""
    miscount: float
    """The largest difference, in breaths, between the fitted cycles and the counted ones."""
    last_rise_t: float
    overdue: bool
    """The next breath is so late that they may have stopped."""
    unevenness: float
    """The deviation of the rate within the window, as a share of the rate."""
    weakest: float
    """The smallest amplitude as a share of the largest."""
    steps: int
    moves_in_step: bool
    """The head moves under the spot in this very rhythm, which may be all that the rhythm is."""
    movement: Movement | None
    lead_over_steps: float
    lead_over_noise: float
    curve: tuple[Array, Array]


def examine(recent: Stretch, profile: Profile) -> Evidence:
    window_s = profile.window_s
    measured, movement = recent.value, Movement.of(recent)
    if movement:
        recent = replace(recent, value=measured - movement.columns @ movement.weights)
    even_t = np.arange(0.5 - round(window_s / profile.bin_s), 0) * profile.bin_s
    cycles, chirp = strongest_chirp(np.interp(even_t, recent.t, recent.value))

    # The fit starts before the window, which pins the phase at the window's edge.
    segment_s = window_s / SEGMENTS_A_WINDOW
    span = recent.last(window_s + segment_s if cycles > _SLOW_CYCLES else window_s * LONGEST_SPAN_WINDOWS)
    t, y = span.t, span.value - span.value.mean()
    knots_t = np.linspace(t[0], 0, max(3, round(-t[0] / segment_s)) + 1)
    place = knots_t / window_s + 0.5
    inside = np.clip(place, -0.5, 0.5)
    start_phase = 2 * np.pi * cycles * (place + chirp * inside * (place - inside / 2))
    drift = rivals.drift_basis(t, max(1, int(_DRIFT_BELOW_RATE * 2 * cycles * -t[0] / window_s)))
    if movement:
        drift = rivals.extended(drift, movement.columns[-len(t) :])
    fit = fit_sine(t, y, drift, knots_t, start_phase, _STIFF)

    stepped, _ = rivals.with_steps(
        drift, fit.residual, 2, least_share=0.25, least_gain=float(fit.wave @ fit.wave) / 100
    )
    if steps := stepped.shape[1] - drift.shape[1]:
        fit = fit_sine(t, y, stepped, knots_t, fit.knots_phase, _STIFF)
    rises_t, sizes = _rises(t, y, fit, profile)
    # A sudden change of rate is no chirp, so start again from the count: unless a gap may have hidden a breath from it.
    countable = len(rises_t) > 1 and np.diff(t).max() < max(window_s / 12, 0.6 * window_s / cycles)
    if countable and _miscount(fit, rises_t, window_s) > _MISCOUNT_TO_RESTART:
        counted = fit_sine(t, y, drift, knots_t, _counted_phase(rises_t, knots_t), _SUPPLE)
        if counted.cost < 1.2 * fit.cost:
            fit, steps = counted, 0

    first_t = max(-window_s, t[0])
    begin, end = fit.cycles(np.array([first_t, 0]))
    in_window = knots_t > -window_s - segment_s / 2
    amplitude, advance = fit.knots_amplitude[in_window], np.diff(fit.knots_phase[in_window])
    left = fit.residual[t >= -window_s]
    beyond_noise = max(0.0, float(left @ left) / len(left) - rivals.noise_of(fit.residual) ** 2)
    return Evidence(
        rate_bpm=float(60 * (end - begin) / -first_t),
        swing=max(sizes[-2:], default=0.0),
        misfit=float(np.sqrt(beyond_noise) / (np.abs(amplitude).mean() + _TINY)),
        miscount=_miscount(fit, rises_t, window_s),
        last_rise_t=float(rises_t[-1]) if sizes else -np.inf,
        overdue=_overdue(fit, rises_t, window_s),
        unevenness=float(advance.std() / (abs(advance.mean()) + _TINY)),
        weakest=float(amplitude.min() / (np.abs(amplitude).max() + _TINY)),
        steps=steps,
        moves_in_step=moves_in_step(span, fit.cycles(t), 2 * float(amplitude.mean())),
        movement=movement,
        lead_over_steps=rivals.lead_over_steps(t, y, fit.residual),
        lead_over_noise=rivals.lead_over_noise(y, fit.wave),
        curve=(t, measured[-len(t) :] - fit.residual),
    )


def _rises(t: Array, y: Array, fit: SineFit, profile: Profile) -> tuple[Array, list[float]]:
    """Counted breaths, after as much smoothing as the noise calls for."""
    even_t = np.arange(t[0], t[-1] + profile.bin_s / 2, profile.bin_s)
    even, noise = np.interp(even_t, t, y), rivals.noise_of(fit.residual)
    amplitude = np.abs(np.interp(even_t, fit.knots_t, fit.knots_amplitude)) + _TINY
    cycles = max((fit.knots_phase[-1] - fit.knots_phase[0]) / (2 * np.pi), 1)
    width = min((9 * noise / amplitude.mean()) ** 2 / 3.5, len(even) / cycles / 10)
    if width > 0.3:
        reach = int(2.5 * width) + 1
        kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / width) ** 2)
        kernel /= kernel.sum()
        even = np.convolve(np.concatenate([even[reach:0:-1], even, even[-2 : -reach - 2 : -1]]), kernel, "valid")
        noise *= float(np.sqrt(kernel @ kernel))
    # In a pause the fitted amplitude sinks to the noise. These floors keep ripples there from being counted.
    spread = float(np.ptp(even))
    floor = max(3.5 * noise, min(6 * noise, 0.22 * spread), 0.3 * amplitude.max(), 0.08 * spread)
    return count_rises(even_t, even, np.maximum(1.05 * amplitude, floor))


def _miscount(fit: SineFit, rises_t: Array, window_s: float) -> float:
    first = max(0, int(np.searchsorted(rises_t, -window_s)) - 1)
    gaps = np.diff(fit.cycles(np.concatenate([[-window_s], rises_t[first:], [0]])))
    if len(gaps) < 3:
        return 1.0
    return float(max(np.abs(gaps[1:-1] - 1).max(), gaps[0] - 1, gaps[-1] - 1))


def _overdue(fit: SineFit, rises_t: Array, window_s: float) -> bool:
    if not len(rises_t):
        return True
    last, now = fit.cycles(np.array([rises_t[-1], 0]))
    longest_s = np.diff(rises_t[-4:]).max() if len(rises_t) > 1 else window_s
    return bool(now - last > 1.6 or -rises_t[-1] > max(2 * longest_s, 0.45 * window_s))


def _counted_phase(rises_t: Array, knots_t: Array) -> Array:
    count = np.interp(knots_t, rises_t, np.arange(len(rises_t)))
    count += np.minimum(knots_t - rises_t[0], 0) / max(rises_t[1] - rises_t[0], rises_t[0] - knots_t[0])
    count += np.maximum(knots_t - rises_t[-1], 0) / max(rises_t[-1] - rises_t[-2], knots_t[-1] - rises_t[-1])
    return np.asarray(2 * np.pi * count)
