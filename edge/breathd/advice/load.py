"""Advice for a robot that sets an exercise load. Doubt always lowers the load, and only a fresh rate raises it."""

import math

from breathd.config import LoadConfig
from breathd.model import Reading, Reason
from breathd.payloads import Advice
from breathd.profiles import Profile

GRACE_S = 5.0
"""How long the last advice stays in effect with no rate."""
RELAX_AFTER = 5
"""Readings in a row that must be clear of a limit before the advice relaxes."""
CLEAR_SHARE = 0.1
"""Hysteresis: a rate is clear of a limit when it is this share of the limit away from it."""
SLOW_TALK_FOR = 8
"""In irregular breathing, this many slow readings in a row are needed to advise rest. A long sentence gives a few."""
RISE_A_READING = 0.04
"""The slew limit on the load factor: the most that it rises in one reading."""
FACTOR_AT_EASE, FACTOR_AT_REST = 0.7, 0.2
"""The load factor at `ease_above_bpm` and at `rest_above_bpm`. It is linear in between."""

_LEVELS: tuple[Advice, ...] = ("continue", "ease", "rest")
_CONTINUE, _REST = 0, 2


class Advisor:
    """Advises on one person."""

    def __init__(self, limits: LoadConfig | None, profile: Profile) -> None:
        self.limits = limits
        self._usual_low_bpm = 1.2 * profile.lowest_bpm
        self._level = _CONTINUE
        """The index in _LEVELS that fast or absent breathing calls for. Slow breathing is counted in `_slow_debt`."""
        self._clear_for = self._slow_for = self._slow_debt = 0
        self._factor = 0.0
        self._rated_t = -math.inf

    @property
    def rest_below_bpm(self) -> float:
        return (self.limits and self.limits.rest_below_bpm) or self._usual_low_bpm

    def update(self, reading: Reading) -> tuple[Advice, float]:
        """The advice, and the factor to multiply the load by."""
        if reading.rate_bpm is None:
            self._clear_for = 0
            if reading.reason is Reason.NO_BREATH:
                self._level = _REST
        else:
            self._rated_t = reading.t
            self._follow_fast(_fastest_bpm(reading, reading.rate_bpm), reading.breath_late or reading.missed_breaths)
            self._follow_slow(reading, reading.rate_bpm)
        resting = self._level == _REST or self._slow_debt > 0
        if resting or self.limits is None or reading.t - self._rated_t > GRACE_S:
            self._factor = 0.0
            return "rest" if resting else "unknown", 0.0
        if reading.rate_bpm is not None:
            # The rate also falls when breathing stops or the sense misses breaths. That must not raise the load.
            sinking = reading.breath_late or reading.missed_breaths or self._slow_for
            allowed = self._allowed(self.limits, _fastest_bpm(reading, reading.rate_bpm))
            self._factor = min(self._factor + (0.0 if sinking else RISE_A_READING), allowed)
        return _LEVELS[self._level], round(self._factor, 2)

    def _follow_fast(self, rate_bpm: float, doubtful: bool) -> None:
        self._level = max(self._level, self._level_at(rate_bpm, 0))
        clear_level = self._level_at(rate_bpm, CLEAR_SHARE)
        self._clear_for = self._clear_for + (not doubtful) if clear_level < self._level else 0
        if self._clear_for >= RELAX_AFTER:
            self._level, self._clear_for = clear_level, 0

    def _follow_slow(self, reading: Reading, rate_bpm: float) -> None:
        """Each slow reading must be cancelled by one clear of the lower limit. At most RELAX_AFTER are owed."""
        low_bpm = self.rest_below_bpm
        self._slow_for = self._slow_for + 1 if rate_bpm < low_bpm else 0
        if self._slow_for >= (SLOW_TALK_FOR if reading.pattern == "irregular" else 1):
            self._slow_debt = min(RELAX_AFTER, self._slow_debt + 1)
        elif rate_bpm >= (1 + CLEAR_SHARE) * low_bpm and not reading.breath_late:
            self._slow_debt = max(0, self._slow_debt - 1)

    def _level_at(self, rate_bpm: float, margin: float) -> int:
        limits_bpm = (self.limits.ease_above_bpm, self.limits.rest_above_bpm) if self.limits else ()
        return sum(rate_bpm > (1 - margin) * bpm for bpm in limits_bpm)

    def _allowed(self, limits: LoadConfig, rate_bpm: float) -> float:
        if self._level == _CONTINUE:
            return 1.0
        share = max(0.0, rate_bpm - limits.ease_above_bpm) / (limits.rest_above_bpm - limits.ease_above_bpm)
        return FACTOR_AT_EASE + share * (FACTOR_AT_REST - FACTOR_AT_EASE)


def _fastest_bpm(reading: Reading, rate_bpm: float) -> float:
    """The higher of the window's rate and the last few breaths'. The latter is noisier, so is discounted."""
    return max(rate_bpm, (reading.last_few_bpm or 0.0) / (1 + CLEAR_SHARE))
