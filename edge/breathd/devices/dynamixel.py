"""Dynamixel X-series servos (XL330, XL430), protocol 2.0, through the vendor's SDK."""

import termios
from contextlib import suppress

from breathd.config.servos import DynamixelAxis, DynamixelConfig
from breathd.devices.port import Wire, cannot_open, open_port, port_failures
from breathd.errors import DeviceError, InputError
from breathd.model import Angles

try:
    from dynamixel_sdk import COMM_SUCCESS, PacketHandler, PortHandler
except ImportError:
    raise InputError("Dynamixel servos need their extra: pip install '.[dynamixel]' in the checkout") from None

# Address and length in the control table.
_MODE, _TORQUE, _BUS_WATCHDOG, _VELOCITY, _POSITION = (11, 1), (64, 1), (98, 1), (112, 4), (132, 4)
_DRIVE_MODE, _HARDWARE_ERROR, _VELOCITY_AND_GOAL = (10, 1), (70, 1), (112, 8)
_STATE = (64, 72)
"""From the torque to the position."""
_POSITION_MODE, _TIME_BASED, _HARDWARE_ALERT = 3, 0x04, 0x80
_STEPS_S_PER_VELOCITY = 0.229 / 60 * 4096
_REMEDY = "check the servo's cable and power, its id, and servos.baud"
_ALERTS = {
    0x01: ("a supply voltage out of range", "check its supply"),
    0x04: ("overheating", "let it cool"),
    0x08: ("a faulty encoder", "have it repaired"),
    0x10: ("an electrical fault or too little power", "check its wiring and supply"),
    0x20: ("overload", "free it"),
}
"""The cause and remedy for each bit of the hardware error status."""


class Dynamixel:
    def __init__(self, config: DynamixelConfig, wire: Wire | None = None) -> None:
        """Opens the configured port, unless an open `wire` is given."""
        self._config, self._axes = config, (config.pan, config.tilt)
        self._packets, self._port = PacketHandler(2.0), PortHandler(config.port)
        self._started = False
        self._sent_steps: dict[int, int] = {}
        if wire:
            self._port.ser = wire
            return
        open_port(config.port, config.baud).close()  # the SDK would open a port that is in use
        try:
            self._port.setBaudRate(config.baud)
            self._port.ser.exclusive = True
            self._port.ser.timeout = self._port.ser.write_timeout = 0.05  # the SDK would spin while it waits
        except (OSError, termios.error) as error:
            raise cannot_open(config.port, error) from None
        with suppress(ValueError):  # an adapter with no latency timer may refuse
            self._port.ser.set_low_latency_mode(True)  # a U2D2 then holds each reply for 1 ms, and not 16

    def move(self, goal: Angles) -> None:
        self._start()
        for axis, angle_deg in zip(self._axes, goal, strict=True):
            if (step := axis.to_count(angle_deg)) != self._sent_steps.get(axis.id):
                self._check_running(axis, self._read(axis, _VELOCITY) == self._velocity(axis))
                self._send_goal(axis, step)

    def step(self) -> bool:
        """A Dynamixel makes the whole move by itself."""
        return False

    def position(self) -> Angles:
        self._start()
        return Angles(*map(self._checked_angle_deg, self._axes))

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
            self._write(axis, _VELOCITY, self._velocity(axis))
            self._send_goal(axis, axis.to_count(axis.to_deg(self._read(axis, _POSITION))))
            self._write(axis, _TORQUE, 1)
        self._started = True

    def _checked_angle_deg(self, axis: DynamixelAxis) -> float:
        """In one exchange, since each waits for the adapter."""
        first, state = _STATE[0], self._read_bytes(axis, _STATE)
        torque, velocity, step = (_number(state[at - first :][:size]) for at, size in (_TORQUE, _VELOCITY, _POSITION))
        self._check_running(axis, torque == 1 and velocity == self._velocity(axis))
        return axis.to_deg(step)

    def _check_running(self, axis: DynamixelAxis, is_as_set: bool) -> None:
        """A restart always clears the speed limit. The torque may come back on by itself, by the servo's settings."""
        if not is_as_set:
            self._started = False
            raise DeviceError(f"servo {axis.id} has restarted", "check that its supply holds under load")

    def _velocity(self, axis: DynamixelAxis) -> int:
        velocity = self._config.max_speed_deg_s * axis.steps_per_deg / _STEPS_S_PER_VELOCITY
        return max(1, int(velocity))  # 0 would mean no limit

    def _send_goal(self, axis: DynamixelAxis, step: int) -> None:
        """In one packet with the speed limit, so that no restart can come between the two."""
        self._write(axis, _VELOCITY_AND_GOAL, self._velocity(axis) | step << 32)
        self._sent_steps[axis.id] = step

    def _read(self, axis: DynamixelAxis, item: tuple[int, int]) -> int:
        return _number(self._read_bytes(axis, item))

    def _read_bytes(self, axis: DynamixelAxis, item: tuple[int, int]) -> bytes:
        (data,) = self._exchange(axis, "readTxRx", *item)
        if len(data) != item[1]:
            raise DeviceError(f"a reply of the wrong length from servo {axis.id}", _REMEDY)
        return bytes(data)

    def _write(self, axis: DynamixelAxis, item: tuple[int, int], value: int) -> None:
        self._exchange(axis, "writeTxRx", *item, list(value.to_bytes(item[1], "little")))

    def _exchange(self, axis: DynamixelAxis, call: str, *arguments: object) -> list[list[int]]:
        data, error = self._transact(axis, call, *arguments)
        if not error:
            return data
        self._started = False
        if error & _HARDWARE_ALERT:
            raise self._alert(axis)
        raise DeviceError(f"servo {axis.id} refuses a command (error {error})", "check its own position limits")

    def _alert(self, axis: DynamixelAxis) -> DeviceError:
        status = 0
        with suppress(DeviceError):  # the alert is worth telling even without its cause
            (data,), _ = self._transact(axis, "readTxRx", *_HARDWARE_ERROR)
            status = int.from_bytes(bytes(data), "little")
        alerts = [alert for bit, alert in _ALERTS.items() if status & bit]
        causes, remedies = zip(*alerts or [("overload, heat or a bad voltage", "free it")], strict=True)
        return DeviceError(
            f"servo {axis.id} reports {' and '.join(causes)}", f"{', '.join(remedies)}, and power-cycle it"
        )

    def _transact(self, axis: DynamixelAxis, call: str, *arguments: object) -> tuple[list[list[int]], int]:
        """The reply's data and its error byte."""
        with port_failures(self._config.port):
            self._port.ser.reset_input_buffer()  # a late reply must not answer this request
            self._port.is_using = False
            try:
                *data, result, error = getattr(self._packets, call)(self._port, axis.id, *arguments)
            except IndexError:  # the SDK trusts the length in a damaged packet
                data, result, error = [], None, 0
        if result != COMM_SUCCESS:
            raise DeviceError(f"no valid reply from servo {axis.id} on {self._config.port}", _REMEDY)
        return list(data), error


def _number(data: bytes) -> int:
    return int.from_bytes(data, "little", signed=True)
