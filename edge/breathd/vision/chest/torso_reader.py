"""Reads the upper chest below a face."""

from dataclasses import replace

import numpy as np

from breathd.model import Array, ChestMethod, Sample, Target, View
from breathd.vision.chest.body import TORSO, Body
from breathd.vision.chest.motion import Flow, Picture
from breathd.vision.chest.parts import Moves, Parts
from breathd.vision.chest.reader import Reader, other_bodies, reduced_pose
from breathd.vision.chest.torso_judge import TorsoJudge, TorsoStep
from breathd.vision.pose import Pose

_SEAT_FOLLOWS_S = 2.0
"""The time constant with which the torso's region follows the face: a head turns and tilts while shoulders stay."""


class TorsoReader(Reader):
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

    def _read(self, view: View, picture: Picture, flow: Flow | None, step_s: float) -> tuple[Sample, Array]:
        assert view.target
        whole = body = self._body(view.target, picture, step_s)
        for other in other_bodies(view, picture):
            body = body.without(other)
        moves = self._moves(view.t, flow, body) if flow and body.shows_shoulders else None
        x, y = np.add(body.face.px, self._shift_px if flow else 0)
        self._seat = replace(body.face, px=(x, y))
        step = TorsoStep(
            t=view.t,
            subject=self._number,
            is_first=self._judge is None,
            shoulders="seen" if body.shows_shoulders else "covered" if whole.shows_shoulders else "absent",
            mostly_hidden=bool(body.torso.sum() < whole.torso.sum() / 2),
            mm_per_px=float(body.mm_per_px),
            cadence_rpm=view.cadence_rpm,
            moves=moves,
        )
        return self._judged(step, flow, body), body.face.corners(*TORSO)

    def _judged(self, step: TorsoStep, flow: Flow | None, body: Body) -> Sample:
        def is_confounded(wave_px: Array) -> bool:
            self.step = step._replace(confounded=self._confounders.explain(wave_px, body))
            return self.step.confounded

        def refined(sinking_px: float) -> float | None:
            if self._deconvolution and flow:
                return self._deconvolution.sinking(step.t, flow, body, self._shift_px, sinking_px)
            return sinking_px

        self._judge, self.step = self._judge or TorsoJudge(step), step
        return self._judge.sample(step, is_confounded, refined)

    def _body(self, target: Target, picture: Picture, step_s: float) -> Body:
        face = reduced_pose(target, picture)
        if (seat := self._seat) and seat.apart(face) < 2:
            share = min(1.0, step_s / _SEAT_FOLLOWS_S)
            x, y = np.add(seat.px, share * np.subtract(face.px, seat.px))
            size = seat.pupil_distance_px + share * (face.pupil_distance_px - seat.pupil_distance_px)
            face = Pose((x, y), size, face.roll_deg)
        return Body.below(face, picture.centres(), self._pupil_distance_mm)

    def _moves(self, t: float, flow: Flow, body: Body) -> Moves:
        moves = self._parts.moves(flow, body)
        self._shift_px = np.array([moves.sways, moves.sinks]) @ body.upright / body.mm_per_px
        self._confounders.add(t, flow, self._shift_px)
        return moves
