"""The chest sense while the body, the camera or something else in view moves."""

from dataclasses import replace

import numpy as np
import pytest

from breathd.model import Frame, Target, View
from breathd.sim.person import Person
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.virtual import CONFIG
from breathd.sim.workout import Workout
from breathd.vision.chest.cadence import Cadence
from breathd.vision.chest.exposure import Exposure
from breathd.vision.chest.parts import Moves
from breathd.vision.chest.sense import Chest
from breathd.vision.chest.torso import Torso
from tests.sim.bench import VirtualBench
from tests.sim.framing import at_laptop, framed
from tests.sim.studio import Actor
from tests.sim.swing import Swing
from tests.vision.footage import rates
from tests.vision.scenes import SMALL, Scene, camera, seated


def errors_bpm(readings, person):
    return [abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings if r.rate_bpm]


@pytest.mark.thorough
def test_the_bike_scenario_has_the_rate_of_the_breath_and_never_the_cadence():
    story, build = SCENARIOS["bike"], replace(SMALL, fps=10)
    person, config = story.person(), story.config(CONFIG, "", np.eye(2, 3)).replace("[320, 200]", "[160, 100]")
    errors = errors_bpm(VirtualBench([person], build, config).run_until(story.seconds), person)
    assert len(errors) >= 0.8 * story.seconds
    assert max(errors) < 3


@pytest.mark.parametrize("machine", ["bike", "crank"])
def test_a_held_breath_on_a_machine_has_no_rate_and_is_no_pause(machine):
    readings = Scene(seated(0, workouts=[Workout(machine)]), camera(fps=10)).readings(25)
    assert {reading.reason for reading in readings[6:]} == {"poor_signal"}


@pytest.mark.parametrize("per_min", [40, 62, 100])
def test_the_cadence_is_found_and_its_harmonics_go_too(per_min):
    cadence, t = Cadence(), np.arange(0, 12, 0.1)
    angle = 2 * np.pi * per_min / 60 * t
    steps = np.diff(np.column_stack([8 * np.sin(angle), 2 * np.sin(2 * angle + 1) + np.sin(angle)]), axis=0)
    left = []
    for now, step in zip(t[1:], steps, strict=True):
        left.append(cadence.smoothed(now, step)[1])
        cadence.find(np.array([[1], [0]]), np.array([0, 1]))
    assert 60 / cadence.turn_s == pytest.approx(per_min, rel=0.02)
    assert np.cumsum(left[-50:]).std() < 0.1


def test_a_slow_sway_has_no_cadence():
    cadence, t = Cadence(), np.arange(0, 20, 0.1)
    steps = np.diff(8 * np.sin(2 * np.pi * 7 / 60 * t)) + np.random.default_rng(1).normal(0, 0.1, len(t) - 1)
    for now, step in zip(t[1:], steps, strict=True):
        cadence.smoothed(now, np.array([step, 0]))
        cadence.find(np.array([[1], [0]]), np.array([0, 1]))
        assert cadence.turn_s is None


def test_a_dark_shirt_before_a_light_wall():
    scene = Scene(at_laptop(seated(14, outfit="dark", chest_gain=2)), camera(wall=200))
    errors = errors_bpm(scene.readings()[-14:], scene.person)
    assert len(errors) == 14
    assert max(errors) < 2


def test_the_noise_of_a_plain_wall_is_not_taken_for_a_moving_camera():
    chest, room_mm = Chest(), []
    for sample in Scene(at_laptop(seated(20)), camera(wall=200)).samples(10, chest):
        if moves := chest.step_at(sample.t).moves:
            room_mm.append(moves.room_sinks)
    assert np.percentile(np.abs(room_mm), 90) < 0.5


@pytest.mark.parametrize("leap_mm", [0, -51, 35])
def test_one_mismeasured_step_of_the_head_lets_no_slow_bob_into_the_breath(leap_mm):
    torso, t = Torso(), np.arange(112) / 8
    breaths, bobs = np.diff([0.7 * np.sin(2 * np.pi * 16 / 60 * t), 3 * np.sin(2 * np.pi * 7 / 60 * t)])
    steps = [
        torso.sinking_mm(at, 1 / 8, Moves(sinks=breath + bob, head_sinks=bob + leap_mm * (at == 0.5)))
        for at, breath, bob in zip(t[1:], breaths, bobs, strict=True)
    ]
    assert np.corrcoef(steps[-40:], breaths[-40:])[0, 1] > 0.95


@pytest.mark.parametrize("moves_the_torso", [True, False], ids=["sway", "nod"])
def test_a_steady_movement_of_the_head_no_larger_than_the_breath_stays_out_of_it(moves_the_torso):
    torso, t = Torso(), np.arange(200) / 8
    breaths, heads = np.diff([1.7 * np.sin(2 * np.pi * 27 / 60 * t), 1.5 * np.sin(2 * np.pi * 12 / 60 * t)])
    steps = [
        torso.sinking_mm(at, 1 / 8, Moves(sinks=breath + head * moves_the_torso, head_sinks=head + 0.2 * breath))
        for at, breath, head in zip(t[1:], breaths, heads, strict=True)
    ]
    assert np.corrcoef(steps[-80:], breaths[-80:])[0, 1] > 0.98


def judged_with_a_restless_head(seed, **shares):
    """The last 30 s of judgements on a rise and fall of the torso. `shares` say what else goes with it."""
    rng, torso, t = np.random.default_rng(seed), Torso(), np.arange(320) / 8
    rises = np.diff(2 * np.sin(2 * np.pi * rng.uniform(15, 30) / 60 * t))
    nods = np.diff(np.interp(t, np.arange(0, 42, 2), rng.uniform(-15, 15, 21)))
    judgements = []
    for at, rise, nod in zip(t[1:], rises, nods, strict=True):
        moves = Moves(sinks=rise, **{name: share * rise for name, share in shares.items()})
        torso.sinking_mm(at, 1 / 8, moves._replace(head_sinks=moves.head_sinks + nod))
        if at >= 3 and at % 0.5 == 0:
            judgements.append(torso.judge(at))
    return judgements[-60:]


@pytest.mark.parametrize("seed", range(5))
def test_a_restless_head_hides_no_bob_and_no_breath_that_widens_the_chest(seed):
    assert None not in judged_with_a_restless_head(seed, head_sinks=1)
    assert judged_with_a_restless_head(seed, head_sinks=0.2, widens=-0.08).count(None) >= 54


@pytest.mark.thorough
def test_a_head_that_rests_between_its_glances_shows_that_the_body_does_not_bob():
    rng = np.random.default_rng(2)
    poses = {t: rng.uniform(-1, 1, 3) * (25, 8, 8) for t in range(0, 40, 4)}
    person = Actor([(0, 18)], [(0, 0, 5)], turns=[(t + s, *pose) for t, pose in poses.items() for s in (0, 3.2)])
    readings = VirtualBench([person], config="[chest]").run_until(36)
    assert rates(readings[-20:]) == pytest.approx([18] * 20, abs=2)


@pytest.mark.thorough
@pytest.mark.parametrize("body", [{"bob_mm": Swing(3, 20)}, {"sway_deg": (0.5, 0.2), "sway_per_min": 15}])
def test_a_body_that_bobs_or_sways_under_a_turning_head_has_no_rate(body):
    rng = np.random.default_rng(1)
    turns = [(t, *rng.uniform(-1, 1, 3) * (30, 10, 12)) for t in range(3, 40, 3)]
    holding = Actor([(0, 0)], [(0, 0, 5)], turns=[(0, 0, 0, 0), *turns], **body)
    assert rates(VirtualBench([holding], config="[chest]").run_until(36)) == []


@pytest.mark.thorough
@pytest.mark.parametrize("machine", ["bike", "crank"])
def test_arms_that_lift_the_shoulders_are_no_breath_on_a_machine_either(machine):
    holding = Actor([(0, 0)], [(0, 0, 5)], arms_deg=Swing(25, 21), workouts=[Workout(machine)])
    assert rates(VirtualBench([holding], config="[chest]").run_until(40)) == []


def test_a_pet_on_the_lap_is_not_the_patient():
    holding = framed(Actor([(14, 15), (14.1, 0)], pet=Swing(3, 28)), 0.9, 500)
    readings = VirtualBench([holding], SMALL, "[chest]\nneeds_face = true").run_until(42)
    assert rates(readings[:15]) == pytest.approx([15] * len(rates(readings[:15])), abs=2)
    assert rates(readings[:15])
    assert rates(readings[24:]) == []


@pytest.mark.thorough
def test_a_sway_in_a_held_breath_has_no_rate_and_raises_no_load():
    person = Person([(30, 15), (30.1, 0), (70, 0), (70.1, 15)], [(0, 0, 5)], sway_deg=(0.3, 0.1))
    bench = VirtualBench([person], SMALL, "[chest]\n[load]\nease_above_bpm = 24\nrest_above_bpm = 30")
    readings = bench.run_until(69)
    factors = [load["factor"] for load in bench.payloads("load")[36:]]
    assert len(rates(readings[15:30])) == 15
    assert rates(readings[42:]) == []
    assert factors == sorted(factors, reverse=True)


@pytest.mark.parametrize("fps", [10, 15, 25, 30])
def test_a_vibration_does_not_alias(fps):
    """It is 0.3 Hz from the rate of the pictures that are solved, and so would fold down to 18 a minute."""
    exposure, hz, levels = Exposure(), fps / np.ceil(0.09 * fps) - 0.3 if fps > 10 else 7, []
    for t in np.arange(0, 12, 1 / fps):
        exposure.add(Frame(t, np.full((24, 24), round(128 + 100 * np.sin(2 * np.pi * hz * t)), np.uint8)))
        if exposure.is_due(t):
            levels.append((t, exposure.picture(t).grey[0, 0] - 128.0))
    t, level = np.transpose(levels[3:])
    assert np.abs(np.exp(2j * np.pi * np.outer(np.arange(0.1, 1, 0.02), t)) @ level).max() * 2 / len(t) < 3


def test_a_shaking_seat_is_no_breath_in_the_daemon():
    shaken = seated(0, pulse_mm=Swing(1.5, 432, even=True))
    assert rates(VirtualBench([shaken], camera(fps=15), "[chest]").run_until(25)) == []


def test_a_torso_cut_by_the_edge_of_the_picture_is_off_target():
    source, image = (
        Chest(needs_face=True),
        np.random.default_rng(1).integers(256, size=(240, 320), dtype=np.uint8),
    )
    samples = [source.sample(View(t, image, Target((160, 235), 30, subject=1))) for t in np.arange(0, 1, 0.1)]
    assert {sample.unusable for sample in samples} == {"off_target"}


@pytest.mark.parametrize("shape", [(30, 120), (31, 300), (300, 31), (24, 24)])
def test_a_sliver_of_a_picture_gives_no_value(shape):
    chest, rng = Chest(needs_face=True), np.random.default_rng(0)
    views = [View(t, rng.integers(256, size=shape, dtype=np.uint8), Target((14, 6), 5)) for t in np.arange(0, 6, 0.1)]
    assert [chest.sample(view) for view in views][-1].unusable
