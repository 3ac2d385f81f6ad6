"""Sums up a workout."""

from pydantic import BaseModel, ConfigDict, Field, NonNegativeFloat, PrivateAttr

from breathd.advice.baseline import recovered_below_bpm
from breathd.advice.second import Second
from breathd.advice.workout_record import WorkoutRecord
from breathd.config import LoadConfig
from breathd.estimation.verdict import Verdict
from breathd.payloads import Advice, Load, Summary

_LONGEST_DOWN_S = 30 * 86_400.0
"""A longer time since the last save is taken for a jump of the wall clock, and is not counted."""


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
    record: WorkoutRecord = Field(default_factory=WorkoutRecord)

    def add_unknown(self, seconds: float) -> None:
        if seconds > 0:
            self.record.add(self.duration_s, seconds)
            self._spend("unknown", seconds)

    def add(self, verdict: Verdict, load: Load) -> None:
        """Counts one second."""
        self.record.add(self.duration_s, 1, verdict.rate_bpm, load)
        if load.advice == "rest":
            self.record.note_rest(self.duration_s, load, is_new=not self.resting)
        self._spend(load.advice, 1)
        self.stops += load.advice == "rest" and not self.resting
        self.resting = load.advice == "rest"
        self.baseline_bpm = self.baseline_bpm or load.baseline_bpm
        if verdict.rate_bpm is None:
            return
        self.rated_s += 1
        if verdict.rate_bpm >= (self.peak_bpm or 0):
            self.peak_bpm, self.peak_at_s, self.recovery_s = verdict.rate_bpm, self.duration_s, None
        elif self.baseline_bpm and self.peak_bpm and self.recovery_s is None:
            sinking = verdict.breath_late or verdict.missed_breaths  # that must not pass for calm
            if verdict.rate_bpm < recovered_below_bpm(self.baseline_bpm) <= self.peak_bpm and not sinking:
                self.recovery_s = self.duration_s - self.peak_at_s

    def summary(self, time: str | None, t: float, label: str | None = None) -> Summary:
        whole = self.record.whole.as_stage()
        complete = whole.duration_s == round(self.duration_s)  # an earlier release kept no sums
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
            peak_t=round(self.peak_at_s) - 1 if self.peak_bpm else None,
            recovery_s=None if self.recovery_s is None else round(self.recovery_s),
            mean_bpm=whole.mean_bpm if complete else None,
            mean_factor=whole.mean_factor if complete else None,
            stages=[stage.as_stage() for stage in self.record.stages],
            rests=self.record.rests,
            series=self.record.series,
        )

    def _spend(self, advice: Advice, seconds: float) -> None:
        self.duration_s += seconds
        self.seconds[advice] = self.seconds.get(advice, 0) + seconds


class Workout(BaseModel):
    """As its file holds it."""

    label: str | None = None
    started_by: str | None = None
    """The request_id of its start_workout."""
    limits: LoadConfig | None
    latch_rest: bool = False
    given_baseline_bpm: float | None = None
    totals: Totals = Field(default_factory=Totals)
    epoch_s: float
    """The wall clock's time, up to which the totals count."""
    _counted_t: float | None = PrivateAttr(None)
    _resumed: bool = PrivateAttr(False)

    def resume(self) -> None:
        """After a restart, the time that the daemon was down has yet to be counted."""
        self._resumed = True

    def count(self, second: Second, load: Load, epoch_s: float) -> None:
        """Counts a reading's second, and as unknown any time before it in which there were none."""
        gap_s = self._down_s(epoch_s) if self._resumed else second.t - (self._counted_t or second.t)
        self.totals.add_unknown(gap_s - 1)
        self.totals.add(second.verdict, load)
        self.epoch_s, self._counted_t, self._resumed = epoch_s, second.t, False

    def end(self, epoch_s: float) -> None:
        if self._resumed:
            self.totals.add_unknown(self._down_s(epoch_s))

    def _down_s(self, epoch_s: float) -> float:
        since_s = epoch_s - self.epoch_s
        return since_s if since_s < _LONGEST_DOWN_S else 0
