"""The rules of the choice, one at a time and without pictures."""

import pytest

from breathd import Reason, Sample
from breathd.choosing.liveness_check import Liveness, LivenessCheck
from breathd.choosing.place import Place
from breathd.choosing.selection import Seeking
from breathd.model import SKIN_C, Angles

PICTURE, UNKNOWN, ALIVE = Liveness
BREATH, STILLNESS = ("chest", {"value": 0, "clear": True}), ("chest", {"value": 0, "unusable": Reason.NO_BREATH})
SKIN, COLD = ("thermometer", {"value": 33}), ("thermometer", {"value": 22})


def at(pan_deg, distance_m=1.0):
    return Place(Angles(pan_deg, 0), distance_m)


@pytest.mark.parametrize(
    ("spans", "standing"),
    [
        ([], UNKNOWN),
        ([(1.3, BREATH)], UNKNOWN),
        ([(1.8, BREATH)], ALIVE),
        ([(19.5, STILLNESS)], UNKNOWN),
        ([(20.5, STILLNESS)], PICTURE),
        ([(2, BREATH), (60, STILLNESS)], ALIVE),
        ([(60, ("chest", {"value": 0}))], UNKNOWN),
        ([(2.5, COLD)], UNKNOWN),
        ([(3.5, COLD)], PICTURE),
        ([(3.5, ("thermometer", {"value": 60}))], PICTURE),
        ([(9, BREATH), (3.5, COLD)], PICTURE),
        ([(0.1, SKIN), (60, COLD)], ALIVE),
        ([(60, ("thermometer", {"value": 22, "unusable": Reason.OFF_TARGET}))], UNKNOWN),
        ([(0.1, ("thermal", {"value": 0}))], ALIVE),
        ([(3.5, ("thermal", {"value": 0, "unusable": Reason.OFF_TARGET, "cause": "value"}))], PICTURE),
    ],
)
def test_what_proves_a_person_and_what_a_picture(spans, standing):
    proof = LivenessCheck(SKIN_C)
    shown = [sign for seconds, sign in spans for _ in range(round(10 * seconds))]
    for tick, (source, fields) in enumerate(shown):
        proof.note(source, Sample(100 + tick / 10, **fields))
    assert proof.liveness is standing


@pytest.mark.parametrize(
    ("spans", "picture"),
    [
        ("." * 5, False),
        ("." * 6, True),
        ("m" + "." * 11, False),
        ("m" + "." * 12, True),
        ("m" * 99 + "." * 35, False),
        ("m" * 99 + "." * 36, True),
        ("." * 6 + "m.m.", True),
        ("." * 6 + "mm", False),
    ],
)
def test_a_figure_that_has_moved_must_keep_rigid_for_longer(spans, picture):
    check = LivenessCheck(SKIN_C)
    for span in spans:
        check.note_span(moved=span == "m")
    assert check.is_surely_a_picture == picture


def test_a_gap_between_samples_is_no_evidence():
    proof = LivenessCheck(SKIN_C)
    for t in (0, 100, 200):
        proof.note("chest", Sample(t, 0, clear=True))
    assert proof.liveness is UNKNOWN


@pytest.mark.parametrize(
    ("seat", "places", "picks"),
    [
        (None, [at(9), at(2)], [1, 1, 1]),
        (None, [at(9), at(-20)], [None, None, 0]),
        (None, [at(11)], [None, None, None]),
        (None, [], [None, None, None]),
        (at(0), [at(0, 0.6), at(2)], [1, 1, 1]),
        (at(0), [at(8)], [None, None, None]),
    ],
)
def test_a_face_off_the_selected_direction_waits_and_one_out_of_the_seat_is_never_picked(seat, places, picks):
    seeking = Seeking(Angles(0, 0), seat)
    assert [seeking.pick(places) for _ in picks] == picks


def test_only_a_new_selection_is_plainly_the_present_subject():
    assert [Seeking(Angles(0, 0)).is_plainly(at(pan)) for pan in (2, 4)] == [True, False]
    assert not Seeking(Angles(0, 0), at(0)).is_plainly(at(0))
