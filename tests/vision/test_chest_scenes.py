"""The chest sense on people as cameras really see them."""

import pytest

from breathd import Reason
from tests.sim.bench import VirtualBench
from tests.vision.scenes import AIMED, BREATHING, EXERCISING, NO_SHOULDERS, SMALL, seated


def errors_bpm(readings, person):
    return [abs(reading.rate_bpm - person.true_bpm(reading.t)) for reading in readings if reading.rate_bpm]


@pytest.mark.parametrize("name", BREATHING)
def test_the_right_rate(name):
    scene = BREATHING[name]
    readings = scene.readings()
    assert len(errors_bpm(readings[-10:], scene.person)) >= 8
    assert max(errors_bpm(readings, scene.person)) < 2


@pytest.mark.thorough
def test_the_right_rate_while_the_head_pursues():
    """The air leaves by the mouth, so the rate is the chest's."""
    person = seated(16, reach_mm=(60, 15), reach_per_min=23, mouth_breathing=(0, 99))
    bench = VirtualBench([person], SMALL, AIMED)
    readings = bench.run_until(35)
    assert bench.maestro.moves > 100
    assert len(errors_bpm(readings[-10:], person)) >= 7
    assert max(errors_bpm(readings, person)) < 2


def test_an_arm_exercise_gives_the_rate_of_the_breath_or_none():
    assert max(errors_bpm(EXERCISING.readings(), EXERCISING.person), default=0) < 2


def test_a_face_with_no_shoulders_is_told_to_step_back():
    reading = NO_SHOULDERS.readings(5)[-1]
    assert reading.reason is Reason.OFF_TARGET
    assert "step back" in reading.remedy
