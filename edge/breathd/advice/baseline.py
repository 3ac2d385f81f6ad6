"""What a socially assistive robot wants to know: this person's resting rate, the trend, and what has just changed."""

import math
import statistics
from collections import deque

from breathd.advice.long_run import LongRun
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
RISE_IN_TALK_SHARE = 0.3
"""The same share for the long run, by which a rise is judged in talk."""
FASTEST_TALK_BPM = 30.0
"""Talk moves the rate both ways, so an irregular rate is no calm one unless it is above this."""
_FALLS_IN_S, _RISES_IN_S = 60.0, 600.0
"""The baseline's time constants: short downwards, for someone who came in out of breath, and long upwards."""


def rise_of(baseline_bpm: float) -> float:
    return max(RISE_SHARE * baseline_bpm, RISE_BPM)


def recovered_below_bpm(baseline_bpm: float) -> float:
    return baseline_bpm + rise_of(baseline_bpm) / 2


class Baseline:
    """Follows one person's resting rate and trend, and reports rises and pauses as events."""

    def __init__(self) -> None:
        self._paused = False
        self._paced_t = self._exercised_t = -math.inf
        self._baseline: float | None = None
        """From calm rates, or as it was given."""
        self._is_given, self._long_run = False, LongRun()
        self._recent: deque[tuple[float, float, bool]] = deque()
        self._irregular: deque[bool] = deque(maxlen=TALK_MEMORY)
        self._risen, self._beyond_for = False, 0
        self.trend_bpm_per_min: float | None = None

    def afresh(self) -> "Baseline":
        """One with no resting rate yet. A pause that has begun will still be reported as ended."""
        other = Baseline()
        other._paused = self._paused
        return other

    def fix(self, bpm: float) -> None:
        """Takes a resting rate that is known, and learns no other."""
        self._baseline, self._is_given = bpm, True

    @property
    def baseline_bpm(self) -> float | None:
        """Someone who has never been silent for long has that of the long run."""
        bpm = self._baseline or self._long_run.usual_bpm()
        return bpm and round(bpm, 1)

    def update(self, second: Second) -> list[EventKind]:
        verdict = second.verdict
        kinds: list[EventKind] = []
        self.trend_bpm_per_min = None
        if second.exercising:
            self._exercised_t = second.t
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
        own_pace = t - self._paced_t > RECENT_S  # a pace that the robot leads is not their own
        talks = irregular or sum(self._irregular) >= TALK_READINGS
        calm = own_pace and (rate_bpm > FASTEST_TALK_BPM or not talks)
        self._follow_trend(t, rate_bpm, calm)
        if not own_pace:
            return []
        resting = t - self._exercised_t > RECENT_S and not self._risen
        self._long_run.add(t, rate_bpm, resting)
        if calm and resting and not self._is_given:
            self._learn()
        if not (self._calm_rates_changed(rate_bpm) if calm and self._baseline else self._long_run_changed(t)):
            return []
        self._risen, self._beyond_for = not self._risen, 0
        self._long_run.restart_lately()
        return ["rate_rose" if self._risen else "rate_returned"]

    def _follow_trend(self, t: float, rate_bpm: float, calm: bool) -> None:
        self._recent.append((t, rate_bpm, calm))
        while self._recent[0][0] <= t - RECENT_S:
            self._recent.popleft()
        times, rates, _ = zip(*self._recent, strict=True)
        if len(rates) >= SUSTAINED_FOR:
            self.trend_bpm_per_min = round(60 * statistics.linear_regression(times, rates).slope, 1)

    def _learn(self) -> None:
        calm_bpm = [bpm for _, bpm, calm in self._recent if calm]
        usual_bpm = statistics.median(calm_bpm)
        if self._baseline is None:
            # After some talk, calm rates that are far above it are a rise, and no resting rate.
            earlier_bpm = self._long_run.earlier_bpm() or math.inf
            at_rest = usual_bpm < (1 + RISE_IN_TALK_SHARE) * earlier_bpm
            self._baseline = usual_bpm if len(calm_bpm) >= RATES_FOR_BASELINE and at_rest else None
        elif usual_bpm < recovered_below_bpm(self._baseline):
            over_s = _FALLS_IN_S if usual_bpm < self._baseline else _RISES_IN_S
            self._baseline += (usual_bpm - self._baseline) / over_s

    def _calm_rates_changed(self, rate_bpm: float) -> bool:
        assert self._baseline
        beyond = self._is_beyond(rate_bpm, self._baseline, rise_of(self._baseline))
        self._beyond_for = self._beyond_for + 1 if beyond else 0
        return self._beyond_for >= SUSTAINED_FOR

    def _long_run_changed(self, t: float) -> bool:
        lately_bpm = self._long_run.lately_bpm(t)
        usual_bpm = self._baseline if self._is_given else self._long_run.earlier_bpm() or self._baseline
        if lately_bpm is None or usual_bpm is None:
            return False
        return self._is_beyond(lately_bpm, usual_bpm, max(RISE_IN_TALK_SHARE * usual_bpm, RISE_BPM))

    def _is_beyond(self, rate_bpm: float, usual_bpm: float, rise_bpm: float) -> bool:
        """Whether the rate has risen, or, if it had, has returned."""
        return rate_bpm < usual_bpm + rise_bpm / 2 if self._risen else rate_bpm > usual_bpm + rise_bpm
