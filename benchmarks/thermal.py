"""Finding the nose in real thermal stills at 160x120, and the rate in real thermal clips."""

import csv
import math
from collections import defaultdict
from pathlib import Path

import cv2
import numpy as np

from benchmarks.scoring.command import json_lines
from benchmarks.scoring.report import Report
from breathd.config import VisionConfig
from breathd.vision.thermal.face import find_face
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.pattern_search import seeker_for
from tests.support import DATA
from training.thermal_faces.drawings import room

FACES, SIZE_PX = DATA / "thermal/faces", (160, 120)
PUPILS_PX_AT_1_M = 9.3
"""Through a Lepton 3.5's lens."""


def stills():
    """The kind, the levels, the base of the nose and the pupil distance."""
    with (FACES / "labels.csv").open() as file:
        for row in csv.DictReader(file):
            image = cv2.imread(str(FACES / row["file"]))
            nose = np.array([float(row["target_x"]), float(row["target_y"])])
            yield row["kind"], Palette(image).levels(image), nose, float(row["pupil_px"])


def placed(heat, nose, pupils_px, scale, shift=(0, 0)):
    """In a noisy room, standing on the lower edge."""
    small = cv2.resize(heat, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    corner = np.add(((SIZE_PX[0] - small.shape[1]) // 2, SIZE_PX[1] - len(small)), shift)
    matrix, room = np.column_stack([np.eye(2), corner]), float(np.percentile(heat, 20))
    picture = cv2.warpAffine(small, matrix, SIZE_PX, borderValue=room)
    picture += np.random.default_rng(0).normal(0, 0.05, picture.shape)
    return picture, (nose + 0.5) * scale - 0.5 + corner, pupils_px * scale


def variants(kind, *still):
    whole = SIZE_PX[0] / still[0].shape[1]
    heat, (x, y), unit = plain = placed(*still, whole)
    yield kind, plain
    yield "mirrored", (heat[:, ::-1].copy(), (SIZE_PX[0] - 1 - x, y), unit)
    yield "shifted", placed(*still, whole, (-21, 9))
    yield "quarter turn", (np.rot90(heat).copy(), (y, SIZE_PX[0] - 1 - x), unit)
    yield "mug", (cv2.rectangle(heat.copy(), (8, 85), (25, 105), 2.5 * float(heat.max()), -1), (x, y), unit)
    yield (
        "tilted 20°",
        (cv2.warpAffine(heat, cv2.getRotationMatrix2D((x, y), 20, 1), SIZE_PX, borderMode=1), (x, y), unit),
    )
    lenses = heat.copy()
    for side in (-1, 1):
        centre, axes = (round(x + side * unit / 2), round(y - 0.7 * unit)), (round(0.42 * unit), round(0.27 * unit))
        cv2.ellipse(lenses, centre, axes, 0, 0, 360, 0.45 * float(heat.max()), -1)
    if kind == "front":
        yield "drawn glasses", (cv2.GaussianBlur(lenses, (0, 0), 0.5), (x, y), unit)
    far, *truth = placed(*still, PUPILS_PX_AT_1_M / still[2])
    clutter = (0.45 + 0.6 * room(np.random.default_rng(round(x)))[: SIZE_PX[1]]) * heat.max()
    yield "warm room, 1 m", (np.maximum(far, clutter), *truth)
    for distance_m in (0.85, 1.05, 1.3):
        yield f"{distance_m} m", placed(*still, PUPILS_PX_AT_1_M / distance_m / still[2])


def miss(face, nose, pupils_px):
    """In pupil distances; NaN without landmarks."""
    return math.dist(face.under_nose_px, nose) / pupils_px if face and face.landmarks else math.nan


CLIPS_BPM = {"lepton-15bpm.avi": 15.6, "lepton-free.avi": 21.2, "glasses-moving.mp4": 14}
ALTERED = ("mirrored", "shifted", "quarter turn", "mug", "drawn glasses", "0.85 m", "1.05 m", "1.3 m")


def misses_by_kind():
    seeker, misses = seeker_for(VisionConfig()), defaultdict(list)
    for still in stills():
        for kind, (heat, *truth) in variants(*still):
            group = "as they are" if kind == still[0] else "altered" if kind in ALTERED else kind
            misses[group].append(miss(find_face(heat, seeker), *truth))
    return misses


if __name__ == "__main__":
    with Report() as report:
        report.table("Stills", "Nose found", "Misplaced")
        for kind, each in misses_by_kind().items():
            report.row(kind, f"{np.less_equal(each, 0.25).sum()} of {len(each)}", np.greater(each, 0.25).sum())
        report.table("Clip", "Labelled rate", "Median rate")
        for name, labelled_bpm in CLIPS_BPM.items():
            readings = json_lines("analyze", "--source", "thermal", DATA / "thermal" / name)
            rates_bpm = [reading["rate_bpm"] for reading in readings if reading["rate_bpm"]]
            report.row(Path(name).stem, labelled_bpm, f"{np.median(rates_bpm):.1f}" if rates_bpm else "none")
