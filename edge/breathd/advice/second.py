"""What the advice knows of one second."""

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
    follows_pace: bool | None = None
    patient_doubt: PatientDoubt | None = None
