"""How surely the faces of older people are found.

Each real portrait is shown for two seconds, in a camera's grain and JPEG. It is found if the last frame's target is
within a quarter of the pupil distance of its label.
"""

import csv
import math
import tempfile
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
from numpy.random import Generator

from benchmarks.scoring.command import lines_by_file
from benchmarks.scoring.report import Report
from breathd.model import Array, Image
from tests.support import DATA

FOLDER, FPS, FRAMES, SIZE_PX, CENTRE_PX = DATA / "faces/older", 10, 20, (640, 480), (320, 220)


class Condition(NamedTuple):
    pupil_distance_px: float
    brightness: float
    roll_deg: float
    least_found: float


CONDITIONS = {
    "near": Condition(45, 1.0, 0, 0.98),
    "far": Condition(22, 1.0, 0, 0.95),
    "dim": Condition(35, 0.3, 0, 0.95),
    "tilted": Condition(35, 1.0, 18, 0.95),
}


def picture_of(label: dict[str, str], condition: Condition, rng: Generator) -> Image:
    target_px = np.array([float(label["target_x"]), float(label["target_y"])])
    scale = condition.pupil_distance_px / float(label["pupil_distance_px"])
    turn = cv2.getRotationMatrix2D(target_px, condition.roll_deg * rng.choice([-1, 1]), scale)
    turn[:, 2] += CENTRE_PX - target_px
    face = cv2.GaussianBlur(cv2.imread(str(FOLDER / label["file"]), cv2.IMREAD_GRAYSCALE), (0, 0), 0.6)
    return condition.brightness * cv2.warpAffine(face, turn, SIZE_PX, borderValue=150).astype(np.float32)


def film(path: Path, picture: Image, grain: Image) -> Path:
    video = cv2.VideoWriter(str(path), cv2.VideoWriter.fourcc(*"MJPG"), FPS, SIZE_PX, False)
    for frame in range(FRAMES):
        video.write(np.clip(picture + grain[frame % len(grain)], 0, 255).astype(np.uint8))
    video.release()
    return path


def misses(condition: Condition, grain: Image, rng: Generator) -> Array:
    """In pupil distances, or NaN for a face that is not found."""
    labels = csv.DictReader((FOLDER / "labels.csv").read_text().splitlines())
    with tempfile.TemporaryDirectory() as folder:
        paths = [
            film(Path(folder, f"{number}.avi"), picture_of(label, condition, rng), grain)
            for number, label in enumerate(labels)
        ]
        targets_px = [frames[-1]["target_px"] for frames in lines_by_file(["track"], paths)]
    return np.array([math.dist(px, CENTRE_PX) if px else np.nan for px in targets_px]) / condition.pupil_distance_px


if __name__ == "__main__":
    rng = np.random.default_rng(1)
    grain = rng.normal(0, 2, (4, *SIZE_PX[::-1])).astype(np.float32)
    with Report() as report:
        report.table("Portraits", "Found", "Misplaced")
        for name, condition in CONDITIONS.items():
            off = misses(condition, grain, rng)
            found = np.mean(off < 0.25)
            report.row(name, f"{found:.1%}", f"{np.mean(off >= 0.25):.1%}", holds=found >= condition.least_found)
