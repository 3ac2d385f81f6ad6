"""Sums up a workout."""

from pydantic import BaseModel, ConfigDict, Field, NonNegativeFloat

from breathd.advice.baseline import rise_of
from breathd.model import Reading
from breathd.payloads import Advice, Load, Summary


class Totals(BaseModel):
    """A workout so far. It can be stored, and carried on after a restart."""

    model_config = ConfigDict(allow_inf_nan=False)

    duration_s: float = Field(default=0, ge=0)
    rated_s: float = Field(default=0, ge=0)
    seconds: dict[Advice, NonNegativeFloat] = {}
    stops: int = Field(default=0, ge=0)
    resting: bool = False
    baseline_bpm: float | None = None
    """The first that was known. A later one may have been learnt under load."""
    peak_bpm: float | None = None
    peak_at_s: float = 0
    recovery_s: float | None = None

    def add_unknown(self, seconds: float) -> None:
        self._spend("unknown", max(0.0, seconds))

    def add(self, reading: Reading, load: Load) -> None:
        """Counts one second."""
        self._spend(load.advice, 1)
        self.stops += load.advice == "rest" and not self.resting
        self.resting, self.baseline_bpm = load.advice == "rest", self.baseline_bpm or load.baseline_bpm
        if reading.rate_bpm is None:
            return
        self.rated_s += 1
        if reading.rate_bpm >= (self.peak_bpm or 0):
            self.peak_bpm, self.peak_at_s, self.recovery_s = reading.rate_bpm, self.duration_s, None
        elif self.baseline_bpm and self.peak_bpm and self.recovery_s is None:
            near_bpm = self.baseline_bpm + rise_of(self.baseline_bpm) / 2
            sinking = reading.breath_late or reading.missed_breaths  # that must not pass for calm
            if reading.rate_bpm < near_bpm <= self.peak_bpm and not sinking:
                self.recovery_s = self.duration_s - self.peak_at_s

    def summary(self, time: str | None, t: float, label: str | None = None) -> Summary:
        return Summary(
            time=time,
            t=t,
            label=label,
            duration_s=round(self.duration_s),
            rated_s=round(self.rated_s),
            ease_s=round(self.seconds.get("ease", 0)),
            rest_s=round(self.seconds.get("rest", 0)),
            unknown_s=round(self.seconds.get("unknown", 0)),
            stops=self.stops,
            baseline_bpm=self.baseline_bpm,
            peak_bpm=self.peak_bpm,
            recovery_s=None if self.recovery_s is None else round(self.recovery_s),
        )

    def _spend(self, advice: Advice, seconds: float) -> None:
        self.duration_s += seconds
        self.seconds[advice] = self.seconds.get(advice, 0) + seconds
