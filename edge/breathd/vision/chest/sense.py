"""The chosen person's chest, as samples."""

import math
from dataclasses import replace

import numpy as np

from breathd.model import PUPIL_DISTANCE_MM, Array, Cause, ChestMethod, Frame, Point, Reason, Sample, Target, View
from breathd.vision.chest.body import TORSO, Body
from breathd.vision.chest.exposure import Exposure
from breathd.vision.chest.motion import Cells, Flow, Picture
from breathd.vision.chest.reader import Reader
from breathd.vision.pose import Pose

_LONGEST_GAP_S = 2.0
_SEAT_FOLLOWS_S = 2.0
"""The time constant with which the torso's region follows the face: a head turns and tilts while shoulders stay."""


class Chest:
    def __init__(
        self, method: ChestMethod = "flow", needs_face: bool = False, pupil_distance_mm: float = PUPIL_DISTANCE_MM
    ) -> None:
        """Below a face, only the upper chest is read. Without `needs_face`, a picture with no face is read too."""
        self._method, self._needs_face, self._pupil_distance_mm = method, needs_face, pupil_distance_mm
        self._exposure, self._t = Exposure(), -math.inf
        self._read: _Read | None = None
        self.region: Array | None = None
        """The corners of what is read, in the last frame."""

    @property
    def centre_px(self) -> Point | None:
        """Of what is read, in the last frame."""
        return None if self.region is None else tuple(self.region.mean(0).tolist())

    def is_due(self, t: float) -> bool:
        """Whether a frame at `t` would give a sample. Of any other, only the image is used."""
        return self._exposure.is_due(t)

    def sample(self, view: View) -> Sample | None:
        """Give it every frame, or a vibration may alias. One that comes too soon for a sample gives None."""
        t, step_s = view.t, view.t - self._t
        if min(view.image.shape) < 24:
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        self._exposure.add(Frame(t, view.image))
        if not self.is_due(t):
            return None
        picture, self._t, read = self._exposure.picture(t), t, self._read
        number = view.target.subject if view.target else None if self._needs_face else view.faceless
        if number is None:
            self.region = None
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        if read and read.by_scene and view.target:  # what was read before the face was found may have been a pet
            read = None
        if not read or read.number != number or read.shape != picture.log.shape or t - read.t > _LONGEST_GAP_S:
            reader = Reader(t, picture, self._method)
            read = self._read = _Read(number, reader, picture, self._pupil_distance_mm)
        sample, self.region = read.sample(view, picture, step_s)
        return sample


class _Read:
    """One unbroken stretch of one person."""

    def __init__(self, number: int, reader: Reader, first: Picture, pupil_distance_mm: float) -> None:
        self.number, self._reader, self.shape, self.t = number, reader, first.log.shape, -math.inf
        self._before, self._pupil_distance_mm = first, pupil_distance_mm
        self._seat: Pose | None = None

    @property
    def by_scene(self) -> bool:
        """Whether the picture has been read with no face to go by."""
        return self._reader.scene is not None

    def sample(self, view: View, picture: Picture, step_s: float) -> tuple[Sample, Array | None]:
        """The sample, and the corners of what it is read from."""
        t, reader, before, follows = view.t, self._reader, self._before, view.t - self.t <= step_s
        self.t, self._before = t, picture
        others = [Body.below(_reduced(other, picture), picture.centres()) for other in view.others]
        whole = body = self._body(view.target, picture, step_s) if view.target else None
        for other in others:
            body = body and body.without(other)
        value: float | Reason = Reason.WARMING_UP if before is picture else Reason.POOR_SIGNAL
        if whole and not whole.shows_shoulders:
            value = Reason.OFF_TARGET
        elif body and not body.shows_shoulders:
            value = Reason.POOR_SIGNAL
        elif follows:
            within = None if body else _within(view, others, picture)
            value = reader.step(t, Flow(before, picture), body, within, view.cadence_rpm)
        hidden = bool(whole and body and others and body.torso.sum() < whole.torso.sum() / 2)
        if hidden and not isinstance(value, Reason):
            value = Reason.POOR_SIGNAL  # the other may have moved since they were seen
        region = body.face.corners(*TORSO) if body else None
        if body:
            x, y = np.add(body.face.px, reader.shift_px if follows else 0)
            self._seat = replace(body.face, px=(x, y))
        afresh, reader.false_start = before is picture or reader.false_start, False
        if isinstance(value, Reason):
            cause: Cause | None = "other_person" if hidden and value is Reason.POOR_SIGNAL else None
            sample = Sample(t, math.nan, value, self.number, afresh=afresh, cause=cause)
        else:
            sample = Sample(
                t,
                round(value, 6),
                None,
                self.number,
                clear=reader.clear,
                afresh=afresh,
                swaying=reader.swaying,
                lag_s=reader.lag_s,
            )
            region = reader.corners if reader.corners is not None else region
        return sample, None if region is None else region * picture.reduction

    def _body(self, target: Target, picture: Picture, step_s: float) -> Body:
        face = _reduced(target, picture)
        if (seat := self._seat) and seat.apart(face) < 2:
            share = min(1.0, step_s / _SEAT_FOLLOWS_S)
            x, y = np.add(seat.px, share * np.subtract(face.px, seat.px))
            size = seat.pupil_distance_px + share * (face.pupil_distance_px - seat.pupil_distance_px)
            face = Pose((x, y), size, face.roll_deg)
        return Body.below(face, picture.centres(), self._pupil_distance_mm)


def _reduced(face: Target, picture: Picture) -> Pose:
    x, y = np.divide(face.px, picture.reduction)
    return Pose((x, y), face.pupil_distance_px / picture.reduction, 90 * round(face.roll_deg / 90))


def _within(view: View, others: list[Body], picture: Picture) -> Cells | None:
    """With no face: the cells of the zone that none of the others covers."""
    parts = [other.room for other in others]
    if view.zone is not None:
        centres = picture.centres() * picture.reduction
        parts.append(((centres >= view.zone[0]) & (centres <= view.zone[2])).all(2))
    return np.all(parts, axis=0) if parts else None
