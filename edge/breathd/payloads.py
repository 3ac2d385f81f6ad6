"""What is published, besides Reading and Breath. The JSON Schemas and the AsyncAPI document are made from these."""

from typing import Annotated, Literal

from pydantic import ConfigDict, Field

from breathd.model import BreathPhase, Cause, Pattern, Payload

Advice = Literal["continue", "ease", "rest", "unknown"]
PatientDoubt = Literal["no_face", "two_people"]
"""Why a rate may not be the patient's."""
Why = Literal[
    "rate_high",
    "rate_low",
    "no_breath",
    "no_rate",
    "talking",
    "senses_disagree",
    "breath_late",
    "ramping",
    "no_limits",
    "no_face",
    "two_people",
    "comparison_method",
    "latched",
]
Work = Literal["pictures", "counting", "following", "frame_rate"]
"""What is shed under overload, in this order."""
SenseState = Literal["measuring", "no_rate", "useless", "fault"]
EventKind = Literal[
    "arrived",
    "left",
    "rate_rose",
    "rate_returned",
    "breathing_paused",
    "breathing_resumed",
    "selected",
    "selection_failed",
    "limits_changed",
]


class Timed(Payload):
    time: str | None = Field(description="UTC, ISO 8601.")
    t: float = Field(description="Seconds since the start of the run.")


class Load(Timed):
    """Advice for a robot that sets an exercise load. With every reading."""

    advice: Advice
    factor: float = Field(ge=0, le=1, description="Multiply the exercise load by this. Never rises without a rate.")
    baseline_bpm: float | None = Field(description="This person's resting rate. Null until it is known.")
    trend_bpm_per_min: float | None = Field(description="The slope of the last 30 s. Null with no rate.")
    ease_above_bpm: float | None = Field(default=None, description="The limit in effect. Null with none.")
    rest_above_bpm: float | None = Field(default=None, description="The limit in effect. Null with none.")
    rest_below_bpm: float | None = Field(default=None, description="The limit in effect, set or by default.")
    subject: int | None = Field(default=None, description="As in the reading.")
    talk_grace_s: float | None = Field(default=None, description="The grace in effect. Null with no limits.")
    why: Why | None = Field(default=None, description="What holds the factor where it is. Null at full load.")
    remedy: str | None = Field(default=None, description="What to change, if the set-up keeps the factor at 0.")
    workout: bool = Field(default=False, description="Whether a workout is running.")
    latched: bool = Field(default=False, description="The advice stays rest until the command acknowledge.")


class Event(Timed):
    """A change that was measured. It says nothing of why, or of how the person feels."""

    event: EventKind
    rate_bpm: float | None
    baseline_bpm: float | None


_Seconds = Annotated[int, Field(ge=0, lt=10**9)]


class Stage(Payload):
    """A part of a workout, from one set_stage to the next."""

    stage: str
    t: _Seconds = Field(description="When it began, in seconds from the workout's start.")
    duration_s: _Seconds
    rated_s: _Seconds = Field(description="With a rate.")
    mean_bpm: float | None
    peak_bpm: float | None
    mean_factor: float | None


class Rest(Payload):
    """A stop: a time in which the advice was rest."""

    t: _Seconds = Field(description="When it began, in seconds from the workout's start.")
    duration_s: _Seconds
    why: Why | None = Field(description="Its cause.")
    latched: bool = Field(default=False, description="It could end only with acknowledge.")


class SeriesPoint(Payload):
    """One moment of a workout. While the daemon was down, the factor is 0 and the rest is null."""

    model_config = ConfigDict(allow_inf_nan=False)

    t: _Seconds = Field(description="Seconds from the workout's start.")
    rate_bpm: float | None
    factor: float
    ease_above_bpm: float | None = None
    rest_above_bpm: float | None = None
    rest_below_bpm: float | None = None


class Summary(Timed):
    """How a workout went. Sent when it ends."""

    label: str | None = Field(description="As given to start_workout.")
    duration_s: _Seconds
    rated_s: _Seconds = Field(description="With a rate.")
    ease_s: _Seconds = Field(description="With the advice ease.")
    rest_s: _Seconds = Field(description="With the advice rest.")
    unknown_s: _Seconds = Field(description="With the advice unknown, or with the daemon down.")
    stops: int = Field(description="The times that the advice became rest.")
    baseline_bpm: float | None = Field(description="The first resting rate that was known.")
    peak_bpm: float | None
    peak_t: _Seconds | None = Field(default=None, description="When the peak was, from the workout's start.")
    recovery_s: _Seconds | None = Field(
        description="From the peak until the rate was back near the baseline, if it was."
    )
    mean_bpm: float | None = Field(default=None, description="Over the seconds with a rate.")
    mean_factor: float | None = Field(default=None, description="Over the whole workout.")
    stages: list[Stage] = Field(default=[], description="One for each set_stage.")
    rests: list[Rest] = Field(default=[], description="The last 200 stops.")
    series: list[SeriesPoint] = Field(default=[], description="Every 5 s, or further apart in a long workout.")


class Measurement(Timed):
    """The outcome of a resting check. Each `measure` that is obeyed ends in one."""

    request_id: str | None = Field(description="As given to measure.")
    subject: int | None = Field(description="As in the reading. Null if nobody came.")
    rate_bpm: float | None = Field(default=None, description="Over the quiet seconds. Null if there were too few.")
    breaths: int | None = Field(default=None, description="In the quiet seconds. Null with no rate.")
    quiet_s: int = Field(description="The seconds that were counted.")
    pattern: Pattern | None = Field(default=None, description="That of most of those seconds. Null with no rate.")
    cause: Cause | Literal["interrupted"] | None = Field(default=None, description="Why there is no rate.")
    remedy: str | None = Field(default=None, description="What to do about it, for people to read.")


class Aim(Timed):
    """The turn that would put the spot on the target, for a robot with its own neck. Only while there is a target."""

    pan_deg: float = Field(description="To the head's own right.")
    tilt_deg: float = Field(description="Up.")
    distance_m: float = Field(description="To the face, from its size in the picture.")
    age_s: float = Field(
        default=0, description="How long ago the picture was taken. Add the angles to your neck's then."
    )
    subject: int = Field(default=0, description="Changes when the person does.")
    point_m: Annotated[list[float], Field(min_length=3, max_length=3)] | None = Field(
        default=None, description="The target in the upright camera's optical frame: right, down and ahead."
    )


class Phase(Payload):
    """The breath as it happens. Ten times a second, if the config asks for it."""

    t: float = Field(description="Seconds since the start of the run.")
    subject: int | None = Field(description="As in the reading.")
    phase: BreathPhase | None = Field(description="Null without a trusted breath.")
    level: float | None = Field(ge=0, le=1, description="From 0, emptied, to 1, full. Null without a trusted breath.")


class Waveform(Timed):
    """The chest's movement since the last reading, if the config asks for it."""

    samples: list[tuple[float, float]] = Field(description="Pairs of t and a value in no fixed unit.")


class DeviceHealth(Payload):
    """One device, or the broker, or the recording."""

    state: Literal["ok", "fault", "paused"]
    detail: str | None = Field(default=None, description="The fault's cause and remedy.")


class SenseHealth(Payload):
    """One sense by itself, whatever the others see."""

    state: SenseState = Field(description="useless: no rate for minutes, while the person was quiet and in view.")
    cause: Cause | None = Field(description="Why it has no rate now.")
    rated_share: float | None = Field(description="Of the last three minutes with a person. Null before any.")
    detail: str | None = Field(default=None, description="Why it is useless, and the remedy.")


class Health(Timed):
    """How the daemon and its devices are doing. Every 5 s."""

    version: str
    instance: str = Field(description="Random, and new at each start.")
    devices: dict[str, DeviceHealth]
    detail: str | None = Field(description="Why there is no rate, in words, where the reason does not say it all.")
    sample_rate_hz: float
    frame_rate_hz: float
    aim_error_mm: float | None = Field(description="From the spot to the target. Null with nobody in view.")
    distance_m: float | None = Field(description="To the face, from its size in the picture.")
    cpu_percent: float = Field(description="Of one core.")
    memory_mb: float
    viewers: int = Field(default=0, description="Browsers that show the live page, with its pictures.")
    senses: dict[str, SenseHealth] = Field(default={})
    damaged_frames: int = Field(default=0, description="Of the thermal camera, dropped since the start.")
    late_s: float = Field(default=0, description="How late the slowest loop ran in the last second, on average.")
    shed: tuple[Work, ...] = Field(default=(), description="The work that is left out, so that the rest is in time.")
    overloaded: bool = Field(default=False, description="The board is so busy that measuring suffers.")


class Reply(Timed):
    """The answer to a command."""

    request_id: str | None
    command: str | None = Field(description="Null if it was refused.")
    ok: bool
    error: str | None = Field(description="Why nothing was changed.")
    stored: bool | None = Field(
        default=None, description="False if it acts but is not on the disk yet, so a crash undoes it. Null if refused."
    )
    file: str | None = Field(default=None, description="The path of the case that save_case has written.")
