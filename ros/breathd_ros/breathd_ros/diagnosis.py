"""What /diagnostics says of a reading and of the senses, in the daemon's own words. It knows nothing of ROS."""

from typing import Any

_FROM_THE_READING = ("rate_bpm", "confidence", "source", "reason", "cause", "remedy", "detail", "subject", "people")


def message(reading: dict[str, Any]) -> str:
    """An older daemon gives only a reason."""
    state = str(reading.get("cause") or reading.get("reason") or "measuring")
    return f"{state}: {reading['remedy']}" if reading.get("remedy") else state


def values(reading: dict[str, Any]) -> dict[str, str]:
    return {name: str(reading.get(name)) for name in _FROM_THE_READING}


def sense_values(health: dict[str, Any]) -> dict[str, str]:
    return {
        f"{sense}.{name}": str(state.get(name))
        for sense, state in health.get("senses", {}).items()
        for name in ("state", "cause", "rated_share", "detail")
    }
