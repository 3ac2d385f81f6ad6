"""Rhythms that are not breath, before a thermal camera alone, paired, and with a person in profile."""

import math
import subprocess

import cv2
import numpy as np
import pytest

from breathd import Estimator
from breathd.model import Frame, Target
from breathd.sim.person import Person
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.side_outline import find_profile
from breathd.vision.thermal.source import ThermalSource
from tests.sim.bench import VirtualBench
from tests.sim.codec import Codec
from tests.sim.side_view import side_view
from tests.vision.footage import analysed, rates

FPS = 5
TIMES = np.arange(26 * FPS) / FPS
WAVE = np.sin(2.1 * TIMES)
NOISE = np.random.default_rng(0).normal(0, 0.04, (len(TIMES), 120, 160)).astype(np.float32)
BLOTCHES = cv2.GaussianBlur(NOISE[0], (0, 0), 4) / cv2.GaussianBlur(NOISE[0], (0, 0), 4).std()


@pytest.fixture(scope="module")
def face():
    bench = VirtualBench([Person([(0, 0)], distance_m=0.55)])
    bench.clock.t = 2
    return np.mean([bench.thermal_rig.celsius() for _ in range(4)], axis=0)


def read(source, frames):
    return rates(Estimator().readings(source.sample(Frame(t, f)) for t, f in zip(TIMES, frames, strict=True)))


def paired(frames):
    source, samples = PairedSource(np.eye(2, 3), 0), []
    for t, frame in zip(TIMES, frames, strict=True):
        source.see(t, Target((83, 57), 19))
        samples.append(source.sample(Frame(t, frame)))
    return rates(Estimator().readings(samples))


def nodding(face):
    """The nose is nearer, and moves further."""
    y, x = np.indices(face.shape, np.float32)
    reach = 0.4 + 0.6 * np.exp(-((x - 83) ** 2 + (y - 55) ** 2) / 150)
    return [cv2.remap(face, x, y + s * reach, cv2.INTER_CUBIC, borderMode=1) for s in WAVE.tolist()] + NOISE


def shuttered(face):
    """Blotches grow until the shutter closes, every 3 s."""
    frames = np.float32(face + (TIMES % 3 / 3)[:, None, None] * (0.5 + 0.3 * BLOTCHES) + NOISE)
    frames[3 * FPS :: 3 * FPS] = frames[3 * FPS - 1 : -1 : 3 * FPS]
    return frames


@pytest.mark.parametrize("decoy", [nodding, shuttered])
def test_a_held_breath_gives_no_rate(face, decoy):
    frames = decoy(face)
    assert read(ThermalSource(True), frames) == []
    assert paired(frames) == []


def test_key_frames_give_no_rate(face, tmp_path):
    greys, codec = np.uint8(np.clip((face + NOISE - 21) * 17, 0, 255)), Codec(3, 6)
    assert paired([codec(grey, t) / np.float32(17) for grey, t in zip(greys, TIMES, strict=True)]) == []
    options = f"-v error -f rawvideo -pix_fmt gray -s 160x120 -r {FPS} -i - -c:v libx264 -preset veryfast -g 15"
    subprocess.run(["ffmpeg", *options.split(), tmp_path / "a.mp4"], input=greys.tobytes(), check=True)
    assert rates(analysed(tmp_path / "a.mp4", source="thermal")) == []


def in_profile(bpm, sway_px, walk_px=0, room_c=0.0):
    person = Person([(0, bpm)])
    places = np.linspace(100, 100 + walk_px, len(TIMES)) + sway_px * WAVE
    frames = np.array([side_view((x, 65), person.exhaled(t)) for x, t in zip(places, TIMES, strict=True)])
    return frames + NOISE + room_c * BLOTCHES * (frames < 25)


def test_a_profile_that_sways_before_an_uneven_wall_gives_no_rate():
    assert read(ThermalSource(True), in_profile(0, 5, room_c=0.4)) == []


def test_a_profile_is_found_and_followed():
    found = read(ThermalSource(True), in_profile(27, 1, walk_px=25)[:, :, ::-1].copy())
    assert len(found) >= 10
    assert found == pytest.approx([27] * len(found), abs=1.5)


@pytest.mark.parametrize(("px_per_mm", "nod_deg"), [(0.17, 0), (0.3, 15), (0.45, -15)])
def test_the_nose_is_found_on_the_outline(px_per_mm, nod_deg):
    pose = find_profile(side_view((110, 65), 0, px_per_mm, nod_deg)).pose
    assert math.dist(np.add(pose.px, (pose.pupil_distance_px / 2, 0)), (110, 65)) < 2


def test_an_ear_is_not_a_nose(face):
    assert find_profile(face) is None
