"""Readings from a recorded file, through the estimator that the daemon uses."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from breathd.advice.load import LoadAdvisor
from breathd.config import LoadConfig, VisionConfig
from breathd.errors import InputError
from breathd.estimation.estimator import Estimator
from breathd.estimation.fusion import Fusion, fusion_of
from breathd.model import SKIN_C, ChestMethod, Point, Reading, Sample, SourceName, iso_time
from breathd.offline.columns import Hints
from breathd.offline.formats import open_log
from breathd.offline.formats.delimited import Delimited
from breathd.offline.replay import Recording, Tick
from breathd.offline.series import Series
from breathd.vision.mouth_log import MouthLog


@dataclass(frozen=True)
class Settings:
    """Options of an analysis. None means the value that a daemon's recording was made with, or else the default."""

    method: str | None = None
    profile: str | None = None
    hints: Hints = field(default_factory=Hints)
    source: SourceName = "thermometer"
    chest_method: ChestMethod = "flow"
    point_px: Point | None = None
    limits: LoadConfig | None = None
    needs_face: bool = False
    vision: VisionConfig | None = None
    """The vision settings for thermal footage."""


@dataclass
class Analysis:
    """One pass over one file."""

    estimator: Estimator
    samples: Iterator[Sample]
    share_read: Callable[[], float]
    unit: str
    origin_s: float = 0.0
    """The time on the file's own clock at which `t` is 0."""
    on_sample: list[Callable[[Sample], None]] = field(default_factory=list)
    advisor: LoadAdvisor | None = None

    def readings(self) -> Iterator[Reading]:
        for reading in self.estimator.readings(map(self._shown, self.samples)):
            epoch_s = self.origin_s + reading.t
            dated = 9e8 < self.origin_s <= epoch_s < 5e9
            yield reading.model_copy(update={"time": iso_time(epoch_s)}) if dated else reading

    def _shown(self, sample: Sample) -> Sample:
        for show in self.on_sample:
            show(sample)
        return sample


class Replay(Analysis):
    """Repeats the daemon's own calls to the estimator. A run's next file carries on from the one `before` it."""

    def __init__(self, table: Delimited, settings: Settings, before: Analysis | None) -> None:
        self._origin = table.origin
        self._recording = recording = Recording(table)
        follows = (recording.run, recording.part - 1)
        if isinstance(before, Replay) and (before._recording.run, before._recording.part) == follows:
            self._fusion: Fusion = before._fusion
            advisor = before.advisor
        else:
            method, profile = settings.method or recording.method, settings.profile or recording.profile
            try:
                self._fusion = fusion_of(recording.sources, method, profile, recording.no_breath_s, recording.skin_c)
            except InputError as error:
                raise table.origin.error(f"its first line is damaged: {error}") from None
            advisor = None
        main = recording.sources[0]
        super().__init__(
            self._fusion.estimators[main], iter(()), table.share_read, "°C" if main == "thermometer" else main
        )
        self.advisor = advisor

    def readings(self) -> Iterator[Reading]:
        try:
            for event in self._recording.events():
                if isinstance(event, Tick):
                    reading = self._fusion.read(event.t, event.mouth_moving).in_company(event.subject, event.people)
                    yield reading.model_copy(update={"seq": event.seq, "time": event.time})
                else:
                    source, sample = event
                    self._fusion.add(source, self._shown(sample) if source == self._recording.sources[0] else sample)
        except InputError as error:
            raise self._origin.error(str(error).removeprefix(f"{self._origin.name}: ")) from None


class _FootageEstimator(Estimator):
    """Each reading is told what the film showed of the mouth by then."""

    def __init__(self, method: str, profile: str, source: str) -> None:
        super().__init__(method=method, profile=profile, source=source)
        self.mouth = MouthLog()

    def read(self, t: float, mouth_moving: bool | None = None) -> Reading:
        return super().read(t, self.mouth.moving_at(t) if mouth_moving is None else mouth_moving)


@contextmanager
def analysing(path: Path, settings: Settings, before: Analysis | None = None) -> Iterator[Analysis]:
    with _opened(path, settings, before) as analysis:
        if settings.limits and not analysis.advisor:
            profile = analysis.estimator.profile
            if problem := settings.limits.beyond(profile.name):
                raise InputError(problem.replace("rest_above_bpm", "--rest-above-bpm"))
            analysis.advisor = LoadAdvisor(settings.limits, profile)
        yield analysis


@contextmanager
def _opened(path: Path, settings: Settings, before: Analysis | None) -> Iterator[Analysis]:
    method, profile = settings.method or "sine", settings.profile or "adult"
    if settings.source != "thermometer":
        from breathd.offline.footage import chest_footage, thermal_footage  # tables need no OpenCV

        hints, source = settings.hints, settings.source
        filmed = _FootageEstimator(method, profile, source)
        with (
            chest_footage(path, settings.chest_method, hints.sample_rate_hz, settings.needs_face, filmed.mouth.see)
            if source == "chest"
            else thermal_footage(path, hints.sample_rate_hz, hints.unit, settings.point_px, settings.vision)
        ) as (samples, share_read):
            yield Analysis(filmed, samples, share_read, source)
        return
    with open_log(path) as log:
        if isinstance(log, Delimited) and Recording.is_one(log):
            yield Replay(log, settings, before)
            return
        series = Series(log, settings.hints)
        raw = series.unit == "raw"
        estimator = Estimator(method=method, profile=profile, skin_c=None if raw else SKIN_C)
        yield Analysis(estimator, series.samples(), log.share_read, "raw" if raw else "°C", series.origin_s)
