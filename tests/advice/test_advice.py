import math
from itertools import groupby, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd import Estimator, Sample
from breathd.advice.baseline import Baseline
from breathd.advice.companion import Companion
from breathd.advice.load import Advisor
from breathd.config import LoadConfig
from breathd.model import Reading, Reason
from breathd.profiles import PROFILES
from breathd.sim.person import Person
from breathd.sim.virtual import VirtualBench
from tests.estimation.traces import breathing, read
from tests.service.storm import SMALL, SMALL_CONFIG

LIMITS = LoadConfig(ease_above_bpm=24, rest_above_bpm=30)


def readings(story):
    """From rates and reasons, one a second."""
    for t, item in enumerate(story, 1):
        rate_bpm, reason = (None, item) if isinstance(item, Reason) else (item, None)
        yield Reading(seq=t, t=t, rate_bpm=rate_bpm, no_response=bool(reason), reason=reason, confidence=0, source="x")


def in_talk(reading):
    return reading.model_copy(update={"pattern": "irregular"})


def advised(story, limits=LIMITS):
    advisor = Advisor(limits, PROFILES["adult"])
    return [advisor.update(reading) for reading in readings(story)]


def runs(items):
    return [item for item, _ in groupby(items)]


RUNS = st.lists(st.tuples(st.floats(5, 60) | st.sampled_from(Reason), st.integers(1, 12)), max_size=12)
STORIES = RUNS.map(lambda pairs: [item for item, count in pairs for _ in range(count)])


@given(STORIES)
def test_nothing_raises_the_factor_without_a_fresh_rate(story):
    for item, ((before, was), (advice, factor)) in zip(story, pairwise([("unknown", 0), *advised(story)]), strict=True):
        assert 0 <= factor <= was + (0 if isinstance(item, Reason) else 0.051)
        assert factor == 0 or advice in ("continue", "ease")
        if item is Reason.NO_BREATH or (before == "rest" if isinstance(item, Reason) else not 6 <= item <= 30):
            assert advice == "rest"


@given(STORIES)
def test_with_no_limits_it_never_says_continue(story):
    assert set(advised(story, None)) <= {("unknown", 0), ("rest", 0)}


def test_falls_at_once_and_rises_slowly():
    found = advised([18] * 30 + [27] + [Reason.POOR_SIGNAL] * 6 + [18] * 6)
    assert found[29:31] == [("continue", 1), ("ease", 0.45)]
    assert found[35:38] == [("ease", 0.45), ("unknown", 0), ("ease", 0.04)]
    assert found[-1] == ("continue", 0.24)


def advice_on_the_rig(rates, seconds):
    bench = VirtualBench([Person(rates)], SMALL, SMALL_CONFIG)
    bench.run_until(seconds)
    return bench.payloads("load")


@pytest.mark.parametrize("step_t", [25, 26.7, 28])
def test_a_step_from_17_to_38_gives_rest_within_8_s(step_t):
    rest_t = next(
        load["t"] for load in advice_on_the_rig([(step_t, 17), (step_t + 0.01, 38)], 45) if load["advice"] == "rest"
    )
    print(f"rest after {rest_t - step_t:.1f} s")
    assert 0 < rest_t - step_t <= 8


@pytest.mark.parametrize(("rate_bpm", "last"), [(24, "ease"), (30, "rest")])
@pytest.mark.thorough
def test_no_flapping_on_a_limit(rate_bpm, last):
    advice = runs(load["advice"] for load in advice_on_the_rig([(0, rate_bpm)], 100))
    assert len(advice) == len(set(advice))
    assert advice[-1] == last


def test_events_baseline_and_trend_of_the_released_companion():
    companion, events, trends = Companion(), [], {}
    story = [Reason.WARMING_UP] * 15 + [14] * 30 + [25] * 5 + [14] * 10 + [14 + i / 2 for i in range(30)] + [15] * 12
    story += [Reason.NO_BREATH] * 3 + [14] + [Reason.SENSOR_FAULT] * 9 + [Reason.NO_SUBJECT] * 3
    for reading in readings(story):
        seen = None if reading.reason in (Reason.SENSOR_FAULT, Reason.NO_SUBJECT) else 1
        events += [(e.event, e.t, e.baseline_bpm) for e in companion.update(reading, seen)]
        trends[reading.t] = companion.trend_bpm_per_min
    assert events == [
        ("arrived", 2, None),
        ("rate_rose", 79, 14),
        ("rate_returned", 100, 14),
        ("breathing_paused", 103, 14),
        ("breathing_resumed", 106, 14),
        ("left", 118, None),
    ]
    assert (trends[45], trends[90], trends[104]) == (0, 30, None)


@pytest.mark.parametrize("rate_bpm", [8, 15, 26])
def test_a_rate_that_sinks_because_breathing_stopped_does_not_raise_the_factor(rate_bpm):
    person, advisor = Person([(30, rate_bpm), (30.1, 0)]), Advisor(LIMITS, PROFILES["adult"])
    samples = (Sample(i / 10, 33 + person.exhaled(i / 10) + 0.02 * math.sin(i * i)) for i in range(600))
    factors = {reading.t: advisor.update(reading)[1] for reading in Estimator().readings(samples)}
    missed_t = math.ceil(person.exhalations(0, 60)[-1] + 1.4 * 60 / rate_bpm)
    assert factors[missed_t] > 0.3
    assert all(factors[t] <= factors[t - 1] for t in range(missed_t + 1, 60))


def test_one_slow_reading_does_not_latch_rest():
    found = advised([14] * 30 + [5.5] + [Reason.POOR_SIGNAL] * 3 + [9, Reason.POOR_SIGNAL, 10])
    assert found[30] == ("rest", 0)
    assert found[-3:] == [("continue", 0.04), ("continue", 0.04), ("continue", 0.08)]


def test_slow_breathing_that_lasted_takes_five_clear_readings():
    assert [advice for advice, _ in advised([5.5] * 20 + [6.3] * 3 + [9] * 5)[-2:]] == ["rest", "continue"]


def test_a_long_sentence_holds_the_load_and_slow_irregular_breathing_that_lasts_stops_it():
    advisor = Advisor(LIMITS, PROFILES["adult"])
    found = [advisor.update(in_talk(reading)) for reading in readings([12] * 10 + [5.5] * 7 + [8] + [5.5] * 8)]
    assert found[9:18] == [("continue", 0.4)] * 8 + [("continue", 0.44)]
    assert found[-1] == ("rest", 0)


def test_a_fast_rate_acts_at_once_in_talk_too():
    assert Advisor(LIMITS, PROFILES["adult"]).update(in_talk(*readings([31]))) == ("rest", 0)


@pytest.mark.parametrize(("resting_bpm", "talking_bpm"), [(11, 24), (17, 9)])
def test_talk_alone_is_no_rise_and_leaves_the_baseline(resting_bpm, talking_bpm):
    person, companion = Person([(60, resting_bpm), (61, talking_bpm)], talking=[(60, 300)]), Baseline()
    events = [event for reading in read(breathing(person, 300)) for event in companion.update(reading)]
    assert events == []
    assert companion.baseline_bpm == pytest.approx(resting_bpm, abs=0.7)


def test_fast_irregular_breathing_is_a_rise():
    companion, story = Baseline(), list(readings([14] * 30 + [34] * 10))
    events = [e for r in story[:30] + list(map(in_talk, story[30:])) for e in companion.update(r)]
    assert events == ["rate_rose"]
