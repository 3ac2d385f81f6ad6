"""Checks each link of the chain, and says what to do about each that fails."""

import math
import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from breathd.aiming.gate import ON_TARGET_MM
from breathd.aiming.geometry import Sighting, too_far
from breathd.errors import BreathdError, DeviceError
from breathd.model import Image
from breathd.outputs import journal_storage
from breathd.outputs.broker import WITHOUT_MQTT5, dot_trouble, speaks_mqtt5
from breathd.outputs.subscriber import Subscriber
from breathd.technician.probe import Look, Probe, no_face
from breathd.technician.rate_proof import RateProof
from breathd.text import one_line
from breathd.vision.overlay import annotated
from breathd.vision.thermal.face import find_face
from breathd.vision.thermal.pattern_search import seeker_for

LEAST_FRAME_RATE_HZ, LEAST_SAMPLE_RATE_HZ = 4, 5.5
_RATE_CHECKS = {"thermometer": "spot rate", "thermal": "thermal rate", "chest": "chest rate"}
_FOR_MORE_FRAMES = {
    **dict.fromkeys(("csi", "v4l2"), "add light, or lower camera.size_px"),
    **dict.fromkeys(
        ("http", "rtsp"),
        "raise the frame rate in the camera's own settings, or lower its picture size if the network is slow",
    ),
    "gst": "raise the pipeline's frame rate, or lower its picture size",
    "file": f"use a video with {LEAST_FRAME_RATE_HZ} frames a second or more",
}
_Checks = dict[str, tuple[Callable[[], str], tuple[str, ...]]]
"""By name: the check, and those that must have passed before it."""


class CheckResult(NamedTuple):
    check: str
    state: Literal["ok", "failed", "skipped", "warning"]
    detail: str

    def line(self) -> str:
        return one_line(f"{self.state.replace('failed', 'FAILED'):8}{self.check:13}{self.detail}")


def journal_results() -> Iterator[CheckResult]:
    """A warning, if it is called for. Measuring does not depend on it."""
    if journal_storage.is_volatile():
        words = f"it is kept in memory, so a power cut erases every fault; {journal_storage.REMEDY}"
        yield CheckResult("journal", "warning", words)


class Doctor:
    def __init__(self, probe: Probe) -> None:
        self._probe, self._config = probe, probe.config
        self._look: Look | None = None
        self._temperatures: list[float] = []
        self._rate_hz = 0.0

    def results(self, measure: bool = False) -> Iterator[CheckResult]:
        """With `measure`, they end with a rate from each sense, which takes up to a minute."""
        checks = self._link_checks()
        links = tuple(checks)
        checks["broker"] = self._broker, ()
        if measure:
            checks |= self._rate_checks(links)
        passed = set()
        for name, (check, needs) in checks.items():
            if missing := [need for need in needs if need not in passed]:
                yield CheckResult(name, "skipped", f"needs {' and '.join(missing)}")
                continue
            try:
                detail = check()
            except BreathdError as error:
                yield CheckResult(name, "failed", str(error))
            else:
                passed.add(name)
                yield CheckResult(name, "ok", detail)

    def snapshot(self) -> Image | None:
        """The last picture, with the target and the spot drawn in."""
        if self._look is None:
            return None
        target, sensor = self._look.target, self._config.thermometer
        spot = self._probe.optics.spot(target, sensor.distance_to_spot) if sensor else None
        return annotated(self._look.image, target, spot)

    def _link_checks(self) -> _Checks:
        config = self._config
        checks: _Checks = {}
        if config.uses_camera:
            checks["camera"] = self._camera, ()
            if config.needs_face or not config.chest:
                checks["face"] = self._face, ("camera",)
            checks["servos"] = self._servos, ("camera",)
        if config.thermometer:
            checks["aim"] = self._aim, ("face", "servos")
            checks["thermometer"] = self._thermometer, ()
            checks["sample rate"] = self._sample_rate, ("thermometer",)
            checks["skin"] = self._skin, ("aim", "thermometer")
        if config.thermal:
            checks["thermal"] = self._thermal, ()
        return checks

    def _rate_checks(self, links: tuple[str, ...]) -> _Checks:
        proof = RateProof(self._probe)
        checks: _Checks = {
            _RATE_CHECKS[source]: (partial(proof.rate, source), links) for source in self._config.sources
        }
        if len(checks) > 1:
            checks["agreement"] = proof.agreement, tuple(checks)
        return checks | {"headroom": (proof.headroom, links)}

    def _camera(self) -> str:
        first = self._probe.watch(0)[-1].image
        looks = self._probe.watch(2)
        self._look, rate_hz = looks[-1], len(looks) / 2
        height, width = first.shape
        if self._probe.camera.live and np.array_equal(first, self._look.image):
            raise DeviceError("the picture is frozen or wholly black", "uncover the lens, or power-cycle the camera")
        if rate_hz < LEAST_FRAME_RATE_HZ:
            raise DeviceError(f"only {rate_hz:.0f} frames a second", _FOR_MORE_FRAMES[self._config.camera.kind])
        if error := self._probe.optics.spot_outside():
            raise error
        return f"{width}x{height}, {rate_hz:.0f} frames a second or more"

    def _sight(self, seconds: float) -> Sighting:
        self._look = self._probe.watch(seconds)[-1]
        by_nose = self._config.thermometer or (self._config.thermal and self._config.thermal.from_colour)
        if self._look.target is None or (self._look.target.covered and by_nose):
            raise no_face(self._config, self._look.target is not None)
        return self._probe.optics.sight(self._look.target)

    def _face(self) -> str:
        sighting = self._sight(1)
        if self._config.thermometer and (error := too_far(sighting, self._config.thermometer.distance_to_spot)):
            raise error
        return f"about {sighting.distance_m:.2f} m away"

    def _servos(self) -> str:
        if self._config.servos is None:
            return "none: the mount is fixed"
        gains = dict(zip(("pan", "tilt"), np.diag(self._probe.response()), strict=True))
        for name, gain in gains.items():
            if gain < 0:
                raise DeviceError(f"{name} turns the wrong way", f"flip servos.{name}.invert, or run breathd calibrate")
            if not 0.75 < gain < 1.2:
                raise DeviceError(
                    f"{name} turns {gain:.2f}° for each 1°", "check camera.fov_deg; run breathd calibrate"
                )
        return "each degree commanded turns the picture by {pan:.2f}° (pan) and {tilt:.2f}° (tilt)".format(**gains)

    def _aim(self) -> str:
        for _ in range(3 if self._config.servos else 0):
            self._probe.point(*np.add(self._probe.goal, self._sight(0.3).error))
        miss_mm = self._sight(0).miss_mm
        if miss_mm > ON_TARGET_MM:
            raise DeviceError(f"the spot is {miss_mm:.0f} mm off the target", "move the person or the mount")
        return f"{miss_mm:.0f} mm off the target"

    def _thermometer(self) -> str:
        probe = self._probe
        probe.celsius()
        started_t = probe.clock.now()
        while probe.clock.now() < started_t + 3:
            self._temperatures.append(probe.celsius())
            probe.clock.sleep(0.0 if probe.thermometer.streams else 0.04)
            probe.keep_alive()
        self._rate_hz = len(self._temperatures) / (probe.clock.now() - started_t)
        low, high = min(self._temperatures), max(self._temperatures)
        if math.isclose(low, high):
            raise DeviceError(
                f"it stays at {low:.2f} °C", "point it at a breathing person; turn off hold and averaging"
            )
        return f"{low:.2f} to {high:.2f} °C"

    def _sample_rate(self) -> str:
        if self._rate_hz < LEAST_SAMPLE_RATE_HZ:
            raise DeviceError(f"only {self._rate_hz:.1f} samples a second", "make it send 6 or more: shorten its delay")
        return f"{self._rate_hz:.0f} samples a second or more"

    def _skin(self) -> str:
        celsius, (low, high) = statistics.median(self._temperatures), self._config.skin_c
        if not low <= celsius <= high:
            raise DeviceError(f"{celsius:.1f} °C is not skin", "run breathd calibrate, and check the sensor's scale")
        return f"{celsius:.1f} °C"

    def _thermal(self) -> str:
        heat = self._probe.heat()
        face = find_face(heat, seeker_for(self._config.vision))
        if face is None or face.cut_off:
            raise DeviceError("no whole face in the thermal picture", "seat someone in the middle of its view")
        return f"{heat.shape[1]}x{heat.shape[0]}, a face {'with' if face.landmarks else 'without'} its landmarks"

    def _broker(self) -> str:
        """Tests a round trip on a topic of its own, so that subscribers see no reading and no status."""
        mqtt = self._config.mqtt
        robot_id = self._config.id
        token = str(time.time())
        with closing(Subscriber(mqtt, robot_id)) as subscriber:
            subscriber.client.publish(sent := f"breathd/{robot_id}/doctor", token)
            echo = next((message for message in subscriber.receive(2) if message.payload == token), None)
        if echo is None:
            raise DeviceError("a test message did not come back", f"allow breathd/{robot_id}/# in its ACL")
        if (came := f"breathd/{echo.robot_id}/{echo.topic}") != sent:
            if came == sent.replace(".", "/"):
                raise dot_trouble(robot_id)
            raise DeviceError(f"a test message on {sent} came back on another topic", "stop the broker rewriting it")
        caveat = f", but {WITHOUT_MQTT5}" if mqtt.commands and not speaks_mqtt5(mqtt) else ""
        caveat += "; RabbitMQ would turn the id's dot into a slash, so prefer an id with none" * ("." in robot_id)
        return f"{mqtt.host}:{mqtt.port} passes messages on{caveat}"
