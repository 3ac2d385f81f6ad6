"""Each rule is the first to fit some evidence, and the manual's table is the code's."""

import math
import re
from dataclasses import replace

import pytest

from breathd.estimation.evidence import Circumstances, CountEvidence, Evidence
from breathd.estimation.fusion import Fusion
from breathd.estimation.method import Estimate
from breathd.estimation.rules import BREATH_RULES, COUNT_RULES, EXPLANATIONS, JOINT_RULES, SAMPLE_RULES, explained
from breathd.estimation.sensor import Unusable
from breathd.estimation.verdict import first_that_fits
from breathd.model import SKIN_C, Reason
from breathd.profiles import PROFILES
from breathd.senses import SENSES
from tests.estimation.scripted import BLIND, CHEST, NOSE, STILL, rate, verdict_of
from tests.support import ROOT

RULES = (*SAMPLE_RULES, *BREATH_RULES, *COUNT_RULES, *JOINT_RULES)

AT_THE_NOSE = Evidence(
    traits=SENSES[NOSE],
    profile=PROFILES["adult"],
    skin_c=SKIN_C,
    silent_s=0.1,
    stuck=False,
    sample_rate_hz=10,
    unusable=None,
    blind_s=0.1,
    known_s=60,
    warm_up_s=6,
    rated_before=True,
    talked_s=math.inf,
    has_quiet_breaths=False,
    cadence_rpm=None,
    breath_s=4,
    breathless_s=1,
    watched_s=1,
    unbroken_s=60,
    no_breath_s=20,
    pause_after_s=20,
    estimate=Estimate(15, confidence=0.97),
    noise=0.02,
    swing=0.3,
)
"""A minute of calm breathing, which no rule fits. Each case below changes as little of it as it can."""
AT_THE_CHEST = replace(AT_THE_NOSE, traits=SENSES[CHEST], skin_c=None)
UNCOUNTED = replace(AT_THE_NOSE, estimate=Estimate(None))
PAUSE = replace(UNCOUNTED, breathless_s=25, watched_s=25)


def lost(evidence, reason, cause, value=math.nan):
    """After three seconds of unusable samples."""
    return replace(evidence, unusable=Unusable(reason, cause, value), blind_s=3)


STILL_CHEST = lost(AT_THE_CHEST, Reason.NO_BREATH, "no_breath")
SENSE_CASES = {
    "silent": replace(AT_THE_NOSE, silent_s=2),
    "stuck": replace(AT_THE_NOSE, stuck=True),
    "looking_away": lost(AT_THE_NOSE, Reason.OFF_TARGET, "looking_away"),
    "paused": lost(AT_THE_NOSE, Reason.PAUSED, "paused"),
    "impossible_value": lost(AT_THE_NOSE, Reason.SENSOR_FAULT, "value", 1037.55),
    "device_fault": lost(AT_THE_NOSE, Reason.SENSOR_FAULT, "device_fault"),
    "nobody": lost(AT_THE_NOSE, Reason.NO_SUBJECT, "nobody"),
    "settling": lost(AT_THE_CHEST, Reason.WARMING_UP, "warming_up"),
    "not_skin": lost(AT_THE_NOSE, Reason.OFF_TARGET, "value", 22),
    "cold_face": lost(replace(AT_THE_NOSE, traits=SENSES["thermal"], skin_c=None), Reason.OFF_TARGET, "value"),
    "off_spot": lost(AT_THE_NOSE, Reason.OFF_TARGET, "off_spot"),
    "no_shoulders": lost(AT_THE_CHEST, Reason.OFF_TARGET, "no_shoulders"),
    "nose_hidden": lost(AT_THE_NOSE, Reason.OFF_TARGET, "nose_hidden"),
    "other_person": lost(AT_THE_CHEST, Reason.POOR_SIGNAL, "other_person"),
    "disturbed": lost(AT_THE_CHEST, Reason.POOR_SIGNAL, "moving"),
    "still_for_long": replace(STILL_CHEST, breathless_s=20, watched_s=20),
    "still_and_overdue": replace(STILL_CHEST, breathless_s=6, watched_s=6),
    "still": STILL_CHEST,
    "marked_breathless": lost(AT_THE_NOSE, Reason.NO_BREATH, "no_breath"),
    "too_few_seconds": replace(UNCOUNTED, known_s=5),
    "slow_for_the_profile": replace(AT_THE_NOSE, sample_rate_hz=1.5),
    "slow_for_the_rate": replace(AT_THE_NOSE, sample_rate_hz=2, estimate=Estimate(45, confidence=0.97)),
    "or_twice_that": replace(AT_THE_CHEST, estimate=Estimate(15, confidence=0.97, overtone=1.2)),
    "like_the_cadence": replace(AT_THE_CHEST, cadence_rpm=16),
    "unsure_in_talk": replace(AT_THE_NOSE, talked_s=10, estimate=Estimate(15, confidence=0.8)),
    "pause_or_talk": replace(AT_THE_NOSE, traits=SENSES["thermal"], spans_a_pause=True),
    "like_gestures": replace(AT_THE_CHEST, estimate=Estimate(15, confidence=0.65)),
    "no_rhythm": replace(PAUSE, traits=SENSES[CHEST], moving=True),
    "pause_off_spot": replace(PAUSE, watched_s=10),
    "pause_unwatched": replace(PAUSE, traits=SENSES[CHEST], watched_s=10),
    "pause_or_panting": replace(PAUSE, fast_rhythm=True),
    "size_unknown": replace(PAUSE, skin_c=None, swing=None),
    "too_noisy": replace(PAUSE, noise=0.11),
    "no_breath": PAUSE,
    "first_window": replace(UNCOUNTED, rated_before=False, known_s=10),
    "overdue": replace(UNCOUNTED, breathless_s=6),
    "old_breaths": replace(AT_THE_NOSE, still_overdue=True),
    "method_finds_none": UNCOUNTED,
}

COUNTED = CountEvidence(PROFILES["adult"], 130, rate_bpm=15, lately_bpm=15, rated_before=True, confidence=0.97)
COUNT_CASES = {
    "too_few_samples": replace(COUNTED, samples=11),
    "just_resumed": replace(COUNTED, just_resumed=True),
    "only_the_pulse": replace(COUNTED, flat=True, lately_bpm=70),
    "may_be_the_pulse": replace(COUNTED, flat=True, lately_bpm=50),
    "too_few_breaths": replace(COUNTED, fresh_s=6, fresh_breaths=1.5),
    "nothing_breathes": replace(COUNTED, breathes=False),
    "out_of_range": replace(COUNTED, rate_bpm=61),
    "breaths_have_ended": replace(COUNTED, going_on=0.2),
    "unsure_count": replace(COUNTED, confidence=0.4),
    "miscounted": replace(COUNTED, miscounted=True),
    "head_in_step": replace(COUNTED, head_in_step=True),
    "faded": replace(COUNTED, unproved=True),
}

JOINT_CASES = {
    "picture": ({"reason": Reason.OFF_TARGET, "cause": "value", "never_skin": True}, rate(15)),
    "only_the_air_moves": (rate(15), STILL),
    "only_the_nose_is_flat": (STILL, BLIND | {"moving": True}),
    "rates_disagree": (rate(11), rate(18)),
}
"""What the nose and the chest say."""

FAINT = verdict_of(CHEST, Reason.POOR_SIGNAL, "faint")
EXPLAINED_CASES = {
    "talking": Circumstances(FAINT, talked_s=1, subject=1, people=1),
    "warming_up": Circumstances(FAINT, breath_is_back=True),
    "not_chosen": Circumstances(verdict_of(CHEST, Reason.NO_SUBJECT), people=2),
    "nobody": Circumstances(FAINT, people=0),
    "too_dark": Circumstances(FAINT, subject=1, people=1, dark=True),
    "overloaded": Circumstances(FAINT, subject=1, people=1, overloaded=True),
}


def joint_refusal(nose, chest):
    return Fusion().fuse(1, [verdict_of(NOSE, **nose), verdict_of(CHEST, **chest)]).verdict.refusal


def test_every_rule_has_a_name_and_a_case_of_its_own():
    assert [rule.name for rule in RULES] == [*SENSE_CASES, *COUNT_CASES, *JOINT_CASES]
    assert len({rule.name for rule in RULES}) == len(RULES)
    assert [explanation.cause for explanation in EXPLANATIONS] == list(EXPLAINED_CASES)


def test_no_rule_fits_calm_breathing():
    assert first_that_fits(SAMPLE_RULES + BREATH_RULES, AT_THE_NOSE) is None
    assert first_that_fits(SAMPLE_RULES + BREATH_RULES, AT_THE_CHEST) is None
    assert first_that_fits(COUNT_RULES, COUNTED) is None
    assert joint_refusal(rate(15), rate(15)) is None


@pytest.mark.parametrize("name", SENSE_CASES)
def test_each_rule_of_a_sense_is_the_first_to_fit(name):
    assert first_that_fits(SAMPLE_RULES + BREATH_RULES, SENSE_CASES[name]).rule == name


@pytest.mark.parametrize("name", COUNT_CASES)
def test_each_rule_of_the_count_is_the_first_to_fit(name):
    refusal = first_that_fits(COUNT_RULES, COUNT_CASES[name])
    assert refusal.rule == name
    uncounted = replace(AT_THE_NOSE, estimate=Estimate(None, refusal=refusal))
    assert first_that_fits(SAMPLE_RULES + BREATH_RULES, uncounted) is None


@pytest.mark.parametrize("name", JOINT_CASES)
def test_each_joint_rule_is_the_first_to_fit(name):
    assert joint_refusal(*JOINT_CASES[name]).rule == name


@pytest.mark.parametrize("cause", EXPLAINED_CASES)
def test_each_explanation_names_a_closer_cause_and_touches_no_rate(cause):
    circumstances, rated = EXPLAINED_CASES[cause], verdict_of(CHEST, **rate(15))
    assert explained(circumstances).cause == cause != circumstances.verdict.cause
    assert explained(replace(circumstances, verdict=rated)) == rated


def rows_under(heading):
    """The cells of each row of the table in that section of the manual, without their backticks."""
    section = (ROOT / "docs/internals/rules.md").read_text().split(f"\n## {heading}\n")[1].split("\n## ")[0]
    _header, *rows = re.findall(r"^\| (.*) \|$", section, re.MULTILINE)
    return [[cell.strip("`") for cell in row.split(" | ")] for row in rows]


def test_the_manual_has_every_rule_in_order():
    parts = {"samples": SAMPLE_RULES, "breath": BREATH_RULES, "count": COUNT_RULES, "joint": JOINT_RULES}
    in_code = [[part, rule.name, rule.reason, rule.cause] for part, rules in parts.items() for rule in rules]
    assert [cells for *cells, _when in rows_under("The rules")] == in_code


def test_the_manual_has_every_explanation_in_order():
    in_code = [[each.cause, each.reason or "unchanged"] for each in EXPLANATIONS]
    assert [cells for *cells, _when in rows_under("Explanations")] == in_code
