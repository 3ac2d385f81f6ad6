"""One person stays one subject, and another person is another."""

import cv2
import numpy as np
import pytest

from breathd.sim.face import Looks, MovingHead, draw_head
from breathd.vision.haar import HaarDetector
from tests.support import needs_data, portrait_sprite
from tests.vision.measure import follow, miss, scene

HEAD = draw_head(Looks())


def test_keeps_to_one_person_when_a_nearer_one_passes_in_front():
    other = draw_head(Looks(skin=0.4, face_width_mm=66, smile_mm=5), 15)
    targets = follow(
        HaarDetector(), (scene((HEAD, (320, 240), 0.7), (other, (25 * i - 400, 290), 1.1)) for i in range(60))
    )
    held = [target for target in targets if target and not target.covered]
    assert {target and target.subject for target in targets[:21] + targets[37:]} == {1}  # hidden in between
    assert max(miss(target, (320, 240), 44) for target in held) < 0.5


@needs_data
@pytest.mark.parametrize(
    ("gap_frames", "frames", "subjects"), [(0, 9, [1, 1, 2]), (3, 30, [1, 1, 2]), (10, 9, [1, 2, 3])]
)
def test_another_person_in_the_same_place_is_another_subject(gap_frames, frames, subjects):
    """Once the seat has been seen empty for 0.3 s, even the same face is a new subject.

    After a shorter gap, a face of another size may be a passer-by's, and so is taken only once the wait is over.
    """
    first, second = (scene((portrait_sprite(index), (320, 240), 0.7)) for index in (3, 4))
    targets = follow(
        HaarDetector(),
        [first] * 20 + [scene()] * gap_frames + [first] * 10 + [scene()] * gap_frames + [second] * frames,
    )
    assert [targets[i].subject for i in (19, 29 + gap_frames, -1)] == subjects
    assert not gap_frames or {target.subject for target in targets[-frames:] if target} == {subjects[-1]}


@needs_data
def test_whoever_takes_the_seat_a_second_later_is_another_subject():
    detector, people = HaarDetector(), [scene((portrait_sprite(index), (320, 240), 0.7)) for index in range(10, 19)]
    targets = follow(detector, [picture for person in people for picture in [person] * 25 + [scene()] * 15])
    assert [target.subject for target in targets[24::40]] == list(range(1, 10))


@pytest.mark.parametrize("size_px", [(45, 40), (60, 75)], ids=["a cup", "a hand"])
def test_something_over_the_face_keeps_the_subject(size_px):
    head = MovingHead(Looks())

    def picture(index):
        image = scene((head.posed(0, 0, 0) if index < 50 else head.posed(16, 8, 12), (320, 240), 0.8))
        cv2.ellipse(
            image,
            (325, round(np.interp(index, [15, 25, 90, 100], [480, 240, 240, 480]))),
            size_px,
            0,
            0,
            360,
            (190,),
            -1,
        )
        return image

    targets = follow(HaarDetector(), map(picture, range(115)))
    assert {target and target.subject for target in targets} == {1}
    assert all(target.covered for target in targets[50:90])
    assert not targets[102].covered
    assert miss(targets[-1], (320, 240), 50) < 0.25


def test_a_lean_forward_keeps_the_subject():
    head, shares = MovingHead(Looks()), np.interp(range(90), [15, 27, 55, 67], [0, 1, 1, 0])
    targets = follow(
        HaarDetector(), (scene((head.posed(0, 55 * s, 0), (320, 200 + 110 * s), 0.8 + 0.3 * s)) for s in shares)
    )
    assert {target and target.subject for target in targets} == {1}
    assert not targets[72].covered


@pytest.mark.thorough
@pytest.mark.parametrize("speed_px", [12, 25, 45])
@pytest.mark.parametrize(("px_per_mm", "y"), [(1.1, 240), (1.3, 250), (1.5, 200)])
def test_a_face_that_passes_right_over_theirs_does_not_steal_the_aim(speed_px, px_per_mm, y):
    other, places = (
        draw_head(Looks(skin=0.4, face_width_mm=66, smile_mm=5), 15),
        range(-150 - 12 * speed_px, 800, speed_px),
    )
    targets = follow(HaarDetector(), (scene((HEAD, (320, 240), 0.7), (other, (x, y), px_per_mm)) for x in places))
    assert {target.subject for target in targets if target} == {1}
    assert max(miss(target, (320, 240), 44) for target in targets if target and not target.covered) < 1
    assert not targets[-1].covered


@pytest.mark.parametrize(("px_per_mm", "last_x"), [(0.82, 300), (0.88, 640), (0.85, 345)])
def test_a_face_that_is_only_a_little_nearer_does_not_take_the_subject_along(px_per_mm, last_x):
    other, places = draw_head(Looks(skin=0.4, face_width_mm=66, smile_mm=5), 15), [-200] * 10 + [*range(90, 640, 35)]
    pictures = (scene((HEAD, (320, 240), 0.7), (other, (min(x, last_x), 250), px_per_mm)) for x in places)
    held = [t for t in follow(HaarDetector(), pictures) if t and t.subject == 1 and not t.covered]
    assert len(held) >= 10
    assert max(miss(target, (320, 240), 44) for target in held) < 0.4
