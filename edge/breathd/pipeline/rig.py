"""What the pipeline has been told of the cameras, the devices and the people in view."""

import math
from collections import deque
from collections.abc import Sequence

from breathd.aiming.geometry import Sighting, too_far
from breathd.causes import CAUSES
from breathd.choosing.selection import Gone, Seeking, Selection
from breathd.choosing.state import SelectionOrder
from breathd.choosing.stored_selection import StoredSelection
from breathd.estimation.sensor import Sensor
from breathd.payloads import EventKind, PatientDoubt
from breathd.pipeline.events import Aimed, Chosen, DeviceStatus, Fault, Overload, SecondFaceSeen, Sighted
from breathd.pipeline.messages import Observed
from breathd.pipeline.settings import PipelineSettings

_MOUTH_STALE_AFTER_S = 1.5
_WARM_UP_S = 15.0
_RESUMING_S = 3.0
"""A pause outlasts the resume by this long, while the cameras open again."""
_STUCK = Fault("it is stuck on one value", "power-cycle it, and turn off any hold mode")
_STALLED = Fault("commands do not move the picture", "check the servos' own power, plugs and channels")
_OVERLOADED = Fault("the board is overloaded", CAUSES["overloaded"].remedy)
_SENSING_PARTS = ("camera", "thermal camera", "thermometer", "servos")

RigEvent = Sighted | Aimed | Chosen | SecondFaceSeen | DeviceStatus | Overload


class RigState:
    def __init__(self, settings: PipelineSettings, sensors: Sequence[Sensor]) -> None:
        self._distance_to_spot, self._sensors = settings.distance_to_spot, sensors
        self.devices: dict[str, DeviceStatus] = {}
        self.aim = Aimed(None, settings.camera_latency_s)
        self.last_frame, self.overload = Sighted(0.0), Overload()
        self._selection_events: list[EventKind] = []
        """Those that have yet to be published."""
        self._chosen, self._second_face = Chosen(), False
        self._chosen_t = 0.0
        """Since when the present subject has been measured."""
        self._order = SelectionOrder(0, None)
        self._frames: deque[Sighted] = deque(maxlen=240)
        """Those that are later than the last reading."""
        self._frame_at_reading = Sighted(-math.inf)
        self._paused_until_t = -math.inf

    def note(self, event: RigEvent) -> None:
        match event:
            case Sighted():
                self.last_frame = event
                self._frames.append(event)
            case Aimed():
                self.aim = event
            case Chosen():
                if event.subject != self._chosen.subject:
                    self._chosen_t = self.last_frame.t
                self._chosen = event
                self._selection_events += event.events
            case SecondFaceSeen():
                self._second_face = event.in_view
            case DeviceStatus():
                self.devices[event.part] = event
            case Overload():
                self.overload = event

    def take_selection_events(self) -> list[EventKind]:
        taken, self._selection_events = self._selection_events, []
        return taken

    def pause(self, t: float, paused: bool) -> None:
        self._paused_until_t = math.inf if paused else min(self._paused_until_t, t + _RESUMING_S)

    @property
    def paused(self) -> bool:
        return self._paused_until_t == math.inf

    def pause_covers(self, t: float) -> bool:
        return t < self._paused_until_t

    def order(self, selection: Selection | None) -> SelectionOrder:
        """Selects somebody, or with None releases them. The result is for the loop that sees the faces."""
        self._order = SelectionOrder(self._order.number + 1, selection)
        return self._order

    @property
    def selection(self) -> StoredSelection | None:
        """It counts an order that has not yet been followed."""
        if self._chosen.order == self._order.number:
            return self._chosen.selection
        return StoredSelection.of(self._order.selection) if self._order.selection else None

    @property
    def may_measure(self) -> bool:
        """False from the moment of a select, unless that may be the present subject, until its face is held."""
        if self._chosen.order == self._order.number:
            return self._chosen.may_measure
        ordered, face = self._order.selection, self._chosen.face
        if isinstance(ordered, Seeking):
            return face is not None and ordered.may_be(face)
        return not isinstance(ordered, Gone)

    def subject(self, now: float) -> int | None:
        return self._chosen.subject if self.may_measure and not self._is_blind(now) else None

    def shows_nobody(self, now: float) -> bool:
        return self._chosen.subject is None and self._chosen.people == 0 and not self._is_blind(now)

    def sighting(self, now: float) -> Sighting | None:
        return None if self._is_blind(now) else self.last_frame.sighting

    def observed(self, t: float, now: float) -> Observed:
        """For the reading of the second `t`, which must not decrease."""
        while self._frames and self._frames[0].t <= t:
            self._frame_at_reading = self._frames.popleft()
        mouth_is_seen = t - self._frame_at_reading.t <= _MOUTH_STALE_AFTER_S and not self.pause_covers(t)
        return Observed(
            subject=self.subject(now),
            people=None if self._is_blind(now) else self._chosen.people,
            mouth_moving=self._frame_at_reading.mouth_moving if mouth_is_seen else None,
            dark=self.last_frame.dark,
            patient_doubt=self._patient_doubt(),
            lips_moved_t=self._frame_at_reading.lips_moved_t,
            overloaded=self._overload_explains(t, now),
        )

    def fault(self, part: str, now: float) -> Fault | None:
        """Under overload a sound device is heard late, and a sound head seems stuck. So only an error counts then."""
        status = self.devices.get(part)
        if self.overload.hinders:
            return status.fault(now) if status and status.error else None
        fault = status.fault(now) if status else None
        return fault or (_STALLED if part == "servos" and self.aim.stalled else None)

    def faults(self, now: float) -> dict[str, Fault | None]:
        faults = {part: self.fault(part, now) for part in self.devices}
        if self.thermometer_is_stuck(now):
            faults["thermometer"] = faults.get("thermometer") or _STUCK
        return faults

    def thermometer_is_stuck(self, now: float) -> bool:
        """With nobody in view it may face a wall, and so repeat a value."""
        stuck = any(sensor.traits.is_aimed and sensor.stuck_watch.stuck for sensor in self._sensors)
        return stuck and self.sighting(now) is not None

    def warnings(self, now: float) -> dict[str, Fault | None]:
        """On the placement of the sensor and the person, and on the CPU, as opposed to faults of a device."""
        sighting = self.sighting(now)
        far = too_far(sighting, self._distance_to_spot) if sighting and self._distance_to_spot else None
        overloaded = _OVERLOADED if self.overload.harms else None
        return {"distance": Fault.of(far), "aim": self.aim.spot_outside, "cpu": overloaded}

    def _overload_explains(self, t: float, now: float) -> bool:
        """While the loops are in time, an empty room and a person's first seconds keep their own causes."""
        is_warmed_up = self.subject(now) is not None and t - self._chosen_t > _WARM_UP_S
        harmed = self.overload.hinders or (self.overload.harms and is_warmed_up)
        return harmed and not any(self.fault(part, now) for part in _SENSING_PARTS)

    def _patient_doubt(self) -> PatientDoubt | None:
        """A thermal camera may see somebody whom the ordinary one does not."""
        selection = self._chosen.selection
        return "two_people" if self._second_face and (selection is None or selection.is_sought) else self._chosen.doubt

    def _is_blind(self, now: float) -> bool:
        """While the camera is paused or at fault, no frame can show that the person has left."""
        return self.paused or self.fault("camera", now) is not None
