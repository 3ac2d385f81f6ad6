"""The package's MQTT side, which needs no ROS."""

import json
from contextlib import closing
from types import SimpleNamespace

import pytest
from breathd_ros import link
from breathd_ros.lateness import Lateness

from breathd.config import MqttConfig
from breathd.model import iso_time
from breathd.outputs.subscriber import Subscriber
from tests.support import login_files, needs_mosquitto, wait_for


def sent(t, wall_s=1e9):
    return {"t": t, "time": iso_time(wall_s + t)}


@pytest.mark.parametrize(
    ("payload", "late_s"),
    [(sent(110), 0), (sent(106), 4), (sent(110, wall_s=5), 0), (sent(1, wall_s=1e9 + 109), 0), ({"t": 108}, 2)],
    ids=["on time", "from a backlog", "after its wall clock jumped", "after its restart", "with no date"],
)
def test_lateness_needs_no_clocks_that_agree(payload, late_s):
    lateness = Lateness()
    assert lateness.of(sent(100), now_s=7) == 0
    assert lateness.of(payload, now_s=17) == pytest.approx(late_s, abs=0.02)


def test_only_fresh_and_well_formed_messages_pass(broker, monkeypatch):
    heard, clock = [], SimpleNamespace(monotonic=lambda: 0.0)
    monkeypatch.setattr(link, "time", clock)
    settings = SimpleNamespace(id="r", host=broker[0], port=broker[1], username="", ca_file="", cert_file="")
    with closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as daemon:

        def publish(topic, payload, **options):
            text = payload if isinstance(payload, str) else json.dumps(payload)
            daemon.client.publish(f"breathd/r/{topic}", text, qos=1, **options).wait_for_publish(10)

        publish("reading", sent(1), retain=True)
        publish("status", "offline", retain=True)
        with closing(link.Link(settings, lambda topic, payload, _: heard.append((topic, payload.get("t"))))) as way:
            way.start()
            wait_for(lambda: heard, 20)
            for nonsense in ("", "[]", "{", '{"t": NaN}', '{"t": 1e999}', '{"t": "x"}', "[" * 9999):
                publish("load", nonsense)
            publish("reading", sent(50))
            publish("reply", {"request_id": "another-node-restore", "command": "set_limits", "ok": True})
            publish("reply", {"request_id": None, "command": "set_limits", "ok": True})
            wait_for(lambda: len(heard) == 4, 20)
            clock.monotonic = lambda: 5.0
            for t in range(51, 56):
                publish("reading", sent(t))
            wait_for(lambda: heard[-1] == ("reading", 55), 20)
    assert heard == [
        ("offline", None),
        ("started", None),
        ("reading", 50),
        ("overruled", None),
        ("reading", 54),
        ("reading", 55),
    ]


@needs_mosquitto
def test_a_broker_that_wants_a_client_certificate(tmp_path, guarded):
    (host, port), files, heard = guarded.address, login_files(tmp_path), []
    settings = SimpleNamespace(id="robot-1", host=host, port=port, username="listener", **files)
    with closing(Subscriber(MqttConfig(host=host, port=port, username="robot-1", **files))) as daemon:
        daemon.client.publish("breathd/robot-1/status", "offline", qos=1, retain=True).wait_for_publish(10)
    with closing(link.Link(settings, lambda topic, *_: heard.append(topic))) as way:
        way.start()
        assert wait_for(lambda: heard, 10) == ["offline"]
    settings.key_file = tmp_path / "server.key"
    with pytest.raises(OSError, match="key values mismatch"):
        link.Link(settings, print)


def test_a_hint_is_neither_queued_nor_retained(broker):
    settings = SimpleNamespace(id="r", host=broker[0], port=broker[1], username="", ca_file="", cert_file="")
    config = MqttConfig(host=broker[0], port=broker[1])
    with closing(Subscriber(config)) as daemon, closing(link.Link(settings, print)) as way:
        way.hint("paced_bpm", 5)
        way.start()
        wait_for(lambda: "check the daemon" in way.trouble(), 20)
        way.hint("paced_bpm", 6)
        heard = wait_for(lambda: list(daemon.receive(0.5)), 20)
        assert [(message.topic, json.loads(message.payload)) for message in heard] == [("context", {"paced_bpm": 6})]
        with closing(Subscriber(config)) as later:
            assert list(later.receive(0.5)) == []


def test_topics_are_known_where_the_broker_turns_dots_into_slashes():
    heard, settings = [], SimpleNamespace(id="r.1", host="", port=0, username="", ca_file="", cert_file="")
    message = SimpleNamespace(topic="breathd/r/1/load", payload=json.dumps(sent(1)), retain=False)
    link.Link(settings, lambda topic, *_: heard.append(topic))._on_message(None, None, message)
    assert heard == ["load"]
