"""The way to one daemon, through the broker. It suits paho 1.5 and 2, and knows nothing of ROS."""

import json
import math
import queue
import ssl
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import paho.mqtt.client as mqtt

from breathd_ros.lateness import Lateness

if TYPE_CHECKING:
    from breathd_ros.settings import Settings

ANSWER_WITHIN_S = 3.0
OLD_AFTER_S = 1.5
"""A link that stalls delivers its backlog afterwards. What is later than this is dropped."""
_TOPICS = ("status", "reading", "load", "breath", "phase", "event", "summary", "measurement", "aim", "health", "reply")
_UNASKED = "-restore"

Listener = Callable[[str, dict[str, Any], float], None]
"""Takes the topic, the payload, and how many seconds late it came."""


class Answer(NamedTuple):
    ok: bool
    message: str
    came: bool = True


class Link:
    """Besides the daemon's topics, `listener` hears "started", "offline", and "overruled" for another's set_limits."""

    def __init__(self, settings: "Settings", listener: Listener) -> None:
        """Raises OSError if the password, a certificate or the key cannot be read."""
        self._prefix, self._address, self._listener = (
            f"breathd/{settings.id}/",
            (settings.host, settings.port),
            listener,
        )
        self._lateness, self._reading_t = Lateness(), math.inf
        self._ahead_s: float | None = None
        """The daemon's running time, less our clock."""
        self._awaited: dict[str, queue.SimpleQueue[dict[str, Any]]] = {}
        self._name = uuid.uuid4().hex
        self._refusal, self._connected = "", False
        versions = getattr(mqtt, "CallbackAPIVersion", None)
        self._client = client = mqtt.Client(versions.VERSION2) if versions else mqtt.Client()
        if settings.username:
            file = settings.password_file
            client.username_pw_set(
                settings.username, Path(file).read_bytes().decode("utf-8-sig").rstrip("\r\n") if file else None
            )
        if settings.ca_file or settings.cert_file:
            tls = ssl.create_default_context(cafile=settings.ca_file or None)
            if settings.cert_file:
                tls.load_cert_chain(settings.cert_file, settings.key_file or None, password="")  # never prompt
            client.tls_set_context(tls)
        client.on_connect, client.on_disconnect, client.on_message = self._on_connect, self._on_gone, self._on_message
        client.reconnect_delay_set(1, 2)

    def start(self) -> None:
        self._client.connect_async(*self._address, keepalive=5)
        self._client.loop_start()

    def close(self) -> None:
        self._client.disconnect()

    def trouble(self) -> str:
        """Why there may be no readings."""
        if self._connected:
            return "no readings: check the daemon, its id, and the broker's ACL"
        what = (
            f"refuses ({self._refusal}); check the login"
            if self._refusal
            else "cannot be reached; check it, and any TLS"
        )
        return "no readings: the broker at {}:{} {}".format(*self._address, what)

    def ask(self, command: str, **arguments: float | str | list[str]) -> Answer:
        return self._request(command, arguments, "")

    def hint(self, name: str, value: float | None) -> None:
        """Unretained, and dropped while the broker is away: it would be stale afterwards."""
        if self._connected:
            self._client.publish(self._prefix + "context", json.dumps({name: value}))

    def tighten(self, limits: dict[str, float]) -> Answer:
        """A set_limits that no person chose. It overrules no other node, and yields to one whose reply is still due."""
        guard = {"unless_set_after_t": self._reading_t - ANSWER_WITHIN_S} if self._reading_t < math.inf else {}
        return self._request("set_limits", {**limits, "only_tighten": True, **guard}, _UNASKED)

    def _request(self, command: str, arguments: dict[str, Any], mark: str) -> Answer:
        """It is never queued, and it expires: a resume that acted after it had failed would be a surprise."""
        if self._ahead_s is not None:
            arguments["expires_t"] = round(time.monotonic() + self._ahead_s + ANSWER_WITHIN_S - 0.5, 2)
        request_id = f"{self._name}-{uuid.uuid4().hex[:8]}{mark}"
        self._awaited[request_id] = replies = queue.SimpleQueue[dict[str, Any]]()
        try:
            message = {"command": command, "request_id": request_id, **arguments}
            self._client.publish(self._prefix + "command", json.dumps(message, ensure_ascii=False))
            reply = replies.get(timeout=ANSWER_WITHIN_S)
        except queue.Empty:
            remedy = "check that the daemon runs with commands = true under [mqtt], and the broker's ACL"
            return Answer(False, f"no answer in {ANSWER_WITHIN_S:.0f} s; {remedy}", came=False)
        finally:
            del self._awaited[request_id]
        return Answer(reply.get("ok") is True, str(reply.get("error") or "ok"))

    def _on_connect(self, client: mqtt.Client, _data: Any, _flags: Any, code: Any, *_: Any) -> None:
        self._connected = code == 0
        self._refusal = "" if self._connected else mqtt.connack_string(code)
        client.subscribe([(self._prefix + topic, 0) for topic in _TOPICS])

    def _on_gone(self, *_: Any) -> None:
        self._connected = False

    def _on_message(self, _client: mqtt.Client, _data: Any, message: mqtt.MQTTMessage) -> None:
        with suppress(Exception):  # anyone may publish here, and an exception would end paho's thread
            topic = message.topic.rpartition("/")[2]  # RabbitMQ turns the dots of an id into slashes
            if topic == "status":
                if message.payload == b"offline":
                    self._listener("offline", {}, 0.0)
            elif not message.retain:
                self._take(topic, json.loads(message.payload, parse_float=_finite, parse_constant=_finite))

    def _take(self, topic: str, payload: dict[str, Any]) -> None:
        if topic == "reply":
            if (replies := self._awaited.get(request_id := str(payload["request_id"]))) is not None:
                replies.put(payload)
            elif (
                payload["command"] == "set_limits"
                and payload["ok"]
                and not (request_id.startswith(self._name) or request_id.endswith(_UNASKED))
            ):
                self._listener("overruled", payload, 0.0)
            return
        if topic in ("summary", "measurement"):  # each is sent once, and is as true when late
            self._listener(topic, payload, 0.0)
            return
        if topic == "reading":
            before_t, self._reading_t = self._reading_t, float(payload["t"])
            if self._reading_t <= before_t:
                self._lateness = Lateness()
                self._listener("started", {}, 0.0)
        if (late_s := self._lateness.of(payload, time.monotonic())) <= OLD_AFTER_S:
            if topic == "reading":
                self._ahead_s = self._reading_t + late_s - time.monotonic()
            self._listener(topic, payload, late_s)


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{text} is no measurement")
    return number
