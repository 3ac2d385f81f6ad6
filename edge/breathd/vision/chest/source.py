"""The chest's movement as samples."""

import math
from dataclasses import replace

import numpy as np

from breathd.model import Array, ChestMethod, Frame, Reason, Sample, Target, View
from breathd.vision.chest.body import TORSO, Body
from breathd.vision.chest.exposure import EVERY_S, Exposure
from breathd.vision.chest.motion import Cells, Flow, Picture
from breathd.vision.chest.reader import Reader
from breathd.vision.pose import Pose

__all__ = ["EVERY_S", "ChestSource"]

_LONGEST_GAP_S, _NEW_FACE_S = 2.0, 0.7
"""How long the frames or the face may be missing, and how long a face must stay to end a reading with none."""
_SEAT_FOLLOWS_S = 2.0
"""The time constant with which the torso's region follows the face: a head turns and tilts while shoulders stay."""


class ChestSource:
    def __init__(self, method: ChestMethod = "flow", needs_face: bool = False) -> None:
        """With `needs_face`, whatever moves is not taken for a person unless a face is held."""
        self._method, self._needs_face = method, needs_face
        self._exposure = Exposure()
        self._reader: Reader | None = None
        self._before: Picture | None = None
        self._t = self._face_t = self._faceless_t = -math.inf
        self._subject = 0
        self._person: int | None = None
        """The tracker's subject number for the face that locates the torso. None with no face."""
        self._seat: Pose | None = None
        self.region: Array | None = None
        """The corners of what is read, in the last frame."""

    def is_due(self, t: float) -> bool:
        """Whether a frame at `t` would give a sample. The target of any other is not looked at."""
        return self._exposure.is_due(t)

    def sample(self, frame: Frame, target: Target | None, bounds: View | None = None) -> Sample | None:
        """Give it every frame, or a vibration may alias. One that comes too soon for a sample gives None.

        With no face, only the zone of `bounds` is read, and none of its other people.
        """
        t, step_s = frame.t, frame.t - self._t
        if min(frame.image.shape) < 24:
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        self._exposure.add(frame)
        if not self.is_due(t):
            return None
        picture = self._exposure.picture(t)
        self._t, self.region = t, None
        target = self._lasting(t, target)
        if target is None and (self._needs_face or t - self._face_t < _LONGEST_GAP_S):
            self._before = None
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        before, self._before, person = self._before, picture, target.subject if target else None
        resized = before is not None and before.grey.shape != picture.grey.shape
        self._seat = self._seat if person == self._person else None
        body = self._body(target, picture, step_s) if target else None
        if self._person is None and body and self._reader and not resized and self._reader.belongs_to(body):
            self._person = person  # a small face can take long to be found
        if self._reader is None or person != self._person or resized or step_s > _LONGEST_GAP_S:
            self._reader, self._person = Reader(t, picture, self._method, not self._needs_face), person
            self._subject, before = self._subject + 1, None
        if body and not body.shows_shoulders:
            return Sample(t, math.nan, Reason.OFF_TARGET, self._subject)
        if before is None:
            return Sample(t, math.nan, Reason.WARMING_UP, self._subject)
        within = _within(bounds, picture) if bounds and not body else None
        value, scene = self._reader.step(t, Flow(before, picture), body, within), self._reader.scene
        if self._reader.false_start:
            self._subject, self._reader.false_start = self._subject + 1, False
        if body:
            x, y = np.add(body.face.px, self._reader.shift_px)
            self._seat = replace(body.face, px=(x, y))
            self.region = body.face.corners(*TORSO) * picture.reduction
        if isinstance(value, Reason):
            return Sample(t, math.nan, value, self._subject)
        if scene and (corners := scene.corners()) is not None:
            self.region = corners * picture.reduction
        return Sample(t, round(value, 6), None, self._subject, clear=self._reader.clear)

    def _lasting(self, t: float, target: Target | None) -> Target | None:
        """Debounces a new face: a fold of a blanket can pass for one briefly, and must not end the scene's reading."""
        if target is None:
            self._faceless_t = t
        elif self._needs_face or self._person is not None or t - self._faceless_t > _NEW_FACE_S:
            self._face_t = t
            return target
        return None

    def _body(self, target: Target, picture: Picture, step_s: float) -> Body:
        (x, y), size = np.divide(target.px, picture.reduction), target.pupil_distance_px / picture.reduction
        face = Pose((x, y), size, 90 * round(target.roll_deg / 90))
        if (seat := self._seat) and seat.apart(face) < 2:
            share = min(1.0, step_s / _SEAT_FOLLOWS_S)
            x, y = np.add(seat.px, share * np.subtract(face.px, seat.px))
            face = Pose((x, y), seat.pupil_distance_px + share * (size - seat.pupil_distance_px), face.roll_deg)
        return Body.below(face, picture.centres())


def _within(bounds: View, picture: Picture) -> Cells:
    centres = picture.centres() * picture.reduction
    cells = np.ones(centres.shape[:2], bool)
    if bounds.zone is not None:
        cells &= ((centres >= bounds.zone[0]) & (centres <= bounds.zone[2])).all(2)
    for other in bounds.others:
        cells &= Body.below(Pose.of(other), centres).room
    return cells
