"""Draws a head: a shaded height field with eyes, brows, nostrils and lips.

Lengths are millimetres, x to the picture's right and y down, from the target: the skin between nose and lip.
"""

from dataclasses import dataclass
from functools import lru_cache

import cv2
import numpy as np

from breathd.model import Array, Image, Point

X_MM, Y_MM = np.meshgrid(np.arange(-120.0, 120.0), np.arange(-180.0, 120.0))
ORIGIN_PX = (120.0, 180.0)
EYE_X_MM, EYE_Y_MM = 31.5, -52.0
_SKULL_ROOM_MM = 65


@dataclass(frozen=True)
class Looks:
    """What differs between people."""

    skin: float = 0.72
    hair: float = 0.12
    nose_width_mm: float = 17.0
    nose_height_mm: float = 22.0
    nostril_depth: float = 0.8
    face_width_mm: float = 72.0
    mouth_width_mm: float = 25.0
    smile_mm: float = 1.0
    beard: float = 0.0
    hairline_mm: float = -112.0
    """At -70 a fringe hides the brow."""

    @classmethod
    def random(cls, rng: np.random.Generator) -> "Looks":
        low, high = (0.25, 0.04, 14, 16, 0.35, 66, 21, -1), (0.85, 0.35, 22, 27, 0.95, 78, 31, 6)
        return cls(*[*rng.uniform(low, high), rng.uniform(0.1, 0.6) if rng.random() < 0.25 else 0.0])


@dataclass(frozen=True, eq=False)
class Sprite:
    """A picture to paste, with the point that it is placed by."""

    grey: Image
    cover: Image
    anchor_px: Point
    px_per_mm: float = 1.0


def blob(x_mm: float, y_mm: float, width_mm: float, height_mm: float, power: float = 1.0) -> Array:
    """A bump of height 1 on both sides of the face. A higher `power` gives it an edge."""
    distance = ((np.abs(X_MM[:1]) - x_mm) / width_mm) ** 2 + ((Y_MM[:, :1] - y_mm) / height_mm) ** 2
    return np.asarray(np.exp(-np.minimum(distance**power, 30)))


@lru_cache(maxsize=4)
def outline(looks: Looks) -> tuple[Array, Array, Array]:
    """The head's dome, and where there is skin and hair, each from 0 to 1."""
    half_width = looks.face_width_mm * (1 - 0.22 * np.clip((Y_MM + 10) / 80, 0, 1) ** 2)
    inside = 1 - (X_MM / half_width) ** 2 - np.abs((Y_MM + 42) / 110) ** 2.4
    head = np.maximum(np.clip(inside * 25, 0, 1), blob(looks.face_width_mm + 2, -32, 8, 24, 3))
    neck = np.clip((50 - np.abs(X_MM)) / 2, 0, 1) * (Y_MM > 0) * np.clip((112 - Y_MM + X_MM**2 / -90) / 2, 0, 1)
    scalp = np.clip((1 - (X_MM / (looks.face_width_mm + 7)) ** 2 - ((Y_MM + 75) / 90) ** 2) * 25, 0, 1)
    hair = scalp * np.clip((looks.hairline_mm + X_MM**4 / 420000 - Y_MM) / 5, 0, 1)
    return np.sqrt(np.clip(inside, 0, 1)), np.maximum(head, neck) * (1 - hair), hair


def draw_head(
    looks: Looks, yaw_deg: float = 0.0, pitch_deg: float = 0.0, light: Point = (-0.25, -0.45), ambient: float = 0.45
) -> Sprite:
    """The head turned to the picture's right and down, lit from the direction `light`."""
    dome, skin, hair = outline(looks)
    height = height_field(looks)
    slope_y, slope_x = np.gradient(cv2.GaussianBlur(height, (0, 0), 1.2))
    facing = (1 - slope_x * light[0] - slope_y * light[1]) / np.sqrt(1 + slope_x**2 + slope_y**2)
    hollow = np.clip(1 + 0.05 * (height - cv2.GaussianBlur(height, (0, 0), 6)), 0.55, 1.08)
    shade = (ambient + (1 - ambient) * np.clip(facing / np.hypot(1, np.hypot(*light)), 0, 1)) * hollow
    shade *= 1 - 0.4 * (dome == 0) * np.exp(-np.clip(Y_MM - 60, 0, None) / 40)
    grey = 255 * shade * (_albedo(looks, pitch_deg) * skin + looks.hair * hair) / np.maximum(skin + hair, 1e-6)
    return turned(grey, np.clip(skin + hair, 0, 1), height, yaw_deg, pitch_deg)


class MovingHead:
    """One head in any pose. Poses are rounded and kept, since drawing one takes far longer than a frame may."""

    def __init__(self, looks: Looks) -> None:
        self._looks = looks
        self._front = draw_head(looks)
        self._height = height_field(looks)
        self._posed = lru_cache(maxsize=100)(self._draw)

    def posed(self, yaw_deg: float, pitch_deg: float, mouth_open_mm: float) -> Sprite:
        return self._posed(2 * round(yaw_deg / 2), 2 * round(pitch_deg / 2), 4 * round(mouth_open_mm / 4))

    def _draw(self, yaw_deg: float, pitch_deg: float, open_mm: float) -> Sprite:
        grey, cover = self._front.grey, self._front.cover
        if open_mm:  # the jaw drops, and leaves a dark gap between the lips
            drop = (
                open_mm * np.clip((Y_MM - 15) / open_mm, 0, 1) * np.exp(-((X_MM / 45) ** 4) - ((Y_MM - 40) / 60) ** 4)
            )
            maps = (X_MM + ORIGIN_PX[0]).astype(np.float32), (Y_MM + ORIGIN_PX[1] - drop).astype(np.float32)
            grey, cover = (cv2.remap(layer, *maps, cv2.INTER_LINEAR) for layer in (grey, cover))
            grey = grey * (1 - 0.8 * blob(0, 15 + open_mm / 2, 21, 1 + open_mm / 2, 2))
        face = turned(grey, cover, self._height, yaw_deg, pitch_deg)
        return self._with_skull(face, yaw_deg) if yaw_deg else face

    def _with_skull(self, face: Sprite, yaw_deg: float) -> Sprite:
        """A height field has no back, so a turn would show none."""
        grey, cover = (np.pad(layer, ((0, 0), (_SKULL_ROOM_MM,) * 2)) for layer in (face.grey, face.cover))
        aside = np.sin(np.radians(yaw_deg))
        anchor_px = (ORIGIN_PX[0] + _SKULL_ROOM_MM, ORIGIN_PX[1])
        behind = np.zeros(grey.shape, np.uint8)
        for (x, y), size, tone in (
            ((-75 * aside, 35), (40, 75), 150 * self._looks.skin),
            ((-80 * aside, -78), (70, 84), 200 * self._looks.hair),
        ):
            cv2.ellipse(behind, (round(anchor_px[0] + x), round(anchor_px[1] + y)), size, 0, 0, 360, (1 + tone,), -1)
        grey = np.where(behind > 0, behind + cover * (grey - behind.astype(np.float32)), grey)
        return Sprite(grey.astype(np.uint8), np.maximum(cover, behind > 0), anchor_px)


def turned(grey: Image, cover: Image, height: Array, yaw_deg: float, pitch_deg: float) -> Sprite:
    """A frontal picture laid over a height field, and turned about the target."""
    layers = np.dstack([grey, cover, height]).astype(np.float32)
    depth_mm = float(height[int(ORIGIN_PX[1]), int(ORIGIN_PX[0])])
    layers = _turn(layers, ORIGIN_PX[0], depth_mm, yaw_deg)
    layers = _turn(layers.transpose(1, 0, 2), ORIGIN_PX[1], depth_mm, pitch_deg).transpose(1, 0, 2)
    return Sprite(np.clip(layers[..., 0], 0, 255).astype(np.uint8), layers[..., 1].copy(), ORIGIN_PX)


def height_field(looks: Looks) -> Array:
    """How far each point stands out towards the camera."""
    along = np.clip((Y_MM + 58) / 40, 0, 1)
    ridge = along * np.exp(-((X_MM / (7 + 4 * along)) ** 2)) / (1 + np.exp(np.clip((Y_MM + 12) / 2.2, -30, 30)))
    nose = looks.nose_height_mm * ridge + 8 * blob(looks.nose_width_mm - 5, -15, 6, 7, 1.5)
    eyes = -10 * blob(30, -53, 19, 12) + 4 * blob(EYE_X_MM, EYE_Y_MM, 12, 7) + 3 * blob(28, -70, 24, 6)
    mouth = 4 * blob(0, 11, 22, 5) + 5 * blob(0, 21, 19, 5) - 3 * blob(0, 32, 18, 5) + 5 * blob(0, 50, 20, 13)
    return np.asarray(72 * outline(looks)[0] + nose + eyes + mouth + 4 * blob(42, -20, 20, 18))


def _albedo(looks: Looks, pitch_deg: float) -> Array:
    albedo = looks.skin * (1 - 0.22 * blob(29, -54, 19, 11))
    albedo *= 1 - looks.beard * np.maximum(blob(0, 3, 27, 6, 2), blob(0, 55, 62, 30, 2))
    lip_line = Y_MM - 15 + looks.smile_mm * (X_MM / looks.mouth_width_mm) ** 2
    across = (X_MM / looks.mouth_width_mm) ** 2
    albedo *= 1 - 0.28 * np.exp(-((across + ((lip_line - 1) / 8.5) ** 2) ** 3))
    albedo *= 1 - 0.65 * np.exp(-(across**3) - (lip_line / 1.4) ** 2)
    nostril_height_mm = float(np.clip(2.8 - pitch_deg / 12, 1.2, 5))  # they open to view as the head tips back
    albedo *= 1 - looks.nostril_depth * blob(looks.nose_width_mm * 0.52, -11.5, 5, nostril_height_mm, 1.5)
    albedo *= 1 - 0.25 * blob(looks.nose_width_mm + 1, -14, 2, 7)
    for shape, level in (
        (0.85 * blob(33, -69, 19, 3.8, 2), looks.hair),
        (blob(EYE_X_MM, EYE_Y_MM - 1.2, 15, 6, 3), 0.1),
        (blob(EYE_X_MM, EYE_Y_MM + 0.5, 12.5, 4.2, 3), 0.7),
        (blob(EYE_X_MM, EYE_Y_MM, 6, 5.8, 4), 0.1),
    ):
        albedo += shape * (level - albedo)
    return albedo


def _turn(layers: Image, origin_px: float, depth_mm: float, angle_deg: float) -> Image:
    """Turns each row about the target, so that nearer parts hide those behind them."""
    if not angle_deg:
        return layers
    angle = np.radians(angle_deg)
    columns = np.arange(layers.shape[1], dtype=np.float64)
    moved = origin_px + (columns - origin_px) * np.cos(angle) + (layers[..., 2] - depth_mm) * np.sin(angle)
    moved = np.maximum.accumulate(moved, 1) if angle > 0 else np.minimum.accumulate(moved[:, ::-1], 1)[:, ::-1]
    source_x = np.array([np.interp(columns, row, columns) for row in moved], np.float32)
    source_y = np.indices(source_x.shape, np.float32)[0]
    return cv2.remap(np.ascontiguousarray(layers), source_x, source_y, cv2.INTER_LINEAR)


def paste(
    canvas: Image, sprite: Sprite, at_px: Point, px_per_mm: float, roll_deg: float = 0.0, tip: Array | None = None
) -> None:
    """Draws `sprite` into the grey `canvas`, with its anchor at `at_px`. The homography `tip` then moves it."""
    scale = px_per_mm / sprite.px_per_mm
    matrix = cv2.getRotationMatrix2D(sprite.anchor_px, -roll_deg, scale)
    matrix[:, 2] += np.subtract(at_px, sprite.anchor_px)
    if tip is not None:
        matrix = tip @ np.vstack([matrix, (0, 0, 1)])
    height, width = sprite.grey.shape
    corners = np.array([[0, 0, 1], [width, 0, 1], [0, height, 1], [width, height, 1]]) @ matrix.T
    corners = corners if tip is None else corners[:, :2] / corners[:, 2:]
    left, top = np.maximum(corners.min(0), 0).astype(int)
    right, bottom = np.minimum(corners.max(0) + 1, canvas.shape[::-1]).astype(int)
    if left >= right or top >= bottom:
        return
    matrix[:2] -= np.outer((left, top), (0, 0, 1) if tip is None else matrix[2])
    size, part = (int(right - left), int(bottom - top)), canvas[top:bottom, left:right]
    grey, cover, clear = _warped(sprite, scale, tuple(matrix.ravel().tolist()), size)
    part[:] = cv2.blendLinear(grey, part, cover, clear)


@lru_cache(maxsize=6)
def _warped(
    sprite: Sprite, scale: float, matrix: tuple[float, ...], size: tuple[int, int]
) -> tuple[Image, Image, Image]:
    """Its tones, its cover, and 1 less its cover. What keeps still is warped once."""
    rows = np.reshape(matrix, (-1, 3))
    warp = cv2.warpAffine if len(rows) == 2 else cv2.warpPerspective
    cover = warp(sprite.cover, rows, size)
    return warp(_softened(sprite, scale), rows, size, borderMode=cv2.BORDER_REPLICATE), cover, 1 - cover


@lru_cache(maxsize=32)
def _softened(sprite: Sprite, scale: float) -> Image:
    return sprite.grey if scale > 0.7 else cv2.GaussianBlur(sprite.grey, (0, 0), 0.4 / scale)
