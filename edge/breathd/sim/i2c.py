"""Stands in for the kernel's I2C ioctl, since a bus cannot be put behind a pseudo-terminal."""

import errno
from typing import Any

from breathd.sim.wire import Cable, Fault

_SLAVE, _SMBUS = 0x0703, 0x0720


class I2cBus(Cable):
    """Put `ioctl` in the place of smbus2's, and give the driver any file as its port."""

    _address = 0

    def ioctl(self, _descriptor: int, request: int, argument: Any) -> None:
        if request == _SLAVE:
            self._address = argument
        elif request == _SMBUS:
            reply = self.exchange(bytes([self._address << 1, argument.command, self._address << 1 | 1]))
            if not reply or self.fault is Fault.LATE:
                raise OSError(errno.EREMOTEIO, "Remote I/O error")
            block = argument.data.contents.block
            block[1 : 1 + block[0]] = reply[: block[0]]
