"""A workout's stages, baseline and series."""

import statistics

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from breathd.advice.workout import Totals
from breathd.advice.workout_record import MOST_STAGES
from breathd.command_payloads import LONGEST_LABEL, LONGEST_STAGE
from breathd.estimation.verdict import Verdict
from breathd.payloads import Load
from breathd.pipeline.events import Received
from breathd.sim.person import Person
from tests.robots.test_subscribers import validate
from tests.workouts.rides import Ride, three_stages


def load(advice, factor):
    limits = {"ease_above_bpm": 24.123456, "rest_above_bpm": 30.123456, "rest_below_bpm": 6.123456}
    unknown = {"baseline_bpm": None, "trend_bpm_per_min": None}
    return Load(time=None, t=0, advice=advice, factor=factor, why="senses_disagree", **limits, **unknown)


def test_the_summary_agrees_with_what_was_published():
    ride = Ride(Person([(30, 16), (31, 36), (45, 36), (46, 18)])).send("start_workout").send("set_stage", stage="one")
    summary = ride.run_until(40).send("set_stage", stage="two").run_until(90).summary()
    rates, loads = [reading.rate_bpm for reading in ride.on("reading")], ride.on("load")
    for stage, part in zip(summary.stages, (slice(40), slice(40, 90)), strict=True):
        rated = list(filter(None, rates[part]))
        assert (stage.duration_s, stage.rated_s, stage.peak_bpm) == (len(rates[part]), len(rated), max(rated))
        assert stage.mean_bpm == pytest.approx(statistics.mean(rated), abs=0.05)
        assert stage.mean_factor == pytest.approx(statistics.mean(ride.factors()[part]), abs=0.005)
    assert summary.mean_bpm == pytest.approx(statistics.mean(filter(None, rates)), abs=0.05)
    advice = [each.advice for each in loads]
    [rest] = summary.rests
    assert not rest.latched
    assert rest.t < summary.peak_t < rest.t + rest.duration_s
    assert (rest.t, rest.duration_s, rest.why) == (advice.index("rest"), advice.count("rest"), "rate_high")
    series = [(point.t, point.rate_bpm, point.factor, point.rest_above_bpm) for point in summary.series]
    assert series == [(t, rates[t], loads[t].factor, 30) for t in range(0, 90, 5)]


def test_three_stages_with_a_latched_stop_fit_the_schema():
    summary = three_stages(2)
    validate("summary", summary.model_dump_json())
    assert [stage.stage for stage in summary.stages] == ["warm-up", "work", "recovery"]
    assert (summary.stops, summary.baseline_bpm, summary.recovery_s is not None) == (1, 14, True)


def test_the_record_outlives_a_crash():
    ride = Ride(Person([(0, 36)])).send("start_workout").send("set_stage", stage="one").run_until(32)
    summary = ride.send("set_stage", stage="two").run_until(32.3).crash().run_until(60).summary()
    assert [(stage.stage, stage.duration_s) for stage in summary.stages] == [
        ("one", 32),
        ("two", 29),
    ]  # 32 s is read twice
    assert [point.t for point in summary.series] == list(range(0, 61, 5))
    assert (summary.rests[0].t < 15, summary.mean_bpm) == (True, pytest.approx(36, abs=1))


@settings(max_examples=6, derandomize=True, deadline=None)
@given(st.integers(1, 12_000), st.sampled_from(["\x01", "😀", '"']))
def test_a_summary_stays_under_64_kb_and_its_series_spans_the_workout(seconds, letter):
    totals, loads = Totals(), (load("rest", 0), load("ease", 0.23))
    for _ in range(MOST_STAGES):
        totals.record.start_stage(letter * LONGEST_STAGE, 0)
    for t in range(seconds):
        totals.add(Verdict("chest", 25.3), loads[t % 2])
    summary = totals.summary("2026-12-31T10:15:04.120Z", 1e7, letter * LONGEST_LABEL)
    assert len(summary.model_dump_json().encode()) < 64_000
    assert summary.series[0].t == 0
    assert seconds - summary.series[-1].t <= max(5, seconds / 140)


def test_no_baseline_is_learnt_while_a_cadence_is_given():
    ride = Ride(Person([(70, 22), (71, 14)]))
    for t in range(1, 71):
        ride.step([Received("context", b'{"cadence_rpm": 60}')])
        ride.run_until(t)
    assert {each.baseline_bpm for each in ride.on("load")} == {None}
    assert ride.run_until(140).last("load").baseline_bpm == pytest.approx(14, abs=0.5)


def test_a_resting_check_before_the_workout_is_its_baseline():
    ride = Ride(Person([(45, 13), (46, 20)])).run_until(15).send("measure", seconds=20).run_until(45)
    assert ride.send("start_workout").run_until(90).summary().baseline_bpm == ride.last("measurement").rate_bpm


@pytest.mark.parametrize("stage", ["", "x" * (LONGEST_STAGE + 1), 4, None])
def test_a_bad_stage_is_refused(stage):
    assert not Ride(Person()).send("start_workout").obeys("set_stage", stage=stage)


def test_a_stage_needs_a_workout_with_room_for_it():
    ride = Ride(Person())
    assert not ride.obeys("set_stage", stage="work")
    ride.send("start_workout")
    assert [ride.obeys("set_stage", stage="lap") for _ in range(MOST_STAGES + 1)] == [True] * MOST_STAGES + [False]
