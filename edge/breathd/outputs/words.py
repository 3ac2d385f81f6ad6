"""A reading as a line for people."""

from breathd.model import Reading


def reading_line(reading: Reading) -> str:
    if reading.rate_bpm is None:
        return f"{reading.t:6.0f} s  no response: {reading.reason}" + (f" ({reading.detail})" if reading.detail else "")
    words = f"{reading.rate_bpm:5.1f} bpm  confidence {reading.confidence:.2f}  {reading.source}"
    return f"{reading.t:6.0f} s  {words}" + ("  irregular" if reading.pattern == "irregular" else "")
