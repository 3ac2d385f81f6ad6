"""Starts the daemon's threads, and stops them in order."""

import logging
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import cv2

from breathd import __version__
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.outputs.mqtt import MqttOutput
from breathd.service.clock import Clock
from breathd.service.daemon import Daemon

log = logging.getLogger(__name__)

_STOP_WITHIN_S = 2.5


@contextmanager
def running(config: Config, clock: Clock) -> Iterator[Daemon]:
    """The daemon on its threads. On leaving, `offline` is published and the head is parked."""
    cv2.setNumThreads(0)  # a pool costs more CPU than it saves on pictures this small
    output = MqttOutput(config.mqtt, config.id)
    daemon = Daemon(config, output, Drivers(), clock)
    stopping = threading.Event()
    threads = [threading.Thread(target=w.run, args=[stopping], name=w.name, daemon=True) for w in daemon.workers]
    log.info("breathd %s started as %s", __version__, config.id)
    output.start()
    for thread in threads:
        thread.start()
    try:
        yield daemon
    finally:
        stopping.set()
        for worker in daemon.workers:
            worker.wake.set()
        deadline = time.monotonic() + _STOP_WITHIN_S
        output.stop()
        for thread in threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        log.info("stopped")


def run(config: Config) -> None:
    """Until SIGTERM or SIGINT."""
    signals: list[int] = []
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _frame: signals.append(received))
    with running(config, Clock()):
        while not signals:
            time.sleep(0.2)
