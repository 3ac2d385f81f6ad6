"""Takes the zone from where a person sits."""

import math

import numpy as np

from breathd.errors import BreathdError
from breathd.technician.probe import Probe, no_face

_SEATED_WITHIN_S, _WATCH_S = 30, 2
_ROOM_M, _LEAST_ROOM_DEG = 0.25, 10
"""The margin on each side of the face. It allows for a lean or a taller person, and stops short of the next seat."""
_NEAREST, _FARTHEST = 0.6, 1.6


def zone_of_seat(probe: Probe) -> str:
    """The TOML to use. Any head must be calibrated, and is left parked."""
    if probe.config.servos:
        probe.point(*probe.goal)
    for _ in range(_SEATED_WITHIN_S // _WATCH_S):
        if targets := [look.target for look in probe.watch(_WATCH_S) if look.target]:
            break
    else:
        raise BreathdError(f"no face came into view, so no zone was taken; {no_face(probe.config).remedy}")
    pan, tilt = np.add(probe.goal, np.median([probe.optics.direction(target.px) for target in targets], axis=0))
    distance_m = float(np.median([probe.optics.sight(target).distance_m for target in targets]))
    room = max(_LEAST_ROOM_DEG, math.degrees(math.atan2(_ROOM_M, distance_m)))
    return (
        f"[subject]\npan_deg = [{round(pan - room)}, {round(pan + room)}]\n"
        f"tilt_deg = [{round(tilt - room)}, {round(tilt + room)}]\n"
        f"distance_m = [{min(9, _NEAREST * distance_m):.2f}, {min(10, _FARTHEST * distance_m):.2f}]"
    )
