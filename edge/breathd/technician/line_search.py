"""Finds where the breath is strongest along one line on a face, by dwelling at places on it."""

from collections.abc import Callable

import numpy as np

from breathd.aiming.breath_map import Dwell, has_one_peak, middle_of_breath, rhythms_c
from breathd.errors import BreathdError
from breathd.model import Array

DWELL_S = 6.0
HOW_TO_SIT = "sit 0.5 to 0.8 m away, keep still and silent, and breathe evenly through the nose"
_STEP_MM, _FARTHEST_MM = 26.0, 110.0
_LEAST_BREATH_C, _FADED_SHARE = 0.015, 0.3
"""The least amplitude that counts as breath, and the fraction of the peak at which it has faded."""


class LineSearch:
    def __init__(self, dwell: Callable[[Array, float], Dwell], start_mm: Array, axis: int) -> None:
        """`dwell` measures at a place for some seconds. The line runs through `start_mm`, along that `axis`."""
        self._dwell, self._start_mm, self._axis = dwell, start_mm, axis
        self._dwells: dict[float, Dwell] = {}
        """The dwells so far, keyed by their offset from the start in mm."""

    def peak_mm(self, say: Callable[[str], None]) -> float:
        self._bracket()
        middle_mm = middle_of_breath(*self._rhythms()) - self._start_mm[self._axis]
        self._fill_in(middle_mm)
        if not has_one_peak(self._rhythms()[1]):
            say("That was unclear, so once more, and slowly. Keep still...")
            self._repeat_slowly(middle_mm)
        places, amplitudes = self._rhythms()
        if not has_one_peak(amplitudes):
            raise BreathdError(f"the breath has no one strongest place; {HOW_TO_SIT}, and try again")
        return middle_of_breath(places, amplitudes)

    def _bracket(self) -> None:
        """Steps outwards, the nearer side first, until the breath has shown and has faded on both sides."""
        for shift_mm in (-_STEP_MM, 0.0, _STEP_MM):
            self._measure(shift_mm)
        while onward := self._next_steps():
            self._measure(min(onward, key=abs))
        if not _shows_breath(self._rhythms()[1]):
            raise BreathdError(f"no breath shows anywhere on the face; {HOW_TO_SIT}, and try again")

    def _next_steps(self) -> list[float]:
        amplitudes = self._rhythms()[1]
        ends = ((min(self._dwells) - _STEP_MM, amplitudes[0]), (max(self._dwells) + _STEP_MM, amplitudes[-1]))
        return [
            shift_mm
            for shift_mm, amplitude in ends
            if abs(shift_mm) <= _FARTHEST_MM
            and (not _shows_breath(amplitudes) or amplitude > _FADED_SHARE * amplitudes.max())
        ]

    def _fill_in(self, middle_mm: float) -> None:
        """Halves the steps that lie near the middle."""
        between = np.array(sorted(self._dwells)[1:]) - _STEP_MM / 2
        for shift_mm in between[np.abs(between - middle_mm) < 1.5 * _STEP_MM]:
            self._measure(shift_mm)

    def _repeat_slowly(self, middle_mm: float) -> None:
        self._dwells.clear()
        for shift_mm in middle_mm + _STEP_MM / 2 * np.arange(-3, 4):
            self._measure(shift_mm, 2 * DWELL_S)

    def _measure(self, shift_mm: float, seconds: float = DWELL_S) -> None:
        self._dwells[shift_mm] = self._dwell(self._start_mm + shift_mm * np.eye(2)[self._axis], seconds)

    def _rhythms(self) -> tuple[Array, Array]:
        """The places in order, and the breath's amplitude at each."""
        return rhythms_c(list(self._dwells.values()), self._axis)


def _shows_breath(amplitudes: Array) -> bool:
    return bool(amplitudes.max() > _LEAST_BREATH_C)
