"""A reading as a line for people."""

from breathd.model import Reading
from breathd.payloads import Summary


def reading_line(reading: Reading) -> str:
    if reading.rate_bpm is None:
        why = f"{reading.reason}" + (f" ({reading.detail})" if reading.detail else "")
        return f"{reading.t:6.0f} s  no rate: {why}"
    words = f"{reading.rate_bpm:5.1f} bpm  confidence {reading.confidence:.2f}  {reading.source}"
    return f"{reading.t:6.0f} s  {words}" + ("  irregular" if reading.pattern == "irregular" else "")


def summary_line(summary: Summary, opening: str = "Workout of") -> str:
    parts = [f"a rate for {summary.rated_s} s", f"ease {summary.ease_s} s", f"rest {summary.rest_s} s"]
    parts += [f"unknown {summary.unknown_s} s", f"stops {summary.stops}"]
    parts += [f"baseline {summary.baseline_bpm} bpm"] if summary.baseline_bpm else []
    parts += [f"peak {summary.peak_bpm} bpm"] if summary.peak_bpm else []
    parts += [f"recovery {summary.recovery_s} s"] if summary.recovery_s is not None else []
    return f"{opening} {summary.duration_s} s: {', '.join(parts)}."
