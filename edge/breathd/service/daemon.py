"""Joins the senses, the estimator and the outputs."""

import math
from pathlib import Path
from typing import TYPE_CHECKING

from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.estimation.fusion import fusion_of
from breathd.model import Reading, Sample, iso_time
from breathd.outputs.recording import RecordingFiles, reading_row, sample_row
from breathd.outputs.topics import Hinted, Output, publish_reading
from breathd.payloads import Aim, Event, EventKind, Phase, Waveform
from breathd.service import health
from breathd.service.audience import Audience
from breathd.service.clock import Clock
from breathd.service.command_handler import Commands
from breathd.service.context import HeardContext
from breathd.service.monitor import Monitor
from breathd.service.orders import Orders
from breathd.service.sense_watch import SenseWatch
from breathd.service.senses import Senses
from breathd.service.workers.base import Worker
from breathd.service.workers.order_writer import OrderWriter
from breathd.service.workers.recorder import Recorder
from breathd.visits import Visits

if TYPE_CHECKING:
    from breathd.service.workers.page import PageWorker

STEP_S, _PHASE_EVERY_S = 0.2, 0.1
LAST_WRITE_S = 1.0
"""How long the last replies wait for the disk when the daemon stops."""
_GRACE_AT_START_S = 2.0
"""The output's faults are ignored for this long after the start, while it connects."""
_SELECTION_WORDS = {
    "selected": "the selected face is held",
    "selection_failed": "the selected face is not there, so nobody is measured; send select again, or release",
}


class Daemon(Worker):
    """The loop that makes the readings. It waits on no device."""

    def __init__(
        self, config: Config, output: Output, drivers: Drivers, clock: Clock, instance: str, state: Path | None = None
    ) -> None:
        """`state` is the folder in which commands are stored, so that they survive a crash."""
        super().__init__("readings", clock)
        self._output, self._audience = output, Audience(output)
        self._senses = Senses(config, drivers, clock)
        self._waveform: list[Sample] | None = [] if config.chest and config.chest.publish_waveform else None
        self._vitals = health.Vitals(instance)
        self._recorder = None
        if recording := config.recording:
            most_bytes = recording.max_mb * 1e6
            self._recorder = Recorder(lambda: RecordingFiles(config, recording.folder, most_bytes, instance), clock)
        self.orders = Orders(config, state, OrderWriter(clock))
        fusion = fusion_of(config.sources, **config.estimator.model_dump(), skin_c=config.skin_c)
        self._visits = Visits(fusion, self.orders.limits, config.setup, config.estimator.method != "sine")
        self._watch = SenseWatch(config.sources, config.setup)
        self._news: list[EventKind] = []
        """Events on the orders. They wait for the broker, since no later message repeats them."""
        self._publishes_aim = config.servos is None if config.aim.publish is None else config.aim.publish
        if self._publishes_aim:
            self._senses.wake_on_sighting(self.wake)
        self._due_t, self._aimed_t = 1.0, 0.0
        self._context, self._hinted = HeardContext(), output if isinstance(output, Hinted) else None
        self._phase_t = 0.0 if config.mqtt.publish_phase else math.inf
        """When the next phase is due."""
        self._page = _page_worker(config, self._senses, clock)
        if self._page:
            self._page.phase = self._phase
        self.monitor = Monitor()
        profile = config.estimator.profile
        self._commands = Commands(self.orders, self._senses, self._visits, output, self.monitor, clock, profile)
        self._commands.restore()
        aside = [self._recorder, self._page, self.orders.writer if state else None]
        self.workers: list[Worker] = [*self._senses.workers, *filter(None, aside), self]

    def step(self) -> float:
        horizon_t = self.clock.now() - self._senses.wait_s
        self._due_t = max(self._due_t, math.floor(horizon_t) * 1.0)  # after a stall, the missed seconds are not made up
        self._commands.step()
        self._hear_context()
        for source, sample in self._senses.samples_until(min(horizon_t, self._due_t)):
            self._take(source, sample)
        if horizon_t >= self._due_t:
            t, senses = self._due_t, self._senses
            seen = senses.mouth_moving(t), senses.subject, senses.people, senses.dark
            self._report(self._visits.read(t, self._time(), *seen))
            self._due_t += 1
        if self._publishes_aim:
            self._report_aim()
        if (now := self.clock.now()) >= self._phase_t:
            self._output.publish("phase", self._phase().model_dump_json())
            self._phase_t = max(self._phase_t + _PHASE_EVERY_S, now)
        left_s = self._due_t - (self.clock.now() - self._senses.wait_s) + 1e-3
        step_s = left_s if left_s < 1.5 * STEP_S else STEP_S  # the last round is never so short that it has no sample
        return min(step_s, self._phase_t - now + 1e-4)

    def finish(self) -> None:
        self.orders.writer.flush_within(LAST_WRITE_S)  # its own thread may have ended before the last command
        self._commands.finish()

    def _time(self) -> str:
        return iso_time(self.clock.wall())

    def _hear_context(self) -> None:
        for payload, retained in self._hinted.contexts() if self._hinted else ():
            self._context.hear(self.clock.now(), payload, retained)
        self._visits.hints = self._context.at(self.clock.now())
        self._senses.hint(self._visits.hints)

    def _phase(self) -> Phase:
        return self._visits.phase(self.clock.now(), self._senses.lags_s)

    def _take(self, source: str, sample: Sample) -> None:
        if self._recorder:
            self._recorder.rows.append(sample_row(source, sample))
        if source == "chest" and self._waveform is not None and not sample.unusable:
            self._waveform.append(sample)
        breath = self._visits.add(source, sample)
        if breath:
            self._output.publish("breath", breath.model_copy(update={"time": self._time()}).model_dump_json())

    def _events(self, reading: Reading) -> list[Event]:
        if chooser := self._senses.chooser:
            self.orders.keep_selection(chooser.ordered, self.clock.wall() if reading.subject else None)
            for kind in (chooser.events.popleft() for _ in range(len(chooser.events))):
                self.monitor.note_command(_SELECTION_WORDS[kind], is_a_change=True)
                self._news = [*(old for old in self._news if old not in _SELECTION_WORDS), kind]
        self._visits.limits = self.orders.limits
        kinds: list[EventKind] = []
        if not self._output.faults().get("broker"):
            kinds, self._news = self._news, []
            kinds += ["limits_changed"] if self.orders.announce_limits() else []
        events = [Event(time=reading.time, t=reading.t, event=kind, rate_bpm=None, baseline_bpm=None) for kind in kinds]
        return events + [self._visits.events.popleft() for _ in range(len(self._visits.events))]

    def _report_aim(self) -> None:
        seen, seen_t = self._senses.sighting, self._senses.seen_t
        if seen and not seen.covered and seen_t > self._aimed_t:
            self._aimed_t = seen_t
            aim = Aim(
                time=self._time(),
                t=round(seen_t, 3),
                pan_deg=round(seen.error.pan_deg, 2),
                tilt_deg=round(seen.error.tilt_deg, 2),
                distance_m=round(seen.distance_m, 2),
                age_s=round(self.clock.now() - seen_t + self._senses.camera_latency_s, 3),
                subject=seen.subject,
                point_m=[round(metres, 4) for metres in seen.point_m],
            )
            self._output.publish("aim", aim.model_dump_json())

    def _report(self, reading: Reading) -> None:
        senses = self._senses
        publish_reading(self._output, reading)
        if self._recorder:
            self._recorder.rows.append(reading_row(reading, senses.head, self._visits.hints))
        if self._audience.missed_a_load(self.clock.now()):
            self._visits.unheard()
        events = self._events(reading)
        load = self._visits.load(reading, senses.patient_doubt, self.orders.workouts.is_on)
        self.orders.workouts.count(reading, load, self.clock.wall())
        self.orders.prescription.note_subject(reading.subject, self.orders.workouts.is_on)
        self._output.publish("load", load.model_dump_json())
        for event in events:
            self._output.publish("event", event.model_dump_json())
        if self._waveform:
            points = [(sample.t, sample.value) for sample in self._waveform]
            self._output.publish("waveform", Waveform(time=reading.time, t=reading.t, samples=points).model_dump_json())
            self._waveform.clear()
        faults = self._check_devices(reading)
        self._watch.note(reading, self._visits.current.fusion.readings)
        self._report_health(reading, faults)
        if self._page:
            visit = self._visits.current
            source = visit.fusion.leading
            curve = visit.fusion.estimators[source].estimate.curve
            self._page.senses = self.monitor.senses
            self._page.show(reading, load, source, curve, health.device_states(reading, faults), visit.history)

    def _check_devices(self, reading: Reading) -> dict[str, DeviceError | None]:
        """Tells the senses what their faults call for, and returns the faults of every part."""
        thermometer = self._visits.current.fusion.estimators.get("thermometer")
        stuck = bool(thermometer and thermometer.stuck and self._senses.sighting)
        self._senses.set_thermometer_stuck(stuck)
        self._senses.forget_person_if_blind()
        faults = self._senses.faults(stuck)
        faults |= self._output.faults() if reading.t > _GRACE_AT_START_S else {}
        faults |= {worker.name: worker.link.fault() for worker in (self._recorder, self._page) if worker}
        return faults | self.orders.faults()

    def _report_health(self, reading: Reading, faults: dict[str, DeviceError | None]) -> None:
        senses, viewers = self._senses, self._page.viewers if self._page else 0
        warnings = health.sampling_warnings(reading) | senses.warnings() | self._watch.warnings()
        self.monitor.note_faults(reading.t, faults | warnings)
        self.monitor.senses = states = self._watch.states()
        self.monitor.note_reading(reading)
        self.monitor.note_viewers(viewers)
        if reading.seq % health.EVERY_S == 0:
            report = self._vitals.health(
                reading, faults, senses.sample_count, senses.frame_count, senses.sighting, viewers
            )
            self._output.publish("health", report.model_copy(update={"senses": states}).model_dump_json())


def _page_worker(config: Config, senses: Senses, clock: Clock) -> "PageWorker | None":
    """The page's modules, and the web server among them, load only if the config asks for it."""
    if not config.page:
        return None
    from breathd.page.scene import Scene
    from breathd.service.workers.page import PageWorker

    return PageWorker(config.page.port, Scene(config.id, config.sources), senses.view, clock)
