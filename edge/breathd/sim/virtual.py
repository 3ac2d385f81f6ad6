"""A rig on simulated time, in one thread. The real drivers talk bytes to the emulators in memory."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from breathd.config import CameraConfig
from breathd.devices.base import Camera, Thermometer
from breathd.devices.drivers import Drivers
from breathd.devices.port import Port
from breathd.model import Image
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker
from breathd.sim.bench import rig_config
from breathd.sim.maestro import SimulatedMaestro
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from breathd.sim.thermometers import SimulatedOptris
from breathd.sim.wire import Emulator, MemoryWire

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


class DrawnCamera:
    live, jpeg = True, b""

    def __init__(self, picture: Callable[[], Image]) -> None:
        self._picture, self._last = picture, picture()

    def read(self) -> Image:
        self.skip()
        return self.decode()

    def skip(self) -> None:
        """A picture is drawn only when it is decoded."""

    def decode(self) -> Image:
        self._last = self._picture()
        return self._last

    def close(self) -> None:
        """There is nothing to let go of."""


class AwaitedCamera:
    """For a reader that sets its own pace: simulated time passes until the next frame is due."""

    def __init__(self, camera: Camera, clock: Clock, fps: float) -> None:
        self._camera = camera
        self._clock = clock
        self._period_s = 1 / fps
        self.live, self.close = camera.live, camera.close

    def read(self) -> Image:
        self._clock.sleep(-self._clock.now() % self._period_s)
        return self._camera.read()


class VirtualDrivers(Drivers):
    """Opens the devices of a simulated rig."""

    def __init__(self, people: Sequence[Person], build: Build) -> None:
        self.clock = VirtualClock({"camera": build.fps})
        self.rig = Rig(people, self.clock.now, build)
        self.emulators: dict[str, Emulator] = {
            "thermometer": SimulatedOptris(self.rig.temperature_c),
            "servos": SimulatedMaestro(self.rig.shafts, self.clock.now),
        }
        """By the name of each one's port."""
        self._camera = DrawnCamera(self.rig.picture)

    def port(self, name: str, baud: int) -> Port:
        return Port(name, MemoryWire(self.emulators[name]))

    def camera(self, config: CameraConfig) -> Camera:
        return self._camera

    def newest_picture(self, camera: Camera) -> Camera:
        """On simulated time nothing queues."""
        return AwaitedCamera(camera, self.clock, self.rig.build.fps)

    def newest_temperature(self, thermometer: Thermometer) -> Thermometer:
        return thermometer
