"""All that is known of a person lives in one `Visit`: made when they become the subject, and dropped when they go."""

from collections import deque
from collections.abc import Mapping
from dataclasses import replace

from breathd.advice.baseline import Baseline
from breathd.advice.load import REMEDIES, Advisor
from breathd.causes import Setup, remedy
from breathd.config import LoadConfig
from breathd.estimation.estimator import Estimator
from breathd.estimation.fusion import Fusion
from breathd.estimation.phase import phase_at
from breathd.history import History
from breathd.model import NOBODY, Breath, Hints, Reading, Reason, Sample
from breathd.payloads import Advice, Event, EventKind, Load, PatientDoubt, Phase

_FOLLOWS_WITHIN_BPM, _FOLLOWS_WITHIN_SHARE = 1.0, 0.15
"""A rate follows a pace if it is within either of these."""
_BY_DARKNESS = ("nobody", "nose_hidden", "moving", "faint")
"""The causes that darkness would explain."""


class Visit:
    def __init__(self, number: int, fusion: Fusion, limits: LoadConfig | None, comparison_method: bool) -> None:
        self.number, self.fusion = number, fusion
        self.baseline, self.advisor = Baseline(), Advisor(limits, self.estimator.profile, comparison_method)
        self.history = History(list(fusion.estimators))
        self.reading: Reading | None = None
        self.seen_for = 0
        """The readings at which they were there. They have arrived at the second: a false face does not last."""

    @property
    def estimator(self) -> Estimator:
        """The main sense's."""
        return next(iter(self.fusion.estimators.values()))


class Visits:
    """Gives each sample to the visit of its person. The daemon, `analyze` and replay all read through this."""

    def __init__(
        self,
        fusion: Fusion,
        limits: LoadConfig | None = None,
        setup: Setup | None = None,
        comparison_method: bool = False,
    ) -> None:
        self._setup = setup or Setup(chest="chest" in fusion.estimators)
        self.current = Visit(0, fusion, limits, comparison_method)
        """With nobody there it has the number 0, and only says why there is no rate."""
        self.events: deque[Event] = deque(maxlen=16)
        self.hints = Hints()
        self._newest = self._seq = 0
        self._left = False

    def add(self, source: str, sample: Sample, number: int | None = None) -> Breath | None:
        """The exhalation that it reveals, if any. It is of the person with this `number`, or else its own."""
        number = sample.subject if number is None else number
        if number == NOBODY:
            self.forget()
        self._turn_to(number)
        if 0 < number < self._newest:  # it was under way when another became the subject
            sample = replace(sample, unusable=sample.unusable or Reason.WARMING_UP, subject=0, afresh=False)
        breath = self.current.fusion.add(source, sample)
        if (last := self.current.reading) and last.subject is None and last.people == 0:
            breath = None  # of what is not yet known to be a person
        self.current.history.add_sample(source, sample, breath)
        return breath

    def read(
        self,
        t: float,
        time: str | None = None,
        mouth_moving: bool | None = None,
        subject: int | None = None,
        people: int | None = None,
        dark: bool = False,
    ) -> Reading:
        """`subject` is the number of whoever is there, as far as the camera can tell. Ask once a second."""
        self._turn_to(subject or 0)
        visit, self._seq = self.current, self._seq + 1
        mouth_moving = None if self._left and mouth_moving else mouth_moving  # it may be the mouth of whoever left
        for estimator in visit.fusion.estimators.values():
            estimator.hints = self.hints
        reading = visit.fusion.read(t, mouth_moving)
        if people == 0 and reading.source == "chest" and not (reading.rate_bpm or visit.seen_for):
            subject = None  # with no face, only a rate tells a person from a camera's noise
        reading = reading.in_company(subject, people)
        follows = _follows(reading, self.hints.paced_bpm)
        cause = "too_dark" if dark and reading.cause in _BY_DARKNESS and reading.source != "thermal" else reading.cause
        advice = remedy(cause, reading.source, self._setup) if cause else ""
        told = {"seq": self._seq, "time": time, "follows_pace": follows, "cause": cause, "remedy": advice}
        visit.reading = reading = reading.model_copy(update=told)
        if visit.seen_for and subject is None and reading.reason is Reason.NO_SUBJECT:
            self.forget()
            visit = self.current
        kinds: list[EventKind] = ["left"] if self._left else []
        self._left = False
        if subject == visit.number:
            visit.seen_for += 1
            kinds += ["arrived"] if visit.seen_for == 2 else []
        kinds += visit.baseline.update(reading)
        visit.history.add_reading(reading)
        rate_bpm, baseline_bpm = reading.rate_bpm, visit.baseline.baseline_bpm
        self.events += [Event(time=time, t=t, event=k, rate_bpm=rate_bpm, baseline_bpm=baseline_bpm) for k in kinds]
        return reading

    def phase(self, t: float, lags_s: Mapping[str, float]) -> Phase:
        """At this moment, by the sense that leads, less its latency in `lags_s`. Any thread may ask."""
        visit, found = self.current, None
        reading, source = visit.reading, visit.fusion.leading
        swing = visit.fusion.estimators[source].estimate.swing
        if reading and reading.rate_bpm and swing:
            found = phase_at(t, visit.history.samples[source].copy(), reading.rate_bpm, swing, lags_s[source])
        phase, level = found or (None, None)
        return Phase(t=round(t, 2), subject=reading.subject if reading else None, phase=phase, level=level)

    def update(self, reading: Reading, patient_doubt: PatientDoubt | None = None) -> tuple[Advice, float]:
        """The advice on the last reading, and the factor to multiply the load by. Ask once for each."""
        return self.current.advisor.update(reading, patient_doubt)

    def load(self, reading: Reading, patient_doubt: PatientDoubt | None = None, workout: bool = False) -> Load:
        """`update`, as a message."""
        (advice, factor), limits, baseline = self.update(reading, patient_doubt), self.limits, self.current.baseline
        return Load(
            time=reading.time,
            t=reading.t,
            advice=advice,
            factor=factor,
            baseline_bpm=baseline.baseline_bpm,
            trend_bpm_per_min=baseline.trend_bpm_per_min,
            ease_above_bpm=limits.ease_above_bpm if limits else None,
            rest_above_bpm=limits.rest_above_bpm if limits else None,
            rest_below_bpm=round(self.rest_below_bpm, 2),
            subject=reading.subject,
            talk_grace_s=limits.talk_grace_s if limits else None,
            why=self.current.advisor.why,
            remedy=REMEDIES.get(self.current.advisor.why),
            workout=workout,
        )

    @property
    def limits(self) -> LoadConfig | None:
        return self.current.advisor.limits

    @limits.setter
    def limits(self, limits: LoadConfig | None) -> None:
        self.current.advisor.limits = limits

    @property
    def rest_below_bpm(self) -> float:
        return self.current.advisor.rest_below_bpm

    def unheard(self) -> None:
        """Subscribers may have missed a load, and so have stopped. The factor ramps from 0."""
        self.current.advisor.drop()

    def reset_baseline(self) -> None:
        self.current.baseline = self.current.baseline.afresh()

    def forget(self) -> None:
        """Drops the person at once."""
        if self.current.number:
            self._begin(0)

    def _turn_to(self, number: int) -> None:
        """Numbers only rise."""
        if number > 0 and number >= self._newest and number != self.current.number:
            self._newest = number
            self._begin(number)

    def _begin(self, number: int) -> None:
        before = self.current
        self._left |= before.seen_for >= 2
        fusion = Fusion({source: estimator.for_another() for source, estimator in before.fusion.estimators.items()})
        self.current = Visit(number, fusion, self.limits, before.advisor.comparison_method)


def _follows(reading: Reading, paced_bpm: float | None) -> bool | None:
    if paced_bpm is None or reading.rate_bpm is None:
        return None
    return abs(reading.rate_bpm - paced_bpm) <= max(_FOLLOWS_WITHIN_BPM, _FOLLOWS_WITHIN_SHARE * paced_bpm)
