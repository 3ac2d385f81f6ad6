"""What the robot says that it is doing, truly or not."""

import json
import logging
import math
from dataclasses import replace

import pytest

from breathd import Reason
from breathd.model import Hints
from breathd.pipeline.context import HeardContext
from breathd.sim.person import Person
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.workout import Workout
from examples.breathing_coach import DONE_AFTER_S, Coach
from tests.choosing.cast import FIXED, MOUNTS, events, patient, select
from tests.companion.phases import CONFIGS
from tests.sim.bench import VirtualBench
from tests.vision.footage import rates
from tests.vision.scenes import SMALL

NOSE = CONFIGS["thermometer"].replace("publish_phase = true", "")
SLOW = replace(SMALL, fps=5)


def hinted(bench, until_t, hints):
    """The readings, while `hints(t)` is sent twice a second."""
    readings = []
    while bench.clock.t < until_t:
        bench.context.append((json.dumps(hints(bench.clock.t)).encode(), False))
        readings += bench.run_until(bench.clock.t + 0.5)
    return readings


def glancing(people, config, *glances):
    story = replace(SCENARIOS["glances"], glances=glances)
    return VirtualBench(people, replace(SMALL, glances=glances), config), lambda t: {
        "looking_away": story.looks_away(t)
    }


def test_each_key_lapses_by_itself_and_a_bad_message_changes_nothing():
    logged = []
    context = HeardContext(logged.append)
    context.hear(0, b'{"paced_bpm": 6, "looking_away": true}', False)
    context.hear(2, b'{"cadence_rpm": 60}', False)
    for payload in (b"{", b"[]", b'{"paced_bpm": 2}', b'{"pace": 8}', b'{"looking_away": 1}', b" " * 2000, b"\xff"):
        context.hear(2.5, payload, False)
    for _ in range(2):
        context.hear(2.5, b'{"paced_bpm": 9}', True)
    assert [context.at(t) for t in (2.9, 3.1, 5.1)] == [Hints(True, 6, 60), Hints(cadence_rpm=60), Hints()]
    assert [line.level for line in logged] == [logging.WARNING] * 2


@pytest.mark.thorough
@MOUNTS
def test_glances_keep_the_subject_the_baseline_and_the_selection(config):
    bench, hints = glancing([patient((0, 4, 4))], config, (32, 38), (43, 49))
    select(bench, (4, 4))
    readings = hinted(bench, 59, hints)
    assert len({reading.subject for reading in readings[1:]}) == 1
    assert sorted(events(bench)) == ["arrived", "selected"]
    assert {(r.rate_bpm, r.detail) for r in readings[32:37]} == {(None, "the robot has turned the camera away")}
    assert bench.payloads("load")[-1]["baseline_bpm"] == pytest.approx(24, abs=1)
    assert rates(readings) == pytest.approx([24] * len(rates(readings)), abs=2.5)
    assert readings[-1].rate_bpm


@pytest.mark.parametrize("swapped", [True, False], ids=["another sits down", "away for over 30 s"])
def test_after_a_glance_it_may_be_a_new_subject(swapped):
    people = [patient((0, 4, 4), present=(0, 7)), Person(path=[(0, 4, 4)], present=(7, math.inf))]
    end_t = 10 if swapped else 36
    bench, hints = glancing(people if swapped else [patient((0, 4, 4))], FIXED + "needs_face = true", (4, end_t))
    hinted(bench, end_t + 8, hints)
    assert events(bench) == ["arrived", "left", "arrived"]


def test_a_false_glance_only_withholds_the_rate():
    bench = VirtualBench([Person([(0, 24)])], SLOW, NOSE)
    assert bench.run_until(14)[-1].rate_bpm
    factor = bench.payloads("load")[-1]["factor"]
    assert rates(hinted(bench, 21, lambda t: {"looking_away": True})) == []
    assert max(load["factor"] for load in bench.payloads("load")[13:]) <= factor


@pytest.mark.thorough
def test_slow_breathing_at_the_pace_is_no_cause_for_rest_and_leaves_the_baseline():
    bench = VirtualBench([Person([(32, 14), (32.1, 4)])], SLOW, NOSE)
    bench.run_until(33)
    readings, last = hinted(bench, 100, lambda t: {"paced_bpm": 4}), bench.payloads("load")[-1]
    assert (readings[0].follows_pace, readings[-1].follows_pace, last["advice"]) == (False, True, "continue")
    assert last["baseline_bpm"] == pytest.approx(14, abs=0.7)
    assert "breathing_paused" not in events(bench)
    assert bench.run_until(106)[-1].follows_pace is None
    assert bench.payloads("load")[-1]["why"] == "rate_low"


def test_a_false_pace_moves_no_rate_and_hides_no_held_breath():
    plain, paced = (VirtualBench([Person([(16, 18), (16.1, 0)])], SLOW, NOSE) for _ in range(2))
    readings = hinted(paced, 42, lambda t: {"paced_bpm": 3})
    assert [(r.rate_bpm, r.reason) for r in readings] == [
        (r.rate_bpm, r.reason) for r in hinted(plain, 42, lambda t: {})
    ]
    assert {reading.follows_pace for reading in readings} == {None, False}
    assert readings[-1].reason is Reason.NO_BREATH


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("rate_bpm", "machine", "cadence_rpm", "rated"),
    [(22, 62, 62, True), (0, 62, 40, False), (22, 62, 45, False), (24, None, 24, False), (0, None, 30, False)],
    ids=["true", "false, with a held breath", "false", "the breath's own pace", "no machine"],
)
def test_the_machines_cadence(rate_bpm, machine, cadence_rpm, rated):
    rider = Person([(0, rate_bpm)], [(0, 0, 5)], workouts=[Workout("bike", per_min=machine)] if machine else [])
    found = rates(hinted(VirtualBench([rider], SMALL, FIXED), 20, lambda t: {"cadence_rpm": cadence_rpm}))
    assert (bool(found), found) == (rated, pytest.approx([rate_bpm] * len(found), abs=2))


def coached(person, follows=True):
    bench, coach, story = VirtualBench([person], SLOW, NOSE), Coach(), []
    for t in range(1, SCENARIOS["coach"].seconds):
        for reading in bench.run_until(t + 0.3):
            story.append((reading, coach.hear(reading.model_dump()), coach.pace_bpm))
        bench.context.append((json.dumps({"paced_bpm": coach.pace_bpm}).encode(), False))
        person.led_bpm = coach.pace_bpm if follows else None
        if coach.at_goal_s >= DONE_AFTER_S or (t > 45 and not follows):
            break
    return story


@pytest.mark.thorough
def test_the_coach_leads_down_to_six_and_says_who_does_not_follow():
    reading, words, pace_bpm = coached(SCENARIOS["coach"].person())[-1]
    assert (pace_bpm, reading.rate_bpm, words.endswith("they follow")) == (6, pytest.approx(6, abs=1), True)
    _, words, pace_bpm = coached(SCENARIOS["coach"].person(), follows=False)[-1]
    assert (pace_bpm > 10, words.endswith("do not follow yet")) == (True, True)
