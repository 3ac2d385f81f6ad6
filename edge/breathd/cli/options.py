"""Options that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from breathd.errors import InputError

if TYPE_CHECKING:
    from breathd.config import MqttConfig

ConfigFile = Annotated[Path, typer.Option("--config", metavar="FILE", help="The TOML config.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object a line, and nothing else.")]


def broker_at(address: str) -> "MqttConfig":
    from breathd.config import MqttConfig

    host, colon, port = address.rpartition(":")
    try:
        return MqttConfig(host=host.strip("[]"), port=int(port)) if colon else MqttConfig(host=address)
    except ValueError:
        raise InputError(f"--broker {address}: write it as HOST:PORT, such as localhost:1883") from None
