"""What a socially assistive robot wants to know: this person's resting rate, the trend, and what has just changed."""

import math
import statistics
from collections import deque

from breathd.advice.second import Second
from breathd.model import Reason
from breathd.payloads import EventKind

TALK_READINGS, TALK_MEMORY = 20, 60
"""TALK_READINGS irregular readings among the last TALK_MEMORY mean talk, even if a few sentences look regular."""
RATES_FOR_BASELINE, RECENT_S = 20, 30.0
"""The first baseline needs RATES_FOR_BASELINE rates within RECENT_S, the window of the median and of the trend."""
SUSTAINED_FOR = 10
"""Debounce, in readings in a row, for a rise or a return of the rate."""
RISE_SHARE, RISE_BPM = 0.25, 4.0
"""A rise exceeds the baseline by the larger of this share of it and this many bpm. Hysteresis: it ends at half that."""
FASTEST_TALK_BPM = 30.0
"""Talk moves the rate both ways, so an irregular rate is ignored for the baseline and for rises unless above this."""
_FALLS_IN_S, _RISES_IN_S = 60.0, 600.0
"""The baseline's time constants: short downwards, for someone who came in out of breath, and long upwards."""


def rise_of(baseline_bpm: float) -> float:
    return max(RISE_SHARE * baseline_bpm, RISE_BPM)


class Baseline:
    """Follows one person's resting rate and trend, and reports rises and pauses as events."""

    def __init__(self) -> None:
        self._paused, self._paced_t = False, -math.inf
        self._baseline: float | None = None
        self._recent: deque[tuple[float, float, bool]] = deque()
        self._irregular: deque[bool] = deque(maxlen=TALK_MEMORY)
        self._risen, self._beyond_for = False, 0
        self.trend_bpm_per_min: float | None = None

    def afresh(self) -> "Baseline":
        """One with no resting rate yet. A pause that has begun will still be reported as ended."""
        other = Baseline()
        other._paused = self._paused
        return other

    @property
    def baseline_bpm(self) -> float | None:
        return self._baseline and round(self._baseline, 1)

    def update(self, second: Second) -> list[EventKind]:
        verdict = second.verdict
        kinds: list[EventKind] = []
        self.trend_bpm_per_min = None
        if verdict.rate_bpm is not None:
            kinds += ["breathing_resumed"] if self._paused else []
            led = second.follows_pace is not None and verdict.rate_bpm < (self._baseline or math.inf)
            self._paced_t = second.t if led or second.follows_pace else self._paced_t
            kinds += self._follow(second.t, verdict.rate_bpm, verdict.pattern == "irregular")
            self._paused = False
        elif verdict.reason is Reason.NO_BREATH and not self._paused:
            kinds.append("breathing_paused")
            self._paused = True
        return kinds

    def _follow(self, t: float, rate_bpm: float, irregular: bool) -> list[EventKind]:
        self._irregular.append(irregular)
        telling = rate_bpm > FASTEST_TALK_BPM or not (irregular or sum(self._irregular) >= TALK_READINGS)
        telling &= t - self._paced_t > RECENT_S  # a pace that the robot leads is not their own
        self._recent.append((t, rate_bpm, telling))
        while self._recent[0][0] <= t - RECENT_S:
            self._recent.popleft()
        times, rates, _ = zip(*self._recent, strict=True)
        if len(rates) >= SUSTAINED_FOR:
            self.trend_bpm_per_min = round(60 * statistics.linear_regression(times, rates).slope, 1)
        if not telling:
            return []
        calm = [bpm for _, bpm, told in self._recent if told]
        usual_bpm = statistics.median(calm)
        if self._baseline is None:
            self._baseline = usual_bpm if len(calm) >= RATES_FOR_BASELINE else None
            return []
        rise_bpm = rise_of(self._baseline)
        if not self._risen and usual_bpm < self._baseline + rise_bpm / 2:
            self._baseline += (usual_bpm - self._baseline) / (
                _FALLS_IN_S if usual_bpm < self._baseline else _RISES_IN_S
            )
        has_returned = self._risen and rate_bpm < self._baseline + rise_bpm / 2
        has_risen = not self._risen and rate_bpm > self._baseline + rise_bpm
        self._beyond_for = self._beyond_for + 1 if has_returned or has_risen else 0
        if self._beyond_for < SUSTAINED_FOR:
            return []
        self._risen, self._beyond_for = not self._risen, 0
        return ["rate_rose" if self._risen else "rate_returned"]
