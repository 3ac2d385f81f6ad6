"""The chest sense on made films in which something else moves: the body, the camera or a pet."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from benchmarks.scoring import footage
from benchmarks.scoring.agreement import Target
from benchmarks.scoring.films import Film, Still, stills
from benchmarks.scoring.footage import NO_BREATH
from benchmarks.scoring.movements import FPS, Moves, T, breathing, exercise, fidget, glances, rhythm
from breathd.model import Array

TARGETS = {
    "cycling": Target(85, 92, most_5_bpm_off=1),
    "arm-crank": Target(80, 90, most_5_bpm_off=1),
    "robot-head": Target(85, 95, most_5_bpm_off=1),
    "dark-shirt": Target(92, 97, most_5_bpm_off=0.5),
    "contested": Target(0, 90, most_5_bpm_off=1),
}
JITTER_S = 0.1


def films(rng: Generator) -> Iterator[Film]:
    seated = [still for still in stills() if "seated" in still.uses]
    for number, still in enumerate(seated):
        name, key_frame_s = still.path.stem, (0, 2)[number % 2]
        for kind in ("cycling", "arm-crank"):
            moves, marks_s = _with_breath(rng, exercise(rng, kind), "exercise", (3, 7))
            yield Film(kind, f"{kind}-{name}", still, "seated", moves, marks_s, key_frame_s)
        moves, marks_s = _with_breath(rng, glances(rng) | fidget(rng, 1), "icu", (1.5, 4))
        yield Film("robot-head", f"robot-head-{name}", still, "seated", moves, marks_s, key_frame_s)
    yield from _beside_a_stronger_rhythm(rng, seated)
    yield from _holding_the_breath(rng, seated)
    for still in (still for still in stills() if "laptop" in still.uses):
        moves, marks_s = _with_breath(rng, fidget(rng, 0.5), "icu", (1.5, 4))
        yield Film("dark-shirt", f"dark-shirt-{still.path.stem}", still, "laptop", moves, marks_s, 0, "dark-shirt")


def _with_breath(rng: Generator, moves: Moves, kind: str, swing_mm: tuple[float, float]) -> tuple[Moves, Array]:
    rise, marks_s = breathing(rng, kind)
    return moves | {"breath": rng.uniform(*swing_mm) * rise}, marks_s


def _beside_a_stronger_rhythm(rng: Generator, seated: list[Still]) -> Iterator[Film]:
    bobbing = exercise(rng, "cycling") | {"bob": rhythm(rng, 2, (50, 56), JITTER_S)}
    scenes = {"shallow-cycling": _with_breath(rng, bobbing, "exercise", (1.5, 2))}
    slow = rhythm(rng, 1, (6, 7), JITTER_S)
    scenes["slow-sway"] = _with_breath(rng, {"bob": 1.5 * slow, "sway": 4 * slow}, "icu", (1.2, 1.5))
    pet = fidget(rng, 0.2) | {"lap": rhythm(rng, 3, (30, 36), JITTER_S)}
    scenes["pet"] = _with_breath(rng, pet, "icu", (0.4, 0.6))
    for number, (name, (moves, marks_s)) in enumerate(scenes.items(), 1):
        yield Film("contested", name, seated[number % len(seated)], "seated", moves, marks_s, key_frame_s=0)


def _holding_the_breath(rng: Generator, seated: list[Still]) -> Iterator[Film]:
    scenes = {
        "cycling": exercise(rng, "cycling"),
        "arm-crank": exercise(rng, "arm-crank"),
        "glances": glances(rng),
        "idle-head": fidget(rng, 0.2) | {"tilt": rhythm(rng, 1.3, (16, 22), JITTER_S)},  # a tenth of a degree
        "pet": fidget(rng, 0.1) | {"lap": rhythm(rng, 3, (24, 32), JITTER_S)},
        "vibration": {"breath": 0.6 * np.sin(2 * np.pi * (FPS / 2 - 0.3) * T)},  # a seat shakes 7 times a second
    }
    for number, (name, moves) in enumerate(scenes.items(), 2):
        yield Film(NO_BREATH, f"held-{name}", seated[number % len(seated)], "seated", moves, key_frame_s=0)


if __name__ == "__main__":
    footage.main(__doc__, films, TARGETS)
