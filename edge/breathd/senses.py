"""What differs from one sense to another."""

from dataclasses import dataclass

from breathd.model import Cause

CHEST_EVERY_S = 0.09
"""The least time between the chest's samples."""


@dataclass(frozen=True)
class Traits:
    """The defaults are those of a sense that reads the warm air at the nose."""

    devices: tuple[str, ...] = ()
    """The parts that it cannot do without."""
    sees_body: bool = False
    """It reads the body's movement and not the air. So it sees breaths through the mouth, and its stillness proves a
    pause. But a gesture, a machine's cadence or a film of a person can pass for breath."""
    in_celsius: bool = False
    """Its samples are temperatures, which must be those of skin."""
    needs_light: bool = True
    sees_lips: bool = True
    """Every rig with this sense has an ordinary camera, which shows when the person talks."""
    least_confidence: float = 0.0
    """For a rate, on top of what the count itself asks for."""
    least_confidence_in_talk: float = 0.85
    """For a rate from a window in which the person talked."""
    off_target_cause: Cause = "nose_hidden"
    is_aimed: bool = False
    """It reads one spot, which can slip off the nose."""
    nobody_words: str = "nobody is in view"
    moving_words: str = "the samples say nothing of breathing"
    talk_words: str = "the mouth moves, so the air passes the nose by"


SENSES = {
    "thermometer": Traits(devices=("camera", "thermometer"), in_celsius=True, is_aimed=True),
    "thermal": Traits(devices=("thermal camera",), needs_light=False, sees_lips=False),
    "chest": Traits(
        devices=("camera",),
        sees_body=True,
        # A gesture needs no talk. Below this, a quarter of the rates in talk are 2 bpm off, on made films.
        least_confidence=0.7,
        least_confidence_in_talk=0.7,
        off_target_cause="no_shoulders",
        nobody_words="no face is in view",
        moving_words="the body, the camera, the light or the focus moves too much for a breath to show",
        talk_words="the mouth moves, and the breaths between words cannot be counted",
    ),
}


def traits_of(source: str) -> Traits:
    """Several senses that are joined by + count as a nose sense, and so does one that a program has named itself."""
    return SENSES.get(source) or Traits()
