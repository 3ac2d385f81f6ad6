"""What was commanded: the limits, the workout, the pause and the selection. No crash undoes it."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

from breathd.advice.second import Second
from breathd.advice.workout import Totals, Workout
from breathd.choosing.selection import Gone, Selection
from breathd.choosing.stored_selection import StoredSelection
from breathd.command_payloads import StartWorkout, stricter
from breathd.config import LoadConfig
from breathd.payloads import Load, Why
from breathd.pipeline.events import Fault, Saved
from breathd.pipeline.messages import Emit, LogLine, Save, Touch

M = TypeVar("M", bound=BaseModel)

FILES = LIMITS, WORKOUT, PRESCRIPTION, LATCH, PAUSED, SELECTION, ANNOUNCED = (
    "limits.json",
    "workout.json",
    "prescription.json",
    "latch.json",
    "paused",
    "selection.json",
    "announced.json",
)
"""The ends of the files' names, after the robot's id."""
_WORKOUT_SAVED_EVERY_S = 5
"""A crash turns at most this much of the totals into unknown time."""


class StoredFile(NamedTuple):
    """A file of the state folder, as it was at the start."""

    path: str
    content: bytes
    age_s: float
    error: str | None = None
    """Why it could not be read."""


class _CommandedLimits(LoadConfig):
    """The limits that were commanded outside a workout, as their file has them."""

    stopped_cleanly: bool = False
    """From a clean stop on, they count only where they are stricter than the config's."""


class _Latch(BaseModel):
    why: Why


class Store:
    def __init__(
        self, configured: LoadConfig | None, profile: str, files: Mapping[str, StoredFile] | None, emit: Emit
    ) -> None:
        """`files` are those that exist. With None there is no state folder, and nothing is saved."""
        self._configured, self._profile, self._emit = configured, profile, emit
        self._has_folder, self._files = files is not None, files or {}
        self.changes, self.saved = 0, Saved(0)
        """How many changes have been sent to the disk, and its last answer."""
        self._unusable: dict[str, Fault] = {}
        """By the name of each file that was found damaged. It stays as it is, so that the fault outlives a restart."""
        self.paused = PAUSED in self._files
        latch = self._parsed(LATCH, _Latch) or _Latch(why="latched")  # a damaged file has lost only the cause
        self.latched: Why | None = latch.why if LATCH in self._files else None
        """The cause of a stop that has yet to be acknowledged. It outlives its workout."""
        self._commanded = self._parsed(LIMITS, _CommandedLimits)
        self.limits_outside_workouts = self._restored_limits()
        self.workout = self._restored_workout()
        self.prescribed = self._parsed(PRESCRIPTION, LoadConfig)
        """The limits that a therapist chose within a workout. They outlive it while the same person is measured."""
        self.prescription_is_lost = PRESCRIPTION in self._files and self.prescribed is None
        self._subject: int | None = None
        """No face is stored, so after a restart the prescription is that of the first person who is seen."""
        self._selection: StoredSelection | None = None
        if ANNOUNCED in self._files:
            self._announced = self._files[ANNOUNCED].content.decode(errors="replace")
        else:  # at the very first start, nothing has changed
            self._announced = _as_text(self.limits)
            self._save(ANNOUNCED, self._announced)

    @property
    def in_workout(self) -> bool:
        """Also if its file is damaged."""
        return self.workout is not None or WORKOUT in self._unusable

    @property
    def limits(self) -> LoadConfig | None:
        """Those in effect."""
        if self.in_workout:
            return self.workout.limits if self.workout else None
        return self.limits_outside_workouts

    @property
    def limits_are_lost(self) -> bool:
        """Whether the limits that should be in effect are in a file that cannot be used."""
        return (WORKOUT if self.in_workout else LIMITS) in self._unusable

    @property
    def fault(self) -> Fault | None:
        """The file of announced limits holds no command, so losing it undoes none."""
        faults = self._unusable | dict(self.saved.faults)
        return next((fault for name, fault in faults.items() if name != ANNOUNCED), None)

    def set_limits(self, limits: LoadConfig, epoch_s: float) -> None:
        """Within a workout, those of that workout."""
        if self.in_workout:
            self._set_workout_limits(limits, epoch_s)
            self.prescribe(limits)
        else:
            self.limits_outside_workouts = limits
            self._save_commanded(_CommandedLimits(**limits.model_dump()))

    def clear_limits(self, epoch_s: float) -> None:
        """Goes back to the config's, within any workout and after it."""
        self.limits_outside_workouts = self._configured
        self._save_commanded(None)
        self.prescribe(None)
        if self.in_workout:
            self._set_workout_limits(self._configured, epoch_s)

    def prescribe(self, limits: LoadConfig | None) -> None:
        if limits != self.prescribed or self.prescription_is_lost:
            self.prescribed, self.prescription_is_lost = limits, False
            self._save(PRESCRIPTION, limits)

    def announce_limits(self) -> bool:
        """Whether they differ from those last announced, in any run. They then count as announced."""
        before, self._announced = self._announced, _as_text(self.limits)
        if self._announced != before:
            self._save(ANNOUNCED, self._announced)
        return self._announced != before

    def start_workout(self, command: StartWorkout, limits: LoadConfig | None, latch_rest: bool, epoch_s: float) -> None:
        self.workout = Workout(
            label=command.label,
            started_by=command.request_id,
            limits=limits,
            latch_rest=latch_rest,
            given_baseline_bpm=command.baseline_bpm,
            totals=Totals(baseline_bpm=command.baseline_bpm),
            epoch_s=epoch_s,
        )
        self._save(WORKOUT, self.workout)
        if not command.only_tighten:
            self.prescribe(limits)

    def set_stage(self, stage: str) -> None:
        assert self.workout
        self.workout.totals.record.start_stage(stage, self.workout.totals.duration_s)
        self._save(WORKOUT, self.workout)

    def latch(self, why: Why | None) -> None:
        """None releases it."""
        self.latched = why
        self._save(LATCH, _Latch(why=why) if why else None)

    def end_workout(self, epoch_s: float) -> Workout | None:
        """Gives the workout, unless its file was damaged."""
        ended, self.workout = self.workout, None
        if ended:
            ended.end(epoch_s)
        self._save(WORKOUT, None)
        return ended

    def count(self, second: Second, load: Load, seq: int, epoch_s: float) -> None:
        """Notes one reading. In a workout a new number ends nothing: the patient may only have been out of view."""
        if workout := self.workout:
            stops = workout.totals.stops
            workout.count(second, load, epoch_s)
            if seq % _WORKOUT_SAVED_EVERY_S == 0 or workout.totals.stops > stops:
                self._save(WORKOUT, workout)
        if load.subject is not None:
            if not self.in_workout and self._subject not in (None, load.subject):
                self.prescribe(None)
            self._subject = load.subject

    def pause(self, paused: bool) -> None:
        self.paused = paused
        self._save(PAUSED, "Paused by command. Send resume, or delete this file and restart.\n" if paused else None)

    def restored_selection(self, t: float) -> Selection | None:
        """Its file's modification time is when the person was last known to be in their place."""
        if not (file := self._files.get(SELECTION)):
            return None
        if stored := self._parsed(SELECTION, StoredSelection):
            self._selection = stored
            return stored.restored(t, file.age_s)
        self._selection = StoredSelection()
        self._unusable[SELECTION] = Fault(f"cannot read {file.path}, so nobody is measured", "send select or release")
        return Gone()

    def select(self, selection: StoredSelection | None) -> None:
        self._selection = selection
        self._save(SELECTION, selection)

    def follow_selection(self, selection: StoredSelection | None, seen_epoch_s: float | None) -> None:
        """Saves it again only if it has changed by enough to be worth a write."""
        before = self._selection
        if selection.differs_from(before) if selection and before else selection is not before:
            self.select(selection)
        if selection and seen_epoch_s and self._has_folder:
            self._emit(Touch(SELECTION, seen_epoch_s))

    def stop_cleanly(self) -> None:
        """Outside a workout, the next start takes the stricter of the commanded limits and the config's."""
        if self.workout:
            self._save(WORKOUT, self.workout)
        if self._commanded and not self.in_workout:
            self._save_commanded(self._commanded.model_copy(update={"stopped_cleanly": True}))

    def _set_workout_limits(self, limits: LoadConfig | None, epoch_s: float) -> None:
        """A workout whose file is damaged begins anew."""
        self.workout = self.workout or Workout(limits=limits, epoch_s=epoch_s)
        self.workout.limits = limits
        self._save(WORKOUT, self.workout)

    def _save_commanded(self, limits: _CommandedLimits | None) -> None:
        self._commanded = limits
        self._save(LIMITS, limits)

    def _save(self, name: str, content: BaseModel | str | None) -> None:
        self._unusable.pop(name, None)
        if self._has_folder:
            self.changes += 1
            text = content.model_dump_json() if isinstance(content, BaseModel) else content
            self._emit(Save(self.changes, name, text))

    def _parsed(self, name: str, model: type[M]) -> M | None:
        try:
            return model.model_validate_json(self._files[name].content) if name in self._files else None
        except ValidationError:
            return None

    def _restored_workout(self) -> Workout | None:
        workout = self._parsed(WORKOUT, Workout)
        if workout and not (workout.limits and workout.limits.beyond(self._profile)):
            self._emit(LogLine("workout: carried on, with its own limits", "workout", "restored"))
            workout.resume()
            return workout
        if file := self._files.get(WORKOUT):
            cause = f"cannot use the workout in {file.path}, so the advice is unknown"
            self._unusable[WORKOUT] = Fault(cause, "send start_workout again, or end_workout")
        return None

    def _restored_limits(self) -> LoadConfig | None:
        """The commanded limits, or the config's if there are none. None if unusable: the config's may be looser."""
        if LIMITS not in self._files:
            return self._configured
        if self._commanded is None:
            return self._lose_limits(self._files[LIMITS].error or "it is damaged")
        limits = LoadConfig(**self._commanded.model_dump(exclude={"stopped_cleanly"}))
        how = "as commanded"
        if self._commanded.stopped_cleanly and self._configured:
            try:
                limits = stricter(limits, self._configured, self._profile)
            except ValidationError:
                return self._lose_limits("no rate is within both them and the config's")
            how = "as the stricter of those commanded and the config's"
        if problem := limits.beyond(self._profile):
            return self._lose_limits(problem)
        words = f"ease above {limits.ease_above_bpm:g}, rest above {limits.rest_above_bpm:g}"
        words += f", rest below {limits.rest_below_bpm:g}" if limits.rest_below_bpm else ""
        self._emit(LogLine(f"limits: restored {how}: {words} bpm", "orders", "restored"))
        return limits

    def _lose_limits(self, problem: str) -> LoadConfig | None:
        cause = f"cannot use the limits in {self._files[LIMITS].path} ({problem}), so the advice is unknown"
        self._unusable[LIMITS] = Fault(cause, "send set_limits again, or clear_limits for the config's")
        self._commanded = None
        return None


def _as_text(limits: LoadConfig | None) -> str:
    return limits.model_dump_json() if limits else "null"
