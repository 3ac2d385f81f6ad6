"""Trains the network that judges a close-up of a face. The same seed and pictures give the same file."""

import argparse
from pathlib import Path

import cv2
import numpy as np

from breathd.model import Array, Image
from breathd.vision.haar import HaarDetector
from breathd.vision.judge import LAYERS, WEIGHTS
from training.convnet import Learner
from training.faces import filmed, frontal_photos, posed, random_head, training_portraits
from training.judge.views import cut_out, of_face, of_false_finds, of_misplaced_face, of_scene, scene

_HEADS, _SCENES, _SPRITES, _COVERED_SHARE = 200, 2500, 8000, 0.15
_MOST_YAW_DEG = 42
"""A head that is turned further is left to the profile cascade."""
_FACES_A_SPRITE, _MISPLACED_A_SPRITE, _SCENES_A_SPRITE = 14, 6, 14
_FACES_A_BATCH, _OTHERS_A_BATCH, _HARD_A_BATCH = 48, 56, 24


def lessons(
    composites: Path, portraits: Path, clips: list[Path], rng: np.random.Generator
) -> tuple[Image, Array, Image]:
    """Views of faces; for each, whether its nose is bare, and its pose; and views of anything else."""
    photos = training_portraits(portraits) + frontal_photos(composites)
    frames = [sprite for clip in clips for sprite in filmed(clip)]
    heads, scenes = [random_head(rng) for _ in range(_HEADS)], [scene(rng, photos) for _ in range(_SCENES)]
    detector, faces, bare = HaarDetector(), [], []
    others = [view for picture in scenes for view in of_false_finds(rng, detector, picture)]
    for index in range(_SPRITES):
        photo = photos[rng.integers(len(photos))] if index % 4 else None
        hidden = rng.random() < _COVERED_SHARE
        sprite = posed(heads[rng.integers(_HEADS)], photo, hidden, rng, _MOST_YAW_DEG)
        if frames and index % 30 == 0:
            sprite, hidden = frames[rng.integers(len(frames))], False
        elif photo is not None and rng.random() < 0.6:
            sprite = cut_out(sprite)
        behind = (scenes[rng.integers(_SCENES)] for _ in iter(int, 1))
        faces += [of_face(rng, sprite, next(behind)) for _ in range(_FACES_A_SPRITE)]
        bare += [not hidden] * _FACES_A_SPRITE
        others += [of_misplaced_face(rng, sprite, next(behind)) for _ in range(_MISPLACED_A_SPRITE)]
        others += [of_scene(rng, next(behind)) for _ in range(_SCENES_A_SPRITE)]
    return np.array([view for view, _ in faces]), np.c_[bare, [place for _, place in faces]], np.array(others)


def train(faces: Image, truths: Array, others: Image, steps: int, rng: np.random.Generator) -> Learner:
    learner, hard = Learner(LAYERS, 1, rng), rng.integers(len(others), size=_HARD_A_BATCH)
    for step in range(steps):
        shown, fresh = rng.integers(len(faces), size=_FACES_A_BATCH), rng.integers(len(others), size=_OTHERS_A_BATCH)
        views = np.concatenate([faces[shown], others[fresh], others[rng.choice(hard, _HARD_A_BATCH)]])
        views, truth = (views[..., ::-1], truths[shown] * (1, -1, 1, 1, -1)) if step % 2 else (views, truths[shown])
        out = learner.forward(views[..., None] * np.float32(1 / 127))
        out[:, :2], error = (1 + np.tanh(out[:, :2] / 2)) / 2, np.zeros_like(out)
        error[:, 0] = out[:, 0] - (np.arange(len(out)) < _FACES_A_BATCH)
        error[:_FACES_A_BATCH, 1:] = np.clip(2 * (out[:_FACES_A_BATCH, 1:] - truth), -0.5, 0.5)
        hard = np.append(hard, fresh[error[_FACES_A_BATCH:-_HARD_A_BATCH, 0] > 0.05])[-8000:]
        learner.learn(error, step, steps)
        if step % 1000 == 999:
            print(step + 1, np.abs(error[:, 0]).mean(), np.abs(out[:_FACES_A_BATCH, 1:] - truth).mean(0), flush=True)
    return learner


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m training.judge", description=__doc__)
    parser.add_argument("--composites", type=Path, required=True, help="the composite faces and their labels.csv")
    parser.add_argument("--portraits", type=Path, required=True, help="real faces; every fifth is held out")
    parser.add_argument("--clips", type=Path, nargs="*", default=[], help="videos, each with its labels in NAME.csv")
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    parser.add_argument("--steps", type=int, default=18_000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    rng = np.random.default_rng(arguments.seed)
    examples = lessons(arguments.composites, arguments.portraits, arguments.clips, rng)
    train(*examples, arguments.steps, rng).save(arguments.out)
