"""Memory, threads and open files over a long run with faults: python -m benchmarks.soak simulated|real"""

import dataclasses
import itertools
import logging
import os
import sys
import tempfile
import time
from pathlib import Path

import psutil

from breathd.sim.rig import Rig
from tests.service.storm import SMALL, SMALL_CONFIG, restless_person
from tests.sim.bench import VirtualBench, wired
from tests.sim.wire import Fault
from tests.support import Mosquitto, daemon_process


def usage(process):
    return round(process.memory_info().rss / 1e6, 1), process.num_threads(), process.num_fds()


def recording(folder):
    return f'[recording]\nfolder = "{folder}"\nmax_mb = 0.5\n'


def simulated(folder):
    """24 hours, with a fault every 5 minutes."""
    logging.disable()
    bench = VirtualBench(
        [restless_person(86400, 1)], dataclasses.replace(SMALL, fps=4), SMALL_CONFIG + recording(folder)
    )
    faults = itertools.cycle(itertools.product(Fault, (bench.cables | bench.cameras).values()))
    for t in range(300, 86401, 300):
        fault, device = next(faults)
        device.fault = fault
        bench.run_until(t - 295)
        device.fault = None
        assert any(reading.rate_bpm for reading in bench.run_until(t))
        bench.messages.clear()
        if t % 7200 == 0:
            yield usage(psutil.Process())


def real(folder):
    """20 minutes of the real process, with a fault every 30 s."""
    start = time.monotonic()
    rig = Rig([restless_person(1300, 1)], lambda: time.monotonic() - start)
    with Mosquitto(folder) as broker, wired(rig) as bench:
        faults = itertools.cycle(itertools.product(Fault, (bench.thermometer, bench.camera, bench.servos)))
        with daemon_process(folder, bench.config_text(broker.address) + recording(folder), env=os.environ) as daemon:
            for count in range(1, 41):
                fault, device = next(faults)
                device.fault = fault
                if count % 5 == 0:
                    broker.stop()
                time.sleep(5)
                device.fault = None
                if count % 5 == 0:
                    broker.start()
                time.sleep(25)
                if count % 4 == 0:
                    yield usage(psutil.Process(daemon.pid))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        rows = list({"simulated": simulated, "real": real}[sys.argv[1]](Path(scratch)))
    print("MB, threads, open files:", *rows)
    settled, last = rows[2], rows[-1]
    assert last[0] <= 1.05 * settled[0], "memory grows"
    assert last[1:] <= settled[1:], "threads or open files grow"
