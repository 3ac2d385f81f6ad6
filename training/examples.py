"""Windows that show a nose, and windows from the rest of the same faces."""

import csv
from pathlib import Path

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathd.model import PUPIL_DISTANCE_MM, Image
from breathd.offline.video import open_video
from breathd.sim import face
from breathd.sim.room import mottle
from breathd.vision.haar import NOSE_TARGET_HEIGHT, NOSE_WIDTH_PUPILS
from training.boosting import HEIGHT, WIDTH

_SIDE_PX = 64
_PX_PER_MM = WIDTH / NOSE_WIDTH_PUPILS / PUPIL_DISTANCE_MM
_CORNER_PX = (23, 22)  # of the window that holds the nose
_NEAR_MISS_PX = 3.5  # windows closer than this to the right one count neither way
_OTHERS_A_FACE = 400


def examples(composites: Path, clips: list[Path], faces: int, rng: np.random.Generator) -> tuple[Image, Image]:
    photos = _frontal_photos(composites)
    filmed = [sprite for clip in clips for sprite in _filmed(clip)]
    noses, others = [], []
    for index in range(faces):
        if filmed and index % 7 == 0:
            sprite = filmed[rng.integers(len(filmed))]
        else:
            sprite = _posed(photos[rng.integers(len(photos))] if index % 2 else None, rng)
        views = [sliding_window_view(_photograph(sprite, rng), (HEIGHT, WIDTH)) for _ in range(2)]
        noses += [view[_CORNER_PX[1], _CORNER_PX[0]] for view in views]
        rows, columns = np.indices(views[0].shape[:2])
        distance = np.hypot(columns - _CORNER_PX[0], rows - _CORNER_PX[1])
        misses = np.flatnonzero((distance > _NEAR_MISS_PX) & (distance < 20))
        chosen = rng.choice(misses, _OTHERS_A_FACE, replace=False)
        others.append(views[0][rows.flat[chosen], columns.flat[chosen]])
    return np.array(noses), np.concatenate(others)


def _frontal_photos(folder: Path) -> list[Image]:
    """Each composite on the grid of the drawn faces."""
    photos = []
    with (folder / "labels.csv").open() as file:
        for row in csv.DictReader(file):
            picture = cv2.imread(str(folder / row["file"]), cv2.IMREAD_GRAYSCALE)
            assert picture is not None, f"cannot read {row['file']}"
            scale = PUPIL_DISTANCE_MM / (float(row["right_pupil_x"]) - float(row["left_pupil_x"]))
            shift = np.subtract(face.ORIGIN_PX, scale * np.array([float(row["target_x"]), float(row["target_y"])]))
            photos.append(cv2.warpAffine(picture, np.c_[scale * np.eye(2), shift], face.X_MM.shape[::-1]))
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


def _posed(photo: Image | None, rng: np.random.Generator) -> face.Sprite:
    """A drawn face, or a photograph laid over one, in a random pose and light."""
    looks, yaw_deg, pitch_deg = face.Looks.random(rng), rng.uniform(-32, 32), rng.uniform(-25, 20)
    light = (rng.uniform(-1.2, 1.2), rng.uniform(-1.6, 0.3))
    if photo is None:
        return face.draw_head(looks, yaw_deg, pitch_deg, light, rng.uniform(0.2, 0.7))
    lit, flat = (face.draw_head(looks, light=light, ambient=a).grey + 5.0 for a in (rng.uniform(0.3, 1), 1))
    relit = photo[:, :: rng.choice([-1, 1])] * lit / flat
    return face.turned(relit, np.ones_like(relit), face.height_field(looks), yaw_deg, pitch_deg)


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
