"""The daemon on one camera, with the chest sense and no config."""

import math
import os
import sys
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from pydantic import ValidationError

from breathd.cli.options import broker_at
from breathd.cli.reading_counts import ReadingCounts
from breathd.cli.view import TerminalDisplay
from breathd.config import CameraConfig, ChestConfig, Config, PageConfig
from breathd.devices.base import Camera
from breathd.devices.drivers import Drivers
from breathd.devices.source_names import source_name
from breathd.errors import BreathdError, DeviceError, InputError
from breathd.offline.playback import Playback
from breathd.offline.video import open_video
from breathd.outputs.built_in_broker import built_in_broker
from breathd.outputs.subscriber import Subscriber
from breathd.service.clock import Clock
from breathd.service.runner import Service
from breathd.text import one_line

_HOW_TO_SIT = (
    "Sit 0.5 to 2 m from the camera, with your head and shoulders in the picture.\n"
    "Stand the camera on something still, keep quiet, and breathe as usual. The first rate comes in about 15 s."
)
_SOURCES = "give a webcam's number or /dev path, csi, gst:PIPELINE, an http or rtsp address, or a video file"
_SILENT_AFTER_S = 6.0


class _FromFile(Drivers):
    def __init__(self, playback: Playback) -> None:
        self._playback = playback

    def camera(self, config: CameraConfig) -> Camera:
        return self._playback


def camera_demo(
    source: str, seconds: int | None, as_json: bool, broker: str | None, port: int | None, needs_face: bool = True
) -> None:
    """Until `seconds`, the end of a file, or Ctrl-C. The page is served on `port`, if there is one."""
    camera = camera_config(source)
    view = TerminalDisplay(as_json)
    counts = ReadingCounts()
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        playback = _opened(camera, stack)
        mqtt = broker_at(broker or "{}:{}".format(*stack.enter_context(built_in_broker())))
        subscriber = stack.enter_context(closing(Subscriber(mqtt, "demo")))
        settings = Config(
            id="demo",
            camera=camera,
            chest=ChestConfig(needs_face=needs_face, publish_waveform=True),
            mqtt=mqtt.model_copy(update={"commands": True, "publish_phase": True}),
            page=PageConfig(port=port) if port else None,
        )
        doing = "Playing {} in real time" if playback else "Watching {}"
        print(f"{doing.format(one_line(source_name(camera.source)))}. Ctrl-C stops.", file=sys.stderr)
        print(f"{_HOW_TO_SIT}\nPublishing breathd/demo/# on {mqtt.host}:{mqtt.port}", file=sys.stderr)
        drivers = _FromFile(playback) if playback else None
        service = stack.enter_context(Service(settings, Clock(), drivers))
        if settings.page:
            print(f"The live page: http://localhost:{settings.page.port}/", file=sys.stderr)
        stack.enter_context(view.showing())
        while True:
            service.supervise()
            if not (reading := next(filter(None, map(view.show, subscriber.receive(_SILENT_AFTER_S))), None)):
                raise BreathdError("the readings stopped arriving; check that the broker is still running")
            counts.add(reading)
            if reading.t >= (seconds or math.inf) or (playback and playback.ended):
                break
    print(counts.summary(), file=sys.stderr if as_json else sys.stdout)


def camera_config(source: str) -> CameraConfig:
    try:
        return CameraConfig(source=f"/dev/video{source}" if source.isascii() and source.isdigit() else source)
    except ValidationError:
        raise InputError(f"--camera: that is no source; {_SOURCES}") from None


def _opened(camera: CameraConfig, stack: ExitStack) -> Playback | None:
    """A file is opened for playing. A camera is only tried: the daemon would wait for a bad one for ever."""
    source = camera.source
    is_file = os.path.isfile(source)  # noqa: PTH113  Path.is_file raises on a name that is too long
    if camera.kind != "file" and not is_file:
        _try(camera)
        return None
    if "://" in source:
        raise InputError(f"--camera: {source_name(source)}: no such kind of address; {_SOURCES}")
    if not is_file:
        raise InputError(f"--camera: {source_name(source)}: there is no such file; {_SOURCES}")
    video = stack.enter_context(open_video(Path(source)))
    if not video.has_rate:
        raise InputError(
            f"{source}: a bare stream holds no times; use breathd analyze --source chest --sample-rate-hz N"
        )
    return Playback(video)


def _try(camera: CameraConfig) -> None:
    try:
        with closing(Drivers().camera(camera)) as device:
            device.read()
    except DeviceError as error:
        remedy = error.remedy.replace("its path in the config", "--camera").replace("camera.source", "--camera")
        raise DeviceError(error.cause, remedy) from None
