"""The daemon's CPU and memory, beside a whole-frame nose search: python -m tests.bench.cpu"""

import tempfile
import time
from contextlib import closing
from pathlib import Path

import cv2
import psutil

from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from breathd.sim.bench import wired
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from tests.support import DATA, Mosquitto, daemon_process, portrait_sprite

SECONDS = 25


def whole_frame_share(rig):
    """Of one core, at 15 frames a second."""
    cascade = cv2.CascadeClassifier(str(DATA / "models/haarcascade_mcs_nose.xml"))
    pictures, started = [rig.picture() for _ in range(20)], time.process_time()
    for picture in pictures:
        cascade.detectMultiScale(picture)
    return (time.process_time() - started) / len(pictures) * 15


def daemon_share(rig, folder, expected):
    with (
        Mosquitto(folder) as broker,
        wired(rig) as bench,
        daemon_process(folder, bench.config_text(broker.address)) as run,
    ):
        time.sleep(20)
        process = psutil.Process(run.pid)
        with closing(Subscriber(MqttConfig(host=broker.address[0], port=broker.address[1]))) as subscriber:
            before = sum(process.cpu_times()[:2])
            readings = [m.payload for m in subscriber.receive(SECONDS) if m.topic == "reading"]
            share = (sum(process.cpu_times()[:2]) - before) / SECONDS
        assert sum(expected in reading for reading in readings) >= SECONDS - 3
        return share, process.memory_info().rss / 1e6


if __name__ == "__main__":
    start = time.monotonic()
    person = Person(path=[(0, 8, 0)], sway_deg=(1.5, 0.5), sprite=portrait_sprite(7))
    tracking, idle = (Rig(people, lambda: time.monotonic() - start) for people in ([person], []))
    baseline = whole_frame_share(tracking)
    with tempfile.TemporaryDirectory() as scratch:
        results = {
            "tracking": daemon_share(tracking, Path(scratch), '"no_response":false'),
            "idle": daemon_share(idle, Path(scratch), "no_subject"),
        }
    print(f"whole-frame search: {baseline:.0%} of a core")
    for name, (share, megabytes) in results.items():
        print(f"{name}: {share:.1%} of a core, 1/{baseline / share:.0f} of that; {megabytes:.0f} MB")
    assert results["tracking"][0] <= baseline / 70 and results["idle"][0] <= baseline / 130
    assert all(megabytes <= 120 for _, megabytes in results.values())
