"""Explanations of a signal that need no breathing. A sine counts only if it beats them all."""

from functools import lru_cache

import numpy as np

from breathd.model import Array

RIVAL_STEPS = 4


def drift_basis(t: Array, bends: int) -> Array:
    """Orthonormal columns that span a level, a slope, and slow waves up to `bends` half cycles."""
    share = (t - t[0]) / (t[-1] - t[0])
    return np.asarray(np.linalg.qr(np.cos(np.pi * np.outer(share, np.arange(bends + 1))))[0])


def extended(basis: Array, columns: Array) -> Array:
    """The orthonormal basis with whatever is new in `columns`."""
    columns = columns / (np.linalg.norm(columns, axis=0) + 1e-12)
    left, sizes, _ = np.linalg.svd(columns - basis @ (basis.T @ columns), full_matrices=False)
    return np.column_stack([basis, left[:, sizes > 0.05]])


def with_steps(
    basis: Array, residual: Array, most: int, least_share: float = 1e-9, least_gain: float = 0.0
) -> tuple[Array, Array]:
    """The basis with up to `most` level steps that each explain enough of the residual, and what is left then."""
    before = np.arange(1.0, len(residual))
    room = before - (np.cumsum(basis, 0)[:-1] ** 2).sum(1)
    for _ in range(most):
        gain = np.cumsum(residual)[:-1] ** 2 / (room + 0.01)
        at = int(np.argmax(gain))
        if gain[at] <= max(least_gain, least_share * float(residual @ residual)):
            break
        step = -basis @ basis[: at + 1].sum(0)
        step[: at + 1] += 1
        step /= np.sqrt(step @ step)
        basis, residual = np.column_stack([basis, step]), residual - step * (step @ residual)
        room -= np.cumsum(step)[:-1] ** 2
    return basis, residual


def lead_over_steps(t: Array, y: Array, residual: Array) -> float:
    """The log of how much more is left by a slope with level steps than by the sine."""
    level, slope = np.ones(len(t)), t - t.mean()
    line = np.column_stack([level / np.sqrt(len(t)), slope / np.sqrt(slope @ slope)])
    _, left = with_steps(line, y - line @ (line.T @ y), RIVAL_STEPS)
    return float(np.log((left @ left + 1e-30) / (residual @ residual + 1e-30)))


def lead_over_noise(y: Array, wave: Array) -> float:
    """Twice the log-likelihood gained by the sine, when the noise may have any colour from white to a smooth wander."""
    cosines, weights = _noise_colours(len(y))
    without, with_sine = (weights @ (cosines @ np.column_stack([y, y - wave])) ** 2).min(0) + 1e-30
    return float(len(y) * np.log(without / with_sine))


@lru_cache(maxsize=24)
def _noise_colours(count: int) -> tuple[Array, Array]:
    """The cosine transform, and the inverse of each colour's spectrum with a log-determinant of 0."""
    index = np.arange(1, count)
    cosines = np.cos(np.pi * np.outer(index, np.arange(count) + 0.5) / count)
    squared = np.sin(np.pi * index / 2 / count) ** 2
    spectra = np.array(
        [np.ones(count - 1)]
        + [
            1 + (floor**2 / (squared + knee**2)) ** steepness
            for steepness in (0.5, 1, 2)
            for floor in (0.05, 0.1, 0.2, 0.4, 0.8, 2.5)
            for knee in (0, 0.1, 0.3)
        ]
    )
    return cosines, np.exp(np.log(spectra).mean(1))[:, None] / spectra


def noise_of(y: Array) -> float:
    """The deviation of the white noise. Fourth differences leave little of even fast breathing."""
    if len(y) < 8:
        return np.inf
    rough = np.sort(np.abs(np.diff(y, 4)))
    return float(rough[: len(rough) * 9 // 10].mean()) / 5.5
