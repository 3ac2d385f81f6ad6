"""Each rule of the advice and the baseline, just on either side of its limit."""

import pytest

from breathd import Reason
from breathd.advice.baseline import Baseline
from breathd.advice.load import Advisor
from breathd.advice.second import Second
from breathd.profiles import PROFILES
from tests.advice.test_proof import LIMITS
from tests.estimation.scripted import verdict_of


def second_of(t, rate_bpm, mouth_moving=None, follows_pace=None, reason=Reason.POOR_SIGNAL, **more):
    verdict = verdict_of("x", None if rate_bpm else reason, rate_bpm=rate_bpm, confidence=1, **more)
    talk = {"noticed_t": t, "talked_t": t} if mouth_moving else {}
    return Second(t, verdict, mouth_moving=mouth_moving, follows_pace=follows_pace, **talk)


def story(*spans):
    """The seconds, from spans of (seconds, rate, further fields)."""
    each = [(bpm, dict(*more)) for seconds, bpm, *more in spans for _ in range(seconds)]
    return [second_of(t, bpm, **more) for t, (bpm, more) in enumerate(each, 1)]


TALK, UNEVEN = {"mouth_moving": True}, {"pattern": "irregular"}


def advised(*spans, limits=LIMITS):
    advisor = Advisor(PROFILES["adult"])
    return [advisor.advise(second, limits) for second in story(*spans)]


def followed(*spans):
    baseline = Baseline()
    return [kind for second in story(*spans) for kind in baseline.update(second)], baseline.baseline_bpm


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


def test_a_low_limit_that_is_set_replaces_the_default():
    assert advised((1, 9), limits=LIMITS.model_copy(update={"rest_below_bpm": 10})) == [("rest", 0, "rate_low")]


def test_a_dropped_load_ramps_from_0():
    advisor, (*before, last) = Advisor(PROFILES["adult"]), story((9, 15))
    assert max(advisor.advise(second, LIMITS) for second in before) == ("continue", 0.32, "ramping")
    advisor.restart_ramp()
    assert advisor.advise(last, LIMITS) == ("continue", 0.04, "ramping")


def test_missed_breaths_hold_the_load_and_may_still_be_too_slow_if_no_other_sense_has_a_rate():
    assert advised((3, 15), (1, 15, {"missed_breaths": True}))[-1] == ("continue", 0.12, "breath_late")
    assert advised((1, 5, {"missed_breaths": True})) == [("rest", 0, "rate_low")]


@pytest.mark.parametrize("rate_bpm", [4, 35])
@pytest.mark.parametrize("after", [(9, 15, TALK), (9, None)], ids=["talk", "no rate"])
def test_only_proof_lifts_a_rest(rate_bpm, after):
    assert advised((3, rate_bpm), after)[-1][0] == "rest"


def test_the_calm_readings_that_lift_a_rest_come_in_a_row():
    assert advised((3, 35), (4, 15), (1, None), (4, 15))[-1][0] == "rest"


def test_talk_is_the_reason_for_no_rate_only_while_it_lasts():
    assert [why for *_, why in advised((1, None, TALK), (1, None))] == ["talking", "no_rate"]
    assert advised((1, None, TALK), limits=None) == [("unknown", 0, "no_limits")]


def test_each_pause_is_told_once():
    pause = 3, None, {"reason": Reason.NO_BREATH}
    assert followed(pause, (3, 14), pause)[0] == ["breathing_paused", "breathing_resumed", "breathing_paused"]


@pytest.mark.parametrize(
    ("spans", "events"),
    [
        ([(12, 24, UNEVEN)], []),
        ([(20, 14, UNEVEN), (12, 24)], []),
        ([(60, 18, UNEVEN)], []),
        ([(60, 19, UNEVEN)], ["rate_rose"]),
        ([(19, 14, UNEVEN), (12, 24)], ["rate_rose"]),
        ([(12, 24, {"follows_pace": True})], []),
        ([(12, 24, {"follows_pace": False})], ["rate_rose"]),
    ],
)
def test_talk_is_a_rise_only_in_the_long_run_and_a_pace_that_is_followed_is_none(spans, events):
    assert followed((30, 14), *spans)[0] == events


def test_no_baseline_is_learnt_while_a_pace_is_led():
    assert followed((40, 14, {"follows_pace": False}))[1] is None


def test_the_baseline_stands_while_the_rate_is_risen():
    assert followed((30, 16), (10, 30), *[(9, 12), (1, 30)] * 6) == (["rate_rose"], 16)
