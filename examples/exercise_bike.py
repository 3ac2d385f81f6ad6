"""An exercise bike that runs a workout, and releases its brake however it stops: exercise_bike.py [HOST:PORT [ID]]"""

import json
import queue
import signal
import sys
import time
import uuid
from contextlib import suppress
from typing import Any

import paho.mqtt.client as mqtt

PRESCRIBED_WATTS = 80
RISE_A_SECOND = 0.04
LIMITS = {"ease_above_bpm": 24, "rest_above_bpm": 30, "only_tighten": True}
RIDE = uuid.uuid4().hex  # This tells our replies and our workout from anyone else's.
host, port = (sys.argv[1] if len(sys.argv) > 1 else "localhost:1883").split(":")
robot = sys.argv[2] if len(sys.argv) > 2 else "demo"
inbox: queue.Queue[mqtt.MQTTMessage] = queue.Queue()


def set_brake(factor: float, why: str) -> None:
    print(f"{PRESCRIBED_WATTS * factor:3.0f} W  {why}", flush=True)  # Drive the real brake here.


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


def ride() -> None:
    """Sets the brake only once the daemon has taken the limits, and only for as long as a workout runs."""
    reply = receive("reply", within_s=5)
    if not reply.get("ok"):
        sys.exit(reply.get("error") or "No reply: check that the daemon runs with commands = true under [mqtt].")
    factor = 0.0
    while True:
        load = receive("load")
        if load and not load["workout"]:
            return
        factor = min(load.get("factor", 0), factor + RISE_A_SECOND)  # After silence, the load climbs from 0.
        set_brake(factor, load.get("advice", "no word from breathd"))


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
            send("set_limits", **LIMITS)
        else:
            asked_for_a_workout = True
            send("start_workout", label="bike", unless_running=True, **LIMITS)
        ride()
finally:
    set_brake(0, "done")
    if asked_for_a_workout:
        send("end_workout", started_by=RIDE)  # The daemon refuses this if the workout is now someone else's.
        if "duration_s" in (summary := receive("summary", "reply")):
            print(json.dumps(summary, separators=(",", ":")))
