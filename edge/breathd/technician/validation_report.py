"""What a validation showed, by step and by sense, and what to mend."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from breathd.causes import CAUSES, lasting_remedy
from breathd.config import Config
from breathd.model import Reason
from breathd.offline.evaluation import WINDOW_S
from breathd.offline.validation_folder import EMPTY, HOLD, PUBLISHED, TALK, DoneStep

_LEAST_RATED, _LEAST_CLOSE, _CLOSE_BPM = 0.7, 0.85, 2.0
"""What a sense should reach in a silent step: the share of seconds with a rate, and of those the share this close."""
_FLAGGED_WITHIN_S = 10.0
"""After `no_breath_s`. A hold may be timed from the middle of a breath."""
_SEND = "send this folder with a report"


class ValidationReport:
    def __init__(self, steps: Sequence[DoneStep], config: Config) -> None:
        self._config = config
        self._left_out = {step.name: step.flaw for step in steps if step.has_a_rate_to_check and step.flaw}
        self._steps = [step for step in steps if step.name not in self._left_out]
        self.failures = [words for step in self._steps for words in self._failures(step)]
        if not any(step.has_a_rate_to_check and step.name != TALK for step in self._steps):
            self.failures.append("No silent step has a reference, so no rate was checked; run it again.")

    def in_words(self) -> str:
        senses = [PUBLISHED, *self._config.sources] if len(self._config.sources) > 1 else self._config.sources
        lines = [f"{'step':15}{'sense':13}{'with a rate':>11}{'mean error':>12}{'first rate':>12}"]
        lines += [f"{step.name:15}{sense:13}{_cells(step, sense)}" for step in self._steps for sense in senses]
        lines += ["", *(f"Left out: {name}, since {flaw}." for name, flaw in self._left_out.items())]
        return "\n".join([*lines, *(self.failures or ["Nothing needs mending in the steps above."])])

    def _failures(self, step: DoneStep) -> Iterator[str]:
        if step.name == EMPTY:
            rated_s, loaded_s = _rated_s(step, PUBLISHED), _loaded_s(step)
            if rated_s or loaded_s:
                advice = "take pictures of faces, screens and fans out of view, or set a zone under [subject]"
                yield f"With nobody there, it gave a rate for {rated_s} s and a load for {loaded_s} s; {advice}."
        elif step.name == HOLD:
            yield from self._hold_failures(step)
        elif step.name != TALK:
            for source in self._config.sources:
                yield from self._rate_failures(step, source)

    def _hold_failures(self, step: DoneStep) -> Iterator[str]:
        due_s = self._config.estimator.no_breath_s + _FLAGGED_WITHIN_S
        if (rated_until_s := _rated_until_s(step, PUBLISHED)) > WINDOW_S + 2:
            yield f"A rate went on {rated_until_s:.0f} s into the held breath; turn off any fan, and {_SEND}."
        elif min(_flagged_s(step, PUBLISHED) or np.inf, step.end_t - step.start_t) > due_s:
            yield f"The held breath was not flagged within {due_s:.0f} s; keep still in it, and come closer."

    def _rate_failures(self, step: DoneStep, source: str) -> Iterator[str]:
        rated, errors = _rated_and_errors(step, source)
        if rated < _LEAST_RATED:
            causes = Counter(verdict.cause for verdict in step.verdicts(source) if verdict.cause)
            cause = max(causes, key=lambda each: (each != "warming_up", causes[each]))  # that only follows another
            advice = lasting_remedy(cause, source, self._config.setup)
            title = CAUSES[cause].title.lower()
            yield f"In {step.name}, the {source} sense had a rate in {rated:.0%} of seconds ({title}); {advice}."
        elif (close := np.mean(errors < _CLOSE_BPM)) < _LEAST_CLOSE:
            words = f"only {close:.0%} of the {source} sense's rates were within {_CLOSE_BPM:g} bpm"
            yield f"In {step.name}, {words}; if the presses were right, {_SEND}."


def _cells(step: DoneStep, sense: str) -> str:
    if step.name == EMPTY:
        return f"a rate for {_rated_s(step, sense)} s, a load for {_loaded_s(step)} s"
    if step.name == HOLD:
        flagged_s = _flagged_s(step, sense)
        flag = f"no_breath after {flagged_s:.0f} s" if flagged_s else "not flagged"
        return f"held {step.end_t - step.start_t:.0f} s: a rate for {_rated_until_s(step, sense):.0f} s, {flag}"
    rated, errors = _rated_and_errors(step, sense)
    error = f"{errors.mean():.2f} bpm" if len(errors) else "-"
    first = next((f"{seconds:.0f} s" for seconds in _rated_at_s(step, sense)), "-")
    return f"{rated:11.0%}{error:>12}{first:>12}"


def _rated_and_errors(step: DoneStep, sense: str) -> tuple[float, np.ndarray]:
    _, measured, reference = step.pairs(sense).T
    errors = np.abs(measured - reference)[~np.isnan(measured)]
    return len(errors) / len(measured), errors


def _rated_at_s(step: DoneStep, sense: str) -> list[float]:
    """From the step's start."""
    return [t - step.start_t for t, verdict in zip(step.times, step.verdicts(sense), strict=True) if verdict.rate_bpm]


def _rated_s(step: DoneStep, sense: str) -> int:
    return len(_rated_at_s(step, sense))


def _rated_until_s(step: DoneStep, sense: str) -> float:
    return max(_rated_at_s(step, sense), default=0.0)


def _loaded_s(step: DoneStep) -> int:
    return sum(snapshot.load.factor > 0 for snapshot in step.snapshots)


def _flagged_s(step: DoneStep, sense: str) -> float | None:
    timed = zip(step.times, step.verdicts(sense), strict=True)
    return next((t - step.start_t for t, verdict in timed if verdict.reason is Reason.NO_BREATH), None)
