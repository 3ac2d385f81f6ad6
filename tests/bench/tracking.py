"""The table of docs/tracking.md: python -m tests.bench.tracking"""

import numpy as np

from breathd.vision.haar import HaarDetector
from breathd.vision.yunet import YunetDetector
from tests.support import DATA
from tests.vision.measure import (
    SILENT_CLIPS,
    TALKING_CLIPS,
    clip_misses,
    longest_false_lock_s,
    mouth_moving_share,
    moving_clips,
    portrait_misses,
)


def shares(misses):
    return f"{np.mean(misses < 1 / 4):.1%} ({np.mean(misses < 1 / 8):.0%})"


def mouths(detector, clips):
    found = (mouth_moving_share(detector, clip) for clip in clips)
    return ", ".join("no face" if share is None else f"{share:.0%}" for share in found)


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
