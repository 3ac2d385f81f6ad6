"""Sends commands to one daemon through the broker, as a robot would."""

import json
import secrets
from collections.abc import Iterator
from typing import Any

from breathd.command_payloads import read_object
from breathd.config import MqttConfig
from breathd.errors import BreathdError, InputError
from breathd.outputs.subscriber import Subscriber
from breathd.text import one_line

_HEARD_WITHIN_S, _REPLY_WITHIN_S = 2.5, 4.0
"""Every daemon publishes a reading each second, and replies within 2 s."""


class Commander:
    def __init__(self, mqtt: MqttConfig, robot_id: str) -> None:
        """With the id +, it takes the one daemon that it hears."""
        self._subscriber, self._robot_id = Subscriber(mqtt, robot_id), robot_id

    def send(self, command: str, **arguments: object) -> dict[str, Any]:
        """Returns the reply, once the daemon has obeyed. Raises if it has not."""
        if self._robot_id == "+":
            self._robot_id = self._only_daemon()
        request_id = secrets.token_hex(6)
        message = json.dumps({"command": command, "request_id": request_id, **arguments}, ensure_ascii=False)
        self._subscriber.client.publish(f"breathd/{self._robot_id}/command", message, qos=1)
        for topic, reply in self.listen(_REPLY_WITHIN_S):
            if topic == "reply" and reply.get("request_id") == request_id:
                if not reply.get("ok"):
                    raise BreathdError(one_line(f"the daemon refuses: {reply.get('error')}"))
                return reply
        raise BreathdError(
            "no reply; check that the daemon runs with commands = true under [mqtt], and the broker's ACL"
        )

    def listen(self, seconds: float) -> Iterator[tuple[str, dict[str, Any]]]:
        """The daemon's JSON messages, with their topics. It ends early if the daemon goes offline."""
        for message in self._subscriber.receive(seconds):
            if message.robot_id != self._robot_id:
                continue
            if message.topic == "status" and message.payload == "offline":
                return
            if payload := read_object(message.payload.encode())[0]:
                yield message.topic, payload

    def close(self) -> None:
        self._subscriber.close()

    def _only_daemon(self) -> str:
        ids = {message.robot_id for message in self._subscriber.receive(_HEARD_WITHIN_S) if message.topic == "reading"}
        if not ids:
            raise BreathdError("no daemon publishes on this broker; start one, or give --broker")
        if len(ids) > 1:
            raise InputError(one_line(f"several daemons are running; give --id with one of {', '.join(sorted(ids))}"))
        return ids.pop()
