"""A closed loop: the picture and the temperature both depend on where the servos point."""

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import cv2
import numpy as np

from breathd.model import Angles, Array, Image, Point
from breathd.sim.face import MovingHead, Sprite, paste
from breathd.sim.heat import ROOM_C, HeadHeat
from breathd.sim.person import Person
from breathd.sim.room import draw_print, draw_room, draw_torso

CHEST_RISE_MM = 1.5
_GLANCE_DEG = 55
_ROOM_DEG = (180, 120)
_HIPS_BELOW_MM, _HIPS_BEHIND_MM = 600, 100
_TWIST_SLOPE_PER_MM, _TWIST_ASIDE = 1 / 380, 0.3
"""For each millimetre of twist: how the line of the shoulders slopes, and how far the chest slides sideways."""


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
    glances: Sequence[Point] = ()
    """From and until when the robot turns its whole neck away, which takes half a second each way."""


class Shaft:
    """One servo: its command ramps at a limited speed, and it follows late."""

    def __init__(self) -> None:
        self._ramps: tuple[tuple[float, float, float, float], ...] = ((-math.inf, 0.0, 0.0, 1.0),)
        """The newest first. It is replaced whole, since another thread reads it."""

    def command(self, t: float, goal_deg: float, speed_deg_s: float) -> None:
        self._ramps = ((t, self.commanded_deg(t), goal_deg, speed_deg_s), *self._ramps[:119])

    def commanded_deg(self, t: float) -> float:
        for ramp in self._ramps:
            if ramp[0] <= t:
                break
        start_t, start, goal, speed = ramp
        return start + math.copysign(min(abs(goal - start), speed * max(0.0, t - start_t)), goal - start)

    def angle_deg(self, t: float, lag_s: float) -> float:
        return sum(self.commanded_deg(t - share * lag_s) for share in (0.4, 1.0, 1.6)) / 3


@lru_cache(maxsize=4)
def _scenery(size_px: tuple[int, int], focal_px: float) -> tuple[Sprite, Image, Image, np.random.Generator]:
    """A torso, the room, the camera's grain, and the source of all further noise."""
    rng = np.random.default_rng(7)
    torso = draw_torso(rng)
    width, height = (round(math.radians(deg) * focal_px) for deg in _ROOM_DEG)
    room = draw_room(rng, (width, height))
    return torso, room, rng.normal(0, 2, (size_px[1] + 64, size_px[0] + 64)).round().astype(np.int8), rng


_head_of = lru_cache(maxsize=8)(MovingHead)


def then(first: Array | None, second: Array | None) -> Array | None:
    """One homography after another. None moves nothing."""
    if first is None or second is None:
        return second if first is None else first
    return second @ first


class Rig:
    def __init__(self, people: Sequence[Person], now: Callable[[], float], build: Build | None = None) -> None:
        self.people = people
        self.now = now
        self.build = build or Build()
        self.shafts = (Shaft(), Shaft())
        self.focal_px = self.build.size_px[0] / 2 / math.tan(math.radians(self.build.fov_deg / 2))
        self.heats = [HeadHeat(person.looks) for person in people]
        self._heads = [_head_of(person.looks) for person in people]
        self.torso, self._room, self._grain, rng = _scenery(self.build.size_px, self.focal_px)
        self._rng = copy.deepcopy(rng)

    @cached_property
    def _poster(self) -> Sprite:
        return draw_print(self.torso)

    def head(self, t: float) -> Angles:
        turned = (shaft.angle_deg(t, self.build.servo_lag_s) for shaft in self.shafts)
        pan, tilt = (angle * gain for angle, gain in zip(turned, self.build.servo_gain, strict=True))
        aside = sum(min(1.0, max(0.0, 2 * min(t - start_t, end_t - t))) for start_t, end_t in self.build.glances)
        return Angles(pan + _GLANCE_DEG * aside, tilt)

    def target_px(self, person: Person, t: float) -> Point:
        if (tip := self._tip(person, t)) is None:
            return self._head_px(person, t)
        x, y, depth = tip @ (*self._head_px(person, t), 1)
        return float(x / depth), float(y / depth)

    def _head_px(self, person: Person, t: float) -> Point:
        """The target, were there no lean."""
        return self._seat_px(person, t)

    def _tip(self, person: Person, t: float) -> Array | None:
        lean_mm = person.moves(t).lean_mm
        return self._leant(person, t, lean_mm) if lean_mm else None

    def _leant(self, person: Person, t: float, lean_mm: float) -> Array:
        """The homography of a lean: the body's front is a plane that turns about the hips."""
        sin, scale = lean_mm / _HIPS_BELOW_MM, self.px_per_mm(person)
        cos, (width, height) = math.sqrt(1 - sin**2), self.build.size_px
        hips = self._seat_px(person, t)[1] - height / 2 + scale * _HIPS_BELOW_MM
        behind = scale * _HIPS_BEHIND_MM
        depth = 0, sin / self.focal_px, 1 + (behind * (1 - cos) - hips * sin) / self.focal_px
        turn = np.array([(1, 0, 0), (0, cos, hips * (1 - cos) + behind * sin), depth])
        centre = np.array([(1, 0, width / 2), (0, 1, height / 2), (0, 0, 1)])
        return np.asarray(centre @ turn @ np.linalg.inv(centre))

    def _sway_deg(self, person: Person, t: float) -> float:
        """Clockwise. The target has moved with the head, and this turn about it takes the hips back to their seat."""
        return math.degrees(person.moves(t).sway_mm / (_HIPS_BELOW_MM * person.size))

    def roll_deg(self, person: Person, t: float) -> float:
        """Of the head, clockwise, with the sway of the body."""
        return person.turn(t)[2] + self._sway_deg(person, t)

    def torso_warp(self, person: Person, t: float) -> Array | None:
        """The homography of a workout's twist and sway, before any lean."""
        moves = person.moves(t)
        if not (moves.sway_mm or moves.twist_mm):
            return None
        slope = _TWIST_SLOPE_PER_MM * moves.twist_mm
        aside_mm = -_TWIST_ASIDE * moves.twist_mm
        return self._swayed(person, t, np.array([(1, 0, aside_mm), (slope, 1, 0), (0, 0, 1)]))

    def _swayed(self, person: Person, t: float, change_mm: Array) -> Array:
        """The homography of a change of shape, given in millimetres on the body, and then of the sway."""
        (x, y), scale = self._body_px(person, t), self.px_per_mm(person)
        to_px = np.array([(scale, 0, x), (0, scale, y), (0, 0, 1)])
        sway = np.vstack([cv2.getRotationMatrix2D((0, 0), -self._sway_deg(person, t), 1), (0, 0, 1)])
        return np.asarray(to_px @ sway @ change_mm @ np.linalg.inv(to_px))

    def _body_px(self, person: Person, t: float, sunk_mm: float = 0.0) -> Point:
        """The target, were there no lean, no breath and no turn of the head, and so far below it."""
        x, y = self._seat_px(person, t)
        (right_mm, up_mm), scale = person.nose_mm(t), self.px_per_mm(person)
        return x - scale * right_mm, y + scale * (up_mm + sunk_mm)

    def _seat_px(self, person: Person, t: float) -> Point:
        """The target, were there no lean and no breath."""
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

    def warm_in_view(self, t: float) -> list[int]:
        return [index for index in self.in_view(t) if self.people[index].outfit != "poster"]

    def torso_px(self, person: Person, t: float) -> Point:
        """Before any lean."""
        return self._body_px(person, t, self._sunk_mm(person, t))

    def _sunk_mm(self, person: Person, t: float) -> float:
        """How far the shoulders are below their place with full lungs."""
        return 0.0 if person.outfit == "poster" else CHEST_RISE_MM * person.chest_gain * person.exhaled(t)

    def room_view(self, t: float) -> Image:
        pan, tilt = np.radians(self.head(t)) * self.focal_px
        (width, height), (room_height, room_width) = self.build.size_px, self._room.shape
        return cv2.getRectSubPix(self._room, (width, height), (room_width / 2 + pan, room_height / 2 - tilt))

    def picture(self) -> Image:
        t = self.now() - self.build.camera_lag_s
        image = self.room_view(t)
        for index in self.in_view(t):
            person = self.people[index]
            tip, warp = self._tip(person, t), self.torso_warp(person, t)
            self._draw_torso(image, person, t, then(warp, tip))
            head, scale = self._posed_head(index, t), self.px_per_mm(person)
            paste(image, head, self._head_px(person, t), scale, self.roll_deg(person, t), tip)
        return self._exposed(image, t)

    def _draw_torso(self, image: Image, person: Person, t: float, tip: Array | None) -> None:
        torso = self._poster if person.outfit == "poster" else self.torso
        paste(image, torso, self.torso_px(person, t), self.px_per_mm(person), tip=tip)

    def _posed_head(self, index: int, t: float) -> Sprite:
        yaw_deg, pitch_deg, _ = self.people[index].turn(t)
        return self._heads[index].posed(yaw_deg, pitch_deg, self.people[index].mouth_open_mm(t))

    def _exposed(self, image: Image, t: float) -> Image:
        """With the sensor's grain."""
        (top, left), (width, height) = self._rng.integers(64, size=2), self.build.size_px
        return cv2.add(image, self._grain[top : top + height, left : left + width], dtype=cv2.CV_8U)

    def temperature_c(self) -> float:
        t = self.now() - self.build.sensor_lag_s
        celsius = ROOM_C
        for index in self.warm_in_view(t):
            person = self.people[index]
            diameter_mm = 1000 * person.distance_m / self.build.distance_to_spot
            x, y = self.spot_mm(person, t)
            yaw, roll = np.radians((person.turn(t)[0], self.roll_deg(person, t)))
            across, down = x * math.cos(roll) + y * math.sin(roll), y * math.cos(roll) - x * math.sin(roll)
            facing = max(0.2, math.cos(yaw))  # a turned face is narrower, and shows less of its nostrils
            on_them = self.heats[index].spot_c((across / facing, down), diameter_mm, facing * person.nose_warmth(t))
            celsius = on_them if on_them > ROOM_C + 1 else max(celsius, on_them)
        return celsius + self.build.noise_c * self._rng.normal()
