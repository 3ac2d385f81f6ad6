"""An MQTT client with the config's login and TLS."""

import os
import re
import socket
import ssl
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion, MQTTProtocolVersion
from paho.mqtt.reasoncodes import ReasonCode

from breathd.config import MqttConfig
from breathd.errors import DeviceError, InputError
from breathd.text import decode

CREDENTIAL = "mqtt-password"
"""The name to give systemd's LoadCredential=."""
WITHOUT_MQTT5 = "has only MQTT 3.1.1, so a command that is published as retained is obeyed once, and not refused"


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


def speaks_mqtt5(config: MqttConfig) -> bool:
    """A refusal in MQTT 5 counts too: the broker may let in only one connection, or only known client ids."""
    client = new_client(config, protocol=MQTTProtocolVersion.MQTTv5)
    deadline = time.monotonic() + 4
    answers: list[ReasonCode] = []
    client.on_connect = lambda _client, _data, _flags, reason, _properties: answers.append(reason)
    with suppress(OSError, KeyError, ValueError):  # paho raises the last two at a refusal that only 3.1.1 has
        client.connect(config.host, config.port)
        while not answers and time.monotonic() < deadline and not client.loop(0.1):
            pass
    client.disconnect()
    return any(reason != "Unsupported protocol version" for reason in answers)


def dot_trouble(robot_id: str) -> DeviceError:
    return DeviceError(
        f"the broker turns breathd/{robot_id}/ into breathd/{robot_id.replace('.', '/')}/, as RabbitMQ does, "
        "so subscribers may miss its messages",
        f'give an id with no dot, such as "{robot_id.replace(".", "-")}"',
    )


def refusal_remedy(reason: ReasonCode) -> str:
    name = str(reason).lower()
    if "protocol" in name:
        return "let the broker accept MQTT 3.1.1"
    if "password" in name or "auth" in name:
        return "check mqtt.username and the password"
    return "the trouble is on the broker's side: see its log"


def tls_trouble(error: ssl.SSLError) -> tuple[str, str]:
    """OpenSSL's reason, and the remedy."""
    reason = getattr(error, "verify_message", None) or error.reason or str(error)
    # These are what strict X.509 checking adds, which Python has on from 3.13.
    if re.search("key usage|key identifier|basic constraints|invalid CA", reason, re.IGNORECASE):
        return reason, (
            "make the authority anew with -addext keyUsage=critical,keyCertSign, and the broker's certificate with "
            "authorityKeyIdentifier=keyid: docs/operations.md has the commands"
        )
    if "expired" in reason or "not yet valid" in reason:
        return reason, "check this board's date, and renew the certificate if that is right"
    if "mismatch" in reason:
        return reason, "set mqtt.host to a name in the broker's certificate"
    if isinstance(error, ssl.SSLCertVerificationError):
        return reason, "set mqtt.ca_file to the authority that signed the broker's certificate"
    return reason, "check that mqtt.port is the broker's TLS port, and mqtt.cert_file if it asks for one"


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
