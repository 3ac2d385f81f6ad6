"""The table of docs/tracking.md: python -m tests.bench.tracking"""

from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from breathd.vision.haar import HaarDetector
from breathd.vision.yunet import YunetDetector
from tests.support import DATA
from tests.vision.measure import (
    CODECS,
    SILENT_CLIPS,
    TALKING_CLIPS,
    clip_misses,
    longest_false_lock_s,
    mouth_moving_share,
    moving_clips,
    portrait_misses,
    with_small_face,
)


def shares(misses):
    return f"{np.mean(misses < 1 / 4):.1%} ({np.mean(misses < 1 / 8):.0%})"


def mouths(detector, clips, every_s=0.0):
    found = (mouth_moving_share(detector, clip, every_s) for clip in clips)
    return ", ".join("no face" if share is None else f"{share:.0%}" for share in found)


def small_mouths(detectors):
    """The rows for faces with 25 px between the pupils."""
    with TemporaryDirectory() as folder:
        for codec, (kind, clips), (rate, every_s) in product(
            CODECS, (("talk", TALKING_CLIPS), ("silent", SILENT_CLIPS)), ((15, 0.06), (5, 0.19))
        ):
            small = [with_small_face(clip, codec, Path(folder)) for clip in clips]
            cells = " | ".join(mouths(detector, small, every_s) for detector in detectors)
            yield f"| mouth moving, {kind}, 25 px, {codec}, {rate} frames a second | {cells} |"


ROWS = {
    "webcam": lambda d: shares(clip_misses(d, "webcam*")),
    "webcam, 30% brightness": lambda d: shares(clip_misses(d, "webcam*", 0.3)),
    "head turns": lambda d: shares(clip_misses(d, "head*")),
    "three sign-language clips not trained on": lambda d: shares(clip_misses(d, "sign-[anw]*")),
    "51 portraits": lambda d: shares(portrait_misses(d)),
    "51 portraits, 30% brightness": lambda d: shares(portrait_misses(d, 0.3)),
    "mouth moving, two clips of talk": lambda d: mouths(d, TALKING_CLIPS),
    "mouth moving, seven silent clips": lambda d: mouths(d, SILENT_CLIPS),
    "longest lock in 10 face-free minutes": lambda d: f"{longest_false_lock_s(d, 10):.1f} s",
}

if __name__ == "__main__":
    detectors = {
        "Haar, bundled": HaarDetector(),
        "Haar, Castrillón's": HaarDetector(DATA / "models/haarcascade_mcs_nose.xml"),
        "YuNet": YunetDetector(DATA / "models/face_detection_yunet_2023mar.onnx"),
    }
    print("| | " + " | ".join(detectors) + " |\n|---|---|---|---|")
    for clip in zip(*map(moving_clips, detectors.values()), strict=True):
        cells = [f"{shares(misses)}, {subjects} subject, at {t:.1f} s" for _, misses, subjects, t in clip]
        print(f"| {clip[0][0]} | " + " | ".join(cells) + " |", flush=True)
    for name, measure in ROWS.items():
        print(f"| {name} | " + " | ".join(map(measure, detectors.values())) + " |", flush=True)
    for row in small_mouths(detectors.values()):
        print(row, flush=True)
