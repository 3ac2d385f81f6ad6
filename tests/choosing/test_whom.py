"""No rate of the wrong person, under a zone or a selection."""

import math

import pytest

from breathd import Reason
from breathd.sim.person import Person
from tests.choosing.cast import (
    ASIDE,
    FIXED,
    MAINLY_FIXED,
    MOUNTS,
    SEAT,
    ZONE,
    events,
    patient,
    select,
    send,
    therapist,
    whose,
)
from tests.sim.bench import VirtualBench
from tests.sim.wire import Fault
from tests.vision.scenes import AIMED, SMALL


@pytest.mark.thorough
@MOUNTS
def test_a_zone_waits_for_whoever_takes_the_seat(config):
    bench = VirtualBench([therapist(), patient(present=(12, math.inf))], SMALL, config + ZONE)
    send(bench, "set_limits", ease_above_bpm=18, rest_above_bpm=21)
    assert {r.reason for r in bench.run_until(12)[4:]} == {Reason.NO_SUBJECT}
    assert bench.rig.head(12).pan_deg > -1
    assert "in the zone" in bench.payloads("reading")[-1]["remedy"]
    readings = bench.run_until(27)
    assert whose(readings) == {"patient"}
    assert (bench.payloads("load")[-1]["advice"], bench.payloads("load")[-1]["subject"]) == (
        "rest",
        readings[-1].subject,
    )
    assert readings[-1].people == (2 if config == FIXED else 1)


@MAINLY_FIXED
def test_a_lean_out_of_the_zone_keeps_the_subject_and_a_swap_does_not(config):
    lean = [(3, *SEAT), (4, 0, 5), (5.5, 0, 5), (6.5, *SEAT)]
    people = patient(*lean, (16, *SEAT), (18, *ASIDE)), therapist((0, *SEAT), present=(25, math.inf))
    bench = VirtualBench(people, SMALL, config + ZONE)
    (first,) = {r.subject for r in bench.run_until(16)[1:]}
    assert whose(bench.run_until(20)) <= {"patient"}
    readings = bench.run_until(37)
    assert whose(readings) == {"therapist"}
    assert readings[-1].subject > first


@pytest.mark.thorough
@MOUNTS
def test_a_selection_holds_through_a_crossing_and_ends_when_they_leave(config):
    crossing = [(22, *ASIDE), (26, 40, 5), (29, 40, 5), (31, *SEAT)]
    bench = VirtualBench([therapist(*crossing, distance_m=0.55), patient(present=(2, 30))], SMALL, config)
    assert whose(bench.run_until(13.5)) == {"therapist"}
    select(bench)
    readings = bench.run_until(42)
    assert whose(readings) == {"patient"}
    assert {(r.reason, r.subject) for r in readings[-8:]} == {(Reason.NO_SUBJECT, None)}
    assert events(bench).count("selected") == 1
    send(bench, "release")
    assert bench.run_until(46)[-1].subject


@pytest.mark.thorough
@MOUNTS
def test_a_selection_outlives_a_crash_and_a_pause(config, tmp_path):
    bench = VirtualBench([therapist(), patient()], SMALL, config, tmp_path)
    select(bench)
    readings = bench.run_until(5)
    bench.restart()
    readings += bench.run_until(9)
    send(bench, "pause")
    readings += bench.run_until(13)
    send(bench, "resume")
    assert whose(readings + bench.run_until(27)) == {"patient"}


@pytest.mark.thorough
@MOUNTS
@pytest.mark.parametrize("blind", ["crash", "pause"])
def test_whoever_took_the_seat_unseen_is_not_the_selected_one(config, blind, tmp_path):
    people = patient(present=(0, 8)), therapist((0, *SEAT), distance_m=0.76, present=(9, math.inf))
    bench = VirtualBench(people, SMALL, config, tmp_path)
    select(bench)
    assert bench.run_until(5)[-1].subject
    if blind == "crash":
        bench.clock.t = 25
        bench.restart()
    else:
        send(bench, "pause")
        bench.run_until(25)
        send(bench, "resume")
    assert {(r.reason, r.subject) for r in bench.run_until(33)[-3:]} == {(Reason.NO_SUBJECT, None)}


def test_the_head_turns_to_a_selected_face_that_is_out_of_view():
    bench = VirtualBench([therapist(), patient((0, 36, 5))], SMALL, AIMED)
    bench.run_until(3)
    select(bench, (31, 2))
    bench.run_until(9)
    assert bench.rig.head(9).pan_deg == pytest.approx(36, abs=2)
    assert "selected" in events(bench)
    assert bench.payloads("reading")[-1]["subject"] > 1


def test_selecting_the_subject_costs_no_reading_and_selecting_nobody_says_so():
    bench = VirtualBench([patient()], SMALL, FIXED)
    bench.run_until(11)
    select(bench)
    assert all(r.rate_bpm for r in bench.run_until(14))
    select(bench, ASIDE)
    assert {r.reason for r in bench.run_until(19)} == {Reason.NO_SUBJECT}
    assert [kind for kind in events(bench) if "select" in kind] == ["selected", "selection_failed"]


@MOUNTS
@pytest.mark.parametrize("off_deg", [5, 9])
def test_selecting_the_subject_roughly_keeps_their_number_and_baseline(config, off_deg):
    bench = VirtualBench([patient(sway_deg=(0.6, 0.3))], SMALL, config)
    bench.run_until(6)
    send(bench, "set_baseline", bpm=21)
    subject = bench.run_until(8)[-1].subject
    select(bench, (SEAT[0] - off_deg, SEAT[1]))
    assert {reading.subject for reading in bench.run_until(14)} == {subject}
    assert events(bench) == ["arrived", "selected"]
    assert bench.payloads("load")[-1]["baseline_bpm"] == 21


def test_a_selection_near_the_subject_goes_to_a_face_that_is_nearer_to_it():
    people = [therapist((0, 0, 0), distance_m=1.2), patient((0, 9, 2), distance_m=1.5)]
    bench = VirtualBench(people, config=FIXED + "[load]\nease_above_bpm = 45\nrest_above_bpm = 55")
    assert whose(bench.run_until(14)) == {"therapist"}
    select(bench, (8, 2))
    assert {reading.subject for reading in bench.run_until(19)[1:]} == {2}
    assert {load["factor"] for load in bench.payloads("load")} == {0}


def test_a_damaged_selection_measures_nobody_and_says_why(tmp_path):
    (tmp_path / "robot-1.selection.json").write_text("{")
    bench = VirtualBench([patient()], SMALL, FIXED, tmp_path)
    assert {r.reason for r in bench.run_until(5.5)} == {Reason.NO_SUBJECT}
    assert "send select or release" in bench.payloads("health")[-1]["devices"]["orders"]["detail"]


@pytest.mark.thorough
def test_a_thermal_camera_keeps_to_the_zone_and_cannot_select():
    config = '[thermal]\nmodel = "lepton"\nsource = "/dev/video2"\n[subject]\npan_deg = {}'
    for span, reason in (([-10, 10], None), ([12, 30], Reason.NO_SUBJECT)):
        bench = VirtualBench([Person([(0, 24)], distance_m=0.55)], SMALL, config.format(span))
        select(bench)
        assert bench.run_until(16)[-1].reason is reason
        assert "ordinary camera" in bench.payloads("reply")[0]["error"]


@pytest.mark.parametrize("trouble", ["long restart", "damaged file", "dead camera", "unplugged servos"])
def test_a_selection_that_cannot_be_met_says_so(trouble, tmp_path):
    bench = VirtualBench([patient()], SMALL, AIMED if trouble == "unplugged servos" else FIXED, tmp_path)
    if trouble == "dead camera":
        bench.cameras["camera"].fault = Fault.UNPLUGGED
    bench.cables["servos"].fault = Fault.UNPLUGGED
    select(bench, (-38, 0) if trouble == "unplugged servos" else SEAT)
    bench.run_until(3)
    if trouble == "damaged file":
        (tmp_path / "robot-1.selection.json").write_text("{")
    if trouble in ("long restart", "damaged file"):
        bench.clock.t += 20 * (trouble == "long restart")
        bench.restart()
    bench.run_until(bench.clock.t + (2.5 if trouble in ("long restart", "damaged file") else 15))
    assert events(bench).count("selection_failed") == 1
