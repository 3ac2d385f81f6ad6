"""The Melexis MLX90614 on I2C. Only reads: an interrupted EEPROM write would lose its factory calibration."""

from breathd.config.thermometers import MlxConfig
from breathd.devices.base import believed
from breathd.devices.i2c import open_bus
from breathd.errors import DeviceError

_OBJECT_TEMPERATURE = 0x07
_REMEDY = "check its wiring, pull-ups and power, thermometer.address, and that the bus runs at 100 kHz or less"


def pec(data: bytes) -> int:
    """SMBus's CRC-8."""
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc << 1 ^ (0x07 if crc & 0x80 else 0)) & 0xFF
    return crc


class Mlx90614:
    streams = False

    def __init__(self, config: MlxConfig) -> None:
        self._config, self._bus = config, open_bus(config.port)

    def read_c(self) -> float:
        address = self._config.address
        try:
            low, high, check = self._bus.read_i2c_block_data(address, _OBJECT_TEMPERATURE, 3)
        except OSError:
            raise DeviceError(f"no reply at I2C address {address:#04x} on {self._config.port}", _REMEDY) from None
        if self._config.check_pec and check != pec(
            bytes([address << 1, _OBJECT_TEMPERATURE, address << 1 | 1, low, high])
        ):
            raise DeviceError("a wrong checksum (PEC), so the reading was damaged", f"shorten its wires; {_REMEDY}")
        if high & 0x80:
            raise DeviceError("the sensor flags an error", _REMEDY)
        return believed((high << 8 | low) * 0.02 - 273.15, _REMEDY)

    def close(self) -> None:
        self._bus.close()
