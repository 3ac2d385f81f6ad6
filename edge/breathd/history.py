"""One person's recent past, for the live page."""

from collections import deque

from breathd.model import Breath, Reading, Sample

SIGNAL_S, HISTORY_S = 60, 600


class History:
    """One thread adds to it, at the cost of an append. Another reads it, and only while someone watches."""

    def __init__(self, sources: list[str]) -> None:
        self.samples: dict[str, deque[Sample]] = {source: deque(maxlen=50 * SIGNAL_S) for source in sources}
        self.breaths_t: deque[float] = deque(maxlen=2 * SIGNAL_S)
        self.rates: deque[tuple[float, float | None]] = deque(maxlen=HISTORY_S)

    def add_sample(self, source: str, sample: Sample, breath: Breath | None) -> None:
        self.samples[source].append(sample)
        if breath:
            self.breaths_t.append(breath.t)

    def add_reading(self, reading: Reading) -> None:
        self.rates.append((reading.t, reading.rate_bpm))
