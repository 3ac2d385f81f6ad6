"""An exercise bike that throttles its load, and stops when messages stop: exercise_bike.py [HOST:PORT [ID]]"""

import json
import queue
import sys

import paho.mqtt.client as mqtt

PRESCRIBED_WATTS = 80
host, port = (sys.argv[1] if len(sys.argv) > 1 else "localhost:1883").split(":")
robot = sys.argv[2] if len(sys.argv) > 2 else "demo"

messages: queue.Queue[bytes] = queue.Queue()
client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
client.on_connect = lambda client, *_: client.subscribe(f"breathd/{robot}/load")
client.on_message = lambda _client, _data, message: messages.put(message.payload)
client.connect_async(host, int(port))
client.loop_start()

while True:
    try:
        load = json.loads(messages.get(timeout=3))
        watts, why = PRESCRIBED_WATTS * load["factor"], load["advice"]
    except (queue.Empty, ValueError, KeyError, TypeError):
        watts, why = 0, "no word from breathd"
    print(f"{watts:3.0f} W  {why}", flush=True)  # set the brake here
