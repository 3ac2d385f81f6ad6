"""How the torso, the head and the room move from one picture to the next."""

from typing import NamedTuple

import numpy as np

from breathd.vision.chest.body import Body
from breathd.vision.chest.motion import Expected, Flow
from breathd.vision.pose import Pose


class Moves(NamedTuple):
    """From one picture to the next, in millimetres on the person. A deformation is given per pupil distance."""

    sinks: float = 0
    """The torso, in the picture."""
    head_sinks: float = 0
    room_sinks: float = 0
    sways: float = 0
    room_sways: float = 0
    twists: float = 0
    """One shoulder sinks as the other rises."""
    widens: float = 0
    """As the torso leans nearer, which sinks it, or inhales, which lifts it."""
    stretches: float = 0
    """The lower chest sinks further than the shoulders."""
    sinks_noise: float = 0
    """Half the difference between two interleaved halves of the torso."""
    widens_noise: float = 0


class Parts:
    """The torso is expected to move against the room as it last did, and so is the head against the torso."""

    def __init__(self) -> None:
        self._room, self._torso, self._head = Expected(), Expected(), Expected()

    def moves(self, flow: Flow, body: Body, seat: Pose) -> Moves:
        """`seat` is where the face is now, which may be a little beside where `body` was mapped."""
        upright, before = body.upright, (2 * self._room.shift, self._torso.shift)
        self._room.shift = np.zeros(2)  # it is expected to stand still, or its noise would add up
        if body.halved_room:
            Flow(flow.before.halved, flow.after.halved).affine(body.halved_room, self._room)
        room = 2 * self._room.shift

        self._torso.shift = self._torso.shift + room - before[0]
        torso, apart = flow.affine(body.torso_region, self._torso)

        self._head.shift = self._head.shift + torso[:, 0] - before[1]
        head, _ = flow.affine(body.head_region, self._head)

        # Each shift is taken at a fixed point of the body. At a fixed point of the picture, a twist would leak into it.
        point = np.array([1, *np.subtract(seat.px, body.face.px) / body.face.pupil_distance_px])
        sways, sinks = upright @ torso @ point
        (widens, _), (twists, stretches) = upright @ torso[:, 1:] @ upright.T
        (room_sways, room_sinks), head_sinks = upright @ room, upright[1] @ head @ point
        noises = upright[1] @ apart[:, 0], upright[0] @ apart[:, 1:] @ upright[0]
        moves = sinks, head_sinks, room_sinks, sways, room_sways, twists, widens, stretches, *noises
        return Moves(*np.multiply(moves, body.mm_per_px).tolist())
