"""A rig whose devices can fail: with the whole daemon on simulated time, or behind real ports on real time."""

import json
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from breathd.config import CameraConfig, ThermalConfig
from breathd.config.file import parse_config
from breathd.devices.base import Camera
from breathd.devices.port import Port
from breathd.devices.thermal import RawCamera
from breathd.errors import DeviceError, DeviceGoneError
from breathd.model import Image, Reading
from breathd.pipeline.events import Stop
from breathd.pipeline.messages import Snapshot
from breathd.pipeline.pipeline import LAST_SAVE_S
from breathd.service.daemon import BrokerLink
from breathd.service.mailbox import Mailbox
from breathd.service.wiring import make_workers
from breathd.sim.bench import Bench
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from breathd.sim.thermal import THERMAL_FPS
from breathd.sim.virtual import CONFIG, DrawnCamera, VirtualClock, VirtualDrivers
from breathd.sim.wire import Emulator
from tests.sim.lepton import LeptonEmulator
from tests.sim.maestro import MaestroEmulator
from tests.sim.stream import FaultyMjpegServer
from tests.sim.studio import Studio
from tests.sim.thermometers import OptrisEmulator
from tests.sim.wire import Cable, Fault, FaultyTerminal, FaultyWire


@contextmanager
def wired(rig: Rig, thermometer: Emulator | None = None) -> Iterator[Bench]:
    """The rig's devices. The thermometer is an Optris CSmicro HS unless another is given."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="breathd-")))
        sensor = FaultyTerminal(thermometer or OptrisEmulator(rig.temperature_c), folder / "thermometer")
        servos = FaultyTerminal(MaestroEmulator(rig.shafts, rig.now), folder / "servos")
        camera = FaultyMjpegServer(rig.picture, rig.build.fps)
        for device in (sensor, servos, camera):
            stack.enter_context(closing(device))
        yield Bench(rig, camera, sensor, servos)


class FaultyCamera(DrawnCamera):
    fault: Fault | None = None

    def skip(self) -> None:
        if self.fault not in (None, Fault.STUCK):
            raise DeviceGoneError("no pictures", "check the cable")

    def decode(self) -> Image:
        return self._last if self.fault else super().decode()


class VirtualBench(VirtualDrivers):
    """A rig and its daemon. `messages` holds what was published, as (time, topic, payload).

    It makes all of its devices itself, as ones that can fail.
    """

    def __init__(
        self, people: Sequence[Person], build: Build | None = None, config: str = CONFIG, state: Path | None = None
    ) -> None:
        self.clock = VirtualClock({"camera": (build or Build()).fps, "thermal camera": THERMAL_FPS})
        self.rig = Studio(people, self.clock.now, build)
        self.maestro = MaestroEmulator(self.rig.shafts, self.clock.now)
        self.cables = {"thermometer": Cable(OptrisEmulator(self.rig.temperature_c)), "servos": Cable(self.maestro)}
        self.cameras = {"camera": FaultyCamera(self.rig.picture)}
        self.thermal_rig = LeptonEmulator(self.rig)
        self.messages: list[tuple[float, str, str]] = []
        self.inbox: list[tuple[bytes, bool]] = []
        self.context: list[tuple[bytes, bool]] = []
        self.config = parse_config(config)
        self._state = state
        self.restart()

    def restart(self, output: BrokerLink | None = None) -> None:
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

    def port(self, name: str, baud: int) -> Port:
        if self.cables[name].fault is Fault.UNPLUGGED:
            raise DeviceError(f"{name} does not exist", "plug it in")
        return Port(name, FaultyWire(self.cables[name]))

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
