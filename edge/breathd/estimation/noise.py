"""What is in a signal besides breath: drift and noise."""

import numpy as np

from breathd.model import Array

_REACH_DEVIATIONS = 7
"""A Gaussian weighs nothing this far from its middle."""


def drift_basis(t: Array, bends: int) -> Array:
    """Orthonormal columns that span a level, a slope, and slow waves up to `bends` half cycles."""
    share = (t - t[0]) / (t[-1] - t[0])
    return np.asarray(np.linalg.qr(np.cos(np.pi * np.outer(share, np.arange(bends + 1))))[0])


def without_drift(t: Array, values: Array, bends: int) -> Array:
    """What is left of the values once the waves of `drift_basis` are taken out."""
    drift, centred = drift_basis(t, bends), values - values.mean()
    return np.asarray(centred - drift @ (drift.T @ centred))


def extended(basis: Array, columns: Array) -> Array:
    """The orthonormal `basis`, extended by the directions in `columns` that it does not yet span."""
    columns = columns / (np.linalg.norm(columns, axis=0) + 1e-12)
    left, sizes, _ = np.linalg.svd(columns - basis @ (basis.T @ columns), full_matrices=False)
    return np.column_stack([basis, left[:, sizes > 0.05]])


def smoothed(t: Array, y: Array, deviation_s: float) -> Array:
    """A Gaussian average over time, which suits uneven samples."""
    index = np.arange(len(t))
    reach = (np.searchsorted(t, t + _REACH_DEVIATIONS * deviation_s) - index).max()
    around = index[:, None] + np.arange(-reach, reach + 1)
    near = around.clip(0, len(t) - 1)
    weights = (near == around) * np.exp(-0.5 * ((t[near] - t[:, None]) / deviation_s) ** 2)
    return np.asarray((weights * y[near]).sum(1) / weights.sum(1))


def noise_of(y: Array) -> float:
    """The standard deviation of the white noise, from fourth differences, which suppress even fast breathing."""
    if len(y) < 8:
        return np.inf
    rough = np.sort(np.abs(np.diff(y, 4)))
    return float(rough[: len(rough) * 9 // 10].mean()) / 5.5
