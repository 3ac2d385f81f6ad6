"""Dynamixel X-series servos (XL330, XL430), protocol 2.0, through the vendor's SDK."""

import termios
from contextlib import suppress

from breathd.config.servos import DynamixelAxis, DynamixelConfig
from breathd.devices.port import cannot_open, open_port, port_failures
from breathd.errors import DeviceError, InputError
from breathd.model import Angles

try:
    from dynamixel_sdk import COMM_SUCCESS, PacketHandler, PortHandler
except ImportError:
    raise InputError("Dynamixel servos need their extra: pip install '.[dynamixel]' in the checkout") from None

# Address and length in the control table.
_MODE, _TORQUE, _BUS_WATCHDOG, _VELOCITY, _GOAL, _POSITION = (11, 1), (64, 1), (98, 1), (112, 4), (116, 4), (132, 4)
_DRIVE_MODE = (10, 1)
_POSITION_MODE, _TIME_BASED, _HARDWARE_ALERT = 3, 0x04, 0x80
_STEPS_S_PER_VELOCITY = 0.229 / 60 * 4096
_REMEDY = "check the servo's cable and power, its id, and servos.baud"


class Dynamixel:
    def __init__(self, config: DynamixelConfig) -> None:
        self._config, self._axes = config, (config.pan, config.tilt)
        self._packets, self._port = PacketHandler(2.0), PortHandler(config.port)
        self._started = False
        open_port(config.port, config.baud).close()  # the SDK would open a port that is in use
        try:
            self._port.setBaudRate(config.baud)
            self._port.ser.exclusive = True
            self._port.ser.timeout = self._port.ser.write_timeout = 0.05  # the SDK would spin while it waits
        except (OSError, termios.error) as error:
            raise cannot_open(config.port, error) from None

    def move(self, goal: Angles) -> None:
        self._start()
        for axis, angle_deg in zip(self._axes, goal, strict=True):
            self._write(axis, _GOAL, axis.whole_within_limits(axis.step, angle_deg))

    def position(self) -> Angles:
        self._start()
        for axis in self._axes:
            if not self._read(axis, _TORQUE):
                self._started = False
                raise DeviceError(f"servo {axis.id} has restarted", "check that its supply holds under load")
        return Angles(*map(self._angle_deg, self._axes))

    def close(self) -> None:
        with suppress(OSError, termios.error):
            self._port.closePort()

    def _start(self) -> None:
        if self._started:
            return
        for axis in self._axes:
            if self._read(axis, _MODE) != _POSITION_MODE:
                raise DeviceError(f"servo {axis.id} is not in position mode", "set its operating mode to 3")
            if self._read(axis, _DRIVE_MODE) & _TIME_BASED:
                cause = f"servo {axis.id} has a time-based profile, and would take the speed limit for milliseconds"
                raise DeviceError(cause, "clear bit 2 of its drive mode (address 10), as with Dynamixel Wizard")
        for axis in self._axes:
            self._write(axis, _BUS_WATCHDOG, 0)  # once tripped, it refuses every goal until cleared
            velocity = self._config.max_speed_deg_s * axis.steps_per_deg / _STEPS_S_PER_VELOCITY
            self._write(axis, _VELOCITY, max(1, int(velocity)))  # 0 would mean no limit
            self._write(axis, _GOAL, axis.whole_within_limits(axis.step, self._angle_deg(axis)))
            self._write(axis, _TORQUE, 1)
        self._started = True

    def _angle_deg(self, axis: DynamixelAxis) -> float:
        return (self._read(axis, _POSITION) - axis.centre_step) / (axis.step(1) - axis.centre_step)

    def _read(self, axis: DynamixelAxis, item: tuple[int, int]) -> int:
        (data,) = self._exchange(axis, "readTxRx", *item)
        if len(data) != item[1]:
            raise DeviceError(f"a reply of the wrong length from servo {axis.id}", _REMEDY)
        return int.from_bytes(bytes(data), "little", signed=True)

    def _write(self, axis: DynamixelAxis, item: tuple[int, int], value: int) -> None:
        self._exchange(axis, "writeTxRx", *item, list(value.to_bytes(item[1], "little")))

    def _exchange(self, axis: DynamixelAxis, call: str, *arguments: object) -> list[list[int]]:
        with port_failures(self._config.port):
            self._port.ser.reset_input_buffer()  # a late reply must not answer this request
            self._port.is_using = False
            try:
                *data, result, error = getattr(self._packets, call)(self._port, axis.id, *arguments)
            except IndexError:  # the SDK trusts the length in a damaged packet
                data, result, error = [], None, 0
        if result != COMM_SUCCESS:
            raise DeviceError(f"no valid reply from servo {axis.id} on {self._config.port}", _REMEDY)
        if error & _HARDWARE_ALERT:
            raise DeviceError(f"servo {axis.id} reports overload, heat or a bad voltage", "free it, and power-cycle it")
        if error:
            self._started = False
            raise DeviceError(f"servo {axis.id} refuses a command (error {error})", "check its own position limits")
        return list(data)
