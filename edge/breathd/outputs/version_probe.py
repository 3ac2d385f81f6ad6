"""Finds out whether a broker that took MQTT 3.1.1 has MQTT 5 too, and only happened to drop that connection."""

import threading
from collections.abc import Callable
from contextlib import suppress

from breathd.config import MqttConfig
from breathd.errors import InputError
from breathd.outputs.broker import speaks_mqtt5

_FIRST_WAIT_S, _LONGEST_WAIT_S = 1.0, 600.0


class VersionProbe:
    """A probe can be dropped too, so it is repeated. Ever more seldom, since an old broker logs each as an error."""

    def __init__(self, config: MqttConfig, found: Callable[[], None], not_found: Callable[[], None]) -> None:
        """Both are called on the probe's own thread, and `not_found` only after the first try."""
        self._config, self._found, self._not_found = config, found, not_found
        self._over, self._telling = threading.Event(), threading.Lock()
        threading.Thread(target=self._run, name="MQTT 5 probe", daemon=True).start()

    def cancel(self) -> None:
        """Nothing is called after this returns."""
        with self._telling:
            self._over.set()

    def _run(self) -> None:
        wait_s = 0.0
        while not self._over.wait(wait_s):
            with suppress(InputError):  # a password or a key cannot be read for now
                if speaks_mqtt5(self._config):
                    self._tell(self._found)
                    return
            if not wait_s:
                self._tell(self._not_found)
            wait_s = min(4 * wait_s or _FIRST_WAIT_S, _LONGEST_WAIT_S)

    def _tell(self, listener: Callable[[], None]) -> None:
        with self._telling:
            if not self._over.is_set():
                listener()
