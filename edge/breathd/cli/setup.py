"""From plugged-in parts to a first rate."""

import shlex
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from breathd.cli.options import SERVICE_CONFIG
from breathd.errors import InputError

_ANSWERS = "Answers, for a run with no questions"


def _answer(metavar: str, words: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=words, rich_help_panel=_ANSWERS)


def setup(
    context: typer.Context,
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="By default the installed service's, or else breathd.toml.")
    ] = None,
    demo: Annotated[bool, typer.Option("--demo", help="Walk through it on a simulated robot.")] = False,
    rotate_deg: Annotated[
        Literal["0", "90", "180", "270"] | None, typer.Option(help="For a camera that is not upright: clockwise.")
    ] = None,
    robot_id: Annotated[str | None, _answer("NAME", "The robot's name in MQTT topics.", "--id")] = None,
    sensor: Annotated[str | None, _answer("MODEL", "A thermometer's or thermal camera's model, or chest.")] = None,
    sensor_port: Annotated[str | None, _answer("PATH", "Its port, bus or video device.")] = None,
    baud: Annotated[str | None, _answer("N", "For the sensor model text.")] = None,
    camera: Annotated[str | None, _answer("SOURCE", "A device, csi, gst:PIPELINE or address, unless only one.")] = None,
    fov_deg: Annotated[str | None, _answer("DEG", "The camera's horizontal field of view.")] = None,
    servos: Annotated[str | None, _answer("MODEL", "maestro, pca9685, dynamixel or none.")] = None,
    servos_port: Annotated[str | None, _answer("PATH", "Their port or bus. Not needed with only one Maestro.")] = None,
    channels: Annotated[str | None, _answer("PAN,TILT", "The servos' channels, or Dynamixel ids.")] = None,
    reach_deg: Annotated[str | None, _answer("PAN,TILT", "How far the head may turn each way, or keep.")] = None,
    broker: Annotated[str | None, _answer("HOST:PORT", "The MQTT broker.")] = None,
    move_head: Annotated[bool, _answer("", "The head may move.", "--move-head")] = False,
    replace: Annotated[bool, _answer("", "A config that exists may be changed.", "--replace")] = False,
    chest: Annotated[
        str | None, _answer("yes|no", "Watch the chest beside a thermometer. By default yes, or as the config has it.")
    ] = None,
    zone: Annotated[
        str | None, _answer("yes|no", "Measure only where the person sits now. By default no, which keeps any zone.")
    ] = None,
    pair: Annotated[
        str | None, _answer("yes|no", "Match a colour camera to the thermal one. By default no, which keeps any map.")
    ] = None,
    keep_senses: Annotated[
        str | None, _answer("yes|no", "Keep the config's other senses. By default only if it has a thermal camera.")
    ] = None,
) -> None:
    """Find the devices, write the config, calibrate, check it all, and show a first rate.

    Stop the service first. Nothing is sent to a port before you have said what is on it.
    """
    from breathd.config.editing import EditedConfig
    from breathd.setup.procedure import set_up
    from breathd.setup.questions import Questions
    from breathd.setup.site import Site

    questions = Questions(_answers(context), terminal=bool(sys.stdin and sys.stdin.isatty()))

    def walk(site: Site, file: EditedConfig, own_broker: str | None = None) -> None:
        try:
            set_up(site, file, questions, int(rotate_deg) if rotate_deg else None, own_broker)
        except KeyboardInterrupt:
            print(f"\nStopped. {'The config is written' if file.saved else 'Nothing was written'}.")
            raise

    if not demo:
        path = config or (SERVICE_CONFIG if SERVICE_CONFIG.parent.is_dir() else Path("breathd.toml"))
        walk(Site(), EditedConfig(path))
        by_hand = f"breathd run --config {shlex.quote(str(path))}"
        print(f"\nReady. Start it with: {'sudo systemctl start breathd' if path == SERVICE_CONFIG else by_hand}")
        return
    from breathd.outputs.built_in_broker import built_in_broker
    from breathd.sim.site import DemoSite

    if config and config.exists():
        raise InputError(f"--config {config}: the demo would put simulated devices into it; give a new file, or none")
    print("Simulated: a robot with a thermometer, a pan-tilt head and wheels, and a person. Time runs fast.\n")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="breathd-")))
        file = EditedConfig(config or folder / "breathd.toml")
        walk(DemoSite(), file, None if broker else "{}:{}".format(*stack.enter_context(built_in_broker())))
    print(f"\nReady. This is the config that it made:\n\n{file.text()}")


def _answers(context: typer.Context) -> dict[str, str]:
    """The answers that were given, by their flags. A switch counts as a yes."""
    options = [each for each in context.command.params if getattr(each, "rich_help_panel", None) == _ANSWERS]
    values = {option.opts[0]: context.params[str(option.name)] for option in options}
    return {flag: "yes" if value is True else value for flag, value in values.items() if value not in (None, False)}
