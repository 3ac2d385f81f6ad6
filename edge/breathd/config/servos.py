"""The [servos] table, for each model."""

import math
from abc import abstractmethod
from typing import Literal, Self

from pydantic import Field, StrictInt, model_validator

from breathd.config.section import Number, Section, Text

SHORTEST_PULSE_US, LONGEST_PULSE_US = 400, 2600


class AxisBase(Section):
    min_deg: Number = Field(default=-30, ge=-90, le=90)
    max_deg: Number = Field(default=30, ge=-90, le=90)
    invert: bool = False

    @model_validator(mode="after")
    def _limits_in_order(self) -> Self:
        if self.min_deg >= self.max_deg:
            raise ValueError("min_deg must be below max_deg")
        return self

    def clamp(self, angle_deg: float) -> float:
        return min(self.max_deg, max(self.min_deg, angle_deg))

    @abstractmethod
    def to_units(self, angle_deg: float) -> float:
        """An angle in the servo's own units: microseconds of pulse, or steps."""

    def to_deg(self, units: float) -> float:
        return (units - self.to_units(0)) / (self.to_units(1) - self.to_units(0))

    def to_count(self, angle_deg: float, units_per_count: float = 1) -> int:
        """An angle as the whole number that a controller is sent, rounded so that it never lies past a limit."""
        low, high = sorted(self.to_units(limit) / units_per_count for limit in (self.min_deg, self.max_deg))
        count = round(self.to_units(self.clamp(angle_deg)) / units_per_count)
        return min(math.floor(high), max(math.ceil(low), count))

    @abstractmethod
    def scaled(self, factor: float) -> Self:
        """With `factor` times the servo's travel for each degree."""


class MaestroAxis(AxisBase):
    channel: StrictInt = Field(ge=0, le=23)
    us_per_deg: Number = Field(default=10, ge=1, le=50)
    centre_us: Number = Field(default=1500, ge=SHORTEST_PULSE_US, le=LONGEST_PULSE_US)

    def scaled(self, factor: float) -> Self:
        return self.model_copy(update={"us_per_deg": math.floor(100 * factor * self.us_per_deg) / 100})

    def to_units(self, angle_deg: float) -> float:
        return self.centre_us + (-1 if self.invert else 1) * self.us_per_deg * angle_deg

    @model_validator(mode="after")
    def _pulses_possible(self) -> Self:
        for pulse_us in map(self.to_units, (self.min_deg, self.max_deg)):
            if not SHORTEST_PULSE_US <= pulse_us <= LONGEST_PULSE_US:
                raise ValueError(
                    f"a limit needs a pulse of {pulse_us:.0f} µs, outside {SHORTEST_PULSE_US} to {LONGEST_PULSE_US}: "
                    "narrow min_deg and max_deg, or correct us_per_deg"
                )
        return self


class DynamixelAxis(AxisBase):
    id: StrictInt = Field(ge=0, le=252)
    steps_per_deg: Number = Field(default=11.38, ge=1, le=100)
    centre_step: StrictInt = Field(default=2048, ge=0, le=4095)

    def scaled(self, factor: float) -> Self:
        return self.model_copy(update={"steps_per_deg": math.floor(100 * factor * self.steps_per_deg) / 100})

    def to_units(self, angle_deg: float) -> float:
        return self.centre_step + (-1 if self.invert else 1) * self.steps_per_deg * angle_deg

    @model_validator(mode="after")
    def _steps_possible(self) -> Self:
        if not all(0 <= self.to_units(limit) <= 4095 for limit in (self.min_deg, self.max_deg)):
            raise ValueError("a limit lies outside the servo's 4096 steps: narrow it, or correct centre_step")
        return self


class ServosBase(Section):
    port: Text
    max_speed_deg_s: Number = Field(default=60, ge=5, le=300)


class _PulsedConfig(ServosBase):
    pan: MaestroAxis = MaestroAxis(channel=0)
    tilt: MaestroAxis = MaestroAxis(channel=1)

    @model_validator(mode="after")
    def _own_channels(self) -> Self:
        if self.pan.channel == self.tilt.channel:
            raise ValueError("pan and tilt have the same channel: give each its own")
        return self


class Pca9685Config(_PulsedConfig):
    model: Literal["pca9685"]
    port: Text = "/dev/i2c-1"
    address: StrictInt = Field(default=0x40, ge=0x40, le=0x77)
    oscillator_hz: Number = Field(default=25e6, ge=20e6, le=30e6)

    @model_validator(mode="after")
    def _sixteen_channels(self) -> Self:
        if max(self.pan.channel, self.tilt.channel) > 15:
            raise ValueError("a PCA9685 has the channels 0 to 15: correct pan.channel and tilt.channel")
        return self


class MaestroConfig(_PulsedConfig):
    model: Literal["maestro"]


class DynamixelConfig(ServosBase):
    model: Literal["dynamixel"]
    baud: Literal[9600, 57600, 115200, 1000000, 2000000, 3000000, 4000000] = 57600
    pan: DynamixelAxis = DynamixelAxis(id=1)
    tilt: DynamixelAxis = DynamixelAxis(id=2)

    @model_validator(mode="after")
    def _own_ids(self) -> Self:
        if self.pan.id == self.tilt.id:
            raise ValueError("pan and tilt have the same id: give each its own")
        return self


ServosConfig = MaestroConfig | DynamixelConfig | Pca9685Config
