"""Home Assistant's device discovery."""

import json

from breathd import __version__

BIRTH_TOPIC = "homeassistant/status"


def discovery(robot_id: str) -> tuple[str, str]:
    """Topic and payload, to be retained."""
    name, base = robot_id.replace(".", "_"), f"breathd/{robot_id}"

    def entity(
        key: str, title: str, topic: str, template: str, platform: str = "sensor", **more: str
    ) -> dict[str, object]:
        # A JSON null shows as unknown. The bare rate topic would leave the last number standing.
        return {
            "p": platform,
            "unique_id": f"breathd_{name}_{key}",
            "name": title,
            "state_topic": f"{base}/{topic}",
            "value_template": f"{{{{ {template} }}}}",
            "expire_after": 5,
            **more,
        }

    measured = {"unit_of_measurement": "breaths/min", "state_class": "measurement"}
    flag = "'ON' if value_json.no_response else 'OFF'"
    config = {
        "dev": {"ids": f"breathd_{name}", "name": f"breathd {robot_id}", "sw": __version__},
        "o": {"name": "breathd", "sw": __version__},
        "availability_topic": f"{base}/status",
        "cmps": {
            "rate": entity("rate", "Breathing rate", "reading", "value_json.rate_bpm", "sensor", **measured),
            "no_response": entity("no_response", "No response", "reading", flag, "binary_sensor"),
            "reason": entity("reason", "State", "reading", "value_json.reason or 'measuring'"),
            "advice": entity("advice", "Load advice", "load", "value_json.advice"),
        },
    }
    return f"homeassistant/device/{name}/config", json.dumps(config)
