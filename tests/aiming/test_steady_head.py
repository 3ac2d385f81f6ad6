"""The head never jumps, parks at any speed, and blames its servos only when they are dead."""

import numpy as np
import pytest

from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Sighting
from breathd.config.file import parse_config
from breathd.devices.pca9685 import Pca9685
from breathd.model import Angles
from breathd.service.mailbox import Mailbox
from breathd.service.workers.servos import ServoWorker
from breathd.sim.person import Person
from breathd.sim.rig import Shaft
from breathd.sim.virtual import CONFIG, VirtualClock
from tests.sim.bench import VirtualBench
from tests.sim.i2c import I2cBus
from tests.sim.pca9685 import Pca9685Emulator
from tests.sim.wire import Fault


class Head:
    """The servos' loop on a PCA9685. `pulsed` holds each pan angle that the chip has put out."""

    def __init__(self, speed_deg_s):
        config = parse_config(f'[chest]\n[servos]\nmodel = "pca9685"\nmax_speed_deg_s = {speed_deg_s}').servos
        self.clock, self.pulsed, pan = VirtualClock(), [], Shaft()
        pan.command = lambda t, angle_deg, speed: self.pulsed.append(angle_deg)
        self.chip = Pca9685Emulator((pan, Shaft()), self.clock.now)
        self.bus = I2cBus(self.chip)
        self.worker = ServoWorker(Mailbox(), lambda: Pca9685(self.bus, config, self.clock.now), config, [], self.clock)

    def run(self, seconds):
        until_t = self.clock.t + seconds
        while self.clock.t < until_t:
            self.clock.sleep(self.worker.step())


@pytest.mark.parametrize("after_s", [0.1, 1], ids=["under way", "at rest"])
@pytest.mark.parametrize("dark_s", [0, 1, 5])
def test_after_a_brown_out_the_head_resumes_from_its_last_angle(after_s, dark_s):
    head = Head(60)
    head.worker.mailbox.update(Angles(28, 0))
    head.run(after_s)
    head.chip.power_up()
    head.bus.fault = Fault.SILENT
    head.run(dark_s)
    head.bus.fault = None
    head.run(3)
    assert np.abs(np.diff(head.pulsed)).max() <= 60 * 0.05 + 0.5
    assert head.pulsed[-1] == pytest.approx(28, abs=0.3)


@pytest.mark.parametrize("speed_deg_s", [5, 10, 60])
def test_it_parks_on_stop_at_any_speed(speed_deg_s):
    head = Head(speed_deg_s)
    head.worker.mailbox.update(Angles(30, -30))
    head.run(7)
    stopped_t = head.clock.t
    head.worker.finish()
    assert head.pulsed[-1] == pytest.approx(0, abs=0.75)
    assert head.clock.t - stopped_t < head.worker.finish_within_s


def pursued(path, fps, latency_s=0.12, powered=lambda t: (1, 1), seconds=12):
    """For each frame: whether the aimer says that it has stalled, its goal, and the person's direction."""
    config, rng, shafts, person = parse_config(CONFIG), np.random.default_rng(1), (Shaft(), Shaft()), Person(path=path)
    aimer, rows = Aimer(config.servos, config.aim, 0.12), []
    for t in np.arange(0, seconds, 1 / fps):
        head = [shaft.angle_deg(t - latency_s, 0.05) for shaft in shafts]
        error = np.subtract(person.direction(t - latency_s), head) + rng.normal(0, 0.04, 2)
        goal = aimer.update(t, Sighting(Angles(*error), 0.76))
        for shaft, angle_deg, has_power in zip(shafts, goal, powered(t), strict=True):
            if has_power:
                shaft.command(t, angle_deg, 60)
        rows.append((aimer.stalled, goal, person.direction(t)))
    return map(np.array, zip(*rows, strict=True))


@pytest.mark.parametrize("path", [[(2, 0, 28), (10, 24, 28)], [(2, 43, 0), (10, 43, -20)]], ids=["tilt", "pan"])
def test_an_axis_at_its_limit_is_no_stall(path):
    stalled, goals, person = pursued(path, 15)
    assert not stalled.any()
    assert np.abs(goals - np.clip(person, (-40, -25), (40, 25)))[45:].max() < 2


@pytest.mark.parametrize(("speed_deg_s", "fps"), [(14, 7), (10, 5), (20, 7), (14, 15)])
@pytest.mark.parametrize("latency_s", [0.12, 0.25])
def test_a_steady_walk_is_no_stall(speed_deg_s, fps, latency_s):
    stalled, goals, person = pursued([(3, -30, 0), (3 + 65 / speed_deg_s, 35, 0)], fps, latency_s)
    assert not stalled.any()
    assert np.abs(goals - person)[3 * fps :].max() < 8


@pytest.mark.parametrize("dead", [(0, 0), (0, 1), (1, 0)])
@pytest.mark.parametrize(("away_deg", "fps"), [(2, 7), (2, 15), (6, 7), (6, 15)])
def test_dead_servos_are_told_and_not_wound_up_and_recover(dead, away_deg, fps):
    stalled, goals, person = pursued([(0, away_deg, away_deg)], fps, powered=lambda t: dead if t < 8 else (1, 1))
    assert stalled[4 * fps : 8 * fps].all()
    assert np.abs(goals).max() < 2 * away_deg + 6
    assert not stalled[-1]
    assert goals[-1] == pytest.approx(person[-1], abs=0.5)


@pytest.mark.parametrize(("turn_deg", "expected_deg"), [(2, 2), (-9, -9), (70, 40)])
def test_a_shift_is_no_move_of_the_target_and_stops_at_the_limit(turn_deg, expected_deg):
    config, on_target = parse_config(CONFIG), Sighting(Angles(0, 0), 0.76)
    aimer = Aimer(config.servos, config.aim, 0.12)
    for t in np.arange(0, 2, 0.1):
        aimer.update(t, on_target)
    assert aimer.shift(np.array([turn_deg, 0.0])) == (expected_deg, 0)
    assert {aimer.update(t, on_target) for t in np.arange(2.4, 6, 0.1)} == {(expected_deg, 0)}


def test_a_maestro_that_lost_its_power_resumes_from_its_last_angle():
    bench = VirtualBench([Person(path=[(0, 20, 0)])])
    bench.run_until(3)
    bench.cables["servos"].fault = Fault.UNPLUGGED
    bench.maestro.restart()
    bench.run_until(5)
    bench.cables["servos"].fault, bench.maestro.extremes_deg[0] = None, [90.0, -90.0]
    bench.run_until(9)
    assert bench.maestro.extremes_deg[0] == pytest.approx([20, 20], abs=2)
