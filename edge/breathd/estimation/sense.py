"""Follows one person through one sense, and gathers the evidence for each second's verdict."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from breathd.errors import InputError
from breathd.estimation.artefacts import fast_rhythm_bpm, keeps_swinging
from breathd.estimation.breaths import BreathWatch
from breathd.estimation.conversation import Conversation
from breathd.estimation.evidence import Circumstances, Evidence
from breathd.estimation.method import Estimate, Method
from breathd.estimation.noise import noise_of
from breathd.estimation.pause import PauseTimer
from breathd.estimation.phase import inhale_s
from breathd.estimation.rules import BREATH_RULES, PULSE_FROM, SAMPLE_RULES, body_is_still, explained
from breathd.estimation.sensor import Sensor
from breathd.estimation.sliding_sine import SlidingSine
from breathd.estimation.slow_breathing import WithSlowBreaths
from breathd.estimation.trace import Trace
from breathd.estimation.verdict import Refusal, Verdict, first_that_fits
from breathd.model import METHODS, Breath, Hints, Reason, Sample
from breathd.profiles import PROFILES, Profile

UNDER_NOSE_MM = 16.0
"""The largest aiming error that is under the nose. Beyond it a breath may show, but its absence proves nothing."""
_LATE_AFTER_BREATHS = 1.2
"""The next breath is late after this many periods of the fastest recent rate."""
_FORGET_AFTER_S = 12.0
"""A longer gap starts a new run. This covers an outage of 10 s, plus the time that a device needs to come back."""
_COLD_LASTS_S = _MOVING_LASTS_S = 3.0
"""Debounce: how long a face that was not skin stays suspect, and a chest that moved counts as moving."""
_WEAK_BREATH_C = 0.07
"""The peak-to-peak amplitude assumed until a breath is measured. Between sentences, some breathe this shallowly."""
_WHOLE_BREATH = 0.6
"""The share of the usual swing that shows a breath after a pause."""
_NEXT_BREATH, _NEXT_DEEP_BREATH = 0.55, 0.38
"""Debounce: the cycles that the count must advance before a rise is reported, ordinarily and after a deep inhalation.

It keeps each phrase or stride from being reported as a breath.
"""


@dataclass(frozen=True)
class SenseSettings:
    """The keys of [estimator]."""

    method: str = "sine"
    profile: str = "adult"
    no_breath_s: float = 20

    def __post_init__(self) -> None:
        for kind, name, names in (("method", self.method, METHODS), ("profile", self.profile, PROFILES)):
            if name not in names:
                raise InputError(f"there is no {kind} {name}; use one of {', '.join(names)}")
        if not 10 <= self.no_breath_s <= 40:
            raise InputError(f"no_breath_s is {self.no_breath_s}; use 10 to 40")


class _Run:
    """One unbroken run of samples. No fit spans two runs."""

    def __init__(self, method: Method, subject: int, in_celsius: bool, swing: float | None) -> None:
        self.method, self.subject = method, subject
        self.trace = Trace(method.bin_s, method.memory_s, in_celsius)
        self.breaths = BreathWatch(swing)
        self.rated = False
        self.usable_t = self.counted_t = self.reported_t = -math.inf
        """The times of the last usable sample, and of the last breaths that were counted and reported."""
        self.moving_t = self.swayed_t = self.overdue_t = self.paused_t = -math.inf


class Sense:
    """Give it samples in order of time, and ask for a verdict once a second."""

    _run: _Run

    def __init__(self, sensor: Sensor, settings: SenseSettings) -> None:
        self.sensor, self._settings = sensor, settings
        self._profile = PROFILES[settings.profile]
        self._new_method = _method_named(settings.method)
        self._begin(0)
        self._found_skin, self._not_skin_t = False, -math.inf
        self._last_rates: deque[float] = deque(maxlen=8)
        self.estimate = Estimate(None)
        """The method's estimate behind the last verdict."""

    def add(self, sample: Sample) -> Breath | None:
        """Adds a sample, and returns the exhalation that it reveals, if any."""
        self.sensor.add(sample)
        self._start_a_run_if_broken(sample)
        if self.sensor.stuck_watch.suspect:  # a value that stands still for that reason is no pause
            self._pause.breathed_t = sample.t
        unusable = self.sensor.unusable
        # A chest is judged on its last few seconds, so it may yet vouch for a value that it doubted at the time.
        doubted = unusable is not None and unusable.reason is Reason.POOR_SIGNAL and self.sensor.traits.sees_body
        self._conversation.add(sample, counts=unusable is None or (doubted and math.isfinite(sample.value)))
        if unusable:
            if unusable.reason is Reason.NO_BREATH:
                self._pause.watch(sample.t)
            elif unusable.reason is Reason.OFF_TARGET and unusable.cause == "value":
                self._not_skin_t = sample.t
            return None
        self._found_skin, self._run.usable_t = True, sample.t
        if sample.swaying:
            self._run.swayed_t = sample.t
        # A sense that is not aimed reads the nose wherever it lies. Its offset serves only the model of movement.
        if not self.sensor.traits.is_aimed or math.hypot(*sample.offset_mm) <= UNDER_NOSE_MM:
            self._pause.watch(sample.t)
        return self._breath_shown_by(sample)

    def judge(self, t: float, lips_moved_t: float | None, hints: Hints, body_has_stopped: bool = False) -> Verdict:
        """The verdict at `t`, from the samples added so far. `lips_moved_t` is None unless the mouth is moving.

        While another sense finds that the `body_has_stopped`, a faint rise is taken for noise, and not for a breath.
        """
        if lips_moved_t is not None:  # whoever is seen to talk breathes, but a voice may be somebody else's
            self._pause.breathed_t = max(self._pause.breathed_t, lips_moved_t)
        talking = lips_moved_t is not None or hints.person_speaking
        self._conversation.follow(t, t if hints.person_speaking else lips_moved_t or -math.inf)
        evidence = self._evidence(t, hints)
        refusal = first_that_fits(SAMPLE_RULES, evidence)
        if refusal is None:
            evidence = self._with_the_count(t, evidence, body_has_stopped)
            refusal = first_that_fits(BREATH_RULES, evidence) or evidence.estimate.refusal
        self.estimate = evidence.estimate
        self._remember(t, evidence, refusal)
        verdict = self._verdict(t, evidence, talking)
        if refusal is None:
            return verdict
        if refusal.rule == "pause_or_talk" or (refusal.rule == "like_the_cadence" and not verdict.swaying):
            verdict = replace(verdict, withheld_bpm=evidence.rate_bpm)
        return explained(
            Circumstances(verdict.refused(refusal), evidence.talked_s, breath_is_back=self._breath_is_back(t, evidence))
        )

    def _breath_is_back(self, t: float, evidence: Evidence) -> bool:
        run, window_s = self._run, self._profile.window_s
        if not (evidence.swing and t - run.paused_t < window_s) or self._pause.breathed_t < run.paused_t - 2:
            return False
        if t - run.paused_t == 1:  # the first breath has only begun, so its size is not known yet
            return True
        lately = run.trace.until(t).last(max(window_s / 2, evidence.breath_s)).value
        return len(lately) > 0 and float(np.ptp(lately)) > _WHOLE_BREATH * evidence.swing + 2 * evidence.noise

    def _start_a_run_if_broken(self, sample: Sample) -> None:
        usable = self.sensor.unusable is None
        # An unusable sample with the default subject names nobody, as when the face is lost for a moment.
        another = sample.subject != self._run.subject and (usable or sample.subject != 0)
        broken = self.sensor.stuck_watch.suspect or sample.t - self._run.usable_t > _FORGET_AFTER_S
        if another:
            self._begin(sample.subject)
        elif sample.afresh or (broken and usable):
            self._run = self._new_run(sample.subject, self._run.breaths.swing)

    def _begin(self, subject: int) -> None:
        self._run = self._new_run(subject)
        self._pause = PauseTimer()
        self._conversation = Conversation(self._profile)

    def _new_run(self, subject: int, swing: float | None = None) -> _Run:
        return _Run(self._new_method(self._profile), subject, self.sensor.skin_c is not None, swing)

    def _breath_shown_by(self, sample: Sample) -> Breath | None:
        run, before_t = self._run, self._run.reported_t
        if (full_bin := run.trace.add(sample)) is None:
            return None
        t, value = float(full_bin[0]), float(full_bin[1])
        if movement := self.estimate.movement:
            value -= movement.effect(full_bin[2:])
        if not run.breaths.add(t, value):
            return None
        recent = run.trace.until(sample.t)
        counted = run.method.breaths_in(t - before_t, sample.t, recent)
        if counted < (_NEXT_DEEP_BREATH if run.breaths.deep else _NEXT_BREATH):
            return None
        run.reported_t = t
        interval_s = round(t - before_t, 2) if math.isfinite(before_t) else None
        whole = interval_s is not None and interval_s < run.method.memory_s
        in_s = inhale_s(recent.last(sample.t - before_t)) if whole else None
        out_s = round(interval_s - in_s, 2) if interval_s and in_s else None
        return Breath(t=round(t, 2), interval_s=interval_s, source=self.sensor.source, inhale_s=in_s, exhale_s=out_s)

    def _evidence(self, t: float, hints: Hints) -> Evidence:
        sensor, run, pause = self.sensor, self._run, self._pause
        # A slow pace allows a longer wait for the next breath, but only of someone whose breaths have been slow.
        paced_s = min(60 / hints.paced_bpm, 2 * pause.breath_s) if hints.paced_bpm else 0.0
        return Evidence(
            traits=sensor.traits,
            profile=self._profile,
            skin_c=sensor.skin_c,
            silent_s=sensor.silent_s(t),
            stuck=sensor.stuck_watch.stuck,
            sample_rate_hz=sensor.sample_rate_hz(),
            unusable=sensor.unusable,
            blind_s=t - run.usable_t,
            known_s=max(0.0, t - run.trace.first_t),
            warm_up_s=run.method.warm_up_s,
            rated_before=run.rated,
            talked_s=t - self._conversation.noticed_t,
            has_quiet_breaths=self._conversation.quiet is not None,
            cadence_rpm=hints.cadence_rpm,
            breath_s=pause.breath_s,
            breathless_s=t - pause.breathed_t,
            watched_s=pause.watched_s(t),
            unbroken_s=pause.unbroken_s(t),
            no_breath_s=self._settings.no_breath_s,
            pause_after_s=max(self._settings.no_breath_s, _LATE_AFTER_BREATHS * paced_s),
        )

    def _with_the_count(self, t: float, evidence: Evidence, body_has_stopped: bool) -> Evidence:
        run, pause, profile = self._run, self._pause, self._profile
        recent = run.trace.until(t)
        noise = noise_of(recent.last(profile.window_s).value)
        estimate = run.method.estimate(t, recent, noise)
        run.breaths.tune(noise, estimate.swing, estimate.rate_bpm)
        if self._settings.method == "sine":  # the published methods stay as they were published
            estimate = self._conversation.quiet_estimate(t, estimate) or estimate
        if self.sensor.traits.sees_body and keeps_swinging(recent, run.breaths.swing, noise):
            run.moving_t = t
        run.counted_t = max(run.counted_t, t + estimate.breath_t)
        pause.breathed_t = max(pause.breathed_t, run.counted_t)
        if not body_has_stopped:
            pause.breathed_t = max(pause.breathed_t, run.breaths.faint_rise_t)
        if not pause.breath_s:
            pause.breathed_t = max(pause.breathed_t, run.trace.first_t)
        counted_s = min(-estimate.cycles[0][0], profile.window_s) if estimate.cycles else 0.0
        evidence = replace(
            evidence,
            estimate=estimate,
            breathless_s=t - pause.breathed_t,
            watched_s=pause.watched_s(t),
            still_overdue=max(pause.breathed_t, run.breaths.last_t) < run.overdue_t - pause.breath_s,
            spans_a_pause=t - run.overdue_t < counted_s,
            moving=t - run.moving_t < _MOVING_LASTS_S,
            noise=run.breaths.noise,
            swing=run.breaths.swing or (_WEAK_BREATH_C if self.sensor.skin_c else None),
        )
        if evidence.in_a_pause and fast_rhythm_bpm(recent, PULSE_FROM * profile.highest_bpm, profile.highest_bpm):
            return replace(evidence, fast_rhythm=True)
        return evidence

    def _remember(self, t: float, evidence: Evidence, refusal: Refusal | None) -> None:
        """Keeps what later seconds need to know of this one."""
        run, rate_bpm = self._run, None if refusal else evidence.rate_bpm
        if rate_bpm:
            run.rated = True
            self._pause.breath_s = 60 / max([rate_bpm, *self._last_rates])
        elif refusal and refusal.rule in ("still_and_overdue", "overdue"):
            run.overdue_t = t
        elif refusal and refusal.rule == "too_few_seconds":  # single breaths are reported before the first count
            run.breaths.tune(noise_of(run.trace.until(t).last(self._profile.window_s).value), None, None)
        if min(evidence.breathless_s, t - run.breaths.last_t) > self._profile.window_s / 2 + evidence.breath_s:
            run.paused_t = t
        self._last_rates.append(rate_bpm or 0.0)
        self._conversation.remember(bool(rate_bpm), evidence.estimate.pattern == "regular")

    def _verdict(self, t: float, evidence: Evidence, talking: bool) -> Verdict:
        """As it is if no rule refuses the rate."""
        estimate = evidence.estimate
        waited_s = min(-estimate.breath_t, t - self._run.breaths.last_t)
        waited_breaths = waited_s * max(self._last_rates) / 60 if math.isfinite(estimate.breath_t) else 0.0
        conversation = self._conversation
        all_quiet = estimate.quiet or not (
            t - conversation.talked_t < self._profile.window_s or estimate.missed_breaths
        )
        # Where this sense has never had a rate, the shape of speech may be that of its noise.
        return Verdict(
            source=self.sensor.source,
            rate_bpm=evidence.rate_bpm and round(evidence.rate_bpm, 1),
            confidence=round(estimate.confidence, 3),
            pattern="irregular" if talking else estimate.pattern,
            last_few_bpm=estimate.last_few_bpm,
            noticed_t=conversation.noticed_t,
            talked_t=conversation.talked_t if self._pause.breath_s else conversation.noticed_t,
            body_has_stopped=body_is_still(evidence) and math.isfinite(self._run.counted_t),
            uncounted_s=t - self._run.counted_t,
            quiet_bpm=conversation.quiet.rate_bpm if conversation.quiet else None,
            quiet_breath_s=None if evidence.unusable else conversation.quiet_breath_s,
            quiet_seconds=_breaths_by_second(estimate) if all_quiet else (),
            breath_late=waited_breaths > _LATE_AFTER_BREATHS,
            missed_breaths=estimate.missed_breaths,
            moving=t - self._run.moving_t < _MOVING_LASTS_S,
            swaying=t - self._run.swayed_t <= self._profile.window_s,
            never_skin=not (self._found_skin or evidence.stuck) and t - self._not_skin_t < _COLD_LASTS_S,
        )


def _breaths_by_second(estimate: Estimate) -> tuple[float, ...]:
    """In each whole second that the count covers, the newest first."""
    if estimate.cycles is None:
        return ()
    t, cycles = estimate.cycles
    passed = np.interp(-np.arange(int(-t[0]) + 1), t, cycles)
    # The newest sample is a little older than the reading, so the count is carried on to that.
    passed[0] -= t[-1] * (estimate.rate_bpm or 0) / 60
    return tuple((-np.diff(passed)).tolist())


def _method_named(name: str) -> Callable[[Profile], Method]:
    if name == "sine":
        return lambda profile: WithSlowBreaths(profile) if profile.slowest_even_bpm else SlidingSine(profile)
    from breathd.estimation.published import PUBLISHED  # scipy.signal costs 40 MB

    return PUBLISHED[name]
