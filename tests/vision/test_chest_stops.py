"""When the breath stops, nothing else that moves may stand in for it."""

import pytest

from breathd import Estimator, Reason
from breathd.config import LoadConfig
from breathd.model import View
from breathd.vision.chest.sense import Chest
from tests.estimation.traces import piped
from tests.sim.bench import VirtualBench
from tests.sim.framing import framed
from tests.sim.studio import Actor
from tests.sim.swing import Swing
from tests.vision.footage import rates
from tests.vision.scenes import BELLY, SMALL, Scene, camera, seated

STOP_S = 20


def stopping(**fields):
    return Actor([(STOP_S, 15), (STOP_S + 0.1, 0)], [(0, 0, 5)], **fields)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("lean_mm", "chest_gain"),
    [(Swing(4, 16), 2), (Swing(5, 14), 1), (Swing(4, 12), 2), (Swing(8, 15), 2)],
    ids=str,
)
def test_a_lean_raises_no_load_after_the_last_breath_and_hides_no_pause(lean_mm, chest_gain):
    """A rate lasts until the next breath is late, as it does with no lean."""
    samples = Scene(stopping(lean_mm=lean_mm, chest_gain=chest_gain)).samples(STOP_S + 35)
    snapshots = piped(samples, "chest", limits=LoadConfig(ease_above_bpm=24, rest_above_bpm=30))
    readings, factors = [each.reading for each in snapshots], [each.load.factor for each in snapshots][STOP_S + 4 :]
    assert rates(readings[:STOP_S])
    assert factors == sorted(factors, reverse=True)
    assert rates(readings[STOP_S + 7 :]) == []
    assert readings[-1].reason is Reason.NO_BREATH


@pytest.mark.thorough
@pytest.mark.parametrize("lean_mm", [Swing(4, 16), Swing(8, 14)], ids=str)
def test_a_lean_near_the_pace_of_a_breath_that_goes_on_is_no_pause(lean_mm):
    readings = Scene(seated(15, lean_mm=lean_mm, chest_gain=2)).readings(50)
    assert rates(readings) == pytest.approx([15] * len(rates(readings)), abs=2)
    assert Reason.NO_BREATH not in {reading.reason for reading in readings}


@pytest.mark.thorough
@pytest.mark.parametrize("needs_face", ["true", "false"])
def test_a_pet_on_the_lap_does_not_breathe_for_the_patient(needs_face):
    holding = framed(stopping(pet=Swing(3, 20)), 0.9, 500)
    readings = VirtualBench([holding], SMALL, f"[chest]\nneeds_face = {needs_face}").run_until(STOP_S + 25)
    assert rates(readings[:STOP_S])
    assert rates(readings[STOP_S + 7 :]) == []
    assert readings[-1].reason is Reason.NO_BREATH


def test_a_rhythm_below_the_chest_gives_no_rate():
    """It is a belly here, but a pet under the blanket would look the same."""
    assert rates(BELLY.readings(source=Chest(needs_face=False))) == []


def test_a_pet_that_was_read_before_the_face_was_found_is_dropped():
    scene, chest = Scene(framed(seated(0, pet=Swing(3, 20)), 0.9, 500)), Chest(needs_face=False)
    views = (
        View(frame.t, frame.image, target if frame.t >= 20 else None, faceless=1) for frame, target in scene.frames(30)
    )
    readings = list(Estimator(source="chest").readings(filter(None, map(chest.sample, views))))
    assert rates(readings[:19])
    assert rates(readings[20:]) == []


@pytest.mark.thorough
@pytest.mark.parametrize("rate_bpm", [11, 12, 13])
def test_a_slow_bob_does_not_halve_a_shallow_breath(rate_bpm):
    readings = Scene(seated(rate_bpm, chest_gain=0.8, bob_mm=Swing(2, rate_bpm / 2))).readings(45)
    assert rates(readings) == pytest.approx([rate_bpm] * len(rates(readings)), abs=2)
    assert len(rates(readings[-20:])) >= 15


@pytest.mark.thorough
@pytest.mark.parametrize("shirt_share", [0.8, 1.2])
def test_a_nodding_camera_is_no_breath_on_a_shirt_whose_flow_is_off(shirt_share):
    """A codec holds plain surfaces back, so the shirt seems to move less than the room, or more."""
    scene, chest = Scene(stopping(chest_gain=2), camera(rock_deg=Swing(0.1, 17))), Chest(needs_face=True)
    of_shirt = Scene(scene.person, camera(rock_deg=Swing(0.1 * shirt_share, 17)))

    def views():
        for (frame, target), (other, _) in zip(scene.frames(40), of_shirt.frames(40), strict=True):
            image, neck = frame.image.copy(), round(target.px[1] + target.pupil_distance_px)
            image[neck:] = other.image[neck:]
            yield View(frame.t, image, target)

    readings = list(Estimator(source="chest").readings(filter(None, map(chest.sample, views()))))
    assert rates(readings[:STOP_S])
    assert rates(readings[STOP_S + 10 :]) == []
