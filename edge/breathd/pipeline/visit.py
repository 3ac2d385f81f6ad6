"""All that is known of a person lives in one `Visit`: made when they become the subject, and dropped when they go."""

from collections import deque
from collections.abc import Mapping, Sequence

from breathd.advice.baseline import Baseline
from breathd.advice.load import Advisor
from breathd.estimation.breath_merger import BreathMerger
from breathd.estimation.fusion import Fused, Fusion
from breathd.estimation.phase import phase_at
from breathd.estimation.sense import Sense, SenseSettings
from breathd.estimation.sensor import Sensor
from breathd.estimation.verdict import Verdict
from breathd.model import Breath, BreathPhase, Hints, Reason, Sample
from breathd.pipeline.messages import RecentPast
from breathd.profiles import PROFILES

SIGNAL_S, RATES_S = 60, 600
"""How long the samples and the rates are kept, for the live page."""
_MOST_SAMPLES_A_SECOND = 50


class Visit:
    def __init__(self, number: int, sensors: Sequence[Sensor], settings: SenseSettings) -> None:
        """With nobody there it has the number 0, and only says why there is no rate."""
        self.number = number
        self.senses = {sensor.source: Sense(sensor, settings) for sensor in sensors}
        self.baseline, self.advisor = Baseline(), Advisor(PROFILES[settings.profile])
        self.leading = sensors[0].source
        """The first of the sources that the last rate, or `no_breath`, rested on."""
        self.verdicts: dict[str, Verdict] = {}
        """Each sense's own last one."""
        self.seen_for = 0
        """The readings at which they were there."""
        self.may_be_noise = False
        """At the last reading there was no face, and nothing had yet shown that this is a person."""
        self.may_go_on = False
        """At the last reading, nothing in their breathing called for rest, or there was nobody to go on."""
        self._fusion, self._merger = Fusion(), BreathMerger(self.leading)
        self._samples = {source: deque[Sample](maxlen=_MOST_SAMPLES_A_SECOND * SIGNAL_S) for source in self.senses}
        self._breaths_t: deque[float] = deque(maxlen=2 * SIGNAL_S)
        self._rates: deque[tuple[float, float | None]] = deque(maxlen=RATES_S)

    @property
    def has_arrived(self) -> bool:
        """A false face does not last for two readings."""
        return self.seen_for >= 2

    def add(self, source: str, sample: Sample) -> Breath | None:
        """Adds a sample, and returns the exhalation that it reveals, unless another sense has already reported it."""
        self._samples[source].append(sample)
        breath = self.senses[source].add(sample)
        breath = self._merger.add(breath) if breath else None
        if breath is None or self.may_be_noise:
            return None
        self._breaths_t.append(breath.t)
        return breath

    def judge(self, t: float, lips_moved_t: float | None, hints: Hints) -> Fused:
        """Ask once a second."""
        stopped = any(verdict.body_has_stopped for verdict in self.verdicts.values())
        self.verdicts = {source: sense.judge(t, lips_moved_t, hints, stopped) for source, sense in self.senses.items()}
        fused = self._fusion.fuse(t, list(self.verdicts.values()))
        if fused.believed or fused.verdict.reason is Reason.NO_BREATH:
            self.leading = fused.verdict.source.split("+")[0]
        self._merger.tune(t, fused.believed, self.leading, fused.verdict.rate_bpm)
        self._rates.append((t, fused.verdict.rate_bpm))
        return fused

    def phase(self, t: float, lags_s: Mapping[str, float]) -> tuple[BreathPhase, float] | None:
        """At this moment, by the sense that leads, less its latency in `lags_s`."""
        rate_bpm = self._rates[-1][1] if self._rates else None
        swing = self.senses[self.leading].estimate.swing
        if not (rate_bpm and swing):
            return None
        return phase_at(t, self._samples[self.leading], rate_bpm, swing, lags_s[self.leading])

    def past(self) -> RecentPast:
        samples = {source: tuple(samples) for source, samples in self._samples.items()}
        return RecentPast(samples, tuple(self._breaths_t), tuple(self._rates))
