"""The whole daemon on the simulated rig, on simulated time."""

import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd import Estimator, Sample
from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Sighting
from breathd.config.file import parse_config
from breathd.model import Angles, Reason
from breathd.sim.face import Looks
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from tests.sim.bench import VirtualBench

LEVEL_DEG = 4.13  # the tilt of a target that lies on the spot while the head is parked
FIXED = CONFIG[: CONFIG.index("[servos]")] + CONFIG[CONFIG.index("[aim]") :]


def miss_mm(bench):
    return math.hypot(*bench.rig.spot_mm(bench.rig.people[0], bench.clock.t))


@pytest.mark.parametrize("build", [Build(), Build(camera_lag_s=0.25, servo_lag_s=0.1), Build(servo_gain=(1.1, 1.1))])
def test_a_15_degree_step_settles_without_overshoot_and_stays(build):
    bench, path = VirtualBench([Person(path=[(3, 0, LEVEL_DEG), (3.001, 15, LEVEL_DEG)])], build), []
    for t in np.arange(3, 4.5, 0.05):
        bench.run_until(t)
        path.append(bench.rig.head(t).pan_deg)
    moves = bench.maestro.moves
    assert miss_mm(bench) < 5
    assert max(path) < 15 + 0.38  # the dead band
    bench.run_until(10)
    assert bench.maestro.moves == moves


@pytest.mark.parametrize(("per_min", "sway_deg"), [(60, (3, 0)), (80, (1, 3))])
@pytest.mark.thorough
def test_pedalling(per_min, sway_deg):
    person = Person([(0, 22)], sway_deg=sway_deg, sway_per_min=per_min)
    readings = VirtualBench([person]).run_until(55)[19:]
    errors = np.array([abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings if r.rate_bpm])
    print(f"{len(errors)} of {len(readings)} answered, {np.mean(errors < 2):.0%} within 2 bpm")
    assert len(errors) >= 0.8 * len(readings)
    assert np.mean(errors < 2) >= 0.95


@pytest.mark.thorough
@pytest.mark.parametrize("sway_deg", [(1.5, 0), (0, 0.12), (0, 0.5), (0, 3)])
def test_swaying_or_nodding_with_the_breath_held_gives_no_rate(sway_deg):
    readings = VirtualBench([Person([(0, 0)], sway_deg=sway_deg, sway_per_min=15)]).run_until(45)
    assert set(Counter(r.reason for r in readings[20:])) <= {Reason.POOR_SIGNAL, Reason.NO_BREATH, Reason.OFF_TARGET}


@pytest.mark.parametrize(("fps", "sway_deg", "per_min"), [(8, (1, 1), 25), (15, (1.3, 1.3), 24), (10, (0, 1.3), 20)])
def test_the_heads_steps_between_two_looks_count_in_the_aims_error(fps, sway_deg, per_min):
    """The looks alone showed half of the miss, and the rest of it passed for a breath."""
    person = Person([(0, 0)], sway_deg=sway_deg, sway_per_min=per_min)
    bench = VirtualBench([person], Build(fps=fps))
    assert not any(reading.rate_bpm for reading in bench.run_until(36))
    samples = [each for each in bench.snapshots()[-1].past.samples["thermometer"] if each.t > 10]
    errors_mm = [np.add(each.offset_mm, bench.rig.spot_mm(person, each.t - 0.08)) for each in samples]
    assert np.std(errors_mm, axis=0).max() < 1


@pytest.mark.parametrize(("swing_c", "rates"), [(0.06, set()), (0.4, {16})])
def test_a_rhythm_must_be_larger_than_what_the_correction_of_a_wide_sway_may_leave(swing_c, rates):
    estimator, rng, readings = Estimator(), np.random.default_rng(0), []
    for step, t in enumerate(np.arange(1, 481) / 12, 1):
        down_mm = 8 * math.sin(2 * math.pi * t * 37 / 60)
        celsius = 34 - 0.025 * down_mm + swing_c / 2 * math.sin(2 * math.pi * t * 16 / 60) + rng.normal(0, 0.01)
        estimator.add(Sample(t, celsius, offset_mm=(0, down_mm)))
        readings += [] if step % 12 else [estimator.read(t)]
    assert {round(reading.rate_bpm) for reading in readings if reading.rate_bpm} == rates


@pytest.mark.parametrize("arrives_t", [0, 0.7, 2.1])
def test_the_spots_landing_is_not_counted_into_the_first_rates(arrives_t):
    person = Person([(0, 14)], [(0, 14, -4)], (arrives_t, 99), sway_deg=(0.6, 0.2))
    readings = VirtualBench([person], Build(fps=9, camera_lag_s=0.22)).run_until(19)
    errors = [abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings if r.rate_bpm]
    assert len(errors) >= 3
    assert max(errors) < 0.5


@pytest.mark.thorough
def test_a_new_person_starts_afresh():
    other = Looks(skin=0.4, face_width_mm=66, nose_width_mm=21, smile_mm=5, beard=0.5)
    bench = VirtualBench(
        [Person([(0, 12)], present=(0, 20)), Person([(0, 28)], present=(20.5, 99), looks=other, distance_m=0.6)]
    )
    rates = {r.t: r.rate_bpm for r in bench.run_until(42)}
    assert rates[20] == pytest.approx(12, abs=1)
    assert {rates[t] for t in range(22, 26)} == {None}
    assert all(rates[t] is None or rates[t] == pytest.approx(28, abs=2) for t in range(22, 42))
    assert rates[41]


@pytest.mark.thorough
def test_the_sweep_finds_someone_outside_the_picture():
    bench = VirtualBench([Person(path=[(0, -38, 5)])], Build(fps=8))
    assert bench.run_until(40)[5].reason is Reason.NO_SUBJECT
    assert miss_mm(bench) < 8


@pytest.mark.parametrize(("sweep", "reach_deg"), [("true", 40), ("false", 10)])
@pytest.mark.thorough
def test_with_nobody_it_waits_sweeps_and_parks(sweep, reach_deg):
    config = CONFIG.replace("[aim]", f"[aim]\nsweep = {sweep}")
    bench = VirtualBench([Person(path=[(0, 10, 0)], present=(0, 4))], Build(fps=5), config)
    bench.run_until(9)
    assert bench.rig.head(9).pan_deg == pytest.approx(10, abs=0.5)
    bench.run_until(65)
    assert bench.rig.head(65) == pytest.approx((0, 0))
    assert bench.maestro.extremes_deg[0][1] == pytest.approx(reach_deg, abs=0.5)


@pytest.mark.parametrize(("pan_deg", "reason"), [(0, None), (3, Reason.OFF_TARGET)])
def test_a_fixed_mount(pan_deg, reason):
    assert VirtualBench([Person(path=[(0, pan_deg, LEVEL_DEG)])], config=FIXED).run_until(19)[-1].reason is reason


@pytest.mark.parametrize("distance_m", [0.45, 1.2])
def test_the_offset_between_camera_and_thermometer(distance_m):
    spot_y = 200 - 554 * 50 / 760  # as calibrated at 0.76 m
    config = CONFIG.replace("[320, 200]", f"[320, {spot_y}]\noffset_mm = [0, -50]")
    bench = VirtualBench([Person(distance_m=distance_m)], Build(offset_mm=(0, -50)), config)
    bench.run_until(4)
    assert miss_mm(bench) < 8


def test_a_warning_when_the_spot_outgrows_the_face(caplog):
    VirtualBench(
        [Person(distance_m=1.3)], config=CONFIG.replace("[servos]", "distance_to_spot = 8\n[servos]")
    ).run_until(9)
    assert caplog.text.count("larger than the face") == 1


@given(st.lists(st.none() | st.tuples(*[st.floats(-80, 80)] * 2), max_size=40))
def test_no_sighting_drives_the_goal_past_a_limit(errors):
    config = parse_config(CONFIG)
    aimer = Aimer(config.servos, config.aim, 0.1)
    for index, error in enumerate(errors):
        pan_deg, tilt_deg = aimer.update(index * 1.3, error and Sighting(Angles(*error), 0.76))
        assert abs(pan_deg) <= 40
        assert abs(tilt_deg) <= 25
