"""A model of what an aimed thermometer reads, with a breath and without one, at 6 samples a second."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from benchmarks.scoring.agreement import Recording
from breathd.model import Array

RATE_HZ, SKIN_C, ROOM_C = 6, 33, 22.5


def through_spot(rng: Generator, recording: Recording) -> Recording:
    """With half the swing, noise, drift, steps from re-aiming, misses of the face, and an uneven clock."""
    count = len(recording.time_s)
    seen = SKIN_C + 0.5 * (recording.celsius - SKIN_C) + rng.normal(0, 0.025, count)
    seen = seen + 0.02 * _pink_noise(rng, count) + _aim_steps(rng, count)
    for start in np.flatnonzero(rng.random(count) < 1 / 360):
        seen[start : start + rng.integers(2, 10)] = ROOM_C
    kept = rng.random(count) > 0.02
    time_s = recording.time_s + rng.uniform(-0.03, 0.03, count)
    return replace(recording, time_s=time_s[kept], celsius=seen[kept])


def without_breath(rng: Generator, count: int) -> list[Array]:
    """Eight ways for skin to vary: not at all, noise of three kinds, drift, re-aiming, coarse steps, and cooling."""
    white = rng.normal(0, 0.025, count)
    return [
        np.zeros(count),
        white,
        4 * white,
        white + 0.05 * _pink_noise(rng, count),
        white + np.cumsum(rng.normal(0, 0.005, count)),
        white + 0.02 * _pink_noise(rng, count) + _aim_steps(rng, count),
        np.round(white + np.linspace(0, 0.5, count), 1),
        white + 2 * (np.exp(-np.arange(count) / 360) - 1),
    ]


def smoothed_noise(rng: Generator, lag_s: float, count: int) -> Array:
    """What a sensor's own first-order filter makes of its noise, with a standard deviation of 1."""
    response = np.exp(-np.arange(200) / (RATE_HZ * lag_s))
    noise = np.convolve(rng.normal(size=count + len(response)), response, "valid")[:count]
    return noise / noise.std()


def on_skin(variation_c: Array) -> Recording:
    return Recording.unmarked(np.arange(len(variation_c)) / RATE_HZ, SKIN_C + variation_c)


def _pink_noise(rng: Generator, count: int) -> Array:
    spectrum = np.fft.rfft(rng.normal(size=count)) / np.sqrt(np.arange(1, count // 2 + 2))
    noise = np.fft.irfft(spectrum, count)
    return (noise - noise.mean()) / noise.std()


def _aim_steps(rng: Generator, count: int) -> Array:
    """A new level about every 30 s, as when the spot lands on slightly different skin."""
    return rng.normal(0, 0.12, count)[np.cumsum(rng.random(count) < 1 / 180)]
