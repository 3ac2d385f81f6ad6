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
from breathd.service.clock import Clock
from breathd.service.workers.order_writer import OrderWriter
from breathd.service.workouts import Workout, Workouts

log = logging.getLogger(__name__)

_LARGEST_BYTES = 4096


def state_folder() -> Path:
    """The unit's state directory under systemd, or else the user's XDG one."""
    if given := os.environ.get("STATE_DIRECTORY"):
        return Path(given.split(":")[0])
    base = os.environ.get("XDG_STATE_HOME", "")
    return Path(base if base.startswith("/") else os.path.expanduser("~/.local/state"), "breathd")  # noqa: PTH111


class Orders:
    """The commanded limits, workout, pause and selection. With no `folder` they last only as long as the process."""

    def __init__(self, config: Config, folder: Path | None, writer: OrderWriter | None = None) -> None:
        """The caller runs the `writer`, which does the writing. With none, each change is written at once."""
        self._limits_file, self._pause_file, self._selection_file, self._workout_file, self._announced_file = (
            folder and folder / f"{config.id}.{name}"
            for name in ("limits.json", "paused", "selection.json", "workout.json", "announced.json")
        )
        self.writer, self._at_once = writer or OrderWriter(Clock()), writer is None
        self._selection: StoredSelection | None = None
        self.paused = bool(self._pause_file and os.path.lexists(self._pause_file))
        self.limits_outside_workouts = self._stored(self._limits_file, config) if self._limits_file else config.load
        self.limits, self.workouts = self.limits_outside_workouts, Workouts(self._workout_file, self._keep)
        if self._workout_file and os.path.lexists(self._workout_file):
            self._restore_workout(self._workout_file, config)
        self._announced = self._last_announced()

    def fault(self) -> DeviceError | None:
        """The file of announced limits holds no order, so losing it undoes none."""
        return next((fault for path, fault in self.writer.faults.copy().items() if path != self._announced_file), None)

    def faults(self) -> dict[str, DeviceError]:
        """The orders are no device, so `health` names them only while they have a fault."""
        return {"orders": fault} if (fault := self.fault()) else {}

    def set_limits(self, limits: LoadConfig) -> None:
        """Within a workout, those of that workout."""
        self.limits = limits = _plain(limits)
        if workout := self.workouts.running:
            workout.limits = limits
            self.workouts.store()
            return
        self.limits_outside_workouts = limits
        self._keep(self._limits_file, limits.model_dump_json())

    def start_workout(self, label: str | None, limits: LoadConfig | None, epoch_s: float) -> None:
        self.limits = limits and _plain(limits)
        self.workouts.replace(Workout(label=label, limits=self.limits, epoch_s=epoch_s))

    def end_workout(self, epoch_s: float) -> Workout | None:
        """Brings back the limits from before. Gives the workout, unless its file was damaged."""
        self.limits = self.limits_outside_workouts
        return self.workouts.end(epoch_s)

    def announce_limits(self) -> bool:
        """Whether they differ from those last announced, in any run. They then count as announced."""
        if changed := self._announced != (text := _as_text(self.limits)):
            self._announced = text
            self._keep(self._announced_file, text)
        return changed

    def pause(self, paused: bool) -> None:
        self.paused = paused
        self._keep(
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
        """Clears the commanded limits, unless a workout has yet to bring them back."""
        self.writer.flush()
        stored = self._limits_file and os.path.lexists(self._limits_file)
        if self.workouts.running:
            self.workouts.store()
        if not self.workouts.is_on:
            self.writer.keep(self._limits_file, None)
        self.writer.flush()
        if stored and not self.workouts.is_on and self._limits_file not in self.writer.faults:
            words = "limits: those commanded are cleared by this clean stop; the next start has the config's"
            log.info(words, extra=fields(part="orders", event="cleared"))

    def _store_selection(self, stored: StoredSelection | None) -> None:
        self._selection = stored
        self._keep(self._selection_file, stored.model_dump_json() if stored else None)

    def _keep(self, path: Path | None, text: str | None) -> None:
        self.writer.keep(path, text)
        if self._at_once:
            self.writer.flush()

    def _last_announced(self) -> str | None:
        """None if they are not known. At the very first start, nothing has changed."""
        if (path := self._announced_file) and os.path.lexists(path):
            try:
                with path.open("rb") as file:
                    return file.read(_LARGEST_BYTES).decode(errors="replace")
            except OSError:
                return None
        self._keep(path, text := _as_text(self.limits))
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
                limits = LoadConfig.model_validate_json(file.read(_LARGEST_BYTES))
            problem = limits.beyond(config.estimator.profile)
        except (FileNotFoundError, NotADirectoryError):
            return config.load
        except OSError as error:
            problem = error.strerror or "it cannot be read"
        except ValidationError:
            problem = "it is damaged"
        if problem is None:
            words = f"ease above {limits.ease_above_bpm:g}, rest above {limits.rest_above_bpm:g}"
            words += f", rest below {limits.rest_below_bpm:g}" if limits.rest_below_bpm else ""
            log.info("limits: restored as commanded: %s bpm", words, extra=fields(part="orders", event="restored"))
            return limits
        remedy = "send set_limits again, or restart the service to go back to the config's"
        self.writer.faults[path] = DeviceError(
            f"cannot use the limits in {path} ({problem}), so the advice is unknown", remedy
        )
        return None


def _as_text(limits: LoadConfig | None) -> str:
    return limits.model_dump_json() if limits else "null"


def _plain(limits: LoadConfig) -> LoadConfig:
    """Without the fields of the command that they came in."""
    return LoadConfig(**limits.model_dump(include=set(LoadConfig.model_fields)))
