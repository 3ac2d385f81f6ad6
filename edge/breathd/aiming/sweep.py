"""With nobody in view: wait, look around slowly, then park."""

import math
from itertools import pairwise

import numpy as np

from breathd.config.servos import ServosConfig
from breathd.model import Angles

WAIT_S = 6.0
STEP_DEG, DWELL_S = 15.0, 2.5
"""The head stands still for most of the sweep, so that the search sees sharp pictures."""


def parked(servos: ServosConfig) -> Angles:
    return Angles(servos.pan.clamp(0.0), servos.tilt.clamp(0.0))


class Sweep:
    def __init__(self, servos: ServosConfig, enabled: bool) -> None:
        park = parked(servos)
        pan = servos.pan
        tilt = servos.tilt
        high, low = (tilt.clamp(park.tilt_deg + step) for step in (STEP_DEG, -STEP_DEG))
        corners = [park, (pan.max_deg, high), (pan.min_deg, high), (pan.min_deg, low), (pan.max_deg, low), park]
        self._stops = [park]
        for start, end in pairwise(corners) if enabled else ():
            steps = math.ceil(math.dist(start, end) / STEP_DEG)
            self._stops += [Angles(float(p), float(t)) for p, t in np.linspace(start, end, steps + 1)[1:]]

    def goal(self, alone_s: float) -> Angles | None:
        """Where to point after `alone_s` with nobody in view. None means to stay, since they may come back."""
        if alone_s < WAIT_S:
            return None
        return self._stops[min(int((alone_s - WAIT_S) / DWELL_S), len(self._stops) - 1)]
