"""The tables of docs/accuracy.md: python -m tests.bench.accuracy [in_the_field|side_by_side|by_confidence]"""

import re
import subprocess
import sys
from itertools import pairwise

import numpy as np

from breathd.model import METHODS
from breathd.offline.analysis import Settings, analysing
from breathd.offline.evaluation import SCORED_FROM_S, read_reference
from tests.support import BREATHD, DATA, SHARED


def scores(method):
    command = [sys.executable, SHARED / "tools/score.py", "--", *BREATHD, "analyze", "--json", "--method", method]
    table = subprocess.run(command, capture_output=True, text=True).stdout
    cells = {}
    for name, figures in re.findall(r"^([a-z-]+)  +(.*?)(?:   <-.*)?$", table, re.M):
        numbers = re.findall(r"[\d.]+", figures)
        if len(numbers) == 5:
            cells[name] = f"{numbers[0]} / {numbers[2]} / {numbers[4]}"
        elif numbers:
            cells[name] = f"{numbers[0]}%" if len(numbers) == 1 else "{} of {}; {}%".format(*numbers)
    return cells


def side_by_side():
    columns = {method: scores(method) for method in METHODS}
    print("| | " + " | ".join(f"`{method}`" for method in METHODS) + " |\n|" + "---|" * (len(METHODS) + 1))
    for name in columns["sine"]:
        print(f"| {name} | " + " | ".join(column.get(name, "-") for column in columns.values()) + " |")


def in_the_field():
    """The scorer's own table, for each seed."""
    limits = ["--ease-above-bpm", "45", "--rest-above-bpm", "55"]
    for seed in "123":
        command = [sys.executable, SHARED / "tools/score_field.py", "--seed", seed, "--", *BREATHD, "analyze", "--json"]
        subprocess.run([*command, *limits], check=True)


def by_confidence():
    rows = []
    for path in sorted(DATA.glob("field/*/*.csv")):
        with analysing(path, Settings()) as analysis:
            answered = [r for r in analysis.readings() if r.rate_bpm and r.t >= SCORED_FROM_S]
        t, doubts = np.array([r.t for r in answered]), path.with_suffix(".doubtful")
        since_s = t[:, None] - (np.loadtxt(doubts, ndmin=1) if doubts.exists() else [])
        truth = read_reference(path.with_suffix(".breaths"), 0).at(t)
        sure = (truth >= 5) & ~((since_s > -3) & (since_s < 18)).any(1)
        rows += [
            (r.confidence, abs(r.rate_bpm - bpm), r.pattern == "irregular", path.parent.name)
            for r, bpm, scored in zip(answered, truth, sure, strict=True)
            if scored
        ]
    confidence, error, irregular, kinds = map(np.array, zip(*rows, strict=True))
    print("\n| Confidence | Share of rates | Mean confidence | Within 2 bpm | Mean error, bpm |\n" + "|---" * 5 + "|")
    for low, high in pairwise((0, 0.7, 0.8, 0.9, 0.97, 1.001)):
        part = (confidence >= low) & (confidence < high)
        figures = f"{part.mean():.1%} | {confidence[part].mean():.2f} | {np.mean(error[part] < 2):.1%}"
        print(f"| {low} to {high:.2g} | {figures} | {error[part].mean():.2f} |")
    print("irregular:", ", ".join(f"{kind} {irregular[kinds == kind].mean():.0%}" for kind in np.unique(kinds)))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (in_the_field, side_by_side, by_confidence)}
    for name in sys.argv[1:] or parts:
        parts[name]()
