"""The Melexis MLX90614 on I2C. Only reads: an interrupted EEPROM write would lose its factory calibration."""

from breathd.config.thermometers import MlxConfig
from breathd.devices.port import cannot_open
from breathd.errors import DeviceError, InputError
from breathd.model import PLAUSIBLE_C

try:
    from smbus2 import SMBus
except ImportError:
    raise InputError("an mlx90614 needs the i2c extra: pip install '.[i2c]' in the checkout") from None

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
        self._config, self._bus = config, SMBus()
        try:
            self._bus.open(config.port)
        except OSError as error:
            self._bus.close()
            raise cannot_open(config.port, error, "i2c") from None

    def read_c(self) -> float:
        address = self._config.address
        try:
            low, high, check = self._bus.read_i2c_block_data(address, _OBJECT_TEMPERATURE, 3)
        except OSError:
            raise DeviceError(f"no reply at I2C address {address:#04x} on {self._config.port}", _REMEDY) from None
        if self._config.check_pec and check != pec(
            bytes([address << 1, _OBJECT_TEMPERATURE, address << 1 | 1, low, high])
        ):
            raise DeviceError("a wrong checksum (PEC)", f"{_REMEDY}; if all are wrong, set check_pec = false")
        celsius = (high << 8 | low) * 0.02 - 273.15
        if not PLAUSIBLE_C[0] <= celsius <= PLAUSIBLE_C[1]:  # the error bit, 15, reads as 382 °C or more
            raise DeviceError("the sensor flags an error, or gives an impossible value", _REMEDY)
        return celsius

    def close(self) -> None:
        self._bus.close()
