"""Where a moving target will be in a moment, from where it has been."""

import math

import numpy as np

from breathd.model import Array

MEMORY_S = 1.8
NOISE_MM = 1.2
"""The measurement noise of one sighting, as a standard deviation."""
_DRIFT_WITHIN_MM, _SPEED_OVER_S = 4.5, 0.7
"""A path this close to a straight line is extrapolated linearly, from its speed over this long."""
_LONGEST_LEAD_S, _MOST_LEAD_SHARE = 0.32, 0.8
"""Limits on a forecast: the time ahead, and the distance ahead as a fraction of the target's recent range."""

_MOVES = np.array(
    [(3, 3.0, 0), (30, 3.0, 0), (60, 1.3, 0), (60, 0.7, 0), (40, 0.35, 0), (50, 1.2, 2.5)]
    + [(25, 1.5, turn) for turn in (4.5, 6.5, 8.5)]
)
"""Motion models, from sitting still to pedalling: amplitude (mm), correlation time (s), angular frequency (rad/s)."""
_AMPLITUDE_MM, _CORRELATION_S, _OMEGA_RAD_S = _MOVES.T[:, :, None, None]


def forecast(t: Array, place_mm: Array, at_t: float, dead_band_mm: float) -> Array:
    """The position at `at_t`, from three or more sightings, a row each. It leads by no more than the recent range.

    A sway that keeps within the dead band of its middle gives that middle, since chasing it would double the miss.
    """
    lowest_mm, highest_mm = place_mm.min(0), place_mm.max(0)
    line_mm = _line(t, place_mm, t)
    range_mm = math.dist(lowest_mm, highest_mm)
    drift_mm = math.dist(line_mm[0], line_mm[-1])
    if range_mm < 2 * dead_band_mm and drift_mm < range_mm / 2:
        return np.asarray((lowest_mm + highest_mm) / 2)
    at_t = min(at_t, t[-1] + _LONGEST_LEAD_S)
    if np.abs(line_mm - place_mm).max() < _DRIFT_WITHIN_MM:  # far cheaper, and as good for a drift
        first = min(len(t) - 3, int(t.searchsorted(t[-1] - _SPEED_OVER_S)))
        ahead_mm = _line(t[first:], place_mm[first:], np.array([at_t]))[0]
    else:
        ahead_mm = _regressed(t, place_mm, at_t)
    most_mm = _MOST_LEAD_SHARE * (highest_mm - lowest_mm)
    return within(ahead_mm, place_mm[-1] - most_mm, place_mm[-1] + most_mm)


def within(values: Array, lowest: Array, highest: Array) -> Array:
    """`np.clip`, at a third of its cost for two numbers."""
    return np.asarray(np.minimum(np.maximum(values, lowest), highest))


def _line(t: Array, place_mm: Array, at_t: Array) -> Array:
    middle_t = sum(t.tolist()) / len(t)
    since_s = t - middle_t
    return np.asarray((1 / len(t) + (at_t - middle_t)[:, None] * (since_s / (since_s @ since_s + 1e-9))) @ place_mm)


def _regressed(t: Array, place_mm: Array, at_t: float) -> Array:
    """Gaussian-process regression on each axis, with each motion model weighted by its likelihood."""
    apart_s = np.abs(np.append(t, at_t)[:, None] - t)
    # A Matérn 7/2 kernel, which is smooth up to the rate of change of acceleration.
    reach = np.sqrt(7) * apart_s / _CORRELATION_S
    alike = (
        _AMPLITUDE_MM**2
        * (1 + reach * (1 + reach * (0.4 + reach / 15)))
        * np.exp(-reach)
        * np.cos(_OMEGA_RAD_S * apart_s)
    )
    alike += 20**2  # the middle of the movement is not known either
    known, middle = alike[:, :-1] + NOISE_MM**2 * np.eye(len(t)), place_mm.mean(0)
    weights = np.linalg.solve(known, place_mm - middle)
    unlikely = (weights * (place_mm - middle)).sum(1) + np.linalg.slogdet(known)[1][:, None]
    share = np.exp((unlikely.min(0) - unlikely) / 2)
    return np.asarray(middle + (share * (alike[:, -1:] @ weights)[:, 0]).sum(0) / share.sum(0))
