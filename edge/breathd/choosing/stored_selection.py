"""A selection as it is kept through a crash. It holds a place, and nothing of the face."""

from pydantic import BaseModel, ConfigDict, Field

from breathd.choosing.place import Place
from breathd.choosing.selection import Gone, Holding, Seeking, Selection
from breathd.model import Angles

SAME_PERSON_WITHIN_S = 15.0
"""After a longer time without the daemon, whoever sits in that place may be another."""


class StoredSelection(BaseModel):
    """With no direction, the person has gone. With no distance, they had not yet been found."""

    model_config = ConfigDict(frozen=True)

    direction: Angles | None = None
    distance_m: float | None = Field(default=None, gt=0)

    @classmethod
    def of(cls, selection: Selection) -> "StoredSelection":
        if isinstance(selection, Gone):
            return cls()
        seat = selection.place if isinstance(selection, Holding) else selection.seat
        if seat:
            return cls(direction=seat.direction, distance_m=seat.distance_m)
        assert isinstance(selection, Seeking)
        return cls(direction=selection.direction)

    @property
    def seat(self) -> Place | None:
        return Place(self.direction, self.distance_m) if self.direction and self.distance_m else None

    @property
    def is_sought(self) -> bool:
        """Whether it has yet to be settled which face was meant."""
        return self.direction is not None and self.distance_m is None

    def differs_from(self, other: "StoredSelection") -> bool:
        """Whether the two differ by enough to be worth a write."""
        return not self.seat.is_about(other.seat, 60) if self.seat and other.seat else self != other

    def restored(self, t: float, down_s: float) -> Selection:
        if self.direction is None or not -1 < down_s < SAME_PERSON_WITHIN_S:
            return Gone()
        return Seeking(self.direction, self.seat, until_t=t + SAME_PERSON_WITHIN_S)
