"""One reading from several senses, each with an estimator of its own."""

import math

from breathd.estimation.breath_merger import BreathMerger
from breathd.estimation.estimator import Estimator
from breathd.model import Breath, Reading, Reason, Sample

DISAGREE_BPM, DISAGREE_SHARE = 3.0, 0.15
"""Two rates disagree if they differ by more than both of these: in bpm, and as a share of the lower rate."""
SURE, _FAIRLY_SURE = 0.9, 0.6
"""The least confidence of a strong reading, and of one that is taken to have seen every breath."""
_CAUGHT_UP_BPM = 1.0
"""A sense that has missed breaths is fused again once its rate is this close to that of a sense that has not."""
_RECENT_S = 10.0
"""For this long after a strong reading, a secondary sense overrules the main one's `no_breath`."""
_NEVER_SKIN = "this face is a picture, or the rig needs calibrating"
_TRUSTED_S = 5.0
"""A sense's single breaths are trusted this long after its last rate, as a sudden change of pace interrupts rates."""


class Fusion:
    """`estimators` are keyed by source, the main one first. If none has a rate, the main one's reason is given."""

    def __init__(self, estimators: dict[str, Estimator]) -> None:
        self.estimators = estimators
        self.leading = next(iter(estimators))
        """The first of the sources that the last rate, or `no_breath`, rested on."""
        self.readings: dict[str, Reading] = {}
        """Each sense's own last one."""
        self._merger = BreathMerger(self.leading)
        self._rated_t = dict.fromkeys(estimators, -math.inf)
        self._strong_t = dict.fromkeys(estimators, -math.inf)

    def add(self, source: str, sample: Sample) -> Breath | None:
        """Adds a sample, and returns the exhalation that it reveals, unless another sense has already reported it."""
        breath = self.estimators[source].add(sample)
        return self._merger.add(breath) if breath else None

    def read(self, t: float, mouth_moving: bool | None = None) -> Reading:
        self.readings = readings = {
            source: estimator.read(t, mouth_moving) for source, estimator in self.estimators.items()
        }
        main, *others = readings.values()
        if main.never_skin and "chest" in readings:
            main = main.model_copy(update={"detail": f"{main.detail}: {_NEVER_SKIN}"})
            others = [reading for reading in others if reading.source != "chest"]
        self._strong_t |= {reading.source: t for reading in others if _is_strong(reading)}
        rated = credible = [reading for reading in (main, *others) if reading.rate_bpm]
        chest = next((reading for reading in others if reading.source == "chest"), None)
        chest_still = chest is not None and chest.reason is Reason.NO_BREATH
        if chest and chest_still:  # air that moves at the nose may be a fan's, but no breath leaves the chest still
            if rated:
                main = _withheld(rated[0], "the chest has stopped moving, though the air at the nose has a rhythm")
            elif main.reason is not Reason.NO_BREATH:
                main = chest
            rated = []
        elif main.reason is Reason.NO_BREATH:
            proven = {source for source, strong_t in self._strong_t.items() if t - strong_t < _RECENT_S}
            believed = proven | {r.source for r in others if r.moving and r.confidence >= _FAIRLY_SURE}
            rated = [reading for reading in rated if reading.source != "chest" or reading.source in believed]
            if proven or any(reading.moving for reading in others):
                main = _withheld(main, "no breath at the nose, but another sense sees the person breathe or move")
        fused = _fused(rated) if rated else main
        late = fused.breath_late or (chest is not None and chest.cause == "breath_overdue")
        told = {"senses": tuple(credible), "chest_still": chest_still, "breath_late": late}
        fused = fused.model_copy(
            update=told | ({"like_cadence_bpm": chest.like_cadence_bpm} if chest and not rated else {})
        )
        if rated or fused.reason is Reason.NO_BREATH:
            self.leading = fused.source.split("+")[0]
        self._rated_t |= {reading.source: t for reading in rated}
        trusted = {source for source, rated_t in self._rated_t.items() if t - rated_t < _TRUSTED_S}
        self._merger.tune(trusted or {main.source, self.leading}, fused.rate_bpm)
        return fused


def _saw_all(reading: Reading) -> bool:
    """Whether the sense saw every breath. As its signal fades, its confidence falls before `missed_breaths` is set."""
    return not reading.missed_breaths and reading.confidence >= _FAIRLY_SURE


def _is_strong(reading: Reading) -> bool:
    steady = reading.pattern != "irregular" and not (reading.missed_breaths or reading.breath_late)
    return steady and reading.confidence >= SURE


def _fused(rated: list[Reading]) -> Reading:
    best = max(rated, key=lambda reading: (_saw_all(reading), reading.confidence))
    if not best.missed_breaths:
        rated = [r for r in rated if not r.missed_breaths or abs(_bpm(r) - _bpm(best)) <= _CAUGHT_UP_BPM]
    rivals = [reading for reading in rated if far_apart(_bpm(reading), _bpm(best))]
    if _is_strong(best) and any(map(_is_strong, rivals)):
        detail = "the senses disagree: " + ", ".join(f"{r.source} {r.rate_bpm}" for r in rated)
        return _withheld(best, detail).model_copy(update={"source": _joined(rated)})
    agreed = [reading for reading in rated if reading not in rivals]
    weights = [1 / (1.02 - reading.confidence) for reading in agreed]
    rate_bpm = sum(w * _bpm(reading) for w, reading in zip(weights, agreed, strict=True)) / sum(weights)
    doubt = max((rival.confidence for rival in rivals), default=0.0)
    confidence = best.confidence * (1 - doubt) / max(1 - best.confidence * doubt, 1e-6)  # both cannot be right
    return best.model_copy(
        update={
            "source": _joined(agreed),
            "rate_bpm": round(rate_bpm, 1),
            "confidence": round(confidence, 3),
            "breath_late": all(reading.breath_late for reading in agreed),
        }
    )


def far_apart(one_bpm: float, other_bpm: float) -> bool:
    low, high = sorted((one_bpm, other_bpm))
    return high - low > max(DISAGREE_BPM, DISAGREE_SHARE * low)


def _bpm(reading: Reading) -> float:
    return reading.rate_bpm or 0.0


def _joined(readings: list[Reading]) -> str:
    return "+".join(reading.source for reading in readings)


def _withheld(reading: Reading, detail: str) -> Reading:
    nothing = {"rate_bpm": None, "no_response": True, "confidence": 0.0, "pattern": None, "last_few_bpm": None}
    return reading.model_copy(
        update=nothing | {"reason": Reason.POOR_SIGNAL, "detail": detail, "cause": "senses_disagree"}
    )


def fusion_of(sources: list[str], method: str, profile: str, no_breath_s: float, skin_c: tuple[float, float]) -> Fusion:
    """An estimator for each source, fused. `skin_c` applies only to the thermometer: no other gives temperatures."""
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
