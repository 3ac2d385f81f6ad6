"""The daemon on a simulated rig, or on a camera of one's own."""

import signal
import socket
import sys
from contextlib import ExitStack, closing, suppress
from typing import TYPE_CHECKING, Annotated

import typer

from breathd.cli.options import Json, NeedsFace, broker_at
from breathd.errors import BreathdError, InputError

if TYPE_CHECKING:
    from breathd.model import Reading

_USUAL_PORT = 8642


def demo(
    seconds: Annotated[
        int | None, typer.Option(min=1, help="Stop after this long, not at the story's or file's end.")
    ] = None,
    as_json: Json = False,
    scenario: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="default, conversation, breathless-talker, reaching, exercise, bike, breath-hold, thermal, newborn, "
            "chest, mouth-breathing, coach, glances, therapist or poster.",
        ),
    ] = None,
    broker: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="Use this broker, not the built-in.")] = None,
    page: Annotated[bool, typer.Option("--page", help="Serve the live page, and print its address.")] = False,
    camera: Annotated[
        str | None,
        typer.Option(
            metavar="SOURCE",
            help="Measure a real chest: a webcam's number or /dev path, csi, gst:PIPELINE, an address or a video file.",
        ),
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(min=1024, max=65535, help=f"Serve the live page on this port, not on {_USUAL_PORT}."),
    ] = None,
    needs_face: NeedsFace = None,
) -> None:
    """Run the daemon on a simulated rig or your camera, and show what an MQTT subscriber gets. It obeys commands."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it ends as Ctrl-C does
    port = _page_port(port) if page or port else None
    if camera is None and needs_face is not None:
        raise InputError("--needs-face and --no-needs-face are for a real camera; add --camera, or leave them out")
    if camera is None:
        _simulated(seconds, as_json, "default" if scenario is None else scenario, broker, port)
    elif scenario is not None:
        raise InputError("--scenario is a story for the simulator, and --camera measures a real person; give only one")
    else:
        from breathd.cli.camera_demo import camera_demo

        camera_demo(camera, seconds, as_json, broker, port, needs_face is not False)


def _page_port(asked: int | None) -> int:
    """The same at each run where it can be, so that an open page reconnects."""
    from breathd.outputs.built_in_broker import free_port

    try:
        socket.create_server(("127.0.0.1", asked or _USUAL_PORT)).close()
    except OSError:
        if asked:
            raise InputError(f"--port {asked}: it is in use; stop the program that has it, or give another") from None
        return free_port()
    return asked or _USUAL_PORT


def _simulated(seconds: int | None, as_json: bool, scenario: str, broker: str | None, port: int | None) -> None:
    from breathd.cli.view import TerminalDisplay
    from breathd.config.file import parse_config
    from breathd.outputs.built_in_broker import built_in_broker
    from breathd.outputs.subscriber import Subscriber
    from breathd.profiles import PROFILES
    from breathd.service.clock import Clock
    from breathd.service.runner import Service
    from breathd.sim.bench import wired
    from breathd.sim.rig import Build, Rig
    from breathd.sim.robot import Robot
    from breathd.sim.scenarios import SCENARIOS
    from breathd.sim.stream import MjpegServer
    from breathd.sim.thermal import THERMAL_FPS, ThermalRig

    if scenario not in SCENARIOS:
        raise InputError(f"--scenario {scenario}: there is none of that name; use one of {', '.join(SCENARIOS)}")
    story = SCENARIOS[scenario]
    person = story.person()
    view = TerminalDisplay(as_json)
    readings = []
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        mqtt = broker_at(broker or "{}:{}".format(*stack.enter_context(built_in_broker())))
        subscriber = stack.enter_context(closing(Subscriber(mqtt, "demo")))
        print(f"Simulated: {story.story}\nPublishing breathd/demo/# on {mqtt.host}:{mqtt.port}", file=sys.stderr)
        clock = Clock()
        bench = stack.enter_context(wired(Rig([person, *story.others()], clock.now, Build(glances=story.glances))))
        thermal = ThermalRig(bench.rig)
        stream = stack.enter_context(closing(MjpegServer(thermal.grey, THERMAL_FPS)))
        config = story.config(bench.config_text((mqtt.host, mqtt.port), "demo"), stream.address, thermal.from_colour)
        config = config.replace("[mqtt]", "[mqtt]\ncommands = true\npublish_phase = true").replace(
            "[aim]", "[aim]\npublish = true"
        )
        settings = parse_config(config + (f"[page]\nport = {port}\n" if port else ""))
        window_s = PROFILES[settings.estimator.profile].window_s
        service = stack.enter_context(Service(settings, clock))
        if settings.page:
            print(f"The live page: http://localhost:{settings.page.port}/", file=sys.stderr)
        stack.enter_context(view.showing())
        robot = Robot(story, person, subscriber)
        for message in subscriber.receive((seconds or story.seconds) + 5):
            service.supervise()
            robot.step(message, clock.now())
            if reading := view.show(message):
                readings.append(reading)
                if reading.t >= (seconds or story.seconds):
                    break
        else:
            raise BreathdError("the readings stopped arriving; check that the broker is still running")
    rated = [(reading, person.true_bpm(reading.t, window_s)) for reading in readings if reading.rate_bpm is not None]
    print(_summary(rated, len(readings)), file=sys.stderr if as_json else sys.stdout)


def _summary(rated: "list[tuple[Reading, float]]", total: int) -> str:
    if not rated:
        return f"No rate in {total} readings. The first needs about three breaths."
    errors = [abs((reading.rate_bpm or 0) - true_bpm) for reading, true_bpm in rated]
    rows = [f"{r.t:6.0f} s{r.rate_bpm:10.1f}{true_bpm:8.1f}" for r, true_bpm in rated[:: max(1, len(rated) // 8)]]
    return "\n".join(
        [
            "\n    time  measured    true   (bpm, simulated)",
            *rows,
            f"A rate in {len(rated)} of {total} readings, the first at {rated[0][0].t:.0f} s. "
            f"Mean error {sum(errors) / len(errors):.2f} bpm, largest {max(errors):.2f}.",
        ]
    )
