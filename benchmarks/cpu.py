"""The daemon's CPU time and memory, beside those of a fixed release in the same run, so that machines compare."""

import os
import subprocess
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

import psutil

from benchmarks.scoring.report import Report
from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from breathd.sim.workout import Workout
from tests.sim.bench import wired
from tests.sim.studio import Actor, Studio
from tests.support import Mosquitto, daemon_process, portrait_sprite

RELEASE, REPOSITORY = "659bf31", Path(__file__).parents[1]
SECONDS, MOST_MB = 30, 100


def unpacked_release(folder):
    archive = subprocess.run(["git", "archive", RELEASE, "edge"], cwd=REPOSITORY, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder / "edge"


def cpu_s(process):
    """To the nanosecond: `cpu_times` counts in ticks of 10 ms."""
    return sum(int(file.read_text().split()[0]) for file in Path(f"/proc/{process.pid}/task").glob("*/schedstat")) / 1e9


def side_by_side(folder, daemons, people, expected, starts_s):
    """From each start, each daemon's share of a core and its megabytes. Each turns the camera of a rig of its own."""
    start, processes = time.monotonic(), {}
    with ExitStack() as stack:
        host, port = stack.enter_context(Mosquitto(folder)).address
        for name, (source, more_config) in daemons.items():
            bench = stack.enter_context(wired(Studio(people(), lambda: time.monotonic() - start)))
            config, environment = bench.config_text((host, port), name), os.environ | {"PYTHONPATH": str(source)}
            processes[name] = stack.enter_context(daemon_process(folder, config + more_config, name, env=environment))
        for start_s in starts_s:
            time.sleep(max(0, start + start_s - time.monotonic()))
            with closing(Subscriber(MqttConfig(host=host, port=port))) as subscriber:
                before = [cpu_s(process) for process in processes.values()]
                readings = [m.payload for m in subscriber.receive(SECONDS) if m.topic == "reading"]
                shares = [(cpu_s(p) - s) / SECONDS for p, s in zip(processes.values(), before, strict=True)]
            assert sum(expected in reading for reading in readings) >= len(daemons) * (SECONDS - 3)
            yield shares, [psutil.Process(process.pid).memory_info().rss / 1e6 for process in processes.values()]


def swaying():
    return [Actor(path=[(0, 8, 0)], sway_deg=(1.5, 0.5), sprite=portrait_sprite(7))]


def riding():
    return [Actor([(0, 24)], [(0, 8, 0)], sprite=portrait_sprite(7), workouts=[Workout("bike")])]


def cranking():
    """A portrait covers the breathing chest. With the drawn head, both senses have a rate."""
    return [Actor([(0, 20)], [(0, 8, 0)], workouts=[Workout("crank")])]


def nobody():
    return []


CASES = {
    "a sitter who sways": (swaying, '"no_response":false', 0.75),
    "a rider on a bike": (riding, '"subject":1', 0.65),
    "a rider at an arm crank": (cranking, '"source":"thermometer+chest"', 0.65),
    "nobody": (nobody, "no_subject", 0.8),
}
"""The people, what their readings must say, and the most CPU time as a share of the release's."""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Report() as report:
        folder = Path(scratch)
        daemons = {RELEASE: (unpacked_release(folder), "[chest]"), "today": (REPOSITORY / "edge", "[chest]")}
        report.table("In view", "Share of a core", "Memory")
        for name, (people, expected, most_ratio) in CASES.items():
            (((then, now), (_, mb)),) = side_by_side(folder, daemons, people, expected, [20])
            report.row(name, f"{now:.1%}", f"{mb:.0f} MB")
            report.check(f"{name} takes {now / then:.2f} of the CPU time of {RELEASE}", now / then <= most_ratio)
            report.check(f"{name} takes over {MOST_MB} MB", mb <= MOST_MB)
