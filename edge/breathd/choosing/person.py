"""A face that is or was in view, and all that is known of it."""

import math

from breathd.choosing.liveness_check import Liveness, LivenessCheck
from breathd.choosing.place import Place
from breathd.model import Frame
from breathd.vision.head_and_shoulders import HeadAndShoulders
from breathd.vision.pose import Pose
from breathd.vision.stillness import Stillness
from breathd.vision.subject import MOST_CHANGE_IF_SEATED
from breathd.vision.track import Track

MOVES_WITHIN_MM = 200.0
"""How far from its place a face may turn up, across the line of sight, and be the same person's."""
SAME_HEAD_MM = 100.0
"""Two faces at one distance cannot be closer together than this."""
_SAME_PLACE_MM = 70.0
"""How far from its place a picture, or a face that had gone, may turn up and keep its verdict."""
_LINGERS_S, _REMEMBERED_S = 10.0, 300.0
"""How long somebody who is not seen at all may still be about, and how long their place is remembered."""
_SETTLED_AFTER_S = 1.5
"""Someone who is seen in one place for less than this is passing by."""
_MISSES_TO_GO = 2
"""The counts in a row that must miss a face. One miss may be the detector's."""
_LEFT_AFTER_S = 0.3
"""A seat that is seen empty for this long has been left. The tracker retries a lost face three times meanwhile."""
_PASSES_IN_S, _HEAD_WIDTH_MM, _NEARER = 1.0, 160.0, 0.93
"""Somebody who is nearer, and within a head's width, hides a seat until the tracker is sure that they have passed."""


class Person:
    """A face, which may prove to be a picture. Only the person who is measured has a `track`."""

    def __init__(self, frame: Frame, pose: Pose, place: Place, skin_c: tuple[float, float]) -> None:
        self.place = place
        self.check = LivenessCheck(skin_c)
        self.stillness = Stillness()
        self.track: Track | None = None
        self.first_t = self.seen_t = frame.t
        """When the face was first seen, and last."""
        self.sightings, self.misses = 1, 0
        """The counts that have found the face, and those in a row that have not."""
        self.in_zone_t, self.usual_m = frame.t, place.distance_m
        """While tracked: when they were last in the zone, and their distance of the last few seconds."""
        self.dropped_t = -math.inf
        """When they last ceased to be measured."""
        self._there_t, self._hidden_t = frame.t, -math.inf
        self._body, self._lingers = HeadAndShoulders(frame.image, pose), False

    @property
    def in_view(self) -> bool:
        return self.misses < _MISSES_TO_GO

    @property
    def is_about(self) -> bool:
        """Whether they are in view, have only turned away, or went a moment ago."""
        return self.in_view or self._lingers

    @property
    def needs_recount(self) -> bool:
        """Whether the face has only just come or gone, so that another count should confirm it."""
        return self.misses == 1 or (self.sightings, self.misses) == (1, 0)

    def is_forgotten(self, t: float) -> bool:
        worth_remembering = self.is_about or self.check.liveness is not Liveness.UNKNOWN
        return not self.in_view and (not worth_remembering or t - self.seen_t > _REMEMBERED_S)

    def may_be_at(self, place: Place) -> bool:
        moves = self.is_about and self.check.liveness is not Liveness.PICTURE
        return place.is_about(self.place, MOVES_WITHIN_MM if moves else _SAME_PLACE_MM)

    def sighted(self, frame: Frame, pose: Pose, place: Place) -> None:
        self.place, self._body = place, HeadAndShoulders(frame.image, pose)
        self.seen_t = self._there_t = frame.t
        self.sightings, self.misses = self.sightings + 1, 0

    def missed(self, frame: Frame, expected: Pose, subject: Pose | None) -> None:
        """A count has not found the face. The hair or the shoulders show whether they have only turned away."""
        # Where a passer-by crossed the subject, it is the subject who matches. Someone who had settled may be there.
        crossed = subject if self.seen_t - self.first_t < _SETTLED_AFTER_S else None
        if self.is_about and self._body.found(frame.image, expected, crossed)[0] <= MOST_CHANGE_IF_SEATED:
            self._there_t = frame.t
        self.misses += 1
        self._lingers = self.sightings > 1 and frame.t - self._there_t < _LINGERS_S

    def drop_track(self, t: float) -> None:
        """A lost face counts as out of view at once. A false detection does not linger as a possible person."""
        assert self.track
        if not self.track.pose or not self.track.subject.proven:
            self.misses, self._lingers = _MISSES_TO_GO, self.track.subject.proven
        self.track, self.dropped_t = None, t

    def note_if_hidden(self, t: float, others: list["Person"]) -> None:
        for other in others:
            sideways_deg = abs(other.place.direction.pan_deg - self.place.direction.pan_deg)
            sideways_mm = math.radians(sideways_deg) * 1000 * other.place.distance_m
            if other.place.distance_m < _NEARER * self.place.distance_m and sideways_mm < _HEAD_WIDTH_MM:
                self._hidden_t = t

    def was_seen_to_leave(self, t: float) -> bool:
        """Whether the tracker finds neither face nor shoulders in the seat, and nobody hides it."""
        assert self.track
        return t - self.track.subject.present_t >= _LEFT_AFTER_S and t - self._hidden_t > _PASSES_IN_S

    def swapped_identity_with(self, other: "Person") -> bool:
        """Whether the track is now at another's place and distance. Optical flow can slide from face to face."""
        to_other = abs(math.log(self.place.distance_m / other.place.distance_m))
        to_own = abs(math.log(self.place.distance_m / self.usual_m))
        return self.place.mm_from(other.place) < SAME_HEAD_MM and to_other < to_own
