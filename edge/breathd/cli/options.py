"""Options that several commands share."""

import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from breathd.errors import BreathdError, InputError
from breathd.text import one_line

if TYPE_CHECKING:
    from breathd.config import LoadConfig, MqttConfig

ConfigFile = Annotated[Path, typer.Option("--config", metavar="FILE", help="The TOML config.")]
DaemonConfig = Annotated[Path | None, typer.Option(metavar="FILE", help="Use this config's broker, login and id.")]
Broker = Annotated[str | None, typer.Option(metavar="HOST:PORT", help="By default localhost:1883.")]
RobotId = Annotated[str | None, typer.Option("--id", help="By default the only daemon on the broker.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object a line, and nothing else.")]
NeedsFace = Annotated[
    bool | None,
    typer.Option(
        "--needs-face/--no-needs-face",
        help="Chest: a rate needs a face in view. Turn that off for a camera that looks at a chest or a cot.",
        show_default=False,
    ),
]


def broker_at(address: str) -> "MqttConfig":
    from breathd.config import MqttConfig

    try:
        return MqttConfig.at(address)
    except ValueError as error:
        raise InputError(f"--broker {address}: {error}") from None


def load_limits(ease_above: float | None, rest_above: float | None, rest_below: float | None) -> "LoadConfig | None":
    """From the flags that stand for the keys of [load]."""
    given = {"ease_above_bpm": ease_above, "rest_above_bpm": rest_above, "rest_below_bpm": rest_below}
    if all(bpm is None for bpm in given.values()):
        return None
    if ease_above is None or rest_above is None:
        raise InputError("load advice needs two limits; give both --ease-above-bpm and --rest-above-bpm")
    from pydantic import ValidationError

    from breathd.config import LoadConfig
    from breathd.config.file import explain

    try:
        return LoadConfig.model_validate(given)
    except ValidationError as error:
        words = explain(error.errors()[0], given)
        raise InputError(re.sub(r"\w+_bpm", lambda key: "--" + key[0].replace("_", "-"), words)) from None


def check_output(flag: str, path: Path, suffixes: tuple[str, ...], inputs: list[Path]) -> None:
    """Refuses before the work starts, and never lets an output replace an input."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{flag} {path}: give a name that ends in {' or '.join(suffixes)}")
    if not path.parent.is_dir() or path.is_dir():
        raise InputError(f"{flag} {path}: give a file in a folder that exists")
    if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
        raise InputError(f"{flag} {path}: that is an input; give another name")


def complain(error: BreathdError) -> None:
    for line in str(error).split("\n"):
        print(f"breathd: {one_line(line)}", file=sys.stderr)


def each_file(files: list[Path], work: Callable[[int, Path], None]) -> None:
    """A bad file is reported, and the others are still done."""
    failed = False
    for index, path in enumerate(files):
        try:
            work(index, path)
        except InputError as error:
            complain(error)
            failed = True
    if failed:
        raise typer.Exit(InputError.exit_status)


def daemon_address(config: Path | None, broker: str | None, robot_id: str | None) -> "tuple[MqttConfig, str]":
    """The broker, and the daemon's id. The id is + for any daemon, if neither the flag nor a config gives one."""
    from breathd.config import MqttConfig
    from breathd.config.file import load_config
    from breathd.config.section import topic_level

    settings = load_config(config) if config else None
    mqtt = settings.mqtt if settings else MqttConfig()
    if broker:
        mqtt = mqtt.model_copy(update=broker_at(broker).model_dump(include={"host", "port"}))
    try:
        return mqtt, topic_level(robot_id) if robot_id else settings.id if settings else "+"
    except ValueError as error:
        raise InputError(f"--id {robot_id}: {error}") from None
