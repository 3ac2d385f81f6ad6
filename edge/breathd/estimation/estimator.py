"""Turns samples into one reading a second, and says why when there is no rate."""

import copy
import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Self

from breathd.causes import USUAL
from breathd.errors import InputError
from breathd.estimation.artefacts import fast_rhythm_bpm, keeps_swinging
from breathd.estimation.breaths import BreathWatch
from breathd.estimation.method import Estimate, Method
from breathd.estimation.noise import noise_of
from breathd.estimation.pause import PauseTimer
from breathd.estimation.phase import inhale_s
from breathd.estimation.sliding_sine import FAINT_AND_FAST, PULSE_FROM, SlidingSine
from breathd.estimation.slow_breathing import WithSlowBreaths
from breathd.estimation.stuck import StuckWatch
from breathd.estimation.talk import Talk
from breathd.estimation.trace import Trace
from breathd.estimation.unusable import Why, why_unusable
from breathd.model import METHODS, Breath, Cause, Hints, Reading, Reason, Sample
from breathd.profiles import PROFILES, Profile

SILENT_AFTER_S = 1.5
"""This long with no sample at all is a sensor fault."""
LONGEST_REPORTED_GAP_S = 600
"""In a longer gap between samples, `readings` skips ahead."""

# How long a rate outlives the last usable sample. A nose that slips off the spot is usually back in a moment.
_PATIENCE_S = {Reason.SENSOR_FAULT: 0.0, Reason.PAUSED: 0.0, Reason.NO_SUBJECT: 0.7}
_USUAL_PATIENCE_S = 1.7
_LATE_AFTER_BREATHS = 1.2
"""The next breath is late after this many periods of the fastest recent rate."""
_FORGET_AFTER_S = 12.0
"""A longer gap resets the estimator. This covers an outage of 10 s, plus the time that a device needs to come back."""
UNDER_NOSE_MM = 16.0
"""The largest aiming error that is under the nose. Beyond it a breath may show, but its absence proves nothing."""
_COLD_LASTS_S = _MOVING_LASTS_S = 3.0
"""Debounce: how long a face that was not skin stays suspect, and a chest that moved counts as moving."""
_LIKE_THE_CADENCE = 0.1
"""A chest rate within this share of the machine's cadence, or of twice that, may be the machine's."""
_CADENCE = Why(Reason.POOR_SIGNAL, "the chest's rhythm cannot be told from the machine's cadence")
_WEAK_BREATH_C = 0.07
"""The peak-to-peak amplitude assumed until a breath is measured. Between sentences, some breathe this shallowly."""
_NOT_BY_TALK = ("sample_rate", "value", "other_person")
_OVERDUE_AFTER_BREATHS = 1.3
"""After this many of a person's breaths with none, that is the cause, whatever else the method doubts."""
_NEXT_BREATH, _NEXT_DEEP_BREATH = 0.55, 0.38
"""Debounce: the cycles that the count must advance before a rise is reported, ordinarily and after a deep inhalation.

It keeps each phrase or stride from being reported as a breath.
"""


class _SubjectRun:
    """The state for one unbroken run of samples from one person. No fit spans two runs."""

    def __init__(self, method: Method, talk: Talk, subject: int, in_celsius: bool, swing: float | None) -> None:
        self.method, self.talk, self.subject = method, talk, subject
        self.trace = Trace(method.bin_s, method.memory_s, in_celsius)
        self.breaths = BreathWatch(swing)
        self.last_t = -math.inf
        self.reported_t = -math.inf
        self.rated = False
        self.swing = swing
        self.moving_t = self.swayed_t = self.overdue_t = -math.inf


class Estimator:
    """Give it samples in order of time, and ask for a reading once a second. docs/python.md has an example.

    `skin_c` is for samples in degrees Celsius: those outside it are dropped. Without it any unit will do.
    """

    def __init__(
        self,
        *,
        method: str = "sine",
        profile: str = "adult",
        no_breath_s: float = 20,
        skin_c: tuple[float, float] | None = None,
        source: str = "thermometer",
    ) -> None:
        for kind, name, names in (("method", method, METHODS), ("profile", profile, PROFILES)):
            if name not in names:
                raise InputError(f"there is no {kind} {name}; use one of {', '.join(names)}")
        if not 10 <= no_breath_s <= 40:
            raise InputError(f"no_breath_s is {no_breath_s}; use 10 to 40")
        self.profile, self._new_method = PROFILES[profile], _method_named(method)
        self._no_breath_s, self._skin_c, self.source = no_breath_s, skin_c, source
        self._run = self._new_run(0)
        self._pause, self._stuck = PauseTimer(), StuckWatch()
        self._heard: deque[float] = deque(maxlen=40)
        self._unusable: Why | None = None
        self._seq = 0
        self._found_skin, self._no_skin_t = False, -math.inf
        self._last_rates: deque[float] = deque(maxlen=8)
        self.hints = Hints()
        self.estimate = Estimate(None)
        """The method's estimate behind the last reading."""

    @property
    def stuck(self) -> bool:
        return self._stuck.stuck

    def for_another(self) -> Self:
        """An estimator for the next person. It shares with this one only what is known of the sensor."""
        other = copy.copy(self)
        other._run, other._last_rates, other.estimate = self._new_run(0), deque(maxlen=8), Estimate(None)
        other._found_skin, other._no_skin_t = False, -math.inf
        other._pause = PauseTimer()
        return other

    def add(self, sample: Sample) -> Breath | None:
        """Adds a sample, and returns the exhalation that it reveals, if any."""
        if not math.isfinite(sample.t) or (self._heard and sample.t < self._heard[-1]):
            raise InputError(f"a sample at {sample.t} s is out of order; take its time from a monotonic clock")
        self._heard.append(sample.t)
        self._stuck.add(sample.t, sample.value)
        self._unusable = why_unusable(sample, self.source == "chest", self._skin_c)
        # An unusable sample with the default subject names nobody, as when the face is lost for a moment.
        another = sample.subject != self._run.subject and bool(sample.subject or not self._unusable)
        broken = self._stuck.suspect or sample.t - self._run.last_t > _FORGET_AFTER_S
        if another:
            self._run, self._pause = self._new_run(sample.subject), PauseTimer()
        elif sample.afresh or (broken and not self._unusable):  # a stuck stretch would be fitted as a pause
            self._run = self._new_run(sample.subject, self._run.swing)
        if self._stuck.suspect:
            self._pause.breathed_t = sample.t
        if sample.unusable is Reason.NO_BREATH:
            self._pause.watch(sample.t)
        if self._unusable:
            no_skin = self._unusable.cause == "value" and self._unusable.reason is Reason.OFF_TARGET
            self._no_skin_t = sample.t if no_skin else self._no_skin_t
            return None
        self._found_skin = True
        run = self._run
        if sample.swaying:
            run.swayed_t = sample.t
        if math.hypot(*sample.offset_mm) <= UNDER_NOSE_MM:
            self._pause.watch(sample.t)
        run.last_t, before_t = sample.t, run.reported_t
        if (full := run.trace.add(sample)) is None:
            return None
        t, movement = float(full[0]), self.estimate.movement
        if not run.breaths.add(t, float(full[1]) - (movement.effect(full[2:]) if movement else 0)):
            return None
        counted = run.method.breaths_in(t - before_t, sample.t, run.trace.until(sample.t))
        if counted < (_NEXT_DEEP_BREATH if run.breaths.deep else _NEXT_BREATH):
            return None
        run.reported_t = t
        interval_s = round(t - before_t, 2) if math.isfinite(before_t) else None
        whole = interval_s is not None and interval_s < run.method.memory_s
        in_s = inhale_s(run.trace.until(sample.t).last(sample.t - before_t)) if whole else None
        out_s = round(interval_s - in_s, 2) if interval_s and in_s else None
        return Breath(t=round(t, 2), interval_s=interval_s, source=self.source, inhale_s=in_s, exhale_s=out_s)

    def read(self, t: float, mouth_moving: bool | None = None) -> Reading:
        """The reading at `t`, from the samples added so far. `mouth_moving` is None when no face is seen."""
        self._seq += 1
        self.estimate = Estimate(None)
        if mouth_moving:  # whoever talks breathes
            self._pause.breathed_t = self._run.talk.mouth_t = t
        why = self._why_not_measurable(t) or self._measure(t)
        may_be_breath = why is _CADENCE and t - self._run.swayed_t > self.profile.window_s
        if (
            why
            and why.reason is Reason.POOR_SIGNAL
            and why.cause not in _NOT_BY_TALK
            and (words := self._run.talk.words(t))
        ):
            why = Why(Reason.POOR_SIGNAL, words, "talking")
        rate_bpm = None if why else self.estimate.rate_bpm
        self._last_rates.append(rate_bpm or 0.0)
        waited_s = min(-self.estimate.breath_t, t - self._run.breaths.last_t)
        return Reading(
            seq=self._seq,
            t=t,
            rate_bpm=None if rate_bpm is None else round(rate_bpm, 1),
            no_response=rate_bpm is None,
            reason=why.reason if why else None,
            confidence=0.0 if why else round(self.estimate.confidence, 3),
            source=self.source,
            pattern=None if why else "irregular" if mouth_moving else self.estimate.pattern,
            detail=why.detail if why else "",
            mouth_moving=mouth_moving,
            cause=(why.cause or USUAL[why.reason]) if why else None,
            like_cadence_bpm=self.estimate.rate_bpm if may_be_breath else None,
            moving=t - self._run.moving_t < _MOVING_LASTS_S,
            never_skin=not (self._found_skin or self.stuck) and t - self._no_skin_t < _COLD_LASTS_S,
            last_few_bpm=None if why else self.estimate.last_few_bpm,
            missed_breaths=self.estimate.missed_breaths
            or (self._run.talk.bypassed(t) and self.estimate.pattern == "irregular"),
            breath_late=math.isfinite(self.estimate.breath_t)
            and waited_s * max(self._last_rates) / 60 > _LATE_AFTER_BREATHS,
        )

    def readings(self, samples: Iterable[Sample]) -> Iterator[Reading]:
        """A reading at each whole second that the samples cover, each from the samples up to it alone."""
        return each_second(samples, self.add, self.read)

    def _new_run(self, subject: int, swing: float | None = None) -> _SubjectRun:
        talk = Talk(self.source == "chest", self.profile.window_s)
        return _SubjectRun(self._new_method(self.profile), talk, subject, self._skin_c is not None, swing)

    def _why_not_measurable(self, t: float) -> Why | None:
        if (silent_s := t - (self._heard[-1] if self._heard else 0)) > SILENT_AFTER_S:
            return Why(Reason.SENSOR_FAULT, f"no samples for {silent_s:.0f} s")
        reason = self._unusable and self._unusable.reason
        if self.stuck and reason not in (Reason.NO_SUBJECT, Reason.PAUSED):
            return Why(Reason.SENSOR_FAULT, "the sensor is stuck on one value", "stuck")
        if self._unusable and self._unusable.cause == "looking_away":
            return self._unusable
        if reason and t - self._run.last_t >= _PATIENCE_S.get(reason, _USUAL_PATIENCE_S):
            return self._stillness(t) if reason is Reason.NO_BREATH and self.source == "chest" else self._unusable
        return None

    def _pause_s(self) -> float:
        """A slow pace allows a longer wait for the next breath, but only of someone whose breaths have been slow."""
        paced_s = 60 / self.hints.paced_bpm if self.hints.paced_bpm else 0.0
        return max(self._no_breath_s, _LATE_AFTER_BREATHS * min(paced_s, 2 * self._pause.breath_s))

    def _stillness(self, t: float) -> Why:
        """A still chest has stopped breathing only if its breath showed before: a coat can hide it."""
        if self._pause.breath_s and self._pause.watched_s(t) >= self._pause_s():
            return Why(Reason.NO_BREATH, f"no breath for {t - self._pause.breathed_t:.0f} s")
        return self._overdue(t) or Why(Reason.POOR_SIGNAL, "the chest moves too little for a breath to show", "faint")

    def _overdue(self, t: float) -> Why | None:
        pause = self._pause
        if not pause.breath_s or t - pause.breathed_t < _OVERDUE_AFTER_BREATHS * pause.breath_s:
            return None
        self._run.overdue_t = t
        return Why(Reason.POOR_SIGNAL, f"no breath for {t - pause.breathed_t:.0f} s", "breath_overdue")

    def _measure(self, t: float) -> Why | None:
        run, pause, profile = self._run, self._pause, self.profile
        recent, known_s = run.trace.until(t), max(0.0, t - run.trace.first_t)
        noise = noise_of(recent.last(profile.window_s).value)
        warming_up = Why(Reason.WARMING_UP, f"only {known_s:.0f} s of samples from this person")
        if known_s < run.method.warm_up_s - 0.5:
            run.breaths.tune(noise, None, None)
            return warming_up
        rate_hz = self._sample_rate_hz()
        too_slow = f"a sample rate of {rate_hz:.2g} a second is too low for the {profile.name} profile"
        if rate_hz < 0.95 * profile.least_sample_rate_hz:  # its fastest rates would pass for slow ones
            return Why(Reason.POOR_SIGNAL, too_slow, "sample_rate")
        self.estimate = estimate = run.method.estimate(t, recent, noise)
        run.breaths.tune(noise, estimate.swing, estimate.rate_bpm)
        run.swing = estimate.swing or run.swing
        if self.source == "chest" and keeps_swinging(recent, run.swing, noise):
            run.moving_t = t
        pause.breathed_t = max(pause.breathed_t, t + estimate.breath_t, run.breaths.faint_rise_t)
        if not pause.breath_s:
            pause.breathed_t = max(pause.breathed_t, run.trace.first_t)
        still_overdue = max(pause.breathed_t, run.breaths.last_t) < run.overdue_t - pause.breath_s
        if estimate.rate_bpm is not None and not still_overdue:
            if estimate.rate_bpm > 21 * rate_hz:
                return Why(Reason.POOR_SIGNAL, f"{too_slow} above {21 * rate_hz:.0f} bpm", "sample_rate")
            if estimate.overtone > 1 and self.source == "chest":  # at the nose, one breath can have two humps
                return Why(
                    Reason.POOR_SIGNAL, f"the breath could be {estimate.rate_bpm:.0f} a minute, or twice that", "uneven"
                )
            turns = estimate.rate_bpm / (self.hints.cadence_rpm or math.inf)
            if self.source == "chest" and any(abs(turns / times - 1) < _LIKE_THE_CADENCE for times in (1, 2)):
                return _CADENCE
            if doubt := run.talk.doubt(t, estimate):
                return Why(
                    Reason.POOR_SIGNAL, doubt, "talking" if t - run.talk.mouth_t < profile.window_s else "uneven"
                )
            run.rated, pause.breath_s = True, 60 / max([estimate.rate_bpm, *self._last_rates])
            return None
        if (breathless_s := t - pause.breathed_t) >= self._pause_s():
            blindness = run.breaths.blindness(_WEAK_BREATH_C if self._skin_c else None)
            watched_s = pause.watched_s(t)
            if watched_s < self._no_breath_s:
                view = "the spot has been right under the nose" if self.source == "thermometer" else "it could be seen"
                blindness = f"no breath shows, but {view} for only {watched_s:.0f} s"
            if fast_rhythm_bpm(recent, PULSE_FROM * profile.highest_bpm, profile.highest_bpm):
                blindness = FAINT_AND_FAST
            if t - run.moving_t < _MOVING_LASTS_S:
                return Why(Reason.POOR_SIGNAL, "the chest moves, but in no rhythm that can be counted", "uneven")
            if blindness:
                unseen: Cause = "off_spot" if self.source == "thermometer" else "breath_overdue"
                return Why(Reason.POOR_SIGNAL, blindness, unseen if watched_s < self._no_breath_s else "faint")
            return Why(Reason.NO_BREATH, f"no breath for {breathless_s:.0f} s")
        young = not run.rated and known_s < profile.window_s - 0.5
        unwatched = pause.unbroken_s(t) < pause.breath_s  # the breath may have come in a gap
        overdue = None if unwatched or estimate.detail == FAINT_AND_FAST else self._overdue(t)
        return warming_up if young else overdue or Why(Reason.POOR_SIGNAL, estimate.detail, estimate.cause)

    def _sample_rate_hz(self) -> float:
        """The effective sample rate. The longest few intervals are left out, so that gaps do not lower it."""
        steps = sorted(after - before for before, after in pairwise(self._heard))[: max(1, len(self._heard) - 5)]
        return min(len(steps) / max(sum(steps), 1e-6), self._stuck.update_rate_hz)


def each_second(
    samples: Iterable[Sample], add: Callable[[Sample], object], read: Callable[[float], Reading]
) -> Iterator[Reading]:
    """Adds the samples, and reads at each whole second that they cover."""
    due_t = last_t = None
    for sample in samples:
        due_t, last_t = due_t or math.floor(sample.t) + 1.0, sample.t
        last_reported_t = due_t + LONGEST_REPORTED_GAP_S
        while sample.t > due_t:
            yield read(due_t)
            due_t = due_t + 1 if due_t < last_reported_t else float(math.ceil(sample.t))
        add(sample)
    if last_t is not None and last_t == due_t:
        yield read(last_t)


def _method_named(name: str) -> Callable[[Profile], Method]:
    if name == "sine":
        return lambda profile: WithSlowBreaths(profile) if profile.slowest_even_bpm else SlidingSine(profile)
    from breathd.estimation.published import PUBLISHED  # scipy.signal costs 40 MB

    return PUBLISHED[name]
