"""Obeys each command at once, and replies when it has been stored."""

import math
from typing import NamedTuple

from pydantic import ValidationError

from breathd.advice.load import REMEDIES
from breathd.advice.workout_record import MOST_STAGES
from breathd.choosing.selection import Seeking
from breathd.command_payloads import (
    Command,
    EndWorkout,
    Measure,
    SaveCase,
    Select,
    SetBaseline,
    SetLimits,
    SetStage,
    StartWorkout,
    Switch,
    stricter,
)
from breathd.config import LoadConfig
from breathd.config.file import explain
from breathd.model import Angles, iso_time
from breathd.payloads import Reply
from breathd.pipeline.command_reader import read_command
from breathd.pipeline.events import Received, Tick
from breathd.pipeline.journal import Journal
from breathd.pipeline.measuring import Measuring
from breathd.pipeline.messages import CaseOrder, Emit, LogLine, Obeyed, Publish
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.store import Store
from breathd.pipeline.visits import Visits

_REPLY_WITHIN_S = 2.0
"""How long a reply waits for its command to be stored."""
_ALWAYS_LOGGED = ("select", "release", "start_workout", "set_stage", "acknowledge", "save_case")
_MAY_BE_STRICTER = "the stored limits cannot be used, and may be stricter; leave out only_tighten, or send clear_limits"


class CommandRefusedError(Exception):
    """Its text says why, and what to do."""


class _Waiting(NamedTuple):
    reply: Reply
    change: int
    """Its command is stored when the disk has taken this change."""
    by_t: float
    """At this time it is sent even if its command is not stored."""


class Commands:
    def __init__(
        self, settings: PipelineSettings, store: Store, rig: RigState, visits: Visits, journal: Journal, emit: Emit
    ) -> None:
        self._settings, self._profile = settings, settings.sense.profile
        self._store, self._rig, self._visits, self._journal, self._emit = store, rig, visits, journal, emit
        self._waiting: list[_Waiting] = []
        self._limits_chosen_t = -math.inf
        self._measuring: Measuring | None = None

    @property
    def measuring(self) -> Measuring | None:
        """The resting check that is under way, if any."""
        return self._measuring if self._measuring and not self._measuring.ended else None

    def handle(self, received: Received, tick: Tick) -> None:
        t, epoch_s = round(tick.t, 2), tick.epoch_s or 0.0
        command, request_id, error = read_command(received.payload, received.retained, self._profile)
        before = self._in_effect()
        try:
            if command:
                self._obey(command, t, epoch_s)
        except CommandRefusedError as refusal:
            command, error = None, str(refusal)
        name = command.command if command else None
        reply = Reply(time=iso_time(epoch_s), t=t, request_id=request_id, command=name, ok=not error, error=error)
        if isinstance(command, SaveCase):
            self._emit(CaseOrder(reply, command.note, self._store.limits))
        else:
            expires_t = command.expires_t if command and command.expires_t is not None else math.inf
            self._waiting.append(_Waiting(reply, self._store.changes, min(t + _REPLY_WITHIN_S, expires_t)))
        if command is None:
            self._journal.note_command(f"refused: {error}", is_a_change=False)
            return
        # A label, a stage or a note may hold a patient's name, so they stay out of the journal and the recording.
        words = command.model_dump_json(exclude_none=True, exclude={"label", "stage", "note"})
        self._journal.note_command(words, name in _ALWAYS_LOGGED or self._in_effect() != before)
        numbers = {key: value for key, value in command if isinstance(value, int | float) and key != "expires_t"}
        self._emit(Obeyed(t, command.command, numbers))

    def send_replies(self, t: float) -> None:
        """Sends each reply whose own command is stored, or whose own time is up."""
        still_waiting = []
        for waiting in self._waiting:
            stored = waiting.change <= self._store.saved.change
            if stored or waiting.by_t <= t:
                reply = waiting.reply.model_copy(update={"stored": stored if waiting.reply.ok else None})
                self._emit(Publish("reply", reply))
            else:
                still_waiting.append(waiting)
        self._waiting = still_waiting

    def _in_effect(self) -> tuple[object, ...]:
        store = self._store
        return store.limits, store.limits_outside_workouts, store.in_workout, store.paused

    def _obey(self, command: Command, t: float, epoch_s: float) -> None:
        if command.expires_t is not None and t > command.expires_t:
            raise CommandRefusedError("it arrived after its expires_t; send it again")
        match command:
            case SetLimits():
                self._set_limits(command, t, epoch_s)
            case StartWorkout():
                self._start_workout(command, t, epoch_s)
            case EndWorkout():
                self._check_may_end(command)
                self._end_workout(t, epoch_s)
            case Select():
                self._check_may_select()
                self._select(Seeking(Angles(command.pan_deg, command.tilt_deg)), epoch_s)
            case SaveCase() if not self._settings.keeps_cases:
                raise CommandRefusedError("this daemon has no state folder to keep a case in")
            case SetStage():
                self._set_stage(command.stage)
            case Switch(command="acknowledge"):
                self._acknowledge()
            case Measure():
                self._measure(command, t)
            case SetBaseline():
                self._set_baseline(command.bpm)
            case Switch(command="release"):
                self._select(None, epoch_s)
            case Switch(command="clear_limits"):
                self._limits_chosen_t = t
                self._store.clear_limits(epoch_s)
            case Switch(command="reset_baseline"):
                self._visits.current.baseline = self._visits.current.baseline.afresh()
            case Switch(command="pause" | "resume"):
                self._store.pause(command.command == "pause")
                self._rig.pause(t, self._store.paused)

    def _set_limits(self, command: SetLimits, t: float, epoch_s: float) -> None:
        if command.unless_set_after_t is not None and self._limits_chosen_t > command.unless_set_after_t:
            raise CommandRefusedError(
                "someone has set the limits since its unless_set_after_t; look at them, and send it again"
            )
        if command.only_tighten and self._store.limits_are_lost:
            raise CommandRefusedError(_MAY_BE_STRICTER)
        try:
            limits = command.applied_to(self._store.limits, self._profile)
        except ValidationError as error:
            raise _refusal_of(error) from None
        if command.unless_set_after_t is None:
            self._limits_chosen_t = t
        if not (command.only_tighten or command.only):  # the therapist has chosen every limit anew
            self._store.prescribe(None)
        self._store.set_limits(limits, epoch_s)

    def _start_workout(self, command: StartWorkout, t: float, epoch_s: float) -> None:
        store = self._store
        if command.unless_running and store.in_workout:
            raise CommandRefusedError("a workout is running; send end_workout first, or leave out unless_running")
        if command.only_tighten and (store.limits_are_lost or store.prescription_is_lost):
            raise CommandRefusedError(_MAY_BE_STRICTER)
        try:
            limits = command.applied_to(self._limits_before(command), self._profile)
        except ValidationError as error:
            raise _refusal_of(error) from None
        if limits and (problem := limits.beyond(self._profile)):
            raise CommandRefusedError(problem)
        latch_rest = command.latch_rest or bool(command.only_tighten and store.workout and store.workout.latch_rest)
        if store.in_workout:
            self._end_workout(t, epoch_s)
        store.start_workout(command, limits, latch_rest, epoch_s)

    def _set_stage(self, stage: str) -> None:
        if not (workout := self._store.workout):
            raise CommandRefusedError("no workout is running; send start_workout first")
        if len(workout.totals.record.stages) >= MOST_STAGES:
            raise CommandRefusedError(f"a workout has at most {MOST_STAGES} stages; start another")
        self._store.set_stage(stage)

    def _acknowledge(self) -> None:
        if not self._store.latched:
            raise CommandRefusedError("no stop is latched")
        if not self._visits.current.may_go_on:
            raise CommandRefusedError(
                "the breathing is not yet known to be within the limits again; wait, and try again"
            )
        self._store.latch(None)

    def _limits_before(self, command: StartWorkout) -> LoadConfig | None:
        """Those that the command fills in from, and with `only_tighten` cannot loosen."""
        in_effect, prescribed = self._store.limits, self._store.prescribed
        if not command.only_tighten:
            return self._store.limits_outside_workouts
        if in_effect and prescribed:
            return stricter(in_effect, prescribed, self._profile)
        return in_effect or prescribed or self._store.limits_outside_workouts

    def _check_may_end(self, command: EndWorkout) -> None:
        workout = self._store.workout
        if not self._store.in_workout:
            raise CommandRefusedError("no workout has been started; send start_workout first")
        if command.started_by is not None and not (workout and workout.started_by == command.started_by):
            raise CommandRefusedError(
                "another command started the workout that is running; leave out started_by to end it"
            )

    def _end_workout(self, t: float, epoch_s: float) -> None:
        if ended := self._store.end_workout(epoch_s):
            summary = ended.totals.summary(iso_time(epoch_s), t, ended.label)
            self._emit(Publish("summary", summary))
            totals = summary.model_dump_json(exclude={"time", "t", "label", "stages", "rests", "series"})
            self._emit(LogLine(f"workout: ended: {totals}", "workout", "summary"))

    def _measure(self, command: Measure, t: float) -> None:
        if self.measuring:
            raise CommandRefusedError("a check is under way; wait for its measurement")
        if self._settings.sense.method != "sine":
            raise CommandRefusedError(REMEDIES["comparison_method"])
        self._measuring = Measuring(command, t, self._settings, self._emit)

    def _set_baseline(self, bpm: float) -> None:
        if not self._visits.current.seen_for:
            raise CommandRefusedError("nobody is measured; send it after the event arrived")
        self._visits.current.baseline.fix(bpm)

    def _check_may_select(self) -> None:
        if self._store.paused:
            raise CommandRefusedError("it needs the ordinary camera's picture; send resume first")
        if not self._settings.can_select:
            raise CommandRefusedError(
                "it needs the ordinary camera's picture; set a zone under [subject], or add [chest]"
            )

    def _select(self, selection: Seeking | None, epoch_s: float) -> None:
        self._emit(self._rig.order(selection))
        self._store.select(self._rig.selection)
        self._store.follow_selection(self._rig.selection, epoch_s)
        if not self._rig.may_measure:
            self._visits.drop_subject()


def _refusal_of(error: ValidationError) -> CommandRefusedError:
    problem = error.errors()[0]
    if problem["type"] == "missing":
        return CommandRefusedError("there are no limits to fill in from; give both ease_above_bpm and rest_above_bpm")
    return CommandRefusedError(f"{explain(problem, {})}, also with the limits that are kept; change one of them")
