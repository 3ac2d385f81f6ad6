"""The speed and memory of each sense that reads pictures, and the accuracy of the chest method `deconvolution`.

An argument names a folder that keeps the made films for the next run.
"""

import sys
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np

from benchmarks import video
from benchmarks.scoring.agreement import HEADINGS, Target
from benchmarks.scoring.footage import NO_BREATH, agreements
from benchmarks.scoring.report import Report
from breathd.model import Frame
from breathd.sim.person import Person
from breathd.vision.haar import HaarDetector
from breathd.vision.thermal.paired import PairedSource
from tests.sim.bench import VirtualBench
from tests.support import cost
from tests.vision.measure import follower

PERSON = Person([(30, 12), (100, 28), (170, 16)], [(0, 0, 4)], distance_m=0.65, sway_deg=(0.6, 0.3))
CAMERAS = {"chest": (15, lambda bench: bench.rig.picture()), "thermal": (8.7, lambda bench: bench.thermal_rig.grey())}
"""The frame rate, and how to take a picture."""
SHORT_S, LONG_S, LEAST_TIMES_REAL_TIME = 40, 200, 10
DECONVOLUTION = ["--chest-method", "deconvolution"]


def film(folder, source, seconds):
    path, (fps, picture) = folder / f"{source}-{seconds}.mp4", CAMERAS[source]
    if not path.exists():
        bench = VirtualBench([PERSON])
        writer = cv2.VideoWriter(str(path), cv2.VideoWriter.fourcc(*"mp4v"), fps, picture(bench).shape[::-1], False)
        for index in range(round(seconds * fps)):
            bench.clock.t = 0.2 + index / fps
            writer.write(picture(bench))
        writer.release()
    return path


def add_file_row(report, folder, name, source, *flags):
    """The process's start is counted too."""
    (_, short_mb), (long_s, long_mb) = (
        cost("analyze", film(folder, source, seconds), "--source", source, *flags) for seconds in (SHORT_S, LONG_S)
    )
    holds = LONG_S / long_s >= LEAST_TIMES_REAL_TIME and long_mb <= 1.05 * short_mb
    report.row(name, f"{LONG_S / long_s:.0f}", f"{long_mb:.0f} MB", holds=holds)


def add_paired_row(report):
    """No file holds both cameras' pictures, so nothing is decoded."""
    bench, seconds, spent_s = VirtualBench([PERSON]), 30, 0
    target_in, source = follower(HaarDetector()), PairedSource(bench.thermal_rig.from_colour, 0)
    for t in 0.2 + np.arange(0, seconds, 1 / 15):
        bench.clock.t = t
        picture, heat, started = bench.rig.picture(), bench.thermal_rig.celsius(), time.process_time()
        source.see(t, target_in(Frame(t, picture)))
        source.sample(Frame(t, heat))
        spent_s += time.process_time() - started
    report.row("colour and thermal", f"{seconds / spent_s:.0f}", "", holds=seconds / spent_s >= LEAST_TIMES_REAL_TIME)


def report_deconvolution(report, keep):
    scores = agreements(video.films(np.random.default_rng(1)), ["real", "seated", NO_BREATH], 1, keep, DECONVOLUTION)
    report.table("`deconvolution`", *HEADINGS)
    report.row("real", *scores["real"].cells())
    report.row("seated", *scores["seated"].cells(), holds=scores["seated"].meets(Target(75, 90)))
    false = scores[NO_BREATH].answered
    report.row(NO_BREATH, f"{false:.1f}%", "", "", "", holds=false == 0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Report() as report:
        report.table("Sense", "Times real time", "Memory")
        add_file_row(report, Path(scratch), "chest", "chest")
        add_file_row(report, Path(scratch), "`deconvolution`", "chest", *DECONVOLUTION)
        add_file_row(report, Path(scratch), "thermal", "thermal")
        add_paired_row(report)
        report_deconvolution(report, Path(sys.argv[1]) if sys.argv[1:] else None)
