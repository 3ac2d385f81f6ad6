"""How closely the nose is tracked in real clips and portraits, and how surely a moving mouth is seen."""

from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.scoring.report import Report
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

ROWS = {
    "webcam": lambda detector: clip_misses(detector, "webcam*"),
    "webcam, dim": lambda detector: clip_misses(detector, "webcam*", 0.3),
    "head turns": lambda detector: clip_misses(detector, "head*"),
    "sign language": lambda detector: clip_misses(detector, "sign-[anw]*"),
    "portraits": portrait_misses,
    "portraits, dim": lambda detector: portrait_misses(detector, 0.3),
}


def share_close(misses):
    return f"{np.mean(misses < 1 / 4):.1%}"


def report_tracking(report, detectors):
    report.table("Input", *detectors)
    for results in zip(*map(moving_clips, detectors.values()), strict=True):
        report.row(results[0][0], *(share_close(misses) for _, misses, _, _ in results))
    for name, misses_of in ROWS.items():
        report.row(name, *(share_close(misses_of(detector)) for detector in detectors.values()))
    locks_s = (longest_false_lock_s(detector, 10) for detector in detectors.values())
    report.row("longest false face in 10 minutes", *(f"{lock_s:.1f} s" for lock_s in locks_s))


def report_mouths(report, detector):
    """Small faces have 25 pixels between the pupils, and are tried with each codec."""

    def cell(clips, every_s):
        shares = [mouth_moving_share(detector, clip, every_s) for clip in clips]
        shares = [share for share in shares if share is not None]
        return f"{min(shares):.0%} to {max(shares):.0%}"

    report.table("`mouth_moving`", "In talk", "In silence")
    report.row("as filmed", cell(TALKING_CLIPS, 0), cell(SILENT_CLIPS, 0))
    with TemporaryDirectory() as folder:
        talking, silent = (
            [with_small_face(clip, codec, Path(folder)) for clip, codec in product(clips, CODECS)]
            for clips in (TALKING_CLIPS, SILENT_CLIPS)
        )
        for fps, every_s in ((15, 0.06), (5, 0.19)):
            report.row(f"small face, {fps} frames a second", cell(talking, every_s), cell(silent, every_s))


if __name__ == "__main__":
    detectors = {
        "`haar`": HaarDetector(),
        "With Castrillón's cascade": HaarDetector(DATA / "models/haarcascade_mcs_nose.xml"),
        "`yunet`": YunetDetector(DATA / "models/face_detection_yunet_2023mar.onnx"),
    }
    with Report() as report:
        report_tracking(report, detectors)
        report_mouths(report, detectors["`haar`"])
