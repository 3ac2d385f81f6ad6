"""1,000 seeded faults on simulated time: python -m tests.bench.storm"""

import logging

from tests.service.storm import assert_weathered, storm

if __name__ == "__main__":
    logging.disable()
    tally, maestro = storm(1000)
    print(dict(tally), "; angles commanded:", maestro.extremes_deg)
    assert_weathered(tally, maestro)
