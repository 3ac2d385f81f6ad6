"""How fast a reading reaches a subscriber, and whether 500 robots on one Mosquitto lose any message."""

import json
import multiprocessing
import resource
import tempfile
import time
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

import numpy as np

from benchmarks.scoring.report import Report
from breathd.config import MqttConfig
from breathd.config.file import parse_config
from breathd.outputs.mqtt import MqttOutput
from breathd.outputs.subscriber import Subscriber
from breathd.pipeline.messages import Snapshot
from breathd.pipeline.pipeline import Pipeline
from breathd.service.clock import Clock
from breathd.service.runner import Service
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from breathd.sim.virtual import CONFIG
from tests.sim.bench import VirtualBench, wired
from tests.support import Mosquitto, wait_for

ROBOTS, SECONDS, ROBOTS_A_PROCESS = 500, 60, 250


def latency(report, address, subscriber):
    """From the start of the pipeline's step that takes a reading's last sample, to the reading's arrival."""
    began_at, step, clock = {}, Pipeline.step, Clock()

    def timed_step(pipeline, events):
        now, messages = time.monotonic(), step(pipeline, events)
        began_at.update({message.reading.t: now for message in messages if isinstance(message, Snapshot)})
        return messages

    with (
        patch.object(Pipeline, "step", timed_step),
        wired(Rig([Person()], clock.now)) as bench,
        Service(parse_config(bench.config_text(address)), clock),
    ):
        readings = [m for m in subscriber.receive(125) if m.topic == "reading"][3:]
    delays_ms = [1000 * (m.arrived - began_at[json.loads(m.payload)["t"]]) for m in readings]
    slow_ms = np.percentile(delays_ms, 99)
    report.row("Delay of a reading, 99th percentile", f"{slow_ms:.0f} ms", holds=slow_ms <= 50)


def publishers(first, port, script, sent):
    """The daemon's own output class, one for each robot. paho's select() cannot serve 500 in one process."""
    text = CONFIG.replace("1883", str(port)).replace("localhost", "127.0.0.1")
    ids = range(first, first + ROBOTS_A_PROCESS)
    outputs = [MqttOutput(parse_config(text.replace("robot-1", f"r{i}")), f"instance{i}", Clock().now) for i in ids]
    for output in outputs:
        output.start()
    wait_for(lambda: not any(output.faults()["broker"] for output in outputs), 30)
    start = time.monotonic() + 1
    timetable = sorted((t + i / len(outputs), n, i) for i in range(len(outputs)) for n, (t, _, _) in enumerate(script))
    for t, n, i in timetable:
        time.sleep(max(0, start + t - script[0][0] - time.monotonic()))
        outputs[i].publish(*script[n][1:])
    time.sleep(2)
    sent.put(len(timetable))


def fleet(report, address, subscriber):
    bench = VirtualBench([Person()])
    bench.run_until(20)
    bench.messages.clear()
    bench.run_until(20 + SECONDS)
    context = multiprocessing.get_context("spawn")
    sent = context.Queue()
    firsts = range(0, ROBOTS, ROBOTS_A_PROCESS)
    for first in firsts:
        context.Process(target=publishers, args=(first, address[1], bench.messages, sent), daemon=True).start()
    received = sum(m.topic != "status" and m.robot_id != "robot-1" for m in subscriber.receive(SECONDS + 25))
    total = sum(sent.get(timeout=30) for _ in firsts)
    report.row(f"Messages lost, with {ROBOTS} robots", f"{total - received} of {total:,}", holds=received == total)


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    with (
        tempfile.TemporaryDirectory() as folder,
        Mosquitto(Path(folder)) as broker,
        closing(Subscriber(MqttConfig(host=broker.address[0], port=broker.address[1]))) as listener,
        Report() as report,
    ):
        report.table("On one Mosquitto", "Result")
        latency(report, broker.address, listener)
        fleet(report, broker.address, listener)
