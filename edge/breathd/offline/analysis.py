"""Readings from a recorded file, through the pipeline that the daemon uses."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import tee
from pathlib import Path

from breathd.causes import Setup
from breathd.config import LoadConfig, VisionConfig
from breathd.errors import InputError
from breathd.estimation.estimator import with_seconds
from breathd.estimation.sense import SenseSettings
from breathd.model import SKIN_C, Breath, ChestMethod, Point, Reading, Sample, Sensed, SourceName
from breathd.offline.columns import FileHints
from breathd.offline.formats import open_log
from breathd.offline.formats.clocks import DATED_FROM_S, DATED_UNTIL_S
from breathd.offline.formats.delimited import Delimited
from breathd.offline.replay import Recording, Stamp
from breathd.offline.saved_case import is_case, opened_case, with_chest
from breathd.offline.series import Series
from breathd.pipeline.events import Input, Tick
from breathd.pipeline.messages import Publish, Snapshot
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings


@dataclass(frozen=True)
class AnalysisSettings:
    """Options of an analysis. None means the value that a daemon's recording was made with, or else the default."""

    method: str | None = None
    profile: str | None = None
    hints: FileHints = field(default_factory=FileHints)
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

    pipeline: Pipeline
    events: Iterator[Input | Stamp]
    share_read: Callable[[], float]
    unit: str
    origin_s: float = 0.0
    """The time on the file's own clock at which `t` is 0."""
    recording: Recording | None = None
    on_sample: list[Callable[[Sample], None]] = field(default_factory=list)
    """Each gets the main sense's samples."""
    on_breath: list[Callable[[Breath], None]] = field(default_factory=list)

    def snapshots(self) -> Iterator[Snapshot]:
        """One for each reading."""
        waiting: list[Input] = []
        stamp: Stamp | None = None
        for event in self.events:
            if isinstance(event, Stamp):
                stamp = event
                continue
            waiting.append(event)
            if isinstance(event, Tick):
                yield from self._step(waiting, stamp)
                waiting = []
            elif isinstance(event, Sensed) and event.source == self.pipeline.settings.sources[0]:
                for show in self.on_sample:
                    show(event.sample)

    def readings(self) -> Iterator[Reading]:
        return (snapshot.reading for snapshot in self.snapshots())

    def _step(self, events: list[Input], stamp: Stamp | None) -> Iterator[Snapshot]:
        try:
            messages = self.pipeline.step(events)
        except InputError as error:
            raise self.recording.error(str(error)) if self.recording else error from None
        for message in messages:
            if isinstance(message, Snapshot):
                yield replace(message, reading=message.reading.model_copy(update=stamp._asdict())) if stamp else message
            elif isinstance(message, Publish) and isinstance(message.payload, Breath):
                for show in self.on_breath:
                    show(message.payload)


@contextmanager
def analysing(path: Path, settings: AnalysisSettings, before: Analysis | None = None) -> Iterator[Analysis]:
    """A run's next recording carries on from the one `before` it."""
    if is_case(path):
        with (
            opened_case(path) as (recording, chest),
            analysing(recording, replace(settings, source="thermometer")) as analysis,
        ):
            yield replace(analysis, events=with_chest(analysis.events, chest))
        return
    if settings.source != "thermometer":
        from breathd.offline.footage import chest_footage, thermal_footage  # tables need no OpenCV

        hints, source = settings.hints, settings.source
        pipeline = _pipeline(settings, (source,))
        with (
            chest_footage(path, settings.chest_method, hints.sample_rate_hz, settings.needs_face)
            if source == "chest"
            else thermal_footage(path, hints.sample_rate_hz, hints.unit, settings.point_px, settings.vision)
        ) as (found, share_read):
            yield Analysis(pipeline, _with_ticks(source, found), share_read, source)
        return
    with open_log(path) as log:
        if isinstance(log, Delimited) and Recording.is_one(log):
            yield _replay(Recording(log, with_its_limits=settings.limits is None), log.share_read, settings, before)
            return
        series = Series(log, settings.hints)
        raw = series.unit == "raw"
        pipeline = _pipeline(settings, ("thermometer",), skin_c=None if raw else SKIN_C)
        events = _with_ticks("thermometer", series.samples(), series.origin_s)
        yield Analysis(pipeline, events, log.share_read, "raw" if raw else "°C", series.origin_s)


def _replay(
    recording: Recording, share_read: Callable[[], float], settings: AnalysisSettings, before: Analysis | None
) -> Analysis:
    if before and before.recording and recording.carries_on_from(before.recording):
        pipeline = before.pipeline
    else:
        pipeline = _pipeline(settings, recording.sources, recording.sense, recording.skin_c, recording.setup)
    unit = "°C" if recording.sources[0] == "thermometer" else recording.sources[0]
    events, ahead = tee(recording.events())
    return Analysis(pipeline, events, share_read, unit, _origin_s(ahead), recording)


def _origin_s(events: Iterator[Input | Stamp]) -> float:
    """The wall clock's time at which `t` was 0, going by the first reading."""
    stamp = next((event for event in events if isinstance(event, Stamp)), None)
    with suppress(ValueError):
        if stamp and isinstance(tick := next(events), Tick):
            return datetime.fromisoformat(stamp.time or "").timestamp() - tick.t
    return 0.0


def _pipeline(
    settings: AnalysisSettings,
    sources: tuple[str, ...],
    usual: SenseSettings | None = None,
    skin_c: tuple[float, float] | None = SKIN_C,
    setup: Setup | None = None,
) -> Pipeline:
    usual = usual or SenseSettings()
    sense = SenseSettings(settings.method or usual.method, settings.profile or usual.profile, usual.no_breath_s)
    if settings.limits and (problem := settings.limits.beyond(sense.profile)):
        raise InputError(problem.replace("rest_above_bpm", "--rest-above-bpm"))
    is_chest = sources == ("chest",)
    setup = setup or Setup(chest=is_chest, faceless_is_an_option=is_chest and settings.needs_face)
    return Pipeline(PipelineSettings(sources, sense, skin_c, settings.limits, setup))


def _with_ticks(source: str, found: Iterable[Sample | Input], origin_s: float = 0.0) -> Iterator[Input]:
    """The events, with a tick at each whole second, and a last one for the breaths that come after that."""
    last_t = 0.0
    for item in with_seconds(found):
        if isinstance(item, Sample):
            last_t = item.t
            yield Sensed(source, item)
        elif isinstance(item, float):
            is_dated = DATED_FROM_S < origin_s <= origin_s + item < DATED_UNTIL_S
            yield Tick(item, origin_s + item if is_dated else None)
        else:
            yield item
    yield Tick(last_t)
