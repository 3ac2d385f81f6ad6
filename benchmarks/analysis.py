"""The CPU time of `analyze`, and how time and memory grow with a file's length."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.scoring.report import Report
from breathd.sim.person import Person
from tests.support import cost


def measure(report, path, hours, rate_hz=6):
    person, rng = Person([(t, 10 + t // 300 % 4 * 7) for t in range(0, 86401, 300)]), np.random.default_rng(1)
    slow_t, t = (np.arange(round(hours * 3600 * hz)) / hz for hz in (6, rate_hz))
    celsius = 33 + 0.3 * np.interp(t, slow_t, [person.exhaled(at) for at in slow_t]) + rng.normal(0, 0.025, len(t))
    np.savetxt(path, np.c_[t, celsius], ["%.3f", "%.2f"], ",")
    cpu_s, megabytes = cost("analyze", "--json", path)
    report.row(f"{hours} h at {rate_hz} Hz", f"{cpu_s:.0f} s", f"{megabytes:.0f} MB")
    return cpu_s, megabytes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Report() as report:
        path = Path(folder, "day.csv")
        report.table("Log", "CPU time", "Memory")
        fast_s, _ = measure(report, path, 1, 500)
        (short_s, short_mb), (long_s, long_mb) = (measure(report, path, hours) for hours in (2.4, 24))
        report.check("more than 12 s for an hour at 500 Hz", fast_s <= 12)
        report.check("more than 1.7 ms a reading", long_s / 86400 <= 0.0017)
        report.check("memory grows with the file", long_mb <= 1.02 * short_mb)
        report.check("time grows faster than the file", long_s <= 11 * short_s)
