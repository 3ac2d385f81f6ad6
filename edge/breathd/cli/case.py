"""Saves a case from a terminal."""

from contextlib import closing
from typing import Annotated

import typer

from breathd.cli.options import Broker, DaemonConfig, RobotId, daemon_address
from breathd.text import one_line


def case(
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="What was wrong, and the right rate.")] = None,
    config: DaemonConfig = None,
    broker: Broker = None,
    robot_id: RobotId = None,
) -> None:
    """Have a running daemon save its last three minutes, to send for help. They hold breathing, and no picture."""
    from breathd.outputs.commander import Commander

    with closing(Commander(*daemon_address(config, broker, robot_id))) as commander:
        print(one_line(commander.send("save_case", note=note)["file"]))
