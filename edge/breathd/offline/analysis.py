"""Readings from a recorded file, through the estimator that the daemon uses."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from breathd.advice.load import Advisor
from breathd.causes import Setup
from breathd.config import LoadConfig, VisionConfig
from breathd.errors import InputError
from breathd.estimation.estimator import Estimator, each_second
from breathd.estimation.fusion import Fusion, fusion_of
from breathd.model import SKIN_C, Breath, ChestMethod, Point, Reading, Sample, SourceName, iso_time
from breathd.offline.columns import Hints
from breathd.offline.formats import open_log
from breathd.offline.formats.delimited import Delimited
from breathd.offline.replay import Recording, Tick
from breathd.offline.series import Series
from breathd.payloads import PatientDoubt
from breathd.vision.mouth_log import MouthLog
from breathd.visits import Visits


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
    needs_face: bool = True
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
    advisor: Visits | None = None
    """`visits`, if it has limits to advise by."""
    setup: Setup | None = None
    """What the remedies depend on."""
    patient_doubt: PatientDoubt | None = None
    """Why the last reading's rate may not be the patient's. Only footage can show that."""

    def __post_init__(self) -> None:
        self.on_breath: list[Callable[[Breath], None]] = []
        self.visits = Visits(Fusion({self.estimator.source: self.estimator}), setup=self.setup)

    def readings(self) -> Iterator[Reading]:
        return each_second(map(self._shown, self.samples), partial(self._add, self.estimator.source), self._read)

    def _add(self, source: str, sample: Sample, number: int | None = None) -> None:
        if breath := self.visits.add(source, sample, number):
            for show in self.on_breath:
                show(breath)

    def _read(self, t: float) -> Reading:
        epoch_s = self.origin_s + t
        reading = self.visits.read(t, iso_time(epoch_s) if 9e8 < self.origin_s <= epoch_s < 5e9 else None)
        self.estimator = self.visits.current.estimator
        return reading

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
            visits = before.visits
        else:
            method, profile = settings.method or recording.method, settings.profile or recording.profile
            try:
                visits = Visits(fusion_of(recording.sources, method, profile, recording.no_breath_s, recording.skin_c))
            except InputError as error:
                raise table.origin.error(f"its first line is damaged: {error}") from None
        main = recording.sources[0]
        super().__init__(visits.current.estimator, iter(()), table.share_read, "°C" if main == "thermometer" else main)
        self.visits = visits
        self._subject: int | None = before._subject if isinstance(before, Replay) else None

    def readings(self) -> Iterator[Reading]:
        try:
            for event in self._recording.events():
                if isinstance(event, Tick):
                    yield self._read_at(event)
                else:
                    source, sample = event
                    sample = self._shown(sample) if source == self._recording.sources[0] else sample
                    self._add(source, sample, None if self._recording.numbers_people else 0)
        except InputError as error:
            raise self._origin.error(str(error).removeprefix(f"{self._origin.name}: ")) from None

    def _read_at(self, tick: Tick) -> Reading:
        """An older format is one visit, whose estimators each follow their own sense's numbers, as they did then."""
        numbered, visits = self._recording.numbers_people, self.visits
        if not numbered and tick.subject not in (None, self._subject):
            self._subject, visits.current.advisor = tick.subject, Advisor(visits.limits, self.estimator.profile)
        visits.hints = tick.hints
        reading = visits.read(tick.t, tick.time, tick.mouth_moving, tick.subject if numbered else None, tick.people)
        self.estimator = visits.current.estimator
        return reading.model_copy(update={"seq": tick.seq, "subject": tick.subject})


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
        if settings.limits:
            profile = analysis.estimator.profile
            if problem := settings.limits.beyond(profile.name):
                raise InputError(problem.replace("rest_above_bpm", "--rest-above-bpm"))
            analysis.advisor, analysis.visits.limits = analysis.visits, settings.limits
        yield analysis


@contextmanager
def _opened(path: Path, settings: Settings, before: Analysis | None) -> Iterator[Analysis]:
    method, profile = settings.method or "sine", settings.profile or "adult"
    if settings.source != "thermometer":
        from breathd.offline.footage import chest_footage, thermal_footage  # tables need no OpenCV

        hints, source = settings.hints, settings.source
        filmed = _FootageEstimator(method, profile, source)

        def note(doubt: PatientDoubt | None) -> None:
            analysis.patient_doubt = doubt

        with (
            chest_footage(
                path, settings.chest_method, hints.sample_rate_hz, settings.needs_face, filmed.mouth.see, note
            )
            if source == "chest"
            else thermal_footage(path, hints.sample_rate_hz, hints.unit, settings.point_px, settings.vision, note)
        ) as (samples, share_read):
            setup = Setup(chest=source == "chest", faceless_is_an_option=settings.needs_face)
            analysis = Analysis(filmed, samples, share_read, source, setup=setup)
            yield analysis
        return
    with open_log(path) as log:
        if isinstance(log, Delimited) and Recording.is_one(log):
            yield Replay(log, settings, before)
            return
        series = Series(log, settings.hints)
        raw = series.unit == "raw"
        estimator = Estimator(method=method, profile=profile, skin_c=None if raw else SKIN_C)
        yield Analysis(estimator, series.samples(), log.share_read, "raw" if raw else "°C", series.origin_s)
