"""One verdict from those of several senses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from breathd.estimation.evidence import JointEvidence
from breathd.estimation.rules import JOINT_RULES
from breathd.estimation.verdict import FAIRLY_SURE, SURE, Verdict, far_apart, first_that_fits
from breathd.model import Reason

_CAUGHT_UP_BPM = 1.0
"""A sense that has missed breaths is fused again once its rate is this close to that of a sense that has not."""
_STRONG_LASTS_S = 10.0
"""For this long after a strong verdict, a secondary sense overrules the main one's `no_breath`."""
_CHEST_DOUBTED_S = 10.0
"""For this long after the nose's last rate, a late breath there stops the load rising: the chest may count a sway."""


@dataclass(frozen=True)
class Fused:
    verdict: Verdict
    """What is published."""
    credible: tuple[Verdict, ...] = ()
    """The verdict of each sense that has a rate of a person, whether or not it was used."""
    believed: tuple[str, ...] = ()
    """The sources whose rates were weighed."""
    body_is_still: bool = False
    """A sense of the body says `no_breath`, whatever the nose says."""


class Fusion:
    """Follows one person."""

    def __init__(self) -> None:
        self._strong_t: dict[str, float] = {}
        self._main_rated_t = -math.inf

    def fuse(self, t: float, verdicts: Sequence[Verdict]) -> Fused:
        """The main sense's verdict comes first. If none has a rate, it gives the reason."""
        main, *others = verdicts
        body = next((verdict for verdict in others if verdict.traits.sees_body), None)
        vetoed = body is not None and main.never_skin
        if body and vetoed:
            others.remove(body)
            body = None
        self._strong_t |= {verdict.source: t for verdict in others if verdict.is_strong}
        credible = tuple(verdict for verdict in (main, *others) if verdict.rate_bpm)
        rated = credible
        if main.reason is Reason.NO_BREATH:
            rated = tuple(verdict for verdict in credible if self._overrules_a_pause(t, verdict))
        still = body is not None and body.reason is Reason.NO_BREATH
        evidence = JointEvidence(
            main=main,
            body_is_vetoed=vetoed,
            body_is_still=still,
            breathes_elsewhere=any(verdict.moving or self._was_strong(t, verdict) for verdict in others),
            rated=rated,
            strong_rivals=bool(rated) and _best(rated).is_strong and any(each.is_strong for each in _rivals(rated)),
        )
        if rated:
            verdict = _averaged(rated)
        else:
            verdict = body if body and still and main.reason is not Reason.NO_BREATH else main
        if refusal := first_that_fits(JOINT_RULES, evidence):
            doubted = _comparable(rated) if rated and not still else rated[:1]
            verdict = replace(verdict, source=_joined(doubted) or main.source).refused(refusal)
        if main.rate_bpm:
            self._main_rated_t = t
        nose_has_just_stopped = main.cause == "breath_overdue" and t - self._main_rated_t < _CHEST_DOUBTED_S
        # When one sense misses a breath, the other's rhythm may be a draught's or a sway's.
        if body and (body.cause == "breath_overdue" or nose_has_just_stopped):
            verdict = replace(verdict, breath_late=True)
        if body and not rated:
            verdict = replace(verdict, withheld_bpm=max(main.withheld_bpm or 0, body.withheld_bpm or 0) or None)
        return Fused(verdict, credible, () if still else tuple(each.source for each in rated), still)

    def _was_strong(self, t: float, verdict: Verdict) -> bool:
        return t - self._strong_t.get(verdict.source, -math.inf) < _STRONG_LASTS_S

    def _overrules_a_pause(self, t: float, verdict: Verdict) -> bool:
        """A body also moves for other reasons than breath, so its rate needs more than that of another nose sense."""
        if not verdict.traits.sees_body:
            return True
        return self._was_strong(t, verdict) or (verdict.moving and verdict.confidence >= FAIRLY_SURE)


def _best(rated: Sequence[Verdict]) -> Verdict:
    return max(rated, key=lambda verdict: (_is_clear_of_talk(verdict), verdict.saw_every_breath, verdict.confidence))


def _is_clear_of_talk(verdict: Verdict) -> bool:
    """It has the quiet breaths since a remark, or so plain a window that another sense only imagined the remark."""
    plain = verdict.quiet_seconds and verdict.pattern == "regular" and verdict.confidence >= SURE
    return bool(verdict.quiet_bpm or plain)


def _comparable(rated: Sequence[Verdict]) -> list[Verdict]:
    """Without those that read low, because they have missed breaths or have a remark in their window."""
    best = _best(rated)
    if best.quiet_bpm:
        rated = [verdict for verdict in rated if verdict.quiet_bpm]
    return [
        verdict
        for verdict in rated
        if best.missed_breaths or not verdict.missed_breaths or abs(verdict.bpm - best.bpm) <= _CAUGHT_UP_BPM
    ]


def _rivals(rated: Sequence[Verdict]) -> list[Verdict]:
    return [verdict for verdict in _comparable(rated) if far_apart(verdict.bpm, _best(rated).bpm)]


def _averaged(rated: Sequence[Verdict]) -> Verdict:
    """The mean of the rates that agree with the best, weighted by confidence. A rival lowers the confidence."""
    best, rivals = _best(rated), _rivals(rated)
    agreed = [verdict for verdict in _comparable(rated) if verdict not in rivals]
    weights = [1 / (1.02 - verdict.confidence) for verdict in agreed]
    rate_bpm = sum(weight * verdict.bpm for weight, verdict in zip(weights, agreed, strict=True)) / sum(weights)
    doubt = max((rival.confidence for rival in rivals), default=0.0)
    confidence = best.confidence * (1 - doubt) / max(1 - best.confidence * doubt, 1e-6)  # both cannot be right
    return replace(
        best,
        source=_joined(agreed),
        rate_bpm=round(rate_bpm, 1),
        confidence=round(confidence, 3),
        breath_late=all(verdict.breath_late for verdict in agreed),
    )


def _joined(verdicts: Sequence[Verdict]) -> str:
    return "+".join(verdict.source for verdict in verdicts)
