"""The head follows a person who moves, and keeps still for one who does not."""

import math

import numpy as np
import pytest

from breathd import Reason, Sample
from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Sighting
from breathd.config.file import parse_config
from breathd.model import Angles
from breathd.sim.person import Person
from breathd.sim.rig import Build, Shaft
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.virtual import CONFIG
from breathd.sim.workout import Workout
from tests.aiming.measure import ridden
from tests.estimation.traces import read, steady
from tests.sim.bench import VirtualBench


@pytest.mark.parametrize(("latency_s", "rate_bpm"), [(0.07, 14), (0.2, 20)], ids=["quick", "late and in step"])
@pytest.mark.thorough
def test_reaching(latency_s, rate_bpm):
    ride = ridden(Person([(0, rate_bpm)], reach_mm=(60, 0)), latency_s, 55)
    assert ride.aim_mm < 20
    assert ride.answered >= 0.92
    assert ride.errors_bpm.max() < 1
    assert Reason.NO_BREATH not in ride.reasons


@pytest.mark.parametrize(("reach_mm", "unevenness"), [((60, 0), 0.2), ((30, 50), 0)])
@pytest.mark.thorough
def test_reaching_with_no_breath_gives_no_rate(reach_mm, unevenness):
    person = Person([(0, 0)], reach_mm=reach_mm, reach_unevenness=unevenness)
    assert None not in ridden(person, 0.2, 45).reasons


def test_the_head_does_not_chase_the_slight_sway_of_an_arm_crank():
    """Chasing it took 2.5 moves a second, and missed by 8 mm."""
    ride = ridden(Person(path=[(0, 8, 0)], workouts=[Workout("crank")]), 0.12, 25)
    assert ride.aim_mm < 6
    assert ride.moves <= 20


@pytest.mark.thorough
def test_a_conversation_has_one_subject_and_a_rate():
    story = SCENARIOS["conversation"]
    ride = ridden(story.person(), 0.12, 72, story.config(CONFIG, "", np.eye(2, 3)))
    assert ride.events == ["arrived"]
    assert ride.answered >= 0.8
    assert np.mean(ride.errors_bpm < 2) >= 0.85
    assert not ride.reasons & {Reason.NO_SUBJECT, Reason.NO_BREATH}


def test_a_look_over_the_shoulder_takes_the_nose_off_target():
    bench = VirtualBench([Person(turns=[(2, 0, 0, 0), (3, 75, 0, 0), (7, 75, 0, 0), (8, 0, 0, 0)])])
    assert {reading.reason for reading in bench.run_until(9)[2:]} == {Reason.WARMING_UP, Reason.OFF_TARGET}


def commands(person, latency_s, servo_lag_s, gain, seconds):
    """The times of the aimer's commands, and the aimer. The pictures are left out: it gets the true error and noise."""
    config, rng, shafts, times = parse_config(CONFIG), np.random.default_rng(1), (Shaft(), Shaft()), []
    aimer = Aimer(config.servos, config.aim, 0.12)
    for t in np.arange(0, seconds, 1 / 15):
        head, goal = [gain * shaft.angle_deg(t - latency_s, servo_lag_s) for shaft in shafts], aimer.goal
        error = np.subtract(person.direction(t - latency_s), head) + rng.normal(0, 0.04, 2)
        if aimer.update(t, Sighting(Angles(*error), 0.76)) != goal:
            times.append(t)
            for shaft, angle_deg in zip(shafts, aimer.goal, strict=True):
                shaft.command(t, angle_deg, 60)
    return times, aimer


@pytest.mark.parametrize("latency_s", [0.04, 0.2, 0.3])
@pytest.mark.parametrize(("servo_lag_s", "gain"), [(0.05, 1), (0.12, 1), (0.05, 1.15), (0.05, 0.8)])
def test_the_head_comes_to_rest_when_the_person_does(latency_s, servo_lag_s, gain):
    person = Person(path=[(t, 4 * math.sin(2 * t), 0) for t in np.arange(0, 8, 0.05)])
    times, aimer = commands(person, latency_s, servo_lag_s, gain, 20)
    assert sum(t > 12 for t in times) <= 1  # noise may tip it over the dead band, once
    assert not aimer.stalled


@pytest.mark.parametrize("latency_s", [0.07, 0.2])
def test_the_latency_is_measured(latency_s):
    assert commands(Person(reach_mm=(60, 0)), latency_s, 0.05, 1, 10)[1].camera_latency_s == pytest.approx(
        latency_s, abs=0.021
    )


def test_a_robot_with_its_own_neck_hears_of_each_picture_and_its_age():
    fixed = CONFIG[: CONFIG.index("[servos]")] + CONFIG[CONFIG.index("[aim]") :]
    bench = VirtualBench([person := Person(reach_mm=(60, 0))], Build(), fixed)
    bench.run_until(6)
    sent = [t for t, topic, _ in bench.messages if topic == "aim"]
    assert len(sent) > 14 * 5.5
    for t, aim in list(zip(sent, bench.payloads("aim"), strict=True))[15:]:
        assert (aim["pan_deg"], aim["subject"]) == (pytest.approx(person.direction(t - aim["age_s"])[0], abs=0.3), 1)


@pytest.mark.parametrize("offset_mm", [lambda t: 22, lambda t: 22 * (t % 12 < 3)], ids=["always", "now and then"])
def test_no_breath_needs_the_spot_under_the_nose(offset_mm):
    samples = [Sample(s.t, s.value, offset_mm=(0, offset_mm(s.t) * (s.t < 50))) for s in steady(0, 75, noise=0.015)]
    readings = read(samples)
    assert {reading.reason for reading in readings[20:66]} == {Reason.POOR_SIGNAL}
    assert "under the nose for only" in readings[45].detail
    assert readings[-1].reason is Reason.NO_BREATH
