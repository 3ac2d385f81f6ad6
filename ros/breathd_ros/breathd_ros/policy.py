"""Which limits the node sends unasked. It knows nothing of ROS."""

Bpm = dict[str, float]
"""Limits by name. One that is not set is absent."""


def to_restore(own: Bpm, in_effect: Bpm | None, overruling: Bpm | None) -> Bpm | None:
    """What to send, if anything. It loosens none in effect: they may be a therapist's, from before a restart.

    `in_effect` is None while they are not known. `overruling` are those that someone else has set, in the node's
    hearing; they stand for as long as the daemon has them.
    """
    if in_effect is None or in_effect == overruling or not unmet(own, in_effect):
        return None
    return strictest(own, in_effect)


def strictest(own: Bpm, in_effect: Bpm) -> Bpm:
    return in_effect | {name: own[name] for name in unmet(own, in_effect)}


def unmet(own: Bpm, in_effect: Bpm) -> list[str]:
    """The names of those that the daemon lacks, or has looser."""
    return [
        name
        for name, bpm in own.items()
        if name not in in_effect or (in_effect[name] - bpm) * (-1 if "below" in name else 1) > 0.01
    ]
