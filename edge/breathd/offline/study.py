"""The agreement of several people's recordings with their references: pooled, by person, and by step."""

import csv
import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from breathd.model import Array, iso_time
from breathd.offline.evaluation import WINDOW_S, agreement
from breathd.offline.export import open_table
from breathd.offline.files import writing
from breathd.offline.formats.clocks import DATED_FROM_S, DATED_UNTIL_S
from breathd.offline.repeated_measures import confidence_intervals, limits_of_agreement
from breathd.text import as_cell

LIMITS = ("bias_bpm", "lower_limit_bpm", "upper_limit_bpm")
_WORST_MOMENTS = 5


class Part(NamedTuple):
    """One person's file, or one step of their validation."""

    person: str
    step: str | None
    pairs: Array
    origin_s: float = 0.0
    """The wall clock at which `t` is 0, if it is known."""

    def time(self, t: float) -> str | None:
        return iso_time(self.origin_s + t) if DATED_FROM_S < self.origin_s < DATED_UNTIL_S else None


def study_figures(parts: Sequence[Part]) -> dict[str, Any]:
    people, steps = _grouped(parts, lambda part: part.person), _grouped(parts, lambda part: part.step)
    return _pooled(parts) | {
        "people": [{"person": person, **_pooled(own)} for person, own in people.items()],
        "steps": [{"step": step, **_pooled(own)} for step, own in steps.items()],
        "worst": _worst_moments(parts),
    }


def write_pairs(path: Path, parts: Sequence[Part]) -> None:
    with writing(path, "--pairs"), open_table(path, "--pairs") as file:
        writer = csv.writer(file, lineterminator="\n")
        for part in parts:
            for t, rate_bpm, true_bpm in part.pairs.tolist():
                rates = "" if math.isnan(rate_bpm) else rate_bpm, round(true_bpm, 3)
                writer.writerow([as_cell(part.person), as_cell(part.step or ""), t, part.time(t), *rates])


def _grouped(parts: Sequence[Part], name_of: Callable[[Part], str | None]) -> dict[str, list[Part]]:
    groups: dict[str, list[Part]] = {}
    for part in parts:
        if name := name_of(part):
            groups.setdefault(name, []).append(part)
    return groups


def _pooled(parts: Sequence[Part]) -> dict[str, Any]:
    """One person's seconds overlap, so the people are the independent units. An interval needs two of them."""
    figures: dict[str, Any] = agreement(np.concatenate([part.pairs for part in parts]))
    figures |= {f"{name.removesuffix('_bpm')}_ci_bpm": None for name in LIMITS}
    by_person = [np.concatenate([part.pairs for part in own]) for own in _grouped(parts, lambda p: p.person).values()]
    differences = [each[~np.isnan(each)] for each in (pairs[:, 1] - pairs[:, 2] for pairs in by_person)]
    differences = [each for each in differences if len(each)]
    if len(differences) > 1:
        limits = limits_of_agreement(differences)
        intervals = confidence_intervals(differences).round(3).tolist()
        for name, limit, interval in zip(LIMITS, limits, intervals, strict=True):
            figures |= {name: round(limit, 3), f"{name.removesuffix('_bpm')}_ci_bpm": interval}
    return figures


def _worst_moments(parts: Sequence[Part]) -> list[dict[str, Any]]:
    """The largest errors. Of seconds that share a window, only the worst is given."""
    rated = [(part, row) for part in parts for row in part.pairs.tolist() if not math.isnan(row[1])]
    worst: list[dict[str, Any]] = []
    for part, (t, rate_bpm, true_bpm) in sorted(rated, key=lambda each: -abs(each[1][1] - each[1][2])):
        if not any(other["person"] == part.person and abs(other["t"] - t) < WINDOW_S for other in worst):
            where = {"person": part.person, "step": part.step, "t": t, "time": part.time(t)}
            worst.append(where | {"rate_bpm": rate_bpm, "reference_bpm": round(true_bpm, 1)})
        if len(worst) == _WORST_MOMENTS:
            break
    return worst
