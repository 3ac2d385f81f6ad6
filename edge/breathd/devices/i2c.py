"""An I2C bus, through smbus2."""

from breathd.devices.port import cannot_open
from breathd.errors import InputError

try:
    from smbus2 import SMBus
except ImportError:
    raise InputError("an mlx90614 or a pca9685 needs the i2c extra: pip install '.[i2c]' in the checkout") from None


def open_bus(path: str) -> SMBus:
    bus = SMBus()
    try:
        bus.open(path)
    except OSError as error:
        bus.close()
        raise cannot_open(path, error, "i2c") from None
    return bus
