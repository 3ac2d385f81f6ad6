"""Tells when a robot may have stopped for want of a load, so that the factor must start again from 0."""

import math

from breathd.outputs.topics import Output, Watchful

_LATE_AFTER_S = 1.9
"""From one load to the next. With its wait for the broker, an earlier one still comes within a robot's 3 s."""


class Audience:
    def __init__(self, output: Output) -> None:
        self._output = output
        self._load_t = math.inf
        self._was_away = False

    def missed_a_load(self, t: float) -> bool:
        """Ask once before each load, with the clock's time."""
        away = bool(self._output.faults().get("broker"))
        unheard = isinstance(self._output, Watchful) and self._output.unheard()
        missed = unheard or away or self._was_away or t - self._load_t > _LATE_AFTER_S
        self._load_t, self._was_away = t, away
        return missed
