"""With a face to go by: how far the torso sinks."""

from typing import NamedTuple

import numpy as np

from breathd.model import Array
from breathd.vision.chest.body import Body
from breathd.vision.chest.history import History
from breathd.vision.chest.motion import Flow

_CHOOSE_OVER_S = 6.0
_HANDICAPS = np.array([1.0, 1.3, 5.0])
"""Cost factors for picture, room and head as reference. A head nods and moves with the breath, so it comes last."""
_PER_JERK = 3.0
"""The cost of jerkiness: a servo that follows the face keeps the torso near its place in the picture, but in jerks."""


class Movement(NamedTuple):
    """The body's movement from one frame to the next, in pixels."""

    sinking: Array
    """How far the torso sinks against the chosen reference, from its black cells and from its white."""
    shift_px: Array
    """The torso's shift in the picture."""
    torso: float
    """How far the torso sinks against the room or the picture, whichever it is stiller against."""
    head: float
    sideways: float
    widening: float
    """The torso's change of horizontal scale, in pixels per pupil distance."""
    head_widening: float
    by_head: bool
    """The body or the camera moves as a whole, so the torso is measured against the head."""


class Shoulders:
    """Measures the torso against the reference that it moves least relative to: the picture, the room or the head."""

    def __init__(self) -> None:
        self._history = History(3, _CHOOSE_OVER_S)
        self._reference = 0

    def movement(self, t: float, flow: Flow, body: Body) -> Movement:
        roll = np.radians(body.face.roll_deg)
        right, down = np.array([(np.cos(roll), np.sin(roll)), (-np.sin(roll), np.cos(roll))])
        torso, halves = flow.fit(body.torso, body.places - 3 * down)
        head = flow.fit(body.head, body.places + 0.6 * down)[0]
        room = flow.fit(body.room, body.places / 4)[0] if body.room.any() else np.zeros(4)
        references = np.array([(0, 0), room[:2], head[:2]])
        self._history.add(t, (torso[:2] - references) @ down)
        lately = self._history.last(_CHOOSE_OVER_S)
        strays = _HANDICAPS * (lately**2).sum(0) + _PER_JERK * (np.diff(lately, 2, axis=0) ** 2).sum(0)
        best = int(np.argmin(strays))
        if strays[best] < 0.7 * strays[self._reference]:
            self._reference = best
        still = references[int(strays[1] < strays[0])]
        return Movement(
            sinking=(halves - references[self._reference]) @ down,
            shift_px=torso[:2],
            torso=float((torso[:2] - still) @ down),
            head=float((head[:2] - still) @ down),
            sideways=float((torso[:2] - still) @ right),
            widening=float(torso[3]),
            head_widening=float(head[3]),
            by_head=self._reference == 2,
        )
