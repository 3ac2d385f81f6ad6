"""An I2C bus, through smbus2."""

import errno

from breathd.devices.port import cannot_open
from breathd.errors import DeviceError, InputError

try:
    from smbus2 import SMBus
except ImportError:
    raise InputError("an mlx90614 or a pca9685 needs the i2c extra: pip install '.[i2c]' in the checkout") from None


class _Bus(SMBus):
    def __init__(self, path: str) -> None:
        super().__init__()
        self._path = path

    def _set_address(self, address: int, force: bool | None = None) -> None:
        """smbus2 calls this before each transfer. Only here does EBUSY mean a driver, and not a stuck bus."""
        try:
            super()._set_address(address, force)  # type: ignore[misc]
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise
            cause = f"a kernel driver holds I2C address {address:#04x} on {self._path}"
            raise DeviceError(cause, "use another bus, or give the device another address and set that") from None


def open_bus(path: str) -> SMBus:
    bus = _Bus(path)
    try:
        bus.open(path)
    except OSError as error:
        bus.close()
        raise cannot_open(path, error, "i2c") from None
    return bus
