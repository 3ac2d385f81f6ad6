"""Readings from a recorded file, through the estimator that the daemon uses."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from breathd.errors import InputError
from breathd.estimation.estimator import Estimator
from breathd.model import SKIN_C, Reading, Sample, iso_time
from breathd.offline.columns import Hints
from breathd.offline.replay import Recording, Tick
from breathd.offline.series import Series
from breathd.offline.table import Table, open_table


@dataclass(frozen=True)
class Settings:
    """None stands for what a recording of the daemon's was made with, and otherwise for the default."""

    method: str | None = None
    profile: str | None = None
    hints: Hints = field(default_factory=Hints)


@dataclass
class Analysis:
    """One pass over one file."""

    estimator: Estimator
    samples: Iterator[Sample]
    share_read: Callable[[], float]
    unit: str
    origin_s: float = 0.0
    """The time on the file's own clock at which `t` is 0."""
    on_sample: Callable[[Sample], None] = lambda _sample: None

    def readings(self) -> Iterator[Reading]:
        for reading in self.estimator.readings(map(self._shown, self.samples)):
            epoch_s = self.origin_s + reading.t
            dated = 9e8 < self.origin_s <= epoch_s < 5e9
            yield reading.model_copy(update={"time": iso_time(epoch_s)}) if dated else reading

    def _shown(self, sample: Sample) -> Sample:
        self.on_sample(sample)
        return sample


class Replay(Analysis):
    """Repeats the daemon's own calls to the estimator. A run's next file carries on from the one `before` it."""

    def __init__(self, table: Table, settings: Settings, before: Analysis | None) -> None:
        self._table = table
        self._recording = recording = Recording(table)
        if isinstance(before, Replay) and (before._recording.run, before._recording.part + 1) == (
            recording.run,
            recording.part,
        ):
            estimator = before.estimator
        else:
            method, profile = settings.method or recording.method, settings.profile or recording.profile
            estimator = Estimator(
                method=method, profile=profile, no_breath_s=recording.no_breath_s, skin_c=recording.skin_c
            )
        super().__init__(estimator, iter(()), table.share_read, "°C")

    def readings(self) -> Iterator[Reading]:
        try:
            for event in self._recording.events():
                if isinstance(event, Tick):
                    yield self.estimator.read(event.t).model_copy(update={"seq": event.seq, "time": event.time})
                else:
                    self.estimator.add(self._shown(event[1]))
        except InputError as error:
            raise self._table.error(str(error).removeprefix(f"{self._table.path}: ")) from None


@contextmanager
def analysing(path: Path, settings: Settings, before: Analysis | None = None) -> Iterator[Analysis]:
    with open_table(path) as table:
        if Recording.is_one(table):
            yield Replay(table, settings, before)
            return
        series = Series(table, settings.hints)
        raw = series.unit == "raw"
        method, profile = settings.method or "sine", settings.profile or "adult"
        estimator = Estimator(method=method, profile=profile, skin_c=None if raw else SKIN_C)
        yield Analysis(estimator, series.samples(), table.share_read, "raw" if raw else "°C", series.origin_s)
