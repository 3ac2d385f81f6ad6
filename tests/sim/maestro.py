"""A Pololu Maestro that can lose its power, and that notes how it was moved."""

from collections.abc import Callable, Sequence
from typing import Literal

from breathd.sim.maestro import CENTRE_QUARTER_US, TOP_SPEED_DEG_S, SimulatedMaestro
from breathd.sim.rig import Shaft


class MaestroEmulator(SimulatedMaestro):
    def __init__(self, shafts: Sequence[Shaft], now: Callable[[], float]) -> None:
        super().__init__(shafts, now)
        self.moves = 0
        self.home_mode: Literal["Off", "Ignore", "Goto"] = "Ignore"
        """The stored setting "On startup or error" of every channel. Home is the centre."""
        self.largest_jump_deg = 0.0
        """The longest move that was ever made with no speed limit."""
        self.extremes_deg = [[0.0, 0.0] for _ in shafts]
        """The lowest and highest angle ever commanded on each channel."""

    def restart(self) -> None:
        """As after a loss of power: the shafts stop where they are, and the speed limits and errors are forgotten."""
        self._speeds_deg_s, self.errors = [TOP_SPEED_DEG_S] * len(self._shafts), 0
        self._command.clear()
        for channel in range(len(self._shafts)):
            self._target(channel, 0)
        self._go_home()

    def fail(self) -> None:
        """Any error sends every channel home."""
        super().fail()
        self._go_home()

    def _go_home(self) -> None:
        if self.home_mode != "Ignore":
            for channel in range(len(self._shafts)):
                self._target(channel, CENTRE_QUARTER_US if self.home_mode == "Goto" else 0)

    def _move(self, channel: int, goal_deg: float, speed_deg_s: float) -> None:
        extremes = self.extremes_deg[channel]
        extremes[:] = min(extremes[0], goal_deg), max(extremes[1], goal_deg)
        if speed_deg_s == TOP_SPEED_DEG_S:
            at_deg = self._shafts[channel].commanded_deg(self._now())
            self.largest_jump_deg = max(self.largest_jump_deg, abs(goal_deg - at_deg))
        super()._move(channel, goal_deg, speed_deg_s)
        self.moves += 1
