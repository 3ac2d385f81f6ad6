"""No picture may raise from any sense."""

import warnings

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from breathd.model import Frame, Target, View
from breathd.vision.chest.sense import Chest
from breathd.vision.haar import HaarDetector
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.source import ThermalSource
from tests.vision.measure import follower

KINDS = ("black", "white", "grey", "noise", "title", "stripes")
sides = st.sampled_from([1, 2, 7, 23, 24, 31, 48, 120])
shots = st.lists(st.tuples(st.sampled_from(KINDS), st.integers(1, 14)), min_size=1, max_size=4)
faces = st.none() | st.builds(
    Target, st.tuples(st.floats(-20, 140), st.floats(-20, 140)), st.floats(1, 60), st.floats(-180, 180), st.just(1)
)


def picture(kind, shape, rng):
    image = np.full(shape, {"white": 255, "grey": 90}.get(kind, 0), np.uint8)
    if kind == "noise":
        image[:] = rng.integers(256, size=shape)
    if kind == "title":
        image[shape[0] // 3 : shape[0] // 2, shape[1] // 3 : shape[1] // 2 : 3] = 255
    if kind == "stripes":
        image[rng.integers(4) :: 4] = 255
    return image


@pytest.mark.thorough
@settings(max_examples=60, deadline=None, derandomize=True)
@given(sides, sides, shots, faces)
@example(120, 120, [("noise", 14), ("title", 14)], None)
def test_flat_saturated_and_tiny_pictures(height, width, shots, face):
    rng, target_in = np.random.default_rng(1), follower(HaarDetector())
    chests = [Chest(), Chest("deconvolution")]
    thermals = [ThermalSource(True), ThermalSource(False), paired := PairedSource(np.eye(2, 3), 0)]
    images = [picture(kind, (height, width), rng) for kind, count in shots for _ in range(count)]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        palette = Palette(np.dstack([images[0]] * 3))
        for index, image in enumerate(images):
            frame = Frame(index / 4, image)
            target_in(frame)
            paired.see(frame.t, face)
            heat = Frame(frame.t, palette.levels(np.dstack([image] * 3)))
            samples = [chest.sample(View(frame.t, image, face, faceless=2)) for chest in chests] + [
                thermal.sample(heat) for thermal in thermals
            ]
            assert all(sample.unusable or np.isfinite(sample.value) for sample in samples)
