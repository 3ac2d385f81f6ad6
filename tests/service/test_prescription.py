"""Limits loosen only when someone says so: not at a restart, and not when a machine starts its workout again."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from breathd.sim.person import Person
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.service.test_orders import bench_in, send
from tests.sim.bench import VirtualBench

LOOSE = SMALL_CONFIG.replace("above_bpm = 24", "above_bpm = 35").replace("above_bpm = 30", "above_bpm = 45")
THERAPISTS = {"command": "set_limits", "ease_above_bpm": 16, "rest_above_bpm": 20}
BIKE = {"command": "start_workout", "ease_above_bpm": 24, "rest_above_bpm": 30, "only_tighten": True}
END, CLEAR = {"command": "end_workout"}, {"command": "clear_limits"}


@pytest.fixture
def bench(tmp_path):
    (tmp_path / "robot-1.paused").touch()  # No pictures are drawn.
    return bench_in(tmp_path, LOOSE)


def limits(bench, *more):
    bench.run_until(bench.clock.t + 2)
    return [bench.payloads("load")[-1][key] for key in ("ease_above_bpm", "rest_above_bpm", *more)]


def restarted(bench, folder, config=LOOSE, cleanly=True):
    if cleanly:
        bench.stop()
    return bench_in(folder, config)


@settings(max_examples=12)
@given(ease=st.integers(12, 40), gap=st.integers(1, 18), below=st.integers(5, 11), grace=st.integers(5, 30))
def test_a_clean_restart_takes_the_stricter_of_each_limit(tmp_path_factory, ease, gap, below, grace):
    ((folder := tmp_path_factory.mktemp("state")) / "robot-1.paused").touch()
    sent = {"ease_above_bpm": ease, "rest_above_bpm": ease + gap, "rest_below_bpm": below, "talk_grace_s": grace}
    send(bench := bench_in(folder, LOOSE), THERAPISTS | sent)
    for cleanly in (True, False, True):
        bench = restarted(bench, folder, cleanly=cleanly)
        assert limits(bench, "rest_below_bpm", "talk_grace_s") == [min(ease, 35), min(ease + gap, 45), max(below, 6), 5]


def test_it_is_the_config_of_the_new_start_that_counts(bench, tmp_path):
    send(bench, THERAPISTS | {"rest_above_bpm": 40})
    assert limits(restarted(bench, tmp_path, SMALL_CONFIG)) == [16, 30]


@pytest.mark.parametrize("trouble", ["damaged", "at odds with the config"])
def test_limits_that_cannot_be_used_give_none_until_they_are_cleared(bench, tmp_path, trouble):
    send(bench, THERAPISTS)
    config = LOOSE if trouble == "damaged" else LOOSE.replace("[load]", "[load]\nrest_below_bpm = 17")
    bench.stop()
    if trouble == "damaged":
        (tmp_path / "robot-1.limits.json").write_text("{")
    bench = restarted(bench_in(tmp_path, config), tmp_path, config)
    for command in (BIKE, BIKE | {"command": "set_limits"}):
        send(bench, command)
        assert "may be stricter" in bench.payloads("reply")[-1]["error"]
    bench.run_until(6)
    assert limits(bench) == [None, None]
    assert "clear_limits" in bench.payloads("health")[-1]["devices"]["orders"]["detail"]
    send(bench, CLEAR)
    assert limits(bench) == [35, 45]


@pytest.mark.parametrize("before", [[], [BIKE], [BIKE, THERAPISTS], [BIKE, THERAPISTS, END]])
def test_clear_limits_goes_back_to_the_configs_for_good(bench, tmp_path, before):
    for command in (THERAPISTS, *before, CLEAR):
        send(bench, command)
    assert limits(bench) == [35, 45]
    bench = restarted(bench, tmp_path, cleanly=False)
    assert limits(bench) == [35, 45]
    send(bench, BIKE)
    assert limits(bench) == [24, 30]
    send(bench, END)
    assert limits(bench) == [35, 45]


@pytest.mark.parametrize("chosen", [THERAPISTS, THERAPISTS | {"command": "start_workout"}])
def test_a_therapists_limits_come_back_with_the_bike_until_another_person_is_measured(tmp_path, chosen):
    people = [Person(present=(0, 16)), Person(present=(22, 60))]
    (bench := VirtualBench(people, SMALL, LOOSE, tmp_path)).run_until(3)
    for command in (BIKE, chosen, END, BIKE, END, BIKE):
        send(bench, command)
    assert limits(bench) == [16, 20]
    send(bench, END)
    bench.run_until(30)
    assert len({reading["subject"] for reading in bench.payloads("reading")} - {None}) == 2
    send(bench, BIKE)
    assert limits(bench) == [24, 30]


@pytest.mark.parametrize("cleanly", [True, False])
def test_they_outlive_a_restart_between_two_workouts(bench, tmp_path, cleanly):
    for command in (BIKE, THERAPISTS, END):
        send(bench, command)
    send(bench := restarted(bench, tmp_path, cleanly=cleanly), BIKE)
    assert limits(bench) == [16, 20]


@pytest.mark.parametrize(
    "commands",
    [
        [BIKE | {"ease_above_bpm": 16}, END],
        [BIKE, THERAPISTS, END, THERAPISTS | {"ease_above_bpm": 26, "rest_above_bpm": 32}],
    ],
    ids=["a machine's own", "chosen anew"],
)
def test_other_limits_do_not_come_back(bench, commands):
    for command in (*commands, BIKE):
        send(bench, command)
    assert limits(bench) == [24, 30]


def test_a_machine_can_keep_its_hands_off_another_workout(bench, tmp_path):
    send(bench, {"command": "start_workout", "request_id": "therapist"})
    bench = restarted(bench, tmp_path)
    for command in (BIKE | {"unless_running": True}, END | {"started_by": "bike"}, END | {"started_by": "therapist"}):
        bench.inbox.append((json.dumps(command).encode(), False))
    bench.run_until(2)
    assert [reply["ok"] for reply in bench.payloads("reply")] == [False, False, True]
