"""A technician's commands."""

import json
import sys
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli.options import Broker, ConfigFile, DaemonConfig, Json, check_output, daemon_address
from breathd.errors import BreathdError
from breathd.text import one_line


def calibrate(
    config: ConfigFile,
    write: Annotated[bool, typer.Option("--write", help="Update the config in place, and keep a backup.")] = False,
) -> None:
    """Find each axis's direction and scale, the spot's place, and a thermal camera's map. Prints the TOML to use.

    Stop the service first. Seat a person in view, or stand a warm object before a plain wall. The head will turn.
    """
    from breathd.config.editing import EditedConfig
    from breathd.config.file import load_config
    from breathd.devices.drivers import Drivers
    from breathd.service.clock import Clock
    from breathd.technician.calibration import Calibration
    from breathd.technician.probe import Probe

    def say(words: str) -> None:
        print(one_line(words), file=sys.stderr)

    settings = load_config(config)
    file = EditedConfig(config) if write else None
    with Probe(settings, Drivers(), Clock()) as probe:
        found = Calibration(probe, say, needs_proof=write).run()
    print(found)
    if file:
        file.update(found)
        say(file.save())


def doctor(
    config: ConfigFile,
    snapshot: Annotated[Path | None, typer.Option(metavar="PNG", help="Save a picture with the aim drawn in.")] = None,
    as_json: Json = False,
    quick: Annotated[bool, typer.Option("--quick", help="Skip the rates, which take up to a minute.")] = False,
) -> None:
    """Check each link of the chain, then get a rate from each sense. Stop the service first, and seat someone."""
    from breathd.config.file import load_config
    from breathd.devices.drivers import Drivers
    from breathd.offline.video import PictureWriter
    from breathd.service.clock import Clock
    from breathd.technician.doctor import Doctor, Verdict, journal_verdicts
    from breathd.technician.probe import Probe

    if snapshot:
        check_output("--snapshot", snapshot, PictureWriter.STILLS, [])
    failed = False
    with Probe(load_config(config), Drivers(), Clock()) as probe:
        checks = Doctor(probe)
        for verdict in chain(
            [Verdict("config", "ok", str(config))], journal_verdicts(), checks.verdicts(measure=not quick)
        ):
            failed |= verdict.state == "failed"
            print(json.dumps(verdict._asdict()) if as_json else verdict.line(), flush=True)
        if snapshot and (picture := checks.snapshot()) is not None:
            with closing(PictureWriter(snapshot, 1)) as writer:
                writer.add(picture)
    raise typer.Exit(int(failed))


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

    mqtt, wanted = daemon_address(config, broker, robot_id)
    view = TerminalDisplay(as_json, name_daemons=wanted == "+")
    with suppress(KeyboardInterrupt), closing(Subscriber(mqtt, wanted)) as subscriber, view.showing():
        if not sum(view.show(message) is not None for message in subscriber.receive(seconds or 1e9)):
            raise BreathdError(f"no reading in {seconds} s; check that the daemon runs, its id, and the broker's ACL")
