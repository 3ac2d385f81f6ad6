"""What the live page costs the daemon, and whether viewers delay its readings."""

import json
import os
import socket
import tempfile
import threading
import time
from contextlib import ExitStack, closing, suppress
from pathlib import Path

import numpy as np
import psutil

from benchmarks.scoring.report import Report
from breathd.config import MqttConfig
from breathd.outputs.built_in_broker import free_port
from breathd.outputs.subscriber import Subscriber
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from tests.sim.bench import wired
from tests.support import Mosquitto, daemon_process

SECONDS = 30


def view(port, pause_s, over):
    """Reads with a pause after each piece, and comes back whenever it is dropped."""
    while not over.is_set():
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)) as viewer:
            viewer.sendall(b"GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n")
            while viewer.recv(1 << 20 if pause_s == 0 else 4096) and not over.wait(pause_s):
                pass


def measure(pauses_s, has_page=True):
    start, port, over = time.monotonic(), free_port(), threading.Event()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        host, broker_port = address = stack.enter_context(Mosquitto(folder)).address
        bench = stack.enter_context(wired(Rig([Person()], lambda: time.monotonic() - start)))
        config = bench.config_text(address) + f"[page]\nport = {port}\n" * has_page
        process = psutil.Process(stack.enter_context(daemon_process(folder, config, env=os.environ)).pid)
        time.sleep(12)
        for pause_s in pauses_s:
            threading.Thread(target=view, args=(port, pause_s, over), daemon=True).start()
        stack.callback(over.set)
        subscriber = stack.enter_context(closing(Subscriber(MqttConfig(host=host, port=broker_port))))
        before = sum(process.cpu_times()[:2])
        delays = [m.arrived - json.loads(m.payload)["t"] for m in subscriber.receive(SECONDS) if m.topic == "reading"]
        assert len(delays) >= SECONDS - 1
        return (sum(process.cpu_times()[:2]) - before) / SECONDS, 1000 * np.ptp(delays)


if __name__ == "__main__":
    results = {
        "no page": measure([], has_page=False),
        "no viewer": measure([]),
        "one viewer": measure([0]),
        "50 slow or idle viewers": measure([0.2, 60] * 25),
        "50 quick viewers": measure([0] * 50),
    }
    with Report() as report:
        report.table("The live page", "Share of a core", "Jitter of the readings")
        for name, (share, spread_ms) in results.items():
            report.row(name, f"{share:.1%}", f"{spread_ms:.0f} ms", holds=spread_ms < 50)
        report.check("a page with no viewer has a cost", results["no viewer"][0] < results["no page"][0] + 0.005)
