"""Rhythms in the picture that are not breath."""

import pytest

from breathd import Reason
from tests.sim.bench import VirtualBench
from tests.sim.studio import Actor
from tests.sim.swing import Swing
from tests.vision.footage import rates
from tests.vision.scenes import AIMED, BREATHLESS, SMALL, Scene


@pytest.mark.thorough
@pytest.mark.parametrize("name", [name for name in BREATHLESS if name != "key frames"])
def test_no_rate_with_no_breath(name):
    assert rates(BREATHLESS[name].readings()) == []


def test_an_empty_picture_with_key_frames_has_no_subject():
    readings = BREATHLESS["key frames"].readings()
    assert rates(readings) == []
    assert {reading.reason for reading in readings[19:]} == {Reason.NO_SUBJECT}


@pytest.mark.parametrize("lean_mm", [Swing(5, 14), Swing(5.6, 13.6)])
def test_a_lean_at_the_breaths_pace_does_not_carry_its_rate_on(lean_mm):
    """The breath stops at 16 s. Any sense keeps a rate for two more breaths."""
    readings = Scene(Actor([(16, 15), (16.1, 0)], [(0, 0, 5)], head_rise_mm=0.3, lean_mm=lean_mm)).readings(32)
    assert rates(readings[:16])
    assert rates([reading for reading in readings if reading.t > 26]) == []


@pytest.mark.thorough
@pytest.mark.parametrize("seed", [1, 2, 7])
def test_a_lean_does_not_hide_that_breathing_has_stopped(seed):
    """The lean makes a faint rise at the nose now and then, which the still chest shows to be no breath."""
    person = Actor([(16, 15), (16.1, 0)], head_rise_mm=0.3, lean_mm=Swing(5, 12), seed=seed)
    bench = VirtualBench([person], SMALL, AIMED)
    readings = bench.run_until(48)
    assert rates(readings[:22])
    assert rates(readings[32:]) == []
    assert {reading.reason for reading in readings[-3:]} == {Reason.NO_BREATH}
    assert bench.payloads("load")[-1]["advice"] == "rest"
