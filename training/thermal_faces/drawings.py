"""Random thermal heads and things that are none, from which the thermal face network learns."""

import cv2
import numpy as np
from numpy.random import Generator

from breathd.model import Image
from breathd.sim.face import _turn

MM, SIDE = 3.0, 160
X, Y = np.meshgrid(np.arange(-40, 40, dtype=np.float32) * 3, np.arange(-62, 38, dtype=np.float32) * 3)
WIDE_X, WIDE_Y = np.meshgrid(*[np.arange(-80, 80, dtype=np.float32) * 3] * 2)


def spot(x: float | Image, y: float | Image, width: float, height: float | Image, power: float = 1) -> Image:
    away = ((np.abs(X[:1]) - x) / width) ** 2 + ((Y[:, :1] - y) / height) ** 2
    return np.asarray(np.exp(-np.minimum(away**power, 30)))


def clouds(rng: Generator, cells: int | np.integer, shape: tuple[int, ...] = X.shape) -> Image:
    return cv2.resize(rng.standard_normal((cells, cells), np.float32), shape[::-1], interpolation=cv2.INTER_CUBIC)


def soft(values: Image) -> Image:
    return np.clip(values, 0, 1)


def room(rng: Generator) -> Image:
    """Levels are 0 for the room and 1 for skin."""
    heat = clouds(rng, rng.integers(2, 14), WIDE_X.shape) * rng.uniform(0, 0.35) ** 2
    for _ in range(rng.integers(0, 7) * (rng.random() < 0.5)):
        x, y, width, height = map(int, rng.integers((0, 0, 3, 3), (SIDE, SIDE, 50, 60)))
        cv2.rectangle(heat, (x, y), (x + width, y + height), rng.uniform(-0.2, 0.8), -1)
    return heat


def thing(rng: Generator) -> Image:
    heat, u = room(rng), rng.uniform
    power = rng.choice([2, 2, 3, 8])
    cover = soft((1 - np.abs(WIDE_X / u(35, 130)) ** power - np.abs((WIDE_Y + 30) / u(50, 150)) ** power) * u(3, 25))
    heat += cover * (1 + clouds(rng, rng.integers(4, 40), heat.shape) * u(0, 0.4) ** 2 - heat)
    for _ in range(rng.integers(0, 3)):
        heat += u(-0.4, 0.3) * np.exp(-(((WIDE_X - u(-40, 40)) ** 2 + (WIDE_Y - u(-70, 30)) ** 2) / u(8, 25) ** 2))
    return heat


def _face(rng: Generator, eye: float, tip: float, mouth: float) -> Image:
    u = rng.uniform
    cold, wing = u(0, 1) ** 1.5 * 0.5 if rng.random() < 0.8 else u(-0.07, 0.02), u(13, 20)
    heat = u(0.02, 0.13) * spot(u(12, 18), eye + u(-1, 3), u(6, 11), u(6, 12)) + u(0, 0.07) * spot(30, eye - 3, 20, 11)
    heat += u(-0.03, 0.09) * spot(u(0, 40), eye - 42, 45, 22) + u(0, 0.07) * spot(70, eye - 15, 15, 30)
    heat -= u(0.01, 0.2) * spot(u(28, 36), eye - u(13, 22) + 0.012 * (np.abs(X[:1]) - 33) ** 2, u(15, 23), u(3, 7), 1.5)
    heat -= u(0, 0.13) * spot(33, eye + u(-1, 3), u(9, 15), u(2, 5))
    heat -= u(-0.02, 0.2) * spot(u(36, 52), tip + u(-6, 16), u(15, 28), u(16, 32))
    heat -= cold * np.maximum(spot(0, tip - u(0, 5), wing * u(0.7, 1.1), u(10, 16), u(1, 2)), 0)
    heat -= (u(0.2, 0.7) * cold + u(0, 0.04)) * spot(0, tip - 22, u(6, 11), u(12, 22))
    heat -= u(-0.08, 0.25) * spot(wing * 0.55, tip + 7, u(4, 7), u(2.5, 5))
    heat += u(0, 0.07) * spot(wing + 5 + 0.4 * (Y[:, :1] - tip), tip + 8, 6, 22)
    heat += u(-0.05, 0.12) * spot(0, mouth, u(20, 32), u(5, 13)) - u(-0.03, 0.13) * spot(0, mouth + 36, 28, 17)
    heat -= u(-0.12, 0.3 if rng.random() < 0.4 else 0.05) * spot(0, mouth, u(15, 25), u(2, 7), 2)
    if rng.random() < 0.35:
        beard = spot(0, (tip + 9 + mouth) / 2 + 0.012 * X[:1] ** 2, u(24, 33), u(4, 8), 2) * u(0.4, 1)
        beard += spot(0, mouth + 38 - 0.011 * X[:1] ** 2, u(20, 90), u(14, 28), 2) * u(0, 1)
        heat -= beard * u(0.08, 0.4) * (1 + 0.3 * clouds(rng, 40))
    heat += clouds(rng, 7) * u(0, 0.035) + clouds(rng, 18) * u(0, 0.018)
    heat = 1 + heat * u(0.45, 1.3)
    if rng.random() < 0.33:
        lens = spot(u(31, 36), eye + u(0, 6), u(23, 29), u(12, 23), u(2.5, 6))
        frame = spot(0, eye - u(2, 10), u(20, 90), u(2, 4), 2) * u(0.3, 1)
        heat += np.maximum(lens, frame) * (u(0.1, 0.7) + 0.05 * clouds(rng, 9) - heat)
    return heat


def person(rng: Generator) -> tuple[Image, Image]:
    """A picture, and in it the inner eye corners and the nose tip."""
    u = rng.uniform
    eye, tip, mouth, half = u(-58, -48), -19.0, u(10, 19), u(64, 80)
    jaw = half * (1 - u(0.05, 0.3) * soft((Y + 10) / 80) ** 2)
    inside = 1 - (X / jaw) ** 2 - np.abs((Y + 48) / u(108, 122)) ** 2.4
    dome = np.sqrt(soft(inside))
    heat = _face(rng, eye, tip, mouth) - u(0, 0.25) * (1 - dome) ** 2
    hair_level, edge = u(0.2, 0.85), eye - u(22, 85) + X**4 / u(3e5, 1.5e6) + u(-0.3, 0.3) * X + 5 * clouds(rng, 8)
    heat += soft((edge - Y) / u(3, 25)) * (hair_level + 0.07 * clouds(rng, 22) - heat) * (rng.random() < 0.92)
    nose = u(17, 28)
    depth = 75 * dome + nose * spot(0, tip, 12, np.where(Y[:, :1] < tip, 26, 9)) - 9 * spot(30, eye, 19, 12)
    depth += 6 * spot(0, mouth, 25, 14) + 12 * spot(0, mouth + 35, 25, 16)
    yaw, pitch = np.clip(rng.normal(0, 24), -50, 50), np.clip(rng.normal(-3, 14), -35, 28)
    layers, pivot = np.dstack([heat, soft(inside * 14), depth / MM]).astype(np.float32), depth[62, 40] / MM
    layers = np.pad(layers, ((18, 42), (40, 40), (0, 0)), "edge")
    layers[18:118] = _turn(layers[18:118], 80, pivot - 8, yaw)
    layers[:, 25:135] = _turn(layers[:, 25:135].transpose(1, 0, 2), 80, pivot - 8, pitch).transpose(1, 0, 2)
    (sin_yaw, sin_pitch), (cos_yaw, cos_pitch) = (f(np.radians([yaw, pitch])) for f in (np.sin, np.cos))
    points = []
    for x, y, back in ((-16, eye, 0), (16, eye, 0), (0, tip, 0.3 * nose)):
        out = depth[round(y / MM) + 62, round(x / MM) + 40] - back - (pivot - 8) * MM
        points.append(np.array([x * cos_yaw + out * sin_yaw, y * cos_pitch + out * sin_pitch]) / MM + 80)

    scene, x, y = room(rng), WIDE_X + 62 * sin_yaw, WIDE_Y + 45 * sin_pitch
    parts: list[tuple[Image, Image | float]] = [(soft((u(42, 62) - np.abs(x)) / 4) * (y > -20), u(0.85, 1.08))]
    if rng.random() < 0.35:
        parts.insert(0, (soft((1 - (x / u(85, 115)) ** 2 - ((y + 10) / 165) ** 4) * 6), hair_level * u(0.5, 1)))
    shoulders = soft((y - u(55, 120) - 0.22 * np.abs(x) - u(10, 60) * np.exp(-((x / 45) ** 2))) / 4)
    parts.append((shoulders, u(0.15, 0.9) + u(0, 0.15) * clouds(rng, rng.integers(8, 30), scene.shape)))
    skull = soft((1 - (x / (half + u(-2, 12) + 12 * abs(sin_yaw))) ** 2 - ((y + 70) / u(85, 105)) ** 2) * 10)
    parts.append((soft((1 - (x / (half - 4)) ** 2 - ((y + 25) / 75) ** 2) * 10), u(0.8, 1)))
    parts.append((skull, hair_level + 0.06 * clouds(rng, 30, scene.shape)))
    ears = soft((1 - ((np.abs(x) - (half + 3) * cos_yaw) / 11) ** 2 - ((y + 35) / 27) ** 2) * 3)
    for cover, level in (*parts, (ears * (rng.random() < 0.6), u(0.5, 0.95)), (layers[..., 1], layers[..., 0])):
        scene += cover * (level - scene)
    return scene, np.array(points)
