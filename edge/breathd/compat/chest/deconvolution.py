"""Deconvolution with the arguments of both 22d8459 and c92f5ec."""

from breathd.model import Image, Target, View
from breathd.vision.chest.deconvolution import Channels
from breathd.vision.chest.sense import Chest


class Deconvolution(Channels):
    def __init__(self, t: float, _first: Image | None = None) -> None:
        super().__init__(t)
        self._chest = Chest("deconvolution")
        self._value: float | None = None

    def value(self, t: float, image: Image, target: Target | None) -> float | None:
        if sample := self._chest.sample(View(t, image, target, faceless=1)):
            self._value = None if sample.unusable else sample.value
        return self._value
