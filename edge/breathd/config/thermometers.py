"""The [thermometer] table, for each model."""

from typing import Literal

from pydantic import Field, StrictInt

from breathd.config.section import Baud, Number, Section, Span, Text
from breathd.model import SKIN_C


class ThermometerBase(Section):
    port: Text
    skin_c: Span = SKIN_C
    sample_rate_hz: Number = Field(default=12, ge=6, le=50)
    distance_to_spot: Number = Field(default=15, ge=1, le=300)


class OptrisConfig(ThermometerBase):
    model: Literal["optris-csmicro-hs", "optris-cs", "optris-ct"]
    baud: Baud | None = None
    protocol: Literal["poll", "poll-3e", "burst"] = "poll"
    address: StrictInt | None = Field(default=None, ge=1, le=79)


class ModbusBase(ThermometerBase):
    baud: Baud = 9600
    parity: Literal["N", "E", "O"] = "N"
    address: StrictInt = Field(default=1, ge=1, le=247)
    local_echo: bool = False


class CalexConfig(ModbusBase):
    model: Literal["calex-pyrominibus"]


class WaveshareConfig(ModbusBase):
    model: Literal["waveshare-analog"]
    channel: StrictInt = Field(default=1, ge=1, le=8)
    signal: Literal["4-20mA", "0-20mA", "0-5V", "1-5V", "0-10V", "2-10V"] = "4-20mA"
    span_c: Span = (20, 40)


class ModbusConfig(ModbusBase):
    model: Literal["modbus"]
    first_register: StrictInt = Field(default=0, alias="register", ge=0, le=65534)
    table: Literal["holding", "input"] = "holding"
    type: Literal["int16", "uint16", "int32", "uint32", "float32"] = "int16"
    word_order: Literal["big", "little"] = "big"
    scale: Number | None = Field(default=None, gt=0)
    offset_c: Number = 0


class MlxConfig(ThermometerBase):
    model: Literal["mlx90614"]
    port: Text = "/dev/i2c-1"
    address: StrictInt = Field(default=0x5A, ge=0x03, le=0x77)
    check_pec: bool = True
    sample_rate_hz: Number = Field(default=7, ge=6, le=50)  # constant bus traffic disturbs its reading
    distance_to_spot: Number = Field(default=11, ge=1, le=300)


class TextConfig(ThermometerBase):
    model: Literal["text"]
    baud: Baud = 9600
    unit: Literal["c", "f", "k"] = "c"
    field: StrictInt | None = Field(default=None, ge=1, le=50)


ThermometerConfig = OptrisConfig | CalexConfig | WaveshareConfig | ModbusConfig | MlxConfig | TextConfig
