"""The messages besides Reading and Breath. The JSON Schemas and the AsyncAPI document are made from these."""

import json
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, StrictBool, StrictInt, TypeAdapter

from breathd.config import LoadConfig
from breathd.config.section import Number, Section
from breathd.model import BreathPhase, Cause, Pattern, Payload
from breathd.profiles import PROFILES

LONGEST_LABEL, LONGEST_STAGE = 200, 40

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


class Context(Section):
    """What the robot is doing. Each key lapses 3 s after it was last sent. There is no reply, and nothing is stored."""

    looking_away: StrictBool | None = Field(default=None, description="It has turned the camera away from the person.")
    paced_bpm: Number | None = Field(default=None, ge=3, le=30, description="It is leading the breath at this pace.")
    cadence_rpm: Number | None = Field(default=None, ge=0, le=200, description="The machine's cadence. 0 at rest.")
    person_speaking: StrictBool | None = Field(default=None, description="Its microphone hears the person talk.")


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


class _Request(Section):
    request_id: Annotated[str, Field(max_length=64)] | None = Field(
        default=None, description="Comes back in the reply."
    )
    expires_t: float | None = Field(default=None, description="It is refused if it arrives after this `t`.")


def stricter(first: LoadConfig, second: LoadConfig, profile: str) -> LoadConfig:
    """Of each limit, the stricter. Raises ValidationError if they are then out of order."""
    usual_bpm = PROFILES[profile].rest_below_bpm
    with_higher_floor = max(first, second, key=lambda limits: limits.rest_below_bpm or usual_bpm)
    return LoadConfig(
        ease_above_bpm=min(first.ease_above_bpm, second.ease_above_bpm),
        rest_above_bpm=min(first.rest_above_bpm, second.rest_above_bpm),
        rest_below_bpm=with_higher_floor.rest_below_bpm,
        talk_grace_s=min(first.talk_grace_s, second.talk_grace_s),
    )


class SetLimits(_Request, LoadConfig):
    """Replaces the limits of [load], until clear_limits. Within a workout, replaces that workout's."""

    command: Literal["set_limits"]
    only_tighten: StrictBool = Field(default=False, description="Keep each limit in effect that is stricter.")
    only: list[Literal["ease_above_bpm", "rest_above_bpm", "rest_below_bpm", "talk_grace_s"]] | None = Field(
        default=None, min_length=1, description="Change only these. The others count if no limits are in effect."
    )
    unless_set_after_t: Number | None = Field(
        default=None,
        description="It is refused if clear_limits, or set_limits without this key, was obeyed after this `t`.",
    )

    def applied_to(self, in_effect: LoadConfig | None, profile: str = "adult") -> LoadConfig:
        """Raises ValidationError if the limits that are given and those that are kept are out of order."""
        if self.only and in_effect:
            limits = in_effect.model_dump(include=set(LoadConfig.model_fields))
            limits |= {name: getattr(self, name) for name in self.only}
            whole = SetLimits(command="set_limits", only_tighten=self.only_tighten, **limits)
            return whole.applied_to(in_effect, profile)
        if not self.only_tighten:
            return self
        in_effect = in_effect or self.model_copy(update={"rest_below_bpm": None})  # that one holds even with no limits
        return stricter(self, in_effect, profile)


class StartWorkout(_Request):
    """Sets limits that hold through any restart, until end_workout. One that is left out is as outside a workout."""

    command: Literal["start_workout"]
    label: Annotated[str, Field(max_length=LONGEST_LABEL)] | None = Field(
        default=None, description="Comes back in the summary."
    )
    ease_above_bpm: Number | None = Field(default=None, ge=5, le=100)
    rest_above_bpm: Number | None = Field(default=None, ge=5, le=100)
    rest_below_bpm: Number | None = Field(default=None, ge=5, le=100)
    talk_grace_s: Number | None = Field(default=None, ge=5, le=30)
    only_tighten: StrictBool = Field(
        default=False,
        description="Keep each stricter limit that is in effect, or that was chosen in this person's last workout.",
    )
    unless_running: StrictBool = Field(default=False, description="It is refused if a workout is running.")
    latch_rest: StrictBool = Field(default=False, description="The advice rest then stays until acknowledge.")
    baseline_bpm: Number | None = Field(default=None, ge=3, le=100, description="The patient's resting rate.")

    def applied_to(self, in_effect: LoadConfig | None, profile: str = "adult") -> LoadConfig | None:
        """Raises ValidationError if the limits are then incomplete, or out of order."""
        given = self.model_dump(include=set(LoadConfig.model_fields), exclude_none=True)
        if not given:
            return in_effect
        limits = (in_effect.model_dump(include=set(LoadConfig.model_fields)) if in_effect else {}) | given
        return SetLimits(command="set_limits", only_tighten=self.only_tighten, **limits).applied_to(in_effect, profile)


class EndWorkout(_Request):
    """Publishes the summary, and brings back the limits from before the workout."""

    command: Literal["end_workout"]
    started_by: Annotated[str, Field(max_length=64)] | None = Field(
        default=None, description="It is refused unless the workout's start_workout had this request_id."
    )


class Switch(_Request):
    """A command with no arguments. A pause releases the camera and parks the head. `release` ends a `select`."""

    command: Literal["reset_baseline", "pause", "resume", "release", "clear_limits", "acknowledge"]


class Select(_Request):
    """Measure only the face nearest that direction, within 10°. An event tells the outcome. It outlives a crash."""

    command: Literal["select"]
    pan_deg: Number = Field(ge=-180, le=180, description="To the right of the head's 0°, or of a fixed camera's axis.")
    tilt_deg: Number = Field(ge=-90, le=90, description="Up.")


class SetStage(_Request):
    """Starts the next stage of the workout."""

    command: Literal["set_stage"]
    stage: str = Field(min_length=1, max_length=LONGEST_STAGE, description="Any short name, such as warm-up.")


class Measure(_Request):
    """Counts the breaths in so many quiet seconds, and publishes a measurement."""

    command: Literal["measure"]
    seconds: StrictInt = Field(default=60, ge=20, le=120)


class SetBaseline(_Request):
    """Gives the resting rate of the person who is measured now. It is dropped when they go."""

    command: Literal["set_baseline"]
    bpm: Number = Field(ge=3, le=100)


class SaveCase(_Request):
    """Writes the last three minutes to a file in the state folder. They hold breathing, and no picture."""

    command: Literal["save_case"]
    note: str | None = Field(default=None, max_length=LONGEST_LABEL, description="What was wrong.")


Command = SaveCase | SetLimits | StartWorkout | EndWorkout | SetStage | Switch | Select | Measure | SetBaseline

COMMAND: TypeAdapter[Command] = TypeAdapter(Annotated[Command, Field(discriminator="command")])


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


def read_object(payload: bytes) -> tuple[dict[str, Any] | None, str | None]:
    """The JSON object, if the payload is one, and its request_id."""
    try:
        message = json.loads(payload)
        json.dumps(message, ensure_ascii=False).encode()  # half a surrogate pair could not be sent back
    except (ValueError, RecursionError):
        return None, None
    if not isinstance(message, dict):
        return None, None
    return message, message["request_id"][:64] if isinstance(message.get("request_id"), str) else None
