"""Seeded faults and crashes on three simulated rigs: a Maestro's, a Pi camera with a PCA9685, and Dynamixels.

The argument is the number of faults for each rig. The default, 5000, takes about an hour.
"""

import logging
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.scoring.report import Report
from tests.service.storm import DYNAMIXEL_CONFIG, NEVER, PI_CONFIG, SMALL_CONFIG, assert_weathered, storm


def weather(faults, seed, config):
    """The counts, and the check that failed, if any."""
    logging.disable()
    with tempfile.TemporaryDirectory() as state:
        tally, controller = storm(faults, seed, config, Path(state))
    print(type(controller).__name__, dict(tally), "; angles commanded:", controller.extremes_deg, file=sys.stderr)
    try:
        assert_weathered(tally, controller)
    except AssertionError as failure:
        return tally, f"{type(controller).__name__}: {failure!r}"
    return tally, ""


if __name__ == "__main__":
    faults = int(sys.argv[1]) if sys.argv[1:] else 5000
    with ProcessPoolExecutor(3) as pool:
        runs = list(pool.map(weather, [faults] * 3, (1, 2, 3), (SMALL_CONFIG, PI_CONFIG, DYNAMIXEL_CONFIG)))
    total = sum((tally for tally, _ in runs), Counter())
    with Report() as report:
        report.table("Faults", "Readings", "Broken guarantees", "Rates", "Rates 5 bpm or more off")
        counts = total["readings"], sum(total[name] for name in NEVER), total["rates"], total["off by 5 bpm"]
        report.row(f"{total['faults']:,}", *(f"{count:,}" for count in counts))
        for _, failure in runs:
            report.check(failure, holds=not failure)
