"""What comes out of the pipeline. Each message is immutable, so it may be handed to any thread."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from breathd.advice.second import Second
from breathd.choosing.state import SelectionOrder
from breathd.config import LoadConfig
from breathd.estimation.method import Estimate
from breathd.estimation.verdict import Verdict
from breathd.model import Angles, Hints, Payload, Reading, Sample, Sensed
from breathd.payloads import DeviceHealth, Event, Load, PatientDoubt, Phase, Reply, SenseHealth, Work


@dataclass(frozen=True, slots=True)
class Publish:
    """For MQTT. `topic` is the part after breathd/<id>/."""

    topic: str
    payload: Payload | str

    @property
    def text(self) -> str:
        return self.payload if isinstance(self.payload, str) else self.payload.model_dump_json()


@dataclass(frozen=True, slots=True)
class LogLine:
    """For the journal, whose fields BREATHD_PART and BREATHD_EVENT `report` reads back."""

    text: str
    part: str
    event: str
    level: int = logging.INFO
    more_fields: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class StatusLine:
    """For `systemctl status`."""

    text: str


@dataclass(frozen=True, slots=True)
class Save:
    """For the state folder. A text of None removes the file."""

    change: int
    name: str
    text: str | None


@dataclass(frozen=True, slots=True)
class Touch:
    """Sets the modification time of a file in the state folder."""

    name: str
    epoch_s: float


@dataclass(frozen=True, slots=True)
class Controls:
    """For the loops of the devices, at the start and at each change."""

    paused: bool = False
    """The cameras are closed, and the head is parked."""
    hints: Hints = Hints()  # noqa: RUF009
    thermometer_stuck: bool = False
    shed: tuple[Work, ...] = ()


@dataclass(frozen=True, slots=True)
class Obeyed:
    """A command that took effect. Its arguments are the numbers and switches, and none of a user's text."""

    t: float
    command: str
    arguments: Mapping[str, float | bool]


@dataclass(frozen=True, slots=True)
class CaseOrder:
    """Asks for a case to be saved. The reply comes back as an event, with the outcome filled in."""

    reply: Reply
    note: str | None
    limits: LoadConfig | None


class Observed(NamedTuple):
    """What the cameras know of one second."""

    subject: int | None = None
    people: int | None = None
    mouth_moving: bool | None = None
    dark: bool = False
    patient_doubt: PatientDoubt | None = None
    lips_moved_t: float | None = None
    """With a moving mouth and no such time, the lips are taken to be moving now."""
    overloaded: bool = False
    """The loops are too late to measure well, and no device has an error of its own."""


@dataclass(frozen=True, slots=True)
class RecentPast:
    """Of one person."""

    samples: Mapping[str, tuple[Sample, ...]]
    breaths_t: tuple[float, ...]
    rates: tuple[tuple[float, float | None], ...]


@dataclass(frozen=True, slots=True)
class Snapshot:
    """All that is known at one reading: for the page, the recording, `analyze` and `doctor`."""

    reading: Reading
    load: Load
    events: tuple[Event, ...]
    second: Second
    leading: str
    """The source that the last rate, or `no_breath`, rested on."""
    verdicts: Mapping[str, Verdict]
    estimates: Mapping[str, Estimate]
    past: RecentPast
    devices: Mapping[str, DeviceHealth]
    senses: Mapping[str, SenseHealth]
    observed: Observed
    hints: Hints
    head: Angles | None
    paused: bool
    """No picture may be shown."""
    limits: LoadConfig | None = None


@dataclass(frozen=True, slots=True)
class Stopped:
    """The last message."""


Message = (
    Publish
    | LogLine
    | StatusLine
    | Save
    | Touch
    | Controls
    | SelectionOrder
    | Sensed
    | Phase
    | Snapshot
    | Obeyed
    | CaseOrder
    | Stopped
)
"""A `Sensed` is each sample that was measured. A bare `Phase` is for the page."""
Emit = Callable[[Message], None]
