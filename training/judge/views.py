"""Close-ups as the judge gets them: of a face that is roughly in place, and of anything else."""

import math
from collections.abc import Iterator

import cv2
import numpy as np
from numpy.random import Generator

from breathd.model import PUPIL_DISTANCE_MM, Array, Image
from breathd.sim import face
from breathd.sim.room import draw_room, mottle
from breathd.vision.judge import UNITS, VIEW, features
from breathd.vision.pose import Detector, Pose, Window

_FINER = 2
"""A view is drawn this many times too large, and then reduced."""
_SIDE_PX, _PUPILS_PX = _FINER * VIEW.side_px, _FINER * VIEW.pose.pupil_distance_px
_TARGET_PX = _FINER * np.add(VIEW.pose.px, 0.5) - 0.5
_OVAL = face.blob(0, -40, 88, 125, 6).astype(np.float32)
_SCENE_PX = 256


def scene(rng: Generator, photos: list[Image]) -> Image:
    """Something that is no face: a room, blotches, or a heap of shapes that are plain, shaded or cut from `photos`."""
    size, kind = (_SCENE_PX, _SCENE_PX), rng.random()
    if kind < 0.1:
        return draw_room(rng, (2 * _SCENE_PX,) * 2, int(rng.integers(100, 900)))[:_SCENE_PX, :_SCENE_PX]
    grains_px = np.exp(rng.uniform(math.log(3), math.log(40), rng.integers(1, 4)))
    blotches = sum(mottle(rng, size, grain_px) * grain_px**0.6 for grain_px in grains_px)
    picture = np.asarray(128 + rng.uniform(20, 70) * blotches / np.std(blotches))
    for _ in range(rng.integers(10, 200) if kind > 0.35 else 0):
        shape, (x, y) = np.zeros(size, np.uint8), rng.integers(_SCENE_PX, size=2).tolist()
        box = (x, y), tuple(np.exp(rng.uniform(1.2, 4.6) + rng.normal(0, 0.5, 2))), rng.choice([0, rng.uniform(0, 180)])
        if rng.random() < 0.5:
            cv2.ellipse(shape, box, (1,), int(rng.choice([-1, -1, 2])))
        else:
            cv2.fillConvexPoly(shape, cv2.boxPoints(box).astype(np.int32), (1,))
        rows, columns = np.nonzero(shape)
        if rng.random() < 0.3:  # from under the chin: collars, ties and flags
            cloth = photos[rng.integers(len(photos))][-50:]
            picture[rows, columns] = cloth[(rows - y + 25) % 50, columns % cloth.shape[1]]
        else:
            picture[rows, columns] = rng.uniform(0, 255) + rng.normal(0, 0.8, 2) @ (rows - y, columns - x)
    return np.asarray(np.clip(picture, 0, 255), np.uint8)


def cut_out(sprite: face.Sprite) -> face.Sprite:
    """A portrait without its studio's backdrop."""
    return face.Sprite(sprite.grey, sprite.cover * _OVAL, sprite.anchor_px)


def of_face(rng: Generator, sprite: face.Sprite, behind: Image) -> tuple[Image, Array]:
    """The view, and the judge's outputs for its pose."""
    place = np.clip(rng.normal(size=4) * rng.choice([0.35, 1]), -2.2, 2.2) * (0.8, 0.8, 0.8, 1)
    return _with_face(rng, sprite, behind, *(place * UNITS)), place


def of_misplaced_face(rng: Generator, sprite: face.Sprite, behind: Image) -> Image:
    """A face that lies on its side or its head, is far too large or too small, or is out at the edge."""
    (right, down, size, roll_deg), fault = rng.normal(size=4) * UNITS, rng.integers(5)
    if fault < 2:
        roll_deg, (right, down) = rng.uniform(65, 295), rng.normal((0, -0.4), 0.4)
    elif fault == 2:
        size, right, down = rng.uniform(0.85, 1.6), rng.normal(0, 1), rng.normal(0.5, 1.5)
    elif fault == 3:
        size = rng.uniform(-1.4, -0.85)
    else:
        angle, reach = rng.uniform(0, 2 * math.pi), rng.uniform(1.2, 2.5)
        right, down = reach * math.cos(angle), reach * math.sin(angle)
    return _with_face(rng, sprite, behind, right, down, size, roll_deg)


def of_scene(rng: Generator, picture: Image) -> Image:
    return _photographed(rng, _part(rng, picture))


def of_false_finds(rng: Generator, detector: Detector, picture: Image) -> Iterator[Image]:
    """Of all that the face cascade finds in a scene, any way up. These are what the judge must refuse."""
    window = Window(_SIDE_PX, Pose(tuple(_TARGET_PX), _PUPILS_PX))
    for turned in (np.ascontiguousarray(np.rot90(picture, quarters)) for quarters in range(4)):
        for found in detector.search(turned):
            yield from (_photographed(rng, window.cut(turned, found)) for _ in range(3))


def _part(rng: Generator, picture: Image) -> Image:
    centre = rng.uniform(0.15, 0.85, 2) * picture.shape[::-1]
    angle_deg = 90 * rng.integers(4) + rng.normal(0, 15)
    matrix = cv2.getRotationMatrix2D(centre.tolist(), angle_deg, math.exp(rng.uniform(-0.5, 0.8)))
    matrix = matrix + np.c_[np.zeros((2, 2)), _SIDE_PX / 2 - centre]
    return cv2.warpAffine(picture, matrix, (_SIDE_PX, _SIDE_PX), borderMode=cv2.BORDER_REFLECT)


def _with_face(
    rng: Generator, sprite: face.Sprite, behind: Image, right: float, down: float, size: float, roll_deg: float
) -> Image:
    canvas = cv2.convertScaleAbs(
        _part(rng, behind), alpha=(contrast := rng.random()), beta=rng.uniform(0, 255) * (1 - contrast)
    )
    x, y = _TARGET_PX + _PUPILS_PX * np.array([right, down])
    bend = np.eye(3)  # no two heads have the same proportions
    bend[:2, :2] += rng.normal(0, ((0.03, 0.02), (0.02, 0.06)))
    bend[:2, 2] = (x, y) - bend[:2, :2] @ (x, y)
    face.paste(canvas, sprite, (x, y), _PUPILS_PX * math.exp(size) / PUPIL_DISTANCE_MM, roll_deg, bend)
    if rng.random() < 0.25:  # a hand, a hat or the picture's edge
        angle, reach = rng.uniform(0, 2 * math.pi), _PUPILS_PX * rng.uniform(1.6, 2.3)
        centre = round(x + reach * math.cos(angle)), round(y - _PUPILS_PX / 2 + reach * math.sin(angle))
        cv2.circle(canvas, centre, round(1.2 * _PUPILS_PX), (int(rng.integers(256)),), -1)
    return _photographed(rng, canvas)


def _photographed(rng: Generator, canvas: Image) -> Image:
    """The judge's features as bytes, after any tone curve, uneven light, blur and grain."""
    size = (VIEW.side_px, VIEW.side_px)
    sharp = cv2.GaussianBlur(canvas, (0, 0), 0.4 + 2 * rng.random() ** 3)
    picture = (cv2.resize(sharp, size, interpolation=cv2.INTER_AREA) / 255) ** math.exp(rng.normal(0, 0.4))
    picture *= np.exp(rng.exponential(0.15) * mottle(rng, size, 20) + rng.exponential(0.03) * mottle(rng, size, 5))
    middle = picture[14:38, 12:35]
    picture = 135 + (picture - middle.mean()) * 45 / (middle.std() + 0.01) + rng.normal(0, rng.exponential(2.5), size)
    return np.asarray(features(np.clip(picture, 0, 255)) * 127, np.int8)
