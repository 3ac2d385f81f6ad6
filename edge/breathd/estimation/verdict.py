"""What a sense, or all of them together, make of one second: a rate, or the rule that refuses one."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from breathd.model import Cause, Pattern, Reading, Reason
from breathd.senses import Traits, traits_of

E = TypeVar("E")

DISAGREE_BPM, DISAGREE_SHARE = 3.0, 0.15
"""Two rates disagree if they differ by more than both of these: in bpm, and as a share of the lower rate."""
SURE, FAIRLY_SURE = 0.9, 0.6
"""The least confidence of a strong verdict, and of one that is taken to have seen every breath."""


@dataclass(frozen=True)
class Refusal:
    """Why there is no rate."""

    rule: str
    reason: Reason
    cause: Cause
    detail: str


@dataclass(frozen=True)
class Rule(Generic[E]):
    """One row of the table in `rules.py`."""

    name: str
    reason: Reason
    cause: Cause
    line: str
    """The reading's `detail`. It is a format string, in which `e` is the evidence."""
    fits: Callable[[E], object]


def first_that_fits(rules: Iterable[Rule[E]], evidence: E) -> Refusal | None:
    for rule in rules:
        if rule.fits(evidence):
            return Refusal(rule.name, rule.reason, rule.cause, rule.line.format(e=evidence))
    return None


@dataclass(frozen=True)
class Verdict:
    """It has either a rate or a refusal."""

    source: str
    rate_bpm: float | None = None
    refusal: Refusal | None = None
    confidence: float = 0.0
    pattern: Pattern | None = None
    last_few_bpm: float | None = None
    """The rate of the last few breaths, which shows a change sooner and is less exact."""
    withheld_bpm: float | None = None
    """A rate that is withheld, since it may be a machine's cadence or may read low. It still lowers the load."""
    noticed_t: float = -math.inf
    """When the person's lips last moved, or the robot last heard them."""
    talked_t: float = -math.inf
    """The same, or when their breath last had the shape of speech."""
    uncounted_s: float = 0.0
    """Since the last breath that was counted."""
    quiet_bpm: float | None = None
    """The rate of two or more quiet breaths since then, while that talk is within the window."""
    quiet_breath_s: float | None = None
    """The length of the quiet breaths since then, even if there has been only one, and so no rate."""
    quiet_seconds: tuple[float, ...] = ()
    """The breaths in each of the last few seconds, the newest first. It is empty unless they were all quiet."""
    breath_late: bool = False
    """The next breath is later than the rate would have it, so the rate may be on its way to none."""
    missed_breaths: bool = False
    """The sense was blind within its window, so the person may have breathed faster than it can tell."""
    moving: bool = False
    """The chest keeps swinging as widely as breaths do."""
    body_has_stopped: bool = False
    """The chest is still, though a breath has been counted on it."""
    swaying: bool = False
    """The body has swayed with a machine's cadence within the window."""
    never_skin: bool = False
    """The sense is on this face, and has never found skin on it."""

    @property
    def traits(self) -> Traits:
        return traits_of(self.source)

    @property
    def bpm(self) -> float:
        """The rate, or 0 with none."""
        return self.rate_bpm or 0.0

    @property
    def reason(self) -> Reason | None:
        return self.refusal.reason if self.refusal else None

    @property
    def cause(self) -> Cause | None:
        return self.refusal.cause if self.refusal else None

    @property
    def saw_every_breath(self) -> bool:
        """As a sense's signal fades, its confidence falls before `missed_breaths` is set."""
        return not self.missed_breaths and self.confidence >= FAIRLY_SURE

    @property
    def is_strong(self) -> bool:
        steady = self.pattern != "irregular" and not (self.missed_breaths or self.breath_late)
        return steady and self.confidence >= SURE

    def refused(self, refusal: Refusal) -> "Verdict":
        nothing = replace(self, rate_bpm=None, last_few_bpm=None, quiet_bpm=None, quiet_seconds=())
        return replace(nothing, refusal=refusal, confidence=0.0, pattern=None)

    def reading(self, **fields: Any) -> Reading:
        """The message for subscribers. `fields` are those of a `Reading` that no sense knows, such as `seq`."""
        return Reading(
            rate_bpm=self.rate_bpm,
            no_response=self.rate_bpm is None,
            reason=self.reason,
            confidence=self.confidence,
            source=self.source,
            pattern=self.pattern,
            detail=self.refusal.detail if self.refusal else "",
            cause=self.cause,
            **fields,
        )


def far_apart(one_bpm: float, other_bpm: float) -> bool:
    low, high = sorted((one_bpm, other_bpm))
    return high - low > max(DISAGREE_BPM, DISAGREE_SHARE * low)
