"""The TOML file as pydantic models. docs/configuration.md describes every key."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StrictInt, model_validator

from breathd.causes import Setup
from breathd.config.section import File, Number, Pair, Section, Side, Span, Text, host_name, topic_level
from breathd.config.servos import Pca9685Config, ServosConfig
from breathd.config.thermometers import MlxConfig, ThermometerConfig
from breathd.model import PUPIL_DISTANCE_MM, SKIN_C, SOURCES, ChestMethod, MethodName, ProfileName
from breathd.profiles import PROFILES

SourceKind = Literal["csi", "v4l2", "gst", "http", "rtsp", "file"]
_SOURCE_PATTERNS: dict[SourceKind, str] = {
    "csi": "csi$",
    "v4l2": "/dev/",
    "gst": "gst:",
    "http": "(?i)https?://",
    "rtsp": "(?i)rtsps?://",
}


class CameraConfig(Section):
    source: Annotated[Text, AfterValidator(lambda text: "csi" if text.lower() == "csi" else text)] = "/dev/video0"
    fov_deg: Number = Field(default=60, ge=5, le=170)
    size_px: tuple[Side, Side] = (640, 480)
    rotate_deg: Literal[0, 90, 180, 270] = 0
    fps: Number = Field(default=15, ge=4, le=60)
    latency_s: Number = Field(default=0.12, ge=0, le=0.5)
    mains_hz: Literal[50, 60] | None = None
    focus_distance_m: Number | None = Field(default=None, ge=0.1, le=10)

    @property
    def kind(self) -> SourceKind:
        for kind, pattern in _SOURCE_PATTERNS.items():
            if re.match(pattern, self.source):
                return kind
        return "file"

    @model_validator(mode="after")
    def _settable(self) -> Self:
        if self.mains_hz and self.kind not in ("csi", "v4l2"):
            raise ValueError("mains_hz is for a /dev camera or csi: remove it, and set it where this camera is run")
        if self.focus_distance_m and self.kind != "csi":
            raise ValueError("focus_distance_m is for csi: remove it, and set the focus in the camera's own controls")
        return self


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


class AimConfig(Section):
    spot_px: Pair | None = None
    spot_distance_m: Number = Field(default=0.76, ge=0.1, le=5)
    offset_mm: Pair = (0, 0)
    sweep: bool = True
    publish: bool | None = None
    dead_band_mm: Number = Field(default=5, ge=1, le=30)


class SubjectConfig(Section):
    """Where the person to measure sits. Directions are from the head's 0°, or with no servos from the camera's axis."""

    pan_deg: Span | None = None
    tilt_deg: Span | None = None
    distance_m: Span | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if any(abs(deg) > 180 for span in (self.pan_deg, self.tilt_deg) for deg in span or ()):
            raise ValueError("pan_deg and tilt_deg are degrees from straight ahead: use -180 to 180")
        if self.distance_m and not (self.distance_m[0] >= 0 and self.distance_m[1] <= 10):
            raise ValueError("distance_m is in metres: use 0 to 10")
        return self


class ThermalConfig(Section):
    model: Literal["lepton", "p2pro", "tc001", "video"]
    source: Text
    point_px: Pair | None = None
    from_colour: tuple[tuple[Number, Number, Number], tuple[Number, Number, Number]] | None = None
    latency_s: Number = Field(default=0.12, ge=0, le=0.5)


class ChestConfig(Section):
    method: ChestMethod = "flow"
    needs_face: bool = True
    publish_waveform: bool = False


class EstimatorConfig(Section):
    method: MethodName = "sine"
    profile: ProfileName = "adult"
    no_breath_s: Number = Field(default=20, ge=10, le=40)


class MqttConfig(Section):
    host: Annotated[str, AfterValidator(host_name)] = "localhost"
    port: StrictInt = Field(default=1883, ge=1, le=65535)
    username: Text | None = None
    password_file: File | None = None
    tls: bool = False
    ca_file: File | None = None
    cert_file: File | None = None
    key_file: File | None = None
    commands: bool = False
    home_assistant: bool = False
    publish_phase: bool = False
    client_id: Annotated[Text, Field(max_length=256)] | None = None
    keepalive_s: StrictInt = Field(default=5, ge=2, le=1200)

    @classmethod
    def at(cls, address: str) -> Self:
        host, colon, port = address.rpartition(":")
        try:
            return cls(host=host.strip("[]"), port=int(port)) if colon else cls(host=address)
        except ValueError:
            raise ValueError("write it as HOST:PORT, such as localhost:1883") from None

    @property
    def uses_tls(self) -> bool:
        return bool(self.tls or self.ca_file or self.cert_file)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.password_file and not self.username:
            raise ValueError("password_file needs a username: add it")
        if self.key_file and not self.cert_file:
            raise ValueError("key_file needs its cert_file: add it")
        return self


class RecordingConfig(Section):
    folder: File = Path("/var/lib/breathd")
    max_mb: Number = Field(default=100, ge=0.05, le=100_000)


class PageConfig(Section):
    port: StrictInt = Field(ge=1024, le=65535)


class LoadConfig(Section):
    ease_above_bpm: Number = Field(ge=5, le=100)
    rest_above_bpm: Number = Field(ge=5, le=100)
    rest_below_bpm: Number | None = Field(default=None, ge=5, le=100)
    talk_grace_s: Number = Field(default=5, ge=5, le=30, description="How long the load holds in talk with no rate.")

    @model_validator(mode="after")
    def _limits_in_order(self) -> Self:
        if self.ease_above_bpm >= self.rest_above_bpm:
            raise ValueError("ease_above_bpm must be below rest_above_bpm")
        if self.rest_below_bpm and self.rest_below_bpm >= self.ease_above_bpm:
            raise ValueError("rest_below_bpm must be below ease_above_bpm")
        return self

    def beyond(self, profile: str) -> str | None:
        """Why these limits could never be reached, if so."""
        highest_bpm = PROFILES[profile].highest_bpm
        if self.rest_above_bpm < highest_bpm:
            return None
        return f"rest_above_bpm must be below {highest_bpm:g}, the highest rate of the {profile} profile"


class Config(Section):
    id: Annotated[str, AfterValidator(topic_level)] = "robot-1"
    camera: CameraConfig = CameraConfig()
    vision: VisionConfig = VisionConfig()
    thermometer: ThermometerConfig | None = Field(default=None, discriminator="model")
    thermal: ThermalConfig | None = None
    chest: ChestConfig | None = None
    servos: ServosConfig | None = Field(default=None, discriminator="model")
    aim: AimConfig = AimConfig()
    subject: SubjectConfig = SubjectConfig()
    estimator: EstimatorConfig = EstimatorConfig()
    mqtt: MqttConfig = MqttConfig()
    recording: RecordingConfig | None = None
    load: LoadConfig | None = None
    page: PageConfig | None = None

    @property
    def sources(self) -> list[str]:
        """The senses that are set up, the main one first."""
        return [name for name in SOURCES if getattr(self, name)]

    @property
    def uses_camera(self) -> bool:
        return bool(self.thermometer or self.chest or self.servos or (self.thermal and self.thermal.from_colour))

    @property
    def needs_face(self) -> bool:
        """Whether the chest is read only below a face. Beside another sense it always is."""
        return bool(self.chest and self.chest.needs_face) or len(self.sources) > 1

    @property
    def publishes_aim(self) -> bool:
        return self.servos is None if self.aim.publish is None else self.aim.publish

    @property
    def setup(self) -> Setup:
        faceless_is_an_option = self.sources == ["chest"] and self.needs_face
        has_zone = self.subject != SubjectConfig()
        return Setup(has_zone, self.chest is not None, self.servos is not None, faceless_is_an_option)

    @property
    def skin_c(self) -> tuple[float, float]:
        return self.thermometer.skin_c if self.thermometer else SKIN_C

    @model_validator(mode="after")
    def _workable(self) -> Self:
        if self.load and (problem := self.load.beyond(self.estimator.profile)):
            raise ValueError(f"load.{problem}")
        if not self.sources:
            raise ValueError("nothing to sense with: add a [thermometer], [thermal] or [chest] table")
        # The Maestro's "get position" byte is the laser switch of some Optris models.
        servos, thermometer = self.servos, self.thermometer
        if isinstance(servos, Pca9685Config) and isinstance(thermometer, MlxConfig):
            if (servos.port, servos.address) == (thermometer.port, thermometer.address):
                raise ValueError("servos.address and thermometer.address are the same: give each device its own")
        elif servos and thermometer and servos.port == thermometer.port:
            raise ValueError("servos.port and thermometer.port are the same: give each device its own port")
        return self
