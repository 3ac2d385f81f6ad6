"""Reads the upper chest below a face."""

from typing import NamedTuple

import numpy as np

from breathd.model import Array, ChestMethod, Sample, View
from breathd.vision.chest.body import TORSO, Body
from breathd.vision.chest.motion import Flow
from breathd.vision.chest.parts import Moves, Parts
from breathd.vision.chest.picture import Picture
from breathd.vision.chest.reader import ChestReader, reduced_pose
from breathd.vision.chest.torso_judge import TorsoJudge, TorsoStep
from breathd.vision.pose import Pose

_SEAT_FOLLOWS_S = 2.0
"""The time constant with which the torso's region follows the face: a head turns and tilts while shoulders stay."""
_REMAP_AFTER_PUPILS, _REMAP_AFTER_GROWTH = 0.1, 0.02
"""How far a face moves, and by what share it grows, before the cells of its body are worked out anew."""


class _Mapping(NamedTuple):
    """The body's cells, and the seat and the other faces that they were worked out for."""

    poses: list[Pose]
    whole: Body
    uncovered: Body


class TorsoReader(ChestReader):
    """Nothing lower on a person is read, because the camera cannot tell a belly from a pet that lies on it."""

    def __init__(self, number: int, t: float, first: Picture, method: ChestMethod, pupil_distance_mm: float) -> None:
        super().__init__(number, t, first, method)
        self._pupil_distance_mm = pupil_distance_mm
        self._parts = Parts()
        self._judge: TorsoJudge | None = None
        self.step: TorsoStep | None = None
        """What was measured for the last sample."""
        self._seat: Pose | None = None
        """Where the face would be if it moved only with the torso."""
        self._shift_px = np.zeros(2)
        """The torso's shift in the last step."""
        self._mapping: _Mapping | None = None

    def _read(self, view: View, picture: Picture, flow: Flow | None, step_s: float) -> tuple[Sample, Array]:
        assert view.target
        seat = self._seat_of(reduced_pose(view.target, picture), step_s)
        whole, body = self._bodies(seat, [reduced_pose(other, picture) for other in view.others], picture)
        moves = self._moves(view.t, flow, body, seat) if flow and body.shows_shoulders else None
        x, y = np.add(seat.px, self._shift_px if flow else 0).tolist()
        self._seat = Pose((x, y), seat.pupil_distance_px, seat.roll_deg)
        step = TorsoStep(
            t=view.t,
            subject=self._number,
            is_first=self._judge is None,
            shoulders="seen" if body.shows_shoulders else "covered" if whole.shows_shoulders else "absent",
            mostly_hidden=bool(np.count_nonzero(body.torso) < np.count_nonzero(whole.torso) / 2),
            mm_per_px=float(body.mm_per_px),
            cadence_rpm=view.cadence_rpm,
            moves=moves,
        )
        return self._judged(step, flow, body, seat), body.face.corners(*TORSO)

    def _judged(self, step: TorsoStep, flow: Flow | None, body: Body, seat: Pose) -> Sample:
        def is_confounded(wave_px: Array, lag_s: float) -> bool:
            self.step = step._replace(confounded=self._confounders.explain(wave_px, body, lag_s))
            return self.step.confounded

        def refined(sinking_px: float) -> float | None:
            if self._deconvolution and flow:
                return self._deconvolution.sinking(step.t, flow, seat, self._shift_px, sinking_px)
            return sinking_px

        self._judge, self.step = self._judge or TorsoJudge(step), step
        return self._judge.sample(step, is_confounded, refined)

    def _seat_of(self, face: Pose, step_s: float) -> Pose:
        if not (seat := self._seat) or seat.apart(face) >= 2:
            return face
        share = min(1.0, step_s / _SEAT_FOLLOWS_S)
        x, y = (was + share * (now - was) for was, now in zip(seat.px, face.px, strict=True))
        size = seat.pupil_distance_px + share * (face.pupil_distance_px - seat.pupil_distance_px)
        return Pose((x, y), size, face.roll_deg)

    def _bodies(self, seat: Pose, others: list[Pose], picture: Picture) -> tuple[Body, Body]:
        """The whole body, and what the others leave of it. Both are kept until somebody has moved."""
        mapping, poses = self._mapping, [seat, *others]
        if not (mapping and len(poses) == len(mapping.poses)) or any(map(_has_moved, mapping.poses, poses)):
            whole = uncovered = Body.below(seat, picture.centres(), self._pupil_distance_mm)
            for other in others:
                uncovered = uncovered.without(Body.below(other, picture.centres()))
            self._mapping = mapping = _Mapping(poses, whole, uncovered)
        return mapping.whole, mapping.uncovered

    def _moves(self, t: float, flow: Flow, body: Body, seat: Pose) -> Moves:
        moves = self._parts.moves(flow, body, seat)
        self._shift_px = np.array([moves.sways, moves.sinks]) @ body.upright / body.mm_per_px
        self._confounders.add(t, flow, self._shift_px)
        return moves


def _has_moved(before: Pose, now: Pose) -> bool:
    grown = abs(now.pupil_distance_px / before.pupil_distance_px - 1)
    return before.apart(now) > _REMAP_AFTER_PUPILS or grown > _REMAP_AFTER_GROWTH or before.roll_deg != now.roll_deg
