"""15,000 seeded faults and crashes on simulated time, a third on each of three rigs: python -m tests.bench.storm"""

import logging
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.service.storm import DYNAMIXEL_CONFIG, PI_CONFIG, SMALL_CONFIG, assert_weathered, storm


def weather(seed, config):
    logging.disable()
    with tempfile.TemporaryDirectory() as state:
        tally, controller = storm(5000, seed, config, Path(state))
    print(type(controller).__name__, dict(tally), "; angles commanded:", controller.extremes_deg, flush=True)
    assert_weathered(tally, controller)


if __name__ == "__main__":
    with ProcessPoolExecutor(3) as pool:
        list(pool.map(weather, (1, 2, 3), (SMALL_CONFIG, PI_CONFIG, DYNAMIXEL_CONFIG)))
