import math
from dataclasses import replace
from itertools import groupby, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd import Sample
from breathd.advice.baseline import Baseline
from breathd.advice.load import Advisor
from breathd.advice.second import Second
from breathd.config import LoadConfig
from breathd.model import Reason
from breathd.pipeline.events import Chosen, Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.profiles import PROFILES
from breathd.sim.person import Person
from tests.estimation.scripted import NOSE, Scripted, senses_made_by, verdict_of
from tests.estimation.traces import breathing, piped, published
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.sim.bench import VirtualBench

LIMITS = LoadConfig(ease_above_bpm=24, rest_above_bpm=30)


def said(item):
    return {"reason": item} if isinstance(item, Reason) else {"rate_bpm": item}


def seconds_of(story):
    """From rates and reasons, one a second."""
    return [Second(t, verdict_of(NOSE, confidence=1, **said(item))) for t, item in enumerate(story, 1)]


def in_talk(second):
    return replace(second, verdict=replace(second.verdict, pattern="irregular"))


def advice_on(seconds, limits=LIMITS):
    """The advice and the factor at each."""
    advisor = Advisor(PROFILES["adult"])
    return [advisor.advise(second, limits)[:2] for second in seconds]


def advised(story, limits=LIMITS):
    return advice_on(seconds_of(story), limits)


def runs(items):
    return [item for item, _ in groupby(items)]


@pytest.mark.parametrize(
    ("noticed_t", "breath_s", "rises"), [(-math.inf, 4, True), (0, 4, False), (-math.inf, 2, False)]
)
def test_one_calm_breath_ends_the_hold_unless_lips_or_a_voice_showed_the_talk(noticed_t, breath_s, rises):
    seconds = [replace(s, talked_t=0, noticed_t=noticed_t, quiet_breath_s=breath_s) for s in seconds_of([15] * 8)]
    assert (advice_on(seconds)[-1][1] > 0) == rises


def test_slow_breaths_with_the_shape_of_speech_do_not_prolong_a_rest():
    seconds = [replace(second, talked_t=second.t) for second in seconds_of([5] * 5 + [9] * 6)]
    assert runs(advice_on(seconds)) == [("rest", 0), ("continue", 0)]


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


@pytest.mark.thorough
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


def test_events_baseline_and_trend_of_one_visit():
    sense, messages = Scripted(NOSE), []
    story = [Reason.WARMING_UP] * 15 + [14] * 30 + [25] * 5 + [14] * 10 + [14 + i / 2 for i in range(30)] + [15] * 12
    story += [Reason.NO_BREATH] * 3 + [14] + [Reason.SENSOR_FAULT] * 9 + [Reason.NO_SUBJECT] * 3
    with senses_made_by(lambda sensor, settings: sense):
        pipeline = Pipeline(PipelineSettings((NOSE,)))
        for t, item in enumerate(story, 1):
            sense.says = said(item)
            seen = None if item in (Reason.SENSOR_FAULT, Reason.NO_SUBJECT) else 1
            messages += pipeline.step([Chosen(subject=seen), Tick(t)])
    events = [(event.event, event.t, event.baseline_bpm) for event in published(messages, "event")]
    trends = {load.t: load.trend_bpm_per_min for load in published(messages, "load")}
    assert events == [
        ("arrived", 2, None),
        ("rate_rose", 79, 14),
        ("rate_returned", 100, 14),
        ("breathing_paused", 103, 14),
        ("breathing_resumed", 106, 14),
        ("left", 116, None),
    ]
    assert (trends[45], trends[90], trends[104]) == (0, 30, None)


@pytest.mark.parametrize("rate_bpm", [8, 15, 26])
def test_a_rate_that_sinks_because_breathing_stopped_does_not_raise_the_factor(rate_bpm):
    person = Person([(30, rate_bpm), (30.1, 0)])
    samples = (Sample(i / 10, 33 + person.exhaled(i / 10) + 0.02 * math.sin(i * i)) for i in range(600))
    factors = {each.load.t: each.load.factor for each in piped(samples, skin_c=None, limits=LIMITS)}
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
    found = advice_on(map(in_talk, seconds_of([12] * 10 + [5.5] * 7 + [8] + [5.5] * 8)))
    assert found[9:18] == [("continue", 0.4)] * 8 + [("continue", 0.44)]
    assert found[-1] == ("rest", 0)


def test_a_fast_rate_acts_at_once_in_talk_too():
    assert advice_on(map(in_talk, seconds_of([31]))) == [("rest", 0)]


@pytest.mark.thorough
@pytest.mark.parametrize(("resting_bpm", "talking_bpm"), [(11, 15), (17, 9)])
def test_talk_alone_is_no_rise_and_leaves_the_baseline(resting_bpm, talking_bpm):
    snapshots = piped(breathing(Person([(60, resting_bpm), (61, talking_bpm)], talking=[(60, 300)]), 300))
    assert [event for snapshot in snapshots for event in snapshot.events] == []
    assert snapshots[-1].load.baseline_bpm == pytest.approx(resting_bpm, abs=0.7)


def test_fast_irregular_breathing_is_a_rise():
    baseline, story = Baseline(), seconds_of([14] * 30 + [34] * 10)
    events = [event for second in story[:30] + list(map(in_talk, story[30:])) for event in baseline.update(second)]
    assert events == ["rate_rose"]
