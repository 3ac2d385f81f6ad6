"""Faces to learn from, in any pose and light: drawn ones, photographs, and frames of video."""

import csv
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from breathd.model import PUPIL_DISTANCE_MM, Array, Image
from breathd.offline.video import open_video
from breathd.sim import face
from training.accessories import covered, dressed, with_cannula

_HELD_OUT_EVERY = 5


@dataclass(frozen=True)
class Head:
    """A drawn head in a random light, seen from the front."""

    looks: face.Looks
    grey: Image
    cover: Image
    height: Array
    lighting: Array
    """What a photograph is multiplied by to be lit likewise."""


def frontal_photos(folder: Path) -> list[Image]:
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


def filmed(clip: Path) -> list[face.Sprite]:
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


def random_head(rng: np.random.Generator) -> Head:
    looks, light = face.Looks.random(rng), (rng.uniform(-1.2, 1.2), rng.uniform(-1.6, 0.3))
    lit, flat = (face.draw_head(looks, light=light, ambient=ambient) for ambient in (rng.uniform(0.2, 0.7), 1))
    return Head(looks, lit.grey, lit.cover, face.height_field(looks), (lit.grey + 5.0) / (flat.grey + 5.0))


def posed(head: Head, photo: Image | None, hidden: bool, rng: np.random.Generator, yaw_deg: float = 32) -> face.Sprite:
    """A drawn face, or a photograph laid over one, in a random pose. A photograph has some pose and light already."""
    if photo is None:
        grey, cover, turn = dressed(head.grey, head.looks, rng), head.cover, 1.0
    else:
        grey = photo[:, :: rng.choice([-1, 1])] * head.lighting ** rng.random()
        grey, cover, turn = with_cannula(grey, rng) if rng.random() < 0.08 else grey, np.ones_like(grey), rng.random()
    grey = covered(grey, rng) if hidden else grey
    return face.turned(grey, cover, head.height, turn * rng.uniform(-yaw_deg, yaw_deg), turn * rng.uniform(-25, 20))


def training_portraits(folder: Path) -> list[Image]:
    """The first portrait, and every fifth after it, are left for measuring."""
    return [photo for index, photo in enumerate(frontal_photos(folder)) if index % _HELD_OUT_EVERY]
