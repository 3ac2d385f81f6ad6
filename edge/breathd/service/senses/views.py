"""What each sense sees, for the live page."""

from dataclasses import replace

from breathd.config import Config
from breathd.model import View
from breathd.service.senses.wiring import Wiring


def view_of(source: str, wiring: Wiring, config: Config) -> View | None:
    if source == "thermal":
        return wiring.thermal.view() if wiring.thermal else None
    if not (wiring.vision and (view := wiring.vision.view) and wiring.vision.optics):
        return None
    if source == "thermometer" and config.thermometer:
        return replace(view, spot=wiring.vision.optics.spot(view.target, config.thermometer.distance_to_spot))
    return replace(view, target=None, region=wiring.chest.region if wiring.chest else None)
