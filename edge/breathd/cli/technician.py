"""A technician's commands."""

import json
import signal
import sys
from contextlib import ExitStack, closing, suppress
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli.options import ConfigFile, Json, check_output
from breathd.errors import InputError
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
    from breathd.technician.doctor import CheckResult, Doctor, journal_results
    from breathd.technician.probe import Probe

    if snapshot:
        check_output("--snapshot", snapshot, PictureWriter.STILLS, [])
    failed = False
    with Probe(load_config(config), Drivers(), Clock()) as probe:
        checks = Doctor(probe)
        for result in chain(
            [CheckResult("config", "ok", str(config))], journal_results(), checks.results(measure=not quick)
        ):
            failed |= result.state == "failed"
            print(json.dumps(result._asdict()) if as_json else result.line(), flush=True)
        if snapshot and (picture := checks.snapshot()) is not None:
            with closing(PictureWriter(snapshot, 1)) as writer:
                writer.add(picture)
    raise typer.Exit(int(failed))


def validate(
    out: Annotated[Path, typer.Option(metavar="FOLDER", help="A new folder, for this person's recording.")],
    config: Annotated[Path | None, typer.Option(metavar="FILE", help="The rig's config.")] = None,
    camera: Annotated[
        str | None, typer.Option(metavar="SOURCE", help="With no config: a webcam's number, or another source.")
    ] = None,
    demo: Annotated[bool, typer.Option("--demo", help="A simulated rig and person, as fast as it can run.")] = False,
    seed: Annotated[int, typer.Option(min=0, help="Which person --demo simulates.")] = 1,
    video: Annotated[bool, typer.Option("--video", help="Also store the camera's pictures, face and all.")] = False,
) -> None:
    """Lead one person through about six minutes, and check the rate by their key presses. Stop the service first."""
    from breathd.cli.camera_demo import camera_config
    from breathd.cli.keyboard import keyboard
    from breathd.config import ChestConfig, Config
    from breathd.config.file import load_config, parse_config
    from breathd.devices.drivers import Drivers
    from breathd.offline.analysis import AnalysisSettings
    from breathd.offline.validation_folder import read_steps
    from breathd.service.clock import Clock
    from breathd.sim.rig import Build
    from breathd.sim.virtual import CONFIG, VirtualDrivers
    from breathd.sim.volunteer import Volunteer
    from breathd.technician.validation import Validation
    from breathd.technician.validation_report import ValidationReport

    if (config is not None) + (camera is not None) + demo != 1:
        raise InputError("give one of --config for your rig, --camera for a webcam alone, and --demo")
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):  # each parks the head, and keeps what was done
        signal.signal(number, signal.default_int_handler)
    with ExitStack() as stack:
        if demo:
            volunteer = Volunteer(seed, lambda: drivers.clock.now(), lambda words: print(words, file=sys.stderr))
            drivers: VirtualDrivers = VirtualDrivers([volunteer.person], Build())
            settings = parse_config(CONFIG + "[chest]")
            validation = Validation(settings, drivers, drivers.clock, volunteer, out)
        else:
            if config:
                settings = load_config(config)
            else:
                settings = Config(id="webcam", camera=camera_config(camera or ""), chest=ChestConfig())
            if video and not settings.uses_camera:
                raise InputError("--video is for an ordinary camera, and this rig uses none; leave it out")
            validation = Validation(settings, Drivers(), Clock(), stack.enter_context(keyboard()), out)
        with suppress(KeyboardInterrupt):
            validation.run(video)
    report = ValidationReport(read_steps(out, AnalysisSettings()), settings)
    print(report.in_words())
    (out / "report.txt").write_text(report.in_words() + "\n", "utf-8")
    raise typer.Exit(bool(report.failures))
