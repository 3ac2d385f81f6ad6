"""The machine that is being set up."""

import os

from breathd.devices.discovery import Found, Kind, discover
from breathd.devices.drivers import Drivers
from breathd.service.clock import Clock


class Site:
    def __init__(self, found: list[Found] | None = None) -> None:
        self.found = discover() if found is None else found
        self.drivers, self.clock = Drivers(), Clock()

    def has_driver(self, model: str) -> bool:
        return True

    def named(self, kind: Kind, text: str) -> str:
        """The config's name for a device that the user has typed."""
        for device in self.found:
            if text in (device.name, device.node) or os.path.realpath(text) == device.node:
                if device.kind != kind and {device.kind, kind} != {"camera", "thermal"}:
                    raise ValueError(f"that is {device.label}; give a {kind} device")
                return device.name
        return self._unlisted(kind, text)

    def _unlisted(self, kind: Kind, text: str) -> str:
        if kind == "camera" and (text == "csi" or text.startswith("gst:") or "://" in text):
            return text
        if not os.path.exists(text):  # noqa: PTH110 (Path.exists raises for some text)
            raise ValueError("there is no such device; plug it in, or give another")
        return os.path.abspath(text)  # noqa: PTH100 (a link is the stable name, and must stay one)
