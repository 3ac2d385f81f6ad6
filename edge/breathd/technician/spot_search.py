"""Finds the thermometer's spot on a person, and proves it by their breath.

The spot is fixed in the picture. So holding the target at one pixel holds the spot on one part of the face, however the
person sways, and the pixel at which the breath is strongest is the spot's.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from breathd.aiming.breath_map import Dwell, has_one_peak, middle_of_breath, rhythms_c
from breathd.aiming.controller import Aimer
from breathd.aiming.gate import Gate
from breathd.aiming.geometry import Sighting
from breathd.errors import BreathdError
from breathd.estimation.estimator import Estimator
from breathd.model import Angles, Array, Point, Reading
from breathd.technician.probe import Look, Probe

_DWELL_S, _ARRIVE_S, _SHOWN_AFTER_S = 6.0, 0.4, 0.35
_COARSE_MM, _FARTHEST_MM = 26.0, 110.0
_LEAST_BREATH_C = 0.015
_BREATH_ABOVE_MM = 5.0
"""The breath is strongest at the rim of the nostrils, just above the target."""
_PROOF_WITHIN_S, _PROOF_RATES = 40.0, 3
_ADVICE = "sit 0.5 to 0.8 m away, keep still and silent, and breathe evenly through the nose"


class SpotSearch:
    def __init__(self, probe: Probe, gain: Array, face: Sighting, say: Callable[[str], None]) -> None:
        """`gain` is the degrees that each axis turns for one commanded."""
        self._probe, self._gain, self._say = probe, gain, say
        config, self._px_per_mm = probe.config, probe.optics.focal_px / (1000 * face.distance_m)
        assert config.thermometer
        self._spot_mm = 1000 * face.distance_m / config.thermometer.distance_to_spot
        self._aimer = Aimer(probe.servos_config, config.aim, config.camera.latency_s, probe.goal)
        self._held_px: Point | None = None
        self._aside = np.zeros(2)

    def find(self, warmth_px: Point) -> Point:
        """With the target at `warmth_px`, the spot is somewhere on the face."""
        self._say("Sweeping down the face for the breath, for a minute. Breathe evenly through the nose...")
        deque(self._hold(warmth_px, _DWELL_S / 2), 0)  # the aimer learns the camera's latency
        start_mm = np.divide(warmth_px, self._px_per_mm)
        y = self._peak_along(start_mm, 1)
        self._say("Sweeping across it...")
        x = self._peak_along(np.array([start_mm[0], y]), 0)
        return x * self._px_per_mm, (y - _BREATH_ABOVE_MM) * self._px_per_mm

    def prove(self, spot_px: Point) -> Reading:
        """Measures at the spot as the daemon would, until there is a rate."""
        self._say("Measuring at the spot...")
        config, start_t = self._probe.config, self._probe.clock.now()
        estimator = Estimator(profile=config.estimator.profile, skin_c=config.skin_c)
        gate, readings, rates = Gate(0.08), list[Reading](), 0
        looks = []
        for look, sighting in self._hold(spot_px, _PROOF_WITHIN_S):
            looks.append(look.without_picture())
            gate.see(t := look.t - start_t, sighting)
            estimator.add(gate.judge(t, look.celsius, servos_work=True))
            if t >= len(readings) + 1:
                readings.append(estimator.read(t))
                rates = 0 if readings[-1].no_response else rates + 1
                if rates == _PROOF_RATES:
                    break
        if rates < _PROOF_RATES:
            why = next(reading.detail for reading in reversed(readings) if reading.no_response)
        elif self._dwell_of(looks).on_an_edge:
            why = "the temperature follows the head's movement"
        else:
            return readings[-1]
        raise BreathdError(f"no breathing rhythm at the spot that was found: {why}; {_ADVICE}, and try again")

    def _peak_along(self, start_mm: Array, axis: int) -> float:
        """Steps outwards until the breath has faded on both sides, and then fills in between."""

        def dwell(shift_mm: float, seconds: float = _DWELL_S) -> Dwell:
            return self._dwell(start_mm + shift_mm * np.eye(2)[axis], seconds)

        line = {shift: dwell(shift) for shift in (-_COARSE_MM, 0.0, _COARSE_MM)}
        while True:
            amplitudes, shifts = rhythms_c(list(line.values()), axis)[1], sorted(line)
            found = amplitudes.max() > _LEAST_BREATH_C
            onward = [
                shifts[end] + way * _COARSE_MM
                for end, way in ((0, -1), (-1, 1))
                if not found or amplitudes[end] > 0.3 * amplitudes.max()
            ]
            if not (onward := [shift for shift in onward if abs(shift) <= _FARTHEST_MM]):
                break
            shift = min(onward, key=abs)
            line[shift] = dwell(shift)
        if not found:
            raise BreathdError(f"no breath shows anywhere on the face; {_ADVICE}, and try again")
        middle_mm = middle_of_breath(*rhythms_c(list(line.values()), axis)) - start_mm[axis]
        between = np.array(shifts[1:]) - _COARSE_MM / 2
        line |= {shift: dwell(shift) for shift in between[np.abs(between - middle_mm) < 1.5 * _COARSE_MM]}
        if not has_one_peak(rhythms_c(list(line.values()), axis)[1]):
            self._say("That was unclear, so once more, and slowly. Keep still...")
            line = {shift: dwell(shift, 2 * _DWELL_S) for shift in middle_mm + _COARSE_MM / 2 * np.arange(-3, 4)}
        places, amplitudes = rhythms_c(list(line.values()), axis)
        if not has_one_peak(amplitudes):
            raise BreathdError(f"the breath has no one strongest place; {_ADVICE}, and try again")
        return middle_of_breath(places, amplitudes)

    def _dwell(self, place_mm: Array, seconds: float) -> Dwell:
        x, y = place_mm * self._px_per_mm
        held = self._hold((x, y), _ARRIVE_S + seconds)
        return self._dwell_of([look.without_picture() for look, _ in held])

    def _dwell_of(self, looks: list[Look]) -> Dwell:
        looks = [look for look in looks if look.t > looks[0].t + _ARRIVE_S]
        rows = [(look.t, look.celsius, *look.target.px) for look in looks if look.target and not look.target.covered]
        if len(rows) < max(16, len(looks) / 2):
            raise BreathdError("the face was lost, or frames come too seldom; face the camera in good light")
        table = np.array(rows)
        return Dwell(table[:, 0], table[:, 1], table[:, 2:] / self._px_per_mm, self._spot_mm)

    def _hold(self, px: Point, seconds: float) -> Iterator[tuple[Look, Sighting | None]]:
        """Keeps the target at `px`, and gives each frame with the target as seen from there."""
        probe = self._probe
        if self._held_px:  # to the aimer this turn would be a leap of the target, so it is made behind its back
            turn = np.subtract(probe.optics.direction(self._held_px), probe.optics.direction(px)) / self._gain
            self._aside += turn
            probe.steer(Angles(*self._aside + self._aimer.goal))
            probe.watch(float(np.abs(turn).max()) / probe.servos_config.max_speed_deg_s + _SHOWN_AFTER_S)
        self._held_px, until_t = px, probe.clock.now() + seconds
        while probe.clock.now() < until_t:
            look = probe.look(measure=True)
            sighting = probe.optics.sight(look.target, px) if look.target else None
            if sighting:
                goal = self._aimer.update(look.t, replace(sighting, error=Angles(*sighting.error / self._gain)))
                probe.steer(Angles(*self._aside + goal))
            yield look, sighting
