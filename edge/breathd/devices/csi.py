"""A Raspberry Pi's own camera. OpenCV cannot read it, so rpicam-vid writes its pictures as JPEGs to a pipe."""

import re
import shutil

from breathd.config import CameraConfig
from breathd.devices.camera_program import Program
from breathd.errors import DeviceError

_PROGRAMS = ("rpicam-vid", "libcamera-vid")
_REMEDY = "check the ribbon cable, that nothing else uses the camera, and that rpicam-hello --list-cameras shows it"
_WHOLE_SENSOR = "1296:1232"
"""No sensor has this mode, but the nearest on each of Raspberry Pi's four is uncropped, up to _MOST_FPS.

rpicam-vid takes the mode that is nearest in size and shape, and a cropped one if only that is fast enough.
"""
_MOST_FPS = 40


class Rpicam(Program):
    def __init__(self, config: CameraConfig) -> None:
        program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
        if program is None:
            raise DeviceError("rpicam-vid is not installed", "install it: sudo apt install rpicam-apps-lite")
        width, height = config.size_px
        flags = f"-t 0 -n --mode {_WHOLE_SENSOR} --codec mjpeg --flush --width {width} --height {height}"
        flags += f" --framerate {min(config.fps, _MOST_FPS):g} -o -"
        if config.focus_distance_m:
            flags += f" --autofocus-mode manual --lens-position {1 / config.focus_distance_m:.3g}"  # in dioptres
        else:
            flags += " --autofocus-mode auto"  # one scan at the start; by default it never stops hunting
        if config.mains_hz:
            flags += f" --flicker-period {500_000 // config.mains_hz}us"
        super().__init__("rpicam-vid", [program, *flags.split()], _REMEDY, _complaint)


def _complaint(lines: list[str]) -> str:
    """The error lines, without timestamps so that a repeated fault reads the same.

    libcamera logs the cause, and rpicam-vid then only that it failed.
    """
    errors = [line for line in lines if "ERROR" in line] or lines[-1:]
    return " ".join(dict.fromkeys(re.sub(r"\x1b\[[\d;]*m|^\[.*?\.cpp:\d+ ", "", line) for line in errors))
