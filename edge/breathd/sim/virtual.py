"""The whole daemon on simulated time, in one thread. The real drivers talk bytes to the emulators in memory."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from breathd.config import CameraConfig, ThermalConfig
from breathd.config.file import parse_config
from breathd.devices.base import Camera, Thermometer
from breathd.devices.drivers import Drivers
from breathd.devices.port import Port
from breathd.devices.thermal import RawCamera
from breathd.errors import DeviceError, DeviceGoneError
from breathd.model import Image, Reading
from breathd.pipeline.events import Stop
from breathd.pipeline.messages import Snapshot
from breathd.pipeline.pipeline import LAST_SAVE_S
from breathd.service.clock import Clock
from breathd.service.daemon import Output
from breathd.service.mailbox import Mailbox
from breathd.service.wiring import make_workers
from breathd.service.workers.base import Worker
from breathd.sim.bench import rig_config
from breathd.sim.maestro import MaestroEmulator
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from breathd.sim.thermal import THERMAL_FPS, ThermalRig
from breathd.sim.thermometers import OptrisEmulator
from breathd.sim.wire import Cable, Fault

CONFIG = rig_config("camera", "thermometer", "servos", ("localhost", 1883), "robot-1", "optris-csmicro-hs")


class VirtualClock(Clock):
    """Steps each loop when it is due, or has been woken. A camera's loop is due at its frame rate."""

    def __init__(self, frame_rates: Mapping[str, float] | None = None) -> None:
        self.t, self.epoch_s = 0.0, 1.8e9
        self._frame_rates = frame_rates or {}
        self._background: dict[Worker, float] | None = None

    def now(self) -> float:
        return self.t

    def wall(self) -> float:
        return self.epoch_s + self.t

    def worked_s(self) -> float:
        return 0.0

    def sleep(self, seconds: float) -> None:
        if due := self._background:
            self._background = None  # a loop may sleep too
            self.run(due, self.t + seconds)
            self._background = due
        else:
            self.t += seconds

    @contextmanager
    def running(self, workers: Sequence[Worker]) -> Iterator[None]:
        self._background = dict.fromkeys(workers, self.t)
        try:
            yield
        finally:
            self._background = None
            for worker in workers:
                worker.finish()

    def run(self, due: dict[Worker, float], until_t: float) -> None:
        """`due` has the time of each loop's next step."""
        while running := [worker for worker in due if not worker.mailbox.closed]:
            worker = min(running, key=lambda each: self.t if each.mailbox.wake.is_set() else due[each])
            if not worker.mailbox.wake.is_set():
                if due[worker] > until_t:
                    break
                self.t = max(self.t, due[worker])
            wait_s = worker.step()
            due[worker] = self.t + (1 / self._frame_rates[worker.name] if worker.name in self._frame_rates else wait_s)
        self.t = until_t


class MemoryWire:
    """A serial port that never waits: a late reply is simply there for the next request."""

    timeout: float | None = None

    def __init__(self, cable: Cable) -> None:
        self._cable, self._input, self._late = cable, bytearray(), b""

    def write(self, data: bytes, /) -> int:
        if self._cable.fault is Fault.UNPLUGGED:
            raise OSError(5, "Input/output error")
        reply = self._cable.exchange(bytes(data))  # the Dynamixel SDK writes a list
        self._late = reply if self._cable.fault is Fault.LATE else b""
        self._input += b"" if self._late else reply
        return len(data)

    def read(self, size: int = 1, /) -> bytes:
        data = bytes(self._input[:size])
        self._input[:size] = self._late
        self._late = b""
        return data

    def flush(self) -> None:
        """Nothing waits to be written."""

    def reset_input_buffer(self) -> None:
        self._input.clear()

    def close(self) -> None:
        self._input.clear()


class DrawnCamera:
    live = True

    def __init__(self, picture: Callable[[], Image]) -> None:
        self._picture, self._last = picture, picture()
        self.fault: Fault | None = None

    def read(self) -> Image:
        self.skip()
        return self.decode()

    def decode(self) -> Image:
        self._last = self._last if self.fault else self._picture()
        return self._last

    def skip(self) -> None:
        if self.fault not in (None, Fault.STUCK):
            raise DeviceGoneError("no pictures", "check the cable")

    def close(self) -> None:
        """There is nothing to let go of."""


class AwaitedCamera:
    """For a reader that sets its own pace: simulated time passes until the next frame is due."""

    def __init__(self, camera: Camera, clock: Clock, fps: float) -> None:
        self._camera, self._clock, self._period_s = camera, clock, 1 / fps
        self.live, self.close = camera.live, camera.close

    def read(self) -> Image:
        self._clock.sleep(-self._clock.now() % self._period_s)
        return self._camera.read()


class VirtualBench(Drivers):
    """A rig and its daemon. `messages` holds what was published, as (time, topic, payload)."""

    def __init__(
        self, people: Sequence[Person], build: Build | None = None, config: str = CONFIG, state: Path | None = None
    ) -> None:
        self.clock = VirtualClock({"camera": (build or Build()).fps, "thermal camera": THERMAL_FPS})
        self.rig = Rig(people, self.clock.now, build)
        self.maestro = MaestroEmulator(self.rig.shafts, self.clock.now)
        self.cables = {"thermometer": Cable(OptrisEmulator(self.rig.temperature_c)), "servos": Cable(self.maestro)}
        self.cameras = {"camera": DrawnCamera(self.rig.picture)}
        self.thermal_rig = ThermalRig(self.rig)
        self.messages: list[tuple[float, str, str]] = []
        self.inbox: list[tuple[bytes, bool]] = []
        self.context: list[tuple[bytes, bool]] = []
        self.config = parse_config(config)
        self._state = state
        self.restart()

    def restart(self, output: Output | None = None) -> None:
        """A new daemon, as after a crash. The devices stay as the old one left them."""
        self._observer = Mailbox(100)
        listeners = {"observer": self._observer}
        self.workers = make_workers(
            self.config, self, self.clock, output or self, "virtual", self._state, listeners, self._state
        )
        self._due = dict.fromkeys(self.workers.values(), self.clock.t)

    def stop(self, clean: bool = True) -> None:
        """Stops the pipeline as the service does, for as long as that takes."""
        readings, until_t = self.workers["readings"].mailbox, self.clock.t + LAST_SAVE_S + 1
        readings.update(Stop(clean), wake=True)
        while not readings.closed and self.clock.t < until_t:
            self.run_until(self.clock.t + 0.05)

    def snapshots(self) -> list[Snapshot]:
        """Those since the last call, up to 100."""
        return [each for each in self._observer.take() if isinstance(each, Snapshot)]

    def now(self) -> float:
        return self.clock.t

    def newest_picture(self, camera: Camera) -> Camera:
        """On simulated time nothing queues."""
        return AwaitedCamera(camera, self.clock, self.rig.build.fps)

    def newest_temperature(self, thermometer: Thermometer) -> Thermometer:
        return thermometer

    def port(self, name: str, baud: int) -> Port:
        if self.cables[name].fault is Fault.UNPLUGGED:
            raise DeviceError(f"{name} does not exist", "plug it in")
        return Port(name, MemoryWire(self.cables[name]))

    def camera(self, config: CameraConfig) -> Camera:
        return self.cameras["camera"]

    def radiometric(self, config: ThermalConfig) -> RawCamera:
        return self.thermal_rig

    def publish(self, topic: str, payload: str) -> None:
        self.messages.append((self.clock.t, topic, payload))

    def faults(self) -> dict[str, DeviceError | None]:
        return {}

    def load_lost(self) -> bool:
        return False

    def commands(self) -> list[tuple[bytes, bool]]:
        sent, self.inbox = self.inbox, []
        return sent

    def contexts(self) -> list[tuple[bytes, bool]]:
        sent, self.context = self.context, []
        return sent

    def payloads(self, topic: str) -> list[dict[str, object]]:
        return [json.loads(payload) for _, on, payload in self.messages if on == topic]

    def run_until(self, t: float) -> list[Reading]:
        """The readings that were published meanwhile."""
        first = len(self.messages)
        self.clock.run(self._due, t)
        return [Reading.model_validate_json(payload) for _, on, payload in self.messages[first:] if on == "reading"]
