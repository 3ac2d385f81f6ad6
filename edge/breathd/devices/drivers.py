"""Opens the driver that a section of the config asks for. Each library is imported only by those who use it."""

from importlib import import_module

from breathd.config import CameraConfig, Config, ThermalConfig
from breathd.config.servos import DynamixelConfig, ServosConfig
from breathd.config.thermometers import (
    CalexConfig,
    MlxConfig,
    ModbusBase,
    OptrisConfig,
    TextConfig,
    ThermometerConfig,
    WaveshareConfig,
)
from breathd.devices import capture
from breathd.devices.base import Camera, Servos, Thermometer
from breathd.devices.maestro import Maestro
from breathd.devices.mjpeg import MjpegCamera
from breathd.devices.optris import Optris, baud_of
from breathd.devices.port import Port, open_port
from breathd.devices.textual import TextThermometer
from breathd.devices.thermal import InColour, InfiRay, Lepton, RawCamera, open_radiometric


class Drivers:
    """The daemon's only way to its hardware."""

    def port(self, name: str, baud: int) -> Port:
        return open_port(name, baud)

    def camera(self, config: CameraConfig) -> Camera:
        source = config.source
        if source.lower().startswith(("http://", "https://")):
            return MjpegCamera(source)
        if source.lower().startswith(("rtsp://", "rtsps://")):
            return capture.open_rtsp(source)
        return capture.open_webcam(config) if source.startswith("/dev/") else capture.FileCamera(source)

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
        return Maestro(self.port(config.port, 9600), config)

    def load_libraries(self, config: Config) -> None:
        """So that a missing extra stops the start, with its remedy, and not a thread later."""
        for kind, module in ((ModbusBase, "modbus"), (MlxConfig, "mlx90614"), (DynamixelConfig, "dynamixel")):
            if isinstance(config.thermometer, kind) or isinstance(config.servos, kind):
                import_module(f"breathd.devices.{module}")
