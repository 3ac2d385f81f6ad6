"""No fault of a servo controller makes the head jump. The real drivers and loop, on simulated time."""

import math
from pathlib import Path
from xml.etree import ElementTree

import pytest

from breathd.errors import DeviceError
from breathd.model import Angles
from breathd.service.mailbox import Mailbox
from breathd.service.workers.servos import ServoWorker
from tests.service.storm import DYNAMIXEL_CONFIG, LARGEST_JUMP_DEG, SMALL, SMALL_CONFIG, UPSETS, strike
from tests.sim.hardware import HardwareBench
from tests.sim.wire import Fault

MAESTRO_UPSETS, DYNAMIXEL_UPSETS = UPSETS.values()


class Head:
    def __init__(self, config):
        self.bench = bench = HardwareBench([], SMALL, config)
        self.cable = bench.cables["servos"]
        self.controller = self.cable.emulator
        self._statuses = Mailbox()
        self.loop = ServoWorker(Mailbox(), self.driver, bench.config.servos, [self._statuses], bench.clock)

    def driver(self):
        return self.bench.servos(self.bench.config.servos)

    def run(self, seconds, goal=None):
        clock = self.bench.clock
        if goal:
            self.loop.mailbox.update(goal)
        until_t = clock.t + seconds
        while clock.t < until_t:
            clock.t = min(until_t, clock.t + self.loop.step())

    def fault(self):
        [status] = self._statuses.take()
        return status.fault(self.bench.clock.t)

    def angles(self):
        return [shaft.commanded_deg(self.bench.clock.t) for shaft in self.bench.rig.shafts]


@pytest.mark.parametrize("after_s", [0.01, 0.25, 0.79, 2])
@pytest.mark.parametrize("then", ["the same goal", "a new goal", "unplugged"])
@pytest.mark.parametrize("upset", MAESTRO_UPSETS + DYNAMIXEL_UPSETS)
def test_a_fault_in_mid_move_ends_in_no_jump(upset, then, after_s):
    head = Head(SMALL_CONFIG if upset in MAESTRO_UPSETS else DYNAMIXEL_CONFIG)
    head.run(1, Angles(-30, 10))
    head.run(after_s, Angles(35, -20))
    strike(head.controller, upset)
    if then == "unplugged":
        head.cable.fault = Fault.UNPLUGGED
        head.run(2)
        head.cable.fault = None
    goal = Angles(-10, 5) if then == "a new goal" else Angles(35, -20)
    head.run(3, goal)
    assert head.controller.largest_jump_deg <= LARGEST_JUMP_DEG
    assert head.angles() == pytest.approx(goal, abs=0.1)
    assert not head.fault()


@pytest.mark.parametrize("home_mode", ["Off", "Ignore", "Goto"])
def test_a_new_daemon_leaves_the_head_where_the_maestro_has_it(home_mode):
    head = Head(SMALL_CONFIG)
    head.controller.home_mode = home_mode
    head.run(1, Angles(30, 10))
    assert head.driver().position() == (30, 10)
    assert head.controller.largest_jump_deg == 0


def test_the_shipped_home_mode_moves_nothing_at_a_reset_as_goto_does():
    settings = ElementTree.parse(Path(__file__).parents[2] / "firmware-config/maestro-settings.xml")
    (shipped,) = {channel.get("homemode") for channel in settings.findall("Channels/Channel")[:2]}
    for home_mode, jump_deg in ((shipped, 0), ("Goto", 30)):
        head = Head(SMALL_CONFIG)
        head.controller.home_mode = home_mode
        head.run(1, Angles(30, 10))
        head.controller.restart()
        assert head.controller.largest_jump_deg == jump_deg


def test_a_reset_that_leaves_the_channels_on_does_not_lift_the_speed_limit():
    head = Head(SMALL_CONFIG)
    head.controller.home_mode = "Goto"
    head.run(1)
    head.controller.restart()
    head.run(2, Angles(30, 10))
    assert head.controller.largest_jump_deg == 0


def test_a_maestro_that_stops_short_of_its_goal_is_not_polled_for_ever():
    servos = Head(SMALL_CONFIG).driver()
    servos.move(Angles(30, 0))
    assert [servos.step() for _ in range(6)] == [True] * 4 + [False] * 2  # no time passes, so it gets no further


@pytest.mark.parametrize("upset", DYNAMIXEL_UPSETS)
@pytest.mark.parametrize("call", [lambda servos: servos.position(), lambda servos: servos.move(Angles(20, 20))])
def test_a_dynamixels_reboot_is_noticed_whatever_its_torque(upset, call):
    head = Head(DYNAMIXEL_CONFIG)
    servos = head.driver()
    servos.position()
    strike(head.controller, upset, 1)
    with pytest.raises(DeviceError, match="servo 2 has restarted"):
        call(servos)
    assert head.bench.rig.shafts[1].commanded_deg(math.inf) == 0


@pytest.mark.parametrize(
    ("bits", "cause", "remedy"),
    [
        (0x01, "a supply voltage out of range", "check its supply"),
        (0x08, "a faulty encoder", "have it repaired"),
        (0x10, "an electrical fault", "check its wiring"),
        (0x24, "overheating and overload", "let it cool, free it"),
    ],
)
def test_a_dynamixels_alert_is_named(bits, cause, remedy):
    head = Head(DYNAMIXEL_CONFIG)
    servos = head.driver()
    servos.position()
    head.controller.shut_down(1, bits)
    with pytest.raises(DeviceError, match=f"servo 2 reports {cause}") as caught:
        servos.position()
    assert remedy in caught.value.remedy
    head.controller.restart(1)
    assert servos.position() == (0, 0)
