"""Windows that show a nose, and windows from the rest of the same faces or from a covered nose."""

from pathlib import Path

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathd.model import PUPIL_DISTANCE_MM, Image
from breathd.sim import face
from breathd.sim.room import mottle
from breathd.vision.haar import NOSE_TARGET_HEIGHT, NOSE_WIDTH_PUPILS
from training.boosting import HEIGHT, WIDTH
from training.faces import filmed, frontal_photos, posed, random_head, training_portraits

_SIDE_PX = 64
_PX_PER_MM = WIDTH / NOSE_WIDTH_PUPILS / PUPIL_DISTANCE_MM
_CORNER_PX = (23, 22)  # of the window that holds the nose
_NEAR_MISS_PX, _DRAWN_NEAR_MISS_PX = 3.5, 2.0
"""Windows closer than this to the right one count neither way. A drawn face's target is known exactly."""
_OTHERS_A_VIEW, _VIEWS_A_FACE = 150, 3
_HEADS = 200  # drawing a head is slow, so the faces share these
_COVERED_SHARE = 0.08


def examples(
    composites: Path, portraits: Path | None, clips: list[Path], faces: int, rng: np.random.Generator
) -> tuple[Image, Image]:
    averaged = frontal_photos(composites)
    real = training_portraits(portraits) if portraits else averaged
    frames = [sprite for clip in clips for sprite in filmed(clip)]
    heads = [random_head(rng) for _ in range(min(faces, _HEADS))]
    noses, others = [], []
    for index in range(faces):
        head, hidden, near_px = heads[rng.integers(len(heads))], False, _NEAR_MISS_PX
        if frames and index % 13 == 0:
            sprite = frames[rng.integers(len(frames))]
        else:
            photos = averaged if index % 10 == 0 else real if index % 2 else None
            hidden, near_px = rng.random() < _COVERED_SHARE, _NEAR_MISS_PX if photos else _DRAWN_NEAR_MISS_PX
            sprite = posed(head, photos[rng.integers(len(photos))] if photos else None, hidden, rng)
        for _ in range(_VIEWS_A_FACE):
            view = sliding_window_view(_photograph(sprite, rng), (HEIGHT, WIDTH))
            rows, columns = np.indices(view.shape[:2])
            distance = np.hypot(columns - _CORNER_PX[0], rows - _CORNER_PX[1])
            misses = np.flatnonzero(distance < 10 if hidden else (distance > near_px) & (distance < 16))
            chosen = rng.choice(misses, _OTHERS_A_VIEW, replace=False)
            others.append(view[rows.flat[chosen], columns.flat[chosen]])
            if not hidden:
                noses.append(view[_CORNER_PX[1], _CORNER_PX[0]])
    return np.array(noses), np.concatenate(others)


def _photograph(sprite: face.Sprite, rng: np.random.Generator) -> Image:
    """The face as a modest camera shows it: misplaced, warped, mottled, blurred and noisy, in any tone curve."""
    canvas = np.full((_SIDE_PX, _SIDE_PX), rng.integers(256), np.uint8)
    x, y = np.add(_CORNER_PX, (WIDTH / 2 - 0.5, HEIGHT * NOSE_TARGET_HEIGHT - 0.5)) + rng.uniform(-0.6, 0.6, 2)
    face.paste(canvas, sprite, (x, y), _PX_PER_MM * rng.uniform(0.88, 1.12), rng.normal(0, 6))
    size = (_SIDE_PX, _SIDE_PX)
    rows, columns = (np.indices(size) + [0.45 * mottle(rng, size, 8) for _ in "yx"]).astype(np.float32)
    picture = (cv2.remap(canvas, columns, rows, cv2.INTER_LINEAR) / 255) ** rng.uniform(0.6, 1.6)
    picture *= 1 + rng.uniform(0, 0.06) * mottle(rng, size, 4) + rng.uniform(0, 0.1) * mottle(rng, size, 14)
    picture = np.asarray(cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.2, 1.4)))
    picture = picture * 200 / picture[16:48, 16:48].max() + rng.normal(0, rng.uniform(0, 5), picture.shape)
    return np.asarray(np.clip(picture, 0, 255), np.uint8)
