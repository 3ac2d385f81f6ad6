"""The colour scales that thermal cameras and their software draw with."""

from functools import cache

import cv2
import numpy as np

from breathd.model import Image

STEPS = 256
_BRIGHTENING = (cv2.COLORMAP_INFERNO, cv2.COLORMAP_MAGMA, cv2.COLORMAP_PLASMA, cv2.COLORMAP_VIRIDIS, cv2.COLORMAP_HOT)
_GREY_AND_IRON = ("000000 ffffff", "000000 20008c 91009d cc2c6c e85c08 f8a000 fedc30 ffffff")
_RAINBOWS = (cv2.COLORMAP_JET, cv2.COLORMAP_TURBO)
_BY_STOPS = (
    "0000ff 00ffff 00ff00 ffff00 ff0000",
    "000000 0000ff 00ffff 00ff00 ffff00 ff0000 ffffff",
    "000000 ff00ff 0000ff 00ffff 00ff00 ffff00 ff0000 ffffff",
    "01034a 004ea8 0880d0 50b050 d0d810 ffc010 ff5030 f81858 ffe8d0",
    # Matplotlib's gist_rainbow, rainbow, nipy_spectral, Spectral and coolwarm
    "ff00bf cd00ff 5a00ff 0018ff 008fff 00fffd 00ff8c 00ff16 5cff00 cdff00 ffba00 ff4800 ff0029",
    "8000ff 4e4dfc 1996f3 18cde4 4df3ce 80ffb4 b2f396 e6cd73 ff964f ff4d27 ff0000",
    "000000 770088 880099 0000aa 0000dd 0077dd 0099dd 00aaaa 00aa88 009900 00bb00 00dd00 00ff00 bbff00 eeee00 ffcc00 "
    "ff9900 ff0000 dd0000 cc0000 cccccc",
    "5e4fa2 3387bc 66c2a5 aadca4 e6f598 fffebe fee08b fdad60 f46d43 d43d4f 9e0142",
    "3b4cc0 6f92f3 aac7fd dddcdc f7b89c e7745b b40426",
)


@cache
def brightening() -> list[Image]:
    """The colour maps whose brightness rises with warmth. Each is STEPS colours, as BGR, from cold to warm."""
    return [*map(_named, _BRIGHTENING), *map(_joined, _GREY_AND_IRON)]


@cache
def rainbows() -> list[Image]:
    """The colour maps whose brightness does not rise with warmth. Red is taken as the warm end."""
    return [*map(_named, _RAINBOWS), _named(cv2.COLORMAP_RAINBOW)[::-1], *map(_joined, _BY_STOPS)]


def _named(name: int) -> Image:
    return np.asarray(cv2.applyColorMap(np.arange(STEPS, dtype=np.uint8), name).reshape(-1, 3), np.float32)


def _joined(stops: str) -> Image:
    colours = np.frombuffer(bytes.fromhex(stops), np.uint8).reshape(-1, 3)[:, ::-1]
    places = np.linspace(0, len(colours) - 1, STEPS)
    return np.column_stack([np.interp(places, np.arange(len(colours)), part) for part in colours.T]).astype(np.float32)
