"""The chest's movement as samples."""

import math
from dataclasses import replace

import numpy as np

from breathd.model import Array, ChestMethod, Frame, Reason, Sample, Target, View
from breathd.vision.chest.body import TORSO, Body
from breathd.vision.chest.motion import Cells, Flow, Picture
from breathd.vision.chest.waveform import Waveform
from breathd.vision.pose import Pose

EVERY_S = 0.09
"""Frames that come closer together are not needed."""
_FACE_GONE_S, _LONGEST_GAP_S, _NEW_FACE_S = 2.0, 2.0, 0.7
_SEAT_FOLLOWS_S = 2.0
"""The time constant with which the torso's region follows the face: a head turns and tilts while shoulders stay."""


class ChestSource:
    def __init__(self, method: ChestMethod = "flow", needs_face: bool = False) -> None:
        """With `needs_face`, whatever moves is not taken for a person unless a face is held."""
        self._method, self._needs_face = method, needs_face
        self._waveform: Waveform | None = None
        self._before: Picture | None = None
        self._t = self._face_t = self._faceless_t = -math.inf
        self._subject = 0
        self._person: int | None = None
        """The tracker's subject number for the face that locates the torso. None with no face."""
        self._seat: Pose | None = None
        self.region: Array | None = None
        """The corners of what is read, in the last frame."""

    def sample(self, frame: Frame, target: Target | None, bounds: View | None = None) -> Sample | None:
        """None for a frame that comes too soon after the last to be needed.

        With no face, only the zone of `bounds` is read, and none of its other people.
        """
        t, step_s = frame.t, frame.t - self._t
        if step_s < EVERY_S:
            return None
        self._t, self.region = t, None
        target = self._lasting(t, target)
        if min(frame.image.shape) < 24 or (target is None and (self._needs_face or t - self._face_t < _FACE_GONE_S)):
            self._before = None
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        before, picture = self._before, Picture(frame.image)
        self._before, person = picture, target.subject if target else None
        resized = before is not None and before.grey.shape != picture.grey.shape
        self._seat = self._seat if person == self._person else None
        body = self._body(target, picture, step_s) if target else None
        if self._person is None and body and self._waveform and not resized and self._waveform.belongs_to(body):
            self._person = person  # a small face can take long to be found
        if self._waveform is None or person != self._person or resized or step_s > _LONGEST_GAP_S:
            self._waveform, self._person = Waveform(t, picture, self._method), person
            self._subject, before = self._subject + 1, None
        if body and not body.shows_shoulders:
            return Sample(t, math.nan, Reason.OFF_TARGET, self._subject)
        if before is None:
            return Sample(t, math.nan, Reason.WARMING_UP, self._subject)
        within = _within(bounds, picture) if bounds and not body else None
        value, scene = self._waveform.step(t, Flow(before, picture), body, within), self._waveform.scene
        if self._waveform.false_start:
            self._subject, self._waveform.false_start = self._subject + 1, False
        if body:
            x, y = np.add(body.face.px, self._waveform.shift_px)
            self._seat = replace(body.face, px=(x, y))
            self.region = body.face.corners(*TORSO) * picture.reduction
        if isinstance(value, Reason):
            return Sample(t, math.nan, value, self._subject)
        if scene and (corners := scene.corners()) is not None:
            self.region = corners * picture.reduction
        return Sample(t, round(value, 6), None, self._subject)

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
