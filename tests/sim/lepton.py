"""The rig's thermal camera as a Lepton, and what may mislead it."""

import numpy as np

from breathd.model import Image
from breathd.sim.face import EYE_Y_MM, blob
from breathd.sim.rig import Rig
from breathd.sim.thermal import ThermalRig

_LENS_C = 26.0


class LeptonEmulator(ThermalRig):
    live = True

    def __init__(
        self, rig: Rig, glasses: bool = False, clothes_c: float = ThermalRig.clothes_c, mug_c: float | None = None
    ) -> None:
        """`glasses` are put on all of the rig's people. A mug covers 2% of the picture."""
        super().__init__(rig)
        self.clothes_c, self._mug_c = clothes_c, mug_c
        for heat in rig.heats if glasses else ():
            lenses = np.maximum(blob(33, EYE_Y_MM + 2, 26, 17, 4), blob(0, EYE_Y_MM - 5, 70, 2.5, 3))
            heat.resting_c += lenses * (_LENS_C - heat.resting_c)

    def read_raw(self) -> Image:
        """A Y16 frame with telemetry."""
        raw = np.zeros((122, 160), np.uint16)
        raw[:120], raw[120, 3], raw[121, 48:50] = np.round((self.celsius() + 273.15) * 100), 0x30, 1
        return raw

    def close(self) -> None:
        """There is nothing to let go of."""

    def _view(self, t: float) -> Image:
        view = super()._view(t)
        if self._mug_c is not None:
            view[84:106, 12:30] = self._mug_c
        return view
