"""Decides what is logged: each change of state once, and a summary a minute. `report` reads these lines back."""

import logging
import math
import statistics
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from breathd.model import SOURCES, Reading, Reason
from breathd.payloads import SenseHealth
from breathd.pipeline.events import Fault
from breathd.pipeline.messages import Emit, LogLine, StatusLine

CLEAR_AFTER_S, CLEAR_AGAIN_AFTER_S = 3.0, 12.0
"""Debounce: how long a fault must be absent to be over, ordinarily and if it came straight back.

A loose plug is then one fault and not hundreds.
"""
SUMMARY_EVERY_S = 60.0
MOST_CHANGES_A_MINUTE = 8
REASONS_WITH_A_PERSON = (Reason.OFF_TARGET, Reason.POOR_SIGNAL, Reason.NO_BREATH)

# The consequence of each part's fault, and its log level.
EFFECTS = {
    "servos": ("the head cannot follow, so no rate once the nose leaves the spot", logging.ERROR),
    "broker": ("readings are dropped", logging.ERROR),
    "recording": ("recording stops, measuring goes on", logging.WARNING),
    "page": ("no live page, measuring goes on", logging.WARNING),
    "orders": ("what was commanded may not be in effect", logging.ERROR),
    "id": ("subscribers get the readings of both, mixed", logging.ERROR),
    "aim": ("the spot cannot be put on the nose", logging.ERROR),
    "thermal cable": ("they are dropped", logging.WARNING),
    "cpu": ("work is shed, and the rate may be lost", logging.WARNING),
    "distance": ("the breath is drowned out", logging.WARNING),
    "sample rate": ("fast breathing cannot be measured", logging.WARNING),
    **{f"{source} sense": ("the other senses, if any, carry the rate", logging.WARNING) for source in SOURCES},
}
SENSOR_EFFECT = ("no rate from it", logging.ERROR)


@dataclass
class _OpenFault:
    fault: Fault
    since_t: float
    seen_t: float
    clear_after_s: float


class Journal:
    def __init__(self, emit: Emit) -> None:
        self._emit = emit
        self._faults: dict[str, _OpenFault] = {}
        self._cleared_t: dict[str, float] = {}
        self._state, self._watched = "", False
        self._minute: list[Reading] = []
        self._changes = self._commands = 0

    def note_faults(self, t: float, faults: Mapping[str, Fault | None]) -> None:
        """A part that is left out has no fault."""
        for part in {**faults, **self._faults}:
            fault, known = faults.get(part), self._faults.get(part)
            if fault and known:
                known.seen_t = t
            elif fault:
                again = t - self._cleared_t.get(part, -math.inf) < CLEAR_AGAIN_AFTER_S
                self._faults[part] = _OpenFault(fault, t, t, CLEAR_AGAIN_AFTER_S if again else CLEAR_AFTER_S)
                effect, level = EFFECTS.get(part, SENSOR_EFFECT)
                self._emit(LogLine(f"{part}: {fault.cause}; {effect}; {fault.remedy}", part, "fault", level))
            elif known and t - known.seen_t >= known.clear_after_s:
                self._cleared_t[part] = t
                del self._faults[part]
                lasted_s = known.seen_t - known.since_t + 1
                self._emit(LogLine(f"{part}: recovered after {lasted_s:.0f} s", part, "recovered"))

    def note_reading(self, reading: Reading, senses: Mapping[str, SenseHealth]) -> None:
        state = reading.reason or "measuring"
        words = f"no response: {reading.reason}" if reading.reason else f"measuring, {reading.rate_bpm} bpm"
        words += f" ({reading.detail})" if reading.detail else ""
        words += f"; {reading.remedy}" if reading.remedy else ""
        faults = (f"{part}: {known.fault.cause}" for part, known in self._faults.items())
        self._emit(StatusLine("; ".join([words, *faults])))
        if state != self._state and (self._changes < MOST_CHANGES_A_MINUTE or state == "no_breath"):
            level = logging.WARNING if state == "no_breath" else logging.INFO
            self._emit(LogLine(f"rate: {words}", "rate", "state", level, {"reason": state}))
            self._state, self._changes = state, self._changes + 1
        self._minute.append(reading)
        if len(self._minute) >= SUMMARY_EVERY_S:
            self._emit(LogLine(f"last minute: {self._summary(senses)}", "rate", "summary"))
            self._minute, self._changes, self._commands = [], 0, 0

    def note_viewers(self, viewers: int) -> None:
        if bool(viewers) != self._watched:
            self._watched = bool(viewers)
            words = "someone is watching the camera's picture" if viewers else "nobody is watching any more"
            self._emit(LogLine(f"page: {words}", "page", "viewer"))

    def note_command(self, words: str, is_a_change: bool) -> None:
        """Every change is logged. Of refusals and repeats, only the first few of a minute are."""
        if not is_a_change:
            self._commands += 1
        if is_a_change or self._commands <= MOST_CHANGES_A_MINUTE:
            self._emit(LogLine(f"command: {words}", "command", "command"))

    def _summary(self, senses: Mapping[str, SenseHealth]) -> str:
        rates = [reading.rate_bpm for reading in self._minute if reading.rate_bpm]
        parts = [f"a rate for {len(rates)} s" + (f", median {statistics.median(rates):.1f} bpm" if rates else "")]
        parts.append(f"a person for {sum(map(_has_a_person, self._minute))} s")
        unrated = [(reading.cause, reading.remedy) for reading in self._minute if reading.reason]
        causes = Counter(cause for cause, _ in unrated).most_common()
        lists = {
            "no rate": [f"{cause} {count} s" for cause, count in causes],
            "senses": [_sense_words(name, sense) for name, sense in senses.items()],
            "faults": list(self._faults),
        }
        parts += [f"{title}: {', '.join(words)}" for title, words in lists.items() if words]
        if causes and (remedy := dict(unrated)[causes[0][0]]):
            parts.append(f"remedy for {causes[0][0]}: {remedy}")
        return "; ".join(parts)


def _has_a_person(reading: Reading) -> bool:
    return reading.reason is None or reading.subject is not None or reading.reason in REASONS_WITH_A_PERSON


def _sense_words(name: str, sense: SenseHealth) -> str:
    return f"{name} {sense.state}" + ("" if sense.rated_share is None else f" ({sense.rated_share:.0%} rated)")
