"""Scores the chest sense on real clips and made films."""

import argparse
import csv
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from numpy.random import Generator

from benchmarks.scoring.agreement import HEADINGS, WARM_UP_S, Agreement, Target, rates_bpm, reference_bpm
from benchmarks.scoring.command import CORES, Line, json_lines
from benchmarks.scoring.films import Film, shoot
from benchmarks.scoring.report import Report
from breathd.model import Array
from tests.support import DATA

NO_BREATH, MOST_FALSE_RATES_PERCENT = "no-breath", 0.5


def main(about: str, films: Callable[[Generator], Iterable[Film]], targets: dict[str, Target]) -> None:
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="leave the films in this folder, and use those that are there")
    parser.add_argument("--only", choices=[*targets, NO_BREATH])
    arguments = parser.parse_args()
    conditions = [arguments.only] if arguments.only else [*targets, NO_BREATH]
    scores = agreements(films(np.random.default_rng(arguments.seed)), conditions, arguments.seed, arguments.keep)
    with Report() as report:
        report.table("Condition", *HEADINGS)
        for condition, agreement in scores.items():
            if condition == NO_BREATH:
                share = agreement.answered
                report.row(condition, f"{share:.1f}%", "", "", "", holds=share <= MOST_FALSE_RATES_PERCENT)
            else:
                report.row(condition, *agreement.cells(), holds=agreement.meets(targets[condition]))


def agreements(
    films: Iterable[Film], conditions: Sequence[str], seed: int, keep: Path | None = None, flags: Sequence[str] = ()
) -> dict[str, Agreement]:
    """Each clip's and film's own count goes to standard error."""
    clips = csv.DictReader((DATA / "video/clips.csv").read_text().splitlines())
    errors_bpm = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(CORES) as pool:
        folder = keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        jobs = [
            (clip["condition"], clip["file"], pool.submit(_errors_on_clip, clip, flags))
            for clip in clips
            if clip["condition"] in conditions
        ]
        jobs += [
            (film.condition, film.name, pool.submit(_errors_on_film, film, folder, seed, flags))
            for film in films
            if film.condition in conditions
        ]
        for condition, name, job in jobs:
            errors = job.result()
            print(f"{name}: a rate in {np.sum(~np.isnan(errors))} of {errors.size} s", file=sys.stderr)
            errors_bpm[condition].append(errors)
    return {condition: Agreement(errors_bpm[condition]) for condition in conditions}


def _errors_on_clip(clip: dict[str, str], flags: Sequence[str]) -> Array:
    """A clip that has one rate, in place of marked breaths, is scored on its last three seconds."""
    path = DATA / "video" / clip["file"]
    readings = _readings(path, clip["profile"], clip["face"] != "no", flags)
    if clip["rate_bpm"]:
        return np.abs(_every_rate(readings[-3:]) - float(clip["rate_bpm"]))
    return _errors(readings, np.loadtxt(path.with_suffix(".breaths")))


def _errors_on_film(film: Film, folder: Path, seed: int, flags: Sequence[str]) -> Array:
    path, is_a_cot = folder / f"{seed}-{film.name}.mkv", film.framing == "cot"
    if not path.exists():
        shoot(film, path, seed)
    readings = _readings(path, "child" if is_a_cot else "adult", not is_a_cot, flags)
    return _every_rate(readings) if film.condition == NO_BREATH else _errors(readings, film.breaths_s)


def _readings(path: Path, profile: str, has_face: bool, flags: Sequence[str]) -> list[Line]:
    face = "--needs-face" if has_face else "--no-needs-face"
    return json_lines("analyze", path, "--source", "chest", "--profile", profile, face, *flags)


def _every_rate(readings: list[Line]) -> Array:
    return np.array([reading["rate_bpm"] for reading in readings], float)


def _errors(readings: list[Line], breaths_s: Array) -> Array:
    at_s = np.arange(WARM_UP_S, readings[-1]["t"] + 0.5)
    truth = reference_bpm(breaths_s, at_s)
    return np.abs(rates_bpm(readings, at_s) - truth)[truth > 0]
