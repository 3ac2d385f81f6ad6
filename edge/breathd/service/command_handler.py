"""Obeys each command at once, and replies when it has been stored."""

import logging
import math

from pydantic import ValidationError

from breathd.choosing.selection import Seeking
from breathd.config.file import explain
from breathd.model import Angles, ProfileName, iso_time
from breathd.outputs.journal import fields
from breathd.outputs.topics import Output
from breathd.payloads import Command, Reply, Select, SetLimits, StartWorkout, Switch
from breathd.service.clock import Clock
from breathd.service.commands import read_command
from breathd.service.monitor import Monitor
from breathd.service.orders import Orders
from breathd.service.senses import Senses
from breathd.visits import Visits

log = logging.getLogger(__name__)

_REPLY_WITHIN_S = 2.0
"""How long a reply waits for its command to be stored."""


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
        self._replies: list[tuple[float, Reply]] = []
        """Pending replies, each with the deadline at which it is sent even if its command is not yet stored."""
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
        if not self._orders.writer.behind or any(by_t <= self._clock.now() for by_t, _ in self._replies):
            self.send_replies()

    def send_replies(self) -> None:
        for _, reply in self._replies:
            self._output.publish("reply", reply.model_dump_json())
        self._replies.clear()

    def _handle(self, payload: bytes, retained: bool) -> None:
        t = round(self._clock.now(), 2)
        command, request_id, error = read_command(payload, retained, self._profile)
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
        self._replies.append((min(t + _REPLY_WITHIN_S, expires_t), reply))
        words = command and command.model_dump_json(exclude_none=True, exclude={"label"})  # a label may be a name
        self._monitor.note_command(words or f"refused: {error}")

    def _obey(self, command: Command, t: float) -> str | None:
        """Carries out the command. Returns the reason if it is refused."""
        if command.expires_t is not None and t > command.expires_t:
            return "it arrived after its expires_t; send it again"
        match command:
            case SetLimits():
                return self._set_limits(command, t)
            case StartWorkout():
                return self._start_workout(command, t)
            case Switch(command="end_workout") if not self._orders.workouts.is_on:
                return "no workout has been started; send start_workout first"
            case Switch(command="end_workout"):
                self._end_workout(t)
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
        try:
            limits = command.applied_to(self._orders.limits, self._profile)
        except ValidationError as error:
            return f"{explain(error.errors()[0], {})}, also with the limits that are kept; change one of them"
        if command.unless_set_after_t is None:
            self._limits_chosen_t = t
        if self._orders.workouts.damaged:  # one is still running, so these too must outlive a clean stop
            self._orders.start_workout(None, limits, self._clock.wall())
        else:
            self._orders.set_limits(limits)
        return None

    def _start_workout(self, command: StartWorkout, t: float) -> str | None:
        in_effect = self._orders.limits if command.only_tighten else None
        try:
            limits = command.applied_to(in_effect or self._orders.limits_outside_workouts, self._profile)
        except ValidationError as error:
            problem = error.errors()[0]
            if problem["type"] == "missing":
                return "there are no limits to fill in from; give both ease_above_bpm and rest_above_bpm"
            return f"{explain(problem, {})}, also with the limits that are kept; change one of them"
        if beyond := limits and limits.beyond(self._profile):
            return beyond
        if self._orders.workouts.is_on:
            self._end_workout(t)
        self._orders.start_workout(command.label, limits, self._clock.wall())
        return None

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
