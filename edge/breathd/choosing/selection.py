"""The person whom a robot has selected: sought, then held, and at last gone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from breathd.choosing.place import SAME_SEAT_MM, Place
from breathd.model import Angles
from breathd.vision.subject import Subject

WITHIN_DEG, SURELY_WITHIN_DEG = 10.0, 3.0
"""How far a face may lie from the selected direction: at most, and to be accepted at once."""
_LOOKS_TO_SETTLE, _MOST_LOOKS = 3, 8
"""The searches after which a face as far off as WITHIN_DEG is accepted, and after which seeking fails."""


@dataclass
class Seeking:
    """A selection whose face is still being sought."""

    direction: Angles
    seat: Place | None = None
    """Where they were before a pause or a crash. Only a face right there can be theirs."""
    known: Subject | None = None
    """The person as known before a pause. The face must match their appearance too."""
    until_t: float = math.inf
    looks: int = field(default=0, init=False)

    def is_plainly(self, place: Place) -> bool:
        return self.seat is None and math.dist(place.direction, self.direction) <= SURELY_WITHIN_DEG

    def may_be(self, place: Place, others: Sequence[Place] = ()) -> bool:
        """Whether the face there will be picked, unless the search finds one that is not yet known."""
        away_deg, *others_deg = (math.dist(each.direction, self.direction) for each in (place, *others))
        return self.seat is None and away_deg <= min([WITHIN_DEG, *others_deg])

    def pick(self, places: Sequence[Place]) -> int | None:
        """Counts a search, and gives the chosen face's index.

        A face far from the direction is accepted only after several searches, since one can miss a closer face.
        """
        self.looks += 1
        away_deg = {
            index: math.dist(place.direction, self.direction)
            for index, place in enumerate(places)
            if self.seat is None or place.is_about(self.seat, SAME_SEAT_MM)
        }
        best = min(away_deg, key=lambda index: away_deg[index], default=None)
        limit_deg = WITHIN_DEG if self.looks >= _LOOKS_TO_SETTLE else SURELY_WITHIN_DEG
        return best if best is not None and away_deg[best] <= limit_deg else None

    @property
    def in_vain(self) -> bool:
        return self.looks >= _MOST_LOOKS


@dataclass
class Holding:
    """A selection whose face is being tracked."""

    known: Subject
    place: Place
    found_by: Seeking | None = None
    """The search that found the face, kept to be resumed until the tracker has proved that it is a face."""

    def sought_again(self) -> Seeking:
        return Seeking(self.place.direction, self.place, self.known)


@dataclass(frozen=True)
class Gone:
    """Nobody is measured until the next select or a release."""


Selection = Seeking | Holding | Gone
