"""CPU for a reading, and how time and memory grow with a file's length: python -m tests.bench.analysis"""

import tempfile
from pathlib import Path

import numpy as np

from breathd.sim.person import Person
from tests.support import cost


def measure(path, hours):
    person, rng = Person([(t, 10 + t // 300 % 4 * 7) for t in range(0, 86401, 300)]), np.random.default_rng(1)
    with path.open("w") as file:
        for index in range(round(hours * 3600 * 6)):
            file.write(f"{index / 6:.3f},{33 + 0.3 * person.exhaled(index / 6) + rng.normal(0, 0.025):.2f}\n")
    cpu_s, megabytes = cost("analyze", "--json", path)
    print(f"{hours:4} h: {cpu_s:6.1f} s of CPU, {cpu_s / hours / 3.6:.2f} ms a reading, {megabytes:.1f} MB")
    return cpu_s, megabytes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        (short_s, short_mb), (long_s, long_mb) = (measure(Path(folder, "day.csv"), hours) for hours in (2.4, 24))
    assert long_s / 86400 <= 0.003, "more than 3 ms a reading"
    assert long_mb <= 1.02 * short_mb, "memory grows with the file"
    assert long_s <= 11 * short_s, "time grows faster than the file"
