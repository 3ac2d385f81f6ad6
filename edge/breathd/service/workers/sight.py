"""The loop that finds the person in each frame, and aims the head at them."""

import math
from typing import NamedTuple

from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Optics, Sighting, TimedSighting
from breathd.aiming.slow_aim import SlowAim
from breathd.choosing.people import people_for
from breathd.choosing.place import Viewpoint
from breathd.choosing.state import SelectionOrder, SubjectState
from breathd.config import Config
from breathd.model import Angles, Frame, Sensed, View
from breathd.pipeline.events import Aimed, Chosen, DeviceStatus, Fault, Sighted
from breathd.pipeline.messages import Controls
from breathd.service.calm import CalmDetector
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.shedding import Late
from breathd.service.workers.base import Worker
from breathd.service.workers.camera import Demand, FrameBatch, KeptFrame
from breathd.service.workers.chest import ChestFrames
from breathd.service.workers.shown import CameraView
from breathd.vision.pictures import upright
from breathd.vision.track import BLIND_AFTER_S

_REST_ALONE_S, _REST_CALM_S = 0.36, 0.16
"""The least time between looks while nobody is in view, and while the target keeps its place."""
_STEADY_WITHIN_DEG = 2.0
"""The head counts as steady when it is this close to its goal."""


class SightOutputs(NamedTuple):
    """The mailboxes that it writes to. Each is None where the config has no use for its loop."""

    pipeline: Mailbox
    camera: Mailbox | None
    servos: Mailbox | None
    chest: Mailbox | None
    thermal: Mailbox | None
    page: Mailbox | None


class Sight(Worker):
    """Each frame goes one way: faces, then the choice, then the aim and the senses."""

    def __init__(self, config: Config, mailbox: Mailbox, outputs: SightOutputs, clock: Clock) -> None:
        super().__init__("vision", mailbox)
        self._config, self._outputs, self._clock = config, outputs, clock
        self._people, self._aimer = people_for(config), self._new_aimer()
        self._state = SubjectState(self._people.zone)
        self._controls = Controls()
        self._slow_aim: SlowAim | None = None
        self._sent_goal = self._aimer.goal if self._aimer else None
        self._servo_status: DeviceStatus | None = None
        self._batch: FrameBatch | None = None
        """The newest, until it has been dealt with."""
        self._view: View | None = None
        """The last that was looked at."""
        self._sighting: TimedSighting | None = None
        self._calm = CalmDetector()
        self._thermal_is_paired = bool(config.thermal and config.thermal.from_colour)

    def receive(self, item: object) -> None:
        match item:
            case FrameBatch():
                self._batch = item
            case Sensed() if item.sample.cause != "looking_away":
                self._people.note(item)
            case SelectionOrder():
                self._people.order(item)
            case Controls():
                self._controls, self._people.counts_seldom = item, "counting" in item.shed
            case DeviceStatus():
                self._servo_status = item

    def work(self) -> float:
        batch, self._batch = self._batch, None
        frame = batch and Frame(batch.t, upright(batch.image, self._config.camera.rotate_deg))
        if self._controls.paused:
            self._rest()
        elif self._controls.hints.looking_away:
            self._look_away(frame)
        elif batch and frame:
            before_s = self._clock.worked_s()
            self._look_at(frame)
            self._tell_senses(self._state, batch.earlier)
            late_s = self._clock.now() - frame.t
            worked_s = self._clock.worked_s() - before_s
            self._outputs.pipeline.put(Late(self.name, late_s, waited_s=late_s - worked_s))
        elif not self._config.uses_camera or self._clock.now() - self._calm.seen_t > BLIND_AFTER_S:
            self._choose(self._people.blind(self._clock.now()))
            self._tell_senses(self._state)
        if self._outputs.camera:
            self._outputs.camera.update(self._demand())
        return 0.5

    def _demand(self) -> Demand:
        """The chest needs the frames between the looks too. A paired thermal camera needs a look at each."""
        shed = self._controls.shed
        chest_reads = bool(self._config.chest) and (self._calm.has_target or not self._config.needs_face)
        if self._thermal_is_paired:
            rest_s = _REST_CALM_S if "frame_rate" in shed else 0.0
        elif not self._calm.is_calm:
            rest_s = _REST_CALM_S if "following" in shed else 0.0
        elif self._calm.has_target or chest_reads:
            rest_s = _REST_CALM_S  # the chest's frames wait for the next look
        else:
            rest_s = _REST_ALONE_S * (2 if "counting" in shed else 1)
        return Demand(rest_s, chest_reads and "frame_rate" not in shed, self._view)

    def _rest(self) -> None:
        """Parks the head, and drops the last picture, so that the camera does not resume by focusing on it."""
        self._show(None)
        self._choose(self._state.without_subject()._replace(events=()))
        self._aimer = self._new_aimer()
        self._aim(None)

    def _look_away(self, frame: Frame | None) -> None:
        """Whoever is in the picture meanwhile is not looked at, and the head holds still."""
        self._choose(self._people.look_away(self._clock.now()))
        self._tell_senses(SubjectState(self._people.zone))
        if frame:
            self._show(View(frame.t, frame.image))
            self._outputs.pipeline.put(Sighted.of(frame, None))
            self._calm.look_away(frame.t)
            self._sighting = None

    def _look_at(self, frame: Frame) -> None:
        optics = Optics(self._config, frame.image.shape)
        state = self._people.see(frame, self._viewpoint(frame.t, optics))
        target = state.view.target if state.view else None
        sighting = optics.sight(target) if target else None
        self._calm.see(frame.t, sighting.offset_mm if sighting else None)
        servos_work = self._servo_status is None or self._servo_status.fault(self._clock.now()) is None
        interpolated = self._since_the_last_look(frame.t, sighting, servos_work)
        if self._aimer and servos_work:
            self._follow(self._aimer, frame.t, sighting)
        self._aim(optics)
        self._choose(state)
        sighted = Sighted.of(frame, None if state.outside else target, sighting)._replace(interpolated=interpolated)
        self._outputs.pipeline.put(sighted, wake=sighting is not None and self._config.publishes_aim)
        thermometer = self._config.thermometer
        spot = optics.spot(target, thermometer.distance_to_spot) if thermometer else None
        self._show(state.view and state.view._replace(spot=spot))

    def _since_the_last_look(self, t: float, sighting: Sighting | None, servos_work: bool) -> tuple[TimedSighting, ...]:
        before, self._sighting = self._sighting, (t, sighting) if sighting else None
        if self._aimer and servos_work and before and self._sighting:
            return self._aimer.sightings_between(before, self._sighting)
        return ()

    def _follow(self, aimer: Aimer, t: float, sighting: Sighting | None) -> None:
        """While following is shed, the head makes no sweep, and turns only to a person's mean place or a selection."""
        watched, late_s = self._people.watched(), self._clock.now() - t
        self._slow_aim = self._slow_aim or SlowAim(t) if "following" in self._controls.shed else None
        if self._slow_aim is None or (sighting is None and watched and watched[0] == watched[1]):
            aimer.update(t, sighting, watched, late_s)
        elif sighting and (mean := self._slow_aim.mean_sighting(t, sighting)):
            aimer.update(t, mean, watched, late_s)

    def _choose(self, state: SubjectState) -> None:
        self._state = state
        self._outputs.pipeline.put(Chosen.of(state, self._config.uses_camera))

    def _aim(self, optics: Optics | None) -> None:
        """Sends the aimer's goal to the servos. Only servos can measure the camera's latency."""
        spot_outside = Fault.of(optics.spot_outside()) if optics else None
        aimer = self._aimer
        if aimer and self._outputs.servos:
            self._outputs.servos.update(aimer.goal, wake=aimer.goal != self._sent_goal)
            self._sent_goal = aimer.goal
            self._outputs.pipeline.update(Aimed(aimer.goal, aimer.camera_latency_s, aimer.stalled, spot_outside))
        else:
            self._outputs.pipeline.update(Aimed(None, self._config.camera.latency_s, spot_outside=spot_outside))

    def _show(self, view: View | None) -> None:
        self._view = view
        if self._outputs.page:
            self._outputs.page.update(CameraView("camera", view), key="camera")

    def _tell_senses(self, state: SubjectState, earlier: tuple[KeptFrame, ...] = ()) -> None:
        if state.outside:  # they stay the subject, and are not measured meanwhile
            state = state._replace(subject=None, view=state.view and state.view._replace(target=None))
        if state.view and (cadence_rpm := self._controls.hints.cadence_rpm):
            state = state._replace(view=state.view._replace(cadence_rpm=cadence_rpm))
        if self._outputs.chest and state.view:
            self._outputs.chest.put(ChestFrames(earlier, state.view), wake=True)
        if self._outputs.thermal:
            self._outputs.thermal.put(state)

    def _viewpoint(self, t: float, optics: Optics) -> Viewpoint:
        if self._aimer is None:
            return Viewpoint(optics, Angles(0, 0))
        head = self._aimer.shown(t)
        steady = math.dist(head, self._aimer.goal) < _STEADY_WITHIN_DEG
        return Viewpoint(optics, head, steady, self._aimer.is_between(self._people.watched()))

    def _new_aimer(self) -> Aimer | None:
        """An aimer that starts from the parked position. None with no servos."""
        config = self._config
        return Aimer(config.servos, config.aim, config.camera.latency_s) if config.servos else None
