"""The tables of docs/accuracy.md: python -m tests.bench.accuracy"""

import re
import subprocess
import sys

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


def by_confidence():
    rows = []
    for path in sorted(DATA.glob("traces/thermistor/*.csv")):
        with analysing(path, Settings()) as analysis:
            answered = [r for r in analysis.readings() if r.rate_bpm and r.t >= SCORED_FROM_S]
        truth = read_reference(path.with_suffix(".breaths"), 0).at(np.array([r.t for r in answered]))
        rows += [(r.confidence, abs(r.rate_bpm - bpm)) for r, bpm in zip(answered, truth, strict=True) if bpm >= 5]
    confidence, error = np.array(rows).T
    print("\n| Confidence | Share of rates | Within 2 bpm | Mean error, bpm |\n|---|---|---|---|")
    for low, high in ((0, 0.8), (0.8, 0.9), (0.9, 0.97), (0.97, 0.99), (0.99, 1.001)):
        part = error[(confidence >= low) & (confidence < high)]
        print(f"| {low} to {high:.2g} | {len(part) / len(error):.1%} | {np.mean(part < 2):.1%} | {part.mean():.2f} |")


if __name__ == "__main__":
    side_by_side()
    by_confidence()
