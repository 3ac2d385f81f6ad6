"""The default method: a sliding sine where it fits, a count of breaths where it does not, or the reason for none."""

import math
from dataclasses import replace

import numpy as np

from breathd.estimation.counter import BreathCounter, Count
from breathd.estimation.method import Estimate
from breathd.estimation.movement import Movement, moves_in_step
from breathd.estimation.profiles import Profile
from breathd.estimation.sine import fit_window
from breathd.estimation.trace import Stretch

LEAST_CONFIDENCE, LEAST_IN_NOISE = 0.45, 0.6
"""In a clean signal, the doubt is over what counts as a breath. In a noisy one, it is over what happened at all."""
_NOISY_SHARE = 0.375
"""Of the signal's deviation."""
BREATHING_TO_START, BREATHING_TO_RESUME, BREATHING_TO_GO_ON = 0.995, 0.9, 0.45
"""How sure the counter must be that something breathes. Noise is there all day, so a start takes more."""
_PROOF_LASTS_S, _PAUSE_S = 120.0, 25.0
LONGEST_GAP_S = 5.0
"""After a longer one, as at the start, a rate waits for fresh breaths."""
FRESH_BREATHS = 1.75
"""By then two exhalations have shown."""
FIRST_BREATHS, FIRST_CONFIDENCE = 2.4, 0.88
"""For a person's first rate from less than a window. Two humps may yet turn out to be one slow breath."""
AGREE_BPM, MOST_MISFIT = 0.5, 0.22
"""The sine fits if it is this close to the count, and leaves no more than this share of its amplitude."""
_FEWEST_SAMPLES = 12


class SlidingSine:
    def __init__(self, profile: Profile) -> None:
        self._profile, self._counter = profile, BreathCounter(profile.window_s)
        self.bin_s, self.warm_up_s, self.memory_s = profile.bin_s, 0.4 * profile.window_s, 1.5 * profile.window_s
        self._proved_t = self._breathed_t = -math.inf
        self._rated = False

    def estimate(self, t: float, recent: Stretch, noise: float) -> Estimate:
        measured = recent.last(self.memory_s)
        if len(measured.t) < _FEWEST_SAMPLES:
            return Estimate(None, detail=f"only {len(measured.t)} usable samples in {self.memory_s:.0f} s")
        movement = Movement.of(measured)
        still = replace(measured, value=measured.value - movement.columns @ movement.weights) if movement else measured
        count = self._counter.count(t, still.t, still.value)
        breathes = self._breathes(t, count.breathing)
        unrated = Estimate(None, breath_t=count.breath_t if breathes else -math.inf, movement=movement)
        if doubt := self._doubt(count, breathes, still, noise):
            return replace(unrated, detail=doubt)

        fit = fit_window(still, self._profile.window_s, count.cycles_at, movement)
        span = measured.last(-fit.t[0])
        if moves_in_step(span, count.cycles_at(span.t), fit.swing, movement):
            return replace(unrated, detail=f"the head moves in the signal's own rhythm, {count.rate_bpm:.0f} a minute")
        sine_bpm = fit.rate_bpm(self._profile.window_s)
        fits = fit.misfit(noise) <= MOST_MISFIT and abs(sine_bpm - count.rate_bpm) <= AGREE_BPM
        rate_bpm = sine_bpm if fits else count.rate_bpm
        self._rated = True
        return replace(
            unrated,
            rate_bpm=min(self._profile.highest_bpm, max(self._profile.lowest_bpm, rate_bpm)),
            confidence=count.confidence * count.breathing,
            swing=fit.swing,
            curve=(span.t, span.value - fit.residual) if fits else None,
            pattern="irregular" if count.irregular else "regular",
            last_few_bpm=count.last_few_bpm,
        )

    def _breathes(self, t: float, chance: float) -> bool:
        enough = BREATHING_TO_GO_ON if t - self._breathed_t < _PAUSE_S else BREATHING_TO_RESUME
        if chance >= BREATHING_TO_START:
            self._proved_t = self._breathed_t = t
        elif chance >= enough and t - self._proved_t < _PROOF_LASTS_S:
            self._breathed_t = t
        return self._breathed_t == t

    def _doubt(self, count: Count, breathes: bool, recent: Stretch, noise: float) -> str | None:
        profile = self._profile
        if not breathes:
            return f"no breathing stands out from noise and drift (a chance of {count.breathing:.0%})"
        fresh_t = recent.t[np.diff(recent.t, prepend=-np.inf) > LONGEST_GAP_S][-1]
        fresh = count.cycles[-1] - np.interp(fresh_t, count.t, count.cycles)
        partial = fresh_t > 0.5 - profile.window_s
        first = partial and not self._rated
        if partial and fresh < (FIRST_BREATHS if first else FRESH_BREATHS):
            return f"too few breaths in the {-fresh_t:.0f} s of fresh samples"
        if not profile.lowest_bpm - 0.3 <= count.rate_bpm <= profile.highest_bpm + 0.3:
            return (
                f"a rhythm of {count.rate_bpm:.0f} a minute, outside {profile.lowest_bpm:g} to {profile.highest_bpm:g}"
            )
        if count.going_on < 0.3:
            return f"the next breath is overdue, after {min(-count.breath_t, profile.window_s):.0f} s"
        noisy = min(1.0, noise / (_NOISY_SHARE * float(recent.value.std()) + 1e-30))
        least = LEAST_CONFIDENCE + noisy * (LEAST_IN_NOISE - LEAST_CONFIDENCE)
        if count.confidence < (FIRST_CONFIDENCE if first else least):
            return f"the breaths cannot be counted with certainty (a confidence of {count.confidence:.2f})"
        return None
