"""Finds each axis's direction and scale, where the thermometer's spot lies, and the map to the thermal picture."""

import math
from collections.abc import Callable

import numpy as np

from breathd.aiming.calibration import corrected, middle_of_peak, standing_out
from breathd.aiming.geometry import Sighting
from breathd.errors import BreathdError
from breathd.model import Array, Point
from breathd.technician.probe import Look, Probe, no_face
from breathd.technician.registration_proof import prove_map
from breathd.technician.spot_search import SpotSearch
from breathd.vision.thermal.registration import register

_SEARCH_DEG = np.linspace(-9, 9, 7)
_LEAST_CONTRAST_C = 1.5
_SEATED_WITHIN_S = 45.0


class Calibration:
    def __init__(self, probe: Probe, say: Callable[[str], None], needs_proof: bool = False) -> None:
        """With `needs_proof`, a spot or a map that was found on an object must then show a person's breath."""
        self._probe, self._say, self._needs_proof = probe, say, needs_proof
        self._gain = np.ones(2)

    def run(self) -> str:
        """Calibrates the rig, and returns the TOML to put in the config."""
        config = self._probe.config
        if not (config.thermometer or config.thermal):
            raise BreathdError("the chest needs no calibration; this is for a thermometer or a thermal camera")
        parts = [self._aim()] if config.thermometer and (config.servos or not config.thermal) else []
        return "\n\n".join([*parts, self._registration()] if config.thermal else parts)

    def _registration(self) -> str:
        probe = self._probe
        self._say("Matching the thermal picture to the colour one. Face the cameras, and keep still...")
        probe.heat()  # lets the camera settle
        look, heat = probe.watch(2)[-1], probe.thermal_frame().image
        mapping = register(look.image, heat, look.target).round(5)
        if look.target or self._needs_proof:
            if not look.target:
                self._awaited_face("map")
            self._say("Proving the map. Breathe through the nose, once deeply, and sway your head a little...")
            self._say(f"Found breathing at the nostrils: {prove_map(probe, mapping):.0f} breaths a minute.")
        else:
            self._say("A board does not breathe, so this is not proven. With --write, a person proves it.")
        return f"[thermal]  # add this line to yours\nfrom_colour = {mapping.tolist()}"

    def _aim(self) -> str:
        probe, servos = self._probe, self._probe.servos_config
        probe.celsius()
        probe.point(*probe.goal)
        self._say("Turning each axis to see how the picture shifts...")
        self._gain = np.diag(probe.response())
        first = probe.watch(1.5)[-1].target
        if first:
            sighting = probe.optics.sight(first)
            self._say("Sweeping for the face's warmth. Keep still...")
            self._turn_to(np.array(probe.goal) * self._gain + sighting.error)
            warmth_px = self._warmth_px()
            search = SpotSearch(probe, self._gain, sighting, self._say)
            x, y = search.find(warmth_px)
            self._prove(search, (x, y))
            distance = f"spot_distance_m = {sighting.distance_m:.2f}"
        else:
            self._say("No face: sweeping for a warm object...")
            x, y = self._spot_on_object()
            if self._needs_proof:
                self._prove(SpotSearch(probe, self._gain, self._awaited_face("spot"), self._say), (x, y))
            else:
                self._say("An object does not breathe, so this is not proven. With --write, a person proves it.")
            distance = "# and set spot_distance_m to the object's distance"
        lines = ["[servos]  # these two lines replace yours"]
        for name, axis, gain in zip(("pan", "tilt"), (servos.pan, servos.tilt), self._gain, strict=True):
            settings = corrected(axis, float(gain)).model_dump().items()
            lines.append(f"{name} = {{ {', '.join(f'{key} = {str(value).lower()}' for key, value in settings)} }}")
        return "\n".join([*lines, "", "[aim]", f"spot_px = [{x:.0f}, {y:.0f}]", distance])

    def _turn_to(self, direction: Array) -> Look:
        """`direction` is in true degrees."""
        pan_deg, tilt_deg = direction / self._gain
        return self._probe.point(pan_deg, tilt_deg, measure=True)

    def _scan(self, directions: list[Array]) -> tuple[Array, Array]:
        """Where the head really went, and the temperature there."""
        rows = [(self._turn_to(way).celsius, *(self._gain * self._probe.goal)) for way in directions]
        celsius, *reached = np.array(rows).T
        if np.ptp(celsius) < _LEAST_CONTRAST_C:
            raise BreathdError(
                f"no warmth stands out: all is {celsius.min():.1f} to {celsius.max():.1f} °C; seat a person, or stand "
                "a mug of hot water before a plain wall, within a metre and near the middle of the picture"
            )
        return np.column_stack(reached), celsius

    def _find_warmth(self) -> Array:
        home = self._gain * self._probe.goal
        up_and_down = (_SEARCH_DEG, _SEARCH_DEG[::-1])
        snake = [np.add(home, (pan, tilt)) for i, tilt in enumerate(_SEARCH_DEG) for pan in up_and_down[i % 2]]
        return middle_of_peak(*self._scan(snake))

    def _centre_along(self, middle: Array, step: Array) -> tuple[Array, float]:
        """The middle of the warmth on a line, and its width in degrees."""
        places, celsius = self._scan([middle + count * step for count in range(-10, 11)])
        warm = celsius > (celsius.min() + celsius.max()) / 2
        if warm[0] or warm[-1]:
            raise BreathdError("the warmth reaches the end of the sweep; move it further off, or nearer the middle")
        return middle_of_peak(places, celsius, 0.15, 0.75), warm.sum() * float(np.hypot(*step))

    def _spot_on_object(self) -> Point:
        middle, _ = self._centre_along(self._find_warmth(), np.array([0.7, 0]))
        middle, width_deg = self._centre_along(middle, np.array([0, 0.7]))
        optics = self._probe.optics
        radius_px = max(4.0, math.radians(width_deg) * optics.focal_px / 2)
        return standing_out(
            self._turn_to(middle).image, optics.spot_px(self._probe.config.aim.spot_distance_m), radius_px
        )

    def _warmth_px(self) -> Point:
        """Where the target lies in the picture while the spot is on the face."""
        middle = self._find_warmth()
        self._turn_to(middle)
        targets = [look.target.px for look in self._probe.watch(2) if look.target]
        if not targets:
            raise BreathdError("the face was lost; face the camera in good light, and keep still")
        x, y = np.median(targets, axis=0)
        return float(x), float(y)

    def _prove(self, search: SpotSearch, spot_px: Point) -> None:
        self._say(f"Found breathing at the spot: {search.prove(spot_px).rate_bpm:.0f} breaths a minute.")

    def _awaited_face(self, what: str) -> Sighting:
        self._say(f"Take the object away, and seat someone in its place to prove the {what}...")
        until_t = self._probe.clock.now() + _SEATED_WITHIN_S
        while not (target := self._probe.look().target):
            if self._probe.clock.now() > until_t:
                remedy = no_face(self._probe.config).remedy
                raise BreathdError(f"no face came into view, so the {what} is not proven; {remedy}")
        return self._probe.optics.sight(target)
