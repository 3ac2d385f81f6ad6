"""The default method: a sliding sine fit that answers only when breathing is there and the fit has its rate."""

import math

import numpy as np

from breathd.estimation.evidence import LONGEST_SPAN_WINDOWS, Evidence, examine
from breathd.estimation.method import Estimate
from breathd.estimation.profiles import Profile
from breathd.estimation.trace import Stretch

LEAST_CONFIDENCE, _CONFIDENCE_TO_RESUME = 0.47, 0.7
_BRIEF_SILENCE_S = 4.0
LONGEST_GAP_S = 3.0
_FEWEST_SAMPLES = 18

# A window's lead over the rivals. Noise and drift seldom reach 1.5; clear breathing has 3 or more.
_LEAD_TO_START, _LEAD_TO_RENEW, _LEAD_TO_RESUME, _LEAD_TO_GO_ON = 2.4, 1.6, 1.3, 0.8
_LEAD_THAT_ADDS_UP, _SUPPORT_TO_START = 1.25, 4.0
_LEAD_THAT_HINTS = 1.3
"""Too little for a rate, but too much to claim that there is no breath."""
_PROOF_LASTS_S, _PAUSE_ENDS_PROOF_S = 120.0, 8.0
_LEAST_SWING_SHARE, _SWING_MEMORY = 0.35, 0.9


class SlidingSine:
    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        self.bin_s, self.warm_up_s = profile.bin_s, profile.window_s
        self.memory_s = profile.window_s * LONGEST_SPAN_WINDOWS
        self._proved_t = self._answered_t = self._unbroken_t = -math.inf
        self._proof_stands = False
        self._proved_swing = self._support = 0.0
        self._fitted_bpm: float | None = None

    def estimate(self, t: float, recent: Stretch) -> Estimate:
        profile = self._profile
        recent = _without_outliers(recent.last(self.memory_s))
        times = recent.last(profile.window_s).t
        steps_s = np.diff([-profile.window_s, *times, 0])
        missing_s = steps_s[steps_s > 1].sum()
        if len(times) < _FEWEST_SAMPLES or steps_s.max() > LONGEST_GAP_S or missing_s > profile.window_s / 3.5:
            return Estimate(None, detail="too many samples are missing")
        fit = examine(recent, profile)
        confidence = _confidence(fit, abs(fit.rate_bpm - (self._fitted_bpm or fit.rate_bpm)))
        self._fitted_bpm = fit.rate_bpm
        in_range = profile.lowest_bpm - 0.3 <= fit.rate_bpm <= profile.highest_bpm + 0.3
        least = LEAST_CONFIDENCE if t - self._answered_t < _BRIEF_SILENCE_S else _CONFIDENCE_TO_RESUME
        sound = in_range and confidence >= least and not fit.overdue and not fit.moves_in_step
        if self._is_breathing(t, fit, sound):
            self._answered_t = t
            rate_bpm = min(profile.highest_bpm, max(profile.lowest_bpm, fit.rate_bpm))
            return Estimate(
                rate_bpm, confidence, swing=fit.swing, breath_t=fit.last_rise_t, movement=fit.movement, curve=fit.curve
            )
        detail = "the breaths are too irregular"
        if fit.moves_in_step:
            detail = "the head moves in the same rhythm"
        elif _lead(fit) < _LEAD_TO_START:
            detail = "no rhythm stands out from noise and drift"
        elif not in_range:
            detail = f"a rhythm outside {profile.lowest_bpm:g} to {profile.highest_bpm:g} a minute"
        hinted = _lead(fit) > _LEAD_THAT_HINTS and fit.lead_over_steps > 0.3 and fit.swing > 0.15 * self._proved_swing
        return Estimate(None, detail=detail, breath_t=fit.last_rise_t if hinted else -math.inf, movement=fit.movement)

    def _is_breathing(self, t: float, fit: Evidence, sound: bool) -> bool:
        """Starting takes one clear window, or many fair ones. After that, breaths of the same size need less."""
        lead = _lead(fit)
        # Smooth noise beats level steps by a wide margin, so that part of the lead cannot add up to a start.
        gain = lead - max(0.0, fit.lead_over_steps - 0.6) - _LEAD_THAT_ADDS_UP if sound else -0.3
        shrunk = fit.swing < _LEAST_SWING_SHARE * self._proved_swing
        if not (fit.overdue or shrunk):
            self._unbroken_t = t
        elif t - self._unbroken_t >= _PAUSE_ENDS_PROOF_S:
            self._proof_stands = False
        if fit.swing < _LEAST_SWING_SHARE / 1.5 * self._proved_swing and t - self._proved_t < self.warm_up_s:
            self._support = 0.0  # the lead comes from breaths that have ended, and says nothing of these ripples
            return False
        self._support = min(_SUPPORT_TO_START + 2, max(0.0, self._support + gain))
        if not sound:
            return False
        known = self._proof_stands and t - self._proved_t < _PROOF_LASTS_S and not shrunk
        if lead > _LEAD_TO_START or self._support >= _SUPPORT_TO_START or (known and lead > _LEAD_TO_RENEW):
            self._proved_t, self._proved_swing = t, max(fit.swing, _SWING_MEMORY * self._proved_swing * known)
            self._proof_stands = known = True
        silent_s = t - self._answered_t
        needed = _LEAD_TO_GO_ON if silent_s < _BRIEF_SILENCE_S else _LEAD_TO_RESUME
        fresh = self._proved_t == t or silent_s <= 2 * self.warm_up_s
        return known and fresh and lead > needed and fit.lead_over_steps > 0.15


def _lead(fit: Evidence) -> float:
    return fit.lead_over_steps + fit.lead_over_noise / 50


def _confidence(fit: Evidence, jump_bpm: float) -> float:
    """The chance of being within 2 bpm. The weights are a logistic regression's on real recordings, rounded."""
    odds = (
        4.8
        - 8.0 * min(fit.misfit, 0.6)
        - 6.0 * min(fit.unevenness, 0.4)
        - 2.2 * min(fit.miscount, 1)
        + 2.0 * max(fit.weakest, 0)
        - 0.7 * fit.steps
        - 0.55 * min(jump_bpm, 2)
    )
    return 1 / (1 + math.exp(-odds))


def _without_outliers(recent: Stretch) -> Stretch:
    """Drops lone spikes, and values far outside the swing, such as those of a spot that has slipped onto hair."""
    y = recent.value
    if len(y) < _FEWEST_SAMPLES:
        return recent
    low, high = np.sort(y)[[len(y) // 10, -1 - len(y) // 10]]
    rise = np.diff(y, prepend=y[1], append=y[-2])
    spike = (rise[:-1] * rise[1:] < 0) & (np.minimum(np.abs(rise[:-1]), np.abs(rise[1:])) > 1.5 * (high - low))
    kept = ~spike & (np.abs(y - (low + high) / 2) <= 3.5 * (high - low))
    return recent if kept.all() or low == high else Stretch(recent.t[kept], y[kept], recent.offset_mm[kept])
