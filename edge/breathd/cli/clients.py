"""The commands that reach a running daemon through its broker."""

import sys
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from breathd.cli.options import Json, broker_at
from breathd.errors import BreathdError, InputError
from breathd.text import one_line

if TYPE_CHECKING:
    from breathd.config import MqttConfig
    from breathd.outputs.commander import Commander
    from breathd.payloads import Measurement

DaemonConfig = Annotated[Path | None, typer.Option(metavar="FILE", help="Use this config's broker, login and id.")]
Broker = Annotated[str | None, typer.Option(metavar="HOST:PORT", help="By default localhost:1883.")]
RobotId = Annotated[str | None, typer.Option("--id", help="By default the only daemon on the broker.")]


def watch(
    config: DaemonConfig = None,
    broker: Broker = None,
    robot_id: Annotated[str | None, typer.Option("--id", help="By default every daemon on the broker.")] = None,
    seconds: Annotated[int | None, typer.Option(min=1, help="Stop after this long.")] = None,
    as_json: Json = False,
) -> None:
    """Show daemons live, through the broker. With --seconds, fail if no reading came: a health check."""
    from breathd.cli.view import TerminalDisplay
    from breathd.outputs.subscriber import Subscriber

    mqtt, wanted = _daemon_address(config, broker, robot_id)
    view = TerminalDisplay(as_json, name_daemons=wanted == "+")
    with suppress(KeyboardInterrupt), closing(Subscriber(mqtt, wanted)) as subscriber, view.showing():
        if not sum(view.show(message) is not None for message in subscriber.receive(seconds or 1e9)):
            raise BreathdError(f"no reading in {seconds} s; check that the daemon runs, its id, and the broker's ACL")


def measure(
    config: DaemonConfig = None,
    broker: Broker = None,
    robot_id: RobotId = None,
    seconds: Annotated[int, typer.Option(min=20, max=120, help="The quiet seconds to count breaths in.")] = 60,
    as_json: Json = False,
) -> None:
    """Have a running daemon count the breaths of a quiet minute. It must obey commands, as breathd demo does."""
    from breathd.outputs.commander import Commander

    with closing(Commander(*_daemon_address(config, broker, robot_id))) as commander:
        request_id = commander.send("measure", seconds=seconds)["request_id"]
        print(f"Sit quietly, and breathe as usual. This takes {seconds} s without talk.", file=sys.stderr)
        result = _awaited(commander, request_id, seconds)
    if as_json:
        print(result.model_dump_json())
    if result.rate_bpm is None:
        raise BreathdError(one_line(f"no rate after {result.quiet_s} quiet seconds ({result.cause}); {result.remedy}"))
    if not as_json:
        print(f"{result.rate_bpm} breaths a minute, {result.pattern}: {result.breaths} breaths in {result.quiet_s} s")


def _awaited(commander: "Commander", request_id: str, seconds: int) -> "Measurement":
    """The bar goes by the readings, so it is an estimate of what the daemon has counted."""
    from breathd.advice.resting_check import PATIENCE
    from breathd.cli.progress import progress
    from breathd.payloads import Measurement

    quiet_s = 0
    with progress("measure", prints_results=False) as report:
        for topic, payload in commander.listen(PATIENCE * seconds + 5):
            if topic == "measurement" and payload.get("request_id") == request_id:
                return Measurement.model_validate(payload)
            if topic == "reading" and payload.get("rate_bpm") and not payload.get("mouth_moving"):
                quiet_s += 1
                report(min(0.99, quiet_s / seconds))
    raise BreathdError("no measurement came; check that the daemon is still running, and try again")


def case(
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="What was wrong, and the right rate.")] = None,
    config: DaemonConfig = None,
    broker: Broker = None,
    robot_id: RobotId = None,
) -> None:
    """Have a running daemon save its last three minutes, to send for help. They hold breathing, and no picture."""
    from breathd.outputs.commander import Commander

    with closing(Commander(*_daemon_address(config, broker, robot_id))) as commander:
        print(one_line(commander.send("save_case", note=note)["file"]))


def _daemon_address(config: Path | None, broker: str | None, robot_id: str | None) -> "tuple[MqttConfig, str]":
    """The broker, and the daemon's id. The id is + for any daemon, if neither the flag nor a config gives one."""
    from breathd.config import MqttConfig
    from breathd.config.file import load_config
    from breathd.config.section import topic_level

    settings = load_config(config) if config else None
    mqtt = settings.mqtt if settings else MqttConfig()
    if broker:
        mqtt = mqtt.model_copy(update=broker_at(broker).model_dump(include={"host", "port"}))
    if not robot_id:
        return mqtt, settings.id if settings else "+"
    try:
        return mqtt, topic_level(robot_id)
    except ValueError as error:
        raise InputError(f"--id {robot_id}: {error}") from None
