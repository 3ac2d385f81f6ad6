"""Gives the zone and selection the direction of a face found by a thermal camera, assumed to look straight ahead."""

import math

from breathd.config import Config
from breathd.model import Angles, Array

_FOV_DEG = {"lepton": 57.0, "p2pro": 56.0, "tc001": 56.0}


def direction_of(region: Array, shape: tuple[int, ...], config: Config) -> Angles:
    assert config.thermal
    height, width = shape[:2]
    fov_deg = _FOV_DEG.get(config.thermal.model, config.camera.fov_deg)
    right, down = (region.mean(0) - (width / 2, height / 2)) / (width / 2) * math.tan(math.radians(fov_deg / 2))
    return Angles(math.degrees(math.atan(right)), -math.degrees(math.atan(down)))
