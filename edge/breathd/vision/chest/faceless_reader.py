"""Reads a picture with no face, such as one of a cot."""

from dataclasses import replace

import numpy as np

from breathd.model import Array, ChestMethod, Reason, Sample, View
from breathd.vision.chest.body import Body
from breathd.vision.chest.displacements import MEMORY_S, RECENT_S, Displacements, agreement
from breathd.vision.chest.main_rhythm import FAINT_PX, LAG_STEPS, MainRhythm
from breathd.vision.chest.motion import Flow
from breathd.vision.chest.picture import Cells, Picture
from breathd.vision.chest.reader import ChestReader, reduced_pose
from breathd.vision.chest.waveform import ChestWaveform


class FacelessReader(ChestReader):
    """Takes the picture's main rhythm for breath, unless noise, the light or a rocking camera explains it."""

    def __init__(self, number: int, t: float, first: Picture, method: ChestMethod) -> None:
        super().__init__(number, t, first, method)
        self._waveform = ChestWaveform(number, t)
        self._rhythm = MainRhythm(first.light.shape)
        self._halves = Displacements(2, MEMORY_S)
        """The waveform, measured once on the black cells of a chessboard and once on the white."""

    def _read(self, view: View, picture: Picture, flow: Flow | None, step_s: float) -> tuple[Sample, Array | None]:
        if flow is None:
            return self._waveform.next_sample(view.t, self._waveform.reason_without_flow(view.t)), None
        lag_s = LAG_STEPS * self._waveform.advance_to(view.t)
        sample = self._waveform.next_sample(view.t, self._step(view.t, flow, _free_cells(view, picture)))
        return (sample, None) if sample.unusable else (replace(sample, lag_s=lag_s), self._rhythm.corners())

    def _step(self, t: float, flow: Flow, within: Cells | None) -> float | Reason:
        no_shift = np.zeros(2)
        self._confounders.add(t, flow, no_shift)
        halves = self._rhythm.sinking(t, flow, within)
        self._halves.add(t, halves)
        sinking_px = None if self._rhythm.stirring else float(halves.mean())
        if self._waveform.judgement_is_due(t):
            self._waveform.note_judgement(t, None if self._breathes() else Reason.NO_SUBJECT)
        if self._deconvolution and sinking_px is not None:
            sinking_px = self._deconvolution.sinking(t, flow, None, no_shift, sinking_px)
        return self._waveform.summed(sinking_px)

    def _breathes(self) -> bool:
        if self._rhythm.rigid:
            return False
        recent: Array = self._halves.last(RECENT_S).astype(float)
        if recent.mean(1).std() < FAINT_PX or agreement(recent[:, 0], recent[:, 1]) < 0.5:
            return False
        return not self._confounders.explain(self._halves.last(MEMORY_S).mean(1).astype(float), None)


def _free_cells(view: View, picture: Picture) -> Cells | None:
    """The cells of the zone that no other person covers. None stands for the whole picture."""
    masks = [Body.below(reduced_pose(other, picture), picture.centres()).room for other in view.others]
    if view.zone is not None:
        centres = picture.centres() * picture.reduction
        masks.append(((centres >= view.zone[0]) & (centres <= view.zone[2])).all(2))
    return np.all(masks, axis=0) if masks else None
