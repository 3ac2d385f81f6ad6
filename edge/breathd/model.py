"""The types that every part shares. Every `t` is monotonic seconds since the start of the run or the file."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from enum import StrEnum
from typing import Annotated, Any, Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

Array = NDArray[np.float64]
Image = NDArray[Any]
Point = tuple[float, float]
Landmarks = tuple[Point, Point, Point]
"""The nose tip and the mouth's corners on the upright face, in pupil distances from the target."""
USUAL_LANDMARKS: Landmarks = ((0, -0.29), (-0.4, 0.24), (0.4, 0.24))

MethodName = Literal["sine", "paper", "multistage-fft", "kaiser-fft", "czt"]
METHODS: tuple[str, ...] = get_args(MethodName)
ProfileName = Literal["adult", "child", "neonate"]

SourceName = Literal["thermometer", "thermal", "chest"]
SOURCES: tuple[str, ...] = get_args(SourceName)
Pattern = Literal["regular", "irregular"]
Cause = Literal[
    "warming_up",
    "paused",
    "looking_away",
    "nobody",
    "not_chosen",
    "too_dark",
    "overloaded",
    "device_fault",
    "stuck",
    "sample_rate",
    "value",
    "nose_hidden",
    "off_spot",
    "no_shoulders",
    "other_person",
    "talking",
    "moving",
    "faint",
    "uneven",
    "out_of_range",
    "senses_disagree",
    "breath_overdue",
    "no_breath",
]
"""`causes.py` explains each."""
BreathPhase = Literal["inhale", "exhale", "still"]
ChestMethod = Literal["flow", "deconvolution"]
TO_CELSIUS: dict[str, Callable[[Any], Any]] = {
    "c": lambda value: 1.0 * value,
    "raw": lambda value: 1.0 * value,
    "f": lambda value: (value - 32) / 1.8,
    "k": lambda value: value - 273.15,
}
"""Converters to °C, by unit. Each takes a number or an array."""
SKIN_C = (28.0, 42.0)
PLAUSIBLE_C = (-50.0, 200.0)
"""Nothing that a robot points at reads outside this range: such a value is corrupt or wrongly scaled."""
PUPIL_DISTANCE_MM = 63.0
"""A typical adult's pupil distance, which converts the size of a face in the picture to its distance."""
NOBODY = -1
"""A `Sample.subject` that resets the estimator at once: the person who was measured is no longer the one to measure."""


class Reason(StrEnum):
    """Why there is no rate."""

    WARMING_UP = "warming_up"
    NO_SUBJECT = "no_subject"
    OFF_TARGET = "off_target"
    SENSOR_FAULT = "sensor_fault"
    POOR_SIGNAL = "poor_signal"
    NO_BREATH = "no_breath"
    PAUSED = "paused"


class Angles(NamedTuple):
    """A direction of the head: to its own right, and up."""

    pan_deg: float
    tilt_deg: float


@dataclass(frozen=True, slots=True)
class Sample:
    """One value of a breathing signal, in any unit, that rises on exhalation."""

    t: float
    value: float
    unusable: Reason | None = None
    """Set when the value says nothing about breathing, such as one taken off target."""
    subject: int = 0
    """The number of the person who is measured. It changes when the person does."""
    offset_mm: Point = (0.0, 0.0)
    """Where the target lay, right of and below the thermometer's spot."""
    clear: bool = False
    """The sense has evidence of its own that this signal is a breath, as the chest has from the movement's shape."""
    afresh: bool = False
    """The signal begins anew here, though the person is the same: no earlier sample may be counted with it."""
    cause: Cause | None = None
    """Why it is unusable, where the sense can say more than the reason does."""
    swaying: bool = False
    """The body sways with a machine's cadence, so a rhythm at that cadence is what is left of the sway."""
    lag_s: float = 0.0
    """How far the sense's filters have delayed it, beyond its usual latency."""

    def rounded(self) -> "Sample":
        """With its time as a recording holds it, so that a replay gives the same readings."""
        return replace(self, t=round(self.t, 4))


class Sensed(NamedTuple):
    """A sample, and the sense that it came from."""

    source: str
    sample: Sample
    px: Point | None = None
    """Where in the ordinary camera's picture it was read."""


class Hints(NamedTuple):
    """What the robot says that it is doing. A hint may withhold a rate, and never changes what is counted."""

    looking_away: bool = False
    paced_bpm: float | None = None
    cadence_rpm: float | None = None
    person_speaking: bool = False


@dataclass(frozen=True, slots=True)
class Frame:
    """One picture, stamped when it arrived."""

    t: float
    image: Image


class Target(NamedTuple):
    """The skin under one person's nose, in a frame."""

    px: Point
    pupil_distance_px: float
    roll_deg: float = 0.0
    """Clockwise in the picture."""
    subject: int = 0
    covered: bool = False
    """Something hides the nose, or the head is turned too far. `px` is then a guess."""
    landmarks: Landmarks = USUAL_LANDMARKS
    mouth_moving: bool | None = False
    """The lips have moved against the rest of the face in the last few seconds. None if they cannot be seen."""
    lips_moved_t: float | None = None
    """The last time that they did so, while `mouth_moving` is true."""


class View(NamedTuple):
    """A sense's newest picture, and where in it the breath is read."""

    t: float
    image: Image
    target: Target | None = None
    spot: tuple[Point, float] | None = None
    """The centre and radius of the thermometer's spot."""
    region: Array | None = None
    """The corners of what a thermal camera or the chest sense reads."""
    zone: Array | None = None
    """The corners of the config's zone, as far as it is in the picture."""
    others: tuple[Target, ...] = ()
    """The faces that are not measured, as last seen."""
    faceless: int | None = None
    """With no face to measure: the number of whoever may breathe in the zone all the same. None if nobody may."""
    cadence_rpm: float | None = None
    """Of the machine that they exercise on, if it has said so."""


Words = Annotated[
    str,
    BeforeValidator(lambda words: "" if words is None else words),
    PlainSerializer(lambda words: words or None, return_type=str | None),
]
"""Text that is empty in Python where it is null in JSON."""


class Payload(BaseModel):
    """A message for subscribers."""

    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)


class Reading(Payload):
    """The breathing rate, or the reason that there is none. One a second."""

    seq: int = Field(description="Counts readings from 1.")
    time: str | None = Field(default=None, description="UTC, ISO 8601. Null for a file that holds no dates.")
    t: float = Field(description="Seconds since the start of the run or the file.")
    rate_bpm: float | None = Field(description="Breaths a minute. Null, never 0 or the last value, with no rate.")
    no_response: bool = Field(description="True when there is no rate.")
    reason: Reason | None = Field(description="Why there is no rate.")
    confidence: float = Field(ge=0, le=1, description="The chance that the rate is within 2 bpm. 0 with no rate.")
    source: str = Field(description="What the reading rests on: thermometer, thermal or chest, or several joined by +.")
    pattern: Pattern | None = Field(
        default=None, description="Irregular in talk, or when breaths differ much in length. Null with no rate."
    )
    detail: Words = Field(default="", description="The reason in words, for people to read. Null with a rate.")
    mouth_moving: bool | None = Field(default=None, description="As in talk or chewing. Null if the mouth is not seen.")
    subject: int | None = Field(
        default=None, description="Who is measured. Changes when the person does; null with nobody."
    )
    people: int | None = Field(default=None, description="How many faces were last seen. Null with no ordinary camera.")
    follows_pace: bool | None = Field(
        default=None, description="Whether they breathe at the context's paced_bpm. Null with no rate or no pace."
    )
    cause: Cause | None = Field(default=None, description="Why there is no rate, more closely than `reason`.")
    remedy: Words = Field(default="", description="What to do about it, for people to read. Null with a rate.")


class Breath(Payload):
    """One exhalation, sent as soon as it shows."""

    time: str | None = Field(default=None, description="UTC, ISO 8601.")
    t: float = Field(description="When it was seen, in seconds since the start of the run.")
    interval_s: float | None = Field(description="Since the breath before. Null for a person's first.")
    source: str = Field(description="The sense that saw it.")
    inhale_s: float | None = Field(default=None, description="Of the last whole breath. Null if it was not all seen.")
    exhale_s: float | None = Field(default=None, description="The rest of that breath, with any pause after it.")


def iso_time(epoch_s: float) -> str:
    """The form that `time` has in every payload."""
    return datetime.fromtimestamp(epoch_s, UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def plausible(celsius: float) -> bool:
    return PLAUSIBLE_C[0] <= celsius <= PLAUSIBLE_C[1]
