"""How the torso, the head and the room move from one picture to the next."""

from typing import NamedTuple

import numpy as np

from breathd.model import Array
from breathd.vision.chest.body import Body
from breathd.vision.chest.motion import CELL_PX, Expected, Flow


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

    def moves(self, flow: Flow, body: Body) -> Moves:
        upright, before = body.upright, (2 * self._room.shift, self._torso.shift)
        room = self._room_px(flow, body)

        self._torso.shift = self._torso.shift + room - before[0]
        middle = upright[1] * (body.places[body.torso] @ upright[1]).mean()
        torso, apart = flow.affine(body.torso, body.places - middle, self._torso)

        self._head.shift = self._head.shift + torso[:, 0] - before[1]
        head = flow.affine(body.head, body.places + 0.6 * upright[1], self._head)[0][:, 0]

        (sways, sinks), ((widens, _), (twists, stretches)) = upright @ torso[:, 0], upright @ torso[:, 1:] @ upright.T
        (room_sways, room_sinks), head_sinks = upright @ room, upright[1] @ head
        noises = upright[1] @ apart[:, 0], upright[0] @ apart[:, 1:] @ upright[0]
        moves = sinks, head_sinks, room_sinks, sways, room_sways, twists, widens, stretches, *noises
        return Moves(*np.multiply(moves, body.mm_per_px).tolist())

    def _room_px(self, flow: Flow, body: Body) -> Array:
        """Only its shift, which is all that a few edges can fix. The room is large, so half the size is enough."""
        coarse = Flow(flow.before.halved, flow.after.halved)
        rows, columns = (side // CELL_PX for side in coarse.after.detail.shape)
        cells = np.asarray(body.room[: 2 * rows, : 2 * columns].reshape(rows, 2, columns, 2).all((1, 3)))
        self._room.shift = np.zeros(2)  # it is expected to stand still, or its noise would add up
        return 2 * coarse.affine(cells, np.zeros((rows, columns, 2)), self._room)[0][:, 0]
