"""Where the parts of a body lie in the picture, going by its face."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from breathd.model import PUPIL_DISTANCE_MM, Array
from breathd.vision.chest.motion import Region
from breathd.vision.chest.picture import Cells
from breathd.vision.pose import Pose

TORSO = (-3.0, 0.9, 3.0, 4.6)
"""The upper chest's left, top, right and bottom, in pupil distances from the target. It ends above a pet on the lap."""
_HALF_WIDTH = 4.2
"""How far the shoulders' ends lie beside the target, in pupil distances."""
_LEAST_TORSO = 1.5
"""The area of torso, in square pupil distances, that must be in the picture."""


@dataclass(frozen=True)
class Body:
    """Masks of the optical-flow cells that cover each part of a person, and the room."""

    face: Pose
    places: Array
    """Each cell's position, in pupil distances from the target, along the picture's axes."""
    head: Cells
    torso: Cells
    arms: Cells
    """The cells that the arms can reach, including the torso, which they move."""
    room: Cells
    pupil_distance_mm: float = PUPIL_DISTANCE_MM

    @classmethod
    def below(cls, face: Pose, centres: Array, pupil_distance_mm: float = PUPIL_DISTANCE_MM) -> "Body":
        places = (centres - face.px) / face.pupil_distance_px
        right, down = (_upright(face) @ places.reshape(-1, 2).T).reshape(2, *places.shape[:2])
        aside = np.abs(right)
        from_head = np.sqrt((right / 1.6) ** 2 + ((down + 0.7) / 2.4) ** 2)
        torso = (from_head > 1.3) & (down > TORSO[1] + 0.2 * aside) & (aside < TORSO[2]) & (down < TORSO[3])
        return cls(
            face,
            places,
            head=(right / 1.1) ** 2 + ((down + 0.6) / 1.3) ** 2 < 1,
            torso=torso,
            arms=(from_head > 1.5) & (aside < 7) & (down > -4) & (down < 9),
            room=(from_head > 1.6) & ((down < 0) | (aside > 5)),
            pupil_distance_mm=pupil_distance_mm,
        )

    def without(self, other: "Body") -> "Body":
        """Less the cells that another person covers. One who is plainly farther away hides only the room."""
        clear = other.room | (other.arms & (np.abs(other.places @ other.upright[0]) > _HALF_WIDTH))
        if other.face.pupil_distance_px < 0.85 * self.face.pupil_distance_px:
            return replace(self, room=self.room & clear, arms=self.arms & clear)
        return replace(self, torso=self.torso & clear, arms=self.arms & clear, room=self.room & clear)

    @cached_property
    def upright(self) -> Array:
        """The person's right and down, as rows, in the picture's axes."""
        return _upright(self.face)

    @property
    def mm_per_px(self) -> float:
        return self.pupil_distance_mm / self.face.pupil_distance_px

    @cached_property
    def torso_region(self) -> Region:
        """Its motion is measured at its middle, straight below the face."""
        down = self.upright[1]
        return Region(self.torso, self.places - down * (self.places[self.torso] @ down).mean())

    @cached_property
    def head_region(self) -> Region:
        return Region(self.head, self.places + 0.6 * self.upright[1])

    @cached_property
    def halved_room(self) -> Region | None:
        """For pictures of half the size, since the room is large. It only shifts: a few edges can fix no more."""
        rows, columns = (side // 2 for side in self.room.shape)
        cells = np.asarray(self.room[: 2 * rows, : 2 * columns].reshape(rows, 2, columns, 2).all((1, 3)))
        return Region(cells, np.zeros((rows, columns, 2))) if cells.any() else None

    @cached_property
    def shows_shoulders(self) -> bool:
        cell = self.places[0, 1, 0] - self.places[0, 0, 0]
        return bool(np.count_nonzero(self.torso) >= max(4, _LEAST_TORSO / cell**2) and self.head.any())


def _upright(face: Pose) -> Array:
    cos, sin = math.cos(math.radians(face.roll_deg)), math.sin(math.radians(face.roll_deg))
    return np.array([(cos, sin), (-sin, cos)])
