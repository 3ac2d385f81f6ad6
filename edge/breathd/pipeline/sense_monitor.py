"""How much use each sense has been of late, so that a dead one cannot hide behind a live one."""

from collections import Counter, deque
from collections.abc import Mapping, Sequence

from breathd.causes import CAUSES, Setup, lasting_remedy
from breathd.estimation.verdict import Verdict
from breathd.model import Cause, Reading, Reason
from breathd.payloads import SenseHealth, SenseState
from breathd.pipeline.events import Fault

OVER_S, USELESS_FOR_S, _LEAST_SHARE = 180, 120, 0.05
"""The readings that are counted; how many quiet ones with next to no rate make a sense useless; and next to none."""
_PANTS_FROM_BPM = 25
"""From here on the air may go by the mouth, which is no fault of a nose sense."""


class SenseMonitor:
    def __init__(self, sources: Sequence[str], setup: Setup) -> None:
        self._setup = setup
        self._seen: dict[str, deque[tuple[Cause | None, bool]]] = {source: deque(maxlen=OVER_S) for source in sources}
        """For each reading with a person: the sense's cause of no rate, if any, and whether the person was quiet."""
        self._last: Mapping[str, Verdict] = {}

    def note(self, reading: Reading, senses: Mapping[str, Verdict]) -> None:
        self._last = senses
        quiet = not reading.mouth_moving and (reading.rate_bpm or 0) < _PANTS_FROM_BPM
        for source, own in senses.items() if reading.subject and reading.cause != "looking_away" else ():
            self._seen[source].append((own.cause, quiet))

    def states(self) -> dict[str, SenseHealth]:
        useless = self.warnings()
        return {
            source: SenseHealth(
                state=_state(own, bool(useless[f"{source} sense"])),
                cause=own.cause,
                rated_share=self._share([cause for cause, _ in self._seen[source]]),
                detail=str(useless[f"{source} sense"] or "") or None,
            )
            for source, own in self._last.items()
        }

    def warnings(self) -> dict[str, Fault | None]:
        return {f"{source} sense": self._warning(source) for source in self._seen}

    def _warning(self, source: str) -> Fault | None:
        causes = [cause for cause, quiet in self._seen[source] if quiet and cause != "device_fault"]  # told as a fault
        if len(causes) < USELESS_FOR_S or (self._share(causes) or 0) >= _LEAST_SHARE:
            return None
        cause = Counter(filter(None, causes)).most_common(1)[0][0]
        words = f"no rate for minutes from a quiet person in view ({CAUSES[cause].title.lower()})"
        return Fault(words, lasting_remedy(cause, source, self._setup))

    @staticmethod
    def _share(causes: Sequence[Cause | None]) -> float | None:
        return round(causes.count(None) / len(causes), 2) if causes else None


def _state(own: Verdict, useless: bool) -> SenseState:
    if own.rate_bpm:
        return "measuring"
    if own.reason is Reason.SENSOR_FAULT:
        return "fault"
    return "useless" if useless else "no_rate"
