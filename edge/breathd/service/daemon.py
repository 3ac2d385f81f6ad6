"""Joins the senses, the estimator and the outputs."""

import math

from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.estimation.estimator import Estimator
from breathd.model import Reading, Reason, Sample, iso_time
from breathd.outputs.recording import RecordingFiles, reading_row, sample_row
from breathd.outputs.topics import Output, publish_reading
from breathd.service import health
from breathd.service.clock import Clock
from breathd.service.monitor import Monitor
from breathd.service.recorder import Recorder
from breathd.service.senses import Senses
from breathd.service.worker import Worker

STEP_S = 0.2
_GRACE_AT_START_S = 2.0


class Daemon(Worker):
    """The loop that makes the readings. It waits on no device."""

    def __init__(self, config: Config, output: Output, drivers: Drivers, clock: Clock, instance: str) -> None:
        super().__init__("readings", clock)
        self._output = output
        self._senses = Senses(config, drivers, clock)
        self._estimator = Estimator(**config.estimator.model_dump(), skin_c=config.thermometer.skin_c)
        self._vitals = health.Vitals(instance)
        self._recorder = None
        if recording := config.recording:
            most_bytes = recording.max_mb * 1e6
            self._recorder = Recorder(lambda: RecordingFiles(config, recording.folder, most_bytes, instance), clock)
        self._due_t = 1.0
        self.monitor = Monitor()
        self.workers: list[Worker] = [*self._senses.workers, *filter(None, [self._recorder]), self]

    def step(self) -> float:
        horizon_t = self.clock.now() - self._senses.wait_s
        self._due_t = max(self._due_t, math.floor(horizon_t) * 1.0)  # after a stall, the missed seconds are not made up
        for source, sample in self._senses.samples_until(min(horizon_t, self._due_t)):
            self._take(source, sample)
        if horizon_t >= self._due_t:
            self._report(self._estimator.read(self._due_t).model_copy(update={"time": self._time()}))
            self._due_t += 1
        return min(STEP_S, self._due_t - horizon_t + 1e-3)

    def _time(self) -> str:
        return iso_time(self.clock.wall())

    def _take(self, source: str, sample: Sample) -> None:
        if self._recorder:
            self._recorder.rows.append(sample_row(source, sample))
        if breath := self._estimator.add(sample):
            self._output.publish("breath", breath.model_copy(update={"time": self._time()}).model_dump_json())

    def _report(self, reading: Reading) -> None:
        publish_reading(self._output, reading)
        senses = self._senses
        if self._recorder:
            self._recorder.rows.append(reading_row(reading, senses.head))
        faults = senses.faults(stuck=self._estimator.stuck and reading.reason is Reason.SENSOR_FAULT)
        faults["broker"] = self._output.fault() if reading.t > _GRACE_AT_START_S else None
        if self._recorder:
            faults["recording"] = self._recorder.link.fault()
        too_slow = (
            DeviceError(reading.detail, "make the sensor send more often") if "sample rate" in reading.detail else None
        )
        self.monitor.note_faults(reading.t, faults | {"distance": senses.too_far(), "sample rate": too_slow})
        self.monitor.note_reading(reading)
        if reading.seq % health.EVERY_S == 0:
            report = self._vitals.health(reading, faults, senses.sample_count, senses.frame_count, senses.sighting)
            self._output.publish("health", report.model_dump_json())
