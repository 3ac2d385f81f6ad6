"""What happened when in a workout: its stages, its stops and its series. Times count from its start."""

from pydantic import BaseModel, ConfigDict, Field

from breathd.payloads import Load, Rest, SeriesPoint, Stage

MOST_STAGES, _MOST_RESTS, _MOST_POINTS = 50, 200, 300
"""With no more than these, a summary stays under 64 kB."""


class Means(BaseModel):
    """The sums over a stage, or over the whole workout."""

    model_config = ConfigDict(allow_inf_nan=False)

    stage: str = ""
    t: int = 0
    duration_s: float = Field(default=0, ge=0)
    rated_s: float = Field(default=0, ge=0)
    bpm_sum: float = 0
    factor_sum: float = 0
    peak_bpm: float | None = None

    def add(self, seconds: float, rate_bpm: float | None, factor: float) -> None:
        self.duration_s += seconds
        self.factor_sum += seconds * factor
        if rate_bpm is not None:
            self.rated_s += seconds
            self.bpm_sum += seconds * rate_bpm
            self.peak_bpm = max(rate_bpm, self.peak_bpm or 0)

    def as_stage(self) -> Stage:
        return Stage(
            stage=self.stage,
            t=self.t,
            duration_s=round(self.duration_s),
            rated_s=round(self.rated_s),
            mean_bpm=round(self.bpm_sum / self.rated_s, 1) if self.rated_s else None,
            peak_bpm=self.peak_bpm,
            mean_factor=round(self.factor_sum / self.duration_s, 2) if self.duration_s else None,
        )


class WorkoutRecord(BaseModel):
    whole: Means = Field(default_factory=Means)
    stages: list[Means] = []
    rests: list[Rest] = []
    series: list[SeriesPoint] = []
    every_s: int = Field(default=5, ge=5)
    """The series' spacing. It doubles whenever the series grows too long."""

    def start_stage(self, stage: str, t: float) -> None:
        self.stages.append(Means(stage=stage, t=round(t)))

    def add(self, t: float, seconds: float, rate_bpm: float | None = None, load: Load | None = None) -> None:
        """Counts the `seconds` from `t` on. With no `load` the daemon was down, and a robot's load is then off."""
        for means in (self.whole, *self.stages[-1:]):
            means.add(seconds, rate_bpm, load.factor if load else 0.0)
        while (point_t := self._next_point_t(t)) < t + seconds:
            self.series.append(_point(point_t, rate_bpm, load))
            if len(self.series) > _MOST_POINTS:
                self.every_s *= 2
                self.series = [point for point in self.series if point.t % self.every_s == 0]

    def note_rest(self, t: float, load: Load, is_new: bool) -> None:
        """Counts the second from `t` on as part of a stop. Of very many stops, the last are kept."""
        if is_new or not self.rests:
            rest = Rest(t=round(t), duration_s=1, why=load.why, latched=load.latched)
            self.rests = [*self.rests, rest][-_MOST_RESTS:]
        else:
            last = self.rests[-1]
            self.rests[-1] = last.model_copy(update={"duration_s": round(t) + 1 - last.t})

    def _next_point_t(self, t: float) -> int:
        """A workout that an earlier release began has no points for the time before `t`."""
        first_t = -(-round(t) // self.every_s) * self.every_s
        return max(first_t, self.series[-1].t + self.every_s) if self.series else first_t


def _point(t: int, rate_bpm: float | None, load: Load | None) -> SeriesPoint:
    if load is None:
        return SeriesPoint(t=t, rate_bpm=None, factor=0)
    limits = {name: getattr(load, name) for name in ("ease_above_bpm", "rest_above_bpm", "rest_below_bpm")}
    rounded = {name: bpm and round(bpm, 2) for name, bpm in limits.items()}
    return SeriesPoint(t=t, rate_bpm=rate_bpm, factor=load.factor, **rounded)
