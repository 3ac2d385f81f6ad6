"""A thermal camera on the rig's head, with a shutter that closes now and then."""

import math
from dataclasses import replace

import cv2
import numpy as np

from breathd.model import Array, Image
from breathd.sim.face import paste
from breathd.sim.heat import ROOM_C
from breathd.sim.rig import Rig

SIZE_PX, THERMAL_FPS, NOISE_C = (160, 120), 8.7, 0.05
SHUTTER_EVERY_S, SHUTTER_S, SHUTTER_SHIFT_C = 23.0, 1.0, 0.6


class ThermalRig:
    clothes_c = 27.0
    """The shirt's coolest. Its folds are up to 4 °C warmer."""

    def __init__(self, rig: Rig) -> None:
        self._rig, self._rng = rig, np.random.default_rng(9)
        width, height = rig.build.size_px
        self.from_colour: Array = np.asarray(cv2.getRotationMatrix2D((0, 0), 2, 1.2 * SIZE_PX[0] / width), np.float64)
        """The true map: a slightly narrower view than the colour camera's, and a little askew."""
        centre_px = self.from_colour[:, :2] @ (width / 2, height / 2)
        self.from_colour[:, 2] = np.add(np.divide(SIZE_PX, 2), (3, -2)) - centre_px
        self._last = np.full(SIZE_PX[::-1], ROOM_C, np.float32)

    def celsius(self) -> Image:
        t = self._rig.now() - self._rig.build.camera_lag_s
        shutters, since_s = divmod(t + SHUTTER_S + 0.5, SHUTTER_EVERY_S)
        if since_s >= SHUTTER_S:
            noise_c = self._rng.normal(SHUTTER_SHIFT_C * (shutters % 2), NOISE_C, self._last.shape)
            self._last = np.asarray(self._view(t) + noise_c, np.float32)
        return self._last

    def grey(self) -> Image:
        """As video with automatic gain."""
        heat = self.celsius()
        return np.asarray((heat - heat.min()) / (np.ptp(heat) + 1e-6) * 255, np.uint8)

    def _view(self, t: float) -> Image:
        rig = self._rig
        scene = np.asarray(ROOM_C + (rig.room_view(t) - 150.0) / 120, np.float32)
        for index in rig.warm_in_view(t):
            person = rig.people[index]
            shirt = replace(rig.torso, grey=(self.clothes_c + rig.torso.grey / 60).astype(np.float32))
            yaw_deg, pitch_deg, _ = person.turn(t)
            head = rig.heats[index].posed(person.nose_warmth(t), yaw_deg, pitch_deg)
            paste(scene, shirt, rig.torso_px(person, t), rig.px_per_mm(person), tip=rig.torso_warp(person, t))
            paste(scene, head, rig.target_px(person, t), rig.px_per_mm(person), rig.roll_deg(person, t))
        soft = cv2.GaussianBlur(scene, (0, 0), 0.45 / math.hypot(*self.from_colour[:, 0]))
        return cv2.warpAffine(soft, self.from_colour, SIZE_PX, borderMode=cv2.BORDER_REPLICATE)
