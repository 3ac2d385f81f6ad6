"""The chest sense as released, which numbers its subjects itself."""

import math
from dataclasses import replace

from breathd.model import Array, ChestMethod, Frame, Sample, Target, View
from breathd.vision.chest.exposure import EVERY_S
from breathd.vision.chest.sense import Chest

__all__ = ["EVERY_S", "ChestSource"]

_FACE_GONE_S, _NEW_FACE_S = 2.0, 0.7


class ChestSource:
    def __init__(self, method: ChestMethod = "flow", needs_face: bool = False) -> None:
        self._chest, self._needs_face, self._subject = Chest(method, needs_face), needs_face, 0
        self._face_t = self._faceless_t = -math.inf
        self.region: Array | None = None

    def sample(self, frame: Frame, target: Target | None, bounds: View | None = None) -> Sample | None:
        had_face = frame.t - self._face_t < _FACE_GONE_S
        if target is None:
            self._faceless_t = frame.t
        elif self._needs_face or had_face or frame.t - self._faceless_t > _NEW_FACE_S:
            self._face_t = frame.t
        else:
            target = None
        zone, others = (bounds.zone, bounds.others) if bounds else (None, ())
        view = View(frame.t, frame.image, target, zone=zone, others=others, faceless=None if had_face else -2)
        sample, self.region = self._chest.sample(view), self._chest.region
        self._subject += bool(sample and sample.afresh)
        return sample and replace(sample, subject=self._subject if sample.subject or not sample.unusable else 0)
