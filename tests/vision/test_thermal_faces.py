"""Finding the face in a thermal picture."""

import math

import cv2
import numpy as np
import pytest

from benchmarks.thermal import miss, stills, variants
from breathd import Reason
from breathd.config import VisionConfig
from breathd.errors import InputError
from breathd.model import Frame
from breathd.offline.thermal_units import Degrees
from breathd.sim.person import Person
from breathd.vision.thermal.face import find_face
from breathd.vision.thermal.pattern_search import seeker_for
from breathd.vision.thermal.source import ThermalSource
from tests.sim.bench import VirtualBench
from tests.sim.lepton import LeptonEmulator
from tests.support import DATA, needs_data
from tests.vision.footage import analysed

YUNET = {"detector": "yunet", "yunet_model": DATA / "models/face_detection_yunet_2023mar.onnx"}


@pytest.mark.parametrize(
    ("distance_m", "yaw_deg", "scene"),
    [(0.6, 30, {}), (0.7, 0, {"glasses": True, "mug_c": 60}), (1.2, -20, {"clothes_c": 31})],
)
def test_turns_glasses_a_mug_and_warm_clothes(distance_m, yaw_deg, scene):
    person = Person(distance_m=distance_m, turns=[(0, yaw_deg, 0, 0)])
    bench = VirtualBench([person])
    bench.clock.t = 2
    camera = LeptonEmulator(bench.rig, **scene)
    face = find_face(heat := camera.celsius())
    px_per_mm = bench.rig.px_per_mm(person) * math.hypot(*camera.from_colour[:, 0])
    nostrils = camera.from_colour @ (*bench.rig.target_px(person, 2), 1) - (0, 11 * px_per_mm)
    assert miss(face, nostrils, 63 * px_per_mm) < 0.25
    assert face.skin == pytest.approx(34.5, abs=1.2)
    assert ThermalSource(True).sample(Frame(0, heat)).unusable is Reason.WARMING_UP


def test_a_warm_thing_with_a_pulsing_patch_is_nobody():
    source, rng = ThermalSource(True), np.random.default_rng(0)
    for t in np.arange(3) / 2:
        heat = cv2.ellipse(np.full((120, 160), 22, np.float32), (80, 60), (22, 30), 0, 0, 360, 36, -1)
        heat[62:68, 76:84] += np.sin(2 * t)
        heat = cv2.GaussianBlur(heat, (0, 0), 1) + rng.normal(0, 0.05, heat.shape).astype(np.float32)
        assert source.sample(Frame(t, heat)).unusable is Reason.NO_SUBJECT


@needs_data
@pytest.mark.parametrize(("config", "every"), [({}, 2), (YUNET, 4)])
def test_real_stills(config, every):
    seeker, pictures = seeker_for(VisionConfig(**config)), [next(variants(*s))[1] for s in list(stills())[::every]]
    misses = np.array([miss(find_face(heat, seeker), *truth) for heat, *truth in pictures])
    assert np.mean(misses <= 0.25) >= 0.75
    assert not np.any(misses > 0.5)


def test_a_scalding_drink_does_not_turn_celsius_into_fahrenheit():
    heat = np.full((120, 160), 22, np.float32)
    heat[:20, :20] = 70
    assert Degrees(heat, None)(heat).min() == 22


def test_footage_is_given_to_yunet(tmp_path):
    vision = VisionConfig.model_construct(detector="yunet", yunet_model=tmp_path / "absent.onnx")
    with pytest.raises(InputError, match="not the YuNet model"):
        analysed(tmp_path / "s.npy", source="thermal", vision=vision)
