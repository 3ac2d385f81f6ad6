"""Speed and memory of each imaging source, and the two chest methods side by side.

python -m tests.bench.senses [FOLDER], where FOLDER keeps the video score's films for the next run.
"""

import re
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np

from breathd.model import Frame
from breathd.offline.analysis import Settings, analysing
from breathd.sim.person import Person
from breathd.sim.virtual import VirtualBench
from breathd.vision.haar import HaarDetector
from breathd.vision.thermal.paired import PairedSource
from tests.support import BREATHD, DATA, cost
from tests.vision.measure import follower


def film(path, person, seconds, fps, picture):
    bench, writer = VirtualBench([person]), None
    for index in range(round(seconds * fps)):
        bench.clock.t = 0.2 + index / fps
        frame = picture(bench)
        writer = writer or cv2.VideoWriter(str(path), cv2.VideoWriter.fourcc(*"mp4v"), fps, frame.shape[::-1], False)
        writer.write(frame)
    writer.release()
    return path


def speeds(folder, person):
    """The process's start is counted too."""
    colour, thermal = (15, lambda bench: bench.rig.picture()), (8.7, lambda bench: bench.thermal_rig.grey())
    for name, camera, flags in (
        ("thermal", thermal, ["--source", "thermal"]),
        ("flow", colour, ["--source", "chest"]),
        ("deconvolution", colour, ["--source", "chest", "--chest-method", "deconvolution"]),
    ):
        paths = [folder / f"{flags[1]}-{seconds}.mp4" for seconds in (40, 200)]
        (_, short_mb), (long_s, long_mb) = (
            cost(
                "analyze", path if path.exists() else film(path, person, int(path.stem.split("-")[1]), *camera), *flags
            )
            for path in paths
        )
        print(f"{name}: {200 / long_s:.0f} times real time; {short_mb:.0f} MB for 40 s, {long_mb:.0f} MB for 200 s")
        assert long_s <= 20
        assert long_mb <= 1.05 * short_mb
    bench = VirtualBench([person])
    target_in, source, spent_s = follower(HaarDetector()), PairedSource(bench.thermal_rig.from_colour, 0), 0
    for t in np.arange(0.2, 30.2, 1 / 15):
        bench.clock.t = t
        picture, heat, started = bench.rig.picture(), bench.thermal_rig.celsius(), time.process_time()
        source.see(t, target_in(Frame(t, picture)))
        source.sample(Frame(t, heat))
        spent_s += time.process_time() - started
    print(f"colour and thermal: {30 / spent_s:.0f} times real time")
    assert spent_s <= 3


def methods(folder, person):
    clips = {
        "a man at 2 m, real": (DATA / "video/two-metres.mp4", Settings(), lambda t: 21.7),
        "a man close up, real": (DATA / "video/close-glasses.mp4", Settings(), lambda t: 14.4),
        "T-shirt, real": (DATA / "chest/t-shirt.mp4", Settings(needs_face=False), lambda t: 14.9),
        "baby, real": (DATA / "chest/baby.mp4", Settings(profile="neonate", needs_face=False), lambda t: 32),
        "swaying person, simulated": (folder / "chest-200.mp4", Settings(), person.true_bpm),
    }
    print("| | flow | deconvolution |\n|---|---|---|")
    for name, (path, settings, truth) in clips.items():
        cells = []
        for method in ("flow", "deconvolution"):
            with analysing(path, replace(settings, source="chest", chest_method=method)) as analysis:
                readings = list(analysis.readings())
            errors = [abs(r.rate_bpm - truth(r.t)) for r in readings if r.rate_bpm]
            cells.append(f"{len(errors)} of {len(readings)} s" + (f", {np.mean(errors):.2f} bpm" if errors else ""))
        print(f"| {name} | " + " | ".join(cells) + " |")


def deconvolution_on_films(folder):
    """The video score's own targets are for `flow`."""
    score = [sys.executable, DATA.parent / "tools/score_video.py", "--keep", folder, "--only"]
    command = ["--", *BREATHD, "analyze", "--json", "--source", "chest", "--chest-method", "deconvolution"]
    figures = []
    for condition in ("seated", "no-breath"):
        line = subprocess.run([*score, condition, *command], capture_output=True, text=True).stdout.splitlines()[1]
        figures += map(float, re.findall(r"([\d.]+)%", line))
    answered, close, _, false = figures
    print(f"deconvolution: a rate in {answered}% of seated seconds, {close}% within 2 bpm; {false}% with no breath")
    assert answered >= 50
    assert close >= 90
    assert false == 0


if __name__ == "__main__":
    subject = Person([(30, 12), (100, 28), (170, 16)], [(0, 0, 4)], distance_m=0.65, sway_deg=(0.6, 0.3))
    with tempfile.TemporaryDirectory() as scratch:
        speeds(Path(scratch), subject)
        methods(Path(scratch), subject)
        deconvolution_on_films(sys.argv[1] if sys.argv[1:] else scratch)
