"""Runs the command `measure`, and ends it in exactly one message."""

from breathd.advice.resting_check import RestingCheck
from breathd.advice.second import Second
from breathd.causes import remedy
from breathd.command_payloads import Measure
from breathd.model import Cause
from breathd.payloads import Measurement
from breathd.pipeline.events import Tick
from breathd.pipeline.messages import Emit, LogLine, Publish
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.visit import Visit


class Measuring:
    """It belongs to whoever is there when it starts, or else to the first who arrives."""

    def __init__(self, command: Measure, t: float, settings: PipelineSettings, emit: Emit) -> None:
        self._request_id, self._setup, self._emit = command.request_id, settings.setup, emit
        self._check = RestingCheck(t, command.seconds)
        self._subject: int | None = None
        self._source = settings.sources[0]
        self.ended = False

    def follow(self, second: Second, visit: Visit, tick: Tick) -> None:
        """Call it with each reading. A rate also becomes the person's baseline."""
        verdict, check = second.verdict, self._check
        if self._subject is None and visit.has_arrived:
            self._subject = visit.number
        if verdict.cause == "paused":
            self._fail("paused", tick)
        elif self._subject not in (None, visit.number):
            self.interrupt(tick, "the person left, or another took their place; measure again when they are seated")
        else:
            check.count(second)
            self._source = visit.leading
            if check.has_enough:
                rate_bpm = round(60 * check.breaths / check.quiet_s, 1)
                visit.baseline.fix(rate_bpm)
                self._end(tick, rate_bpm=rate_bpm, breaths=round(check.breaths), pattern=check.pattern)
            elif check.is_out_of_time(second.t):
                self._fail(check.cause, tick)

    def interrupt(self, tick: Tick, words: str) -> None:
        self._end(tick, cause="interrupted", remedy=words)

    def _fail(self, cause: Cause, tick: Tick) -> None:
        words = "ask them to keep silent for the whole check" if cause == "talking" else None
        self._end(tick, cause=cause, remedy=words or remedy(cause, self._source, self._setup))

    def _end(self, tick: Tick, **outcome: object) -> None:
        self.ended = True
        measurement = Measurement.model_validate(
            {"time": tick.time, "t": round(tick.t, 2), "request_id": self._request_id, "subject": self._subject}
            | {"quiet_s": self._check.quiet_s, **outcome}
        )
        self._emit(Publish("measurement", measurement))
        words = f"{measurement.rate_bpm} bpm" if measurement.rate_bpm else f"no rate: {measurement.cause}"
        self._emit(LogLine(f"measurement: {words}, from {measurement.quiet_s} quiet seconds", "measurement", "ended"))
