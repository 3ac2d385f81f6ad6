"""What the other threads are told of the people in view, and what the senses found, for a later choice."""

import math
from typing import NamedTuple

from breathd.choosing.place import Place, Zone
from breathd.choosing.selection import Selection
from breathd.choosing.stored_selection import StoredSelection
from breathd.model import Angles, Target, View
from breathd.payloads import EventKind, PatientDoubt

_ALIGNED_DEG, _SCALE_SHARE = 5.0, 0.2
"""How far two cameras side by side may differ on a face's direction: on their axis, and more per degree off it."""


class SubjectState(NamedTuple):
    zone: Zone
    subject: int | None = None
    """The number of whoever is to be measured. With no `place`, no face of theirs is seen."""
    present: bool = False
    """They are known to be there, by their face or by their breath."""
    place: Place | None = None
    others: tuple[Place, ...] = ()
    head: Angles = Angles(0, 0)
    view: View | None = None
    """The ordinary camera's frame, if there is one, with the subject and the others located in it."""
    face_seen: bool = False
    """The tracked person was in the last frame."""
    outside: bool = False
    """The subject has leant out of the zone."""
    doubt: PatientDoubt | None = None
    """Why the subject's rate may not be the patient's."""
    selection: StoredSelection | None = None
    may_measure: bool = True
    """False while a selected face is sought, and once it has gone."""
    order: int = 0
    """The number of the last `SelectionOrder` that has been followed."""
    events: tuple[EventKind, ...] = ()
    """The events since the previous state."""

    @property
    def face(self) -> Place | None:
        """Where the subject's face was in the last frame."""
        return self.place if self.face_seen else None

    @property
    def target(self) -> Target | None:
        """The subject's face in the frame."""
        return self.view.target if self.view else None

    @property
    def people(self) -> int:
        return len(self.others) + self.face_seen

    def without_subject(self) -> "SubjectState":
        """The same state, with nobody to be measured."""
        return self._replace(subject=None, present=False, place=None, view=None)

    def is_subject(self, face: Place) -> bool:
        """Whether a face that another camera beside this one has found can be the subject's, and nobody else's."""
        if self.subject is None or any(self._could_be(face, other) for other in self.others):
            return False
        return self._could_be(face, self.place) if self.place else self.zone.holds(face, slack_share=0.15)

    def _could_be(self, face: Place, known: Place) -> bool:
        within_deg = _ALIGNED_DEG + _SCALE_SHARE * math.dist(known.direction, self.head)
        as_far = 0.65 < face.distance_m / known.distance_m < 1.5
        return as_far and math.dist(face.direction, known.direction) < within_deg


class SelectionOrder(NamedTuple):
    """Selects somebody, or with None releases them."""

    number: int
    selection: Selection | None
