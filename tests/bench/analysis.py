"""CPU for a reading, and how time and memory grow with a file's length: python -m tests.bench.analysis"""

import tempfile
from pathlib import Path

import numpy as np

from breathd.sim.person import Person
from tests.support import cost


def measure(path, hours, rate_hz=6):
    person, rng = Person([(t, 10 + t // 300 % 4 * 7) for t in range(0, 86401, 300)]), np.random.default_rng(1)
    slow_t, t = (np.arange(round(hours * 3600 * hz)) / hz for hz in (6, rate_hz))
    celsius = 33 + 0.3 * np.interp(t, slow_t, [person.exhaled(at) for at in slow_t]) + rng.normal(0, 0.025, len(t))
    np.savetxt(path, np.c_[t, celsius], ["%.3f", "%.2f"], ",")
    cpu_s, megabytes = cost("analyze", "--json", path)
    print(
        f"{hours:4} h, {rate_hz} Hz: {cpu_s:.1f} s of CPU, {cpu_s / hours / 3.6:.2f} ms a reading, {megabytes:.1f} MB"
    )
    return cpu_s, megabytes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "day.csv")
        fast_s, _ = measure(path, 1, 500)
        (short_s, short_mb), (long_s, long_mb) = (measure(path, hours) for hours in (2.4, 24))
    assert fast_s <= 12, "more than 12 s for an hour at 500 Hz"
    assert long_s / 86400 <= 0.0017, "more than 1.7 ms a reading"
    assert long_mb <= 1.02 * short_mb, "memory grows with the file"
    assert long_s <= 11 * short_s, "time grows faster than the file"
