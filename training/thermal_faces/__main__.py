"""Makes the thermal face network's weights, from drawings alone: python -m training.thermal_faces [STEPS]"""

import sys

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.random import Generator

from breathd.model import Image
from breathd.vision.thermal.network import LAYERS, PUPILS_PX, STRIDE_PX, WEIGHTS, WINDOW_PX, features
from training.convnet import Learner
from training.thermal_faces.drawings import MM, person, thing

VIEW_PX, SCENES, BATCH = 64, 5000, 96


def view(rng: Generator, scene: Image, points: Image, pupils_px: float, roll_deg: float) -> tuple[Image, Image]:
    """As a camera gives it, with the middle of the landmarks in the middle."""
    middle, scale = (points[:2].mean(0) + points[2]) / 2, pupils_px * MM / 63
    matrix = cv2.getRotationMatrix2D(tuple(middle), roll_deg, scale) * rng.uniform(0.93, 1.07, (2, 1))
    matrix[0] *= rng.choice([-1, 1])
    matrix[:, 2] = (VIEW_PX - 1) / 2 - matrix[:, :2] @ middle
    blurred = cv2.GaussianBlur(scene, (0, 0), rng.uniform(0.3, 0.75) / scale)
    heat: Image = cv2.warpAffine(blurred, matrix, (VIEW_PX,) * 2, borderMode=cv2.BORDER_REPLICATE)
    heat += rng.standard_normal(heat.shape, np.float32) * rng.uniform(0.03, 0.13) ** 2
    if rng.random() < 0.5:  # a palette bends and clips the levels
        heat = np.clip(heat, rng.uniform(0, 0.5), rng.uniform(1, 1.2)) ** rng.uniform(0.7, 2)
    marks = (points - middle) @ matrix[:, :2].T
    marks = marks if np.linalg.det(matrix[:, :2]) > 0 else marks[[1, 0, 2]]
    return (features(heat * 12) * 127).astype(np.int8), np.r_[4 * np.log(pupils_px / PUPILS_PX), marks.ravel()]


def drawn(rng: Generator) -> tuple[Image, Image]:
    faces, others = [], []
    for index in range(SCENES):
        scene, points = person(rng)
        faces += [view(rng, scene, points, PUPILS_PX * np.exp(rng.uniform(-0.3, 0.3)), rng.normal(0, 9)) for _ in "123"]
        size, roll = (rng.uniform(7, 14), rng.choice([90, 180, 270])) if index % 3 else (rng.uniform(19, 32), 0)
        others.append(view(rng, scene, points, size, roll + rng.normal(0, 9))[0])
        if index % 2:
            others.append(view(rng, thing(rng), points, rng.uniform(6, 16), rng.uniform(0, 360))[0])
    return np.array([face for face, _ in faces] + others), np.array([marks for _, marks in faces])


def train(steps: int) -> None:
    rng, third, reach = np.random.default_rng(0), BATCH // 3, (VIEW_PX - WINDOW_PX) // 2
    views, marks = drawn(rng)
    windows = sliding_window_view(views, (WINDOW_PX,) * 2, (1, 2)).transpose(0, 1, 2, 4, 5, 3)
    learner, hard = Learner(LAYERS, 2, rng), np.zeros((0, 3), int)
    for step in range(steps):
        near = np.c_[rng.integers(len(marks), size=3 * BATCH // 8), rng.integers(-3, 4, (3 * BATCH // 8, 2))]
        far = np.c_[rng.integers(len(views), size=BATCH), rng.integers(-reach, reach + 1, (BATCH, 2))]
        far[::2, 1:] //= 2
        far = far[(far[:, 0] >= len(marks)) | (np.abs(far[:, 1:]).max(1) > 4)]
        chosen = np.vstack([near, hard[rng.integers(len(hard), size=third // 2)] if len(hard) else hard, far])[:BATCH]
        which, x, y = chosen.T
        out = learner.forward(windows[which, y + reach, x + reach] * np.float32(1 / 127))
        error, count = np.zeros_like(out), len(near)
        error[:, 0] = (1 + np.tanh(out[:, 0] / 2)) / 2 - (np.arange(len(out)) < count)
        truth = marks[near[:, 0]].copy()
        truth[:, 1:] = (truth[:, 1:] - np.tile(near[:, 1:], 3)) / STRIDE_PX
        error[:count, 1:] = np.clip(3 * (out[:count, 1:] - truth), -0.6, 0.6) * (0.6, 0.6, 0.6, 0.6, 0.6, 1.3, 1.3)
        hard = np.vstack([hard, chosen[count + third // 2 :][error[count + third // 2 :, 0] > 0.15]])[-4000:]
        learner.learn(error, step, steps)
        if step % 1000 == 999 or step == steps - 1:
            print(step + 1, np.abs(error[:, 0]).mean(), np.abs(out[:count, 1:] - truth).mean(), flush=True)
            learner.save(WEIGHTS)


if __name__ == "__main__":
    cv2.setNumThreads(1)
    train(int(sys.argv[1]) if sys.argv[1:] else 9000)
