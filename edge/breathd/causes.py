"""Every cause of a reading with no rate, in plain words and with its remedy. Whatever tells a person draws on this."""

from typing import NamedTuple

from breathd.model import Cause, Reason
from breathd.senses import traits_of


class Setup(NamedTuple):
    """What a remedy depends on, besides the sense."""

    zone: bool = False
    chest: bool = False
    servos: bool = False
    faceless_is_an_option: bool = False
    """Whether the chest could be read with no face, and is not yet."""


class Explained(NamedTuple):
    title: str
    remedy: str
    chest_remedy: str | None = None
    """In place of `remedy`, for the chest sense."""


CAUSES: dict[Cause, Explained] = {
    "warming_up": Explained("Warming up", "keep breathing as usual: a rate needs about three breaths"),
    "paused": Explained("Paused", "send the resume command to measure again"),
    "looking_away": Explained("Looking away", "turn the camera back to the person"),
    "nobody": Explained(
        "Nobody in view",
        "sit within a metre, and face the camera in even light",
        "sit 0.5 to 2 m away, with the head and shoulders in the picture{faceless}",
    ),
    "not_chosen": Explained(
        "Nobody to measure", "{zone}choose the patient again on the robot; photographs are ignored"
    ),
    "too_dark": Explained("Too dark", "add light"),
    "overloaded": Explained(
        "Computer too busy", "stop other programs, or run breathd as its service, whose CPUWeight puts it before them"
    ),
    "device_fault": Explained("Sensor fault", "see the device's own remedy, in the journal or under Devices"),
    "stuck": Explained("Sensor stuck", "power-cycle the sensor, and turn off any hold mode"),
    "sample_rate": Explained("Too few samples", "make the sensor send more often", "add light, or raise camera.fps"),
    "value": Explained("Not skin", "if this is a picture, take it out of view; if it is a person, {aim}"),
    "nose_hidden": Explained("Nose not seen", "face the camera, with the nose uncovered"),
    "off_spot": Explained("Off target", "{follow}"),
    "no_shoulders": Explained("No shoulders in view", "step back, or tilt the camera down"),
    "other_person": Explained("Someone else is too close", "keep other people from between the camera and this one"),
    "talking": Explained("Talking", "a rate comes back after a few quiet breaths"),
    "moving": Explained(
        "Moving too much", "keep the head still for a moment", "move less, and keep the camera and the light steady"
    ),
    "faint": Explained(
        "Breath too faint",
        "come closer, and breathe through the nose{chest}",
        "come closer, and take off any thick coat or blanket",
    ),
    "uneven": Explained("Breaths unclear", "breathe evenly for a few breaths"),
    "out_of_range": Explained("Rate out of range", "check that estimator.profile fits this person"),
    "senses_disagree": Explained(
        "The senses disagree",
        "keep still, and breathe through the nose for a few breaths",
        "keep still for a few breaths",
    ),
    "breath_overdue": Explained("Waiting for a breath", "if this goes on, check on the person"),
    "no_breath": Explained(
        "No breath sensed",
        "check on the person; breathing through the mouth looks the same{chest}",
        "check on the person",
    ),
}
USUAL: dict[Reason, Cause] = {
    Reason.WARMING_UP: "warming_up",
    Reason.NO_SUBJECT: "nobody",
    Reason.OFF_TARGET: "nose_hidden",
    Reason.SENSOR_FAULT: "device_fault",
    Reason.POOR_SIGNAL: "moving",
    Reason.NO_BREATH: "no_breath",
    Reason.PAUSED: "paused",
}
"""The cause of each reason, where no closer one is known."""
BREATHLESS: tuple[Cause, ...] = ("faint", "uneven", "breath_overdue", "no_breath")
"""What a thermometer gives on skin that the breath does not reach."""
_FACELESS = "; needs_face = false, or --no-needs-face, is for a camera that looks at a chest or a cot"


def remedy(cause: Cause, source: str, setup: Setup) -> str:
    """For the sense that a reading rests on, on this rig."""
    _, usual, by_chest = CAUSES[cause]
    return (by_chest if traits_of(source).sees_body and by_chest else usual).format(
        zone="sit in the zone, or " * setup.zone,
        faceless=_FACELESS * setup.faceless_is_an_option,
        chest="" if setup.chest else "; a camera on the chest could see breaths through the mouth",
        aim="the aim needs breathd calibrate" if setup.servos else "aim the thermometer at the face",
        follow="move more slowly, within the head's reach" if setup.servos else "move until the spot is under the nose",
    )


def lasting_remedy(cause: Cause, source: str, setup: Setup) -> str:
    """For a cause that has lasted while a quiet person sat in view. An aimed sense may then be on the wrong spot."""
    usual = remedy(cause, source, setup)
    if not traits_of(source).is_aimed:
        return usual
    mend_the_aim = "run breathd calibrate" if setup.servos else "correct aim.spot_px"
    if cause in BREATHLESS:
        return f"breathe through the nose, or else {mend_the_aim}"
    if cause == "moving":  # with no breath, a slight sway stands out
        return f"{usual}, or else {mend_the_aim}"
    return usual
