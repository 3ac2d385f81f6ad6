"""Windows that show a nose, and windows from the rest of the same faces or from a covered nose."""

import csv
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathd.model import PUPIL_DISTANCE_MM, Array, Image
from breathd.offline.video import open_video
from breathd.sim import face
from breathd.sim.room import mottle
from breathd.vision.haar import NOSE_TARGET_HEIGHT, NOSE_WIDTH_PUPILS
from training.accessories import covered, dressed, with_cannula
from training.boosting import HEIGHT, WIDTH

_SIDE_PX = 64
_PX_PER_MM = WIDTH / NOSE_WIDTH_PUPILS / PUPIL_DISTANCE_MM
_CORNER_PX = (23, 22)  # of the window that holds the nose
_NEAR_MISS_PX, _DRAWN_NEAR_MISS_PX = 3.5, 2.0
"""Windows closer than this to the right one count neither way. A drawn face's target is known exactly."""
_OTHERS_A_VIEW, _VIEWS_A_FACE = 150, 3
_HEADS = 200  # drawing a head is slow, so the faces share these
_HELD_OUT_EVERY = 5  # the first portrait and every fifth after it are left for measuring
_COVERED_SHARE = 0.08


@dataclass(frozen=True)
class _Head:
    """A drawn head in a random light, seen from the front."""

    looks: face.Looks
    grey: Image
    cover: Image
    height: Array
    lighting: Array
    """What a photograph is multiplied by to be lit likewise."""


def examples(
    composites: Path, portraits: Path | None, clips: list[Path], faces: int, rng: np.random.Generator
) -> tuple[Image, Image]:
    averaged = _frontal_photos(composites)
    real = [p for i, p in enumerate(_frontal_photos(portraits)) if i % _HELD_OUT_EVERY] if portraits else averaged
    filmed = [sprite for clip in clips for sprite in _filmed(clip)]
    heads = [_head(rng) for _ in range(min(faces, _HEADS))]
    noses, others = [], []
    for index in range(faces):
        head, hidden, near_px = heads[rng.integers(len(heads))], False, _NEAR_MISS_PX
        if filmed and index % 13 == 0:
            sprite = filmed[rng.integers(len(filmed))]
        else:
            photos = averaged if index % 10 == 0 else real if index % 2 else None
            hidden, near_px = rng.random() < _COVERED_SHARE, _NEAR_MISS_PX if photos else _DRAWN_NEAR_MISS_PX
            sprite = _posed(head, photos[rng.integers(len(photos))] if photos else None, hidden, rng)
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


def _frontal_photos(folder: Path) -> list[Image]:
    """Each photograph, upright on the drawn faces' grid. Labels give the pupils, or their distance and roll."""
    photos = []
    with (folder / "labels.csv").open() as file:
        for row in csv.DictReader(file):
            picture = cv2.imread(str(folder / row["file"]), cv2.IMREAD_GRAYSCALE)
            assert picture is not None, f"cannot read {row['file']}"
            apart_px = float(row.get("pupil_distance_px") or float(row["right_pupil_x"]) - float(row["left_pupil_x"]))
            target = (float(row["target_x"]), float(row["target_y"]))
            matrix = cv2.getRotationMatrix2D(target, float(row.get("roll_deg", 0)), PUPIL_DISTANCE_MM / apart_px)
            matrix[:, 2] += np.subtract(face.ORIGIN_PX, target)
            photos.append(cv2.warpAffine(picture, matrix, face.X_MM.shape[::-1], borderMode=cv2.BORDER_REPLICATE))
    return photos


def _filmed(clip: Path) -> list[face.Sprite]:
    """Each labelled frame and its mirror image. The labels lie beside it: frame, target x and y, pupil distance."""
    labels = {int(row[0]): row[1:] for row in np.loadtxt(clip.with_suffix(".csv"), delimiter=",", skiprows=1)}
    sprites = []
    with open_video(clip) as video:
        for index, frame in enumerate(video.grey_frames()):
            if index in labels:
                x, y, pupil_distance_px = labels[index]
                grey = cv2.getRectSubPix(frame.image, (129, 129), (x, y))
                cover, scale = np.ones(grey.shape, np.float32), pupil_distance_px / PUPIL_DISTANCE_MM
                sprites += [face.Sprite(side, cover, (64, 64), scale) for side in (grey, cv2.flip(grey, 1))]
    return sprites


def _head(rng: np.random.Generator) -> _Head:
    looks, light = face.Looks.random(rng), (rng.uniform(-1.2, 1.2), rng.uniform(-1.6, 0.3))
    lit, flat = (face.draw_head(looks, light=light, ambient=ambient) for ambient in (rng.uniform(0.2, 0.7), 1))
    return _Head(looks, lit.grey, lit.cover, face.height_field(looks), (lit.grey + 5.0) / (flat.grey + 5.0))


def _posed(head: _Head, photo: Image | None, hidden: bool, rng: np.random.Generator) -> face.Sprite:
    """A drawn face, or a photograph laid over one, in a random pose. A photograph has some pose and light already."""
    if photo is None:
        grey, cover, turn = dressed(head.grey, head.looks, rng), head.cover, 1.0
    else:
        grey = photo[:, :: rng.choice([-1, 1])] * head.lighting ** rng.random()
        grey, cover, turn = with_cannula(grey, rng) if rng.random() < 0.08 else grey, np.ones_like(grey), rng.random()
    grey = covered(grey, rng) if hidden else grey
    return face.turned(grey, cover, head.height, turn * rng.uniform(-32, 32), turn * rng.uniform(-25, 20))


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
