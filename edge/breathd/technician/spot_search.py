"""Finds the thermometer's spot on a person, and proves it by their breath.

The spot is fixed in the picture. So holding the target at one pixel holds the spot on one part of the face, however the
person sways, and the pixel at which the breath is strongest is the spot's.
"""

from collections.abc import Callable, Iterator

import numpy as np

from breathd.aiming.breath_map import Dwell
from breathd.aiming.controller import Aimer
from breathd.aiming.gate import Gate
from breathd.aiming.geometry import Sighting
from breathd.errors import BreathdError
from breathd.estimation.estimator import Estimator
from breathd.model import Angles, Array, Point, Reading
from breathd.technician.line_search import DWELL_S, HOW_TO_SIT, LineSearch
from breathd.technician.probe import Look, Probe

_ARRIVE_S, _SHOWN_AFTER_S = 0.4, 0.35
_BREATH_ABOVE_MM = 5.0
"""The breath is strongest at the rim of the nostrils, just above the target."""
_PROOF_WITHIN_S, _PROOF_RATES = 40.0, 3
"""The time allowed for the proof, and how many readings in a row must have a rate."""


class SpotSearch:
    def __init__(self, probe: Probe, gain: Array, face: Sighting, say: Callable[[str], None]) -> None:
        """`gain` is the degrees that each axis turns for one commanded."""
        self._probe, self._gain, self._say = probe, gain, say
        config = probe.config
        self._px_per_mm = probe.optics.focal_px / (1000 * face.distance_m)
        assert config.thermometer
        self._spot_mm = 1000 * face.distance_m / config.thermometer.distance_to_spot
        self._aimer = Aimer(probe.servos_config, config.aim, config.camera.latency_s, probe.goal)
        self._held_px: Point | None = None

    def find(self, warmth_px: Point) -> Point:
        """Finds the spot's pixel. With the target at `warmth_px`, the spot must be somewhere on the face."""
        self._say("Sweeping down the face for the breath, for a minute. Breathe evenly through the nose...")
        for _ in self._hold(warmth_px, DWELL_S / 2):
            pass  # the aimer learns the camera's latency
        start_mm = np.divide(warmth_px, self._px_per_mm)
        y = LineSearch(self._dwell, start_mm, axis=1).peak_mm(self._say)
        self._say("Sweeping across it...")
        x = LineSearch(self._dwell, np.array([start_mm[0], y]), axis=0).peak_mm(self._say)
        return x * self._px_per_mm, (y - _BREATH_ABOVE_MM) * self._px_per_mm

    def prove(self, spot_px: Point) -> Reading:
        """Measures at the spot as the daemon would, until there is a rate."""
        self._say("Measuring at the spot...")
        config, start_t = self._probe.config, self._probe.clock.now()
        estimator = Estimator(profile=config.estimator.profile, skin_c=config.skin_c)
        gate = Gate(0.08)
        readings = list[Reading]()
        rates = 0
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
        raise BreathdError(f"no breathing rhythm at the spot that was found: {why}; {HOW_TO_SIT}, and try again")

    def _hold(self, px: Point, seconds: float) -> Iterator[tuple[Look, Sighting | None]]:
        """Holds the target at `px`, and gives each frame with its temperature, and the target as seen from `px`."""
        probe = self._probe
        if self._held_px:
            self._carry(self._held_px, px)
        self._held_px, until_t = px, probe.clock.now() + seconds
        while probe.clock.now() < until_t:
            look = probe.look(measure=True)
            sighting = probe.optics.sight(look.target, px) if look.target else None
            if sighting:
                probe.steer(self._aimer.update(look.t, sighting._replace(error=Angles(*sighting.error / self._gain))))
            yield look, sighting

    def _carry(self, from_px: Point, to_px: Point) -> None:
        """Turns the head so that the target moves from `from_px` to `to_px`, and waits for the picture to show it."""
        probe = self._probe
        turn = np.subtract(probe.optics.direction(from_px), probe.optics.direction(to_px)) / self._gain
        probe.steer(self._aimer.shift(turn))
        probe.watch(float(np.abs(turn).max()) / probe.servos_config.max_speed_deg_s + _SHOWN_AFTER_S)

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
