"""The one list of persons, kept up to date with the faces that are found."""

from breathd.choosing.faceless import Faceless
from breathd.choosing.liveness_check import Liveness
from breathd.choosing.person import SAME_HEAD_MM, Person
from breathd.choosing.place import Place, Viewpoint
from breathd.model import Frame, Sensed
from breathd.vision.finder import inside
from breathd.vision.pose import Finding
from breathd.vision.track import Track


class Roster:
    """At most one of the persons is tracked, and at most one has no face."""

    def __init__(self, skin_c: tuple[float, float]) -> None:
        self.persons: list[Person | Faceless] = []
        self._skin_c = skin_c

    @property
    def tracked(self) -> Person | None:
        return next((person for person in self.persons if isinstance(person, Person) and person.track), None)

    @property
    def track(self) -> Track | None:
        return person.track if (person := self.tracked) else None

    @property
    def faceless(self) -> Faceless | None:
        return next((person for person in self.persons if isinstance(person, Faceless)), None)

    @property
    def others(self) -> list[Person]:
        return [person for person in self.persons if isinstance(person, Person) and not person.track]

    @property
    def others_in_view(self) -> list[Person]:
        return [person for person in self.others if person.in_view]

    def drop_faceless(self) -> None:
        self.persons = [person for person in self.persons if isinstance(person, Person)]

    def note(self, sensed: Sensed) -> None:
        """Gives a sample to the person whom it is of, if they are still measured."""
        tracked, faceless = self.tracked, self.faceless
        if tracked and tracked.track and sensed.sample.subject == tracked.track.subject.number:
            tracked.check.note(sensed.source, sensed.sample)
        elif faceless and sensed.sample.subject == faceless.number:
            faceless.note(sensed)

    def sight(self, frame: Frame, viewpoint: Viewpoint, faces: list[Finding], counted: bool) -> dict[Person, Finding]:
        """Says whose each face is, adding a person for a new one. If all were `counted`, the rest were missed."""
        found: dict[Person, Finding] = {}
        for face in faces:
            place = viewpoint.place(face.pose)
            known = [other for other in self.others if other not in found and other.may_be_at(place)]
            if person := min(known, key=lambda other: place.mm_from(other.place), default=None):
                person.sighted(frame, face.pose, place)
            elif self._is_the_subjects_seat(place):
                continue  # the tracker decides whether this is the subject or a stranger
            else:
                person = Person(frame, face.pose, place, self._skin_c)
                self.persons.append(person)
            found[person] = face
        subject = viewpoint.pose(self.tracked.place) if self.tracked else None
        for other in self.others:
            if counted and other not in found:
                other.missed(frame, viewpoint.pose(other.place), subject)
            if other.is_forgotten(frame.t) or (not other.in_view and self._is_the_subjects_seat(other.place)):
                self.persons.remove(other)
        return found

    def watch_for_pictures(self, frame: Frame, viewpoint: Viewpoint) -> None:
        """Judges each face that has shown no life by its stillness, while the senses stay on the subject."""
        about = [person for person in self.persons if isinstance(person, Person) and person.is_about]
        poses = {person: viewpoint.pose(person.place) for person in about}
        for person, pose in poses.items():
            if viewpoint.steady and inside(pose, frame.image) and person.check.liveness is not Liveness.ALIVE:
                neighbours = [poses[other] for other in about if other is not person and other.in_view]
                if (moved := person.stillness.moved(frame, pose, neighbours)) is not None:
                    person.check.note_span(moved)

    def _is_the_subjects_seat(self, place: Place) -> bool:
        return self.tracked is not None and place.is_about(self.tracked.place, SAME_HEAD_MM)
