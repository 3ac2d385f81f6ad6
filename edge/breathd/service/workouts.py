"""The running workout, kept on the disk so that its limits and totals outlive any restart."""

from collections.abc import Callable
from pathlib import Path

from pydantic import BaseModel

from breathd.advice.workout import Totals
from breathd.config import LoadConfig
from breathd.model import Reading
from breathd.payloads import Load

_STORED_EVERY_S = 5
"""A crash turns at most this much of the totals into unknown time."""
_LONGEST_DOWN_S = 30 * 86_400.0
"""A longer time since the last store is taken for a jump of the wall clock, and is not counted."""


class Workout(BaseModel):
    label: str | None = None
    started_by: str | None = None
    """The request_id of its start_workout."""
    limits: LoadConfig | None
    totals: Totals = Totals()
    epoch_s: float
    """The wall clock's time, up to which the totals count."""

    def down_s(self, epoch_s: float) -> float:
        since_s = epoch_s - self.epoch_s
        return since_s if since_s < _LONGEST_DOWN_S else 0


class Workouts:
    def __init__(self, path: Path | None, keep: Callable[[Path | None, str | None], None]) -> None:
        self._path, self._keep = path, keep
        self.running: Workout | None = None
        self.damaged = False
        """One was running, but its file cannot be used."""
        self._counted_t: float | None = None
        self._restored = False

    @property
    def is_on(self) -> bool:
        return self.damaged or self.running is not None

    def restore(self, workout: Workout | None) -> None:
        self.running, self.damaged, self._restored = workout, workout is None, True

    def replace(self, workout: Workout | None) -> None:
        self._counted_t, self._restored = None, False
        self.running, self.damaged = workout, False
        self.store()

    def count(self, reading: Reading, load: Load, epoch_s: float) -> None:
        """Counts a reading's second, and as unknown any time before it in which there were none."""
        if not (workout := self.running):
            return
        gap_s = workout.down_s(epoch_s) if self._restored else reading.t - (self._counted_t or reading.t)
        workout.totals.add_unknown(gap_s - 1)
        stops = workout.totals.stops
        workout.totals.add(reading, load)
        workout.epoch_s, self._counted_t, self._restored = epoch_s, reading.t, False
        if reading.seq % _STORED_EVERY_S == 0 or workout.totals.stops > stops:
            self.store()

    def end(self, epoch_s: float) -> Workout | None:
        """Gives the workout, unless its file was damaged."""
        if (ended := self.running) and self._restored:  # no reading has counted the time down yet
            ended.totals.add_unknown(ended.down_s(epoch_s))
        self.replace(None)
        return ended

    def store(self) -> None:
        self._keep(self._path, self.running.model_dump_json() if self.running else None)
