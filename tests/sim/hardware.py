"""The bench with the other servo controllers, and the Raspberry Pi's own camera."""

import cv2

from breathd.config.servos import DynamixelConfig
from breathd.devices.drivers import Drivers
from breathd.devices.dynamixel import Dynamixel
from tests.sim.bench import FaultyCamera, VirtualBench
from tests.sim.dynamixel import DynamixelEmulator
from tests.sim.i2c import I2cBus
from tests.sim.pca9685 import Pca9685Emulator
from tests.sim.wire import Cable, Fault, FaultyWire


class DrawnRpicam:
    """What rpicam-vid writes."""

    name, remedy = "rpicam-vid", "check the ribbon cable"

    def __init__(self, camera: FaultyCamera) -> None:
        self._camera, self.close = camera, camera.close

    def receive(self) -> bytes:
        if self._camera.fault is Fault.GARBAGE:
            return b"\xff\xd8\xff\xda" + bytes(range(200)) + b"\xff\xd9"
        return cv2.imencode(".jpg", self._camera.read())[1].tobytes()


class HardwareBench(VirtualBench):
    def __init__(self, *arguments, **named):
        super().__init__(*arguments, **named)
        self.pca9685 = Pca9685Emulator(self.rig.shafts, self.clock.now)
        self._bus = I2cBus(self.pca9685)
        if self.config.servos and self.config.servos.model == "pca9685":
            self.cables["servos"] = self._bus
        if isinstance(self.config.servos, DynamixelConfig):
            self.cables["servos"] = Cable(DynamixelEmulator(self.rig.shafts, self.clock.now))

    def bus(self, name):
        return self._bus

    def rpicam(self, config):
        return DrawnRpicam(self.cameras["camera"])

    def camera(self, config):
        return Drivers.camera(self, config) if config.source == "csi" else super().camera(config)

    def servos(self, config):
        if isinstance(config, DynamixelConfig):
            return Dynamixel(config, FaultyWire(self.cables["servos"]))
        return super().servos(config)
