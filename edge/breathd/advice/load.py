"""Advice for a robot that sets an exercise load. Doubt always lowers the load, and only a fresh rate raises it."""

import math
from typing import NamedTuple

from breathd.advice.second import Second
from breathd.config import LoadConfig
from breathd.estimation.verdict import Verdict, far_apart
from breathd.model import Reason
from breathd.payloads import Advice, Why
from breathd.profiles import Profile

GRACE_S = 5.0
"""How long the last advice stays in effect with no rate."""
QUIET_WAIT_BREATHS = 4
"""After a remark the load holds for this many breaths: the end of the last spoken one, and two quiet ones."""
LONGEST_SENTENCE_S = 10.0
"""A held breath has the shape of a sentence too. With no lips or voice to go by, one that lasts longer is no talk."""
RELAX_AFTER = 5
"""Readings in a row that must be clear of a limit before the advice relaxes."""
CLEAR_SHARE = 0.1
"""Hysteresis: a rate is clear of a limit when it is this share of the limit away from it."""
SLOW_TALK_FOR = 8
"""In irregular breathing, this many slow readings in a row are needed to advise rest. A long sentence gives a few."""
SURE_ALONE = 0.7
"""A rate with less confidence is proof only if the second before it had a rate too."""
RISE_A_READING = 0.04
"""The slew limit on the load factor: the most that it rises in one reading."""
FACTOR_AT_EASE, FACTOR_AT_REST = 0.7, 0.2
"""The load factor at `ease_above_bpm` and at `rest_above_bpm`. It is linear in between."""

REMEDIES: dict[Why | None, str] = {
    "no_limits": "set ease_above_bpm and rest_above_bpm under [load], or send set_limits",
    "no_face": "a rhythm with no face may be a curtain or a pet: bring the patient's face into the picture",
    "two_people": "two people are in view: set a zone under [subject], or send select, to say who the patient is",
    "latched": "look at the patient, and then send acknowledge",
    "comparison_method": 'the published methods are for comparison only: set estimator.method to "sine"',
}
"""For each `why` that no change in the breathing would end."""

_LEVELS: tuple[Advice, ...] = ("continue", "ease", "rest")
_CONTINUE, _REST = 0, 2


class Advised(NamedTuple):
    advice: Advice
    factor: float
    """To multiply the load by."""
    why: Why | None
    """What holds the factor where it is. None at full load."""


def rest_below_bpm(limits: LoadConfig | None, profile: Profile) -> float:
    return (limits and limits.rest_below_bpm) or profile.rest_below_bpm


class Advisor:
    """Advises on one person. Any sense's rate may lower the load. Only proof raises it, or relaxes the advice."""

    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        self._level = _CONTINUE
        """The index in _LEVELS that fast or absent breathing calls for. Slow breathing is counted in `_slow_debt`."""
        self._level_why: Why = "rate_high"
        self._clear_for = self._rated_for = self._regular_for = self._slow_for = self._slow_debt = 0
        self._factor = 0.0
        self._rated_t = -math.inf
        self._breath_s = 0.0
        """The length of their breaths at the last rate outside talk."""
        self._last_rates: dict[str, tuple[float, float]] = {}
        """The time and the value of each sense's last credible rate."""

    def restart_ramp(self) -> None:
        """Subscribers may have missed a load, and so have stopped. The factor must climb from 0."""
        self._factor = 0.0

    def stop(self, advice: Advice, why: Why | None) -> Advised:
        self._factor = 0.0
        return Advised(advice, 0.0, why)

    def advise(self, second: Second, limits: LoadConfig | None) -> Advised:
        """Ask once a second. The first of these rules that applies decides."""
        self._remember(second, limits)
        doubt = self._doubt(second, limits)
        fastest_bpm = max(map(_fastest_bpm, (second.verdict, *second.senses)))
        self._follow_fast(second, limits, fastest_bpm, doubt)
        self._follow_slow(second, limits, doubt)
        if self._level == _REST:
            return self.stop("rest", self._level_why)
        if self._slow_debt:
            return self.stop("rest", "rate_low")
        if limits is None:
            return self.stop("unknown", "no_limits")
        if second.patient_doubt:
            return self.stop("unknown", second.patient_doubt)
        if self._rated_t == -math.inf:
            return self.stop("unknown", doubt)
        return self._ramp(self._allowed(limits, fastest_bpm), doubt or ("rate_low" if self._slow_for else None))

    def _ramp(self, allowed: float, held_by: Why | None) -> Advised:
        """The factor falls to what is allowed at once, and rises step by step unless something holds it."""
        self._factor = min(self._factor + (0.0 if held_by else RISE_A_READING), allowed)
        advice, factor = _LEVELS[self._level], round(self._factor, 2)
        if factor == 1:
            return Advised(advice, factor, None)
        return Advised(advice, factor, self._level_why if self._factor == allowed else held_by or "ramping")

    def _remember(self, second: Second, limits: LoadConfig | None) -> None:
        verdict = second.verdict
        self._rated_for = self._rated_for + 1 if verdict.rate_bpm else 0
        self._regular_for = self._regular_for + 1 if verdict.pattern == "regular" else 0
        self._last_rates |= {sense.source: (second.t, sense.bpm) for sense in second.senses}
        if verdict.rate_bpm is not None or self._one_breath_is_as_before(second):
            self._rated_t = second.t
        elif second.t - self._rated_t > GRACE_S and not self._talk_explains_no_rate(second, limits):
            self._rated_t = -math.inf
        in_talk = second.t - second.talked_t < self._profile.window_s
        if bpm := verdict.quiet_bpm or (None if in_talk and self._breath_s else verdict.rate_bpm):
            self._breath_s = 60 / bpm

    def _one_breath_is_as_before(self, second: Second) -> bool:
        """A short pause in the chat may hold only one quiet breath. It proves no rise, but it keeps a held load."""
        if self._rated_t == -math.inf or second.quiet_breath_s is None or not self._breath_s:
            return False
        return not far_apart(60 / second.quiet_breath_s, 60 / self._breath_s)

    def _awaits_quiet_breaths(self, second: Second) -> bool:
        return second.t - second.talked_t <= min(max(1.0, QUIET_WAIT_BREATHS * self._breath_s), self._profile.window_s)

    def _talk_explains_no_rate(self, second: Second, limits: LoadConfig | None) -> bool:
        """Whether the remark has been within its grace, and two quiet breaths have not yet had time."""
        if limits is None or second.verdict.reason in (Reason.SENSOR_FAULT, Reason.NO_SUBJECT, Reason.PAUSED):
            return False
        if second.uncounted_s >= LONGEST_SENTENCE_S and not self._talk_was_noticed(second):
            return False
        # The last spoken breath outlasts the lips, so its shape times the remark only where nothing else does.
        ended_t = second.noticed_t if self._talk_was_noticed(second) else second.talked_t - self._breath_s
        return ended_t - self._rated_t <= limits.talk_grace_s and self._awaits_quiet_breaths(second)

    def _talk_was_noticed(self, second: Second) -> bool:
        """Whether lips or a voice have shown talk within the window, and not only the breath's shape."""
        return second.t - second.noticed_t < self._profile.window_s

    def _doubt(self, second: Second, limits: LoadConfig | None) -> Why | None:
        """Why this second is no proof of calm. Talk slows the breath, and stays in the rate for a whole window."""
        verdict = second.verdict
        if verdict.rate_bpm is None and len(second.senses) > 1:
            return "senses_disagree"
        if verdict.rate_bpm is None:
            return "talking" if self._awaits_quiet_breaths(second) else "no_rate"
        if self._may_be_talking(second) and not self._quiet_breaths_are_calm(second, limits):
            return "talking"
        if self._objection_stands(second, limits):
            return "senses_disagree"
        # The rate also falls when breathing stops, or when the sense misses breaths.
        if verdict.breath_late or verdict.missed_breaths:
            return "breath_late"
        return "ramping" if verdict.confidence < SURE_ALONE and self._rated_for < 2 else None

    def _may_be_talking(self, second: Second) -> bool:
        """The chest moves on through talk. With the mouth unseen, only regular breaths show that there is none."""
        unseen = second.mouth_moving is None and second.verdict.traits.sees_body
        window_s = self._profile.window_s
        talked = bool(second.mouth_moving) or second.t - second.talked_t < window_s
        return talked or (unseen and self._regular_for < window_s)

    def _quiet_breaths_are_calm(self, second: Second, limits: LoadConfig | None) -> bool:
        """Whether there are quiet breaths since the talk that any sense knows of, and they are clear of every limit.

        A sigh or a swallow can have the shape of speech too. So where only that showed the talk, one breath is enough.
        """
        bpm = second.verdict.quiet_bpm
        if second.quiet_breath_s and not self._talk_was_noticed(second):
            bpm = 60 / second.quiet_breath_s
        if bpm is None or second.mouth_moving or second.t - second.talked_t < 60 / bpm:
            return False
        not_slow = bpm >= (1 + CLEAR_SHARE) * rest_below_bpm(limits, self._profile)
        return not_slow and _level_at(bpm, limits, CLEAR_SHARE) == _CONTINUE

    def _objection_stands(self, second: Second, limits: LoadConfig | None) -> bool:
        """Whether a sense has lost its rate while past a limit. Fast, uneven breaths are the hardest to count."""
        level = _level_at(second.verdict.bpm, limits)
        return any(
            0 < second.t - t < self._profile.window_s
            and _level_at(bpm, limits) > level
            and far_apart(bpm, second.verdict.bpm)
            for t, bpm in self._last_rates.values()
        )

    def _follow_fast(self, second: Second, limits: LoadConfig | None, fastest_bpm: float, doubt: Why | None) -> None:
        """The level rises at once. It falls after RELAX_AFTER readings clear of its limit, and not in doubt."""
        verdict = second.verdict
        level = _level_at(fastest_bpm, limits)
        clear_level = _level_at(fastest_bpm, limits, CLEAR_SHARE)
        if verdict.reason is Reason.NO_BREATH or second.body_is_still:
            self._level, self._level_why = _REST, "no_breath"
        elif level and level >= self._level:
            published = _level_at(_fastest_bpm(verdict), limits) == level
            self._level = level
            self._level_why = "rate_high" if published else "senses_disagree"
        calm = verdict.rate_bpm is not None and clear_level < self._level
        if calm:
            self._clear_for += not doubt
        elif verdict.rate_bpm is not None or doubt != "talking":  # a remark only interrupts the count
            self._clear_for = 0
        if self._clear_for >= RELAX_AFTER:
            self._level, self._level_why, self._clear_for = clear_level, "rate_high", 0

    def _follow_slow(self, second: Second, limits: LoadConfig | None, doubt: Why | None) -> None:
        """Each slow reading must be cancelled by one clear of the lower limit. At most RELAX_AFTER are owed."""
        if second.follows_pace and not (limits and limits.rest_below_bpm):  # a pace lifts only the default floor
            self._slow_for, self._slow_debt = 0, max(0, self._slow_debt - (doubt is None))
            return
        # A sense that has missed breaths reads low, so it is believed only if it is the one that is published.
        believed = [second.verdict] if second.verdict.rate_bpm else []
        believed += [sense for sense in second.senses if not sense.missed_breaths]
        if not believed:
            return
        slowest = min(believed, key=lambda verdict: verdict.bpm)
        low_bpm = rest_below_bpm(limits, self._profile)
        # Slow breaths often have the shape of speech, so that alone does not prolong a rest for slow breathing.
        only_shape = doubt == "talking" and not self._talk_was_noticed(second)
        proven = (doubt in (None, "breath_late") or only_shape) and not second.verdict.breath_late
        self._slow_for = self._slow_for + 1 if slowest.bpm < low_bpm else 0
        if self._slow_for >= (SLOW_TALK_FOR if slowest.pattern == "irregular" else 1):
            self._slow_debt = min(RELAX_AFTER, self._slow_debt + 1)
        elif proven and slowest.bpm >= (1 + CLEAR_SHARE) * low_bpm:
            self._slow_debt = max(0, self._slow_debt - 1)

    def _allowed(self, limits: LoadConfig, rate_bpm: float) -> float:
        if self._level == _CONTINUE:
            return 1.0
        share = max(0.0, rate_bpm - limits.ease_above_bpm) / (limits.rest_above_bpm - limits.ease_above_bpm)
        return FACTOR_AT_EASE + share * (FACTOR_AT_REST - FACTOR_AT_EASE)


def _level_at(rate_bpm: float, limits: LoadConfig | None, margin: float = 0.0) -> int:
    limits_bpm = (limits.ease_above_bpm, limits.rest_above_bpm) if limits else ()
    return sum(rate_bpm > (1 - margin) * bpm for bpm in limits_bpm)


def _fastest_bpm(verdict: Verdict) -> float:
    """The rate of the last few breaths counts too. It is noisier than the window's, and so is discounted."""
    last_few_bpm = max(verdict.last_few_bpm or 0.0, verdict.quiet_bpm or 0.0)
    return max(verdict.bpm, verdict.withheld_bpm or 0.0, last_few_bpm / (1 + CLEAR_SHARE))
