"""The machine that is being set up."""

import os
from collections.abc import Generator
from contextlib import closing

from breathd.config import Config, MqttConfig
from breathd.devices.discovery import Found, Kind, discover
from breathd.devices.drivers import Drivers
from breathd.model import Reading
from breathd.outputs.built_in_broker import built_in_broker
from breathd.outputs.subscriber import Subscriber
from breathd.service.clock import Clock
from breathd.service.runner import Service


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

    def readings(self, config: Config, seconds: float) -> Generator[Reading]:
        """From the daemon itself. It gets a broker of its own, so that no robot acts on this trial."""
        with built_in_broker() as (host, port):
            trial = config.model_copy(update={"mqtt": MqttConfig(host=host, port=port), "recording": None})
            with closing(Subscriber(trial.mqtt)) as subscriber, Service(trial, Clock()) as service:
                for message in subscriber.receive(seconds):
                    service.supervise()
                    if message.topic == "reading":
                        yield Reading.model_validate_json(message.payload)
