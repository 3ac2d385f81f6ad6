"""A closed loop: the picture and the temperature both depend on where the servos point."""

import copy
import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import cv2
import numpy as np

from breathd.model import Angles, Image, Point
from breathd.sim.face import MovingHead, Sprite, paste
from breathd.sim.heat import ROOM_C, HeadHeat
from breathd.sim.person import Person
from breathd.sim.room import draw_room, draw_torso

CHEST_RISE_MM = 1.5
_ROOM_DEG = (180, 120)


@dataclass(frozen=True)
class Build:
    """The hardware's true properties, which the config may have wrong."""

    size_px: tuple[int, int] = (640, 480)
    fov_deg: float = 60
    fps: float = 15
    camera_lag_s: float = 0.12
    servo_lag_s: float = 0.05
    servo_gain: Point = (1, 1)
    """Degrees turned for each degree commanded. Negative for a reversed axis."""
    spot_px: Point = (320, 200)
    """Where the thermometer's axis ends, far away."""
    offset_mm: Point = (0, 0)
    distance_to_spot: float = 15
    sensor_lag_s: float = 0.08
    noise_c: float = 0.025


class Shaft:
    """One servo: its command ramps at a limited speed, and it follows late."""

    def __init__(self) -> None:
        self._ramps: deque[tuple[float, float, float, float]] = deque([(-math.inf, 0.0, 0.0, 1.0)], maxlen=120)

    def command(self, t: float, goal_deg: float, speed_deg_s: float) -> None:
        self._ramps.append((t, self.commanded_deg(t), goal_deg, speed_deg_s))

    def commanded_deg(self, t: float) -> float:
        ramps = tuple(self._ramps)  # another thread may be appending
        start_t, start, goal, speed = next((ramp for ramp in reversed(ramps) if ramp[0] <= t), ramps[0])
        return start + math.copysign(min(abs(goal - start), speed * max(0.0, t - start_t)), goal - start)

    def angle_deg(self, t: float, lag_s: float) -> float:
        return sum(self.commanded_deg(t - share * lag_s) for share in (0.4, 1.0, 1.6)) / 3


@lru_cache(maxsize=4)
def _scenery(size_px: tuple[int, int], focal_px: float) -> tuple[Sprite, Image, Image, np.random.Generator]:
    """A torso, the room, the camera's grain, and the source of all further noise."""
    rng = np.random.default_rng(7)
    torso, (width, height) = draw_torso(rng), (round(math.radians(deg) * focal_px) for deg in _ROOM_DEG)
    room = draw_room(rng, (width, height))
    return torso, room, rng.normal(0, 2, (size_px[1] + 64, size_px[0] + 64)).round().astype(np.int8), rng


class Rig:
    def __init__(self, people: Sequence[Person], now: Callable[[], float], build: Build | None = None) -> None:
        self.people, self.now, self.build = people, now, build or Build()
        self.shafts = (Shaft(), Shaft())
        self.focal_px = self.build.size_px[0] / 2 / math.tan(math.radians(self.build.fov_deg / 2))
        self.heats = [HeadHeat(person.looks) for person in people]
        self._heads = [MovingHead(person.looks) for person in people]
        self.torso, self._room, self._grain, rng = _scenery(self.build.size_px, self.focal_px)
        self._rng = copy.deepcopy(rng)

    def head(self, t: float) -> Angles:
        turned = (shaft.angle_deg(t, self.build.servo_lag_s) for shaft in self.shafts)
        return Angles(*(angle * gain for angle, gain in zip(turned, self.build.servo_gain, strict=True)))

    def target_px(self, person: Person, t: float) -> Point:
        pan, tilt = (
            math.radians(min(80, max(-80, to - at))) for to, at in zip(person.direction(t), self.head(t), strict=True)
        )
        width, height = self.build.size_px
        return width / 2 + self.focal_px * math.tan(pan), height / 2 - self.focal_px * math.tan(tilt)

    def px_per_mm(self, person: Person) -> float:
        return person.size * self.focal_px / (1000 * person.distance_m)

    def spot_mm(self, person: Person, t: float) -> Point:
        """Where the spot's centre lies on this person, from their target."""
        x, y = (
            np.subtract(self.build.spot_px, self.target_px(person, t)) / self.px_per_mm(person) + self.build.offset_mm
        )
        return float(x), float(y)

    def in_view(self, t: float) -> list[int]:
        """Indices of the people who are there, the farthest first."""
        present = [index for index, person in enumerate(self.people) if person.is_present(t)]
        return sorted(present, key=lambda index: -self.people[index].distance_m)

    def torso_px(self, person: Person, t: float) -> Point:
        x, y = self.target_px(person, t)
        (right_mm, up_mm), scale = person.nose_mm(t), self.px_per_mm(person)
        return x - scale * right_mm, y + scale * (up_mm + CHEST_RISE_MM * person.exhaled(t))

    def room_view(self, t: float) -> Image:
        pan, tilt = np.radians(self.head(t)) * self.focal_px
        (width, height), (room_height, room_width) = self.build.size_px, self._room.shape
        return cv2.getRectSubPix(self._room, (width, height), (room_width / 2 + pan, room_height / 2 - tilt))

    def picture(self) -> Image:
        t = self.now() - self.build.camera_lag_s
        image, (width, height) = self.room_view(t), self.build.size_px
        for index in self.in_view(t):
            person = self.people[index]
            paste(image, self.torso, self.torso_px(person, t), self.px_per_mm(person))
            yaw_deg, pitch_deg, roll_deg = person.turn(t)
            head = person.sprite or self._heads[index].posed(yaw_deg, pitch_deg, person.mouth_open_mm(t))
            paste(image, head, self.target_px(person, t), self.px_per_mm(person), roll_deg)
        top, left = self._rng.integers(64, size=2)
        return cv2.add(image, self._grain[top : top + height, left : left + width], dtype=cv2.CV_8U)

    def temperature_c(self) -> float:
        t = self.now() - self.build.sensor_lag_s
        celsius = ROOM_C
        for index in self.in_view(t):
            person = self.people[index]
            diameter_mm = 1000 * person.distance_m / self.build.distance_to_spot
            (x, y), (yaw, _, roll) = self.spot_mm(person, t), np.radians(person.turn(t))
            across, down = x * math.cos(roll) + y * math.sin(roll), y * math.cos(roll) - x * math.sin(roll)
            facing = max(0.2, math.cos(yaw))  # a turned face is narrower, and shows less of its nostrils
            on_them = self.heats[index].spot_c((across / facing, down), diameter_mm, facing * person.nose_warmth(t))
            celsius = on_them if on_them > ROOM_C + 1 else max(celsius, on_them)
        return celsius + self.build.noise_c * self._rng.normal()
