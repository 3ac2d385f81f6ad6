"""Aims at the middle of a person's movement. A head that chased it by late frames would swing."""

import numpy as np

from breathd.aiming.geometry import Sighting
from breathd.model import Angles

_SETTLES_S, _EVERY_S = 0.8, 3.0
"""How long frames may still show the last move, and the time from one move to the next."""


class SlowAim:
    def __init__(self, t: float) -> None:
        self._moved_t = t
        self._sightings: list[Sighting] = []

    def mean_sighting(self, t: float, sighting: Sighting) -> Sighting | None:
        """Takes in a sighting. Now and then it gives their mean, for the aimer to act on."""
        if t - self._moved_t >= _SETTLES_S and not sighting.covered:
            self._sightings.append(sighting)
        errors = [each.error for each in self._sightings if each.subject == sighting.subject]
        if t - self._moved_t < _EVERY_S or not errors:
            return None
        self._moved_t, self._sightings = t, []
        return sighting._replace(error=Angles(*np.mean(errors, axis=0).tolist()), covered=False)
