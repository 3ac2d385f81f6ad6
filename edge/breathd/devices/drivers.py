"""Opens the driver that a section of the config asks for. Each library is imported only by those who use it."""

import time
from importlib import import_module

from breathd.config import CameraConfig, Config, ThermalConfig
from breathd.config.servos import DynamixelConfig, Pca9685Config, ServosConfig
from breathd.config.thermometers import (
    CalexConfig,
    MlxConfig,
    ModbusBase,
    OptrisConfig,
    TextConfig,
    ThermometerConfig,
    WaveshareConfig,
)
from breathd.devices import capture, gstreamer
from breathd.devices.base import Camera, Servos, Thermometer
from breathd.devices.csi import Rpicam
from breathd.devices.jpeg_camera import JpegStream, StreamCamera
from breathd.devices.maestro import Maestro
from breathd.devices.newest import NewestPicture, NewestTemperature
from breathd.devices.optris import Optris, baud_of
from breathd.devices.pca9685 import Bus, Pca9685
from breathd.devices.port import Port, open_port
from breathd.devices.textual import TextThermometer
from breathd.devices.thermal import InColour, InfiRay, Lepton, RawCamera, open_radiometric


class Drivers:
    """The daemon's only way to its hardware."""

    def port(self, name: str, baud: int) -> Port:
        return open_port(name, baud)

    def bus(self, name: str) -> Bus:
        from breathd.devices.i2c import open_bus

        return open_bus(name)

    def rpicam(self, config: CameraConfig) -> JpegStream:
        return Rpicam(config)

    def now(self) -> float:
        return time.monotonic()

    def newest_picture(self, camera: Camera) -> Camera:
        """Wraps `camera` to give only its newest frame, for a reader that pauses between frames."""
        return NewestPicture(camera)

    def newest_temperature(self, thermometer: Thermometer) -> Thermometer:
        return NewestTemperature(thermometer) if thermometer.streams else thermometer

    def camera(self, config: CameraConfig) -> Camera:
        match config.kind:
            case "csi":
                return StreamCamera(self.rpicam(config))
            case "gst":
                return StreamCamera(gstreamer.start_pipeline(config.source))
            case "http":
                from breathd.devices.http_camera import HttpStream

                return StreamCamera(HttpStream(config.source))
            case "rtsp":
                return capture.open_rtsp(config.source)
            case "v4l2":
                return capture.open_webcam(config)
            case "file":
                return capture.FileCamera(config.source)

    def thermal(self, config: ThermalConfig) -> Camera:
        """Frames in °C, or for the model "video" as they come."""
        if config.model == "video":
            camera = self.camera(CameraConfig(source=config.source))
            return InColour(camera) if isinstance(camera, capture.Capture) else camera
        return (Lepton if config.model == "lepton" else InfiRay)(self.radiometric(config))

    def radiometric(self, config: ThermalConfig) -> RawCamera:
        return open_radiometric(config.model, config.source)

    def thermometer(self, config: ThermometerConfig) -> Thermometer:
        if isinstance(config, OptrisConfig):
            return Optris(self.port(config.port, baud_of(config)), config)
        if isinstance(config, TextConfig):
            return TextThermometer(self.port(config.port, config.baud), config)
        if isinstance(config, MlxConfig):
            from breathd.devices.mlx90614 import Mlx90614

            return Mlx90614(config)
        from breathd.devices import modbus

        if isinstance(config, CalexConfig):
            return modbus.Calex(config)
        return modbus.Waveshare(config) if isinstance(config, WaveshareConfig) else modbus.GenericModbus(config)

    def servos(self, config: ServosConfig) -> Servos:
        if isinstance(config, DynamixelConfig):
            from breathd.devices.dynamixel import Dynamixel

            return Dynamixel(config)
        if isinstance(config, Pca9685Config):
            return Pca9685(self.bus(config.port), config, self.now)
        return Maestro(self.port(config.port, 9600), config)

    def load_libraries(self, config: Config) -> None:
        """Imports the drivers' libraries early, so that a missing extra fails the start, and not a thread later."""
        if config.camera.kind == "gst" or (config.thermal and CameraConfig(source=config.thermal.source).kind == "gst"):
            gstreamer.index_plugins()  # before the watchdog runs
        modules = {ModbusBase: "modbus", MlxConfig: "i2c", Pca9685Config: "i2c", DynamixelConfig: "dynamixel"}
        for kind, module in modules.items():
            if isinstance(config.thermometer, kind) or isinstance(config.servos, kind):
                import_module(f"breathd.devices.{module}")
