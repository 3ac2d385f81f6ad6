"""No pause goes unseen, and no hint or method loosens a limit. The limits are 24 and 30."""

import math

import pytest

from breathd import Estimator, Reason, Sample
from breathd.sim.person import Person
from breathd.sim.workout import Workout
from tests.choosing.cast import FIXED, events, send
from tests.companion.test_context import NOSE, SLOW, glancing, hinted
from tests.sim.bench import VirtualBench
from tests.sim.thermometers import OptrisEmulator
from tests.vision.scenes import AIMED, SMALL

CHEST = FIXED + "[load]\nease_above_bpm = 24\nrest_above_bpm = 30\n"
SEATED = [(0, 0, 5)]


def stops_breathing(at_t, **fields):
    return Person([(at_t, 18), (at_t + 0.1, 0)], SEATED, **fields)


def last(bench, topic, *keys):
    return tuple(bench.payloads(topic)[-1][key] for key in keys)


@pytest.mark.thorough
def test_a_fan_at_the_nose_hides_no_pause_from_the_chest():
    bench = VirtualBench([stops_breathing(16)], SMALL, AIMED)
    bench.cables["thermometer"].emulator = OptrisEmulator(
        lambda: bench.rig.temperature_c() + 0.08 * math.sin(2 * math.pi * bench.clock.t / 6)
    )
    readings = bench.run_until(52)
    assert {(load["advice"], load["factor"]) for load in bench.payloads("load")[43:]} == {("rest", 0)}
    assert {reading.rate_bpm for reading in readings[43:]} == {None}
    assert "senses_disagree" in {reading.cause for reading in readings[43:]}
    factors = [load["factor"] for load in bench.payloads("load")]
    assert max(factors[26:]) <= factors[25]


@pytest.mark.thorough
def test_the_chest_reports_a_pause_while_the_nose_is_turned_away():
    bench = VirtualBench([stops_breathing(16, turns=[(12, 0, 0, 0), (13, 65, 0, 0)])], SMALL, AIMED)
    reading = bench.run_until(42)[-1]
    assert (reading.reason, reading.source, events(bench)[-1]) == (Reason.NO_BREATH, "chest", "breathing_paused")
    assert last(bench, "load", "advice", "why") == ("rest", "no_breath")


@pytest.mark.parametrize(
    ("config", "glances"),
    [
        (CHEST, [(26, 29)]),
        pytest.param(CHEST, [(t, t + 2) for t in range(24, 60, 15)], marks=pytest.mark.thorough),
        (NOSE, [(t, t + 2) for t in range(24, 60, 15)]),
    ],
    ids=["chest, one", "chest, many", "nose, many"],
)
def test_glances_erase_no_pause(config, glances):
    bench, hints = glancing([stops_breathing(16)], config, *glances)
    hinted(bench, 53, hints)
    assert events(bench) == ["arrived", "breathing_paused"]


@pytest.mark.parametrize("seen_s", [2, 3, 4, 5])
def test_glimpses_between_the_breaths_add_up_to_no_pause(seen_s):
    """Each breath takes 4 s, and is followed by 6 s of rest. After a minute, only a part of the rest is seen."""

    def sample(t):
        value = 33 + 0.5 * math.sin(math.pi * min(1, t % 10 / 4)) ** 2 + 0.005 * math.sin(977 * t * t)
        return Sample(t, value, None if t < 60 or 4.5 < t % 10 < 4.5 + seen_s else Reason.OFF_TARGET)

    readings = list(Estimator(skin_c=(28, 42)).readings(sample(step / 10) for step in range(2400)))
    assert readings[55].rate_bpm == pytest.approx(6, abs=1)
    assert Reason.NO_BREATH not in {reading.reason for reading in readings}


@pytest.mark.thorough
@pytest.mark.parametrize(("talking", "rises"), [([(6, 99)], False), ([], True)], ids=["talks", "is silent"])
def test_with_the_mouth_turned_away_only_regular_breaths_raise_the_load(talking, rises):
    person = Person([(0, 17)], SEATED, chest_gain=2, talking=talking, turns=[(4, 0, 0, 0), (5, 65, 0, 0)])
    bench = VirtualBench([person], SMALL, CHEST)
    assert {reading.mouth_moving for reading in bench.run_until(30)[6:]} == {None}
    assert any(load["factor"] for load in bench.payloads("load")) == rises


def test_a_pace_lifts_no_therapists_lower_limit():
    bench = VirtualBench([Person([(0, 8)])], SLOW, NOSE)
    send(bench, "set_limits", ease_above_bpm=24, rest_above_bpm=30, rest_below_bpm=12)
    assert hinted(bench, 35, lambda t: {"paced_bpm": 8})[-1].follows_pace
    assert {load["factor"] for load in bench.payloads("load")} == {0}
    assert last(bench, "load", "advice", "why") == ("rest", "rate_low")


def test_a_fast_rate_that_is_like_the_cadence_is_withheld_and_still_stops_the_load():
    bench = VirtualBench([Person([(0, 32)], SEATED, unevenness=0.01)], SMALL, CHEST)
    assert {reading.rate_bpm for reading in hinted(bench, 16, lambda t: {"cadence_rpm": 32})} == {None}
    assert last(bench, "load", "advice", "why") == ("rest", "rate_high")


@pytest.mark.thorough
@pytest.mark.parametrize("cadence_rpm", [30, 60])
def test_a_calm_rider_keeps_full_load(cadence_rpm):
    rider = Person([(0, 17)], SEATED, chest_gain=2, workouts=[Workout("bike", per_min=cadence_rpm)])
    hinted(bench := VirtualBench([rider], SMALL, CHEST), 55, lambda t: {"cadence_rpm": cadence_rpm})
    assert {load["factor"] for load in bench.payloads("load")[45:]} == {1}


def test_a_published_method_gives_no_advice():
    bench = VirtualBench([Person()], SLOW, NOSE + '[estimator]\nmethod = "czt"\n')
    assert bench.run_until(35)[-1].rate_bpm
    assert {(load["advice"], load["factor"], load["why"]) for load in bench.payloads("load")} == {
        ("unknown", 0, "comparison_method")
    }
    assert '"sine"' in bench.payloads("load")[-1]["remedy"]
