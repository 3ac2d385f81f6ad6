"""Keeps what was commanded on the disk, so that a crash does not undo a therapist's order."""

import logging
import os
from pathlib import Path

from pydantic import ValidationError

from breathd.choosing.selection import Gone, Selection
from breathd.choosing.stored_selection import StoredSelection
from breathd.config import Config, LoadConfig
from breathd.errors import DeviceError
from breathd.outputs.journal import fields
from breathd.payloads import StartWorkout, stricter
from breathd.service.prescription import Prescription
from breathd.service.workers.order_writer import OrderWriter
from breathd.service.workouts import Workout, Workouts

log = logging.getLogger(__name__)

_LARGEST_BYTES = 4096
_STORED_WITHIN_S = 2.0
"""How long a clean stop waits for the disk."""


class _CommandedLimits(LoadConfig):
    """The limits that were commanded outside a workout, as their file has them."""

    stopped_cleanly: bool = False
    """From a clean stop on, they count only where they are stricter than the config's."""


def state_folder() -> Path:
    """The unit's state directory under systemd, or else the user's XDG one."""
    if given := os.environ.get("STATE_DIRECTORY"):
        return Path(given.split(":")[0])
    base = os.environ.get("XDG_STATE_HOME", "")
    return Path(base if base.startswith("/") else os.path.expanduser("~/.local/state"), "breathd")  # noqa: PTH111


class Orders:
    """The commanded limits, workout, pause and selection. With no `folder` they last only as long as the process."""

    def __init__(self, config: Config, folder: Path | None, writer: OrderWriter) -> None:
        """The caller runs the `writer`, which does the writing."""

        def file(name: str) -> Path | None:
            return folder and folder / f"{config.id}.{name}"

        self._limits_file, self._workout_file = file("limits.json"), file("workout.json")
        self._pause_file, self._selection_file = file("paused"), file("selection.json")
        self._announced_file = file("announced.json")
        self.writer, self._configured = writer, config.load
        self.prescription = Prescription(file("prescription.json"), writer.keep)
        self._commanded: _CommandedLimits | None = None
        self._commanded_are_lost = False
        self._selection: StoredSelection | None = None
        self.paused = bool(self._pause_file and os.path.lexists(self._pause_file))
        self.limits_outside_workouts = self._stored(self._limits_file, config) if self._limits_file else config.load
        self.limits, self.workouts = self.limits_outside_workouts, Workouts(self._workout_file, writer.keep)
        if self._workout_file and os.path.lexists(self._workout_file):
            self._restore_workout(self._workout_file, config)
        self._announced = self._last_announced()

    @property
    def limits_are_lost(self) -> bool:
        """Whether the limits that should be in effect are in a file that cannot be used."""
        return self.workouts.damaged if self.workouts.is_on else self._commanded_are_lost

    def fault(self) -> DeviceError | None:
        """The file of announced limits holds no order, so losing it undoes none."""
        return next((fault for path, fault in self.writer.faults.copy().items() if path != self._announced_file), None)

    def faults(self) -> dict[str, DeviceError]:
        """The orders are no device, so `health` names them only while they have a fault."""
        return {"orders": fault} if (fault := self.fault()) else {}

    def set_limits(self, limits: LoadConfig, epoch_s: float) -> None:
        """Within a workout, those of that workout."""
        self.limits = limits = _plain(limits)
        if self.workouts.is_on:
            self._store_workout_limits(epoch_s)
            self.prescription.replace(limits)
        else:
            self.limits_outside_workouts = limits
            self._store_limits(_CommandedLimits(**limits.model_dump()))

    def clear_limits(self, epoch_s: float) -> None:
        """Goes back to the config's, within any workout and after it."""
        self.limits = self.limits_outside_workouts = self._configured
        self._store_limits(None)
        self.prescription.replace(None)
        if self.workouts.is_on:
            self._store_workout_limits(epoch_s)

    def start_workout(self, command: StartWorkout, limits: LoadConfig | None, epoch_s: float) -> None:
        self.limits = limits and _plain(limits)
        workout = Workout(label=command.label, started_by=command.request_id, limits=self.limits, epoch_s=epoch_s)
        self.workouts.replace(workout)
        if not command.only_tighten:
            self.prescription.replace(self.limits)

    def end_workout(self, epoch_s: float) -> Workout | None:
        """Brings back the limits from before. Gives the workout, unless its file was damaged."""
        self.limits = self.limits_outside_workouts
        return self.workouts.end(epoch_s)

    def announce_limits(self) -> bool:
        """Whether they differ from those last announced, in any run. They then count as announced."""
        if changed := self._announced != (text := _as_text(self.limits)):
            self._announced = text
            self.writer.keep(self._announced_file, text)
        return changed

    def pause(self, paused: bool) -> None:
        self.paused = paused
        self.writer.keep(
            self._pause_file, "Paused by command. Send resume, or delete this file and restart.\n" if paused else None
        )

    def restore_selection(self, t: float, epoch_s: float) -> Selection | None:
        """The stored selection, if any. Its file's mtime is when the person was last known to be in their place."""
        if not (path := self._selection_file) or not os.path.lexists(path):
            return None
        try:
            with path.open("rb") as file:
                self._selection = StoredSelection.model_validate_json(file.read(_LARGEST_BYTES))
            return self._selection.restored(t, epoch_s - path.stat().st_mtime)
        except (OSError, ValidationError):
            self._selection = StoredSelection()
            self.writer.faults[path] = DeviceError(
                f"cannot read {path}, so nobody is measured", "send select or release"
            )
            return Gone()

    def select(self, selection: Selection | None, epoch_s: float) -> None:
        """As commanded: it is written even if it is the one that should be there already."""
        self._store_selection(StoredSelection.of(selection) if selection else None)
        self.keep_selection(selection, epoch_s)

    def keep_selection(self, selection: Selection | None, seen_epoch_s: float | None) -> None:
        stored, before = StoredSelection.of(selection) if selection else None, self._selection
        made_or_released = (stored is None) != (before is None)
        if made_or_released or (stored and before and stored.differs_from(before)):
            self._store_selection(stored)
        if stored and self._selection_file and seen_epoch_s:
            self.writer.date(self._selection_file, seen_epoch_s)

    def stop_cleanly(self) -> None:
        """Outside a workout, the next start takes the stricter of the commanded limits and the config's."""
        if self.workouts.running:
            self.workouts.store()
        if self._commanded and not self.workouts.is_on:
            self._store_limits(self._commanded.model_copy(update={"stopped_cleanly": True}))
        self.writer.flush_within(_STORED_WITHIN_S)
        if self.writer.behind:
            words = "orders: the disk has not taken the last changes; the next start has those that it holds"
            log.warning(words, extra=fields(part="orders", event="fault"))

    def _store_limits(self, limits: _CommandedLimits | None) -> None:
        self._commanded, self._commanded_are_lost = limits, False
        self.writer.keep(self._limits_file, limits.model_dump_json() if limits else None)

    def _store_workout_limits(self, epoch_s: float) -> None:
        """A workout whose file is damaged begins anew."""
        if workout := self.workouts.running:
            workout.limits = self.limits
            self.workouts.store()
        else:
            self.workouts.replace(Workout(limits=self.limits, epoch_s=epoch_s))

    def _store_selection(self, stored: StoredSelection | None) -> None:
        self._selection = stored
        self.writer.keep(self._selection_file, stored.model_dump_json() if stored else None)

    def _last_announced(self) -> str | None:
        """None if they are not known. At the very first start, nothing has changed."""
        if (path := self._announced_file) and os.path.lexists(path):
            try:
                with path.open("rb") as file:
                    return file.read(_LARGEST_BYTES).decode(errors="replace")
            except OSError:
                return None
        self.writer.keep(path, text := _as_text(self.limits))
        return text

    def _restore_workout(self, path: Path, config: Config) -> None:
        try:
            with path.open("rb") as file:
                workout: Workout | None = Workout.model_validate_json(file.read(_LARGEST_BYTES))
        except (OSError, ValidationError):
            workout = None
        if workout and workout.limits and workout.limits.beyond(config.estimator.profile):
            workout = None
        self.workouts.restore(workout)
        self.limits = workout.limits if workout else None
        if workout:
            log.info("workout: carried on, with its own limits", extra=fields(part="workout", event="restored"))
        else:
            cause = f"cannot use the workout in {path}, so the advice is unknown"
            self.writer.faults[path] = DeviceError(cause, "send start_workout again, or end_workout")

    def _stored(self, path: Path, config: Config) -> LoadConfig | None:
        """The stored limits, or the config's if none are stored. None if unusable: the config's may be looser."""
        try:
            with path.open("rb") as file:
                self._commanded = _CommandedLimits.model_validate_json(file.read(_LARGEST_BYTES))
        except (FileNotFoundError, NotADirectoryError):
            return config.load
        except OSError as error:
            self._note_unusable(path, error.strerror or "it cannot be read")
            return None
        except ValidationError:
            self._note_unusable(path, "it is damaged")
            return None
        limits, how = _plain(self._commanded), "as commanded"
        if self._commanded.stopped_cleanly and config.load:
            try:
                limits = stricter(limits, config.load, config.estimator.profile)
            except ValidationError:
                self._note_unusable(path, "no rate is within both them and the config's")
                return None
            how = "as the stricter of those commanded and the config's"
        if problem := limits.beyond(config.estimator.profile):
            self._note_unusable(path, problem)
            return None
        words = f"ease above {limits.ease_above_bpm:g}, rest above {limits.rest_above_bpm:g}"
        words += f", rest below {limits.rest_below_bpm:g}" if limits.rest_below_bpm else ""
        log.info("limits: restored %s: %s bpm", how, words, extra=fields(part="orders", event="restored"))
        return limits

    def _note_unusable(self, path: Path, problem: str) -> None:
        """The file is left as it is, so that the fault outlives a restart."""
        self._commanded, self._commanded_are_lost = None, True
        cause = f"cannot use the limits in {path} ({problem}), so the advice is unknown"
        self.writer.faults[path] = DeviceError(cause, "send set_limits again, or clear_limits for the config's")


def _as_text(limits: LoadConfig | None) -> str:
    return limits.model_dump_json() if limits else "null"


def _plain(limits: LoadConfig) -> LoadConfig:
    """Without the fields of the command that they came in."""
    return LoadConfig(**limits.model_dump(include=set(LoadConfig.model_fields)))
