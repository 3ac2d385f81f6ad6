"""Reads the upper chest below a face."""

import math
from dataclasses import replace

import numpy as np

from breathd.model import Array, ChestMethod, Reason, Sample, Target, View
from breathd.vision.chest.body import TORSO, Body
from breathd.vision.chest.motion import Flow, Picture
from breathd.vision.chest.parts import Parts
from breathd.vision.chest.reader import Reader, other_bodies, reduced_pose
from breathd.vision.chest.torso import Torso
from breathd.vision.pose import Pose

_SEAT_FOLLOWS_S = 2.0
"""The time constant with which the torso's region follows the face: a head turns and tilts while shoulders stay."""


class TorsoReader(Reader):
    """Nothing lower on a person is read, because the camera cannot tell a belly from a pet that lies on it."""

    def __init__(self, number: int, t: float, first: Picture, method: ChestMethod, pupil_distance_mm: float) -> None:
        super().__init__(number, t, first, method)
        self._pupil_distance_mm = pupil_distance_mm
        self._parts, self._torso = Parts(), Torso()
        self._seat: Pose | None = None
        """Where the face would be if it moved only with the torso."""
        self._shift_px = np.zeros(2)
        """The torso's shift in the last step."""

    def _read(self, view: View, picture: Picture, flow: Flow | None, step_s: float) -> tuple[Sample, Array]:
        assert view.target
        whole = body = self._body(view.target, picture, step_s)
        for other in other_bodies(view, picture):
            body = body.without(other)
        value: float | Reason
        if not whole.shows_shoulders:
            value = Reason.OFF_TARGET
        elif not body.shows_shoulders:
            value = Reason.POOR_SIGNAL
        elif flow:
            value = self._step(view.t, flow, body, view.cadence_rpm)
        else:
            value = self._reason_without_flow
        x, y = np.add(body.face.px, self._shift_px if flow else 0)
        self._seat = replace(body.face, px=(x, y))

        mostly_hidden = body.torso.sum() < whole.torso.sum() / 2
        if mostly_hidden and (value is Reason.POOR_SIGNAL or not isinstance(value, Reason)):
            # What is left cannot be trusted, since the other person may have moved since they were seen.
            sample = replace(self._sample_of(view.t, Reason.POOR_SIGNAL), cause="other_person")
        else:
            sample = self._sample_of(view.t, value)
        if not sample.unusable:
            turn_s = self._torso.cadence.turn_s or 0.0  # the mean over a turn of the pedals lags by half of it
            sample = replace(sample, clear=self._torso.clear, swaying=bool(turn_s), lag_s=turn_s / 2)
        elif value is Reason.POOR_SIGNAL and flow and body.shows_shoulders and not mostly_hidden:
            # A gesture spoils the judgement for several seconds. The quiet breaths in those may still be of use.
            sample = replace(sample, value=round(self._value_px, 6))
        return sample, body.face.corners(*TORSO)

    def _body(self, target: Target, picture: Picture, step_s: float) -> Body:
        face = reduced_pose(target, picture)
        if (seat := self._seat) and seat.apart(face) < 2:
            share = min(1.0, step_s / _SEAT_FOLLOWS_S)
            x, y = np.add(seat.px, share * np.subtract(face.px, seat.px))
            size = seat.pupil_distance_px + share * (face.pupil_distance_px - seat.pupil_distance_px)
            face = Pose((x, y), size, face.roll_deg)
        return Body.below(face, picture.centres(), self._pupil_distance_mm)

    def _step(self, t: float, flow: Flow, body: Body, cadence_rpm: float | None) -> float | Reason:
        self._torso.cadence.given_rpm = cadence_rpm
        moves = self._parts.moves(flow, body)
        self._shift_px = np.array([moves.sways, moves.sinks]) @ body.upright / body.mm_per_px
        sinking_mm = self._torso.sinking_mm(t, self._advance_to(t), moves)
        sinking_px = None if sinking_mm is None else sinking_mm / body.mm_per_px
        self._confounders.add(t, flow, self._shift_px)
        if self._judgement_is_due(t):
            self._judge(t, body)
        if self._deconvolution and sinking_px is not None:
            sinking_px = self._deconvolution.sinking(t, flow, body, self._shift_px, sinking_px)
        return self._summed(sinking_px)

    def _judge(self, t: float, body: Body) -> None:
        unusable = self._torso.judge(t)
        if unusable is None and self._confounders.explain(self._torso.waveform_mm() / body.mm_per_px, body):
            unusable = Reason.POOR_SIGNAL
        if self._torso.cadence.turn_s and self._judged_t == -math.inf:
            self._afresh = True  # the samples so far were given out with the cadence still in them
        self._note_judgement(t, unusable)
