"""JSON Schemas and the AsyncAPI 3 document, from the models that make the payloads."""

import json
from typing import Any

from breathd import __version__
from breathd.command_payloads import COMMAND, Context
from breathd.model import Breath, Payload, Reading
from breathd.outputs.mqtt import KEEPALIVE_S
from breathd.outputs.outbox import LASTING
from breathd.payloads import Aim, Event, Health, Load, Measurement, Phase, Reply, Summary, Waveform

_MODELS: dict[str, type[Payload]] = {
    "reading": Reading,
    "breath": Breath,
    "phase": Phase,
    "load": Load,
    "event": Event,
    "summary": Summary,
    "measurement": Measurement,
    "aim": Aim,
    "waveform": Waveform,
    "health": Health,
    "reply": Reply,
}
_PLAIN: dict[str, dict[str, Any]] = {
    "status": {"description": "Offline is also the last will.", "enum": ["online", "offline"]},
    "rate": {"description": "Breaths a minute, only while there is a rate.", "pattern": r"^[0-9]+\.[0-9]$"},
    "no_response": {"description": "With every reading.", "enum": ["true", "false"]},
}
_AT_QOS_1 = ("status", "command", *LASTING)
_DRAFT = "http://json-schema.org/draft-07/schema#"


def documents() -> dict[str, str]:
    """The text of each schema and of the AsyncAPI document, by file name."""
    schemas = {topic: _inlined(model.model_json_schema(mode="serialization")) for topic, model in _MODELS.items()}
    schemas["command"] = _inlined(COMMAND.json_schema()) | {"description": "Heard only if the config allows commands."}
    schemas["context"] = _inlined(Context.model_json_schema())
    files = {f"{topic}.schema.json": {"$schema": _DRAFT} | schema for topic, schema in schemas.items()}
    files["asyncapi.json"] = _asyncapi({topic: {"type": "string"} | s for topic, s in _PLAIN.items()} | schemas)
    return {name: json.dumps(content, indent=2) + "\n" for name, content in files.items()}


def _inlined(schema: dict[str, Any]) -> dict[str, Any]:
    """The schema with each `$ref` resolved, since references would break inside another document."""

    def resolved(node: Any) -> Any:
        if isinstance(node, list):
            return [resolved(item) for item in node]
        if not isinstance(node, dict):
            return node
        target = schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else {}
        return {
            "items" if k == "prefixItems" else k: resolved(v)
            for k, v in (target | node).items()
            if k not in ("$ref", "$defs", "discriminator")
        }

    return dict(resolved(schema))


def _asyncapi(payloads: dict[str, dict[str, Any]]) -> dict[str, Any]:
    will = {"topic": "breathd/{id}/status", "qos": 1, "message": "offline", "retain": True}
    version = {"bindingVersion": "0.2.0"}
    return {
        "asyncapi": "3.0.0",
        "info": {"title": "breathd", "version": __version__, "license": {"name": "Apache-2.0"}},
        "servers": {
            "broker": {
                "host": "localhost:1883",
                "protocol": "mqtt",
                "bindings": {"mqtt": {"cleanSession": True, "keepAlive": KEEPALIVE_S, "lastWill": will} | version},
            }
        },
        "channels": {
            topic: {
                "address": f"breathd/{{id}}/{topic}",
                "description": payload["description"],
                "parameters": {"id": {"description": "The id in the daemon's config."}},
                "messages": {
                    topic: {"contentType": "text/plain" if topic in _PLAIN else "application/json", "payload": payload}
                },
            }
            for topic, payload in payloads.items()
        },
        "operations": {
            topic: {
                "action": "receive" if topic in ("command", "context") else "send",
                "channel": {"$ref": f"#/channels/{topic}"},
                "bindings": {"mqtt": {"qos": int(topic in _AT_QOS_1), "retain": topic == "status"} | version},
            }
            for topic in payloads
        },
    }
