"""Leads a person from their own rate down to 6 breaths a minute: breathing_coach.py [HOST:PORT [ID]]"""

import json
import sys

import paho.mqtt.client as mqtt

GOAL_BPM, SLOWER_A_SECOND, DONE_AFTER_S = 6.0, 0.015, 15


class Coach:
    """It slows down only while the person keeps up. The rate is that of the last 15 s, so it lags the pace a little."""

    def __init__(self) -> None:
        self.pace_bpm: float | None = None
        self.at_goal_s = 0

    def hear(self, reading: dict) -> str:
        if reading["subject"] is None:
            self.pace_bpm, self.at_goal_s = None, 0
        elif self.pace_bpm is None and reading["rate_bpm"]:
            self.pace_bpm = min(30, max(GOAL_BPM, reading["rate_bpm"]))
        elif self.pace_bpm and reading["follows_pace"]:
            self.pace_bpm = max(GOAL_BPM, self.pace_bpm * (1 - SLOWER_A_SECOND))
            self.at_goal_s += self.pace_bpm == GOAL_BPM
        if self.pace_bpm is None:
            return "waiting for their own rate"
        verdict = {True: "they follow", False: "they do not follow yet", None: "no rate"}[reading["follows_pace"]]
        return f"pace {self.pace_bpm:4.1f}, rate {reading['rate_bpm']}: {verdict}"


def on_reading(client: mqtt.Client, coach: Coach, message: mqtt.MQTTMessage) -> None:
    print(coach.hear(json.loads(message.payload)), flush=True)  # move the robot's chest or light at coach.pace_bpm here
    if coach.at_goal_s >= DONE_AFTER_S:
        print(f"Done: they have followed down to {GOAL_BPM:g} a minute.", flush=True)
        client.disconnect()
    elif coach.pace_bpm:  # a hint lapses in 3 s, so it goes out with every reading
        client.publish(message.topic.replace("/reading", "/context"), json.dumps({"paced_bpm": coach.pace_bpm}))


if __name__ == "__main__":
    host, port = (sys.argv[1] if len(sys.argv) > 1 else "localhost:1883").split(":")
    robot = sys.argv[2] if len(sys.argv) > 2 else "demo"
    client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2, userdata=Coach())
    client.on_connect = lambda client, *_: client.subscribe(f"breathd/{robot}/reading")
    client.on_message = on_reading
    client.connect_async(host, int(port))
    client.loop_forever(retry_first_connection=True)
