"""A shadow hides no nose."""

import cv2
import numpy as np
import pytest

from breathd.vision.haar import HaarDetector
from tests.support import needs_data, portrait_sprite
from tests.vision.measure import follow, scene


@needs_data
@pytest.mark.parametrize("portrait", [4, 7])
def test_a_shadow_over_half_of_the_face_is_no_cover_but_a_mask_in_it_is(portrait):
    lit = scene((portrait_sprite(portrait), (320, 240), 0.7))
    masked = cv2.ellipse(lit.copy(), (320, 245), (40, 30), 0, 0, 360, (190,), -1)
    shadow = np.interp(np.arange(640), [310, 330], [1, 0.3])
    shaded, masked = ((picture * shadow).astype(np.uint8) for picture in (lit, masked))
    targets = follow(HaarDetector(), [lit] * 15 + [shaded] * 55 + [masked] * 70)  # flow alone is trusted for 4 s
    assert not any(target.covered for target in targets[30:70])
    assert targets[-1] is None or targets[-1].covered
