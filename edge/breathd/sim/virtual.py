"""The whole daemon on simulated time, in one thread. The real drivers talk bytes to the emulators in memory."""

import json
from collections.abc import Callable, Sequence
from pathlib import Path

import cv2

from breathd.config import CameraConfig, ThermalConfig
from breathd.config.file import parse_config
from breathd.config.servos import DynamixelConfig, ServosConfig
from breathd.devices.base import Camera, Servos, Thermometer
from breathd.devices.csi import Output
from breathd.devices.drivers import Drivers
from breathd.devices.pca9685 import Bus
from breathd.devices.port import Port
from breathd.devices.thermal import RawCamera
from breathd.errors import DeviceError, DeviceGoneError
from breathd.model import Image, Reading
from breathd.service.clock import Clock
from breathd.service.daemon import Daemon
from breathd.sim.bench import rig_config
from breathd.sim.dynamixel import DynamixelEmulator
from breathd.sim.i2c import I2cBus
from breathd.sim.maestro import MaestroEmulator
from breathd.sim.pca9685 import Pca9685Emulator
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from breathd.sim.thermal import THERMAL_FPS, ThermalRig
from breathd.sim.thermometers import OptrisEmulator
from breathd.sim.wire import Cable, Fault

CONFIG = rig_config("camera", "thermometer", "servos", ("localhost", 1883), "robot-1", "optris-csmicro-hs")


class VirtualClock(Clock):
    def __init__(self) -> None:
        self.t = 0.0
        self.epoch_s = 1.8e9

    def now(self) -> float:
        return self.t

    def wall(self) -> float:
        return self.epoch_s + self.t

    def sleep(self, seconds: float) -> None:
        self.t += seconds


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


class DrawnRpicam:
    """What rpicam-vid writes."""

    def __init__(self, camera: DrawnCamera) -> None:
        self._camera, self.close = camera, camera.close

    def receive(self) -> bytes:
        if self._camera.fault is Fault.GARBAGE:
            return b"\xff\xd8\xff\xda" + bytes(range(200)) + b"\xff\xd9"
        return cv2.imencode(".jpg", self._camera.read())[1].tobytes()


class VirtualBench(Drivers):
    """A rig and its daemon. `messages` holds what was published, as (time, topic, payload)."""

    def __init__(
        self, people: Sequence[Person], build: Build | None = None, config: str = CONFIG, state: Path | None = None
    ) -> None:
        self.clock = VirtualClock()
        self.rig = Rig(people, self.clock.now, build)
        self.maestro = MaestroEmulator(self.rig.shafts, self.clock.now)
        self.cables = {"thermometer": Cable(OptrisEmulator(self.rig.temperature_c)), "servos": Cable(self.maestro)}
        self.cameras = {"camera": DrawnCamera(self.rig.picture)}
        self.thermal_rig = ThermalRig(self.rig)
        self.messages: list[tuple[float, str, str]] = []
        self.inbox: list[tuple[bytes, bool]] = []
        self.context: list[tuple[bytes, bool]] = []
        self.config = parse_config(config)
        self.pca9685 = Pca9685Emulator(self.rig.shafts, self.clock.now)
        self._bus, self._state = I2cBus(self.pca9685), state
        if self.config.servos and self.config.servos.model == "pca9685":
            self.cables["servos"] = self._bus
        if isinstance(self.config.servos, DynamixelConfig):
            self.cables["servos"] = Cable(DynamixelEmulator(self.rig.shafts, self.clock.now))
        self.restart()

    def restart(self) -> None:
        """A new daemon, as after a crash. The devices stay as the old one left them."""
        self.daemon = Daemon(self.config, self, self, self.clock, "virtual", self._state)
        self._due = dict.fromkeys(self.daemon.workers, self.clock.t)

    def now(self) -> float:
        return self.clock.t

    def bus(self, name: str) -> Bus:
        return self._bus

    def rpicam(self, config: CameraConfig) -> Output:
        return DrawnRpicam(self.cameras["camera"])

    def newest_picture(self, camera: Camera) -> Camera:
        """On simulated time nothing queues."""
        return AwaitedCamera(camera, self.clock, self.rig.build.fps)

    def newest_temperature(self, thermometer: Thermometer) -> Thermometer:
        return thermometer

    def port(self, name: str, baud: int) -> Port:
        if self.cables[name].fault is Fault.UNPLUGGED:
            raise DeviceError(f"{name} does not exist", "plug it in")
        return Port(name, MemoryWire(self.cables[name]))

    def servos(self, config: ServosConfig) -> Servos:
        if not isinstance(config, DynamixelConfig):
            return super().servos(config)
        from breathd.devices.dynamixel import Dynamixel

        return Dynamixel(config, MemoryWire(self.cables["servos"]))

    def camera(self, config: CameraConfig) -> Camera:
        return super().camera(config) if config.source == "csi" else self.cameras["camera"]

    def radiometric(self, config: ThermalConfig) -> RawCamera:
        return self.thermal_rig

    def publish(self, topic: str, payload: str) -> None:
        self.messages.append((self.clock.t, topic, payload))

    def faults(self) -> dict[str, DeviceError | None]:
        return {}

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
        while True:
            worker = min(self._due, key=lambda w: self.clock.t if w.wake.is_set() else self._due[w])
            if not worker.wake.is_set():
                if self._due[worker] > t:
                    break
                self.clock.t = max(self.clock.t, self._due[worker])
            worker.wake.clear()
            pause_s = worker.step()
            frame_rates = {"camera": self.rig.build.fps, "thermal camera": THERMAL_FPS}
            self._due[worker] = self.clock.t + (1 / frame_rates[worker.name] if worker.name in frame_rates else pause_s)
        self.clock.t = t
        return [Reading.model_validate_json(payload) for _, on, payload in self.messages[first:] if on == "reading"]
