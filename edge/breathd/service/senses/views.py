"""What each sense sees, for the live page."""

from dataclasses import replace

from breathd.config import Config
from breathd.model import View
from breathd.service.senses.wiring import Wiring


def view_of(source: str, wiring: Wiring, config: Config) -> View | None:
    """The picture that `source` reads, with the marks of every sense that shares its camera."""
    if source == "thermal":
        return wiring.thermal.view() if wiring.thermal else None
    if not (wiring.vision and (view := wiring.vision.view) and wiring.vision.optics):
        return None
    thermometer = config.thermometer
    spot = wiring.vision.optics.spot(view.target, thermometer.distance_to_spot) if thermometer else None
    return replace(view, spot=spot, region=wiring.chest.region if wiring.chest else None)
