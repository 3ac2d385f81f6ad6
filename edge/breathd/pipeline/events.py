"""What goes into the pipeline. Each event is immutable, so any thread may make one."""

from typing import NamedTuple

from breathd.aiming.geometry import Sighting, TimedSighting
from breathd.choosing.place import Place
from breathd.choosing.state import SubjectState
from breathd.choosing.stored_selection import StoredSelection
from breathd.errors import DeviceError
from breathd.model import Angles, Frame, Sensed, Target, iso_time
from breathd.payloads import EventKind, PatientDoubt, Reply, Work
from breathd.vision.pictures import is_dark


class Fault(NamedTuple):
    cause: str
    remedy: str

    @classmethod
    def of(cls, error: DeviceError | None) -> "Fault | None":
        return cls(error.cause, error.remedy) if error else None

    def __str__(self) -> str:
        return f"{self.cause}; {self.remedy}"


class Tick(NamedTuple):
    """The time. The other events only take effect at the next one."""

    t: float
    epoch_s: float | None = None
    """The wall clock. None for a file that holds no dates."""

    @property
    def time(self) -> str | None:
        return None if self.epoch_s is None else iso_time(self.epoch_s)


class Temperature(NamedTuple):
    """What the thermometer read, wherever it pointed."""

    t: float
    celsius: float


class Sighted(NamedTuple):
    """A frame of the ordinary camera has been searched for the subject's face."""

    t: float
    sighting: Sighting | None = None
    mouth_moving: bool | None = None
    dark: bool = False
    lips_moved_t: float | None = None
    interpolated: tuple[TimedSighting, ...] = ()
    """Where the target lay from the spot since the last look, going by the head's moves."""

    @classmethod
    def of(cls, frame: Frame, target: Target | None, sighting: Sighting | None = None) -> "Sighted":
        if target is None:
            return cls(frame.t, sighting, dark=is_dark(frame.image))
        return cls(frame.t, sighting, target.mouth_moving, is_dark(frame.image), target.lips_moved_t)


class Aimed(NamedTuple):
    """The state of the aim, after a frame."""

    goal: Angles | None
    """Where the head is sent. None with no servos."""
    camera_latency_s: float
    stalled: bool = False
    """Commands to the servos do not move the picture."""
    spot_outside: Fault | None = None


class Chosen(NamedTuple):
    """Who is measured, and who else is there."""

    subject: int | None = None
    """The number of whoever is known to be there."""
    people: int | None = None
    """The faces in view. None with no ordinary camera."""
    doubt: PatientDoubt | None = None
    face: Place | None = None
    selection: StoredSelection | None = None
    may_measure: bool = True
    """False while a selected face is sought, and once it has gone."""
    order: int = 0
    """The number of the last `SelectionOrder` that has been followed."""
    events: tuple[EventKind, ...] = ()

    @classmethod
    def of(cls, state: SubjectState, counts_people: bool = True) -> "Chosen":
        return cls(
            subject=state.subject if state.present else None,
            people=state.people if counts_people else None,
            doubt=state.doubt,
            face=state.face,
            selection=state.selection,
            may_measure=state.may_measure,
            order=state.order,
            events=state.events,
        )


class SecondFaceSeen(NamedTuple):
    """Whether a thermal camera sees somebody beside the subject."""

    in_view: bool


class FrameDamaged(NamedTuple):
    """A frame of the thermal camera was dropped."""

    t: float


class DeviceStatus(NamedTuple):
    """A device is sound until the given time, so one whose loop hangs becomes faulty with no further event."""

    part: str
    sound_until_t: float
    error: Fault | None = None
    successes: int = 0

    def fault(self, t: float) -> Fault | None:
        if t <= self.sound_until_t:
            return None
        return self.error or Fault("it does not answer", "check its cable and power")


class BrokerStatus(NamedTuple):
    faults: tuple[tuple[str, Fault | None], ...] = ()
    load_lost: bool = False
    """A load may have been dropped or late since the last status, or the next one will be."""


class Received(NamedTuple):
    """A message on the topic `command` or `context`."""

    topic: str
    payload: bytes
    retained: bool = False


class Saved(NamedTuple):
    """The disk has taken every `Save` up to this number."""

    change: int
    faults: tuple[tuple[str, Fault], ...] = ()
    """By the name of each file that cannot be written."""


class RecordedLatch(NamedTuple):
    """Whether a recording has a stop latched. The workout that latched it may have begun before the recording did."""

    latched: bool


class Viewers(NamedTuple):
    """Of the live page."""

    number: int


class Usage(NamedTuple):
    """What the process has cost so far."""

    cpu_s: float
    memory_mb: float


class Overload(NamedTuple):
    """How well the loops keep up."""

    late_s: float = 0.0
    shed: tuple[Work, ...] = ()
    hinders: bool = False
    """They run so late, or so many frames are shed, that any trouble may be of their making."""

    @property
    def harms(self) -> bool:
        """Whether a sense may lose its rate by it."""
        return self.hinders or "following" in self.shed


class Stop(NamedTuple):
    """No further reading is made. The pipeline answers with `Stopped` once the last commands are stored."""

    clean: bool


Input = (
    Tick
    | Temperature
    | Sensed
    | Sighted
    | Aimed
    | Chosen
    | SecondFaceSeen
    | FrameDamaged
    | DeviceStatus
    | BrokerStatus
    | Received
    | Saved
    | Reply
    | RecordedLatch
    | Viewers
    | Usage
    | Overload
    | Stop
)
"""A `Reply` is the outcome of a `CaseOrder`."""
