"""What the loops that read pictures send to the live page."""

from typing import NamedTuple

from breathd.model import Array, View


class CameraView(NamedTuple):
    """The newest picture of the camera with this name. None while it is paused."""

    camera: str
    view: View | None


class ChestRegion(NamedTuple):
    """The corners of what the chest sense reads."""

    corners: Array | None
