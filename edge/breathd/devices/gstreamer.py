"""A camera behind the user's GStreamer pipeline. OpenCV's wheels have no GStreamer, so gst-launch-1.0 runs it."""

import re
import shlex
import shutil
import subprocess
from contextlib import suppress
from functools import cache, partial
from urllib.parse import unquote

from breathd.devices.camera_program import Program
from breathd.devices.source_names import source_name
from breathd.errors import DeviceError

_PROGRAM = "gst-launch-1.0"
_TO_JPEGS = "! videoconvert ! video/x-raw,format=GRAY8 ! jpegenc quality=95 ! fdsink fd=1 sync=true"
_REMEDY = "check that camera.source ends in raw video, with no sink, and try it: gst-launch-1.0 PIPELINE ! fakesink"
_HARMLESS_PROPERTIES = ("device", "socket-path")
_ADDRESS = re.compile(r'\w+://[^\s"]+')
_TOKEN = re.compile(r"[^\W_]+")


@cache
def index_plugins() -> None:
    """A user's first run of GStreamer indexes its plugins, which on a small board takes longer than a picture may."""
    with suppress(OSError, subprocess.TimeoutExpired):
        subprocess.run(["gst-inspect-1.0", "--exists", "jpegenc"], capture_output=True, timeout=60, check=False)


def start_pipeline(source: str) -> Program:
    words = _words(source.removeprefix("gst:"))
    if not (program := shutil.which(_PROGRAM)):
        remedy = "install it: sudo apt install gstreamer1.0-tools gstreamer1.0-plugins-good"
        raise DeviceError(f"{_PROGRAM} is not installed", remedy)
    index_plugins()
    command = [program, "--quiet", "--no-fault", *words, *_TO_JPEGS.split()]
    return Program(_PROGRAM, command, _REMEDY, partial(_complaint, words))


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
    line = re.sub(r"^\w+: (from element \S*/)?", "", line)
    private = _private_tokens(words)

    def shown(found: re.Match[str]) -> str:
        if _ADDRESS.fullmatch(found[0]):
            return source_name(found[0])
        return "..." if private.intersection(_TOKEN.findall(found[0])) else found[0]

    return re.sub(r'[^\s"]+', shown, line)


def _private_tokens(words: list[str]) -> set[str]:
    """The pipeline's runs of letters and digits, less the names of elements and properties, and the paths of devices.

    GStreamer escapes what it quotes, so a value is known by these, and not by its whole text.
    """
    private: set[str] = set()
    for before, word in zip(["!", *words], words, strict=False):
        if before == "!" and re.fullmatch(r"\w+", word):
            continue
        name, value = word.split("=", 1) if re.match(r"[a-z-]+=.", word) else ("", word)
        if name not in _HARMLESS_PROPERTIES:
            private.update(_TOKEN.findall(f"{value} {unquote(value)}"))
    return private
