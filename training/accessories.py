"""What the simulator's faces lack: wrinkles, moustaches, glasses, a nasal cannula, and things that hide the nose.

Everything is drawn on a frontal face, on the grid of `breathd.sim.face`, in millimetres from the target.
"""

import cv2
import numpy as np

from breathd.model import Array, Image, Point
from breathd.sim import face
from breathd.sim.room import mottle


def dressed(grey: Image, looks: face.Looks, rng: np.random.Generator) -> Array:
    """A drawn face with any of wrinkles, a moustache, glasses and a cannula, or with none."""
    picture = grey.astype(np.float64)
    if rng.random() < 0.5:
        picture = _wrinkled(picture, looks, rng)
    if rng.random() < 0.2:
        shape = face.blob(0, rng.uniform(1, 4), rng.uniform(20, 32), rng.uniform(5, 8), 2)
        picture += (
            0.9 * shape * (rng.uniform(15, 200) * (1 + 0.15 * mottle(rng, (grey.shape[1], grey.shape[0]), 3)) - picture)
        )
    if rng.random() < 0.35:
        picture = _with_glasses(picture, rng)
    return with_cannula(picture, rng) if rng.random() < 0.15 else picture


def with_cannula(grey: Array, rng: np.random.Generator) -> Array:
    """A pale, translucent tube from ear to ear, with a prong in each nostril."""
    y, rise, width = rng.uniform(-5, 0), rng.uniform(15, 40), int(rng.integers(3, 6))
    tube = _strokes([[(x, y - rise * (x / 75) ** 2) for x in range(0, 76, 5)], [(8, y), (7, -10)]], width)
    shaded = grey * (1 - 0.3 * np.roll(tube, 2, axis=0))
    return np.asarray(shaded + rng.uniform(0.3, 0.8) * tube * (rng.uniform(140, 240) - shaded))


def covered(grey: Array, rng: np.random.Generator) -> Array:
    """The nose behind a mask or a hand: a patch of any tone, with pleats or the gaps between fingers."""
    patch = face.blob(0, rng.uniform(5, 20), rng.uniform(45, 75), rng.uniform(50, 60), 8)
    angle = rng.normal(0, 0.1) if rng.random() < 0.5 else rng.uniform(0, np.pi)
    across = (face.Y_MM * np.cos(angle) + face.X_MM * np.sin(angle)) / rng.uniform(12, 22) + rng.random()
    folds = 1 - rng.uniform(0, 0.4) * np.cos(np.pi * across) ** 8
    return np.asarray(grey + patch * (rng.uniform(30, 240) * folds - grey))


def _wrinkled(grey: Array, looks: face.Looks, rng: np.random.Generator) -> Array:
    """Folds from the nose to the jaw, bags under the eyes, and lines on the cheeks and the upper lip."""
    wing, corner, bag = looks.nose_width_mm + 2, looks.mouth_width_mm + rng.uniform(3, 9), rng.uniform(-40, -33)
    folds: list[list[Point]] = [[(wing, -18), (corner - 3, -3), (corner, 14), (corner, 38)]]
    folds += [[(16, -44), (30, bag), (47, -42)]]
    lines: list[list[Point]] = [[(x, 1), (1.15 * x, 9)] for x in rng.uniform(3, 20, 3)]
    lines += [[(x, -20), (x + 4, 0), (x, 22)] for x in rng.uniform(40, 58, 2)]
    return np.asarray(grey * (1 - rng.uniform(0.15, 0.5) * (_strokes(folds, 2) + 0.6 * _strokes(lines, 1))))


def _with_glasses(grey: Array, rng: np.random.Generator) -> Array:
    y, half_height = face.EYE_Y_MM + rng.uniform(0, 10), rng.uniform(13, 22)
    rim = [(33 + 24 * np.cos(a), y + half_height * np.sin(a)) for a in np.linspace(0, 2 * np.pi, 20)]
    frame = _strokes([rim, [(0, y - 6), (9, y - 4)], [(57, y - 4), (74, y - 7)]], int(rng.integers(1, 5)))
    shaded = grey * (1 - rng.uniform(0, 0.3) * np.roll(frame, rng.integers(2, 9), axis=0))
    return np.asarray(shaded + frame * (rng.uniform(10, 190) - shaded))


def _strokes(paths: list[list[Point]], width_mm: int) -> Array:
    """Soft lines, from 0 to 1, on both sides of the face."""
    ink = np.zeros(face.X_MM.shape, np.uint8)
    sides = [np.multiply(path, (side, 1)) + face.ORIGIN_PX for path in paths for side in (-1, 1)]
    cv2.polylines(ink, [side.round().astype(np.int32) for side in sides], False, (255,), width_mm)
    return np.asarray(cv2.GaussianBlur(ink, (0, 0), 1) / 255)
