"""A resting check from a terminal."""

import sys
from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from breathd.cli.options import Broker, DaemonConfig, Json, RobotId, daemon_address
from breathd.errors import BreathdError
from breathd.text import one_line

if TYPE_CHECKING:
    from breathd.outputs.commander import Commander
    from breathd.payloads import Measurement


def measure(
    config: DaemonConfig = None,
    broker: Broker = None,
    robot_id: RobotId = None,
    seconds: Annotated[int, typer.Option(min=20, max=120, help="The quiet seconds to count breaths in.")] = 60,
    as_json: Json = False,
) -> None:
    """Have a running daemon count the breaths of a quiet minute. It must obey commands, as breathd demo does."""
    from breathd.outputs.commander import Commander

    with closing(Commander(*daemon_address(config, broker, robot_id))) as commander:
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
