"""Hobby servos on a PCA9685. The chip has no speed limit, so this driver moves the pulse a little at a time."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Protocol

from breathd.config.servos import LONGEST_PULSE_US, SHORTEST_PULSE_US, MaestroAxis, Pca9685Config
from breathd.errors import DeviceError
from breathd.model import Angles

_MODE, _FIRST_CHANNEL, _PRESCALE = 0x00, 0x06, 0xFE
_SLEEP, _AUTO_INCREMENT, _RESTART = 0x10, 0x20, 0x80
_PULSES_A_SECOND = 50
_LONGEST_STEP_S = 0.05
"""The cap on one step's elapsed time, so that a late caller slows the head and never jerks it."""
_REMEDY = "check its wiring and its logic supply, servos.port and servos.address"


class Bus(Protocol):
    """The part of smbus2's bus that this driver uses."""

    def read_i2c_block_data(self, address: int, register: int, length: int, /) -> list[int]: ...
    def write_i2c_block_data(self, address: int, register: int, data: list[int], /) -> None: ...
    def close(self) -> None: ...


class Pca9685:
    def __init__(self, bus: Bus, config: Pca9685Config, now: Callable[[], float] = time.monotonic) -> None:
        self._bus, self._config, self._now = bus, config, now
        self._axes = (config.pan, config.tilt)
        self._prescale = round(config.oscillator_hz / 4096 / _PULSES_A_SECOND) - 1
        self._us_a_count = 1e6 * (self._prescale + 1) / config.oscillator_hz
        self._goal: Angles | None = None
        self._at: list[float] | None = None
        """The present angle of each axis. None until the chip has been set up."""
        self._stepped_t = -math.inf
        self.pulsed_deg = [0.0, 0.0]
        """The last angle that each axis was sent. A chip that has lost its pulses resumes from there."""

    def move(self, goal: Angles) -> None:
        resting = self._at is None or self._goal is None or Angles(*self._at) == self._goal
        self._goal = Angles(*(axis.clamp(angle) for axis, angle in zip(self._axes, goal, strict=True)))
        if resting:
            self._stepped_t = self._now() - 1 / _PULSES_A_SECOND
        self.step()

    def step(self) -> bool:
        """Moves on towards the goal. True while there is further to go."""
        with self._failures():
            at, t = self._started(), self._now()
            most_deg = self._config.max_speed_deg_s * min(t - self._stepped_t, _LONGEST_STEP_S)
            self._stepped_t = t
            for index, goal_deg in enumerate(self._goal or ()):
                if goal_deg != at[index]:
                    self._check_awake()  # steps sent while the chip sleeps would add up to a jump
                    at[index] = min(at[index] + most_deg, max(at[index] - most_deg, goal_deg))
                    self._pulse(index, at[index])
            return self._goal is not None and Angles(*at) != self._goal

    def position(self) -> Angles:
        with self._failures():
            at = self._started()
            self._check_awake()
            sent = [axis.to_count(deg, self._us_a_count) for axis, deg in zip(self._axes, at, strict=True)]
            if [self._count(axis) for axis in self._axes] != sent:
                raise DeviceError(
                    "the PCA9685 does not hold what it was sent", f"{_REMEDY}, and that nothing else uses it"
                )
            return Angles(*at)

    def close(self) -> None:
        self._bus.close()

    def _check_awake(self) -> None:
        if self._read(_MODE, 1)[0] & _SLEEP:
            raise DeviceError("the PCA9685 has restarted", "check that its logic supply holds while servos move")

    def _started(self) -> list[float]:
        if self._at is not None:
            return self._at
        mode = self._read(_MODE, 1)[0]
        running = not mode & _SLEEP and self._read(_PRESCALE, 1) == [self._prescale]
        if not running:  # the prescaler can be written only in sleep, which stops the pulses of every channel
            self._write(_MODE, _SLEEP)
            self._write(_PRESCALE, self._prescale)
            self._write(_MODE, 0)
            time.sleep(0.001)  # for the oscillator
        self._write(_MODE, _RESTART | _AUTO_INCREMENT)
        if self._read(_PRESCALE, 1) != [self._prescale]:
            raise DeviceError(f"what answers at I2C address {self._config.address:#04x} is no PCA9685", _REMEDY)
        # The chip pulses on after a crash, so carry on from there. With no pulse, the shaft lies where it was left.
        at = []
        for index, axis in enumerate(self._axes):
            pulse_us = self._count(axis) * self._us_a_count
            is_pulsing = SHORTEST_PULSE_US <= pulse_us <= LONGEST_PULSE_US
            at.append(axis.clamp(axis.to_deg(pulse_us) if is_pulsing else self.pulsed_deg[index]))
            self._pulse(index, at[-1])
        self._at = at
        return at

    def _count(self, axis: MaestroAxis) -> int:
        """The channel's pulse width in counts: 4096 or more if it is off."""
        return int.from_bytes(bytes(self._read(_FIRST_CHANNEL + 4 * axis.channel + 2, 2)), "little")

    def _pulse(self, index: int, angle_deg: float) -> None:
        axis = self._axes[index]
        count = axis.to_count(angle_deg, self._us_a_count)
        self._write(_FIRST_CHANNEL + 4 * axis.channel, 0, 0, *count.to_bytes(2, "little"))
        self.pulsed_deg[index] = angle_deg

    def _read(self, register: int, length: int) -> list[int]:
        data = self._bus.read_i2c_block_data(self._config.address, register, length)
        if data != self._bus.read_i2c_block_data(self._config.address, register, length):  # I2C has no checksum
            raise DeviceError(f"garbled replies on {self._config.port}", "shorten the I2C wires, and check the ground")
        return data

    def _write(self, register: int, *data: int) -> None:
        self._bus.write_i2c_block_data(self._config.address, register, list(data))

    @contextmanager
    def _failures(self) -> Iterator[None]:
        """Turns bus errors into DeviceError. After any failure, the chip is set up again."""
        try:
            yield
        except OSError:
            self._at = None
            cause = f"no reply at I2C address {self._config.address:#04x} on {self._config.port}"
            raise DeviceError(cause, _REMEDY) from None
        except DeviceError:
            self._at = None
            raise
