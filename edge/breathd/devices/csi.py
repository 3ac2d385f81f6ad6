"""A Raspberry Pi's own camera. OpenCV cannot read it, so rpicam-vid writes its pictures as JPEGs to a pipe."""

import shutil

from breathd.config import CameraConfig
from breathd.devices.piped import Output, PipedCamera, Program
from breathd.errors import DeviceError

__all__ = ["CsiCamera", "Output", "Rpicam"]

_PROGRAMS = ("rpicam-vid", "libcamera-vid")
_REMEDY = "check the ribbon cable, that nothing else uses the camera, and that rpicam-hello --list-cameras shows it"


class Rpicam(Program):
    def __init__(self, config: CameraConfig) -> None:
        program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
        if program is None:
            raise DeviceError("rpicam-vid is not installed", "install it: sudo apt install rpicam-apps-lite")
        width, height = config.size_px
        flags = f"-t 0 -n -v 0 --codec mjpeg --flush --width {width} --height {height} --framerate {config.fps:g} -o -"
        if config.mains_hz:
            flags += f" --flicker-period {500_000 // config.mains_hz}us"
        super().__init__("rpicam-vid", [program, *flags.split()], _REMEDY, lambda lines: "".join(lines[-1:]))


class CsiCamera(PipedCamera):
    def __init__(self, output: Output) -> None:
        super().__init__(output, "rpicam-vid", _REMEDY)
