"""A rehabilitation bike: exercise_bike.py [HOST:PORT [ID [SECONDS]]]

It selects whoever is in its seat, runs three stages in SECONDS, and writes the page for the patient's file.
A stop stays until a therapist sends acknowledge. However the program ends, it releases the brake.
"""

import json
import queue
import signal
import subprocess
import sys
import time
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Any

import paho.mqtt.client as mqtt

STAGES = [("warm-up", 0.25, 40), ("work", 0.5, 80), ("recovery", 0.25, 20)]  # The name, share of the time, and watts.
SEAT = {"pan_deg": 0, "tilt_deg": 0}  # The direction of the patient's face.
RISE_A_SECOND = 0.04
LIMITS = {"ease_above_bpm": 24, "rest_above_bpm": 30, "only_tighten": True}
RIDE = uuid.uuid4().hex  # This tells our replies and our workout from anyone else's.
host, port = (sys.argv[1] if len(sys.argv) > 1 else "localhost:1883").split(":")
robot = sys.argv[2] if len(sys.argv) > 2 else "demo"
duration_s = float(sys.argv[3]) if len(sys.argv) > 3 else 20 * 60
inbox: queue.Queue[mqtt.MQTTMessage] = queue.Queue()


def set_brake(watts: float, why: str) -> None:
    print(f"{watts:3.0f} W  {why}", flush=True)  # Drive the real brake here.


def receive(*topics: str, within_s: float = 3) -> dict[str, Any]:
    """The next message on one of these topics, or {} if none comes in time. Replies to others are skipped."""
    deadline = time.monotonic() + within_s
    with suppress(queue.Empty):
        while (left_s := deadline - time.monotonic()) > 0:
            message = inbox.get(timeout=left_s)
            if message.topic.split("/")[-1] in topics:
                payload: dict[str, Any] = json.loads(message.payload)
                if payload.get("request_id", RIDE) == RIDE:
                    return payload
    return {}


def send(command: str, **keys: object) -> None:
    client.publish(f"breathd/{robot}/command", json.dumps({"command": command, "request_id": RIDE, **keys}), qos=1)


def ask(command: str, **keys: object) -> None:
    """Ends the program unless the daemon obeys."""
    send(command, **keys)
    reply = receive("reply", within_s=5)
    if not reply.get("ok"):
        sys.exit(reply.get("error") or "No reply: check that the daemon runs with commands = true under [mqtt].")


def ride(is_our_workout: bool) -> None:
    """Sets the brake for as long as a workout runs."""
    factor = 0.0
    for stage, share, watts in STAGES:
        if is_our_workout:
            send("set_stage", stage=stage)
        until = time.monotonic() + share * duration_s
        while time.monotonic() < until:
            load = receive("load")
            if load and not load["workout"]:
                return
            factor = min(load.get("factor", 0), factor + RISE_A_SECOND)  # After silence, the load climbs from 0.
            why = "rest, until a therapist sends acknowledge" if load.get("latched") else load.get("advice")
            set_brake(watts * factor, why or "no word from breathd")


def write_page(summary: dict[str, Any]) -> None:
    saved = Path(time.strftime("workout-%Y-%m-%d-%H%M%S.json"))
    saved.write_text(json.dumps(summary))
    page = saved.with_suffix(".pdf")
    drawn = subprocess.run([sys.executable, "-m", "breathd", "summary", saved, "--out", page], check=False)
    print(f"Wrote {saved} and {page}." if drawn.returncode == 0 else f"Wrote {saved}, but no page.")


for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
    signal.signal(number, signal.default_int_handler)
client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
subscriptions = [(f"breathd/{robot}/{topic}", 1) for topic in ("load", "reply", "summary")]
client.on_connect = lambda client, *_: client.subscribe(subscriptions)
client.on_message = lambda _client, _data, message: inbox.put(message)
client.connect_async(host, int(port))
client.loop_start()

asked_for_a_workout = False
try:
    with suppress(KeyboardInterrupt):
        while not (first_load := receive("load")):
            set_brake(0, "no word from breathd")
        if first_load["workout"]:  # It is a therapist's, so the bike joins it and leaves it running.
            ask("set_limits", **LIMITS)
        else:
            asked_for_a_workout = True
            ask("start_workout", label="bike", latch_rest=True, unless_running=True, **LIMITS)
            ask("select", **SEAT)
        ride(asked_for_a_workout)
finally:
    set_brake(0, "done")
    if asked_for_a_workout:
        send("end_workout", started_by=RIDE)  # The daemon refuses this if the workout is now someone else's.
        while (summary := receive("summary", "reply")).get("ok"):  # These are replies to earlier commands.
            pass
        if "duration_s" in summary:
            send("release")
            write_page(summary)
