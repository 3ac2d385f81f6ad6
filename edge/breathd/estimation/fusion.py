"""One reading from several senses, each with an estimator of its own."""

import math

from breathd.estimation.estimator import Estimator
from breathd.model import Breath, Reading, Reason, Sample

DISAGREE_BPM, DISAGREE_SHARE = 3.0, 0.15
_RECENT_S = 10.0


class Fusion:
    """`estimators` go by source, the main one first. With no rate from any, its reason is given."""

    def __init__(self, estimators: dict[str, Estimator]) -> None:
        self.estimators = estimators
        self.leading = next(iter(estimators))
        """The source whose breaths are reported."""
        self._rated_t = dict.fromkeys(estimators, -math.inf)
        self._breathless_t = dict.fromkeys(estimators, -math.inf)

    def add(self, source: str, sample: Sample) -> Breath | None:
        breath = self.estimators[source].add(sample)
        return breath if source == self.leading else None

    def read(self, t: float, mouth_moving: bool | None = None) -> Reading:
        main, *_ = readings = [estimator.read(t, mouth_moving) for estimator in self.estimators.values()]
        rated = [reading for reading in readings if reading.rate_bpm]
        self._rated_t |= {reading.source: t for reading in rated}
        self._breathless_t |= {r.source: t for r in readings if r.reason in (Reason.NO_BREATH, Reason.POOR_SIGNAL)}
        rated = [reading for reading in rated if not self._recovering(reading, rated)]
        if not rated:
            others_t = [rated_t for source, rated_t in self._rated_t.items() if source != main.source]
            if main.reason is Reason.NO_BREATH and any(t - rated_t < _RECENT_S for rated_t in others_t):
                return _withheld(main, "no breath at the nose, but another sense has just seen breathing")
            return main
        self.leading = rated[0].source
        if len(rated) == 1:
            return rated[0]
        rates = [reading.rate_bpm or 0.0 for reading in rated]
        both = rated[0].model_copy(
            update={"source": "+".join(r.source for r in rated), "breath_late": all(r.breath_late for r in rated)}
        )
        if max(rates) - min(rates) > max(DISAGREE_BPM, DISAGREE_SHARE * min(rates)):
            return _withheld(both, "the senses disagree: " + ", ".join(f"{r.source} {r.rate_bpm}" for r in rated))
        weights = [1 / (1.02 - reading.confidence) for reading in rated]
        rate_bpm = round(sum(w * rate for w, rate in zip(weights, rates, strict=True)) / sum(weights), 1)
        surest = max(rated, key=lambda reading: reading.confidence)
        kept = {name: getattr(surest, name) for name in ("confidence", "pattern", "last_few_bpm")}
        return both.model_copy(update=kept | {"rate_bpm": rate_bpm})

    def _recovering(self, reading: Reading, rated: list[Reading]) -> bool:
        """A nose that was passed by, as in mouth breathing, reads low until that has left its window."""
        since_t = reading.t - self.estimators[reading.source].profile.window_s
        steady_bpm = [other.rate_bpm or 0.0 for other in rated if self._breathless_t[other.source] < since_t]
        return self._breathless_t[reading.source] >= since_t and (reading.rate_bpm or 0.0) < min(steady_bpm, default=0)


def _withheld(reading: Reading, detail: str) -> Reading:
    nothing = {"rate_bpm": None, "no_response": True, "confidence": 0.0, "pattern": None, "last_few_bpm": None}
    return reading.model_copy(update=nothing | {"reason": Reason.POOR_SIGNAL, "detail": detail})


def fusion_of(sources: list[str], method: str, profile: str, no_breath_s: float, skin_c: tuple[float, float]) -> Fusion:
    """Only a thermometer's samples are temperatures."""
    return Fusion(
        {
            source: Estimator(
                method=method,
                profile=profile,
                no_breath_s=no_breath_s,
                skin_c=skin_c if source == "thermometer" else None,
                source=source,
            )
            for source in sources
        }
    )
