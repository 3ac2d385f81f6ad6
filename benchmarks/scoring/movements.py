"""The movements of a made film, in millimetres at each of its frames."""

import numpy as np
from numpy.random import Generator

from benchmarks.scoring.agreement import WARM_UP_S, Recording, reference_bpm
from breathd.model import Array
from tests.support import DATA

FPS, SECONDS = 15, 60
T = np.arange(SECONDS * FPS) / FPS
Moves = dict[str, Array]
"""By the ways of moving that `films.shifts_px` knows."""


def breathing(rng: Generator, kind: str, pace: float = 1) -> tuple[Array, Array]:
    """A stretch of a real recording with no doubtful mark: the chest's rise, with a swing of 1, and the marks."""
    paths = sorted(DATA.glob(f"field/{kind}/*.csv"))
    while True:
        recording = Recording.read(paths[rng.integers(len(paths))])
        first_s, last_s = recording.time_s[[0, -1]]
        start_s = rng.uniform(first_s, max(first_s, last_s - pace * SECONDS))
        marks_s, doubts_s = ((times - start_s) / pace for times in (recording.breaths_s, recording.doubtful_s))
        quick_enough = (reference_bpm(marks_s, T[T >= WARM_UP_S]) >= 8 * pace).all()
        if quick_enough and not ((doubts_s > 0) & (doubts_s < SECONDS)).any():
            rise = -np.interp(start_s + pace * T, *recording.log)
            return (rise - rise.mean()) / np.ptp(np.percentile(rise, [5, 95])), marks_s


def wander(rng: Generator, deviation: float, corner_hz: float) -> Array:
    hz = np.fft.rfftfreq(len(T), 1 / FPS)
    path = np.fft.irfft(np.fft.rfft(rng.normal(size=len(T))) / (1 + (hz / corner_hz) ** 2), len(T))
    return deviation * (path - path.mean()) / path.std()


def fidget(rng: Generator, size: float) -> Moves:
    return {"sway": wander(rng, 1.5 * size, 0.1), "lean": wander(rng, size, 0.05), "nod": wander(rng, 0.8 * size, 0.3)}


def rhythm(rng: Generator, size_mm: float, per_min: tuple[float, float], jitter_s: float) -> Array:
    return size_mm * np.sin(2 * np.pi * rng.uniform(*per_min) / 60 * (T + wander(rng, jitter_s, 0.05)))


def exercise(rng: Generator, kind: str) -> Moves:
    """Neither the pace nor the effort is even, so no one frequency holds the movement."""
    rpm = rng.uniform(50, 75) if kind == "cycling" else rng.uniform(42, 60)
    angle = 2 * np.pi * np.cumsum(rpm / 60 * (1 + wander(rng, 0.035, 0.1))) / FPS
    effort = 1 + wander(rng, 0.15, 0.2)

    def swing(least_mm: float, most_mm: float, times_a_turn: int) -> Array:
        return rng.uniform(least_mm, most_mm) * effort * np.sin(times_a_turn * angle + rng.uniform(0, 2 * np.pi))

    if kind == "cycling":
        sway = swing(5, 12, 1)
        bob = swing(1, 3, 2) + swing(0.5, 1.5, 1)  # one leg is the stronger, so the body also bobs once a turn
        lean, twist = swing(1, 2, 2), swing(1, 3, 1)
    else:
        sway, bob = swing(2, 5, 1), swing(0.5, 1, 2)
        lean, twist = swing(2, 5, 1), swing(5, 10, 1)
    return {
        "sway": sway + wander(rng, 3, 0.1),
        "bob": bob,
        "lean": lean + wander(rng, 2, 0.05),
        "twist": twist,
        "nod": swing(0.5, 2, 2) + wander(rng, 1.5, 0.3),
    }


def glances(rng: Generator) -> Moves:
    """A social robot's head: a slow idle sway, and a glance of 2 to 5 degrees every few seconds."""
    moves = {}
    for way, most_mm in (("pan", 60), ("tilt", 30)):
        starts_s = np.cumsum(rng.uniform(3, 9, 20))
        steps_mm = np.diff(rng.uniform(-most_mm, most_mm, 21) / 2)
        done = np.clip((T[:, None] - starts_s) / 0.7, 0, 1)
        moves[way] = done**2 * (3 - 2 * done) @ steps_mm + 4 * np.sin(2 * np.pi * rng.uniform(0.15, 0.3) * T)
    return moves | {"rock": 0.05 * moves["tilt"]}  # the camera sits in front of the neck's axis
