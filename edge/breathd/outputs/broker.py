"""An MQTT client with the config's login and TLS."""

import os
import socket
import ssl
from pathlib import Path
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion, MQTTProtocolVersion

from breathd.config import MqttConfig
from breathd.errors import InputError
from breathd.text import decode

CREDENTIAL = "mqtt-password"
"""The name to give systemd's LoadCredential=."""


def new_client(
    config: MqttConfig, client_id: str = "", protocol: MQTTProtocolVersion = MQTTProtocolVersion.MQTTv311
) -> Client:
    client = Client(CallbackAPIVersion.VERSION2, client_id, protocol=protocol)
    client.connect_timeout = 2
    client.reconnect_delay_set(1, 2)
    client.on_socket_open = _send_at_once
    if config.username:
        client.username_pw_set(config.username, _password(config))
    if config.uses_tls:
        client.tls_set_context(_tls(config))
    return client


def _send_at_once(_client: Client, _data: Any, connection: Any) -> None:
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


def _password(config: MqttConfig) -> str | None:
    path, credentials = config.password_file, os.environ.get("CREDENTIALS_DIRECTORY")
    if path is None and credentials and Path(credentials, CREDENTIAL).exists():
        path = Path(credentials, CREDENTIAL)
    if path is None:
        return None
    try:
        with path.open("rb") as file:
            return decode(file.read(4096)).rstrip("\r\n")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; correct mqtt.password_file, or let this user read it") from None


def _tls(config: MqttConfig) -> ssl.SSLContext:
    keys = "mqtt.ca_file"
    try:
        context = ssl.create_default_context(cafile=config.ca_file)
        keys = "mqtt.cert_file and mqtt.key_file"
        if config.cert_file:
            context.load_cert_chain(config.cert_file, config.key_file, password="")  # never prompt
    except OSError as error:
        raise InputError(f"{keys}: {error.strerror}; give readable PEM files, and a key with no passphrase") from None
    return context
