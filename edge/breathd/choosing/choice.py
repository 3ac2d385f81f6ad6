"""The rules of the choice, as pure functions: whom to measure, and whether they can be taken for the patient."""

from collections.abc import Mapping, Sequence

from breathd.choosing.liveness_check import Liveness
from breathd.choosing.person import Person
from breathd.choosing.place import Zone

_PICTURE_RESTS_S = 30.0
"""How long a picture that was dropped is not measured again."""


def choose(t: float, zone: Zone, subject: Person | None, nearness: Mapping[Person, float]) -> Person | None:
    """With no selection: the nearest of the liveliest faces in the zone. The subject yields only to a livelier one.

    `nearness` has the faces that were found in this frame.
    """
    eligible = [person for person in nearness if zone.holds(person.place) and not _rests(t, person)]
    best = max(eligible, key=lambda person: (person.check.liveness, nearness[person]), default=None)
    if best and (subject is None or best.check.liveness > subject.check.liveness):
        return best
    return subject


def another_may_be_the_patient(zone: Zone, others: Sequence[Person]) -> bool:
    """With no selection, any face in the zone may be the patient's until it is known for a picture."""
    return any(other.is_about and zone.holds(other.place) and not other.check.is_surely_a_picture for other in others)


def _rests(t: float, person: Person) -> bool:
    return person.check.liveness is Liveness.PICTURE and t - person.dropped_t < _PICTURE_RESTS_S
