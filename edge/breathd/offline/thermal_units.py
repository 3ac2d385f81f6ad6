"""Turns a thermal file's values into °C, or into rough degrees if they are not temperatures."""

from collections.abc import Callable

import numpy as np

from breathd.model import TO_CELSIUS, Image
from breathd.vision.thermal.palette import SPAN_C

# For each encoding: the range of the warmest values in a scene with a person, and the conversion to °C.
_ENCODINGS: tuple[tuple[float, float, Callable[[Image], Image]], ...] = (
    (10, 60, TO_CELSIUS["c"]),
    (60, 140, TO_CELSIUS["f"]),
    (280, 335, TO_CELSIUS["k"]),
    (2800, 3350, lambda values: values / 10 - 273.15),
    (18000, 21500, lambda values: values / 64 - 273.15),
    (28000, 33500, lambda values: values / 100 - 273.15),
)


class Degrees:
    def __init__(self, first: Image, unit: str | None) -> None:
        """Without a `unit`, takes the encoding in which the `first` frame reads as a room or a person."""
        low, high = map(float, np.percentile(without_telemetry(first), (1, 99)))
        if high < 100 and np.median(first) < 45:  # a hot drink in °C, since no room is that cold in °F
            high = min(high, _ENCODINGS[0][1])
        fitting = (convert for least, most, convert in _ENCODINGS if least <= high <= most and low > least / 3)
        if not unit:
            known = next(fitting, None)
        elif unit == "k" and high > _ENCODINGS[2][1]:  # whole numbers hold kelvin in tenths, 64ths or hundredths
            known = next(fitting, TO_CELSIUS[unit])
        else:
            known = None if unit == "raw" else TO_CELSIUS[unit]
        self.radiometric = known is not None
        self._convert = known or (lambda values: (values - low) * SPAN_C / (high - low or 1))

    def __call__(self, values: Image) -> Image:
        return np.asarray(self._convert(without_telemetry(values).astype(np.float32)), np.float32)


def without_telemetry(values: Image) -> Image:
    """The frame without the two rows of telemetry that a Lepton adds."""
    return values[:120] if values.shape == (122, 160) else values
