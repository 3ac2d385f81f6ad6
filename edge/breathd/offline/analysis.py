"""Readings from a recorded file, through the estimator that the daemon uses."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from breathd.estimation.estimator import Estimator
from breathd.model import SKIN_C, Reading, Sample, iso_time
from breathd.offline.columns import Hints
from breathd.offline.series import Series
from breathd.offline.table import open_table


@dataclass(frozen=True)
class Settings:
    method: str = "sine"
    profile: str = "adult"
    no_breath_s: float = 20
    hints: Hints = field(default_factory=Hints)


@dataclass
class Analysis:
    """One pass over one file. To see the samples too, wrap `samples` before calling `readings`."""

    estimator: Estimator
    samples: Iterator[Sample]
    share_read: Callable[[], float]
    unit: str
    origin_s: float = 0.0
    """The time on the file's own clock at which `t` is 0."""

    def readings(self) -> Iterator[Reading]:
        for reading in self.estimator.readings(self.samples):
            epoch_s = self.origin_s + reading.t
            dated = 9e8 < self.origin_s <= epoch_s < 5e9
            yield reading.model_copy(update={"time": iso_time(epoch_s)}) if dated else reading


@contextmanager
def analysing(path: Path, settings: Settings) -> Iterator[Analysis]:
    with open_table(path) as table:
        series = Series(table, settings.hints)
        raw = series.unit == "raw"
        estimator = Estimator(
            method=settings.method,
            profile=settings.profile,
            no_breath_s=settings.no_breath_s,
            skin_c=None if raw else SKIN_C,
        )
        yield Analysis(estimator, series.samples(), table.share_read, "raw" if raw else "°C", series.origin_s)
