"""The one path from events to messages. The daemon, `demo`, `analyze` and `doctor` all drive it."""

import logging
import math
from collections.abc import Iterable, Mapping

from breathd.aiming.gate import THERMOMETER_LAG_S
from breathd.model import Sensed
from breathd.payloads import Aim, Phase, Reply
from breathd.pipeline import events
from breathd.pipeline.commands import Commands
from breathd.pipeline.context import HeardContext
from breathd.pipeline.events import Input, Received, Stop, Tick
from breathd.pipeline.intake import Intake
from breathd.pipeline.journal import Journal
from breathd.pipeline.messages import Controls, LogLine, Message, Publish, Stopped
from breathd.pipeline.reporter import Reporter
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.store import Store, StoredFile
from breathd.pipeline.visits import Visits
from breathd.senses import CHEST_EVERY_S

TICK_EVERY_S, _PHASE_EVERY_S = 0.2, 0.1
_TICK_ALONE_EVERY_S = 0.5
"""While the camera shows nobody, no `breath` waits for the next tick."""
LAST_SAVE_S = 1.5
"""How long a stop waits for the disk."""


class Pipeline:
    """Each `Tick` obeys the commands, passes the due samples to their person's visit, and makes any reading."""

    def __init__(
        self, settings: PipelineSettings, files: Mapping[str, StoredFile] | None = None, t: float = 0.0
    ) -> None:
        """`files` are those of the state folder, if there is one. `t` is the time of the start."""
        self.settings = settings
        self._messages: list[Message] = []
        self._emit = emit = self._messages.append
        self._visits, journal = Visits(settings), Journal(emit)
        self._rig = RigState(settings, self._visits.sensors)
        self._store = Store(settings.limits, settings.sense.profile, files, emit)
        self._intake, self._context = Intake(settings, self._rig), HeardContext(emit)
        self._commands = Commands(settings, self._store, self._rig, self._visits, journal, emit)
        self._reporter = Reporter(settings, self._store, self._rig, self._visits, journal, emit)
        self._received: list[Received] = []
        self._reading_t, self._phase_t, self._aimed_t = 1.0, 0.0, 0.0
        """When the next reading and the next phase are due, and the frame of the last `aim`."""
        self._stop: Stop | None = None
        self._stop_by_t: float | None = None
        self._rig.pause(t, self._store.paused)
        self._controls = Controls(self._store.paused)
        emit(self._controls)
        if settings.can_select:
            emit(self._rig.order(self._store.restored_selection(t)))

    def step(self, inputs: Iterable[Input]) -> list[Message]:
        for event in inputs:
            self._take(event)
        messages = self._messages.copy()
        self._messages.clear()
        return messages

    def idle_s(self, now: float) -> float:
        """How long the next `Tick` can wait, if no event is urgent."""
        if self._stop:
            return TICK_EVERY_S
        left_s = self._reading_t + self._intake.wait_s - now + 1e-3
        every_s = _TICK_ALONE_EVERY_S if self._rig.shows_nobody(now) else TICK_EVERY_S
        idle_s = left_s if left_s < 1.5 * every_s else every_s  # the last round is long enough for a sample
        return min(idle_s, self._phase_t - now + 1e-4) if self._wants_phase else idle_s

    def _take(self, event: Input) -> None:
        match event:
            case Sensed() | events.Temperature():
                self._intake.add(event)
            case events.Sighted():
                self._intake.add(event)
                self._rig.note(event)
            case events.Aimed() | events.Chosen() | events.SecondFaceSeen() | events.DeviceStatus() | events.Overload():
                self._rig.note(event)
            case events.BrokerStatus():
                self._reporter.delivery.note(event)
            case events.Received():
                self._received.append(event)
            case events.Saved():
                self._store.saved = event
            case events.RecordedLatch():
                self._store.latch((self._store.latched or "latched") if event.latched else None)
            case Reply():
                self._emit(Publish("reply", event))
            case events.FrameDamaged():
                self._reporter.health.note_damaged_frame(event.t)
            case events.Viewers():
                self._reporter.health.viewers = event.number
            case events.Usage():
                self._reporter.health.note_usage(event)
            case events.Stop():
                self._stop = event
            case events.Tick():
                self._tick(event)

    def _tick(self, tick: Tick) -> None:
        self._hear(tick)
        if self._stop:
            self._finish(tick, self._stop)
            return
        hints = self._context.at(tick.t)
        horizon_t = tick.t - self._intake.wait_s
        self._reading_t = max(self._reading_t, float(math.floor(horizon_t)))  # seconds lost in a stall are not made up
        for sensed in self._intake.take(min(horizon_t, self._reading_t), tick.t, hints):
            self._measure(sensed, tick)
        if horizon_t >= self._reading_t:
            second = self._reporter.report(self._reading_t, tick, hints, self._intake.count)
            if measuring := self._commands.measuring:
                measuring.follow(second, self._visits.current, tick)
            self._reading_t += 1
        if self.settings.publishes_aim:
            self._publish_aim(tick)
        if self._wants_phase and tick.t >= self._phase_t:
            self._publish_phase(tick.t)
        controls = Controls(self._store.paused, hints, self._rig.thermometer_is_stuck(tick.t), self._rig.overload.shed)
        if controls != self._controls:
            self._controls = controls
            self._emit(controls)

    def _hear(self, tick: Tick) -> None:
        for received in self._received:
            if received.topic == "command":
                self._commands.handle(received, tick)
            else:
                self._context.hear(tick.t, received.payload, received.retained)
        self._received.clear()
        self._commands.send_replies(tick.t)

    def _finish(self, tick: Tick, stop: Stop) -> None:
        now = tick.t
        if measuring := self._commands.measuring:
            measuring.interrupt(tick, "the daemon was stopped; measure again once its status is online")
        if self._stop_by_t is None:
            self._stop_by_t = now + LAST_SAVE_S
            if stop.clean:
                self._store.stop_cleanly()
        unsaved = self._store.saved.change < self._store.changes
        if unsaved and now < self._stop_by_t:
            return
        if unsaved:
            words = "orders: the disk has not taken the last changes; the next start has those that it holds"
            self._emit(LogLine(words, "orders", "fault", logging.WARNING))
        self._commands.send_replies(math.inf)
        self._emit(Stopped())

    def _measure(self, sensed: Sensed, tick: Tick) -> None:
        source, sample = sensed.source, sensed.sample
        self._emit(sensed)
        self._reporter.note_sample(source, sample)
        if breath := self._visits.add(source, sample):
            self._emit(Publish("breath", breath.model_copy(update={"time": tick.time})))

    def _publish_aim(self, tick: Tick) -> None:
        seen, seen_t = self._rig.sighting(tick.t), self._rig.last_frame.t
        if seen is None or seen.covered or seen_t <= self._aimed_t:
            return
        self._aimed_t = seen_t
        aim = Aim(
            time=tick.time,
            t=round(seen_t, 3),
            pan_deg=round(seen.error.pan_deg, 2),
            tilt_deg=round(seen.error.tilt_deg, 2),
            distance_m=round(seen.distance_m, 2),
            age_s=round(tick.t - seen_t + self._rig.aim.camera_latency_s, 3),
            subject=seen.subject,
            point_m=[round(metres, 4) for metres in seen.point_m],
        )
        self._emit(Publish("aim", aim))

    @property
    def _wants_phase(self) -> bool:
        return self.settings.publishes_phase or self._reporter.health.viewers > 0

    def _publish_phase(self, now: float) -> None:
        lags_s = {
            "thermometer": THERMOMETER_LAG_S,
            "thermal": self.settings.thermal_latency_s,
            "chest": self._rig.aim.camera_latency_s + CHEST_EVERY_S / 2,
        }
        phase, level = self._visits.current.phase(now, lags_s) or (None, None)
        subject = self._reporter.subject if self._reporter.subject == self._visits.current.number else None
        message = Phase(t=round(now, 2), subject=subject, phase=phase, level=level)
        self._emit(Publish("phase", message) if self.settings.publishes_phase else message)
        self._phase_t = max(self._phase_t + _PHASE_EVERY_S, now)
