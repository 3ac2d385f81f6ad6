"""Time and memory for a log of each format, and for one ten times as long."""

import gzip
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.scoring.report import Report
from tests.offline.containers import edf, record, workbook
from tests.offline.logs import adafruit, monitored
from tests.support import cost

SHORT_S = 1800
XLSX_MB_A_ROW = 1.1e-4
"""openpyxl keeps an empty element for each row that it has read."""


def text(path, row, t, celsius, opener=open):
    with opener(path, "wt") as file:
        file.writelines(row(*pair) + "\n" for pair in zip(t.tolist(), celsius.tolist(), strict=True))
    return path


def sleep_lab(path, _, celsius):
    brain = [(f"EEG {index}", "uV", 200, np.repeat(celsius, 20)) for index in range(8)]
    return edf(path, *brain, ("Airflow", "degC", 10, celsius), marks=[(1, "Lights off")])


WRITERS = {
    "labelled lines": lambda path, *trace: text(path, monitored(adafruit), *trace),
    "JSON lines": lambda path, *trace: text(path, '{{"t": {}, "temp": {}}}'.format, *trace),
    "gzip": lambda path, *trace: text(path, "{},{}".format, *trace, gzip.open),
    "EDF+": sleep_lab,
    "WFDB": lambda path, _, celsius: record(path.parent, 100, Nasal=("degC", np.repeat(celsius, 10))),
    "xlsx": lambda path, *trace: workbook(path, Data=np.column_stack(trace).tolist()),
}


def measure(write, folder, seconds):
    t = np.arange(10 * seconds) / 10
    celsius = 33 + 0.3 * np.sin(t * np.pi / 2) + np.random.default_rng(1).normal(0, 0.03, len(t))
    return cost("analyze", "--json", write(Path(folder, "log"), t, celsius.round(2)))


if __name__ == "__main__":
    with Report() as report:
        report.table("Format", "Memory for 30 minutes", "For 5 hours")
        for name, write in WRITERS.items():
            with tempfile.TemporaryDirectory() as folder:
                (short_s, short_mb), (long_s, long_mb) = (measure(write, folder, n * SHORT_S) for n in (1, 10))
            most_mb = 1.05 * short_mb + (XLSX_MB_A_ROW * 90 * SHORT_S if name == "xlsx" else 0)
            report.row(name, f"{short_mb:.0f} MB", f"{long_mb:.0f} MB", holds=long_mb <= most_mb)
            report.check(f"{name}: time grows faster than the file", long_s <= 11 * short_s)
