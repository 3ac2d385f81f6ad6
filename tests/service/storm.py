"""Random faults on the whole daemon, on simulated time."""

import errno
import json
import random
import re
import sys
from collections import Counter
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from unittest.mock import patch

from breathd.advice.load import RISE_A_READING
from breathd.aiming.sweep import parked
from breathd.errors import DeviceError
from breathd.estimation.sense import Sense
from breathd.estimation.stuck import UNPROVEN_S
from breathd.model import Angles, Reason
from breathd.pipeline.events import DeviceStatus
from breathd.pipeline.pipeline import Pipeline
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from breathd.storage import write_whole
from tests.advice.witness import WRONGS, Witness
from tests.estimation.scripted import BLIND, CHEST, Scripted, rate, senses_made_by
from tests.sim.dynamixel import DynamixelEmulator
from tests.sim.hardware import HardwareBench
from tests.sim.maestro import MaestroEmulator
from tests.sim.wire import Fault

SMALL = Build(size_px=(320, 240), spot_px=(160, 100), fov_deg=40, fps=6)
SMALL_CONFIG = CONFIG.replace("[320, 200]", "[160, 100]").replace("fov_deg = 60", "fov_deg = 40")
PI_CONFIG = SMALL_CONFIG.replace('source = "camera"', 'source = "csi"').replace("maestro", "pca9685")
DYNAMIXEL_CONFIG = (
    SMALL_CONFIG.replace("maestro", "dynamixel")
    .replace("channel = 1", "id = 2")
    .replace("channel = 0", "id = 1")
    .replace(", us_per_deg = 10", "")
)
UPSETS = {
    MaestroEmulator: ("power loss", "error with home mode Off", "error with home mode Ignore"),
    DynamixelEmulator: ("reboot with torque on at startup", "reboot with torque on by goal update", "plain reboot"),
}
"""The faults of each servo controller itself, which strike in turn, in mid-move."""
UPSET_EVERY_S, UPSET_AT_S = 50, (2, 8, 47)
LARGEST_JUMP_DEG = 1.3
"""The travel in one step of 20 ms at 60°/s, and rounding."""
NOTICED_WITHIN_S, RESUMED_WITHIN_S = 3, 5
LIMIT_DEG = 12
"""Of both axes in a storm, so that the person can go beyond them."""
DRILL_EVERY_S = 400
DRILL_PATH = [(1, 0, 2), (4, 15, 17), (5, 15, 17), (10, -15, -13), (11, -15, -13)]
DRILL = {14: "select", 17: "pause", 19: "crash", 22: "resume", 25: "select nobody", 28: "crash", 32: "release"}
DRILL |= {158: "crash"}
"""What happens at these seconds of each drill, whatever faults there are."""
COMMANDED_BPM, LOOSE_BPM = 15, 45
WORKOUT_DRILL = {
    12: ("start_workout", 17),
    16: ("set_limits", 14),
    20: ("clean stop", None),
    90: ("start_workout", 18),
    150: ("end_workout", None),
    155: ("set_limits", LOOSE_BPM),
    245: ("set_limits", COMMANDED_BPM),
}
"""With `rest_above_bpm`. The drill's crashes fall into the first workout, and random ones into both."""
FAILED_WRITE_S, BROKER_AWAY_S, DISCORD_S, TALK_S = 155, (185, 186, 225), range(188, 196), (227, 232)
"""Under the loose limits. The load starts from 0 after each outage, and so could rise in what follows."""
ACKNOWLEDGE_S = range(160, 245)
"""After the crash at 158 s, which a stop that was latched in the workouts must outlive."""
NEVER = (
    "loads that jump after an outage",
    "workouts' limits lost",
    "changes of limits untold",
    "latches lost",
    "summaries lost",
    "wrong summaries",
    "rates while down",
    "other reasons while down",
    "orders lost",
    "pauses lost",
    "resumes lost",
    "selections lost",
    "commands refused",
    "aims past a limit",
    *WRONGS,
)


def restless_person(seconds, seed, drilled=False):
    rng = random.Random(seed)
    rates = [(t, rng.uniform(10, 32)) for t in range(0, seconds + 90, 90)]
    places = [(t, rng.uniform(-8, 8), rng.uniform(-4, 4)) for t in range(0, seconds + 50, 50)]
    path = [point for (t, *here), (_, *there) in pairwise(places) for point in ((t + 45, *here), (t + 50, *there))]
    if drilled:
        path += [(start + t, *at) for start in range(0, seconds, DRILL_EVERY_S) for t, *at in DRILL_PATH]
        path = sorted(path + [(t + 14, *here) for t, *here in places if t % DRILL_EVERY_S == 0])
    talking = [(start + TALK_S[0], start + TALK_S[1]) for start in range(0, seconds, DRILL_EVERY_S) if drilled]
    return Person(rates, path, sway_deg=(0.4, 0.1), seed=seed, talking=talking)


def narrowed(config):
    return re.sub(r"(m(?:in|ax)_deg = -?)\d+", rf"\g<1>{LIMIT_DEG}", config)


def command(order, direction):
    pan_deg, tilt_deg = (90, 0) if order == "select nobody" else direction
    where = {"pan_deg": pan_deg, "tilt_deg": tilt_deg} if order.startswith("select") else {}
    return json.dumps({"command": order.split()[0], **where}).encode(), False


def overhear(worker, listener):
    """Shows `listener` each item that the worker takes from its mailbox."""
    receive = worker.receive

    def receive_aloud(item):
        listener(item)
        receive(item)

    worker.receive = receive_aloud


class Head:
    """The servos' loop in one run of the daemon, as its mail shows it."""

    def __init__(self, bench):
        self._clock, self._loop = bench.clock, bench.workers["servos"]
        self.goal, self._status = parked(bench.config.servos), None
        overhear(self._loop, self._note)
        overhear(bench.workers["readings"], self._note)

    @property
    def answers(self):
        return self._status is not None and self._status.successes and self._status.error is None

    def point_at(self, goal):
        self._loop.mailbox.update(goal, wake=True)

    def step(self, times):
        """Only this loop runs meanwhile."""
        for _ in range(times):
            self._clock.sleep(min(self._loop.step(), 0.02))

    def _note(self, item):
        if isinstance(item, Angles):
            self.goal = item
        elif isinstance(item, DeviceStatus) and item.part == "servos":
            self._status = item


def strike(controller, upset, index=0):
    if upset == "power loss":
        controller.restart()
    elif upset.startswith("error"):
        controller.home_mode = upset.split()[-1]
        controller.fail()
        controller.home_mode = "Ignore"
    else:
        controller.tables[index][60] = 0x01 * upset.endswith("startup")
        controller.tables[index][10] = 0x08 * upset.endswith("update")
        controller.restart(index)


def upset_in_mid_move(cable, head, tally):
    """Turns the head aside, strikes its controller on the way, and turns it back. The link must be sound."""
    upsets = UPSETS.get(type(cable.emulator))
    if not upsets or cable.fault or not head.answers:
        return
    aim, upset = head.goal, upsets[tally["upsets"] % len(upsets)]
    head.point_at(Angles(*(deg - 8 if deg > 0 else deg + 8 for deg in aim)))
    head.step(3)
    strike(cable.emulator, upset, tally["upsets"] % 2)
    head.point_at(aim)
    head.step(4)
    tally.update(["upsets", upset])


def may_repeat_a_value(reading, was_in_view, running_s):
    """A sound thermometer may: when it faces a wall, or when it is a coarse one whose noise is not yet known."""
    faces_a_wall = reading.reason is Reason.NO_SUBJECT and not (reading.subject and was_in_view)
    return faces_a_wall or running_s <= UNPROVEN_S + 2


class Therapist:
    """Runs the workouts, and knows what the daemon should say of them."""

    def __init__(self, bench, tally):
        self._bench, self._tally = bench, tally
        self._bpm, self._changes_due, self._summaries_due = COMMANDED_BPM, 1, []
        self._started_t, self._slack_s, self._latched = None, 0, False
        self._send("set_limits", COMMANDED_BPM)

    def act(self, t, order, bpm):
        if order != "set_limits":
            if self._started_t:
                self._summaries_due.append((f"from {self._started_t}", t - self._started_t, self._slack_s))
            self._started_t, self._slack_s = t if order == "start_workout" else None, 1
        self._bpm, self._changes_due = bpm or COMMANDED_BPM, 1
        self._send(order, bpm, **({"label": f"from {t}", "latch_rest": True} if order == "start_workout" else {}))

    def acknowledge(self):
        """It may be refused, since the person may still be past a limit."""
        if self._latched:
            self._send("acknowledge", None, request_id="acknowledge")

    def allow(self, seconds):
        """Widens the margin of this workout's duration."""
        self._slack_s += seconds

    def check(self):
        bench, tally = self._bench, self._tally
        loads, summaries = bench.payloads("load"), bench.payloads("summary")
        lost = "workouts' limits lost" if self._started_t else "orders lost"
        tally[lost] += sum(load["rest_above_bpm"] != self._bpm for load in loads)
        self._follow_the_latch(loads)
        if loads:
            told = sum(event["event"] == "limits_changed" for event in bench.payloads("event"))
            tally["changes of limits untold"] += told != self._changes_due
            self._changes_due = 0
        tally["summaries lost"] += len(summaries) != len(self._summaries_due)
        for summary, (label, duration_s, slack_s) in zip(summaries, self._summaries_due, strict=False):
            tally["workouts"] += 1
            tally["wrong summaries"] += summary["label"] != label or abs(summary["duration_s"] - duration_s) > slack_s
        self._summaries_due.clear()

    def _follow_the_latch(self, loads):
        if any(reply["command"] == "acknowledge" and reply["ok"] for reply in self._bench.payloads("reply")):
            self._latched = False
            self._tally["acknowledged"] += 1
        for load in loads:
            self._tally["latches lost"] += self._latched and (load["advice"], load["latched"]) != ("rest", True)
            self._latched = load["latched"]
            self._tally["latched"] += self._latched

    def _send(self, order, bpm, **more):
        limits = {"ease_above_bpm": 12, "rest_above_bpm": bpm} if bpm else {}
        self._bench.inbox.append((json.dumps({"command": order, **limits, **more}).encode(), False))


class Rival(Scripted):
    """A second sense. In the drill it contradicts the nose, less surely, with a rate past the limit for rest."""

    def __init__(self, nose):
        super().__init__(CHEST)
        self._nose = nose

    def judge(self, t, lips_moved_t, hints, body_has_stopped=False):
        contradicts = t % DRILL_EVERY_S in DISCORD_S and self._nose.estimate.confidence > 0.9
        self.says = rate(LOOSE_BPM + 5, 0.6, "irregular") if contradicts else BLIND
        return super().judge(t, lips_moved_t, hints)


@contextmanager
def with_a_rival():
    """Each pipeline that is made meanwhile has a `Rival` after the thermometer."""
    nose = None

    def make_sense(sensor, settings):
        nonlocal nose
        if sensor.source == CHEST:
            return Rival(nose)
        nose = Sense(sensor, settings)
        return nose

    def make_pipeline(settings, *more):
        return Pipeline(replace(settings, sources=(*settings.sources, CHEST)), *more)

    with senses_made_by(make_sense), patch("breathd.service.wiring.Pipeline", make_pipeline):
        yield


class Disk:
    fails_next_write = False

    def write(self, path, content):
        if self.fails_next_write:
            self.fails_next_write = False
            raise OSError(errno.ENOSPC, "No space left on device")
        write_whole(path, content)


def storm(count, seed=1, config=SMALL_CONFIG, state=None):
    """Faults overlap, and with a `state` folder crashes are among them.

    Returns counts of what happened, and the emulated servo controller.
    """
    disk = Disk()
    with with_a_rival(), patch("breathd.service.workers.disk.write_whole", disk.write):
        return run_the_storm(count, seed, config, state, disk)


def run_the_storm(count, seed, config, state, disk):
    rng, tally = random.Random(seed), Counter()
    person = restless_person(30 * count + 100, seed, drilled=True)
    bench = HardwareBench([person], SMALL, narrowed(config), state)
    therapist, witness, head = Therapist(bench, tally), Witness(tally), Head(bench)
    bench.faults = lambda: (
        {"broker": DeviceError("it is away", "start it")} if t % DRILL_EVERY_S in BROKER_AWAY_S else {}
    )
    devices, since, ends, t, next_t = bench.cables | bench.cameras, {}, {}, 0, 20
    paused, barred, was_in_view, resumed_t, started_t = False, False, False, 0, 0
    while tally["faults"] < count or ends or t <= max(WORKOUT_DRILL):
        t += 1
        for reading in bench.run_until(t):
            down = [name for name, began in since.items() if name != "servos" and t - began > NOTICED_WITHIN_S]
            awake = not paused and t - resumed_t > RESUMED_WITHIN_S
            tally["readings"] += 1
            tally["rates while down"] += bool(down) and not reading.no_response
            if down and awake and reading.reason is not Reason.SENSOR_FAULT:
                only_stuck = down == ["thermometer"] and devices["thermometer"].fault is Fault.STUCK
                excused = only_stuck and may_repeat_a_value(reading, was_in_view, t - started_t)
                tally["stuck, and could not be told" if excused else "other reasons while down"] += 1
                print(
                    f"{t} s: {reading.reason} with", {name: devices[name].fault.name for name in since}, file=sys.stderr
                )
            was_in_view = bool(reading.subject)
            tally["paused"] += paused
            tally["pauses lost"] += paused and reading.reason is not Reason.PAUSED
            tally["resumes lost"] += awake and reading.reason is Reason.PAUSED
            tally["selections lost"] += barred and bool(reading.subject)
            if reading.rate_bpm:
                tally["rates"] += 1
                tally["off by 5 bpm"] += abs(reading.rate_bpm - person.true_bpm(reading.t)) >= 5
        for snapshot in bench.snapshots():
            witness.see(snapshot)
        therapist.check()
        if (t - 1) % DRILL_EVERY_S in BROKER_AWAY_S:
            tally["loads that jump after an outage"] += any(
                m["factor"] > RISE_A_READING for m in bench.payloads("load")
            )
        tally["commands refused"] += sum(
            not reply["ok"] and reply["request_id"] != "acknowledge" for reply in bench.payloads("reply")
        )
        tally["selected"] += sum(event["event"] == "selected" for event in bench.payloads("event"))
        bench.messages.clear()
        aim = head.goal
        tally["aims past a limit"] += max(map(abs, aim)) > LIMIT_DEG
        tally.update(f"{axis} at {deg:+.0f}" for axis, deg in aim._asdict().items() if abs(deg) > LIMIT_DEG - 0.5)
        if t % DRILL_EVERY_S in (5, 11):  # the aimer never asks for this, so only the driver's clamp is tried
            head.point_at(Angles(*(3 * deg for deg in aim)))
            head.step(3)
            head.point_at(aim)
        if t % UPSET_EVERY_S in UPSET_AT_S:
            upset_in_mid_move(bench.cables["servos"], head, tally)
        step, bpm = WORKOUT_DRILL.get(t % DRILL_EVERY_S, (None, None))
        if step == "clean stop" and state:
            bench.stop()
        elif step not in (None, "clean stop"):
            therapist.act(t, step, bpm)
        if t % DRILL_EVERY_S in ACKNOWLEDGE_S:
            therapist.acknowledge()
        if t % DRILL_EVERY_S == FAILED_WRITE_S:
            disk.fails_next_write = True
            next_t = max(next_t, t + 2)  # a crash before the next try would lose the order
        order = DRILL.get(t % DRILL_EVERY_S)
        if (order == "crash" or step == "clean stop") and state:
            bench.restart()
            head = Head(bench)
            therapist.allow(1)  # here a restart takes no time, so it may repeat a reading
            since, started_t = dict.fromkeys(since, t), t
        elif order not in (None, "crash"):
            bench.inbox.append(command(order, person.direction(t)))
            paused, barred = order == "pause", order == "select nobody"
            resumed_t = t if order == "resume" else resumed_t
        for name in [name for name, end in ends.items() if end <= t]:
            devices[name].fault = None
            del since[name], ends[name]
        if t >= next_t and tally["faults"] < count:
            name = rng.choice([name for name in [*devices, "clock", *["crash"] * bool(state)] if name not in ends])
            if name == "clock":
                bench.clock.epoch_s = rng.uniform(0, 4e9)
                therapist.allow(5)  # a crash now could not tell the time since the last store
            elif name == "crash":
                bench.restart()
                head = Head(bench)
                therapist.allow(1)
                since, started_t = dict.fromkeys(since, t), t
                tally["crashes"] += 1
            else:
                devices[name].fault = rng.choice(list(Fault))
                since[name], ends[name] = t, t + rng.choice([1, 1, 2, 4, 8])
            tally["faults"] += 1
            next_t = t + rng.choice([1, 3, 10, 25, 40])
    return tally, bench.cables["servos"].emulator


def assert_weathered(tally, controller):
    if upsets := UPSETS.get(type(controller)):
        assert all(tally[upset] for upset in upsets)
        assert controller.largest_jump_deg <= LARGEST_JUMP_DEG
    for least_deg, most_deg in controller.extremes_deg:
        assert -LIMIT_DEG <= least_deg <= most_deg <= LIMIT_DEG
    wrongs = {name: tally[name] for name in NEVER if tally[name]}
    assert not wrongs, wrongs
    assert all(tally[f"{axis} at {side}{LIMIT_DEG}"] for axis in Angles._fields for side in "+-")
    assert tally["paused"]
    assert tally["workouts"] >= 2
    assert tally["selected"]
    assert tally["latched"]
    assert tally["acknowledged"]
    assert tally["rises"]
    assert tally["rates"] > tally["readings"] / 4
    assert tally["off by 5 bpm"] <= tally["rates"] / 100
