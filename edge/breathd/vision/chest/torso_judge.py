"""Turns the measured movements of a torso into samples. It sees no picture, so a saved case can run it again."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from breathd.model import Array, Reason, Sample
from breathd.vision.chest.parts import Moves
from breathd.vision.chest.torso import Torso
from breathd.vision.chest.waveform import ChestWaveform

ConfounderCheck = Callable[[Array, float], bool]
"""It is given the waveform in pixels, and the seconds by which that lags."""
Refinement = Callable[[float], float | None]


class TorsoStep(NamedTuple):
    """What was measured in one picture."""

    t: float
    subject: int
    is_first: bool
    shoulders: Literal["seen", "covered", "absent"]
    mostly_hidden: bool
    """Another person covers over half of the upper chest."""
    mm_per_px: float
    cadence_rpm: float | None
    moves: Moves | None
    """None without a picture just before this one, or without the shoulders."""
    confounded: bool = False
    """Moving arms explained the waveform. That takes the picture, so it is known only where the judge asked."""


class TorsoJudge:
    def __init__(self, first: TorsoStep) -> None:
        self._torso, self._waveform = Torso(), ChestWaveform(first.subject, first.t)

    def sample(self, step: TorsoStep, is_confounded: ConfounderCheck, refined: Refinement = float) -> Sample:
        """`refined` may put another measure in each step's place."""
        waveform = self._waveform
        value: float | Reason
        if step.moves:
            value = self._value(step, step.moves, is_confounded, refined)
        elif step.shoulders == "seen":
            value = waveform.reason_without_flow(step.t)
        else:
            value = Reason.OFF_TARGET if step.shoulders == "absent" else Reason.POOR_SIGNAL

        if step.mostly_hidden and (value is Reason.POOR_SIGNAL or not isinstance(value, Reason)):
            # What is left cannot be trusted, since the other person may have moved since they were seen.
            return replace(waveform.next_sample(step.t, Reason.POOR_SIGNAL), cause="other_person")
        sample = waveform.next_sample(step.t, value)
        if not sample.unusable:
            cadence = self._torso.cadence
            return replace(sample, clear=self._torso.clear, swaying=bool(cadence.turn_s), lag_s=cadence.lag_s)
        if value is Reason.POOR_SIGNAL and step.moves:
            # A gesture spoils the judgement for several seconds. The quiet breaths in those may still be of use.
            return replace(sample, value=round(waveform.value_px, 6))
        return sample

    def _value(
        self, step: TorsoStep, moves: Moves, is_confounded: ConfounderCheck, refined: Refinement
    ) -> float | Reason:
        t, torso, waveform = step.t, self._torso, self._waveform
        torso.cadence.given_rpm = step.cadence_rpm
        sinking_mm = torso.sinking_mm(t, waveform.advance_to(t), moves)
        if waveform.judgement_is_due(t):
            unusable = torso.judge(t)
            if unusable is None and is_confounded(torso.waveform_mm() / step.mm_per_px, torso.cadence.lag_s):
                unusable = Reason.POOR_SIGNAL
            if torso.cadence.turn_s and waveform.judged_t < 0:
                waveform.afresh = True  # the samples so far were given out with the cadence still in them
            waveform.note_judgement(t, unusable)
        return waveform.summed(None if sinking_mm is None else refined(sinking_mm / step.mm_per_px))


def judged_again(steps: Iterable[TorsoStep]) -> Iterator[Sample]:
    judge = None
    for step in steps:
        judge = TorsoJudge(step) if judge is None or step.is_first else judge
        yield judge.sample(step, lambda *_: step.confounded)  # noqa: B023  it is called at once
