"""Gives each sample to the visit of its person, and notes who comes and goes."""

from dataclasses import replace
from typing import NamedTuple

from breathd.advice.second import Second
from breathd.estimation.evidence import Circumstances
from breathd.estimation.rules import explained
from breathd.estimation.sensor import Sensor
from breathd.model import NOBODY, Breath, Hints, Reason, Sample
from breathd.payloads import EventKind
from breathd.pipeline.messages import Observed
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.visit import Visit
from breathd.senses import traits_of

_FOLLOWS_WITHIN_BPM, _FOLLOWS_WITHIN_SHARE = 1.0, 0.15
"""A rate follows a pace if it is within either of these."""


class Judged(NamedTuple):
    second: Second
    subject: int | None
    events: list[EventKind]


class Visits:
    def __init__(self, settings: PipelineSettings) -> None:
        self._settings = settings.sense
        self.sensors = [
            Sensor(source, settings.skin_c if traits_of(source).in_celsius else None) for source in settings.sources
        ]
        self.current = Visit(0, self.sensors, self._settings)
        self._newest = 0
        self._someone_left = False

    def add(self, source: str, sample: Sample) -> Breath | None:
        """The exhalation that it reveals, if any."""
        if sample.subject == NOBODY:
            self.drop_subject()
        self._turn_to(sample.subject)
        if 0 < sample.subject < self._newest:  # it was under way when another became the subject
            sample = replace(sample, unusable=sample.unusable or Reason.WARMING_UP, subject=0, afresh=False)
        return self.current.add(source, sample)

    def judge(self, t: float, observed: Observed, hints: Hints) -> Judged:
        """Ask once a second."""
        subject, people, mouth_moving, dark, patient_doubt, lips_moved_t, overloaded = observed
        self._turn_to(subject or 0)
        visit = self.current
        if self._someone_left and mouth_moving:  # it may be the mouth of whoever left
            mouth_moving = None
        fused = visit.judge(t, (lips_moved_t or t) if mouth_moving else None, hints)
        if people == 0 and fused.verdict.traits.sees_body and not (fused.verdict.rate_bpm or visit.seen_for):
            subject = None  # with no face, only a rate tells a person from a camera's noise
        visit.may_be_noise = subject is None and people == 0
        verdict = explained(Circumstances(fused.verdict, subject=subject, people=people, dark=dark))
        has_left = visit.seen_for and subject is None and verdict.reason is Reason.NO_SUBJECT
        if overloaded:
            verdict = explained(Circumstances(verdict, overloaded=True))
        follows_pace = _follows(verdict.rate_bpm, hints.paced_bpm)
        last_talk = max(visit.verdicts.values(), key=lambda each: each.talked_t)
        second = Second(
            t=t,
            verdict=verdict,
            senses=fused.credible,
            body_is_still=fused.body_is_still,
            mouth_moving=mouth_moving,
            noticed_t=max(each.noticed_t for each in visit.verdicts.values()),
            talked_t=last_talk.talked_t,
            uncounted_s=last_talk.uncounted_s,
            quiet_breath_s=min(filter(None, (each.quiet_breath_s for each in visit.verdicts.values())), default=None),
            exercising=bool(hints.cadence_rpm) or any(each.swaying for each in visit.verdicts.values()),
            follows_pace=follows_pace,
            patient_doubt=patient_doubt,
        )
        if has_left:
            self.drop_subject()
        return Judged(second, subject, self._comings_and_goings(subject) + self.current.baseline.update(second))

    def drop_subject(self) -> None:
        if self.current.number:
            self._begin(0)

    def _comings_and_goings(self, subject: int | None) -> list[EventKind]:
        events: list[EventKind] = ["left"] if self._someone_left else []
        self._someone_left = False
        if subject == self.current.number:
            self.current.seen_for += 1
            if self.current.seen_for == 2:
                events.append("arrived")
        return events

    def _turn_to(self, number: int) -> None:
        """Numbers only rise."""
        if number > 0 and number >= self._newest and number != self.current.number:
            self._newest = number
            self._begin(number)

    def _begin(self, number: int) -> None:
        self._someone_left |= self.current.has_arrived
        self.current = Visit(number, self.sensors, self._settings)


def _follows(rate_bpm: float | None, paced_bpm: float | None) -> bool | None:
    if paced_bpm is None or rate_bpm is None:
        return None
    return abs(rate_bpm - paced_bpm) <= max(_FOLLOWS_WITHIN_BPM, _FOLLOWS_WITHIN_SHARE * paced_bpm)
