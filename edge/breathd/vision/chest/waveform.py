"""Sums a chest's steps into samples, and keeps the last judgement of them."""

import math

from breathd.model import Reason, Sample
from breathd.vision.chest.displacements import RECENT_S

_JUDGE_EVERY_S, _SETTLING_S = 0.5, 3.0


class ChestWaveform:
    def __init__(self, subject: int, t: float) -> None:
        self._subject, self._start_t = subject, t
        self._stepped_t, self.judged_t = t, -math.inf
        self.value_px = 0.0
        self._unusable: Reason | None = None
        self.afresh = True
        """The next sample tells the estimator to forget the earlier ones."""

    def reason_without_flow(self, t: float) -> Reason:
        return Reason.WARMING_UP if t == self._start_t else Reason.POOR_SIGNAL

    def advance_to(self, t: float) -> float:
        """Returns the time since the last step that was measured."""
        since_s, self._stepped_t = t - self._stepped_t, t
        return since_s

    def judgement_is_due(self, t: float) -> bool:
        return t - self._start_t >= _SETTLING_S and t - self.judged_t >= _JUDGE_EVERY_S

    def note_judgement(self, t: float, unusable: Reason | None) -> None:
        """The first seconds are given out before they can be judged, and are withdrawn if they prove to be spoilt."""
        self.afresh |= unusable is Reason.POOR_SIGNAL and t - self._start_t < RECENT_S
        self._unusable, self.judged_t = unusable, t

    def summed(self, sinking_px: float | None) -> float | Reason:
        """Adds a step, if it could be measured. Returns the waveform's value in pixels, or why there is none."""
        self.value_px += sinking_px or 0.0
        if self._unusable or sinking_px is None:
            return self._unusable or Reason.POOR_SIGNAL
        return round(self.value_px, 6)

    def next_sample(self, t: float, value: float | Reason) -> Sample:
        afresh, self.afresh = self.afresh, False
        if isinstance(value, Reason):
            return Sample(t, math.nan, value, self._subject, afresh=afresh)
        return Sample(t, value, None, self._subject, afresh=afresh)
