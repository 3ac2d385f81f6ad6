"""Stands in for the kernel's I2C ioctl, since a bus cannot be put behind a pseudo-terminal."""

import errno
from typing import Any

from tests.sim.wire import Cable, Fault

_SLAVE, _SMBUS = 0x0703, 0x0720


class I2cBus(Cable):
    """Put `ioctl` in the place of smbus2's, and give the driver any file as its port. Or use it as the bus itself."""

    _address = 0

    def ioctl(self, _descriptor: int, request: int, argument: Any) -> None:
        if request == _SLAVE:
            self._address = argument
        elif request == _SMBUS:
            block = argument.data.contents.block
            if argument.read_write:
                block[1 : 1 + block[0]] = self.read_i2c_block_data(self._address, argument.command, block[0])
            else:
                self.write_i2c_block_data(self._address, argument.command, block[1 : 1 + block[0]])

    def read_i2c_block_data(self, address: int, register: int, length: int) -> list[int]:
        return list(self._transfer(address << 1, register, address << 1 | 1)[:length])

    def write_i2c_block_data(self, address: int, register: int, data: list[int]) -> None:
        self._transfer(address << 1, register, *data)

    def close(self) -> None:
        """There is nothing to let go of."""

    def _transfer(self, *request: int) -> bytes:
        reply = self.exchange(bytes(request))
        if not reply or self.fault is Fault.LATE:
            raise OSError(errno.EREMOTEIO, "Remote I/O error")
        return reply
