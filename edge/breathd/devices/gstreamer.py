"""A camera behind the user's GStreamer pipeline. OpenCV's wheels have no GStreamer, so gst-launch-1.0 runs it."""

import re
import shlex
import shutil
import subprocess
from contextlib import suppress
from functools import cache, partial

from breathd.devices.piped_camera import PipedCamera, Program
from breathd.errors import DeviceError
from breathd.text import without_secrets

PREFIX = "gst:"
_PROGRAM = "gst-launch-1.0"
_TO_JPEGS = "! videoconvert ! video/x-raw,format=GRAY8 ! jpegenc quality=95 ! fdsink fd=1 sync=true"
_REMEDY = "check that camera.source ends in raw video, with no sink, and try it: gst-launch-1.0 PIPELINE ! fakesink"


@cache
def index_plugins() -> None:
    """A user's first run of GStreamer indexes its plugins, which on a small board takes longer than a picture may."""
    with suppress(OSError, subprocess.TimeoutExpired):
        subprocess.run(["gst-inspect-1.0", "--exists", "jpegenc"], capture_output=True, timeout=60, check=False)


def open_pipeline(source: str) -> PipedCamera:
    words = _words(source.removeprefix(PREFIX))
    if not (program := shutil.which(_PROGRAM)):
        remedy = "install it: sudo apt install gstreamer1.0-tools gstreamer1.0-plugins-good"
        raise DeviceError(f"{_PROGRAM} is not installed", remedy)
    index_plugins()
    command = [program, "--quiet", "--no-fault", *words, *_TO_JPEGS.split()]
    return PipedCamera(Program(_PROGRAM, command, _REMEDY, partial(_complaint, words)), _PROGRAM, _REMEDY)


def _words(pipeline: str) -> list[str]:
    """Quotes group as they do on a command line, and nothing is expanded."""
    try:
        words = shlex.split(pipeline)
    except ValueError:
        raise DeviceError("the pipeline has an open quote or ends in a backslash", "correct camera.source") from None
    if not words or words[0].startswith("gst-launch") or any(word.startswith("-") for word in words):
        remedy = "give only its elements in camera.source, such as gst:v4l2src device=/dev/video0"
        raise DeviceError("the pipeline is empty, or has a program's name or options in it", remedy)
    return words


def _complaint(words: list[str], lines: list[str]) -> str:
    """The first error, as the later ones only follow from it. It may quote the pipeline, passwords and all."""
    line = next((line for line in lines if re.match("ERROR|WARNING: erroneous", line)), "".join(lines[-1:]))
    for word in words:
        if secret := re.fullmatch(r"[\w-]*(?:pw|pass|key|token)[\w-]*=(.+)", word):
            line = line.replace(secret[1], "...")
    line = re.sub(r'\w+://[^\s"]+', lambda address: without_secrets(address[0]), line)
    return re.sub(r"^\w+: (from element \S*/)?", "", line)
