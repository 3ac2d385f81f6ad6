"""Reports how the devices, the senses and the process are doing: on `health`, and in the journal."""

from collections import deque
from collections.abc import Mapping

from breathd import __version__
from breathd.estimation.verdict import Verdict
from breathd.model import Reading, Reason
from breathd.payloads import DeviceHealth, Health, SenseHealth
from breathd.pipeline.events import Fault, Usage
from breathd.pipeline.journal import Journal
from breathd.pipeline.messages import Emit, Publish
from breathd.pipeline.rig import RigState
from breathd.pipeline.sense_monitor import SenseMonitor
from breathd.pipeline.settings import PipelineSettings

EVERY_S = 5
_MANY_DAMAGED, _DAMAGED_WITHIN_S = 8, 60
_BAD_CABLE = Fault("many frames arrive damaged", "use a shorter USB cable, and a port of its own with no hub")


class HealthMonitor:
    def __init__(self, settings: PipelineSettings, rig: RigState, journal: Journal, emit: Emit) -> None:
        self._instance, self._rig, self._journal, self._emit = settings.instance, rig, journal, emit
        self._sense_monitor = SenseMonitor(settings.sources, settings.setup)
        self.usage: Usage | None = None
        """None for a file, whose analysis has no health to publish."""
        self.viewers = self._damaged_frames = 0
        self._damaged_t: deque[float] = deque(maxlen=_MANY_DAMAGED)
        self.devices: dict[str, DeviceHealth] = {}
        self.senses: dict[str, SenseHealth] = {}
        self._totals: tuple[float, float, int, int] | None = None
        """The time, CPU seconds, samples and frames at the last `health`."""

    def note_usage(self, usage: Usage) -> None:
        self.usage, self._totals = usage, self._totals or (0.0, usage.cpu_s, 0, 0)

    def note_damaged_frame(self, t: float) -> None:
        self._damaged_frames += 1
        self._damaged_t.append(t)

    def note(
        self,
        now: float,
        reading: Reading,
        verdicts: Mapping[str, Verdict],
        faults: Mapping[str, Fault | None],
        samples: int,
    ) -> None:
        """Call it with each reading. `samples` is the main sense's total since the start."""
        self._sense_monitor.note(reading, verdicts)
        self.senses = self._sense_monitor.states()
        self.devices = {part: _device_health(part, fault, reading) for part, fault in faults.items()}
        warnings = self._rig.warnings(now) | self._sense_monitor.warnings()
        if len(self._damaged_t) == _MANY_DAMAGED and now - self._damaged_t[0] < _DAMAGED_WITHIN_S:
            warnings["thermal cable"] = _BAD_CABLE
        if reading.cause == "sample_rate":
            warnings["sample rate"] = Fault(reading.detail, reading.remedy)
        self._journal.note_faults(reading.t, {**faults, **warnings})
        self._journal.note_reading(reading, self.senses)
        self._journal.note_viewers(self.viewers)
        if reading.seq % EVERY_S == 0:
            self._publish(now, reading, samples)

    def _publish(self, now: float, reading: Reading, samples: int) -> None:
        if self.usage is None or self._totals is None:
            return
        camera = self._rig.devices.get("camera") or self._rig.devices.get("thermal camera")
        before = self._totals
        self._totals = (reading.t, self.usage.cpu_s, samples, camera.successes if camera else 0)
        seconds, cpu_s, new_samples, new_frames = (new - old for new, old in zip(self._totals, before, strict=True))
        seen, overload = self._rig.sighting(now), self._rig.overload
        health = Health(
            time=reading.time,
            t=reading.t,
            version=__version__,
            instance=self._instance,
            devices=self.devices,
            detail=reading.detail or None,
            sample_rate_hz=round(new_samples / seconds, 1),
            frame_rate_hz=round(new_frames / seconds, 1),
            aim_error_mm=round(seen.miss_mm, 1) if seen else None,
            distance_m=round(seen.distance_m, 2) if seen else None,
            cpu_percent=round(100 * cpu_s / seconds, 1),
            memory_mb=round(self.usage.memory_mb, 1),
            viewers=self.viewers,
            senses=self.senses,
            damaged_frames=self._damaged_frames,
            late_s=overload.late_s,
            shed=overload.shed,
            overloaded=overload.harms,
        )
        self._emit(Publish("health", health))


def _device_health(part: str, fault: Fault | None, reading: Reading) -> DeviceHealth:
    if fault:
        return DeviceHealth(state="fault", detail=str(fault))
    return DeviceHealth(state="paused" if part.endswith("camera") and reading.reason is Reason.PAUSED else "ok")
