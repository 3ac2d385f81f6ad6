"""Sends messages at QoS 1, and remembers each until the broker has acknowledged it."""

import threading
import time
from typing import NamedTuple

from paho.mqtt.client import Client, MQTTMessageInfo
from paho.mqtt.enums import MQTTErrorCode


class _Sent(NamedTuple):
    topic: str
    payload: str
    receipt: MQTTMessageInfo


class Receipts:
    """A paho client repeats these by itself when it reconnects, but a client that replaces it knows nothing of them."""

    def __init__(self) -> None:
        self._sent: list[_Sent] = []
        self._lock = threading.Lock()

    def send(self, client: Client, topic: str, payload: str) -> None:
        receipt = client.publish(topic, payload, qos=1)
        # With no connection paho still queues the message, but its receipt would raise an error whenever it is asked.
        receipt.rc = MQTTErrorCode.MQTT_ERR_SUCCESS
        with self._lock:
            self._sent = [*self._unacknowledged(), _Sent(topic, payload, receipt)]

    def hand_over(self, client: Client) -> None:
        """Sends again, through a new client, what the old one did not deliver."""
        with self._lock:
            undelivered, self._sent = self._unacknowledged(), []
        for sent in undelivered:
            self.send(client, sent.topic, sent.payload)

    def wait(self, seconds: float) -> None:
        """Returns when the broker has acknowledged them all, or after `seconds`."""
        deadline = time.monotonic() + seconds
        while (waiting := self._unacknowledged()) and (left_s := deadline - time.monotonic()) > 0:
            waiting[-1].receipt.wait_for_publish(left_s)

    def _unacknowledged(self) -> list[_Sent]:
        return [sent for sent in self._sent if not sent.receipt.is_published()]
