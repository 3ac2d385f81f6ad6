"""The robot's own part in a scenario, over MQTT."""

import json

from breathd.command_payloads import read_object
from breathd.outputs.subscriber import MqttMessage, Subscriber
from breathd.sim.person import Person
from breathd.sim.scenarios import Scenario


class Robot:
    """Says when it looks away, and passes on to the person any pace that it hears."""

    def __init__(self, story: Scenario, person: Person, subscriber: Subscriber) -> None:
        self._story, self._person, self._client = story, person, subscriber.client
        self._away = False

    def step(self, message: MqttMessage, t: float) -> None:
        """Call it with each message."""
        if (away := self._story.looks_away(t)) != self._away or (away and message.topic == "reading"):
            self._away = away
            self._client.publish(f"breathd/{message.robot_id}/context", json.dumps({"looking_away": away}))
        if self._story.follows and message.topic == "context":
            pace = (read_object(message.payload.encode())[0] or {}).get("paced_bpm")
            self._person.led_bpm = pace if isinstance(pace, int | float) and 3 <= pace <= 30 else self._person.led_bpm
