"""Publishes to the broker. No reading is queued while the broker is away: an old rate is worse than none."""

import logging
import math
import ssl
import sys
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from paho.mqtt.client import Client, MQTTMessage, MQTTMessageInfo
from paho.mqtt.enums import MQTTProtocolVersion
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from breathd.config import Config, MqttConfig
from breathd.errors import DeviceError, InputError
from breathd.outputs.broker import WITHOUT_MQTT5, dot_trouble, new_client, refusal_remedy, tls_trouble
from breathd.outputs.home_assistant import BIRTH_TOPIC, discovery
from breathd.outputs.inbox import Inbox
from breathd.outputs.outbox import LASTING, Outbox
from breathd.outputs.receipts import Receipts
from breathd.outputs.version_probe import VersionProbe

log = logging.getLogger(__name__)

KEEPALIVE_S = MqttConfig().keepalive_s
"""The default. A broker sends the last will after 1.5 times this, and Mosquitto looks every 5 s: under 15 s in all."""
_HUNG_AFTER_S = 2.0
"""A liveness probe that is unanswered for this long is a fault."""
_TWIN_GONE_S, _LARGEST_KEPT_BYTES = 12.0, 16_384
"""How long another daemon with this id is reported after it was last heard, and where incoming payloads are cut."""
_BETWEEN_ROUNDS_S = 1.0
"""The wait before MQTT 5 is tried again, after a connection with 3.1.1 has failed or ended."""
_LAST_WORDS_S = 1.0
"""How long a stop waits for the broker to acknowledge the status, and again for the last replies."""
_CHECK_BROKER = "check that it runs and can be reached, and mqtt.host, port and tls"


class MqttOutput:
    """The outbox's liveness probe is an UNSUBSCRIBE, which changes nothing and needs no permission."""

    def __init__(self, config: Config, instance: str, now: Callable[[], float]) -> None:
        """`now` gives the readings' `t`, for refusals."""
        self._address, self._prefix = (config.mqtt.host, config.mqtt.port), f"breathd/{config.id}/"
        self._outbox = Outbox(self._send, lambda: self._client.unsubscribe(self._prefix + "ping"))
        self._receipts = Receipts()
        self._inbox = Inbox(self.publish, now)
        self._contexts: deque[tuple[bytes, bool]] = deque(maxlen=32)
        self._error: DeviceError | None = None
        self._stopping = self._warned_of_dot = False
        self._config, self._instance = config, instance
        self._twin_heard_at = -math.inf
        # Only MQTT 5 tells a subscriber that a message it receives live was published as retained.
        self._client = self._new_client(mqtt5=config.mqtt.commands)
        self._version_taken = False
        self._version_probe: VersionProbe | None = None
        self._version_in_doubt = False
        """Meanwhile commands are held, since one may have been published as retained."""
        self._successor: Client | None = None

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
        self._outbox.add(topic, payload)

    def _send(self, topic: str, payload: str) -> None:
        if topic in LASTING:
            self._receipts.send(self._client, self._prefix + topic, payload)
        else:
            self._client.publish(self._prefix + topic, payload)

    def load_lost(self) -> bool:
        return self._outbox.load_lost()

    def commands(self) -> list[tuple[bytes, bool]]:
        return [] if self._version_in_doubt else self._inbox.take()

    def contexts(self) -> list[tuple[bytes, bool]]:
        return [self._contexts.popleft() for _ in range(len(self._contexts))]

    def faults(self) -> dict[str, DeviceError | None]:
        twin = DeviceError(f"another daemon publishes as {self._config.id}", "give each robot its own id")
        return {"broker": self._fault(), "id": twin if time.monotonic() - self._twin_heard_at < _TWIN_GONE_S else None}

    def _fault(self) -> DeviceError | None:
        if self._stopping:  # the last reading may still be under way, and our own leaving is no fault
            return None
        if self._client.is_connected() and self._outbox.unanswered_s() > _HUNG_AFTER_S:
            return self._failure("does not answer")
        return None if self._client.is_connected() else self._error or self._failure("does not answer")

    def go_offline(self) -> None:
        """A clean disconnect sends no last will, so this says `offline`. Until `stop`, each command gets a refusal."""
        if self._stopping:
            return
        self._stopping = True
        self._outbox.close()
        self._inbox.close()
        if self._client.is_connected():
            with suppress(RuntimeError):
                self._say_status("offline").wait_for_publish(_LAST_WORDS_S)

    def stop(self) -> None:
        """The network thread is not waited for."""
        self.go_offline()
        if self._client.is_connected():
            self._receipts.wait(_LAST_WORDS_S)
        self._client.disconnect()

    def _say_status(self, status: str) -> MQTTMessageInfo:
        return self._client.publish(self._prefix + "status", status, qos=1, retain=True)

    def _failure(self, what: str, remedy: str = _CHECK_BROKER) -> DeviceError:
        return DeviceError("{}:{} {}".format(*self._address, what), remedy)

    def _on_answer(self, *_: Any) -> None:
        self._outbox.note_answer()

    def _on_connect(self, client: Client, _data: Any, _flags: Any, reason: ReasonCode, _properties: Any) -> None:
        self._version_taken = reason != "Unsupported protocol version"
        if reason.is_failure:
            self._error = self._failure(f"refuses the login ({reason})", refusal_remedy(reason))
            return
        self._error = None
        if self._mqtt5:
            client.subscribe(self._prefix + "command", options=SubscribeOptions(qos=1, retainAsPublished=True))
            client.subscribe(self._prefix + "context", options=SubscribeOptions(retainAsPublished=True))
        elif self._config.mqtt.commands:
            self._version_in_doubt = True
            self._version_probe = VersionProbe(self._config.mqtt, self._on_mqtt5_found, self._on_mqtt5_not_found)
            client.subscribe(self._prefix + "command", qos=1)
            client.subscribe(self._prefix + "context")
        self._say_status("offline" if self._stopping else "online")
        client.subscribe([(self._prefix + "status", 0), (self._prefix + "health", 0)])
        self._outbox.note_connection(not self._stopping)
        if self._config.mqtt.home_assistant:
            client.subscribe(BIRTH_TOPIC)
            client.publish(*discovery(self._config.id), qos=1, retain=True)

    def _on_mqtt5_found(self) -> None:
        self._successor, self._version_in_doubt = self._new_client(mqtt5=True), True
        log.info("%s:%d has MQTT 5, so the connection with 3.1.1 is replaced", *self._address)
        self._client.disconnect()

    def _on_mqtt5_not_found(self) -> None:
        log.info("%s:%d %s", *self._address, WITHOUT_MQTT5)
        self._version_in_doubt = False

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
        self._outbox.note_connection(False)
        if self._version_probe:
            self._version_probe.cancel()
        if self._version_in_doubt:
            self._inbox.refuse_all("it came as the daemon was reconnecting to the broker; send it again, unretained")
            self._version_in_doubt = False
        taken, self._version_taken = self._version_taken, False
        if successor := self._successor:
            self._change_to(successor, 0)
            return
        self._error = self._error or self._failure("closed the connection", f"{_CHECK_BROKER}, and any certificate")
        if self._config.mqtt.commands and not self._stopping and not (self._mqtt5 and taken):
            with suppress(InputError):  # a password or a key can no longer be read, and the old client has them
                self._change_to(self._new_client(mqtt5=not self._mqtt5), 0 if self._mqtt5 else _BETWEEN_ROUNDS_S)

    def _change_to(self, client: Client, after_s: float) -> None:
        """It runs on the old client's thread, which then ends."""
        old, self._client, self._successor = self._client, client, None
        old.loop_stop()
        self._receipts.hand_over(client)
        time.sleep(after_s)
        if not self._stopping:
            self.start()

    def _own_topic(self, topic: str) -> str:
        """The part after breathd/<id>/, also where the broker has turned the id's dots into slashes."""
        changed = self._prefix.replace(".", "/")
        if changed == self._prefix or not topic.startswith(changed):
            return topic.removeprefix(self._prefix)
        if not self._warned_of_dot:
            self._warned_of_dot = True
            log.warning("%s:%d: %s", *self._address, dot_trouble(self._config.id))
        return topic.removeprefix(changed)

    def _on_message(self, client: Client, _data: Any, message: MQTTMessage) -> None:
        topic = self._own_topic(message.topic)
        payload = bytes(message.payload[:_LARGEST_KEPT_BYTES])
        if topic == "status" and payload == b"offline" and not message.retain and not self._stopping:
            self._say_status("online")  # the last will of a connection from before a power cut came late
        elif topic == "health" and not message.retain and self._instance.encode() not in payload:
            self._twin_heard_at = time.monotonic()
        elif message.topic == BIRTH_TOPIC and payload == b"online":
            client.publish(*discovery(self._config.id), qos=1, retain=True)
        elif topic == "command":
            self._inbox.add(payload, message.retain)
        elif topic == "context" and not self._version_in_doubt:
            self._contexts.append((payload, message.retain))
