"""The default method: a sliding sine where it fits, a count of breaths where it does not, or the reason for none."""

import math
from collections import deque
from dataclasses import replace

import numpy as np

from breathd.estimation.artefacts import end_of_excursion, is_flat, is_no_noise
from breathd.estimation.counter import BreathCounter, Count
from breathd.estimation.evidence import CountEvidence
from breathd.estimation.fading import Fading, lopsidedness, repetition
from breathd.estimation.full_breaths import checked
from breathd.estimation.method import Estimate
from breathd.estimation.movement import Movement, may_be_movement
from breathd.estimation.noise import smoothed, without_drift
from breathd.estimation.rules import COUNT_RULES, FEWEST_SAMPLES, FIRST_CONFIDENCE
from breathd.estimation.sine import SineFit, fit_window
from breathd.estimation.trace import Stretch
from breathd.estimation.verdict import first_that_fits
from breathd.profiles import Profile

_NOISY_SHARE = 0.375
"""The signal counts as wholly noisy once the noise reaches this share of the signal's standard deviation."""
BREATHING_TO_START, BREATHING_TO_GO_ON = 0.995, 0.25
"""Hysteresis on the counter's chance that something breathes: to start, and to continue.

A start needs the most, because hours of noise would otherwise give false ones.
"""
_CLEAR_TO_START = 0.6
"""For a signal that is known to be no noise. The counter doubts talk, which looks like noise through a steep filter."""
_STEADY_TO_START, _STEADY_FOR = 0.975, 3
"""A chance of at least _STEADY_TO_START in _STEADY_FOR readings in a row is a start too."""
_PROOF_LASTS_S = 120.0
"""How long the lower threshold applies after a start's was last met, unless the signal fades before then."""
_REPEATS, _REPEATS_PLAINLY = 0.7, 0.88
"""The least `repetition` for a rate from a faded signal: with the counter as sure as for a start, and without that.

The counter is never so sure of very slow breaths. Simulated draughts pass in about one second in 1000.
"""
_LAPSED_AFTER_S, _REPEATS_AFTER_A_LAPSE = 8.0, 0.8
"""Breaths that only grow shallow keep their rate. So a faded signal with none for this long must repeat more, and
over a whole window: two waves of a draught are often alike."""
_LOPSIDED = 2.1
"""Simulated draughts reach this `lopsidedness` in under one second in 1000."""
LONGEST_GAP_S = 5.0
"""After a longer gap in the samples, as at the start, a rate waits for fresh breaths."""
AGREE_BPM, MOST_MISFIT = 0.5, 0.22
"""The sine fits if its rate is within AGREE_BPM of the count, and its residual at most MOST_MISFIT of its amplitude."""
_SMOOTHED_OVER = 0.01
"""The standard deviation of the kernel that smooths the signal for the checks on the counter, in windows.

For an adult it keeps nine tenths of a breath at 30 a minute, and a quarter of a stride at 100.
"""
_BLIND_AFTER, _STOPPED_AFTER = (1 / 3, 1.5), (0.8, 2.0)
"""Lengths of flat signal, each the longer of (a share of the window, a number of breaths).

After _BLIND_AFTER, breaths may have been missed. After _STOPPED_AFTER, the count restarts.
"""


class SlidingSine:
    """Estimates one person's rate from the counter and the sine fit, over one length of window."""

    def __init__(self, profile: Profile) -> None:
        self._profile, self._counter = profile, BreathCounter(profile.window_s)
        self.bin_s = profile.bin_s
        self.warm_up_s = 0.4 * profile.window_s
        self.memory_s = 1.5 * profile.window_s
        self._proved_t = self._breathed_t = self._rated_t = -math.inf
        self._start_t = self._blind_t = -math.inf
        """When the count last restarted, and the end of the last stretch in which breaths may have been missed."""
        self._stopped = self._rated = False
        self.stopped_t = -math.inf
        """When the signal last lay flat for so long that the count had to restart."""
        self._swings: deque[float] = deque(maxlen=45)
        self._breath_s, self._steady_for = 0.0, 0
        self._fading = Fading(profile.window_s)
        self._overruled = False
        """Whether the counter passed over large breaths when it last gave a rate."""

    @property
    def faded(self) -> bool:
        """Whether the signal is far smaller than this person's breaths have been."""
        return self._fading.faded

    @property
    def _swing(self) -> float | None:
        """This person's usual peak-to-peak amplitude. None until they have had a rate."""
        return sorted(self._swings)[len(self._swings) * 2 // 3] if self._swings else None

    def estimate(self, t: float, recent: Stretch, noise: float, faded: bool = False) -> Estimate:
        """`faded` says that a shorter window has seen the signal fade."""
        measured = self._since_any_artefact(t, recent)
        evidence = CountEvidence(self._profile, len(measured.t))
        if evidence.samples < FEWEST_SAMPLES:
            return Estimate(None, refusal=first_that_fits(COUNT_RULES, evidence))
        steadied, movement = _without_movement(measured)
        flat = self._lies_flat(t, steadied, noise)
        if self._stopped and not flat:
            self._start_afresh(t - 0.5)
            refusal = first_that_fits(COUNT_RULES, replace(evidence, just_resumed=True))
            return Estimate(None, refusal=refusal, movement=movement)

        count = self._counter.count(t, steadied.t, steadied.value)
        smooth = replace(steadied, value=smoothed(steadied.t, steadied.value, _SMOOTHED_OVER * self._profile.window_s))
        self._fading.follow(smooth, count.rate_bpm)
        unproved = (faded or self.faded) and not self._proves_itself(t, count, smooth, steadied)
        evidence = self._with_the_count(t, replace(evidence, flat=flat), count, steadied, noise)
        refusal = first_that_fits(COUNT_RULES, evidence)
        is_pulse = refusal is not None and refusal.rule in ("only_the_pulse", "may_be_the_pulse")
        breath_seen = evidence.breathes and not (self._stopped or unproved or is_pulse)
        breath_t = count.breath_t if breath_seen else -math.inf
        unrated = Estimate(None, breath_t=breath_t, movement=movement)
        if refusal:
            return replace(unrated, refusal=refusal)

        # The two checks that follow cost more, so they are made only on a count that has passed the other rules.
        full_count = checked(count, smooth, noise)
        self._overruled = full_count is not count
        if full_count is None or full_count.rate_bpm > max(count.rate_bpm, self._profile.highest_bpm):
            return replace(unrated, refusal=first_that_fits(COUNT_RULES, replace(evidence, miscounted=True)))
        fit = fit_window(steadied, self._profile.window_s, full_count.cycles_at, movement)
        span = measured.last(-fit.t[0])
        if may_be_movement(span, full_count.cycles_at(span.t), fit.swing, movement):
            return replace(unrated, refusal=first_that_fits(COUNT_RULES, replace(evidence, head_in_step=True)))
        # The swing is learnt before the last rule, or breaths that stay shallow would be taken for a flat signal.
        rated = self._rated_estimate(t, unrated, full_count, fit, steadied, span, noise)
        if unproved:
            return replace(unrated, refusal=first_that_fits(COUNT_RULES, replace(evidence, unproved=True)))
        self._fading.accept(full_count.irregular, is_sure=count.breathing >= _STEADY_TO_START)
        self._rated_t = t
        return rated

    def _since_any_artefact(self, t: float, recent: Stretch) -> Stretch:
        """The samples that can be counted. A large artefact restarts the count at its end."""
        measured = recent.last(min(self.memory_s, t - self._start_t))
        enough = len(measured.t) >= FEWEST_SAMPLES
        if not enough or (end_s := end_of_excursion(measured, self._swing, self._breath_s)) is None:
            return measured
        end_s += min(0.2 * self._breath_s, 0.6)  # the artefact's tail could hide the first breath
        self._start_afresh(t + end_s)
        return measured.last(-end_s)

    def _with_the_count(
        self, t: float, evidence: CountEvidence, count: Count, steadied: Stretch, noise: float
    ) -> CountEvidence:
        # After a stop, a signal much smaller than the earlier breaths may be noise, so it needs a start's threshold.
        small = (
            not self._rated and self._swing and is_flat(steadied, min(8.0, -steadied.t[0]), 2.5 * self._swing, noise)
        )
        clear = (steadied.clear and not count.irregular) or (t - self._proved_t > 5 and is_no_noise(steadied))
        fresh_t = _fresh_t(steadied)
        noisiness = min(1.0, noise / (_NOISY_SHARE * float(steadied.value.std()) + 1e-30))
        return replace(
            evidence,
            breathes=self._breathes(t, count.breathing, bool(small), clear),
            rate_bpm=count.rate_bpm,
            lately_bpm=20 * float(count.cycles[-1] - count.cycles_at(np.array(-3.0))),
            fresh_s=-fresh_t,
            fresh_breaths=float(count.cycles[-1] - np.interp(fresh_t, count.t, count.cycles)),
            rated_before=self._rated,
            going_on=count.going_on,
            confidence=count.confidence * count.breathing**noisiness,
            noisiness=noisiness,
        )

    def _rated_estimate(
        self, t: float, unrated: Estimate, count: Count, fit: SineFit, steadied: Stretch, span: Stretch, noise: float
    ) -> Estimate:
        """The sine's rate where it fits, and the count's where it does not. `span` has the samples that were fitted."""
        sine_bpm = fit.rate_bpm(self._profile.window_s)
        fits = fit.misfit(noise) <= MOST_MISFIT and abs(sine_bpm - count.rate_bpm) <= AGREE_BPM
        rate_bpm = sine_bpm if fits else count.rate_bpm
        if (fresh_t := _fresh_t(steadied)) > steadied.t[0]:
            self._blind_t = max(self._blind_t, t + fresh_t)
        self._rated = True
        self._stopped = False
        self._breath_s = 60 / rate_bpm
        self._swings.append(fit.swing)
        return replace(
            unrated,
            rate_bpm=min(self._profile.highest_bpm, max(self._profile.lowest_bpm, rate_bpm)),
            confidence=count.confidence * count.breathing,
            swing=fit.swing,
            curve=(span.t, span.value - fit.residual) if fits else None,
            pattern="irregular" if count.irregular else "regular",
            last_few_bpm=count.last_few_bpm,
            cycles=(span.t, count.cycles_at(span.t)),
            overtone=_overtone(steadied.last(self._profile.window_s), count),
            missed_breaths=t - self._blind_t < self._profile.window_s - 1,
        )

    def breaths_in(self, seconds: float, t: float, recent: Stretch) -> float:
        measured = recent.last(min(self.memory_s, t - self._start_t))
        counting = self._rated and t - self._breathed_t < 2 and len(measured.t) >= FEWEST_SAMPLES
        if not counting or self._overruled or seconds > self._profile.window_s:
            return math.inf
        steadied, _ = _without_movement(measured)
        count = self._counter.count(t, steadied.t, steadied.value)
        return float(count.cycles[-1] - count.cycles_at(np.array(-seconds)))

    def _start_afresh(self, t: float) -> None:
        """Restarts the count at `t` with a new counter: the old one's running scale and phase decay slowly."""
        self._start_t, self._counter = t, BreathCounter(self._profile.window_s)
        self._blind_t = t if self._swing else self._blind_t
        self._stopped = self._rated = False

    def _lies_flat(self, t: float, recent: Stretch, noise: float) -> bool:
        if self._swing is None:
            return False
        blind_s, stopped_s = (
            max(share * self._profile.window_s, breaths * self._breath_s)
            for share, breaths in (_BLIND_AFTER, _STOPPED_AFTER)
        )
        if not is_flat(recent, blind_s, self._swing, noise):
            return False
        self._blind_t = t
        if is_flat(recent, stopped_s, self._swing, noise):
            self._stopped, self.stopped_t = True, t
        return True

    def _breathes(self, t: float, chance: float, doubted: bool, clear: bool) -> bool:
        self._steady_for = self._steady_for + 1 if chance >= _STEADY_TO_START else 0
        if chance >= (_CLEAR_TO_START if clear else BREATHING_TO_START) or self._steady_for >= _STEADY_FOR:
            self._proved_t = self._breathed_t = t
        elif not doubted and chance >= BREATHING_TO_GO_ON and t - self._proved_t < _PROOF_LASTS_S:
            self._breathed_t = t
        return self._breathed_t == t

    def _proves_itself(self, t: float, count: Count, smooth: Stretch, recent: Stretch) -> bool:
        """Whether this window alone shows breathing: its breaths are lopsided, or they are regular and repeat."""
        is_full = -smooth.t[0] >= self._profile.window_s
        if is_full and count.breathing >= _STEADY_TO_START and lopsidedness(smooth) >= _LOPSIDED:
            return True
        lapsed = t - self._rated_t > _LAPSED_AFTER_S
        if count.irregular or count.confidence < FIRST_CONFIDENCE or (lapsed and not is_full):
            return False
        least = _REPEATS_AFTER_A_LAPSE if lapsed else _REPEATS
        return repetition(recent, count) >= (least if count.breathing >= BREATHING_TO_START else _REPEATS_PLAINLY)


def _without_movement(measured: Stretch) -> tuple[Stretch, Movement | None]:
    if (movement := Movement.of(measured)) is None:
        return measured, None
    return replace(measured, value=measured.value - movement.columns @ movement.weights), movement


def _overtone(window: Stretch, count: Count) -> float:
    """The amplitude at twice the counted rate, over that at the rate itself."""
    waves = np.exp(2j * np.pi * np.outer((1, 2), count.cycles_at(window.t)))
    first, second = np.abs(waves @ without_drift(window.t, window.value, 1))
    return float(second / (first + 1e-30))


def _fresh_t(recent: Stretch) -> float:
    """The time of the first sample since the last long gap."""
    return float(recent.t[np.diff(recent.t, prepend=-np.inf) > LONGEST_GAP_S][-1])
