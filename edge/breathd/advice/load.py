"""Advice for a robot that sets an exercise load. Doubt always lowers the load, and only a fresh rate raises it."""

import math

from breathd.config import LoadConfig
from breathd.estimation.fusion import far_apart
from breathd.model import Reading, Reason
from breathd.payloads import Advice, PatientDoubt, Why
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

REMEDIES: dict[Why | None, str] = {
    "no_limits": "set ease_above_bpm and rest_above_bpm under [load], or send set_limits",
    "no_face": "a rhythm with no face may be a curtain or a pet: bring the patient's face into the picture",
    "two_people": "two people are in view: set a zone under [subject], or send select, to say who the patient is",
    "comparison_method": 'the published methods are for comparison only: set estimator.method to "sine"',
}
"""For each `why` that no change in the breathing would end."""

_LEVELS: tuple[Advice, ...] = ("continue", "ease", "rest")
_CONTINUE, _REST = 0, 2


class Advisor:
    """Advises on one person. Any sense's rate may lower the load. Only proof raises it, or relaxes the advice."""

    def __init__(self, limits: LoadConfig | None, profile: Profile, comparison_method: bool = False) -> None:
        """A `comparison_method` is a published one, which gives a rate whether or not anything breathes."""
        self.limits, self._profile, self.comparison_method = limits, profile, comparison_method
        self._level = _CONTINUE
        """The index in _LEVELS that fast or absent breathing calls for. Slow breathing is counted in `_slow_debt`."""
        self._level_why: Why = "rate_high"
        self._clear_for = self._regular_for = self._slow_for = self._slow_debt = 0
        self._factor = 0.0
        self._rated_t = self._talked_t = -math.inf
        self._last_rated: dict[str, Reading] = {}
        """Each sense's last reading with a credible rate."""
        self.why: Why | None = None
        """What held the last factor where it was. None at full load."""

    @property
    def rest_below_bpm(self) -> float:
        return (self.limits and self.limits.rest_below_bpm) or self._profile.rest_below_bpm

    def drop(self) -> None:
        self._factor = 0.0

    def update(self, reading: Reading, patient_doubt: PatientDoubt | None = None) -> tuple[Advice, float]:
        """The advice, and the factor to multiply the load by."""
        if self.comparison_method:
            return self._stop("unknown", "comparison_method")
        self._talked_t = reading.t if reading.mouth_moving else self._talked_t
        if reading.pattern != "regular":
            self._regular_for = 0
        else:
            self._regular_for += 1
        self._last_rated |= {sense.source: sense for sense in reading.senses}
        rated = [each for each in (reading, *reading.senses) if each.rate_bpm is not None]
        doubt, fastest_bpm = self._doubt(reading), max(map(_fastest_bpm, (reading, *rated)))
        self._follow_fast(reading, fastest_bpm, doubt)
        # A sense that has missed breaths reads low, so it is believed only for want of another.
        if reading.follows_pace and not (self.limits and self.limits.rest_below_bpm):  # it lifts only the default floor
            self._slow_for, self._slow_debt = 0, max(0, self._slow_debt - (doubt is None))
        elif slowest := min((r for r in rated if r is reading or not r.missed_breaths), key=_bpm, default=None):
            self._follow_slow(slowest, doubt in (None, "breath_late") and not reading.breath_late)
        if reading.rate_bpm is not None:
            self._rated_t = reading.t
        elif reading.t - self._rated_t > self._grace_s(reading):
            self._rated_t = -math.inf
        if self._level == _REST or self._slow_debt:
            return self._stop("rest", self._level_why if self._level == _REST else "rate_low")
        if self.limits and patient_doubt:
            return self._stop("unknown", patient_doubt)
        if self.limits is None or self._rated_t == -math.inf:
            return self._stop("unknown", doubt if self.limits else "no_limits")
        allowed, held = self._allowed(self.limits, fastest_bpm), doubt or ("rate_low" if self._slow_for else None)
        self._factor = min(self._factor + (0.0 if held else RISE_A_READING), allowed)
        factor = round(self._factor, 2)
        self.why = None if factor == 1 else self._level_why if self._factor == allowed else held or "ramping"
        return _LEVELS[self._level], factor

    def _stop(self, advice: Advice, why: Why | None) -> tuple[Advice, float]:
        self._factor, self.why = 0.0, why
        return advice, 0.0

    def _doubt(self, reading: Reading) -> Why | None:
        """Why this reading is no proof of calm. Talk slows the breath, and stays in the rate for a whole window."""
        if reading.rate_bpm is None and len(reading.senses) > 1:
            return "senses_disagree"
        if reading.t - self._talked_t < (self._profile.window_s if reading.rate_bpm else 1):
            return "talking"
        if reading.rate_bpm is None:
            return "no_rate"
        # The chest moves on through talk. With the mouth out of sight, only regular breaths show that there is none.
        if reading.mouth_moving is None and reading.source == "chest" and self._regular_for < self._profile.window_s:
            return "talking"
        if self._objection_stands(reading):
            return "senses_disagree"
        # The rate also falls when breathing stops, or when the sense misses breaths.
        return "breath_late" if reading.breath_late or reading.missed_breaths else None

    def _objection_stands(self, reading: Reading) -> bool:
        """Whether a sense has lost its rate while past a limit. Fast, uneven breaths are the hardest to count."""
        level = self._level_at(_bpm(reading), 0)
        return any(
            0 < reading.t - last.t < self._profile.window_s
            and self._level_at(_bpm(last), 0) > level
            and far_apart(_bpm(last), _bpm(reading))
            for last in self._last_rated.values()
        )

    def _grace_s(self, reading: Reading) -> float:
        talks = reading.mouth_moving and reading.reason is not Reason.SENSOR_FAULT
        return self.limits.talk_grace_s if self.limits and talks else GRACE_S

    def _follow_fast(self, reading: Reading, fastest_bpm: float, doubt: Why | None) -> None:
        level, clear_level = self._level_at(fastest_bpm, 0), self._level_at(fastest_bpm, CLEAR_SHARE)
        if reading.reason is Reason.NO_BREATH or reading.chest_still:
            self._level, self._level_why = _REST, "no_breath"
        elif level and level >= self._level:
            published = self._level_at(_fastest_bpm(reading), 0) == level
            self._level, self._level_why = level, "rate_high" if published else "senses_disagree"
        calm = reading.rate_bpm is not None and clear_level < self._level
        self._clear_for = self._clear_for + (not doubt) if calm else 0
        if self._clear_for >= RELAX_AFTER:
            self._level, self._level_why, self._clear_for = clear_level, "rate_high", 0

    def _follow_slow(self, slowest: Reading, proven: bool) -> None:
        """Each slow reading must be cancelled by one clear of the lower limit. At most RELAX_AFTER are owed."""
        low_bpm = self.rest_below_bpm
        self._slow_for = self._slow_for + 1 if _bpm(slowest) < low_bpm else 0
        if self._slow_for >= (SLOW_TALK_FOR if slowest.pattern == "irregular" else 1):
            self._slow_debt = min(RELAX_AFTER, self._slow_debt + 1)
        elif proven and _bpm(slowest) >= (1 + CLEAR_SHARE) * low_bpm:
            self._slow_debt = max(0, self._slow_debt - 1)

    def _level_at(self, rate_bpm: float, margin: float) -> int:
        limits_bpm = (self.limits.ease_above_bpm, self.limits.rest_above_bpm) if self.limits else ()
        return sum(rate_bpm > (1 - margin) * bpm for bpm in limits_bpm)

    def _allowed(self, limits: LoadConfig, rate_bpm: float) -> float:
        if self._level == _CONTINUE:
            return 1.0
        share = max(0.0, rate_bpm - limits.ease_above_bpm) / (limits.rest_above_bpm - limits.ease_above_bpm)
        return FACTOR_AT_EASE + share * (FACTOR_AT_REST - FACTOR_AT_EASE)


def _bpm(reading: Reading) -> float:
    return reading.rate_bpm or 0.0


def _fastest_bpm(reading: Reading) -> float:
    """The higher of the window's rate and the last few breaths'. The latter is noisier, so is discounted."""
    return max(_bpm(reading), reading.like_cadence_bpm or 0.0, (reading.last_few_bpm or 0.0) / (1 + CLEAR_SHARE))
