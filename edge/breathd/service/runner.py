"""Starts the daemon's threads, watches over them, and stops them in order."""

import gc
import logging
import secrets
import signal
import threading
import time
import traceback
from pathlib import Path
from typing import NamedTuple

from breathd import __version__
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import BreathdError
from breathd.outputs.journal import fields
from breathd.outputs.mqtt import MqttOutput
from breathd.outputs.systemd import Notifier
from breathd.pipeline.events import Stop
from breathd.pipeline.messages import StatusLine
from breathd.pipeline.pipeline import LAST_SAVE_S
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.threads import STOP_WITHIN_S, Threads
from breathd.service.wiring import make_workers
from breathd.service.workers.base import Worker
from breathd.storage import state_folder

log = logging.getLogger(__name__)

HUNG_AFTER_S = 6.0
"""A loop that has not stepped for this long is hung. It is longer than any timeout in a driver."""


class _Stepped(NamedTuple):
    loop: str
    t: float


class _Died(NamedTuple):
    words: str


class Service:
    """A context manager that runs the daemon. On exit, `offline` is published and the head is parked."""

    def __init__(self, config: Config, clock: Clock, drivers: Drivers | None = None, state: Path | None = None) -> None:
        instance = secrets.token_hex(6)
        self._config, self._clock, self._mailbox = config, clock, Mailbox()
        self._output = MqttOutput(config, instance, clock.now)
        listeners = {"supervisor": self._mailbox}
        self._workers = make_workers(
            config, drivers or Drivers(), clock, self._output, instance, state, listeners, state or state_folder()
        )
        self._threads = Threads(list(self._workers.values()), self._on_step)
        self._notifier = Notifier()
        self._stepped_t = {name: clock.now() for name, worker in self._workers.items() if worker.vital}
        self._status = "starting"
        self._death: str | None = None
        self._hung: list[str] = []

    def __enter__(self) -> "Service":
        self._usual_hook, threading.excepthook = threading.excepthook, self._on_thread_death
        log.info("breathd %s started as %s", __version__, self._config.id, extra=fields(event="start"))
        self._output.start()
        self._threads.start()
        self._notifier.send(READY=1, STATUS=self._status)
        return self

    def __exit__(self, failure: object = None, *_: object) -> None:
        """The devices are released at once. The disk goes on until the pipeline has had its last answer from it."""
        self._notifier.send(STOPPING=1)
        if self._threads.stop_within_s > STOP_WITHIN_S:  # a slow head is still to be parked
            self._notifier.send(EXTEND_TIMEOUT_USEC=round(1e6 * (self._threads.stop_within_s + 2 * STOP_WITHIN_S)))
        self._read_mail()
        readings = self._workers["readings"]
        readings.mailbox.update(Stop(clean=failure is None and self._death is None), wake=True)
        for name in self._workers.keys() - {"readings", "orders"}:
            self._workers[name].mailbox.close()
        self._threads.join([readings], LAST_SAVE_S + 0.5)
        self._output.go_offline()
        self._threads.stop()
        threading.excepthook = self._usual_hook
        self._output.stop()
        log.info("stopped", extra=fields(event="stop"))

    def supervise(self) -> float:
        """Feeds the watchdog if every loop is turning. Returns the seconds until the next call is due."""
        self._read_mail()
        if self._death:
            raise BreathdError(f"{self._death}; exiting, so that the service is restarted; please report this")
        now, watchdog_s = self._clock.now(), self._notifier.watchdog_s
        hung = [name for name, stepped_t in self._stepped_t.items() if now - stepped_t > HUNG_AFTER_S]
        for name in set(hung) - set(self._hung):
            message = "%s: its loop hangs; the watchdog is no longer fed; if this recurs, check the device's driver"
            log.critical(message, name, extra=fields(part=name, event="hang"))
        self._hung = hung
        self._notifier.send(STATUS=self._status, **({"WATCHDOG": 1} if watchdog_s and not hung else {}))
        return min(0.5, (watchdog_s or 2) / 4)

    def _read_mail(self) -> None:
        for item in self._mailbox.take():
            match item:
                case _Stepped():
                    self._stepped_t[item.loop] = item.t
                case StatusLine():
                    self._status = item.text
                case _Died():
                    self._death = item.words

    def _on_step(self, worker: Worker) -> None:
        if worker.vital:
            self._mailbox.update(_Stepped(worker.name, self._clock.now()), key=worker.name)

    def _on_thread_death(self, failure: threading.ExceptHookArgs) -> None:
        """Only the kind of error and its place are logged: its text might quote a secret."""
        name = failure.thread.name if failure.thread else "?"
        places = " < ".join(f"{f.name}:{f.lineno}" for f in reversed(traceback.extract_tb(failure.exc_traceback)))
        words = f"the thread {name} died of {failure.exc_type.__name__}"
        log.critical("%s in %s", words, places, extra=fields(part=name, event="crash"))
        self._mailbox.update(_Died(words))


def run(config: Config) -> None:
    """Runs the daemon until SIGTERM or SIGINT."""
    signals: list[int] = []
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _frame: signals.append(received))
    with Service(config, Clock(), state=state_folder()) as service:
        gc.freeze()  # what was imported stays, so the collector need not walk it
        while not signals:
            time.sleep(service.supervise())
