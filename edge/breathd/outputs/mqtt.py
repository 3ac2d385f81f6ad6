"""Publishes to the broker. Nothing is queued while the broker is away: an old rate is worse than none."""

import logging
import secrets
from contextlib import suppress
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from breathd.config import MqttConfig

log = logging.getLogger(__name__)

KEEPALIVE_S = 5


class MqttOutput:
    def __init__(self, config: MqttConfig, robot_id: str) -> None:
        self._config, self._prefix = config, f"breathd/{robot_id}/"
        self._client = Client(CallbackAPIVersion.VERSION2, f"breathd-{secrets.token_hex(6)}")
        self._client.will_set(self._prefix + "status", "offline", qos=1, retain=True)
        self._client.reconnect_delay_set(1, 2)
        self._client.on_connect = self._on_connect

    def start(self) -> None:
        self._client.connect_async(self._config.host, self._config.port, KEEPALIVE_S)
        self._client.loop_start()

    def publish(self, topic: str, payload: str) -> None:
        if self._client.is_connected():
            self._client.publish(self._prefix + topic, payload)

    def stop(self) -> None:
        with suppress(RuntimeError):
            self._client.publish(self._prefix + "status", "offline", qos=1, retain=True).wait_for_publish(1)
        self._client.disconnect()
        self._client.loop_stop()

    def _on_connect(self, client: Client, _data: Any, _flags: Any, reason: ReasonCode, _properties: Any) -> None:
        if not reason.is_failure:
            log.info("broker: connected to %s:%d", self._config.host, self._config.port)
            client.publish(self._prefix + "status", "online", qos=1, retain=True)
