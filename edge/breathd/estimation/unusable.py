"""Why a sample says nothing of breathing, in words."""

from typing import NamedTuple

from breathd.model import Cause, Reason, Sample, plausible

_WORDS = {
    Reason.WARMING_UP: "the sense is still settling on this person",
    Reason.NO_SUBJECT: "nobody is in view",
    Reason.OFF_TARGET: "the sensor is not on the place where the breath shows",
    Reason.SENSOR_FAULT: "a device that the rate depends on is silent or gone",
    Reason.POOR_SIGNAL: "the samples say nothing of breathing",
    Reason.NO_BREATH: "the sense sees no breath",
    Reason.PAUSED: "paused by command",
}
_CHEST_WORDS = _WORDS | {
    Reason.NO_SUBJECT: "no face is in view",
    Reason.OFF_TARGET: "the shoulders are not in the picture: step back, or tilt the camera down",
    Reason.POOR_SIGNAL: "the body, the camera, the light or the focus moves too much for a breath to show",
}
_CLOSER_WORDS: dict[Cause | None, str] = {
    "looking_away": "the robot has turned the camera away",
    "other_person": "it cannot be told whose breath this is",
}


class Why(NamedTuple):
    """Why there is no rate."""

    reason: Reason
    detail: str
    cause: Cause | None = None


def why_unusable(sample: Sample, by_chest: bool, skin_c: tuple[float, float] | None) -> Why | None:
    if sample.unusable:
        cause = sample.cause or ("no_shoulders" if by_chest and sample.unusable is Reason.OFF_TARGET else None)
        words = _CLOSER_WORDS.get(cause) or (_CHEST_WORDS if by_chest else _WORDS)[sample.unusable]
        return Why(sample.unusable, words, cause)
    if not abs(sample.value) < 1e15 or (skin_c and not plausible(sample.value)):
        return Why(Reason.SENSOR_FAULT, f"the value {sample.value:g} is impossible", "value")
    if skin_c and not skin_c[0] <= sample.value <= skin_c[1]:
        skin = f"{skin_c[0]:g} to {skin_c[1]:g} °C"
        return Why(Reason.OFF_TARGET, f"{sample.value:.1f} °C is not the temperature of skin, {skin}", "value")
    return None
