"""The TOML file as pydantic models. docs/configuration.md describes every key."""

import difflib
import math
import re
from abc import abstractmethod
from pathlib import Path
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StrictInt, ValidationInfo, model_validator
from pydantic_core import PydanticCustomError

from breathd.model import PUPIL_DISTANCE_MM, SKIN_C, MethodName, ProfileName

SHORTEST_PULSE_US, LONGEST_PULSE_US = 400, 2600


def _rising(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] >= pair[1]:
        raise ValueError("put the lower number first")
    return pair


def _beside_config(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / path


def _printable(text: str) -> str:
    if not text.strip() or not text.isprintable():
        raise ValueError("write a name that is not empty and has no control characters")
    return text


def _topic_level(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}", text):
        raise ValueError('it becomes one level of each topic: use up to 64 letters, digits, "-", "_" or "."')
    return text


Number = Annotated[float, Field(strict=True)]
Pair = tuple[Number, Number]
Span = Annotated[Pair, AfterValidator(_rising)]
File = Annotated[Path, AfterValidator(_beside_config)]
Text = Annotated[str, AfterValidator(_printable)]
Side = Annotated[StrictInt, Field(ge=120, le=4096)]
Baud = Annotated[StrictInt, Field(ge=300, le=4_500_000)]


class Section(BaseModel):
    """A table of the file. An unknown key is an error that suggests the nearest right one."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, table: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in table if isinstance(table, dict) else ():
            if key not in known:
                near = [k for k in known if k.startswith(f"{key}_")] or difflib.get_close_matches(key.lower(), known)
                hint = f"did you mean {near[0]}?" if near else f"remove it, or use one of {', '.join(known)}"
                if not near and (homes := [f"[{name}]" for name, keys in _KEYS.items() if key in keys]):
                    hint = f"it belongs under {' or '.join(homes)}"
                raise PydanticCustomError("unknown_key", "{hint}", {"key": key, "hint": hint})
        return table


class CameraConfig(Section):
    source: Text = "/dev/video0"
    fov_deg: Number = Field(default=60, ge=5, le=170)
    size_px: tuple[Side, Side] = (640, 480)
    rotate_deg: Literal[0, 90, 180, 270] = 0
    fps: Number = Field(default=15, ge=4, le=60)
    latency_s: Number = Field(default=0.12, ge=0, le=0.5)


class VisionConfig(Section):
    detector: Literal["haar", "yunet"] = "haar"
    nose_cascade: File | None = None
    yunet_model: File | None = None
    pupil_distance_mm: Number = Field(default=PUPIL_DISTANCE_MM, ge=30, le=80)

    @model_validator(mode="after")
    def _model_named(self) -> Self:
        if self.detector == "yunet" and not self.yunet_model:
            raise ValueError("the yunet detector needs yunet_model: the file that breathd fetch-yunet downloads")
        return self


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


ThermometerConfig = OptrisConfig | CalexConfig | WaveshareConfig | ModbusConfig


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
    def scaled(self, factor: float) -> Self:
        """With `factor` times the servo's travel for each degree."""


class MaestroAxis(AxisBase):
    channel: StrictInt = Field(ge=0, le=23)
    us_per_deg: Number = Field(default=10, ge=1, le=50)
    centre_us: Number = Field(default=1500, ge=SHORTEST_PULSE_US, le=LONGEST_PULSE_US)

    def scaled(self, factor: float) -> Self:
        return self.model_copy(update={"us_per_deg": math.floor(100 * factor * self.us_per_deg) / 100})

    def pulse_us(self, angle_deg: float) -> float:
        return self.centre_us + (-1 if self.invert else 1) * self.us_per_deg * angle_deg

    @model_validator(mode="after")
    def _pulses_possible(self) -> Self:
        for pulse_us in map(self.pulse_us, (self.min_deg, self.max_deg)):
            if not SHORTEST_PULSE_US <= pulse_us <= LONGEST_PULSE_US:
                raise ValueError(
                    f"a limit needs a pulse of {pulse_us:.0f} µs, outside {SHORTEST_PULSE_US} to {LONGEST_PULSE_US}: "
                    "narrow min_deg and max_deg, or correct us_per_deg"
                )
        return self


class ServosBase(Section):
    port: Text
    max_speed_deg_s: Number = Field(default=60, ge=5, le=300)


class MaestroConfig(ServosBase):
    model: Literal["maestro"]
    pan: MaestroAxis = MaestroAxis(channel=0)
    tilt: MaestroAxis = MaestroAxis(channel=1)

    @model_validator(mode="after")
    def _own_channels(self) -> Self:
        if self.pan.channel == self.tilt.channel:
            raise ValueError("pan and tilt have the same channel: give each its own")
        return self


ServosConfig = MaestroConfig


class AimConfig(Section):
    spot_px: Pair | None = None
    spot_distance_m: Number = Field(default=0.76, ge=0.1, le=5)
    offset_mm: Pair = (0, 0)
    sweep: bool = True
    dead_band_mm: Number = Field(default=5, ge=1, le=30)


class EstimatorConfig(Section):
    method: MethodName = "sine"
    profile: ProfileName = "adult"
    no_breath_s: Number = Field(default=20, ge=10, le=40)


class MqttConfig(Section):
    host: Text = "localhost"
    port: StrictInt = Field(default=1883, ge=1, le=65535)


class LoadConfig(Section):
    ease_above_bpm: Number = Field(ge=5, le=100)
    rest_above_bpm: Number = Field(ge=5, le=100)

    @model_validator(mode="after")
    def _limits_in_order(self) -> Self:
        if self.ease_above_bpm >= self.rest_above_bpm:
            raise ValueError("ease_above_bpm must be below rest_above_bpm")
        return self


class Config(Section):
    id: Annotated[str, AfterValidator(_topic_level)] = "robot-1"
    camera: CameraConfig = CameraConfig()
    vision: VisionConfig = VisionConfig()
    thermometer: ThermometerConfig = Field(discriminator="model")
    servos: ServosConfig | None = None
    aim: AimConfig = AimConfig()
    estimator: EstimatorConfig = EstimatorConfig()
    mqtt: MqttConfig = MqttConfig()
    load: LoadConfig | None = None

    @model_validator(mode="after")
    def _own_ports(self) -> Self:
        # The Maestro's "get position" byte is the laser switch of some Optris models.
        if self.servos and self.servos.port == self.thermometer.port:
            raise ValueError("servos.port and thermometer.port are the same: give each device its own port")
        return self


_KEYS = {
    name: {
        key for kind in get_args(field.annotation) or [field.annotation] for key in getattr(kind, "model_fields", ())
    }
    for name, field in Config.model_fields.items()
}
