"""Obeys each command at once, and replies when it has been stored."""

import logging
import math
from typing import NamedTuple

from pydantic import ValidationError

from breathd.choosing.selection import Seeking
from breathd.config import LoadConfig
from breathd.config.file import explain
from breathd.model import Angles, ProfileName, iso_time
from breathd.outputs.journal import fields
from breathd.outputs.topics import Output
from breathd.payloads import Command, EndWorkout, Reply, Select, SetLimits, StartWorkout, Switch, stricter
from breathd.service.clock import Clock
from breathd.service.commands import read_command
from breathd.service.monitor import Monitor
from breathd.service.orders import Orders
from breathd.service.senses import Senses
from breathd.visits import Visits

log = logging.getLogger(__name__)

_REPLY_WITHIN_S = 2.0
"""How long a reply waits for its command to be stored."""
_MAY_BE_STRICTER = "the stored limits cannot be used, and may be stricter; leave out only_tighten, or send clear_limits"


class _Waiting(NamedTuple):
    reply: Reply
    changes: int
    """Its command is stored when the writer has done so many changes."""
    by_t: float
    """At this time it is sent even if its command is not stored."""


class Commands:
    def __init__(
        self,
        orders: Orders,
        senses: Senses,
        visits: Visits,
        output: Output,
        monitor: Monitor,
        clock: Clock,
        profile: ProfileName,
    ) -> None:
        self._orders, self._senses, self._visits = orders, senses, visits
        self._output, self._monitor, self._clock, self._profile = output, monitor, clock, profile
        self._waiting: list[_Waiting] = []
        self._limits_chosen_t = -math.inf

    def restore(self) -> None:
        """Puts the pause and the selection from before a crash into effect."""
        if self._orders.paused:
            self._senses.pause(0, True)
        if chooser := self._senses.chooser:
            chooser.order(self._orders.restore_selection(self._clock.now(), self._clock.wall()))

    def step(self) -> None:
        for payload, retained in self._output.commands():
            self._handle(payload, retained)
        self._send_replies(self._clock.now())

    def finish(self) -> None:
        """Answers every command that was obeyed, stored or not."""
        self._send_replies(math.inf)

    def _send_replies(self, t: float) -> None:
        """Sends each reply whose own command is stored, or whose own time is up."""
        done, still_waiting = self._orders.writer.done, []
        for waiting in self._waiting:
            stored = waiting.changes <= done
            if stored or waiting.by_t <= t:
                reply = waiting.reply.model_copy(update={"stored": stored if waiting.reply.ok else None})
                self._output.publish("reply", reply.model_dump_json())
            else:
                still_waiting.append(waiting)
        self._waiting = still_waiting

    def _handle(self, payload: bytes, retained: bool) -> None:
        t = round(self._clock.now(), 2)
        command, request_id, error = read_command(payload, retained, self._profile)
        before = self._in_effect()
        if command and (error := self._obey(command, t)):
            command = None
        reply = Reply(
            time=iso_time(self._clock.wall()),
            t=t,
            request_id=request_id,
            command=command and command.command,
            ok=not error,
            error=error,
        )
        expires_t = command.expires_t if command and command.expires_t is not None else math.inf
        self._waiting.append(_Waiting(reply, self._orders.writer.asked, min(t + _REPLY_WITHIN_S, expires_t)))
        words = command and command.model_dump_json(exclude_none=True, exclude={"label"})  # a label may be a name
        chooses = reply.command in ("select", "release", "start_workout")
        self._monitor.note_command(words or f"refused: {error}", is_a_change=chooses or self._in_effect() != before)

    def _in_effect(self) -> tuple[object, ...]:
        orders = self._orders
        return orders.limits, orders.limits_outside_workouts, orders.workouts.is_on, orders.paused

    def _obey(self, command: Command, t: float) -> str | None:
        """Carries out the command. Returns the reason if it is refused."""
        if command.expires_t is not None and t > command.expires_t:
            return "it arrived after its expires_t; send it again"
        match command:
            case SetLimits():
                return self._set_limits(command, t)
            case StartWorkout():
                return self._start_workout(command, t)
            case EndWorkout() if not self._orders.workouts.is_on:
                return "no workout has been started; send start_workout first"
            case EndWorkout() if not self._may_end_workout(command):
                return "another command started the workout that is running; leave out started_by to end it"
            case EndWorkout():
                self._end_workout(t)
            case Switch(command="clear_limits"):
                self._limits_chosen_t = t
                self._orders.clear_limits(self._clock.wall())
            case Select() if self._orders.paused:
                return "it needs the ordinary camera's picture; send resume first"
            case Select() if not self._senses.chooser:
                return "it needs the ordinary camera's picture; set a zone under [subject], or add [chest]"
            case Select():
                self._select(Seeking(Angles(command.pan_deg, command.tilt_deg)))
            case Switch(command="release"):
                self._select(None)
            case Switch(command="reset_baseline"):
                self._visits.reset_baseline()
            case Switch():
                self._orders.pause(command.command == "pause")
                self._senses.pause(t, self._orders.paused)
        return None

    def _set_limits(self, command: SetLimits, t: float) -> str | None:
        if command.unless_set_after_t is not None and self._limits_chosen_t > command.unless_set_after_t:
            return "someone has set the limits since its unless_set_after_t; look at them, and send it again"
        if command.only_tighten and self._orders.limits_are_lost:
            return _MAY_BE_STRICTER
        try:
            limits = command.applied_to(self._orders.limits, self._profile)
        except ValidationError as error:
            return f"{explain(error.errors()[0], {})}, also with the limits that are kept; change one of them"
        if command.unless_set_after_t is None:
            self._limits_chosen_t = t
        if not (command.only_tighten or command.only):
            self._orders.prescription.replace(None)  # The therapist has chosen every limit anew.
        self._orders.set_limits(limits, self._clock.wall())
        return None

    def _start_workout(self, command: StartWorkout, t: float) -> str | None:
        orders = self._orders
        if command.unless_running and orders.workouts.is_on:
            return "a workout is running; send end_workout first, or leave out unless_running"
        if command.only_tighten and (orders.limits_are_lost or orders.prescription.damaged):
            return _MAY_BE_STRICTER
        try:
            limits = command.applied_to(self._limits_before(command), self._profile)
        except ValidationError as error:
            problem = error.errors()[0]
            if problem["type"] == "missing":
                return "there are no limits to fill in from; give both ease_above_bpm and rest_above_bpm"
            return f"{explain(problem, {})}, also with the limits that are kept; change one of them"
        if beyond := limits and limits.beyond(self._profile):
            return beyond
        if self._orders.workouts.is_on:
            self._end_workout(t)
        self._orders.start_workout(command, limits, self._clock.wall())
        return None

    def _limits_before(self, command: StartWorkout) -> LoadConfig | None:
        """Those that the command fills in from, and with `only_tighten` cannot loosen."""
        in_effect, prescribed = self._orders.limits, self._orders.prescription.limits
        if not command.only_tighten:
            return self._orders.limits_outside_workouts
        if in_effect and prescribed:
            return stricter(in_effect, prescribed, self._profile)
        return in_effect or prescribed or self._orders.limits_outside_workouts

    def _may_end_workout(self, command: EndWorkout) -> bool:
        workout = self._orders.workouts.running
        return command.started_by is None or (workout is not None and workout.started_by == command.started_by)

    def _end_workout(self, t: float) -> None:
        if ended := self._orders.end_workout(self._clock.wall()):
            summary = ended.totals.summary(iso_time(self._clock.wall()), t, ended.label)
            self._output.publish("summary", summary.model_dump_json())
            totals = summary.model_dump_json(exclude={"time", "t", "label"})
            log.info("workout: ended: %s", totals, extra=fields(part="workout", event="summary"))

    def _select(self, selection: Seeking | None) -> None:
        self._orders.select(selection, self._clock.wall())
        if chooser := self._senses.chooser:
            chooser.order(selection)
            if not chooser.may_measure:
                self._visits.forget()
