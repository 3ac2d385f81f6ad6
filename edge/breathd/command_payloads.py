"""The messages that a robot sends: its commands and its context."""

import json
from typing import Annotated, Any, Literal

from pydantic import Field, StrictBool, StrictInt, TypeAdapter

from breathd.config import LoadConfig
from breathd.config.section import Number, Section
from breathd.profiles import PROFILES

LONGEST_LABEL, LONGEST_STAGE = 200, 40
_LIMITS = set(LoadConfig.model_fields)


class Context(Section):
    """What the robot is doing. Each key lapses 3 s after it was last sent. There is no reply, and nothing is stored."""

    looking_away: StrictBool | None = Field(default=None, description="It has turned the camera away from the person.")
    paced_bpm: Number | None = Field(default=None, ge=3, le=30, description="It is leading the breath at this pace.")
    cadence_rpm: Number | None = Field(default=None, ge=0, le=200, description="The machine's cadence. 0 at rest.")
    person_speaking: StrictBool | None = Field(default=None, description="Its microphone hears the person talk.")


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


def _changed(in_effect: LoadConfig | None, given: dict[str, Any], only_tighten: bool, profile: str) -> LoadConfig:
    limits = LoadConfig(**(in_effect.model_dump() if in_effect else {}) | given)
    if not only_tighten:
        return limits
    in_effect = in_effect or limits.model_copy(update={"rest_below_bpm": None})  # that one holds even with no limits
    return stricter(limits, in_effect, profile)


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
        given = self.model_dump(include=set[str](self.only) if self.only and in_effect else _LIMITS)
        return _changed(in_effect, given, self.only_tighten, profile)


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
        given = self.model_dump(include=_LIMITS, exclude_none=True)
        return _changed(in_effect, given, self.only_tighten, profile) if given else in_effect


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
