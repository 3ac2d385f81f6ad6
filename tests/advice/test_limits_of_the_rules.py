"""Each rule of the advice and the baseline, just on either side of its limit."""

import pytest

from breathd import Reading
from breathd.advice.baseline import Baseline
from breathd.advice.load import Advisor
from breathd.profiles import PROFILES
from tests.advice.test_proof import LIMITS


def story(*spans):
    """A reading a second, from spans of (seconds, rate, further fields)."""
    each = [(bpm, dict(*more)) for seconds, bpm, *more in spans for _ in range(seconds)]
    return [
        Reading(seq=t, t=t, rate_bpm=bpm, no_response=False, reason=None, confidence=1, source="x", **more)
        for t, (bpm, more) in enumerate(each, 1)
    ]


def advised(*spans):
    advisor = Advisor(LIMITS, PROFILES["adult"])
    return [(*advisor.update(reading), advisor.why) for reading in story(*spans)]


def followed(*spans):
    baseline = Baseline()
    return [kind for reading in story(*spans) for kind in baseline.update(reading)], baseline.baseline_bpm


def test_it_takes_five_calm_readings_for_each_step_down():
    told = [advice for advice, *_ in advised((3, 35), (5, 25), (5, 15))]
    assert told == ["rest"] * 7 + ["ease"] * 5 + ["continue"]


def test_the_last_few_breaths_lower_the_load_before_the_window_does():
    assert advised((30, 15), (1, 15, {"last_few_bpm": 35}))[-1] == ("rest", 0, "rate_high")
    assert advised((30, 15), (1, 15, {"last_few_bpm": 25}))[-1] == ("continue", 1, None)


def test_just_under_the_easing_limit_the_load_stays_at_its_most_for_ease():
    assert advised((30, 15), (1, 24), (30, 22))[-1] == ("ease", 0.7, "rate_high")


@pytest.mark.parametrize(("late", "last"), [(False, "continue"), (True, "rest")])
@pytest.mark.parametrize(("rate_bpm", "paced"), [(15, None), (4, True)])
def test_slow_breathing_is_forgiven_only_while_no_breath_is_late(rate_bpm, paced, late, last):
    told = advised((9, 4), (5, rate_bpm, {"follows_pace": paced, "breath_late": late}))
    assert [advice for advice, *_ in told[-2:]] == ["rest", last]


def test_a_baseline_needs_twenty_rates():
    assert [followed((seconds, 14))[1] for seconds in (19, 20)] == [None, 14]


@pytest.mark.parametrize(
    ("rates_bpm", "events"),
    [((29,), []), ((31,), ["rate_rose"]), ((31, 28), ["rate_rose"]), ((31, 26.5), ["rate_rose", "rate_returned"])],
)
def test_a_rise_is_a_quarter_of_the_baseline_and_ends_at_half_that(rates_bpm, events):
    assert followed((30, 24), *((12, bpm) for bpm in rates_bpm))[0] == events


def test_the_baseline_falls_in_a_minute_and_rises_in_ten():
    assert followed((30, 16), (75, 14.5))[1] == pytest.approx(16 - 1.5 * 0.63, abs=0.1)
    assert followed((30, 16), (615, 17.5))[1] == pytest.approx(16 + 1.5 * 0.63, abs=0.1)


def test_a_try_at_a_slower_pace_leaves_the_baseline():
    assert followed((30, 16), (120, 10, {"follows_pace": False}))[1] == 16
