"""The people in view. It alone numbers them, and says who is measured."""

import itertools
import math
from collections import deque
from dataclasses import dataclass, replace

from breathd.choosing.away import Away
from breathd.choosing.company import Company, Sign
from breathd.choosing.faceless import Faceless
from breathd.choosing.place import Place, Viewpoint, Zone
from breathd.choosing.proof import Proof, Standing, Verdicts
from breathd.choosing.selection import WITHIN_DEG, Gone, Holding, Seeking, Selection
from breathd.config import SubjectConfig
from breathd.model import SKIN_C, Angles, Frame, Target, View
from breathd.payloads import EventKind
from breathd.vision.finder import Finder, convincing
from breathd.vision.pose import Finding
from breathd.vision.track import BLIND_AFTER_S, Track, nearness

LEANS_OUT_FOR_S = 5.0
"""How long the subject may be outside the zone before they are dropped."""
SOUGHT_FOR_S = 10.0
"""How long a selection is sought, whether or not the camera and the servos work."""
AWAY_FOR_S, _BACK_WITHIN_S = 30.0, 3.0
"""How long the camera may be turned away from a subject, and how long they are then sought in their seat."""
_SLACK_DEG, _SLACK_SHARE = 2.0, 0.1
"""Hysteresis in direction and in distance, so that whoever sits at the zone's edge does not flicker in and out."""
_COUNT_EVERY_S, _LOOK_EVERY_S, _SEEK_EVERY_S = 10.0, 3.5, 0.3
"""The interval between counts of the faces: beside a live subject, without one, and while seeking a selection."""
_RETURNS_WITHIN_MM, _RETURNS_WITHIN_SHARE = 200.0, 0.15
"""How far from their place a lost face may turn up: across the line of sight, and along it."""
_EDGE_SHARE = 0.15
"""The margin at each side of the picture, as a fraction, in which a sought direction is not yet in view."""


@dataclass
class _Held:
    """The face that is followed."""

    track: Track
    proof: Proof
    place: Place
    inside_t: float
    """When it was last in the zone."""
    usual_m: float
    """Its distance of the last few seconds."""

    def is_rather(self, other: Place) -> bool:
        """Whether it is now at another's place and distance. Optical flow can slide from face to face."""
        to_other, to_own = (abs(math.log(self.place.distance_m / m)) for m in (other.distance_m, self.usual_m))
        return self.place.mm_from(other) < _RETURNS_WITHIN_MM / 2 and to_other < to_own


class People:
    """Runs on the camera's thread. Others may read its fields, call `order`, and append to `signs`."""

    def __init__(
        self, config: SubjectConfig, finder: Finder | None, faceless: bool = False, skin_c: tuple[float, float] = SKIN_C
    ) -> None:
        """`faceless` says that some sense can measure a person whose face the ordinary camera does not see."""
        self.zone, self._finder, self._takes_faceless, self._skin_c = Zone(config), finder, faceless, skin_c
        self.selection: Selection | None = None
        self.events: deque[EventKind] = deque(maxlen=8)
        self.signs: deque[Sign] = deque(maxlen=500)
        self.place: Place | None = None
        """Where the subject's face is. None while none is seen."""
        self.outside = False
        """The subject has leant out of the zone."""
        self.others: list[Place] = []
        self._missed: list[Place] = []
        """Those of the others whom the last count missed. One miss may be the detector's."""
        self._beside: list[Place] = []
        """The others, when the subject's face was last seen."""
        self._numbers, self._verdicts = itertools.count(1), Verdicts()
        self._held: _Held | None = None
        self._faceless: Faceless | None = None
        self._away: Away | None = None
        self._order: tuple[Selection | None] = (None,)
        self._followed: object = self._order
        self._seen_t, self._head, self._recount = -math.inf, Angles(0, 0), False

    def order(self, selection: Selection | None) -> None:
        self._order = (selection,)

    @property
    def ordered(self) -> Selection | None:
        """The selection, counting an order that has not yet been followed."""
        return self.selection if self._order is self._followed else self._order[0]

    @property
    def may_measure(self) -> bool:
        """False from the moment of a select, unless that is plainly the present subject, until its face is held."""
        selection, place = self.ordered, self.place
        if isinstance(selection, Seeking):
            return place is not None and selection.is_plainly(place)
        return not isinstance(selection, Gone)

    @property
    def people(self) -> int:
        return len(self.others) + (self.place is not None)

    def watched(self) -> tuple[Angles, Angles] | None:
        """The lowest and highest direction in which the head should look for a subject."""
        if isinstance(self.selection, Seeking) and self.zone.holds_direction(self.selection.direction, WITHIN_DEG):
            return self.selection.direction, self.selection.direction
        return (self.zone.lowest, self.zone.highest) if self.zone.has_sides else None

    def see(self, frame: Frame, viewpoint: Viewpoint) -> Company:
        """Finds the faces in a frame, and then chooses. A subject who leans out of the zone is `covered`."""
        if self._catch_up(frame.t):
            viewpoint = viewpoint._replace(arrived=False)  # the head has not yet been sent to this selection
        if self._away and (waiting := self._back(self._away, frame, viewpoint)):
            return waiting
        if isinstance(self.selection, Holding) and frame.t - self._seen_t > BLIND_AFTER_S:
            self.selection = self.selection.sought_again()  # anybody may have sat down meanwhile
            self._let_go(frame.t)
        self._seen_t, self._head = frame.t, viewpoint.head
        faces, counted = self._faces(frame, viewpoint)
        if isinstance(self.selection, Seeking):
            self._seek(self.selection, frame, viewpoint, faces if counted else None)
        else:
            self._choose(frame, viewpoint, faces)
        target = self._target(frame, viewpoint)
        self.place = viewpoint.place(target) if target else None
        size_of = viewpoint.optics.pupil_distance_px
        others = tuple(Target(viewpoint.px(place.direction), size_of(place.distance_m)) for place in self.others)
        zone = self.zone.corners(viewpoint, frame.image.shape) if self.zone.has_sides else None
        return self._company(frame.t, View(frame.t, frame.image, target, zone=zone, others=others))

    def look_away(self, t: float) -> Company:
        """In place of `see`, while the camera is turned away. The subject is kept, and not measured."""
        ordered, self._away = self._catch_up(t), self._away or Away(t, self._company(t, None))
        if ordered or t - self._away.since_t > AWAY_FOR_S:
            self._forsake(t)
        self._away.until_t = t
        return self._away.company

    def _back(self, away: Away, frame: Frame, viewpoint: Viewpoint) -> Company | None:
        """Seeks the subject in their seat. Anybody may have sat down meanwhile. None once that is settled."""
        assert self._finder
        held = self._held
        if held and not isinstance(self.selection, Seeking) and frame.t - away.until_t < _BACK_WITHIN_S:
            faces, _ = self._finder.look(frame, None, _SEEK_EVERY_S)
            if not (face := Away.theirs(held.track.subject, held.place, frame, viewpoint, faces)):
                return replace(away.company, view=View(frame.t, frame.image))
            held.track.resume(frame, face)
            self._away, self._seen_t = None, frame.t
            return None
        self._forsake(frame.t)
        self._away = None
        return None

    def _forsake(self, t: float) -> None:
        assert self._away
        if isinstance(self.selection, Holding):
            self._give_up(t)
        self._let_go(t)
        self._faceless, self.place, self._away.company = None, None, Company(self.zone)

    def blind(self, t: float) -> Company:
        """The choice while no frames come. A fault of the camera is no absence, so the face stays held."""
        self._catch_up(t)
        if self._away and not self._held:
            self._faceless = self._away = None
        if self.selection:
            return Company(self.zone)
        return self._company(t, None)

    def _catch_up(self, t: float) -> bool:
        """Takes in what has come since the last frame. True if that includes an order."""
        for sign in (self.signs.popleft() for _ in range(len(self.signs))):
            if self._held and sign.sample.subject == self._held.track.subject.number:
                self._held.proof.note(sign.source, sign.sample)
            elif self._faceless and sign.sample.subject == self._faceless.number:
                self._faceless.note(sign)
        order, ordered = self._order, self._order is not self._followed
        if ordered:
            self.selection, self._followed, self._recount = order[0], order, True
        if isinstance(seeking := self.selection, Seeking):
            seeking.until_t = t + SOUGHT_FOR_S if seeking.until_t == math.inf else seeking.until_t
        if (isinstance(seeking, Seeking) and t > seeking.until_t) or (ordered and isinstance(seeking, Gone)):
            self._give_up(t)
        return ordered

    def _faces(self, frame: Frame, viewpoint: Viewpoint) -> tuple[list[Finding], bool]:
        """Follows the held face. Gives any others that were found, and whether all were counted."""
        assert self._finder
        track = self._held.track if self._held else None
        if track:
            track.follow(frame)
        every_s = self._count_every_s() if viewpoint.steady else math.inf
        px_per_deg = math.radians(viewpoint.optics.focal_px)
        room_px = (-viewpoint.head.pan_deg * px_per_deg, viewpoint.head.tilt_deg * px_per_deg)
        faces, counted = self._finder.look(frame, track.pose if track else None, every_s, room_px)
        if track and (back := track.recognise(frame, [f for f in faces if self._may_be_back(viewpoint.place(f.pose))])):
            faces.remove(back)
        faces = list(filter(convincing, faces))
        self._recount = bool(faces and not self.others) if not counted else False
        if counted:
            found, lost = [viewpoint.place(face.pose) for face in faces], self._missed
            self._missed = [
                place
                for place in self.others
                if place not in lost and not any(place.mm_from(new) < _RETURNS_WITHIN_MM for new in found)
            ]
            self.others = found + self._missed
        self._beside = self.others if track and track.pose else self._beside
        return faces, counted

    def _count_every_s(self) -> float:
        if self._recount:
            return 0.0
        if isinstance(self.selection, Seeking) or self._missed:
            return _SEEK_EVERY_S
        if not self._held:  # the search for a face will find the first
            return _LOOK_EVERY_S if self.others else math.inf
        return _COUNT_EVERY_S if self._held.proof.standing is Standing.ALIVE else _LOOK_EVERY_S

    def _may_be_back(self, place: Place) -> bool:
        """Appearance is a poor guide. So the face must be as far off as theirs, and not where another's was."""
        as_far = self._held is not None and abs(math.log(place.distance_m / self._held.usual_m)) < _RETURNS_WITHIN_SHARE
        anothers = any(place.is_about(other, _RETURNS_WITHIN_MM / 2) for other in self._beside)
        return as_far and not anothers and self._may_be_held(place)

    def _may_be_held(self, place: Place) -> bool:
        holding = self.selection
        near = not isinstance(holding, Holding) or place.mm_from(holding.place) < _RETURNS_WITHIN_MM
        return near and self.zone.holds(place)

    def _choose(self, frame: Frame, viewpoint: Viewpoint, faces: list[Finding]) -> None:
        """With no selection: the nearest face of the best standing. It is held until one stands better."""
        t, held = frame.t, self._held
        stranger = held.track.stranger if held else None
        if held and (
            held.track.over
            or any(map(held.is_rather, self.others))
            or (stranger and self._may_be_held(viewpoint.place(stranger.pose)))
        ):
            faces, held = [stranger] if stranger else faces, None
            self._let_go(t)
        if self.selection or not (viewpoint.steady or not self.zone.has_sides):
            return
        places = [(face, viewpoint.place(face.pose)) for face in faces]
        ranked = [
            (self._verdicts.standing(t, place), nearness(face), index)
            for index, (face, place) in enumerate(places)
            if self.zone.holds(place) and not self._verdicts.bans(t, place)
        ]
        standing = held.proof.standing if held else None
        if held and standing is Standing.UNKNOWN:
            standing = self._verdicts.standing(t, held.place)
        if ranked and (standing is None or (held and held.track.pose and max(ranked)[0] > standing)):
            self._take(frame, viewpoint, faces[max(ranked)[2]])

    def _seek(self, seeking: Seeking, frame: Frame, viewpoint: Viewpoint, faces: list[Finding] | None) -> None:
        """`faces` is None unless they were counted in this frame."""
        (x, y), (height, width) = viewpoint.px(seeking.direction), frame.image.shape
        in_view = _EDGE_SHARE < x / width < 1 - _EDGE_SHARE and _EDGE_SHARE < y / height < 1 - _EDGE_SHARE
        pose = self._held.track.pose if self._held else None
        held = [viewpoint.place(pose)] if pose and self.zone.holds(viewpoint.place(pose)) else []
        if held and seeking.is_plainly(held[0]):
            self._hold(seeking)
        elif not (viewpoint.steady and pose):  # a track would take whoever comes to its place for its own
            self._let_go(frame.t)
        if self.selection is not seeking or faces is None or not (in_view or viewpoint.arrived):
            return
        faces = [face for face in faces if self.zone.holds(viewpoint.place(face.pose))]
        faces = [face for face in faces if seeking.known is None or seeking.known.is_beyond_doubt(frame, face.pose)]
        index = seeking.pick([*(viewpoint.place(face.pose) for face in faces), *held])
        if index is not None:
            if index < len(faces):
                self._take(frame, viewpoint, faces[index])
            self._hold(seeking)
        elif seeking.in_vain:
            self._give_up(frame.t)

    def _take(self, frame: Frame, viewpoint: Viewpoint, face: Finding) -> None:
        assert self._finder
        place = viewpoint.place(face.pose)
        self.others = [other for other in self.others if not other.is_about(place, _RETURNS_WITHIN_MM / 2)]
        self.others += [self._held.place] if self._held else []
        self._let_go(frame.t)
        self._held = _Held(
            Track(self._finder, next(self._numbers), frame, face), Proof(self._skin_c), place, frame.t, place.distance_m
        )
        self._recount = True

    def _hold(self, seeking: Seeking) -> None:
        assert self._held
        self.selection = Holding(self._held.track.subject, self._held.place, seeking)

    def _give_up(self, t: float) -> None:
        self.selection = Gone()
        self._let_go(t)
        self.events.append("selection_failed")

    def _let_go(self, t: float) -> None:
        if self._held:
            self._verdicts.keep(t, self._held.place, self._held.proof.standing)
        self._held = None
        if isinstance(holding := self.selection, Holding):
            self.selection = holding.found_by or Gone()  # a face that failed its first checks is sought again

    def _target(self, frame: Frame, viewpoint: Viewpoint) -> Target | None:
        held, faceless, holding, self.outside = self._held, self._faceless, self.selection, False
        if held and faceless and faceless.present and not holding:
            if not held.track.subject.proven:  # a fold of a blanket can pass for a face briefly
                return None
            if held.track.pose and faceless.has_face(frame, held.track.pose):
                held.track.subject.number = faceless.number
        if held:
            self._faceless = None
        if not held or not (target := held.track.target(frame)):
            return None
        place = viewpoint.place(target)
        held.place = place if viewpoint.steady else held.place
        held.usual_m += 0.02 * (place.distance_m - held.usual_m)
        self.outside = not self.zone.holds(place, _SLACK_DEG, _SLACK_SHARE)
        held.inside_t = held.inside_t if self.outside else frame.t
        if frame.t - held.inside_t >= LEANS_OUT_FOR_S:
            self._let_go(frame.t)
            self.others, self.outside = [*self.others, place], False
            return None
        if isinstance(holding, Holding):
            holding.place = held.place
            if holding.found_by and holding.known.proven:
                holding.found_by = None
                self.events.append("selected")
        return None if isinstance(holding, Seeking) else replace(target, covered=target.covered or self.outside)

    def _company(self, t: float, view: View | None) -> Company:
        held, company = self._held, Company(self.zone, others=tuple(self.others), head=self._head, view=view)
        if isinstance(self.selection, Seeking | Gone):
            self._faceless = None
            return company
        if held and not self._faceless:
            return replace(company, subject=held.track.subject.number, present=True, place=held.place)
        if not self._takes_faceless:
            return company
        if not self._faceless or self._faceless.is_gone(t):
            self._faceless = Faceless(next(self._numbers), t, Frame(t, view.image) if view else None)
        number = self._faceless.number
        view = view and replace(view, faceless=number)
        return replace(company, subject=number, present=self._faceless.present, view=view)
