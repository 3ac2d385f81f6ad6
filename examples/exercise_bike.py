"""An exercise bike that runs a workout until Ctrl-C, and stops when messages do: exercise_bike.py [HOST:PORT [ID]]"""

import json
import queue
import sys
from contextlib import suppress

import paho.mqtt.client as mqtt

PRESCRIBED_WATTS = 80
WORKOUT = {"label": "bike", "ease_above_bpm": 24, "rest_above_bpm": 30, "only_tighten": True}
host, port = (sys.argv[1] if len(sys.argv) > 1 else "localhost:1883").split(":")
robot = sys.argv[2] if len(sys.argv) > 2 else "demo"

inbox: dict[str, queue.Queue[bytes]] = {"load": queue.Queue(), "summary": queue.Queue()}
client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
client.on_connect = lambda client, *_: client.subscribe([(f"breathd/{robot}/{topic}", 0) for topic in inbox])
client.on_message = lambda _client, _data, message: inbox[message.topic.split("/")[-1]].put(message.payload)
client.connect_async(host, int(port))
client.loop_start()

started = False
with suppress(KeyboardInterrupt):
    while True:
        try:
            load = json.loads(inbox["load"].get(timeout=3))
            watts, why = PRESCRIBED_WATTS * load["factor"], load["advice"]
            if not started:  # only now is the daemon known to be there
                client.publish(f"breathd/{robot}/command", json.dumps({"command": "start_workout", **WORKOUT}))
                started = True
        except (queue.Empty, ValueError, KeyError, TypeError):
            watts, why = 0, "no word from breathd"
        print(f"{watts:3.0f} W  {why}", flush=True)  # set the brake here

print("  0 W  done", flush=True)  # release the brake here
if started:
    inbox["summary"] = queue.Queue()  # any so far were of other workouts
    client.publish(f"breathd/{robot}/command", json.dumps({"command": "end_workout"}))
    try:
        print(inbox["summary"].get(timeout=3).decode())
    except queue.Empty:
        print("No summary: check that the daemon runs with commands = true under [mqtt].")
