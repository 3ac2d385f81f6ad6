"""The daemon's CPU and memory, beside those of release 22d8459 in the same run: python -m tests.bench.cpu"""

import os
import subprocess
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

import psutil

from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from breathd.sim.bench import wired
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from tests.support import Mosquitto, daemon_process, portrait_sprite

RELEASE, REPOSITORY = "22d8459", Path(__file__).parents[2]
SECONDS, MOST_MB = 30, 110
MOST_RATIOS = {"a person": (0.8, 2.0), "nobody, sweeping": (1.0, 1.0), "nobody, parked": (0.75, 0.75)}
"""Without the chest, and with it."""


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
            bench = stack.enter_context(wired(Rig(people(), lambda: time.monotonic() - start)))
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
    return [Person(path=[(0, 8, 0)], sway_deg=(1.5, 0.5), sprite=portrait_sprite(7))]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder, today = Path(scratch), REPOSITORY / "edge"
        daemons = {RELEASE: (unpacked_release(folder), ""), "today": (today, ""), "today-chest": (today, "[chest]")}
        results = [
            *side_by_side(folder, daemons, swaying, '"no_response":false', [25]),
            *side_by_side(folder, daemons, list, "no_subject", [20, 75]),
        ]
    missed = []
    for (scene, most_ratios), (shares, megabytes) in zip(MOST_RATIOS.items(), results, strict=True):
        for name, share, mb, most in zip(daemons, shares, megabytes, (1, *most_ratios), strict=True):
            print(f"{scene}, {name}: {share:.2%} of a core, {share / shares[0]:.2f} times {RELEASE}'s; {mb:.0f} MB")
            missed += [f"{scene}, {name}"] * (share / shares[0] > most or mb > MOST_MB)
    assert not missed, missed
