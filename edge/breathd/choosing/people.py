"""The people in view. It alone numbers them, and says who is measured."""

import itertools
import math
from copy import copy
from typing import Literal

from breathd.choosing.choice import another_may_be_the_patient, choose
from breathd.choosing.faceless import Faceless
from breathd.choosing.person import MOVES_WITHIN_MM, SAME_HEAD_MM, Person
from breathd.choosing.place import SAME_SEAT_MM, Place, Viewpoint, Zone
from breathd.choosing.roster import Roster
from breathd.choosing.selection import WITHIN_DEG, Gone, Holding, Seeking, Selection
from breathd.choosing.state import SelectionOrder, SubjectState
from breathd.choosing.stored_selection import StoredSelection
from breathd.config import Config, SubjectConfig
from breathd.model import SKIN_C, Angles, Frame, Sensed, Target, View
from breathd.payloads import EventKind, PatientDoubt
from breathd.vision.detectors import detector_for
from breathd.vision.finder import Finder, convincing
from breathd.vision.pose import Detector, Finding, Pose
from breathd.vision.track import BLIND_AFTER_S, Track, nearness

LEANS_OUT_FOR_S = 5.0
"""How long the subject may be outside the zone before they are dropped."""
SOUGHT_FOR_S = 10.0
"""How long a selection is sought, whether or not the camera and the servos work."""
AWAY_FOR_S, _BACK_WITHIN_S = 30.0, 3.0
"""How long the camera may be turned away from a subject, and how long they are then sought in their seat."""
_SLACK_DEG, _SLACK_SHARE = 2.0, 0.1
"""Hysteresis in direction and in distance, so that whoever sits at the zone's edge does not flicker in and out."""
_COUNT_SELDOM_S, _COUNT_UNCHOSEN_S, _COUNT_EVERY_S, _SEEK_EVERY_S = 10.0, 3.5, 2.0, 0.3
"""The interval between counts of the faces: at the longest, while none is measured, while a newcomer would stop the
load and may have come, and while a face is sought."""
_RETURNS_WITHIN_SHARE = 0.15
"""How much nearer or farther a lost face may turn up."""
_EDGE_SHARE = 0.15
"""The margin at each side of the picture, as a fraction, in which a sought direction is not yet in view."""


class People:
    """Gives a frozen `SubjectState` for each frame."""

    def __init__(
        self,
        config: SubjectConfig,
        finder: Finder | None,
        faceless_sense: Literal["chest", "thermal"] | None = None,
        skin_c: tuple[float, float] = SKIN_C,
    ) -> None:
        """`faceless_sense` can measure a person whose face the ordinary camera does not see."""
        self.zone = Zone(config)
        self._finder = finder
        self._faceless_sense = faceless_sense
        self._order: SelectionOrder | None = None
        """An order waits here until the next frame."""
        self._events: list[EventKind] = []
        self._roster, self._numbers = Roster(skin_c), itertools.count(1)
        self._selection: Selection | None = None
        self._state = SubjectState(self.zone)
        self._seen_t, self._recount = -math.inf, False
        self.counts_seldom = False
        """Under overload. Whatever stirs beside the subject still brings the next count forward."""
        self._turned_away_t: tuple[float, float] | None = None
        """From and until when the camera was turned away, until the subject has been found again or dropped."""

    def order(self, order: SelectionOrder) -> None:
        self._order = order

    def note(self, sensed: Sensed) -> None:
        """Takes in what a sense has found of someone's warmth or breath."""
        self._roster.note(sensed)

    def watched(self) -> tuple[Angles, Angles] | None:
        """The lowest and highest direction in which the head should look for a subject."""
        if (seeking := self._seeking_another()) and self.zone.holds_direction(seeking.direction, WITHIN_DEG):
            return seeking.direction, seeking.direction
        return (self.zone.lowest, self.zone.highest) if self.zone.has_sides else None

    def see(self, frame: Frame, viewpoint: Viewpoint) -> SubjectState:
        """Finds the faces in a frame, and then chooses. A subject who leans out of the zone is `covered`."""
        if self._catch_up(frame.t):
            viewpoint = viewpoint._replace(arrived=False)  # the head has not yet been sent to this selection
        if self._turned_away_t and self._awaits_subject(frame, viewpoint, self._turned_away_t[1]):
            return self._publish(frame.t, View(frame.t, frame.image))
        if isinstance(self._selection, Holding) and frame.t - self._seen_t > BLIND_AFTER_S:
            self._selection = self._selection.sought_again()  # anybody may have sat down meanwhile
            self._drop_track(frame.t)
        self._seen_t, self._turned_away_t = frame.t, None
        faces, counted = self._find_faces(frame, viewpoint)
        if isinstance(self._selection, Seeking):
            self._seek(self._selection, frame, viewpoint, faces if counted else None)
        else:
            self._choose(frame, viewpoint, faces)
        target, outside = self._target(frame, viewpoint)
        self._roster.watch_for_pictures(frame, viewpoint)
        self._state = self._state._replace(face_seen=target is not None, outside=outside, head=viewpoint.head)
        poses = (viewpoint.pose(other.place) for other in self._roster.others_in_view)
        others = tuple(Target(pose.px, pose.pupil_distance_px) for pose in poses)
        zone = self.zone.corners(viewpoint, frame.image.shape) if self.zone.has_sides else None
        return self._publish(frame.t, View(frame.t, frame.image, target, zone=zone, others=others))

    def look_away(self, t: float) -> SubjectState:
        """In place of `see`, while the camera is turned away. The subject is kept, and not measured."""
        since_t = self._turned_away_t[0] if self._turned_away_t else t
        self._turned_away_t = since_t, t
        if self._catch_up(t) or t - since_t > AWAY_FOR_S:
            self._drop_subject(t)
        return self._publish(t, None)

    def blind(self, t: float) -> SubjectState:
        """Call this while no frames come. A camera fault does not mean that the person left, so the track is kept."""
        self._catch_up(t)
        if self._turned_away_t and not self._roster.tracked:
            self._turned_away_t = None
            self._roster.drop_faceless()
        state = self._publish(t, None)
        return state.without_subject() if self._selection else state

    def _seeking_another(self) -> Seeking | None:
        """A subject who may yet be the selected one is still measured, and so keeps their number and baseline."""
        seeking, person = self._selection, self._roster.tracked
        if not isinstance(seeking, Seeking):
            return None
        others = [other.place for other in self._roster.others_in_view]
        return None if person and seeking.may_be(person.place, others) else seeking

    def _catch_up(self, t: float) -> bool:
        """Follows any order that has come since the last frame. True if there was one."""
        ordered = self._order is not None
        if self._order:
            self._selection, self._recount = copy(self._order.selection), True
            self._state = self._state._replace(order=self._order.number)
            self._order = None
        if isinstance(self._selection, Seeking) and self._selection.until_t == math.inf:
            self._selection.until_t = t + SOUGHT_FOR_S
        overdue = isinstance(self._selection, Seeking) and t > self._selection.until_t
        if overdue or (ordered and isinstance(self._selection, Gone)):
            self._fail_selection(t)
        return ordered

    def _awaits_subject(self, frame: Frame, viewpoint: Viewpoint, back_t: float) -> bool:
        """After a look away, seeks the same face in the same seat. False once it is found, or given up."""
        assert self._finder
        person = self._roster.tracked
        if not (person and person.track) or isinstance(self._selection, Seeking) or frame.t - back_t >= _BACK_WITHIN_S:
            self._drop_subject(frame.t)
            return False
        for face in self._finder.look(frame, None, _SEEK_EVERY_S)[0]:
            seated = viewpoint.place(face.pose).is_about(person.place, SAME_SEAT_MM)
            if seated and person.track.subject.is_beyond_doubt(frame, face.pose):
                person.track.resume(frame, face)
                self._seen_t = frame.t
                return False
        return True

    def _find_faces(self, frame: Frame, viewpoint: Viewpoint) -> tuple[dict[Person, Finding], bool]:
        """Follows the tracked face. Gives any others that were found, and whether all were counted."""
        assert self._finder
        track = self._roster.track
        if track:
            had_face = track.pose is not None
            track.follow(frame)
            self._recount |= had_face and track.pose is None  # a count of faces shows whether they are occluded
        every_s = self._count_every_s() if viewpoint.steady else math.inf
        px_per_deg = math.radians(viewpoint.optics.focal_px)
        room_px = (-viewpoint.head.pan_deg * px_per_deg, viewpoint.head.tilt_deg * px_per_deg)
        faces, counted = self._finder.look(frame, track.pose if track else None, every_s, room_px)
        if track and (back := track.recognise(frame, [f for f in faces if self._may_be_back(viewpoint.place(f.pose))])):
            faces.remove(back)
        self._recount &= not counted
        return self._roster.sight(frame, viewpoint, list(filter(convincing, faces)), counted), counted

    def _count_every_s(self) -> float:
        others = self._roster.others_in_view
        if self._recount:
            return 0.0
        if isinstance(self._selection, Seeking) or any(other.needs_recount for other in others):
            return _SEEK_EVERY_S
        if not self._roster.tracked:  # the search for a face will find the first
            return _COUNT_UNCHOSEN_S if others else math.inf
        if isinstance(self._selection, Holding) or self.counts_seldom:
            return _COUNT_SELDOM_S
        assert self._finder
        return _COUNT_EVERY_S if others or self._finder.has_stirred else _COUNT_SELDOM_S

    def _may_be_back(self, place: Place) -> bool:
        """Appearance is a poor guide. So the face must be as far off as theirs, and not where another's was."""
        person = self._roster.tracked
        assert person
        as_far = abs(math.log(place.distance_m / person.usual_m)) < _RETURNS_WITHIN_SHARE
        beside = (other for other in self._roster.others_in_view if other.first_t <= person.seen_t)
        anothers = any(place.is_about(other.place, SAME_HEAD_MM) for other in beside)
        return as_far and not anothers and self._may_be_measured(place)

    def _may_be_measured(self, place: Place) -> bool:
        holding = self._selection
        near = not isinstance(holding, Holding) or place.mm_from(holding.place) < MOVES_WITHIN_MM
        return near and self.zone.holds(place)

    def _choose(self, frame: Frame, viewpoint: Viewpoint, faces: dict[Person, Finding]) -> None:
        """Drops a subject who has gone. With no selection, it then takes whom the rules choose."""
        if (person := self._roster.tracked) and (track := person.track):
            others = self._roster.others_in_view
            person.note_if_hidden(frame.t, others)
            replaced = track.stranger is not None and self._may_be_measured(viewpoint.place(track.stranger.pose))
            swapped = any(map(person.swapped_identity_with, others))
            if track.over or replaced or swapped or person.was_seen_to_leave(frame.t):
                self._drop_track(frame.t)
                faces = self._roster.sight(frame, viewpoint, [track.stranger], False) if track.stranger else faces
            elif not track.pose:
                return
        if self._selection or (self.zone.has_sides and not viewpoint.steady):
            return
        chosen = choose(frame.t, self.zone, self._roster.tracked, {who: nearness(face) for who, face in faces.items()})
        if chosen in faces:
            self._take(frame, chosen, faces[chosen])

    def _seek(self, seeking: Seeking, frame: Frame, viewpoint: Viewpoint, faces: dict[Person, Finding] | None) -> None:
        """`faces` is None unless they were counted in this frame."""
        (x, y), (height, width) = viewpoint.px(seeking.direction), frame.image.shape
        in_view = _EDGE_SHARE < x / width < 1 - _EDGE_SHARE and _EDGE_SHARE < y / height < 1 - _EDGE_SHARE
        pose = self._roster.track.pose if self._roster.track else None
        tracked = [viewpoint.place(pose)] if pose and self.zone.holds(viewpoint.place(pose)) else []
        if tracked and seeking.is_plainly(tracked[0]):
            self._hold(seeking)
            return
        if not (viewpoint.steady and pose):  # otherwise the track could pass to whoever moves into its place
            self._drop_track(frame.t)
        if faces is None or not (in_view or viewpoint.arrived):
            return
        candidates = [
            person
            for person, face in faces.items()
            if self.zone.holds(person.place)
            and (seeking.known is None or seeking.known.is_beyond_doubt(frame, face.pose))
        ]
        index = seeking.pick([*(person.place for person in candidates), *tracked])
        if index is not None:
            if index < len(candidates):
                self._take(frame, candidates[index], faces[candidates[index]])
            self._hold(seeking)
        elif seeking.in_vain:
            self._fail_selection(frame.t)

    def _take(self, frame: Frame, person: Person, face: Finding) -> None:
        assert self._finder
        self._drop_track(frame.t)
        person.track = Track(self._finder, next(self._numbers), frame, face)
        person.in_zone_t, person.usual_m = frame.t, person.place.distance_m
        self._recount = True

    def _hold(self, seeking: Seeking) -> None:
        person = self._roster.tracked
        assert person
        assert person.track
        self._selection = Holding(person.track.subject, person.place, seeking)

    def _fail_selection(self, t: float) -> None:
        self._selection = Gone()
        self._drop_track(t)
        self._events.append("selection_failed")

    def _drop_track(self, t: float) -> None:
        """Ends the tracking of a face. The person stays on the roster, as one of the others."""
        if person := self._roster.tracked:
            person.drop_track(t)
        if isinstance(holding := self._selection, Holding):
            self._selection = holding.found_by or Gone()  # a face that failed its first checks is sought again

    def _drop_subject(self, t: float) -> None:
        """Drops the subject, with a face or without, when their identity is in doubt after a look away."""
        if isinstance(self._selection, Holding):
            self._fail_selection(t)
        self._drop_track(t)
        self._roster.drop_faceless()

    def _target(self, frame: Frame, viewpoint: Viewpoint) -> tuple[Target | None, bool]:
        """The subject's face in this frame, and whether it is outside the zone."""
        person, faceless, selection = self._roster.tracked, self._roster.faceless, self._selection
        if not (person and (track := person.track)):
            return None, False
        if faceless and faceless.present and not faceless.is_gone(frame.t) and not selection:
            if not track.subject.proven:  # a fold of a blanket can pass for a face briefly
                return None, False
            if track.pose and faceless.has_face(frame, track.pose):
                track.subject.number = faceless.number
        self._roster.drop_faceless()
        if not (target := track.target(frame)):
            return None, False
        place = viewpoint.place(target)
        if track.pose:
            person.sighted(frame, Pose.of(target), person.place)
        person.place = place if viewpoint.steady and not track.is_crossed else person.place
        person.usual_m += 0.02 * (place.distance_m - person.usual_m)
        outside = not self.zone.holds(place, _SLACK_DEG, _SLACK_SHARE)
        person.in_zone_t = person.in_zone_t if outside else frame.t
        if frame.t - person.in_zone_t >= LEANS_OUT_FOR_S:
            self._drop_track(frame.t)
            return None, False
        if isinstance(selection, Holding):
            selection.place = person.place
            if selection.found_by and selection.known.proven:
                selection.found_by = None
                self._events.append("selected")
        return None if self._seeking_another() else target._replace(covered=target.covered or outside), outside

    def _publish(self, t: float, view: View | None) -> SubjectState:
        """The state after this step. A faceless subject is numbered only while no face is, so numbers only rise."""
        roster, person = self._roster, self._roster.tracked
        withheld = isinstance(self._selection, Gone) or self._seeking_another() is not None
        if withheld or (roster.faceless and roster.faceless.is_gone(t) and not self._turned_away_t):
            roster.drop_faceless()
        if self._faceless_sense and not (withheld or person or roster.faceless or self._turned_away_t):
            roster.persons.append(Faceless(next(self._numbers), t, Frame(t, view.image) if view else None))
        state = self._state.without_subject()._replace(
            face_seen=self._state.face_seen and person is not None,
            others=tuple(other.place for other in roster.others_in_view),
            selection=StoredSelection.of(self._selection) if self._selection else None,
            may_measure=not withheld,
            events=tuple(self._events),
            doubt=self._doubt(),
            view=view,
        )
        if faceless := roster.faceless:
            view = view._replace(faceless=faceless.number) if view else None
            state = state._replace(subject=faceless.number, present=faceless.present, view=view)
        elif person and person.track and not withheld:
            state = state._replace(subject=person.track.subject.number, present=True, place=person.place)
        self._state, self._events = state._replace(view=None), []
        return state

    def _doubt(self) -> PatientDoubt | None:
        if self._roster.faceless and self._faceless_sense == "chest":
            return "no_face"
        selected = isinstance(self._selection, Holding)
        if self._roster.tracked and not selected and another_may_be_the_patient(self.zone, self._roster.others):
            return "two_people"
        return None


def people_for(config: Config, detector: Detector | None = None) -> People:
    """`detector` is for a caller that has already loaded the config's."""
    faceless_sense: Literal["chest", "thermal"] | None = None
    if config.thermal and not config.thermal.from_colour:
        faceless_sense = "thermal"
    elif config.chest and not config.needs_face:
        faceless_sense = "chest"
    finder = Finder(detector or detector_for(config.vision)) if config.uses_camera else None
    return People(config.subject, finder, faceless_sense, config.skin_c)
