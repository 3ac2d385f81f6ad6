"""Listens to daemons through a broker, as a robot would."""

import queue
import ssl
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.reasoncodes import ReasonCode

from breathd.config import MqttConfig
from breathd.errors import BreathdError
from breathd.outputs.broker import new_client, refusal_remedy, tls_trouble

_CONNECT_WITHIN_S = 4.0


class MqttMessage(NamedTuple):
    robot_id: str
    topic: str
    payload: str
    retained: bool
    arrived: float
    """The time of arrival, on the `time.monotonic` clock."""


class Subscriber:
    def __init__(self, config: MqttConfig, robot_id: str = "+") -> None:
        """Blocks until the broker has acknowledged the subscription."""
        self._filter = f"breathd/{robot_id}/#"
        self._messages: queue.Queue[MqttMessage] = queue.Queue(10_000)
        self._outcomes: queue.Queue[ReasonCode] = queue.Queue(1)
        self.client = new_client(config)
        self.client.on_connect, self.client.on_subscribe = self._on_connect, self._on_subscribe
        self.client.on_message = self._on_message
        try:
            self.client.connect(config.host, config.port, keepalive=10)
            self.client.loop_start()
            outcome = self._outcomes.get(timeout=_CONNECT_WITHIN_S)
            problem = (f"it refuses ({outcome})", refusal_remedy(outcome)) if outcome.is_failure else None
        except ssl.SSLError as error:
            problem = tls_trouble(error)
        except (OSError, ValueError, queue.Empty) as error:
            problem = str(error) or "it does not answer", "check that the broker runs there"
        if problem:
            self.close()
            raise BreathdError(f"cannot subscribe at {config.host}:{config.port}: {problem[0]}; {problem[1]}")

    def receive(self, seconds: float) -> Iterator[MqttMessage]:
        """Yields messages as they arrive, for `seconds`."""
        deadline = time.monotonic() + seconds
        with suppress(queue.Empty):
            while (left_s := deadline - time.monotonic()) > 0:
                yield self._messages.get(timeout=left_s)

    def close(self) -> None:
        self.client.disconnect()
        self.client.loop_stop()

    def _on_connect(self, client: Client, _data: Any, _flags: Any, reason: ReasonCode, _properties: Any) -> None:
        if reason.is_failure:
            self._on_subscribe(client, None, 0, [reason], None)
        else:
            client.subscribe(self._filter)

    def _on_subscribe(
        self, _client: Client, _data: Any, _mid: int, reasons: list[ReasonCode], _properties: Any
    ) -> None:
        with suppress(queue.Full):
            self._outcomes.put_nowait(reasons[0])

    def _on_message(self, _client: Client, _data: Any, message: MQTTMessage) -> None:
        _, robot_id, topic = [*message.topic.split("/", 2), ""][:3]
        payload = message.payload[:65536].decode(errors="replace")
        with suppress(queue.Full):
            self._messages.put_nowait(MqttMessage(robot_id, topic, payload, message.retain, time.monotonic()))
