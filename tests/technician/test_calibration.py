"""`calibrate` on the simulated rig, on simulated time."""

import math

import numpy as np
import pytest

from breathd.aiming.breath_map import Dwell, has_one_peak
from breathd.aiming.geometry import Sighting
from breathd.errors import BreathdError
from breathd.model import Angles
from breathd.sim.face import Y_MM, Looks, Sprite, blob
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from breathd.technician.probe import Probe
from breathd.technician.spot_search import SpotSearch
from tests.aiming.measure import calibrated, spot_miss_mm
from tests.sim.bench import VirtualBench
from tests.sim.hardware import HardwareBench
from tests.sim.studio import Actor


@pytest.mark.thorough
def test_a_person_who_sways_and_is_warmest_around_the_nose():
    person = Person(path=[(0, 4, 2)], sway_deg=(1.3, 0.8), looks=Looks(hairline_mm=-72))
    bench, said = VirtualBench([person], Build(servo_gain=(-1.2, 0.9), spot_px=(352, 224), fps=10)), []
    warmth = bench.rig.heats[0].resting_c > 31
    assert abs(Y_MM[warmth].mean()) < 12
    found = calibrated(bench, said.append)
    pan, tilt = found["servos"]["pan"], found["servos"]["tilt"]
    assert (pan["invert"], tilt["invert"]) == (True, False)
    assert (pan["us_per_deg"], tilt["us_per_deg"]) == pytest.approx((10 / 1.2, 10 / 0.9), rel=0.06)
    assert tilt["max_deg"] * tilt["us_per_deg"] <= 250
    assert spot_miss_mm(bench, found) <= 10
    assert said[-1] == "Found breathing at the spot: 15 breaths a minute."


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("spot_px", "bpm", "step", "words"),
    [
        ((320, 200), 0, "find", "no breath shows anywhere"),
        ((320, 200), 0, "prove", "no breathing rhythm at the spot"),
        ((320, 242), 15, "prove", "no breathing rhythm at the spot"),
    ],
    ids=["held breath", "held breath at the right spot", "breath, and a spot on the eyes"],
)
def test_swaying_is_not_taken_for_breath(spot_px, bpm, step, words):
    person = Person([(0, bpm)], [(0, 0, 4)], sway_deg=(0.8, 1.3), sway_per_min=13)
    bench = VirtualBench([person], Build(fps=8))
    with Probe(bench.config, bench, bench.clock) as probe, pytest.raises(BreathdError, match=words):
        probe.watch(1)
        getattr(SpotSearch(probe, np.ones(2), Sighting(Angles(0, 0), 0.76), print), step)(spot_px)


@pytest.mark.parametrize(("breath_c", "slope_c_per_mm", "expected_c"), [(0.2, 0, 0.2), (0.2, 0.02, 0.17), (0, 0.2, 0)])
def test_a_dwells_rhythm_leaves_out_the_movement(breath_c, slope_c_per_mm, expected_c):
    t, rng = np.arange(0, 6, 1 / 15), np.random.default_rng(1)
    moved = np.column_stack([4 * np.sin(2.9 * t), 0 * t]) + rng.normal(0, 0.3, (len(t), 2))
    celsius = 33 + breath_c * np.sin(1.6 * t) + slope_c_per_mm * moved[:, 0] + rng.normal(0, 0.02, len(t))
    assert Dwell(t, celsius, moved).rhythm_c(0) == pytest.approx(expected_c, abs=0.03)


def test_breath_is_no_edge_where_a_servos_steps_happen_to_keep_time_with_it():
    t, rng = np.arange(0, 6, 1 / 15), np.random.default_rng(1)
    moved = np.column_stack([4 * np.round(np.sin(1.6 * t) / 2 + np.sin(3.7 * t) / 3), 0 * t])
    celsius = 33 + 0.35 * np.sin(1.6 * t) + 0.02 * moved[:, 0] + rng.normal(0, 0.02, len(t))
    assert Dwell(t, celsius, moved).rhythm_c(0) == pytest.approx(0.32, abs=0.04)


@pytest.mark.thorough
def test_a_pca9685_at_half_a_metre():
    person = Person(path=[(0, 0, 2)], distance_m=0.47, sway_deg=(0.8, 0.3), seed=2)
    bench = HardwareBench([person], Build(spot_px=(326, 228)), CONFIG.replace("maestro", "pca9685"))
    assert spot_miss_mm(bench, calibrated(bench)) <= 10


def test_a_dip_between_strong_places_is_no_peak():
    assert has_one_peak(np.array([0, 0.1, 0.09, 0.2, 0.1, 0]))
    assert not has_one_peak(np.array([0, 0.13, 0, 0.26, 0.03, 0]))


def bench_with_a_mug(*people):
    disc = blob(0, 0, 35, 35, 8)
    mug = Actor(sprite=Sprite(np.full(disc.shape, 20, np.uint8), disc.astype(np.float32), (120, 180)), present=(0, 62))
    bench = VirtualBench([mug, *people], Build(servo_gain=(1, -1), spot_px=(296, 168), fps=8))
    bench.rig.heats[0].resting_c, bench.rig.heats[0].breath_c = 22 + 30 * disc, 0 * disc
    return bench


@pytest.mark.thorough
def test_a_warm_object_is_said_to_prove_nothing():
    said = []
    found = calibrated(bench_with_a_mug(), said.append)
    assert found["servos"]["tilt"]["invert"]
    assert math.dist(found["aim"]["spot_px"], (296, 168)) <= 4
    assert "not proven" in said[-1]


@pytest.mark.thorough
def test_to_be_written_a_person_must_prove_the_objects_spot():
    said = []
    calibrated(bench_with_a_mug(Person(present=(66, 999))), said.append, needs_proof=True)
    assert said[-1].startswith("Found breathing")


@pytest.mark.parametrize(("gain", "words"), [((1, 1), "no warmth stands out"), ((0, 1), "pan does not move")])
def test_it_says_why_it_cannot(gain, words):
    with pytest.raises(BreathdError, match=words):
        calibrated(VirtualBench([], Build(servo_gain=gain, fps=4)))
