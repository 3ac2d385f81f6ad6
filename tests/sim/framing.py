"""Seats a person before a camera of 4:3 and 60 degrees, as a `Build` has by default."""

import math
from dataclasses import replace

from breathd.sim.person import Person

_HALF_HEIGHT = 0.75 * math.tan(math.radians(30))


def framed(person: Person, distance_m: float, below_mm: float) -> Person:
    """The picture ends so far below the target."""
    tilt_deg = math.degrees(math.atan(below_mm / (1000 * distance_m) - _HALF_HEIGHT))
    return replace(person, distance_m=distance_m, path=[(0, 0, tilt_deg)])


def at_laptop(person: Person) -> Person:
    """Only the top of the shoulders shows."""
    return framed(person, 0.5, 155)


def face_only(person: Person) -> Person:
    return framed(person, 0.35, 75)
