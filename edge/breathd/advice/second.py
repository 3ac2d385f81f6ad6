"""What the advice knows of one second."""

import math
from dataclasses import dataclass

from breathd.estimation.verdict import Verdict
from breathd.payloads import PatientDoubt


@dataclass(frozen=True)
class Second:
    t: float
    verdict: Verdict
    """What is published."""
    senses: tuple[Verdict, ...] = ()
    """The verdict of each sense with a credible rate, whether or not fusion has used it."""
    body_is_still: bool = False
    """A sense of the body says `no_breath`, whatever the nose says."""
    mouth_moving: bool | None = None
    noticed_t: float = -math.inf
    """When the person's lips last moved, or the robot last heard them."""
    talked_t: float = -math.inf
    """The same, or when their breath last had the shape of speech."""
    uncounted_s: float = 0.0
    """Since the sense that gave `talked_t` last counted a breath."""
    quiet_breath_s: float | None = None
    """The length of the quiet breaths since then, by the sense that finds them shortest. One is enough to give it."""
    exercising: bool = False
    """A machine's cadence is seen, or given."""
    follows_pace: bool | None = None
    patient_doubt: PatientDoubt | None = None
