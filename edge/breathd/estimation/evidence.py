"""The facts that the rules in `rules.py` go by. They are gathered once a second, and hold no judgement."""

import math
from dataclasses import dataclass, field

from breathd.estimation.method import Estimate
from breathd.estimation.sensor import Unusable
from breathd.estimation.verdict import Verdict
from breathd.profiles import Profile
from breathd.senses import Traits


@dataclass(frozen=True)
class Evidence:
    """What one sense knows of one second. A field that ends in `_s` is a length of time up to that second."""

    traits: Traits
    profile: Profile
    skin_c: tuple[float, float] | None

    silent_s: float
    """Since the last sample of any kind."""
    stuck: bool
    sample_rate_hz: float
    unusable: Unusable | None
    """Why the newest sample says nothing of breathing."""
    blind_s: float
    """Since the last usable sample."""
    known_s: float
    """Since the first usable sample of this unbroken run."""
    warm_up_s: float
    """What the method needs before it can count."""
    rated_before: bool
    """This run has had a rate."""

    talked_s: float
    """Since the person's lips last moved, or the robot last heard them."""
    has_quiet_breaths: bool
    """Two whole quiet breaths have followed that."""
    cadence_rpm: float | None
    """Of the machine that they exercise on, if the robot has given it."""

    breath_s: float
    """The length of this person's breaths. It is 0 until they have had a rate."""
    breathless_s: float
    """Since the last sign of a breath."""
    watched_s: float
    """The part of `breathless_s` in which a breath would have shown."""
    unbroken_s: float
    """Since the sense last looked elsewhere."""
    no_breath_s: float
    """How long a pause must be watched before it is reported."""
    pause_after_s: float
    """The same, or longer for someone who follows a slow pace."""

    # The rest is known only once the breaths have been counted.
    estimate: Estimate = field(default_factory=lambda: Estimate(None))
    still_overdue: bool = False
    """A breath was overdue and none has come since, so the method's rate rests on old breaths."""
    spans_a_pause: bool = False
    """A breath was overdue within the seconds that were counted."""
    moving: bool = False
    """The body keeps swinging as widely as breaths do."""
    fast_rhythm: bool = False
    """In a pause, there is a faint rhythm that is nearly as fast as the profile allows."""
    noise: float = math.inf
    swing: float | None = None
    """The peak-to-peak amplitude of this person's breaths, or else that of a weak breath if the unit is known."""

    @property
    def rate_bpm(self) -> float | None:
        """The rate that is published if no rule refuses it."""
        return None if self.still_overdue else self.estimate.rate_bpm

    @property
    def in_a_pause(self) -> bool:
        return self.rate_bpm is None and self.breathless_s >= self.pause_after_s


@dataclass(frozen=True)
class CountEvidence:
    """What the default method has found in one window. A field keeps its default until the count has got that far."""

    profile: Profile
    samples: int
    just_resumed: bool = False
    """The signal has begun to move again, after it lay flat for so long that the count had to restart."""
    flat: bool = False
    """It is faint beside this person's breaths."""
    breathes: bool = True
    """The counter's network takes it for breathing."""
    rate_bpm: float = 0.0
    lately_bpm: float = 0.0
    """Of the last three seconds."""
    fresh_s: float = math.inf
    """Since the start, or the last long gap in the samples."""
    fresh_breaths: float = 0.0
    rated_before: bool = False
    going_on: float = 1.0
    """The chance that the next breath is coming."""
    confidence: float = 0.0
    noisiness: float = 0.0
    """From 0 for a clean signal to 1 for a noisy one."""
    unproved: bool = False
    """The signal has faded, and this window alone does not show breathing."""
    miscounted: bool = False
    """An independent count of the full breaths is far higher, and cannot be used in the counter's place."""
    head_in_step: bool = False
    """The signal's rhythm is no larger than what the aim's swings may have made."""

    @property
    def partial(self) -> bool:
        """Whether the fresh samples fill less than the window."""
        return self.fresh_s < self.profile.window_s - 0.5


@dataclass(frozen=True)
class JointEvidence:
    """What the senses have made of one second, taken together."""

    main: Verdict
    """That of the sense which comes first in the config."""
    body_is_vetoed: bool
    """A sense of the body is ignored, since the main one has never found skin on this face."""
    body_is_still: bool
    """A sense of the body says `no_breath`."""
    breathes_elsewhere: bool
    """Another sense than the main one has lately had a strong rate, or sees the body keep swinging."""
    rated: tuple[Verdict, ...]
    """The verdicts with a rate that can be believed."""
    strong_rivals: bool
    """The best of them is strong, and so is another that is far from it."""

    @property
    def rates(self) -> str:
        return ", ".join(f"{verdict.source} {verdict.rate_bpm}" for verdict in self.rated)


@dataclass(frozen=True)
class Circumstances:
    """What else is known of a second that has no rate."""

    verdict: Verdict
    talked_s: float = math.inf
    subject: int | None = None
    people: int | None = None
    breath_is_back: bool = False
    """A pause ended in this second, or a breath of the usual size has just ended one."""
    dark: bool = False
    overloaded: bool = False
