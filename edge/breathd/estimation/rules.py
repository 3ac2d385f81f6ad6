"""The table that decides whether a second has a rate. A test holds docs/internals/rules.md equal to it.

To learn why a second had no rate, find its `cause` and `detail` below; senses.py has each sense's own words.
The first rule that fits applies, in this order:

1. SAMPLE_RULES: is the sense on the person, and are there enough samples to count?
2. BREATH_RULES: can the rate that was counted be trusted? If none was, has breathing stopped?
3. COUNT_RULES: why did the method count no rate? The method tries these itself, but part 2 overrules its answer.
4. JOINT_RULES: do the senses contradict each other? Parts 1 to 3 are applied to each sense, and this one to all.

A second that no rule fits has a rate. EXPLANATIONS never give or take a rate: they name a closer cause for having none.
`evidence.py` says what each fact means.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from breathd.estimation.evidence import Circumstances, CountEvidence, Evidence, JointEvidence
from breathd.estimation.verdict import Rule, Verdict
from breathd.model import Cause, Reason

WARMING_UP, NO_SUBJECT, OFF_TARGET, SENSOR_FAULT, POOR_SIGNAL, NO_BREATH, PAUSED = Reason

SILENT_AFTER_S = 1.5
_PATIENCE_S, _USUAL_PATIENCE_S = {SENSOR_FAULT: 0.0, PAUSED: 0.0, NO_SUBJECT: 0.7}, 1.7
"""How long a rate outlives the last usable sample. A nose that slips off the spot is usually back in a moment."""
_OVERDUE_AFTER_BREATHS = 1.3
"""After this many of a person's breaths with none, that is the cause, whatever else the method doubts."""
_MOST_BPM_PER_HZ = 21
"""A breath needs nearly three samples."""
_LIKE_THE_CADENCE = 0.1
"""A rate within this share of the machine's cadence, or of twice that, may be the machine's."""
_CLEAR_OF_NOISE = 3.0
"""A breath is sure to show if its peak-to-peak amplitude is this many standard deviations of the noise."""
_TALK_LASTS_S = 3.0
"""For this long after the mouth moves, talk is given as the cause of no rate."""
PULSE_FROM = 0.6
"""A faint rhythm above this share of the profile's highest rate may be the pulse."""
FRESH_BREATHS = 1.75
"""The cycles to count after a long gap before a rate is given. By then two exhalations have shown."""
FIRST_BREATHS, FIRST_CONFIDENCE = 2.4, 0.88
"""The cycles and confidence for a person's first rate from a partial window. Two peaks may yet be one slow breath."""
LEAST_CONFIDENCE, LEAST_IN_NOISE = 0.41, 0.68
"""The least confidence for a rate: in a clean signal, and in a noisy one.

In a clean signal the doubt is only over what counts as a breath. In a noisy one it is over what happened at all.
"""
FEWEST_SAMPLES = 12

_FAINT_AND_FAST = "a faint, fast rhythm may be the pulse, or panting through the mouth; this sense alone cannot tell"
_NO_BREATH = "no breath for {e.breathless_s:.0f} s"
_TOO_SLOW = "a sample rate of {e.sample_rate_hz:.2g} a second is too low"


def _unusable_for(e: Evidence, reason: Reason, cause: Cause | None = None) -> bool:
    """Whether the samples are unusable for this reason and cause, and have been for longer than a rate outlives."""
    if e.unusable is None or e.unusable.reason is not reason or cause not in (None, e.unusable.cause):
        return False
    return e.blind_s >= _PATIENCE_S.get(reason, _USUAL_PATIENCE_S)


def body_is_still(e: Evidence) -> bool:
    return e.traits.sees_body and _unusable_for(e, NO_BREATH)


def _is_overdue(e: Evidence) -> bool:
    """Only someone whose breath has shown can be late with the next: a coat can hide it altogether."""
    return e.breath_s > 0 and e.breathless_s >= _OVERDUE_AFTER_BREATHS * e.breath_s


def _is_like_the_cadence(e: Evidence) -> bool:
    if not (e.rate_bpm and e.cadence_rpm and e.traits.sees_body):
        return False
    return any(abs(e.rate_bpm / (times * e.cadence_rpm) - 1) < _LIKE_THE_CADENCE for times in (1, 2))


def _is_unsure_in_talk(e: Evidence) -> bool:
    """Talk sends the air past the nose, so there an uneven window has lost some breaths and reads low."""
    if not e.rate_bpm or e.talked_s >= e.profile.window_s or e.estimate.quiet:
        return False
    lost_breaths = not e.traits.sees_body and (e.estimate.missed_breaths or e.estimate.pattern == "irregular")
    return lost_breaths or e.estimate.confidence < e.traits.least_confidence_in_talk


def _waits_for_a_breath(e: Evidence) -> bool:
    """Not if the breath may have come while the sense looked elsewhere, or may be the faint and fast one."""
    may_pant = e.estimate.refusal is not None and e.estimate.refusal.rule == "may_be_the_pulse"
    return not e.rate_bpm and _is_overdue(e) and e.unbroken_s >= e.breath_s and not may_pant


def _least_confidence(e: CountEvidence) -> float:
    if e.partial and not e.rated_before:
        return FIRST_CONFIDENCE
    return LEAST_CONFIDENCE + e.noisiness * (LEAST_IN_NOISE - LEAST_CONFIDENCE)


def _has_too_few_breaths(e: CountEvidence) -> bool:
    return e.partial and (not e.breathes or e.fresh_breaths < (FRESH_BREATHS if e.rated_before else FIRST_BREATHS))


# Each rule has two lines: its name, reason, cause and words, and then when it fits.
# fmt: off
SAMPLE_RULES: tuple[Rule[Evidence], ...] = (
    Rule("silent", SENSOR_FAULT, "device_fault", "no samples for {e.silent_s:.0f} s",
         lambda e: e.silent_s > SILENT_AFTER_S),
    Rule("stuck", SENSOR_FAULT, "stuck", "the sensor is stuck on one value",
         lambda e: e.stuck and not (e.unusable and e.unusable.reason in (NO_SUBJECT, PAUSED))),
    Rule("looking_away", OFF_TARGET, "looking_away", "the robot has turned the camera away",
         lambda e: e.unusable and e.unusable.cause == "looking_away"),
    Rule("paused", PAUSED, "paused", "paused by command",
         lambda e: _unusable_for(e, PAUSED)),
    Rule("impossible_value", SENSOR_FAULT, "value", "the value {e.unusable.value:g} is impossible",
         lambda e: _unusable_for(e, SENSOR_FAULT, "value")),
    Rule("device_fault", SENSOR_FAULT, "device_fault", "a device that the rate depends on is silent or gone",
         lambda e: _unusable_for(e, SENSOR_FAULT)),
    Rule("nobody", NO_SUBJECT, "nobody", "{e.traits.nobody_words}",
         lambda e: _unusable_for(e, NO_SUBJECT)),
    Rule("settling", WARMING_UP, "warming_up", "the sense is still settling on this person",
         lambda e: _unusable_for(e, WARMING_UP)),
    Rule("not_skin", OFF_TARGET, "value",
         "{e.unusable.value:.1f} °C is not the temperature of skin, {e.skin_c[0]:g} to {e.skin_c[1]:g} °C",
         lambda e: e.skin_c and _unusable_for(e, OFF_TARGET, "value")),
    Rule("cold_face", OFF_TARGET, "value", "the face is not as warm as skin",
         lambda e: _unusable_for(e, OFF_TARGET, "value")),
    Rule("off_spot", OFF_TARGET, "off_spot", "the spot is not on the skin under the nose",
         lambda e: _unusable_for(e, OFF_TARGET, "off_spot")),
    Rule("no_shoulders", OFF_TARGET, "no_shoulders", "the shoulders are not in the picture",
         lambda e: _unusable_for(e, OFF_TARGET, "no_shoulders")),
    Rule("nose_hidden", OFF_TARGET, "nose_hidden", "the sensor is not on the place where the breath shows",
         lambda e: _unusable_for(e, OFF_TARGET)),
    Rule("other_person", POOR_SIGNAL, "other_person", "it cannot be told whose breath this is",
         lambda e: _unusable_for(e, POOR_SIGNAL, "other_person")),
    Rule("disturbed", POOR_SIGNAL, "moving", "{e.traits.moving_words}",
         lambda e: _unusable_for(e, POOR_SIGNAL)),
    Rule("still_for_long", NO_BREATH, "no_breath", _NO_BREATH,
         lambda e: body_is_still(e) and e.breath_s > 0 and e.watched_s >= e.pause_after_s),
    Rule("still_and_overdue", POOR_SIGNAL, "breath_overdue", _NO_BREATH,
         lambda e: body_is_still(e) and _is_overdue(e)),
    Rule("still", POOR_SIGNAL, "faint", "the chest moves too little for a breath to show",
         body_is_still),
    Rule("marked_breathless", NO_BREATH, "no_breath", "the sense sees no breath",
         lambda e: _unusable_for(e, NO_BREATH)),
    Rule("too_few_seconds", WARMING_UP, "warming_up", "only {e.known_s:.0f} s of samples from this person",
         lambda e: e.known_s < e.warm_up_s - 0.5 and not e.has_quiet_breaths),
    # The profile's fastest rates would pass for slow ones.
    Rule("slow_for_the_profile", POOR_SIGNAL, "sample_rate", _TOO_SLOW + " for the {e.profile.name} profile",
         lambda e: e.sample_rate_hz < 0.95 * e.profile.least_sample_rate_hz),
)

BREATH_RULES: tuple[Rule[Evidence], ...] = (
    Rule("slow_for_the_rate", POOR_SIGNAL, "sample_rate", _TOO_SLOW + " for {e.rate_bpm:.0f} bpm",
         lambda e: e.rate_bpm and e.rate_bpm > _MOST_BPM_PER_HZ * e.sample_rate_hz),
    # At the nose one breath can have two humps, so this is only for the body.
    Rule("or_twice_that", POOR_SIGNAL, "uneven", "the breath could be {e.rate_bpm:.0f} a minute, or twice that",
         lambda e: e.rate_bpm and e.traits.sees_body and e.estimate.overtone > 1),
    Rule("like_the_cadence", POOR_SIGNAL, "moving", "the chest's rhythm cannot be told from the machine's cadence",
         _is_like_the_cadence),
    Rule("unsure_in_talk", POOR_SIGNAL, "talking", "the mouth has moved, and some breaths may have been missed",
         _is_unsure_in_talk),
    # With the lips unseen, a remark looks like a pause, and the count across it reads low.
    Rule("pause_or_talk", POOR_SIGNAL, "uneven", "no breath showed for a while, so some may have gone by the mouth",
         lambda e: e.rate_bpm and e.spans_a_pause and not e.traits.sees_lips),
    Rule("like_gestures", POOR_SIGNAL, "uneven",
         "the chest moves so unevenly that breaths and gestures may be confused",
         lambda e: e.rate_bpm and not e.estimate.quiet and e.estimate.confidence < e.traits.least_confidence),
    Rule("no_rhythm", POOR_SIGNAL, "uneven", "the chest moves, but in no rhythm that can be counted",
         lambda e: e.in_a_pause and e.moving),
    Rule("pause_off_spot", POOR_SIGNAL, "off_spot",
         "no breath shows, but the spot has been right under the nose for only {e.watched_s:.0f} s",
         lambda e: e.in_a_pause and e.watched_s < e.no_breath_s and e.traits.is_aimed),
    Rule("pause_unwatched", POOR_SIGNAL, "breath_overdue",
         "no breath shows, but it could be seen for only {e.watched_s:.0f} s",
         lambda e: e.in_a_pause and e.watched_s < e.no_breath_s),
    Rule("pause_or_panting", POOR_SIGNAL, "faint", _FAINT_AND_FAST,
         lambda e: e.in_a_pause and e.fast_rhythm),
    Rule("size_unknown", POOR_SIGNAL, "faint",
         "no breath has shown yet, and this sense has no unit in which to know how large one would be",
         lambda e: e.in_a_pause and e.swing is None),
    Rule("too_noisy", POOR_SIGNAL, "faint", "the signal is too noisy for a breath to show",
         lambda e: e.in_a_pause and e.swing and e.swing <= _CLEAR_OF_NOISE * e.noise),
    Rule("no_breath", NO_BREATH, "no_breath", _NO_BREATH,
         lambda e: e.in_a_pause),
    Rule("first_window", WARMING_UP, "warming_up", "only {e.known_s:.0f} s of samples from this person",
         lambda e: not e.rate_bpm and not e.rated_before and e.known_s < e.profile.window_s - 0.5),
    Rule("overdue", POOR_SIGNAL, "breath_overdue", _NO_BREATH,
         _waits_for_a_breath),
    Rule("old_breaths", POOR_SIGNAL, "uneven", "no breath has come since one was overdue",
         lambda e: e.still_overdue and e.estimate.rate_bpm),
    Rule("method_finds_none", POOR_SIGNAL, "uneven", "the published method finds no rate",
         lambda e: not e.rate_bpm and e.estimate.refusal is None),
)

COUNT_RULES: tuple[Rule[CountEvidence], ...] = (
    Rule("too_few_samples", POOR_SIGNAL, "warming_up", "the signal has only just come back",
         lambda e: e.samples < FEWEST_SAMPLES),
    Rule("just_resumed", POOR_SIGNAL, "warming_up", "too few breaths since the signal lay flat",
         lambda e: e.just_resumed),
    Rule("only_the_pulse", POOR_SIGNAL, "faint", "only the pulse shows",
         lambda e: e.flat and e.breathes and e.lately_bpm > 1.1 * e.profile.highest_bpm),
    Rule("may_be_the_pulse", POOR_SIGNAL, "faint", _FAINT_AND_FAST,
         lambda e: e.flat and e.breathes and e.lately_bpm > PULSE_FROM * e.profile.highest_bpm),
    Rule("too_few_breaths", POOR_SIGNAL, "warming_up", "too few breaths in the {e.fresh_s:.0f} s of fresh samples",
         _has_too_few_breaths),
    Rule("nothing_breathes", POOR_SIGNAL, "faint", "no breathing stands out from noise and drift",
         lambda e: not e.breathes),
    Rule("out_of_range", POOR_SIGNAL, "out_of_range",
         "a rhythm of {e.rate_bpm:.0f} a minute, outside {e.profile.lowest_bpm:g} to {e.profile.highest_bpm:g}",
         lambda e: not e.profile.lowest_bpm - 0.3 <= e.rate_bpm <= e.profile.highest_bpm + 0.3),
    Rule("breaths_have_ended", POOR_SIGNAL, "breath_overdue", "the next breath is overdue",
         lambda e: e.going_on < 0.3),
    Rule("unsure_count", POOR_SIGNAL, "uneven", "the breaths cannot be counted with certainty",
         lambda e: e.confidence < _least_confidence(e)),
    Rule("miscounted", POOR_SIGNAL, "uneven",
         "the signal rises and falls far more often than the count of {e.rate_bpm:.0f} a minute",
         lambda e: e.miscounted),
    Rule("head_in_step", POOR_SIGNAL, "moving", "the head's movement may explain the rate, {e.rate_bpm:.0f} a minute",
         lambda e: e.head_in_step),
    Rule("faded", POOR_SIGNAL, "faint", "the signal has faded, and what is left may be a draught",
         lambda e: e.unproved),
)

JOINT_RULES: tuple[Rule[JointEvidence], ...] = (
    Rule("picture", OFF_TARGET, "value",
         "{e.main.refusal.detail}: this face is a picture, or the rig needs calibrating",
         lambda e: e.body_is_vetoed and not e.rated and e.main.reason is OFF_TARGET and e.main.cause == "value"),
    # Air that moves at the nose may be a fan's, but no breath leaves the chest still.
    Rule("only_the_air_moves", POOR_SIGNAL, "senses_disagree",
         "the chest has stopped moving, though the air at the nose has a rhythm",
         lambda e: e.body_is_still and e.rated),
    Rule("only_the_nose_is_flat", POOR_SIGNAL, "senses_disagree",
         "no breath at the nose, but another sense sees the person breathe or move",
         lambda e: e.main.reason is NO_BREATH and e.breathes_elsewhere and not e.rated and not e.body_is_still),
    Rule("rates_disagree", POOR_SIGNAL, "senses_disagree", "the senses disagree: {e.rates}",
         lambda e: e.strong_rivals),
)
# fmt: on


class Explanation(NamedTuple):
    cause: Cause
    line: str
    fits: Callable[[Circumstances], object]
    reason: Reason | None = None
    """In place of the rule's own."""


def _talk_explains(c: Circumstances) -> bool:
    excluded = ("sample_rate", "value", "other_person")
    return c.talked_s < _TALK_LASTS_S and c.verdict.reason is POOR_SIGNAL and c.verdict.cause not in excluded


def _is_not_chosen(c: Circumstances) -> bool:
    return c.subject is None and bool(c.people) and c.verdict.reason is NO_SUBJECT


def _is_only_noise(c: Circumstances) -> bool:
    """With no face, only a rate tells a person from a camera's noise."""
    faceless = c.subject is None and c.people == 0 and c.verdict.traits.sees_body
    return faceless and c.verdict.reason in (WARMING_UP, POOR_SIGNAL)


def _darkness_explains(c: Circumstances) -> bool:
    return c.dark and c.verdict.traits.needs_light and c.verdict.cause in ("nobody", "nose_hidden", "moving", "faint")


def _breath_is_back(c: Circumstances) -> bool:
    return c.breath_is_back and c.verdict.reason is POOR_SIGNAL and c.verdict.cause in ("breath_overdue", "faint")


def _overload_explains(c: Circumstances) -> bool:
    """Late frames can pass for nearly any trouble. These causes are known whatever the delay."""
    certain = ("paused", "looking_away", "not_chosen", "too_dark", "stuck", "value", "talking", "no_breath")
    return c.overloaded and c.verdict.cause not in certain


EXPLANATIONS = (
    Explanation("talking", "{c.verdict.traits.talk_words}", _talk_explains),
    Explanation("warming_up", "the signal is moving again after the pause", _breath_is_back),
    Explanation("not_chosen", "none of the faces in view is the one to measure", _is_not_chosen),
    Explanation("nobody", "no face is in view, and no breathing yet", _is_only_noise, NO_SUBJECT),
    Explanation("too_dark", "the picture is too dark", _darkness_explains),
    Explanation("overloaded", "the computer is too busy to measure in time", _overload_explains, POOR_SIGNAL),
)


def explained(c: Circumstances) -> Verdict:
    """The verdict, with the closest cause that the circumstances give."""
    for cause, line, fits, reason in EXPLANATIONS:
        if (refusal := c.verdict.refusal) and fits(c):
            closer = replace(refusal, reason=reason or refusal.reason, cause=cause, detail=line.format(c=c))
            c = replace(c, verdict=c.verdict.refused(closer))
    return c.verdict
