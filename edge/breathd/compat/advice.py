"""Advice that notices a change of person by itself, as released. Today each person has their own."""

import math

from breathd.advice.baseline import Baseline
from breathd.advice.load import Advisor
from breathd.config import LoadConfig
from breathd.model import Reading, Reason
from breathd.payloads import Advice, Event, EventKind
from breathd.profiles import Profile

ABSENT_FOR = 3


class LoadAdvisor(Advisor):
    def __init__(self, limits: LoadConfig | None, profile: Profile) -> None:
        super().__init__(limits, profile)
        self._subject: int | None = None

    def update(self, reading: Reading) -> tuple[Advice, float]:
        if reading.subject not in (None, self._subject):
            self._subject = reading.subject
            self.forget()
        return super().update(reading)

    def forget(self) -> None:
        self._rated_t, self._factor = -math.inf, 0.0


class Companion:
    def __init__(self) -> None:
        self._subject: int | None = None
        self._candidate: int | None = None
        self._baseline, self._absent_for = Baseline(), 0

    def reset_baseline(self) -> None:
        self._baseline = self._baseline.afresh()

    @property
    def baseline_bpm(self) -> float | None:
        return self._baseline.baseline_bpm

    @property
    def trend_bpm_per_min(self) -> float | None:
        return self._baseline.trend_bpm_per_min

    def update(self, reading: Reading, subject: int | None) -> list[Event]:
        kinds: list[EventKind] = []
        self._absent_for = self._absent_for + 1 if reading.reason is Reason.NO_SUBJECT else 0
        newcomer = subject is not None and subject == self._candidate and subject != self._subject
        if self._subject is not None and (newcomer or self._absent_for >= ABSENT_FOR):
            kinds.append("left")
            self._subject, self._baseline = None, Baseline()
        if newcomer:
            kinds.append("arrived")
            self._subject = subject
        self._candidate = subject
        return [
            Event(time=reading.time, t=reading.t, event=kind, rate_bpm=reading.rate_bpm, baseline_bpm=self.baseline_bpm)
            for kind in kinds + self._baseline.update(reading)
        ]
