"""Draws what surrounds the face: a cluttered room, shoulders in a creased shirt, and a print of both."""

import cv2
import numpy as np

from breathd.model import Array, Image
from breathd.sim.face import Sprite, paste


def mottle(rng: np.random.Generator, size: tuple[int, int], grain_px: float) -> Array:
    """Smooth noise with a deviation near 1."""
    coarse = rng.normal(size=(int(size[1] / grain_px) + 2, int(size[0] / grain_px) + 2))
    return np.asarray(cv2.resize(coarse, size, interpolation=cv2.INTER_CUBIC), np.float64)


def draw_room(rng: np.random.Generator, size: tuple[int, int], things: int = 60) -> Image:
    room = np.clip(150 + 14 * mottle(rng, size, size[0] / 8), 0, 255).astype(np.uint8)
    for _ in range(things):
        x, y = (int(rng.integers(side)) for side in size)
        width, height = map(int, rng.integers(2, size[0] // 14, 2))
        tone = (float(rng.integers(50, 230)),)
        if rng.random() < 0.7:
            cv2.rectangle(room, (x, y), (x + width, y + height), tone, int(rng.choice([-1, 3])))
        else:
            cv2.ellipse(room, (x, y), (width // 2, height // 2), 0, 0, 360, tone, -1)
    return cv2.GaussianBlur(room, (0, 0), 1.2)


def draw_torso(rng: np.random.Generator) -> Sprite:
    """Anchored at the target of the head that sits on it."""
    x_mm, y_mm = np.meshgrid(np.arange(-240.0, 240, 2), np.arange(70.0, 530, 2))
    cover = np.clip((y_mm - 82 - 0.22 * np.abs(x_mm) - (x_mm / 95) ** 6) / 3, 0, 1)
    size = (x_mm.shape[1], x_mm.shape[0])
    grey = 85 + 12 * mottle(rng, size, 22) + 9 * mottle(rng, size, 5)
    return Sprite(np.clip(grey, 0, 255).astype(np.uint8), cover.astype(np.float32), (120, -35), 0.5)


def draw_print(torso: Sprite) -> Sprite:
    """With a white border and a room of its own."""
    grey, cover = np.full((520, 300), 235, np.uint8), np.zeros((520, 300), np.float32)
    picture = draw_room(np.random.default_rng(4), (280, 310))
    paste(picture, torso, (140, 110), 0.5)
    grey[10:320, 10:290], cover[1:330, 1:-1] = picture, 1
    return Sprite(grey, cover, (150, 120), 0.5)
