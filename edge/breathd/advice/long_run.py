"""The rate over minutes, talk included. Talk moves single rates both ways, but hardly moves their median."""

import statistics
from collections import deque

LATELY_S, EARLIER_S = 60.0, 300.0
"""The median of the last LATELY_S is held against that of the EARLIER_S before them.

On real conversations of 14 people, a minute's median stayed within 1.3 times the earlier one. That of 45 s did not.
"""
_RATES_LATELY, _RATES_EARLIER = 30, 45
"""The fewest rates that each median needs."""


class LongRun:
    def __init__(self) -> None:
        self._lately: deque[tuple[float, float, bool]] = deque()
        self._earlier: deque[float] = deque(maxlen=round(EARLIER_S))
        self._since_t: float | None = None

    def add(self, t: float, rate_bpm: float, resting: bool) -> None:
        """Only the rates of someone who is `resting` go on to the earlier time."""
        self._since_t = t if self._since_t is None else self._since_t
        self._lately.append((t, rate_bpm, resting))
        while self._lately[0][0] <= t - LATELY_S:
            _, old_bpm, rested = self._lately.popleft()
            if rested and resting:
                self._earlier.append(old_bpm)

    def restart_lately(self) -> None:
        """The rate has just changed, so the last minute tells no more of it."""
        self._lately.clear()
        self._since_t = None

    def lately_bpm(self, t: float) -> float | None:
        if self._since_t is None or t - self._since_t < LATELY_S or len(self._lately) < _RATES_LATELY:
            return None
        return statistics.median(bpm for _, bpm, _ in self._lately)

    def earlier_bpm(self) -> float | None:
        return statistics.median(self._earlier) if len(self._earlier) >= _RATES_EARLIER else None

    def usual_bpm(self) -> float | None:
        """That of the earlier time, or while that is too short, of all the resting rates so far."""
        so_far = [*self._earlier, *(bpm for _, bpm, rested in self._lately if rested)]
        return self.earlier_bpm() or (statistics.median(so_far) if len(so_far) >= _RATES_EARLIER else None)
