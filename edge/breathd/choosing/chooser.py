"""Decides which face the tracker holds."""

import math
from collections import deque
from dataclasses import replace

from breathd.choosing.liveness import Liveness
from breathd.choosing.place import Place, Viewpoint, Zone
from breathd.choosing.selection import WITHIN_DEG, Gone, Holding, Seeking, Selection
from breathd.config import SubjectConfig
from breathd.model import Angles, Frame, Target, View
from breathd.payloads import EventKind
from breathd.vision.pose import Finding, Pose
from breathd.vision.tracker import Tracker

LEANS_OUT_FOR_S = 5.0
"""How long the subject may be outside the zone before they are dropped."""
_SLACK_DEG, _SLACK_SHARE = 2.0, 0.1
"""Hysteresis in direction and in distance, so that whoever sits at the zone's edge does not flicker in and out."""
_COUNT_EVERY_S, _LOOK_EVERY_S, _SEEK_EVERY_S = 10.0, 3.5, 0.3
"""The interval between searches for other faces: beside a live subject, without one, and while seeking a selection."""
_RETURNS_WITHIN_MM = 200.0
_BLIND_AFTER_S = 1.5
"""After a gap between frames longer than this, the selected person is sought again."""
_EDGE_SHARE = 0.15
"""The margin at each side of the picture, as a fraction, in which a sought direction is not yet in view."""


class Chooser:
    """Runs on the camera's thread. Others may read its fields, and call `order`."""

    def __init__(self, config: SubjectConfig, tracker: Tracker) -> None:
        self.zone, self.liveness, self._tracker = Zone(config), Liveness(), tracker
        self.selection: Selection | None = None
        self.events: deque[EventKind] = deque(maxlen=8)
        self.place: Place | None = None
        """Where the subject is. None with no subject."""
        self.outside = False
        """The subject has leant out of the zone."""
        self.others: list[Place] = []
        self._order: tuple[Selection | None] = (None,)
        self._followed: object = self._order
        self._any_face, self._head = False, Angles(0, 0)
        self._looked_t = self._inside_t = self._seen_t = -math.inf

    def order(self, selection: Selection | None) -> None:
        self._order = (selection,)

    @property
    def ordered(self) -> Selection | None:
        """The selection, counting an order that no frame has yet followed."""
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

    def shown(self, view: View, viewpoint: Viewpoint) -> View:
        """The view, with the zone and the other faces added."""
        size_of = viewpoint.optics.pupil_distance_px
        others = tuple(Target(viewpoint.px(place.direction), size_of(place.distance_m)) for place in self.others)
        zone = self.zone.corners(viewpoint, view.image.shape) if self.zone.has_sides else None
        return replace(view, zone=zone, others=others)

    def admits(self, direction: Angles) -> bool:
        """Whether a breath that another camera beside this one finds in that direction may be the subject's."""
        held, direction = self.selection, Angles(self._head[0] + direction[0], self._head[1] + direction[1])
        return self.zone.holds_direction(direction) and (
            not isinstance(held, Holding) or math.dist(direction, held.place.direction) < WITHIN_DEG
        )

    def update(self, frame: Frame, viewpoint: Viewpoint) -> Target | None:
        """The subject in this frame. While they are outside the zone, it is `covered`."""
        if (order := self._order) is not self._followed:
            self.selection, self._followed = order[0], order
            self._looked_t = -math.inf
            viewpoint = viewpoint._replace(arrived=False)  # the head has not yet been sent to this selection
        if isinstance(self.selection, Holding) and frame.t - self._seen_t > _BLIND_AFTER_S:
            self.selection = self.selection.sought_again()  # anybody may have sat down meanwhile
            self._tracker.let_go()
        self._seen_t, self._head = frame.t, viewpoint.head
        target = self._tracker.update(frame, lambda pose: self._welcome(viewpoint, pose))
        if isinstance(self.selection, Seeking):
            target = self._seek(self.selection, frame, viewpoint, target)
        elif viewpoint.steady and frame.t - self._looked_t >= self._look_every_s(target):
            target = self._look_around(frame, viewpoint, target)
        target = self._selected(self._in_zone(frame.t, viewpoint, target), viewpoint)
        self.place = viewpoint.place(target) if target else None
        if target:
            self.liveness.see(frame.t, target, viewpoint)
        return target

    def _look_every_s(self, target: Target | None) -> float:
        """Beside a subject who is plainly alive, others are only counted."""
        return _COUNT_EVERY_S if target and self.liveness.alive else _LOOK_EVERY_S

    def _welcome(self, viewpoint: Viewpoint, pose: Pose) -> bool:
        """Whether the tracker may take up that face by itself."""
        place, self._any_face = viewpoint.place(pose), True
        if isinstance(self.selection, Holding):
            return place.mm_from(self.selection.place) < _RETURNS_WITHIN_MM and self.zone.holds(place)
        sure = viewpoint.steady or not self.zone.has_sides
        return self.selection is None and sure and self.zone.holds(place) and not self.liveness.is_picture(place)

    def _faces(self, frame: Frame, viewpoint: Viewpoint, target: Target | None) -> list[Finding]:
        """Finds the faces other than the subject's, and records their places in `others`."""
        self._looked_t, faces = frame.t, self._tracker.other_faces(frame, target)
        self.others = [viewpoint.place(face.pose) for face in faces]
        return faces

    def _look_around(self, frame: Frame, viewpoint: Viewpoint, target: Target | None) -> Target | None:
        if not (target or self.others or self._any_face):  # the tracker's own search has found none
            return None
        faces = [face for face in self._faces(frame, viewpoint, target) if self._welcome(viewpoint, face.pose)]
        self._any_face = False
        holds_a_picture = target and self.liveness.is_lifeless(frame.t)
        if not faces or self.selection or (self._tracker.subject and not holds_a_picture):
            return target
        if target:
            self.liveness.remember_picture(viewpoint.place(target))
        return self._take(frame, viewpoint, max(faces, key=lambda face: face.pose.pupil_distance_px), target)

    def _seek(self, seeking: Seeking, frame: Frame, viewpoint: Viewpoint, target: Target | None) -> Target | None:
        (x, y), (height, width) = viewpoint.px(seeking.direction), frame.image.shape
        in_view = _EDGE_SHARE < x / width < 1 - _EDGE_SHARE and _EDGE_SHARE < y / height < 1 - _EDGE_SHARE
        if frame.t > seeking.until_t:
            return self._give_up()
        if target and seeking.is_plainly(viewpoint.place(target)):
            return self._hold(seeking, target, viewpoint)
        if not viewpoint.steady:  # the tracker would take whoever comes to the same place in the picture for the same
            self._tracker.let_go()
            return None
        if not (in_view or viewpoint.arrived) or frame.t - self._looked_t < _SEEK_EVERY_S:
            return None
        faces = [f for f in self._faces(frame, viewpoint, target) if self.zone.holds(viewpoint.place(f.pose))]
        faces = [face for face in faces if seeking.known is None or seeking.known.is_beyond_doubt(frame, face.pose)]
        held = [target] if target and self.zone.holds(viewpoint.place(target)) else []
        index = seeking.pick([*(viewpoint.place(face.pose) for face in faces), *map(viewpoint.place, held)])
        if index is not None:
            chosen = self._take(frame, viewpoint, faces[index], target) if index < len(faces) else held[0]
            return self._hold(seeking, chosen, viewpoint)
        return self._give_up() if seeking.in_vain else None

    def _give_up(self) -> Target | None:
        self.selection = Gone()
        self.events.append("selection_failed")
        return None

    def _take(self, frame: Frame, viewpoint: Viewpoint, face: Finding, before: Target | None) -> Target:
        self.others.remove(viewpoint.place(face.pose))
        self.others += [viewpoint.place(before)] if before else []
        return self._tracker.take(frame, face)

    def _hold(self, seeking: Seeking, target: Target, viewpoint: Viewpoint) -> Target:
        assert self._tracker.subject
        self.selection = Holding(self._tracker.subject, viewpoint.place(target), seeking)
        return target

    def _selected(self, target: Target | None, viewpoint: Viewpoint) -> Target | None:
        holding = self.selection
        if isinstance(holding, Holding) and holding.known is self._tracker.subject:
            if holding.found_by and holding.known.proven:
                holding.found_by = None
                self.events.append("selected")
            holding.place = viewpoint.place(target) if target and viewpoint.steady else holding.place
            return target
        if isinstance(holding, Holding):
            self.selection = holding.found_by or Gone()  # a face that failed its first checks is sought again
        if self.selection is None:
            return target
        if not isinstance(holding, Seeking):
            self._tracker.let_go()
        return None

    def _in_zone(self, t: float, viewpoint: Viewpoint, target: Target | None) -> Target | None:
        self.outside = bool(target and not self.zone.holds(viewpoint.place(target), _SLACK_DEG, _SLACK_SHARE))
        if target is None or not self.outside:
            self._inside_t = t
            return target
        if t - self._inside_t < LEANS_OUT_FOR_S:
            return replace(target, covered=True)
        self._tracker.let_go()
        return None
