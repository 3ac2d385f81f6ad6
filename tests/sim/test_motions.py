"""The simulator's motions have the sizes and paces that it states."""

import cv2
import numpy as np
import pytest

from breathd.model import Array, Image, Point
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.workout import Machine, Workout, WorkoutMotion
from tests.sim.framing import framed
from tests.sim.studio import Actor, Studio, StudioBuild
from tests.sim.swing import Swing

TIMES = np.arange(5, 185, 1 / 15)
HELD = [(0, 0)]


def picture(person: Person, t: float, wall: int | None = None) -> Image:
    return Studio([person], lambda: t, StudioBuild(camera_lag_s=0, wall=wall)).picture()


def moved_mm(person: Person, from_t: float, until_t: float, places_mm: list[Point]) -> Array:
    """How far the pictures show each place on the body to move, right and down."""
    rig = Studio([person], iter((from_t, until_t)).__next__, Build(camera_lag_s=0))  # one rig, so the grain differs
    scale = rig.px_per_mm(person)
    before = (rig.target_px(person, from_t) + scale * np.array(places_mm)).astype(np.float32)
    after, *_ = cv2.calcOpticalFlowPyrLK(rig.picture(), rig.picture(), before, None, maxLevel=1)
    return (after - before) / scale


@pytest.mark.parametrize(
    ("machine", "per_min", "once_mm", "twice_mm"),
    [("bike", 62, (8, 1, 0, 2), (0, 2, 1.5, 0)), ("crank", 50, (3.5, 0, 3.5, 7), (0, 0.7, 0, 0))],
)
def test_a_workout_has_its_sizes_and_an_uneven_pace_and_effort(
    machine: Machine, per_min: float, once_mm: tuple[float, ...], twice_mm: tuple[float, ...]
) -> None:
    person = Person(workouts=[workout := Workout(machine)])
    turns, efforts = np.array([(workout.turns(t, person.seed), workout.effort(t, person.seed)) for t in TIMES]).T
    paces, moves = np.diff(turns) * 15 * 60, np.array([person.moves(t) for t in TIMES])
    assert paces.mean() == pytest.approx(per_min, rel=0.01)
    assert (paces.std() / per_min, efforts.std()) == pytest.approx((0.035, 0.15), rel=0.15)
    for times, sizes_mm in ((1, once_mm), (2, twice_mm)):
        assert 2 * abs(np.exp(2j * np.pi * times * turns) @ moves) / len(TIMES) == pytest.approx(sizes_mm, abs=0.15)


def test_a_workout_eases_in_and_out_and_leaves_no_trace() -> None:
    person = Person(workouts=[Workout("bike", 10, 30)])
    assert all(0 < np.abs(person.moves(t)).max() < 0.3 for t in (10.2, 29.8))
    assert all(np.array_equal(picture(person, t), picture(Person(), t)) for t in (9, 31))


@pytest.mark.parametrize(
    ("moves", "expected_mm"),
    [
        (WorkoutMotion(sway_mm=8), [(8, 0), (5.3, -2.2), (5.3, 2.2), (2, 0)]),
        (WorkoutMotion(bob_mm=2), [(0, -2)] * 4),
        (WorkoutMotion(twist_mm=7), [(0, 0), (-2.1, -3), (-2.1, 3), (-2.1, 0)]),
    ],
)
def test_the_picture_shows_each_move_at_the_nose_the_shoulders_and_the_belly(
    monkeypatch: pytest.MonkeyPatch, moves: WorkoutMotion, expected_mm: list[Point]
) -> None:
    person = framed(Person(HELD), 0.9, 500)
    monkeypatch.setattr(person, "moves", lambda t: moves if t else WorkoutMotion())
    seen_mm = moved_mm(person, 0, 1, [(0, 0), (-165, 200), (165, 200), (0, 450)])
    assert seen_mm == pytest.approx(np.array(expected_mm), abs=0.4)


@pytest.mark.parametrize("machine", ["bike", "crank"])
def test_the_spot_follows_the_drawn_head(machine: Machine) -> None:
    person = Person(HELD, workouts=[Workout(machine)])
    rig = Studio([person], lambda: 0)
    for t in (10, 10.3, 10.6):
        spot_mm = np.subtract(rig.spot_mm(person, 0), rig.spot_mm(person, t))
        assert moved_mm(person, 0, t, [(0, 0)])[0] == pytest.approx(spot_mm, abs=0.3)


def test_a_pet_swells_on_the_lap_and_moves_with_the_person() -> None:
    places_mm: list[Point] = [(20, 357), (20, 443), (0, 250)]
    person = framed(Actor(HELD, pet=Swing(3, 30, even=True)), 0.9, 500)
    assert moved_mm(person, 0, 0.5, places_mm)[:, 1] == pytest.approx((-2.5, -0.5, 0), abs=0.3)
    person.bob_mm = Swing(3, 15, even=True)
    assert moved_mm(person, 0, 1, places_mm)[:, 1] == pytest.approx((-3, -3, -3), abs=0.3)


def test_an_even_swing_holds_one_frequency() -> None:
    sizes_mm = 2 * abs(np.fft.rfft([Swing(0.6, 432, even=True)(t) for t in TIMES])) / len(TIMES)
    assert np.fft.rfftfreq(len(TIMES), 1 / 15)[sizes_mm > 0.001] == pytest.approx([7.2])
    assert sizes_mm.max() == pytest.approx(0.6)


def test_a_dark_shirt_stands_before_a_plain_wall() -> None:
    image = picture(Actor(outfit="dark"), 1, wall=200)
    assert image[:, :100].mean() == pytest.approx(200, abs=1)
    assert image[:, :100].std() < 2.5
    assert image[400:, 250:390].mean() < 30


def test_the_patient_on_the_bike_works_and_pants_throughout() -> None:
    person = SCENARIOS["bike"].person()
    assert [person.true_bpm(t) for t in (20, 72, 120)] == pytest.approx([20, 30, 24], abs=1.5)
    assert all(any(person.moves(t)) and person.nose_warmth(t) < 0.03 for t in np.arange(0.25, 120, 0.5))
