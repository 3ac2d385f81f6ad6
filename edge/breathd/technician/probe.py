"""Drives the rig step by step, for `calibrate` and `doctor`."""

from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from breathd.aiming.calibration import turn_between
from breathd.aiming.geometry import Optics
from breathd.aiming.sweep import parked
from breathd.choosing.people import people_for
from breathd.choosing.place import Viewpoint
from breathd.config import ChestConfig, Config
from breathd.config.servos import ServosConfig
from breathd.devices.base import STEP_EVERY_S, Camera, Servos, Thermometer
from breathd.devices.drivers import Drivers
from breathd.errors import BreathdError, DeviceError
from breathd.model import Angles, Array, Frame, Image, Target
from breathd.service.clock import Clock
from breathd.vision.pictures import upright
from breathd.vision.thermal.palette import Palette

_SETTLE_S = 0.35
_TEST_TURN_DEG = 3.0
_FIRST_REPLY_S = 3.0


@dataclass(frozen=True)
class Look:
    """One frame, with its target and, if it was measured, the temperature (otherwise NaN)."""

    t: float
    image: Image
    target: Target | None
    celsius: float

    def without_picture(self) -> "Look":
        return replace(self, image=np.empty((0, 0)))


def no_face(config: Config, face_shows: bool = False) -> DeviceError:
    """For when the detector fails on the person before the camera."""
    remedy = f"seat someone facing the camera, within {'a metre' if config.thermometer else '2 m'}, in even light"
    if face_shows:
        return DeviceError("a face, but no nose in view", f"take off any mask, and {remedy}")
    if config.sources == ["chest"]:
        remedy += "; chest.needs_face = false is only for a camera that looks at a chest or a cot"
    helper = "; if they are there, run breathd fetch-yunet and set vision.yunet_model, which finds more faces"
    return DeviceError(
        "no nose in view" if config.thermometer else "no face in view",
        remedy + helper * (not config.vision.yunet_model),
    )


class Probe(ExitStack):
    """Opens each device when it is first needed. On leaving, parks the head and closes them."""

    def __init__(self, config: Config, drivers: Drivers, clock: Clock) -> None:
        super().__init__()
        self.config, self.clock, self.drivers = config, clock, drivers
        drivers.load_libraries(config)
        self._people = people_for(Config(vision=config.vision, chest=ChestConfig()))
        """As for a fixed camera with no zone, since the servos' directions have yet to be checked."""
        self._moved = False
        self._palette: Palette | None = None
        self.goal = parked(config.servos) if config.servos else Angles(0, 0)

    @cached_property
    def camera(self) -> Camera:
        return self.enter_context(closing(self.drivers.newest_picture(self.drivers.camera(self.config.camera))))

    @cached_property
    def thermometer(self) -> Thermometer:
        assert self.config.thermometer
        return self.enter_context(
            closing(self.drivers.newest_temperature(self.drivers.thermometer(self.config.thermometer)))
        )

    @cached_property
    def _thermal(self) -> Camera:
        assert self.config.thermal
        return self.enter_context(closing(self.drivers.newest_picture(self.drivers.thermal(self.config.thermal))))

    def thermal_frame(self) -> Frame:
        """The next thermal frame, in degrees or in a palette's levels."""
        image = self._thermal.read()
        if image.dtype == np.uint8:
            self._palette = self._palette or Palette(image)
            image = self._palette.levels(image)
        return Frame(self.clock.now(), image)

    def heat(self) -> Image:
        """The mean of a second's thermal frames, after a few for the camera to settle."""
        frames = []
        for _ in range(14):
            frames.append(self.thermal_frame().image)
            self.keep_alive()
            self.clock.sleep(0.04)
        return np.asarray(np.mean(frames[6:], axis=0))

    @cached_property
    def servos(self) -> Servos:
        servos = self.enter_context(closing(self.drivers.servos(self.servos_config)))
        self.callback(self._park, servos)
        return servos

    @property
    def servos_config(self) -> ServosConfig:
        if self.config.servos is None:
            raise BreathdError("this needs servos; on a fixed mount, read spot_px off doctor --snapshot")
        return self.config.servos

    @cached_property
    def optics(self) -> Optics:
        return Optics(self.config, self.watch(0)[-1].image.shape)

    def celsius(self) -> float:
        """Reads the thermometer, retrying after a bad reply or while the sensor is still starting."""
        thermometer, deadline = self.thermometer, self.clock.now() + _FIRST_REPLY_S
        while self.clock.now() < deadline:
            with suppress(DeviceError):
                return thermometer.read_c()
            self.clock.sleep(0.05)
        return thermometer.read_c()

    def watch(self, seconds: float, measure: bool = False) -> list[Look]:
        """Every frame for that long, and at least one. Only the last keeps its picture."""
        looks, until_t = list[Look](), self.clock.now() + seconds
        while not looks or self.clock.now() < until_t:
            if looks:
                looks[-1] = looks[-1].without_picture()
            looks.append(self.look(measure))
        return looks

    def look(self, measure: bool = False) -> Look:
        """The next frame, with the temperature at that moment if `measure`."""
        self.keep_alive()
        for _ in range(2):
            if self._moved:
                self.servos.step()
            self.clock.sleep(STEP_EVERY_S)
        image = upright(self.camera.read(), self.config.camera.rotate_deg)
        t = self.clock.now()
        celsius = self.celsius() if measure else np.nan
        frame = Frame(t, image)
        return Look(t, image, self._people.see(frame, Viewpoint.fixed(self.config, frame)).target, celsius)

    def steer(self, goal: Angles) -> None:
        """Starts a turn, which goes on while frames are looked at."""
        if goal != self.goal:
            self.servos.move(goal)
            self.goal, self._moved = goal, True

    def keep_alive(self) -> None:
        """Polls the servo controller, whose timeout would otherwise send the head home."""
        if self._moved:
            self.servos.position()

    def point(self, pan_deg: float, tilt_deg: float, measure: bool = False) -> Look:
        """Turns the head, within its limits, and waits until the picture shows it."""
        config = self.servos_config
        goal = Angles(config.pan.clamp(pan_deg), config.tilt.clamp(tilt_deg))
        travel_s = float(np.abs(np.subtract(goal, self.servos.position())).max()) / config.max_speed_deg_s
        travel_s -= self._move(self.servos, goal)
        self.goal, self._moved = goal, True
        return self.watch(max(0.0, travel_s) + self.config.camera.latency_s + _SETTLE_S, measure)[-1]

    def response(self) -> Array:
        """Degrees that the camera turns right and up (rows) for each degree commanded of pan and tilt (columns)."""
        home, columns = np.array(self.goal), []
        for name, unit in zip(("pan", "tilt"), np.eye(2), strict=True):
            ends = []
            for side in (-1, 1):
                pan_deg, tilt_deg = home + side * _TEST_TURN_DEG * unit
                ends.append((self.point(pan_deg, tilt_deg), float(unit @ self.goal)))
            (before, from_deg), (after, to_deg) = ends
            turn = turn_between(before.image, after.image, self.optics, before.target)
            if turn is None:
                remedy = "aim the camera at a lit, still scene, and check camera.fov_deg"
                raise DeviceError("the picture's shift cannot be followed", remedy)
            if np.hypot(*turn) < 0.1 * (to_deg - from_deg):
                raise DeviceError(
                    f"{name} does not move the picture", f"check the servos' own power, and servos.{name}"
                )
            if abs(turn @ unit) < abs(turn @ unit[::-1]):
                raise DeviceError(
                    f"{name} moves the picture along the other axis",
                    "set camera.rotate_deg so that the picture is upright, or swap the pan and tilt servos",
                )
            columns.append(turn / (to_deg - from_deg))
        self.point(*home)
        return np.column_stack(columns)

    def _park(self, servos: Servos) -> None:
        with suppress(DeviceError):
            self._move(servos, parked(self.servos_config))

    def _move(self, servos: Servos, goal: Angles) -> float:
        """Moves the servos, and returns the seconds that it took."""
        started_t = self.clock.now()
        servos.move(goal)
        while servos.step():
            self.clock.sleep(STEP_EVERY_S)
        return self.clock.now() - started_t
