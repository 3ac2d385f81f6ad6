"""Starts the daemon's threads, watches over them, and stops them in order."""

import gc
import logging
import secrets
import signal
import threading
import time
import traceback
from pathlib import Path

from breathd import __version__
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import BreathdError
from breathd.outputs.journal import fields
from breathd.outputs.mqtt import MqttOutput
from breathd.outputs.systemd import Notifier
from breathd.service.clock import Clock
from breathd.service.daemon import LAST_WRITE_S, Daemon
from breathd.service.malloc_tuning import keep_freed_memory
from breathd.service.orders import state_folder

log = logging.getLogger(__name__)

HUNG_AFTER_S = 6.0
"""A loop that has not stepped for this long is hung. It is longer than any timeout in a driver."""
_STOP_WITHIN_S = 2.5
_LAST_REPLIES_WITHIN_S = LAST_WRITE_S + 0.5


class Service:
    """A context manager that runs the daemon. On exit, `offline` is published and the head is parked."""

    def __init__(
        self,
        config: Config,
        clock: Clock,
        drivers: Drivers | None = None,
        state: Path | None = None,
        any_broker: bool = False,
    ) -> None:
        """`any_broker` is accepted, and has no effect."""
        instance = secrets.token_hex(6)
        self._config, self._clock = config, clock
        self._output = MqttOutput(config, instance, now=clock.now)
        self._daemon = Daemon(config, self._output, drivers or Drivers(), clock, instance, state)
        self._notifier = Notifier()
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=worker.run, args=[self._stopping], name=worker.name, daemon=True)
            for worker in self._daemon.workers
        ]
        self._death: str | None = None
        self._hung: list[str] = []

    def __enter__(self) -> "Service":
        self._usual_hook, threading.excepthook = threading.excepthook, self._on_thread_death
        log.info("breathd %s started as %s", __version__, self._config.id, extra=fields(event="start"))
        self._output.start()
        for thread in self._threads:
            thread.start()
        self._notifier.send(READY=1, STATUS=self._daemon.monitor.status)
        return self

    def __exit__(self, failure: object = None, *_: object) -> None:
        self._notifier.send(STOPPING=1)
        self._stopping.set()
        for worker in self._daemon.workers:
            worker.wake.set()
        within_s = max(_STOP_WITHIN_S, *(worker.finish_within_s + 1 for worker in self._daemon.workers))
        if within_s > _STOP_WITHIN_S:  # a slow head is still to be parked
            self._notifier.send(EXTEND_TIMEOUT_USEC=round(1e6 * (within_s + _STOP_WITHIN_S)))
        deadline = time.monotonic() + within_s
        self._threads[self._daemon.workers.index(self._daemon)].join(_LAST_REPLIES_WITHIN_S)
        self._output.go_offline()
        for thread in self._threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        threading.excepthook = self._usual_hook
        if failure is None and self._death is None:
            self._daemon.orders.stop_cleanly()
        self._output.stop()
        log.info("stopped", extra=fields(event="stop"))

    def supervise(self) -> float:
        """Feeds the watchdog if every loop is turning. Returns the seconds until the next call is due."""
        if self._death:
            raise BreathdError(f"{self._death}; exiting, so that the service is restarted; please report this")
        now, watchdog_s = self._clock.now(), self._notifier.watchdog_s
        hung = [w.name for w in self._daemon.workers if w.vital and now - w.stepped_t > HUNG_AFTER_S]
        for name in set(hung) - set(self._hung):
            message = "%s: its loop hangs; the watchdog is no longer fed; if this recurs, check the device's driver"
            log.critical(message, name, extra=fields(part=name, event="hang"))
        self._hung = hung
        self._notifier.send(STATUS=self._daemon.monitor.status, **({"WATCHDOG": 1} if watchdog_s and not hung else {}))
        return min(0.5, (watchdog_s or 2) / 4)

    def _on_thread_death(self, failure: threading.ExceptHookArgs) -> None:
        """Only the kind of error and its place are logged: its text might quote a secret."""
        name = failure.thread.name if failure.thread else "?"
        places = " < ".join(f"{f.name}:{f.lineno}" for f in reversed(traceback.extract_tb(failure.exc_traceback)))
        self._death = f"the thread {name} died of {failure.exc_type.__name__}"
        log.critical("%s in %s", self._death, places, extra=fields(part=name, event="crash"))


def run(config: Config) -> None:
    """Runs the daemon until SIGTERM or SIGINT."""
    keep_freed_memory()
    signals: list[int] = []
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _frame: signals.append(received))
    with Service(config, Clock(), state=state_folder()) as service:
        gc.freeze()  # what was imported stays, so the collector need not walk it
        while not signals:
            time.sleep(service.supervise())
