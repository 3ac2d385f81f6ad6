"""Faces that are old, tilted, small or masked."""

import csv

import cv2
import numpy as np
import pytest

from breathd import Reason
from breathd.config import VisionConfig
from breathd.config.file import parse_config
from breathd.model import Frame
from breathd.sim.face import Looks, draw_head
from breathd.technician.doctor import Doctor
from breathd.technician.probe import Probe
from breathd.vision.detectors import detector_for
from breathd.vision.haar import HaarDetector
from tests.sim.bench import VirtualBench
from tests.sim.studio import Actor
from tests.support import DATA, needs_data
from tests.vision.footage import rates
from tests.vision.measure import follower
from tests.vision.scenes import AIMED, SMALL

YUNET = DATA / "models/face_detection_yunet_2023mar.onnx"


def older(size_px, roll_deg=0, every=8):
    """Some of the real portraits, each with its target at (320, 220)."""
    folder = DATA / "faces/older"
    for row in list(csv.DictReader((folder / "labels.csv").read_text().splitlines()))[::every]:
        target = float(row["target_x"]), float(row["target_y"])
        turn = cv2.getRotationMatrix2D(target, roll_deg, size_px / float(row["pupil_distance_px"]))
        turn[:, 2] += np.subtract((320, 220), target)
        face = cv2.GaussianBlur(cv2.imread(str(folder / row["file"]), cv2.IMREAD_GRAYSCALE), (0, 0), 0.6)
        yield cv2.warpAffine(face, turn, (640, 480), borderValue=150)


def held(detector, image):
    target_in = follower(detector)
    return [target_in(Frame(t, image)) for t in np.arange(0, 2, 0.2)][-1]


def masked(image, centre_px, size_px):
    return cv2.ellipse(image.copy(), centre_px, (size_px, round(0.8 * size_px)), 0, 0, 360, (215,), -1)


@needs_data
@pytest.mark.parametrize(("size_px", "roll_deg"), [(22, 0), (35, 18)], ids=["far", "tilted"])
def test_older_faces(size_px, roll_deg):
    detector = HaarDetector()
    targets = [held(detector, image) for image in older(size_px, roll_deg)]
    assert sum(bool(t) and np.hypot(*np.subtract(t.px, (320, 220))) < size_px / 4 for t in targets) >= len(targets) - 1


@pytest.mark.thorough
@needs_data
def test_yunet_finds_masked_faces_that_haar_does_not_and_gives_no_nose():
    images = [masked(image, (320, 228), 44) for image in older(45)]
    alone, helped = (
        [held(d, image) for image in images] for d in (HaarDetector(), detector_for(VisionConfig(yunet_model=YUNET)))
    )
    assert sum(map(bool, alone)) < sum(map(bool, helped)) == len(images)
    assert np.mean([target.covered for target in filter(None, alone + helped)]) > 0.8


def test_someone_in_a_mask_is_off_target_to_the_thermometer_and_measured_by_the_chest():
    head = draw_head(Looks())
    x, y = map(round, head.anchor_px)
    head.grey[:] = masked(head.grey, (x, y + 10), 58)
    person = Actor([(0, 18)], [(0, 0, 5)], sprite=head)
    readings = VirtualBench([person], SMALL, AIMED).run_until(18)
    assert {reading.subject for reading in readings[1:]} == {1}
    assert {reading.source for reading in readings if reading.rate_bpm} == {"chest"}
    assert rates(readings)[-1] == pytest.approx(18, abs=1)
    assert VirtualBench([person], SMALL, AIMED.replace("[chest]", "")).run_until(5)[-1].reason is Reason.OFF_TARGET


def test_doctor_suggests_yunet_when_it_finds_no_face():
    bench = VirtualBench([], SMALL, "[chest]\nneeds_face = true")
    with Probe(parse_config("[chest]\nneeds_face = true"), bench, bench.clock) as probe:
        assert "fetch-yunet" in next(v for v in Doctor(probe).results() if v.check == "face").detail
