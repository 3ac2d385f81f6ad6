"""The loop that drives the pipeline: it brings the events to it, and takes its messages where they belong."""

import logging
import math
import os
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Protocol, cast

from breathd.choosing.state import SelectionOrder
from breathd.errors import DeviceError
from breathd.model import Sensed
from breathd.outputs.journal import fields
from breathd.payloads import Phase
from breathd.pipeline.events import BrokerStatus, Fault, Input, Received, Stop, Tick, Usage
from breathd.pipeline.messages import (
    CaseOrder,
    Controls,
    LogLine,
    Message,
    Obeyed,
    Publish,
    Save,
    Snapshot,
    StatusLine,
    Stopped,
    Touch,
)
from breathd.pipeline.pipeline import Pipeline
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.shedding import Late, Shedding
from breathd.service.workers.base import Worker

log = logging.getLogger(__name__)


class BrokerLink(Protocol):
    """The broker, as the daemon sees it."""

    def publish(self, topic: str, payload: str) -> None:
        """Sends promptly, or drops the message. `topic` is the part after breathd/<id>/."""

    def faults(self) -> dict[str, DeviceError | None]: ...

    def load_lost(self) -> bool:
        """Whether a load may have been dropped or late since the last call, or the next one will be."""

    def commands(self) -> list[tuple[bytes, bool]]:
        """What has come on the command topic since the last call, and whether each was retained."""

    def contexts(self) -> list[tuple[bytes, bool]]:
        """The same for the context topic."""


class Daemon(Worker):
    """It waits on no device."""

    def __init__(
        self, pipeline: Pipeline, output: BrokerLink | None, mailboxes: Mapping[str, Mailbox], clock: Clock
    ) -> None:
        """`mailboxes` are those of every loop, by its name, and of whoever supervises them."""
        super().__init__("readings", mailboxes["readings"])
        self._pipeline, self._output, self._mailboxes, self._clock = pipeline, output, mailboxes, clock
        self._events: list[Input] = []
        self._stopping, self._shedding = False, Shedding()
        self._due_t, self._usage_second = math.inf, 0
        self._step([_usage()])  # a stored pause must reach the cameras before they open

    def receive(self, item: object) -> None:
        if isinstance(item, Late):
            self._shedding.note(item)
        else:
            self._events.append(cast(Input, item))
        self._stopping |= isinstance(item, Stop)

    def work(self) -> float:
        events, self._events = self._events, []
        now = self._clock.now()
        self._shedding.note(Late(self.name, max(0.0, now - self._due_t)))
        if int(now) != self._usage_second:
            self._usage_second = int(now)
            events.append(_usage())
        self._step([*events, *self._from_the_broker(), self._shedding.at(now), Tick(now, self._clock.wall())])
        idle_s = self._pipeline.idle_s(self._clock.now())
        self._due_t = self._clock.now() + idle_s
        return idle_s

    def _from_the_broker(self) -> list[Input]:
        """A command that comes during the stop is left to the output, which refuses it."""
        if self._output is None or self._stopping:
            return []
        faults = tuple((part, Fault.of(error)) for part, error in self._output.faults().items())
        return [
            BrokerStatus(faults, self._output.load_lost()),
            *(Received("command", *message) for message in self._output.commands()),
            *(Received("context", *message) for message in self._output.contexts()),
        ]

    def _step(self, events: list[Input]) -> None:
        for message in self._pipeline.step(events):
            self._deliver(message)

    def _deliver(self, message: Message) -> None:
        match message:
            case Sensed():
                self._put(message, "vision", "recording", "cases")
            case Obeyed():
                self._put(message, "recording", "cases")
            case CaseOrder():
                self._mailboxes["cases"].put(message, wake=True)
            case Publish():
                if self._output:
                    self._output.publish(message.topic, message.text)
                if isinstance(message.payload, Phase):
                    self._update(message.payload, "page")
            case Phase():
                self._update(message, "page")
            case Snapshot():
                self._update(message, "page")
                self._put(message, "recording", "cases", "observer")
            case LogLine():
                extra = fields(part=message.part, event=message.event, **message.more_fields)
                log.log(message.level, "%s", message.text, extra=extra)
            case StatusLine():
                self._update(message, "supervisor")
            case Save() | Touch():
                self._mailboxes["orders"].update(message, wake=True, key=message.name)
            case Controls():
                self._update(message, "camera", "thermal camera", "thermometer", "vision", "thermal", "page")
            case SelectionOrder():
                self._update(message, "vision")
            case Stopped():
                self.mailbox.close()

    def _put(self, item: object, *names: str) -> None:
        for name in self._mailboxes.keys() & names:
            self._mailboxes[name].put(item)

    def _update(self, item: object, *names: str) -> None:
        for name in self._mailboxes.keys() & names:
            self._mailboxes[name].update(item)


def _usage() -> Usage:
    pages = int(Path("/proc/self/statm").read_bytes().split()[1])
    return Usage(time.process_time(), pages * os.sysconf("SC_PAGE_SIZE") / 1e6)
