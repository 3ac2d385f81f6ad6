"""Counts one person's breaths over a set number of quiet seconds, as a nurse would."""

from collections import Counter

from breathd.advice.second import Second
from breathd.model import Cause, Pattern

PATIENCE = 3
"""The check gives up after this many times its length."""
_REVISED_FOR_S = 10
"""A later count knows more of a second, until that second nears the window's old end, where the count is poor."""
_SPOKEN_BREATH_LASTS_S = 6
"""The last spoken breath may outlast the talk by this long. Quiet breaths start after it, but a window may not."""
_TALK_NOTICED_WITHIN_S = 2
"""A remark is noticed only after it has begun, so these seconds before it are taken back."""


class RestingCheck:
    def __init__(self, start_t: float, seconds: int) -> None:
        self._start_t, self._seconds = start_t, seconds
        self._breaths: dict[float, float] = {}
        """The breaths in each quiet second, by the time at which it ended."""
        self._talked_t = start_t
        self._patterns: Counter[Pattern] = Counter()
        self._causes: Counter[Cause] = Counter()

    @property
    def quiet_s(self) -> int:
        return min(len(self._breaths), self._seconds)

    @property
    def has_enough(self) -> bool:
        return self.quiet_s == self._seconds

    @property
    def counted_t(self) -> list[float]:
        """When each of the counted seconds ended."""
        return sorted(self._breaths)[: self._seconds]

    @property
    def breaths(self) -> float:
        return sum(self._breaths[t] for t in self.counted_t)

    @property
    def pattern(self) -> Pattern:
        return "irregular" if self._patterns["irregular"] > self._patterns["regular"] else "regular"

    @property
    def cause(self) -> Cause:
        """The commonest reason for which a second was not counted."""
        return self._causes.most_common(1)[0][0] if self._causes else "uneven"

    def is_out_of_time(self, t: float) -> bool:
        return t - self._start_t >= PATIENCE * self._seconds

    def count(self, second: Second) -> None:
        verdict = second.verdict
        if second.talked_t > self._talked_t:
            self._talked_t = second.talked_t
            spoilt_t = second.talked_t - _TALK_NOTICED_WITHIN_S
            self._breaths = {t: breaths for t, breaths in self._breaths.items() if t <= spoilt_t}
        quiet_from_t = second.talked_t + _SPOKEN_BREATH_LASTS_S * (verdict.quiet_bpm is None)
        for seconds_ago, breaths in enumerate(verdict.quiet_seconds):
            ended_t = second.t - seconds_ago
            settled = seconds_ago >= _REVISED_FOR_S and ended_t in self._breaths
            if ended_t - 1 >= max(self._talked_t, quiet_from_t) and not settled:
                self._breaths[ended_t] = breaths
        if verdict.quiet_seconds and verdict.pattern:
            self._patterns[verdict.pattern] += 1
        elif verdict.cause:
            self._causes[verdict.cause] += 1
        else:
            self._causes["uneven" if self._talked_t == self._start_t else "talking"] += 1
