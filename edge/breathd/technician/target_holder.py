"""Holds a person's nose at a chosen pixel of the picture, and takes temperatures meanwhile."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Sighting
from breathd.model import Angles, Array, Point
from breathd.technician.probe import Look, Probe

_SHOWN_AFTER_S = 0.35


class TargetHolder:
    def __init__(self, probe: Probe, gain: Array) -> None:
        """`gain` is the degrees that each axis turns for one commanded."""
        self._probe, self._gain = probe, gain
        self._aimer = Aimer(probe.servos_config, probe.config.aim, probe.config.camera.latency_s, probe.goal)
        self._held_px: Point | None = None

    def hold(self, px: Point, seconds: float) -> Iterator[tuple[Look, Sighting | None]]:
        """Gives each frame, with the target as seen from `px`."""
        probe = self._probe
        if self._held_px:
            self._carry(self._held_px, px)
        self._held_px, until_t = px, probe.clock.now() + seconds
        while probe.clock.now() < until_t:
            look = probe.look(measure=True)
            sighting = probe.optics.sight(look.target, px) if look.target else None
            if sighting:
                probe.steer(self._aimer.update(look.t, replace(sighting, error=Angles(*sighting.error / self._gain))))
            yield look, sighting

    def _carry(self, from_px: Point, to_px: Point) -> None:
        """Turns the head so that the target moves from `from_px` to `to_px`, and waits for the picture to show it."""
        probe = self._probe
        turn = np.subtract(probe.optics.direction(from_px), probe.optics.direction(to_px)) / self._gain
        probe.steer(self._aimer.shift(turn))
        probe.watch(float(np.abs(turn).max()) / probe.servos_config.max_speed_deg_s + _SHOWN_AFTER_S)
