"""Queues the samples of every sense until their time is due, and lets only those of the chosen person through."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from breathd.aiming.gate import Gate
from breathd.model import NOBODY, Hints, Reason, Sample, Sensed
from breathd.pipeline.events import Sighted, Temperature
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.senses import traits_of


class Intake:
    def __init__(self, settings: PipelineSettings, rig: RigState) -> None:
        self._sources, self._live, self._rig = settings.sources, settings.live, rig
        self._gate = Gate(settings.camera_latency_s)
        self._temperatures: deque[Temperature] = deque()
        self._waiting: dict[str, deque[Sensed]] = {source: deque() for source in self._sources}
        self._newest = dict.fromkeys(self._sources, Sample(-math.inf, math.nan, Reason.NO_SUBJECT, NOBODY))
        """The last sample that was passed on from each source."""
        self._marked_t = -math.inf
        """The time of the last mark that stood in for samples. Any that are older come too late."""
        self.count = 0
        """Of the main sense's samples."""

    @property
    def wait_s(self) -> float:
        """The latency before a temperature can be judged as on or off target."""
        return self._gate.wait_s if self._live else 0.0

    def add(self, event: Temperature | Sensed | Sighted) -> None:
        if isinstance(event, Sensed):
            self._waiting[event.source].append(event)
        elif isinstance(event, Temperature):
            self._temperatures.append(event)
        else:
            for t, sighting in (*event.interpolated, (event.t, event.sighting)):
                self._gate.see(t, sighting)

    def take(self, until_t: float, now: float, hints: Hints) -> list[Sensed]:
        """In a pause, in a look away or with the wrong person, marks that give the reason stand in for the samples."""
        due = [each for each in self._due(until_t if self._live else math.inf, now) if each.sample.t > self._marked_t]
        if self._rig.pause_covers(until_t):
            taken = self._marks(until_t, {source: self._pause_mark() for source in self._sources})
        elif hints.looking_away:
            taken = self._marks(until_t, {source: self._away_mark(source, now) for source in self._sources})
        elif not self._rig.may_measure:
            taken = self._as_nobodys(due)
        else:
            taken = due
            self.count += sum(each.source == self._sources[0] for each in due)
        self._newest |= {each.source: each.sample for each in taken}
        return taken

    def _due(self, until_t: float, now: float) -> Iterator[Sensed]:
        self._gate.camera_latency_s = self._rig.aim.camera_latency_s
        servos_work = self._rig.fault("servos", now) is None
        while self._temperatures and self._temperatures[0].t <= until_t:
            temperature = self._temperatures.popleft()
            yield Sensed("thermometer", self._gate.judge(temperature.t, temperature.celsius, servos_work))
        for waiting in self._waiting.values():
            while waiting and waiting[0].sample.t <= until_t:
                yield waiting.popleft()

    def _marks(self, t: float, marks: dict[str, Sample]) -> list[Sensed]:
        """None is earlier than a sample that has gone before."""
        self._marked_t = max(round(t, 4), *(sample.t for sample in self._newest.values()))
        return [Sensed(source, replace(mark, t=self._marked_t)) for source, mark in marks.items()]

    def _pause_mark(self) -> Sample:
        if self._rig.paused:
            return Sample(0, math.nan, Reason.PAUSED)
        return Sample(0, math.nan, Reason.WARMING_UP, afresh=True)  # after a resume, the cameras take a moment to open

    def _away_mark(self, source: str, now: float) -> Sample:
        """A dead device still shows as such."""
        subject = self._rig.subject(now) or NOBODY
        if any(self._rig.fault(part, now) for part in traits_of(source).devices):
            return Sample(0, math.nan, Reason.SENSOR_FAULT, subject)
        return Sample(0, math.nan, Reason.OFF_TARGET, subject, cause="looking_away")

    def _as_nobodys(self, due: list[Sensed]) -> list[Sensed]:
        """The samples, made unusable. None is made up, so a device that is silent or faulty still shows as such.

        The subject's last sample goes again as nobody's, so that their rate ends before the next one comes.
        """
        last = [Sensed(source, sample) for source, sample in self._newest.items() if sample.subject != NOBODY]
        return [Sensed(each.source, _nobodys(each)) for each in last + due]


def _nobodys(sensed: Sensed) -> Sample:
    sample = sensed.sample
    reason = Reason.SENSOR_FAULT if sample.unusable is Reason.SENSOR_FAULT else Reason.NO_SUBJECT
    # A stuck thermometer shows only in its values. A picture sense's could be a bystander's breath.
    return Sample(sample.t, sample.value if traits_of(sensed.source).is_aimed else math.nan, reason, NOBODY)
