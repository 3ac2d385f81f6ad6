"""Tells a breath from a bob or a sway of the whole body, which takes the head along and leaves the chest's shape."""

import numpy as np
from numpy.typing import NDArray

from breathd.model import Array
from breathd.vision.chest.displacements import RECENT_S, unexplained

HEAD_SHARE = 0.5
"""A breath moves the head by at most this share of the shoulders' way. It is from real clips."""
_MOST_BOB_SHARE, _MOSTLY = 1.2 * HEAD_SHARE, 0.6
"""A step is no bob's if the head went less than this share of its way. That must hold for this share of the steps."""
_LEAST_DEFORMATION = 0.04
"""A breath widens or stretches the chest by this share of its rise, per pupil distance. Real clips have twice that."""
_SWAY_MISFIT = 0.06
"""The torso copies a movement of the head if their difference has less than this share of its power."""
_MOST_DOUBT, _FIRST_TRUST, _MOST_TRUST = 8, 9, 60
"""In judgements. The doubt outlasts a nod that happens to cancel a bob. The first trust lasts until the weights are
learnt, and the most outlasts half a minute of lively talk."""


class BobDoubt:
    """A head that keeps turning hides whether it bobs too. So a waveform counts only while it mostly rules that out."""

    def __init__(self) -> None:
        self._trust = _FIRST_TRUST

    @property
    def remains(self) -> bool:
        return self._trust <= 0

    def note(self, is_ruled_out: bool) -> None:
        trust = self._trust + (1 if is_ruled_out else -1)
        self._trust = min(max(trust, -_MOST_DOUBT), _MOST_TRUST)


def deforms(wave: Array, deformations: Array, sways: Array) -> bool:
    """Whether the chest changes its shape along with the waveform. There is a column for each way that it can.

    What goes with a sway does not count, since perspective then changes the shape too.
    """
    own = unexplained(wave, sways[:, None])
    return bool(np.linalg.norm(own @ deformations) > _LEAST_DEFORMATION * (wave @ wave))


def outruns(wave_steps: Array, bob_steps: Array) -> bool:
    """Whether the waveform's quicker half of steps are mostly too large for a bob. A glance spoils only a few."""
    wave, bob = (np.abs(steps[1:] + steps[:-1]) for steps in (wave_steps, bob_steps))  # pairs have less noise
    quicker = np.argsort(wave)[len(wave) // 2 :]
    return bool(np.count_nonzero(bob[quicker] < _MOST_BOB_SHARE * wave[quicker]) > _MOSTLY * len(quicker))


def bobs_quickly(wave: Array, head: Array) -> bool:
    """Whether much of the waveform is quick, and the head follows that. It can hide from the fit among slow nods."""
    per_min = np.arange(len(wave) // 2 + 1) * 60 / RECENT_S
    ours, its = _spectra(np.array([wave, head])) * per_min * (per_min < 70)
    quick = ours * (per_min > 35)
    power = _power(quick)
    return bool(power > _power(ours) / 2 and np.vdot(quick, its).real > 1.3 * HEAD_SHARE * power)


def sways_as_one(torso_and_head: Array) -> bool:
    """Whether the torso copies the head at the head's main pace, and the head does little else.

    No breath moves both alike, and a nod leaves the torso behind. So this is a sway, even if the breath is larger.
    """
    torso, head = _spectra(torso_and_head)
    at_pace = np.abs(np.arange(len(head)) - np.abs(head).argmax()) <= 1
    slack = _SWAY_MISFIT * _power(head[at_pace])
    # Taking the head out brings its nods in. So its other movement must be no more than a breath would give it.
    hardly_nods = _power(head[~at_pace]) < HEAD_SHARE**2 * _power(torso[~at_pace]) + slack
    return _power((torso - head)[at_pace]) < slack and hardly_nods


def _spectra(waves: Array) -> NDArray[np.complex128]:
    """Of each row."""
    return np.fft.rfft(waves * np.hanning(waves.shape[1]))


def _power(spectrum: NDArray[np.complex128]) -> float:
    return float(np.vdot(spectrum, spectrum).real)
