"""A companion robot that reacts to a rise in the breathing rate: companion.py [HOST:PORT [ID]]"""

import json
import sys

import paho.mqtt.client as mqtt

LINES = {
    "arrived": "Hello.",
    "rate_rose": "You are breathing faster: {rate_bpm:.0f} a minute, up from {baseline_bpm:.0f}. Shall we rest?",
    "rate_returned": "Your breathing is back to its usual pace.",
    "breathing_paused": "I cannot sense your breath. Are you all right?",
    "left": "Goodbye.",
}
host, port = (sys.argv[1] if len(sys.argv) > 1 else "localhost:1883").split(":")
robot = sys.argv[2] if len(sys.argv) > 2 else "demo"


def react(_client: mqtt.Client, _data: None, message: mqtt.MQTTMessage) -> None:
    event = json.loads(message.payload)
    if event["event"] in LINES:
        print(LINES[event["event"]].format(**event), flush=True)  # speak here


client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
client.on_connect = lambda client, *_: client.subscribe(f"breathd/{robot}/event")
client.on_message = react
client.connect_async(host, int(port))
client.loop_forever(retry_first_connection=True)
