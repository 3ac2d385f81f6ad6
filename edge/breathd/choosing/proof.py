"""Tells a person from a picture of one, by evidence alone. Movement is none: a face on a screen moves too."""

import math
from enum import IntEnum

from breathd.choosing.place import Place
from breathd.model import Reason, Sample

_BREATHES_S, _COLD_S, _STILL_S = 1.5, 3.0, 20.0
"""How long a sense must see each: a clear breath, a face that is not skin, and a chest that keeps quite still."""
_BANNED_S, _REMEMBERED_S = 30.0, 300.0
"""How long a picture is not taken up again, and how long a verdict on a place still ranks the faces in view."""
_SAME_WITHIN_MM = 70.0


class Standing(IntEnum):
    PICTURE = 0
    UNKNOWN = 1
    ALIVE = 2


class Proof:
    """What the senses have shown of one face. A proof of life lasts: whoever holds their breath is no picture."""

    def __init__(self, skin_c: tuple[float, float]) -> None:
        self._skin_c = skin_c
        self._last_t: dict[str, float] = {}
        self._breath_s = self._cold_s = self._still_s = 0.0
        self._warm = False

    def note(self, source: str, sample: Sample) -> None:
        step_s = min(0.5, sample.t - self._last_t.get(source, sample.t))
        self._last_t[source] = sample.t
        if source == "chest":
            self._breath_s += step_s * sample.clear
            self._still_s += step_s * (sample.unusable is Reason.NO_BREATH)
        elif not sample.unusable:
            self._warm |= source == "thermal" or self._skin_c[0] <= sample.value <= self._skin_c[1]
            self._cold_s += step_s
        elif sample.cause == "value":
            self._cold_s += step_s

    @property
    def standing(self) -> Standing:
        if not self._warm and self._cold_s >= _COLD_S:
            return Standing.PICTURE
        if self._warm or self._breath_s >= _BREATHES_S:
            return Standing.ALIVE
        return Standing.PICTURE if self._still_s >= _STILL_S else Standing.UNKNOWN


class Verdicts:
    """How the faces that were measured before stood, by their places."""

    def __init__(self) -> None:
        self._known: list[tuple[float, Place, Standing]] = []

    def keep(self, t: float, place: Place, standing: Standing) -> None:
        if standing is not Standing.UNKNOWN:
            self._known = [(t, place, standing), *self._known[:15]]

    def standing(self, t: float, place: Place) -> Standing:
        age_s, standing = self._last(t, place)
        return standing if age_s < _REMEMBERED_S else Standing.UNKNOWN

    def bans(self, t: float, place: Place) -> bool:
        age_s, standing = self._last(t, place)
        return standing is Standing.PICTURE and age_s < _BANNED_S

    def _last(self, t: float, place: Place) -> tuple[float, Standing]:
        here = ((t - then_t, standing) for then_t, at, standing in self._known if place.is_about(at, _SAME_WITHIN_MM))
        return next(here, (math.inf, Standing.UNKNOWN))
