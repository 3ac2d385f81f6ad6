"""The daemon on one core beside loops that never rest, and the rig on another.

Arguments such as crank:7 or rest:12 choose the runs. It needs two cores, and nothing else running.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, closing
from itertools import pairwise
from pathlib import Path

from benchmarks.scoring.report import Report
from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from breathd.sim.workout import Workout
from tests.sim.bench import wired
from tests.sim.studio import Actor, Studio
from tests.support import Mosquitto, daemon_process, portrait_sprite

RATE_BPM, SETTLING_S, SECONDS = 20, 30, 30
DAEMONS_CORE, RIGS_CORE = sorted(os.sched_getaffinity(0))[:2]
LEAST_RIGHT = {"crank:7": 0.8, "mouth:7": 0.8}
LEAST_RIGHT_OR_OVERLOADED = 0.9


def person_at(activity):
    """A portrait covers the breathing chest. So "mouth", for which only the chest has a rate, takes the drawn head."""
    if activity == "mouth":
        return Actor([(0, RATE_BPM)], [(0, 8, 0)], mouth_breathing=(0, 999), workouts=[Workout("crank")])
    workouts = [] if activity == "rest" else [Workout(activity)]
    return Actor([(0, RATE_BPM)], [(0, 8, 0)], sprite=portrait_sprite(7), workouts=workouts)


def messages_of(activity, loops, folder):
    """Those of the measured seconds. The loops start once the daemon has, so that it does not take minutes to load."""
    os.sched_setaffinity(0, {RIGS_CORE})
    person = person_at(activity)
    start = time.monotonic()
    with ExitStack() as stack:
        host, port = stack.enter_context(Mosquitto(folder)).address
        subscriber = stack.enter_context(closing(Subscriber(MqttConfig(host=host, port=port))))
        bench = stack.enter_context(wired(Studio([person], lambda: time.monotonic() - start)))
        os.sched_setaffinity(0, {DAEMONS_CORE})  # for this thread, and what it starts; the rig's threads stay
        stack.enter_context(daemon_process(folder, bench.config_text((host, port)) + "[chest]", env=os.environ))
        next(message for message in subscriber.receive(30) if message.topic == "reading")
        for _ in range(loops):
            loop = stack.enter_context(subprocess.Popen(["sh", "-c", "while :; do :; done"]))
            stack.callback(loop.kill)
        os.sched_setaffinity(0, {RIGS_CORE})
        list(subscriber.receive(SETTLING_S))
        return list(subscriber.receive(SECONDS))


def add_row(report, run):
    activity, loops = run.split(":")
    with tempfile.TemporaryDirectory() as folder:
        messages = messages_of(activity, int(loops), Path(folder))
    readings, loads, healths = (
        [json.loads(message.payload) for message in messages if message.topic == topic]
        for topic in ("reading", "load", "health")
    )
    outcomes = {
        each["t"]: each["cause"] or ("right" if abs(each["rate_bpm"] - RATE_BPM) < 2 else "wrong") for each in readings
    }
    counts = Counter(outcomes.values())
    risen_t = [after["t"] for before, after in pairwise(loads) if after["factor"] > before["factor"]]
    wrong_rises = sum(outcomes.get(t) == "wrong" for t in risen_t)
    blamed = {part for health in healths for part, device in health["devices"].items() if device["state"] == "fault"}
    print(f"{run}: {dict(counts)}; blamed: {sorted(blamed)}", file=sys.stderr)
    explained = counts["right"] + counts["overloaded"] >= LEAST_RIGHT_OR_OVERLOADED * len(readings)
    holds = explained and counts["right"] >= LEAST_RIGHT.get(run, 0) * SECONDS and not (wrong_rises or blamed)
    shares = (f"{counts[outcome] / len(readings):.0%}" for outcome in ("right", "overloaded"))
    report.row(run, *shares, wrong_rises, holds=holds)


if __name__ == "__main__":
    with Report() as report:
        report.table("Activity and busy loops", "Right rate", "`overloaded`", "Loads raised on a wrong rate")
        for run in sys.argv[1:] or ["crank:7", "crank:20", "mouth:7", "mouth:20", "rest:12"]:
            add_row(report, run)
