"""Publishes to the broker. Nothing is queued while the broker is away: an old rate is worse than none."""

import logging
import math
import ssl
import sys
import threading
import time
from collections import deque
from contextlib import suppress
from typing import Any

from paho.mqtt.client import Client, MQTTMessage, MQTTMessageInfo
from paho.mqtt.enums import MQTTProtocolVersion
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from breathd.config import Config, MqttConfig
from breathd.errors import DeviceError, InputError
from breathd.outputs.broker import WITHOUT_MQTT5, new_client, refusal_remedy, tls_trouble
from breathd.outputs.home_assistant import BIRTH_TOPIC, discovery

log = logging.getLogger(__name__)

KEEPALIVE_S = MqttConfig().keepalive_s
"""The default. A broker sends the last will after 1.5 times this, and Mosquitto looks every 5 s: under 15 s in all."""
_PROOF_LASTS_S, _FRESH_S, _HUNG_AFTER_S = 0.1, 0.9, 2.0
"""Timeouts of the liveness probe. For _PROOF_LASTS_S after the broker answers, messages go out with no new probe.

A message that has waited _FRESH_S is dropped, and a probe unanswered for _HUNG_AFTER_S is a fault.
"""
_TWIN_GONE_S, _LARGEST_KEPT_BYTES = 12.0, 16_384
"""How long another daemon with this id is reported after it was last heard, and where incoming payloads are cut."""
_BETWEEN_ROUNDS_S = 1.0
"""The wait before MQTT 5 is tried again, after a connection with 3.1.1 has failed or ended."""
_CHECK_BROKER = "check that it runs and can be reached, and mqtt.host, port and tls"


class MqttOutput:
    """A hung broker still takes bytes, and would pass them on when it wakes. So each batch of messages waits until the
    broker has answered an UNSUBSCRIBE, which changes nothing and needs no permission, and is dropped if that is slow.
    """

    def __init__(self, config: Config, instance: str, any_broker: bool = False) -> None:
        """`any_broker` is accepted, and has no effect."""
        self._address, self._prefix = (config.mqtt.host, config.mqtt.port), f"breathd/{config.id}/"
        self._lock = threading.Lock()
        self._waiting: deque[tuple[float, str, str]] = deque(maxlen=50)
        self._asked_at: float | None = None
        self._answered_at = 0.0
        self._error: DeviceError | None = None
        self._stopping = False
        self._config, self._instance = config, instance
        self._commands: deque[tuple[bytes, bool]] = deque(maxlen=16)
        self._twin_heard_at = -math.inf
        # Only MQTT 5 tells a subscriber that a message it receives live was published as retained.
        self._client = self._new_client(mqtt5=config.mqtt.commands)
        self._version_taken = False

    def _new_client(self, mqtt5: bool) -> Client:
        protocol = MQTTProtocolVersion.MQTTv5 if mqtt5 else MQTTProtocolVersion.MQTTv311
        client = new_client(self._config.mqtt, self._config.mqtt.client_id or f"breathd-{self._instance}", protocol)
        client.will_set(self._prefix + "status", "offline", qos=1, retain=True)
        client.on_connect, client.on_connect_fail = self._on_connect, self._on_connect_fail
        client.on_disconnect, client.on_unsubscribe = self._on_disconnect, self._on_answer
        client.on_message = self._on_message
        return client

    @property
    def _mqtt5(self) -> bool:
        return self._client.protocol == MQTTProtocolVersion.MQTTv5

    def start(self) -> None:
        self._client.connect_async(*self._address, self._config.mqtt.keepalive_s)
        self._client.loop_start()

    def publish(self, topic: str, payload: str) -> None:
        if not self._client.is_connected():
            return
        with self._lock:
            now = time.monotonic()
            self._waiting.append((now, topic, payload))
            if now - self._answered_at < _PROOF_LASTS_S:
                self._send_waiting(now)
            elif self._asked_at is None:
                self._asked_at = now
                self._client.unsubscribe(self._prefix + "ping")

    def commands(self) -> list[tuple[bytes, bool]]:
        return [self._commands.popleft() for _ in range(len(self._commands))]

    def faults(self) -> dict[str, DeviceError | None]:
        twin = DeviceError(f"another daemon publishes as {self._config.id}", "give each robot its own id")
        return {"broker": self._fault(), "id": twin if time.monotonic() - self._twin_heard_at < _TWIN_GONE_S else None}

    def _fault(self) -> DeviceError | None:
        if self._stopping:  # the last reading may still be under way, and our own leaving is no fault
            return None
        asked_at = self._asked_at
        if self._client.is_connected() and asked_at and time.monotonic() - asked_at > _HUNG_AFTER_S:
            return self._failure("does not answer")
        return None if self._client.is_connected() else self._error or self._failure("does not answer")

    def stop(self) -> None:
        """A clean disconnect sends no last will, so say `offline` first. The network thread is not waited for."""
        self._stopping = True
        if self._client.is_connected():
            with suppress(RuntimeError):
                self._say_status("offline").wait_for_publish(1)
        self._client.disconnect()

    def _send_waiting(self, now: float) -> None:
        while self._waiting:
            made_at, topic, payload = self._waiting.popleft()
            if now - made_at < _FRESH_S and not self._stopping:
                self._client.publish(self._prefix + topic, payload)

    def _say_status(self, status: str) -> MQTTMessageInfo:
        return self._client.publish(self._prefix + "status", status, qos=1, retain=True)

    def _failure(self, what: str, remedy: str = _CHECK_BROKER) -> DeviceError:
        return DeviceError("{}:{} {}".format(*self._address, what), remedy)

    def _on_answer(self, *_: Any) -> None:
        with self._lock:
            self._asked_at, self._answered_at = None, time.monotonic()
            self._send_waiting(self._answered_at)

    def _on_connect(self, client: Client, _data: Any, _flags: Any, reason: ReasonCode, _properties: Any) -> None:
        self._version_taken = reason != "Unsupported protocol version"
        if reason.is_failure:
            self._error = self._failure(f"refuses the login ({reason})", refusal_remedy(reason))
            return
        self._error = self._asked_at = None
        self._say_status("online")
        client.subscribe([(self._prefix + "status", 0), (self._prefix + "health", 0)])
        if self._mqtt5:
            client.subscribe(self._prefix + "command", options=SubscribeOptions(qos=1, retainAsPublished=True))
        elif self._config.mqtt.commands:
            client.subscribe(self._prefix + "command", qos=1)
            log.info("%s:%d %s", *self._address, WITHOUT_MQTT5)
        if self._config.mqtt.home_assistant:
            client.subscribe(BIRTH_TOPIC)
            client.publish(*discovery(self._config.id), qos=1, retain=True)

    def _on_connect_fail(self, *_: Any) -> None:
        error = sys.exception()  # paho calls this from its except clause, and does not pass the error on
        if isinstance(error, ssl.SSLError):
            reason, remedy = tls_trouble(error)
            self._error = self._failure(f"fails TLS ({reason})", remedy)
        else:
            self._error = self._failure(f"cannot be reached ({getattr(error, 'strerror', None) or error})")

    def _on_disconnect(self, client: Client, *_: Any) -> None:
        """Falls back to 3.1.1 for one connection only.

        An old broker refuses MQTT 5, hangs up or stays silent, but so may a faulty one.
        """
        if client is not self._client:
            return
        self._error = self._error or self._failure("closed the connection", f"{_CHECK_BROKER}, and any certificate")
        taken, self._version_taken = self._version_taken, False
        if self._config.mqtt.commands and not self._stopping and not (self._mqtt5 and taken):
            with suppress(InputError):  # a password or a key can no longer be read, and the old client has them
                self._change_version()

    def _change_version(self) -> None:
        """Switches between MQTT 5 and 3.1.1. It runs on the old client's thread, which then ends."""
        old, self._client = self._client, self._new_client(mqtt5=not self._mqtt5)
        old.loop_stop()
        if self._mqtt5:
            time.sleep(_BETWEEN_ROUNDS_S)
        if not self._stopping:
            self.start()

    def _on_message(self, client: Client, _data: Any, message: MQTTMessage) -> None:
        topic, payload = message.topic.removeprefix(self._prefix), bytes(message.payload[:_LARGEST_KEPT_BYTES])
        if topic == "status" and payload == b"offline" and not message.retain and not self._stopping:
            self._say_status("online")  # the last will of a connection from before a power cut came late
        elif topic == "health" and not message.retain and self._instance.encode() not in payload:
            self._twin_heard_at = time.monotonic()
        elif message.topic == BIRTH_TOPIC and payload == b"online":
            client.publish(*discovery(self._config.id), qos=1, retain=True)
        elif topic == "command":
            self._commands.append((payload, message.retain))
