"""Tells systemd that the service is ready, alive, and what it is doing. Does nothing outside systemd."""

import os
import socket
from contextlib import suppress

from breathd.text import one_line


class Notifier:
    def __init__(self) -> None:
        address = os.environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address
        period_us = os.environ.get("WATCHDOG_USEC", "")
        ours = period_us.isdecimal() and os.environ.get("WATCHDOG_PID", str(os.getpid())) == str(os.getpid())
        self.watchdog_s = int(period_us) / 1e6 if ours else None

    def send(self, **values: object) -> None:
        if self._address:
            text = "\n".join(f"{key}={one_line(str(value))}" for key, value in values.items())
            with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
                channel.sendto(text.encode(), socket.MSG_DONTWAIT, self._address)
