"""The devices and their loops, seen as one stream of samples of the chosen person."""

import math
import threading
from collections.abc import Iterator
from dataclasses import replace

from breathd.aiming.gate import THERMOMETER_LAG_S, Gate
from breathd.aiming.geometry import Sighting
from breathd.choosing.state import Sign
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.model import NOBODY, Angles, Hints, Reason, Sample, View
from breathd.payloads import PatientDoubt
from breathd.service.clock import Clock
from breathd.service.senses.faults import device_faults, placement_warnings
from breathd.service.senses.pause import Pause
from breathd.service.senses.selector import Selector
from breathd.service.senses.views import view_of
from breathd.service.senses.wiring import Wiring
from breathd.vision.chest.exposure import EVERY_S
from breathd.vision.mouth_log import MouthLog

_DARK_BELOW = 16
"""The mean grey level of a picture that is too dark to find a face or a breath in."""


class Senses:
    def __init__(self, config: Config, drivers: Drivers, clock: Clock) -> None:
        self._config, self._mouth, self._pause = config, MouthLog(), Pause()
        self._wiring = Wiring(config, drivers, clock, self._mouth.see)
        self._gate = Gate(config.camera.latency_s)
        self._newest = dict.fromkeys(config.sources, Sample(-math.inf, math.nan, Reason.NO_SUBJECT, NOBODY))
        """The last sample that was passed on from each source."""
        self._reading_t = 0
        """The last whole second up to which samples were taken."""
        self.workers = self._wiring.workers
        self.sighting: Sighting | None = None
        self.subject: int | None = None
        """The number of whoever is there."""
        self._state = self._wiring.sight.state
        self.chooser = Selector(self._wiring.sight.people.orders, self._state) if self._wiring.vision else None
        """None with no ordinary camera."""
        self.seen_t = 0.0
        self.sample_count = 0

    @property
    def patient_doubt(self) -> PatientDoubt | None:
        """Why the rate may not be the patient's. A thermal camera may see somebody whom the ordinary one does not."""
        thermal = self._wiring.thermal
        if thermal and thermal.second_face.is_about and not self._state.selection:
            return "two_people"
        return self._state.doubt

    @property
    def wait_s(self) -> float:
        """The latency before a sample can be judged as on or off target."""
        return self._gate.wait_s

    @property
    def head(self) -> Angles | None:
        return self._wiring.servos.goal if self._wiring.servos else None

    @property
    def frame_count(self) -> int:
        return self._wiring.cameras[-1].count

    @property
    def camera_latency_s(self) -> float:
        return self._gate.camera_latency_s

    @property
    def people(self) -> int | None:
        return self._state.people if self.chooser and not self._is_blind() else None

    @property
    def lags_s(self) -> dict[str, float]:
        """How long before its time stamp each sense's sample was true."""
        thermal_s = self._config.thermal.latency_s if self._config.thermal else 0.0
        return {"thermometer": THERMOMETER_LAG_S, "thermal": thermal_s, "chest": self.camera_latency_s + EVERY_S / 2}

    @property
    def dark(self) -> bool:
        view = self._wiring.sight.view
        return view is not None and float(view.image[::8, ::8].mean()) < _DARK_BELOW

    def hint(self, hints: Hints) -> None:
        self._wiring.sight.hints = hints

    def mouth_moving(self, t: float) -> bool | None:
        return None if self._pause.covers(t) else self._mouth.moving_at(t)

    def view(self, source: str) -> View | None:
        """What that sense sees, unless a pause covers the last reading. Any thread may ask."""
        return None if self._pause.covers(self._reading_t) else view_of(source, self._wiring, self._config)

    def faults(self, stuck: bool) -> dict[str, DeviceError | None]:
        """`stuck` is the estimator's finding on the thermometer's values."""
        return device_faults(self._wiring, stuck)

    def warnings(self) -> dict[str, DeviceError | None]:
        """Warnings about the placement of the sensor and the person, as opposed to faults of a device."""
        return placement_warnings(self._wiring, self._config, self.sighting)

    def wake_on_sighting(self, wake: threading.Event) -> None:
        if self._wiring.vision:
            self._wiring.vision.on_sighting = wake.set

    def pause(self, t: float, paused: bool) -> None:
        if paused:
            self._pause.begin()
        else:
            self._pause.end(t)
        for worker in self.workers:
            worker.paused = paused

    def set_thermometer_stuck(self, stuck: bool) -> None:
        """While the thermometer is stuck, its port is reopened now and then."""
        if self._wiring.thermometer:
            self._wiring.thermometer.stuck = stuck

    def forget_person_if_blind(self) -> None:
        """Clears the subject while the camera is paused or at fault, since no frame can then show that they left."""
        if self._is_blind():
            self.sighting = self.subject = None

    def samples_until(self, t: float) -> Iterator[tuple[str, Sample]]:
        """The (source, sample) pairs up to `t`. In a pause, or with the wrong person, placeholders give the reason."""
        self._reading_t = math.floor(t)
        self._take_sightings()
        paused, wrong_person = self._pause.covers(t), self.chooser is not None and not self.chooser.may_measure
        taken = list(self._take_samples(t))
        if paused:
            samples = self._pause_marks(t)
        elif self._wiring.sight.hints.looking_away:
            samples = self._turned_away(t)
        elif wrong_person:
            samples = self._of_nobody(taken)
        else:
            samples = self._of_the_subject(taken)
        for source, sample in samples:
            self._newest[source] = sample
            yield source, sample
        if wrong_person:
            self.subject = None

    def _is_blind(self) -> bool:
        camera = self._wiring.camera
        return self._pause.awaits_resume or bool(camera and camera.link.fault())

    def _take_sightings(self) -> None:
        vision = self._wiring.vision
        while vision and vision.sightings:
            self.seen_t, self.sighting = vision.sightings.popleft()
            self._gate.see(self.seen_t, self.sighting)
        self._state = state = self._wiring.sight.state
        if self.chooser:
            self.chooser.update(state)
        self.subject = state.subject if state.present and not self._is_blind() else None

    def _take_samples(self, t: float) -> Iterator[tuple[str, Sample]]:
        thermometer, vision = self._wiring.thermometer, self._wiring.vision
        if thermometer and vision:
            self._gate.camera_latency_s = vision.latency_s
            servos_work = vision.servo_fault() is None
            while thermometer.taken and thermometer.taken[0][0] <= t:
                yield "thermometer", self._gate.judge(*thermometer.taken.popleft(), servos_work)
        for worker in self._wiring.imaging:
            while worker.taken and worker.taken[0].t <= t:
                sample = worker.taken.popleft()
                yield worker.name, replace(sample, t=round(sample.t, 4))

    def _pause_marks(self, t: float) -> Iterator[tuple[str, Sample]]:
        """One for each source, and none earlier than a sample that has gone before."""
        for source in self._config.sources:
            t = max(round(t, 4), self._newest[source].t)
            paused = self._pause.awaits_resume  # after a resume, the cameras take a moment to open
            yield source, Sample(t, math.nan, Reason.PAUSED if paused else Reason.WARMING_UP, afresh=not paused)

    def _turned_away(self, t: float) -> Iterator[tuple[str, Sample]]:
        """One for each source. A dead device still shows as such."""
        faults = device_faults(self._wiring, False)
        for source in self._config.sources:
            broken = faults.get("thermal camera" if source == "thermal" else "camera") or faults.get(source)
            sample = Sample(max(round(t, 4), self._newest[source].t), math.nan, Reason.SENSOR_FAULT)
            away = replace(sample, unusable=Reason.OFF_TARGET, cause="looking_away")
            yield source, replace(sample if broken else away, subject=self.subject or NOBODY)

    def _of_nobody(self, taken: list[tuple[str, Sample]]) -> Iterator[tuple[str, Sample]]:
        """The samples, made unusable. None is made up, so a device that is silent or faulty still shows as such.

        The subject's last sample goes again as nobody's, so that their rate ends before the next one comes.
        """
        last = [(source, sample) for source, sample in self._newest.items() if sample.subject != NOBODY]
        for source, sample in last + taken:
            if sample.t >= self._newest[source].t:
                reason = Reason.SENSOR_FAULT if sample.unusable is Reason.SENSOR_FAULT else Reason.NO_SUBJECT
                # A stuck thermometer shows only in its values. A picture sense's could be a bystander's breath.
                yield source, Sample(sample.t, sample.value if source == "thermometer" else math.nan, reason, NOBODY)

    def _of_the_subject(self, taken: list[tuple[str, Sample]]) -> Iterator[tuple[str, Sample]]:
        for source, sample in taken:
            if sample.t > self._newest[source].t:
                region = self._wiring.chest.region if self._wiring.chest else None
                self._wiring.sight.people.signs.append(Sign.of(source, sample, region))
                self.sample_count += source == self._config.sources[0]
                yield source, sample
