"""Measures the daemon itself for the `health` topic."""

import os
import time
from pathlib import Path

from breathd import __version__
from breathd.aiming.geometry import Sighting
from breathd.causes import Setup, remedy
from breathd.errors import DeviceError
from breathd.model import Reading, Reason
from breathd.payloads import DeviceHealth, Health

EVERY_S = 5


def device_states(reading: Reading, faults: dict[str, DeviceError | None]) -> dict[str, DeviceHealth]:
    def state(part: str, error: DeviceError | None) -> DeviceHealth:
        if error:
            return DeviceHealth(state="fault", detail=str(error))
        return DeviceHealth(state="paused" if part.endswith("camera") and reading.reason is Reason.PAUSED else "ok")

    return {part: state(part, error) for part, error in faults.items()}


def sampling_warnings(reading: Reading) -> dict[str, DeviceError]:
    if reading.cause != "sample_rate":
        return {}
    return {
        "sample rate": DeviceError(reading.detail, reading.remedy or remedy(reading.cause, reading.source, Setup()))
    }


class Vitals:
    """Makes the `health` payload, with rates and CPU use averaged since the previous one."""

    def __init__(self, instance: str) -> None:
        self._instance = instance
        self._before = (0.0, time.process_time(), 0, 0)

    def health(
        self,
        reading: Reading,
        faults: dict[str, DeviceError | None],
        samples: int,
        frames: int,
        seen: Sighting | None,
        viewers: int = 0,
    ) -> Health:
        """`samples` and `frames` are totals since the start of the run."""
        now = (reading.t, time.process_time(), samples, frames)
        seconds, cpu_s, new_samples, new_frames = (
            after - before for before, after in zip(self._before, now, strict=True)
        )
        self._before = now
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return Health(
            time=reading.time,
            t=reading.t,
            version=__version__,
            instance=self._instance,
            devices=device_states(reading, faults),
            detail=reading.detail or None,
            sample_rate_hz=round(new_samples / seconds, 1),
            frame_rate_hz=round(new_frames / seconds, 1),
            aim_error_mm=round(seen.miss_mm, 1) if seen else None,
            distance_m=round(seen.distance_m, 2) if seen else None,
            cpu_percent=round(100 * cpu_s / seconds, 1),
            memory_mb=round(pages * os.sysconf("SC_PAGE_SIZE") / 1e6, 1),
            viewers=viewers,
        )
