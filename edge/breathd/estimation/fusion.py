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

    def add(self, source: str, sample: Sample) -> Breath | None:
        breath = self.estimators[source].add(sample)
        return breath if source == self.leading else None

    def read(self, t: float) -> Reading:
        main, *_ = readings = [estimator.read(t) for estimator in self.estimators.values()]
        rated = [reading for reading in readings if reading.rate_bpm]
        self._rated_t |= {reading.source: t for reading in rated}
        if not rated:
            others_t = [rated_t for source, rated_t in self._rated_t.items() if source != main.source]
            if main.reason is Reason.NO_BREATH and any(t - rated_t < _RECENT_S for rated_t in others_t):
                return _withheld(main, "no breath at the nose, but another sense has just seen breathing")
            return main
        self.leading = rated[0].source
        if len(rated) == 1:
            return rated[0]
        rates = [reading.rate_bpm or 0.0 for reading in rated]
        both = main.model_copy(
            update={"source": "+".join(r.source for r in rated), "breath_late": all(r.breath_late for r in rated)}
        )
        if max(rates) - min(rates) > max(DISAGREE_BPM, DISAGREE_SHARE * min(rates)):
            return _withheld(both, "the senses disagree: " + ", ".join(f"{r.source} {r.rate_bpm}" for r in rated))
        weights = [1 / (1.02 - reading.confidence) for reading in rated]
        rate_bpm = round(sum(w * rate for w, rate in zip(weights, rates, strict=True)) / sum(weights), 1)
        confidence = max(reading.confidence for reading in rated)
        return both.model_copy(
            update={"rate_bpm": rate_bpm, "no_response": False, "reason": None, "confidence": confidence, "detail": ""}
        )


def _withheld(reading: Reading, detail: str) -> Reading:
    nothing = {"rate_bpm": None, "no_response": True, "confidence": 0.0}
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
