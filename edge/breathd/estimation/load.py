"""Advice for a robot that sets an exercise load. Doubt always lowers the load, and only a fresh rate raises it."""

import math

from breathd.config import LoadConfig
from breathd.estimation.profiles import Profile
from breathd.model import Reading, Reason
from breathd.payloads import Advice

GRACE_S = 5.0
"""How long the advice stands with no rate."""
RELAX_AFTER = 5
"""Readings in a row that must be clear of a limit before the advice relaxes."""
CLEAR_SHARE = 0.1
"""How far from a limit is clear of it."""
RISE_A_READING = 0.04
FACTOR_AT_EASE, FACTOR_AT_REST = 0.7, 0.2

_LEVELS: tuple[Advice, ...] = ("continue", "ease", "rest")
_CONTINUE, _REST = 0, 2


class LoadAdvisor:
    def __init__(self, limits: LoadConfig | None, profile: Profile) -> None:
        self.limits = limits
        self._usual_low_bpm = 1.2 * profile.lowest_bpm
        self._level = _CONTINUE
        self._clear_for = 0
        self._factor = 0.0
        self._rated_t = -math.inf

    def update(self, reading: Reading) -> tuple[Advice, float]:
        """The advice, and the factor to multiply the load by."""
        if reading.rate_bpm is None:
            self._clear_for = 0
            if reading.reason is Reason.NO_BREATH:
                self._level = _REST
        else:
            self._rated_t = reading.t
            self._follow(reading.rate_bpm, reading.breath_late)
        if self._level == _REST or self.limits is None or reading.t - self._rated_t > GRACE_S:
            self._factor = 0.0
            return "rest" if self._level == _REST else "unknown", 0.0
        if reading.rate_bpm is not None:
            rise = 0.0 if reading.breath_late else RISE_A_READING  # a rate sinks when breathing stops: that is no calm
            self._factor = min(self._factor + rise, self._allowed(self.limits, reading.rate_bpm))
        return _LEVELS[self._level], round(self._factor, 2)

    def _follow(self, rate_bpm: float, breath_late: bool) -> None:
        self._level = max(self._level, self._level_at(rate_bpm, 0))
        clear_level = self._level_at(rate_bpm, CLEAR_SHARE)
        self._clear_for = self._clear_for + (not breath_late) if clear_level < self._level else 0
        if self._clear_for >= RELAX_AFTER:
            self._level, self._clear_for = clear_level, 0

    def _level_at(self, rate_bpm: float, margin: float) -> int:
        limits = self.limits
        if rate_bpm < (1 + margin) * ((limits and limits.rest_below_bpm) or self._usual_low_bpm):
            return _REST
        return (
            sum(rate_bpm > (1 - margin) * bpm for bpm in (limits.ease_above_bpm, limits.rest_above_bpm))
            if limits
            else 0
        )

    def _allowed(self, limits: LoadConfig, rate_bpm: float) -> float:
        if self._level == _CONTINUE:
            return 1.0
        share = max(0.0, rate_bpm - limits.ease_above_bpm) / (limits.rest_above_bpm - limits.ease_above_bpm)
        return FACTOR_AT_EASE + share * (FACTOR_AT_REST - FACTOR_AT_EASE)
