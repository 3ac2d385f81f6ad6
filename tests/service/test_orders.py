"""A crash must not undo a therapist's order."""

import errno
import json
import os
import signal
from contextlib import closing
from pathlib import Path

import pytest

from breathd import Reason
from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from breathd.pipeline.events import Saved
from breathd.pipeline.messages import Controls, Save
from breathd.service.mailbox import Mailbox
from breathd.service.workers.disk import DiskWriter
from breathd.sim.bench import rig_config
from breathd.sim.person import Person
from breathd.storage import state_folder
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.sim.bench import VirtualBench
from tests.support import daemon_process, needs_mosquitto

STRICTER = {"command": "set_limits", "ease_above_bpm": 12, "rest_above_bpm": 15}


def bench_in(folder, config=SMALL_CONFIG):
    return VirtualBench([Person([(0, 17)])], SMALL, config, folder)


def send(bench, command):
    bench.inbox.append((json.dumps(command).encode(), False))
    bench.run_until(bench.clock.t + 1.5)


def orders_fault(bench):
    """What the newest reading's snapshot says is wrong with the stored commands, if anything."""
    health = bench.snapshots()[-1].devices.get("orders")
    return health and health.detail


def limits(bench, until_t):
    bench.run_until(until_t)
    return [bench.payloads("load")[-1][key] for key in ("advice", "ease_above_bpm", "rest_above_bpm", "rest_below_bpm")]


@pytest.mark.parametrize(("expires_t", "obeyed"), [(2.9, False), (4, True)])
def test_a_command_that_comes_too_late_changes_nothing(tmp_path, expires_t, obeyed):
    (bench := bench_in(tmp_path)).run_until(3)
    send(bench, {"command": "pause", "expires_t": expires_t})
    assert (bench.payloads("reply")[0]["ok"], bench.snapshots()[-1].paused) == (obeyed, obeyed)


def test_limits_outlive_a_crash_for_their_own_id_alone(tmp_path):
    send(bench_in(tmp_path), STRICTER)
    assert limits(bench_in(tmp_path), 14) == ["rest", 12, 15, 6]
    assert limits(bench_in(tmp_path, SMALL_CONFIG.replace("robot-1", "robot-2")), 2)[1:] == [24, 30, 6]


@pytest.mark.parametrize(
    ("sent", "ok", "expected"),
    [((24, 30, None), True, [12, 15, 8]), ((10, 30, 9), True, [10, 15, 9]), ((24, 30, 13), False, [12, 15, 8])],
)
def test_only_tighten_keeps_stricter_limits_that_came_a_moment_before(tmp_path, sent, ok, expected):
    (bench := bench_in(tmp_path)).inbox.append((json.dumps(STRICTER | {"rest_below_bpm": 8}).encode(), False))
    bpm = dict(zip(("ease_above_bpm", "rest_above_bpm", "rest_below_bpm"), sent, strict=True))
    send(bench, {"command": "set_limits", "only_tighten": True, **bpm})
    assert bench.payloads("reply")[-1]["ok"] is ok
    assert limits(bench, 3)[1:] == limits(bench_in(tmp_path), 2)[1:] == expected


def test_a_pause_holds_until_resume_and_the_camera_stays_shut(tmp_path):
    send(first := bench_in(tmp_path), {"command": "pause"})
    first.stop()
    second = bench_in(tmp_path)
    second.camera = lambda config: pytest.fail("the camera was opened")
    second.restart()
    assert {reading.reason for reading in second.run_until(4)} == {Reason.PAUSED}
    send(bench_in(tmp_path), {"command": "resume"})
    assert bench_in(tmp_path).run_until(2)[-1].reason is Reason.WARMING_UP


@pytest.mark.parametrize(
    "content", [b"", b'{"ease_above_bpm": 12, "rest_a', b"\xff" * 9000, b'{"ease_above_bpm": 70, "rest_above_bpm": 90}']
)
def test_an_unreadable_file_gives_unknown_and_a_fault_until_limits_come(tmp_path, content, caplog):
    (path := tmp_path / "robot-1.limits.json").write_bytes(content)
    bench = bench_in(tmp_path)
    assert limits(bench, 14)[:3] == ["unknown", None, None]
    assert str(path) in bench.payloads("health")[-1]["devices"]["orders"]["detail"]
    assert caplog.text.count(str(path)) == 1
    send(bench, STRICTER)
    assert limits(bench, 21)[:3] == ["rest", 12, 15]
    assert "orders" not in bench.payloads("health")[-1]["devices"]


def test_limits_that_cannot_be_stored_still_act_and_say_so(tmp_path):
    (tmp_path / "file").touch()
    send(bench := bench_in(tmp_path / "file/state"), STRICTER)
    assert limits(bench, 6)[1:3] == [12, 15]
    assert bench.payloads("reply")[0]["ok"]
    assert "a crash would undo" in bench.payloads("health")[-1]["devices"]["orders"]["detail"]


def fail(*_, **__):
    raise OSError(errno.EIO, "Input/output error")


SELECT = {"command": "select", "pan_deg": 0, "tilt_deg": 0}


@pytest.mark.parametrize(
    ("before", "order", "file", "content"),
    [
        (STRICTER | {"ease_above_bpm": 40, "rest_above_bpm": 50}, STRICTER, "limits.json", '"rest_above_bpm":15'),
        (STRICTER, {"command": "pause"}, "paused", "Paused"),
        ({"command": "pause"}, {"command": "resume"}, "paused", None),
        (SELECT, {"command": "release"}, "selection.json", None),
        ({"command": "start_workout"}, {"command": "end_workout"}, "workout.json", None),
    ],
)
def test_a_failed_write_is_tried_until_it_is_stored(tmp_path, monkeypatch, before, order, file, content):
    send(bench := bench_in(tmp_path), before)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "unlink", fail)
        send(bench, order)
        assert (bool(orders_fault(bench)), len(bench.payloads("reply"))) == (True, 1)
    bench.run_until(bench.clock.t + 1.3)
    path = tmp_path / f"robot-1.{file}"
    assert content in path.read_text() if content else not path.exists()
    assert len(bench.payloads("reply")) == 2
    bench.run_until(bench.clock.t + 1)
    assert orders_fault(bench) is None


def test_a_retry_never_replaces_a_later_order(tmp_path, monkeypatch):
    pipeline = Mailbox()
    writer = DiskWriter(tmp_path, "robot-1", Mailbox(), pipeline)

    def fail_as_a_later_order_comes(_descriptor):
        writer.mailbox.update(Save(2, "paused", "later"))
        fail()

    writer.mailbox.update(Save(1, "paused", "earlier"))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fail_as_a_later_order_comes)
        writer.step()
    writer.step()
    assert ((tmp_path / "robot-1.paused").read_text(), pipeline.take()) == ("later", [Saved(2)])


def test_a_repeated_release_writes_again(tmp_path):
    send(bench := bench_in(tmp_path), {"command": "release"})
    (path := tmp_path / "robot-1.selection.json").write_text("{}")
    send(bench, {"command": "release"})
    assert not path.exists()


def test_a_command_obeyed_just_before_a_stop_is_answered(tmp_path):
    (bench := bench_in(tmp_path)).inbox.append((b'{"command": "pause"}', False))
    bench.workers["readings"].step()
    bench.stop()
    assert [reply["ok"] for reply in bench.payloads("reply")] == [True]


def test_where_they_are_kept(monkeypatch):
    assert state_folder() == Path(os.environ["XDG_STATE_HOME"], "breathd")
    monkeypatch.delenv("XDG_STATE_HOME")
    assert state_folder() == Path.home() / ".local/state/breathd"
    monkeypatch.setenv("STATE_DIRECTORY", "/var/lib/breathd:/var/lib/other")
    assert state_folder() == Path("/var/lib/breathd")


@needs_mosquitto
@pytest.mark.real_time
def test_a_real_kill_keeps_them_and_so_does_a_clean_stop(tmp_path, broker):
    config = rig_config("/dev/absent-0", "/dev/absent-1", "/dev/absent-2", broker, "robot-1", "optris-cs")
    seen = []
    for end in (signal.SIGKILL, signal.SIGTERM, signal.SIGKILL):
        with (
            closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as subscriber,
            daemon_process(tmp_path, config.replace("[mqtt]", "[mqtt]\ncommands = true")) as daemon,
        ):
            seen.append(
                next(json.loads(m.payload) for m in subscriber.receive(30) if m.topic == "load")["rest_above_bpm"]
            )
            subscriber.client.publish("breathd/robot-1/command", json.dumps(STRICTER))
            next(m for m in subscriber.receive(5) if m.topic == "reply")
            daemon.send_signal(end)
            daemon.wait(10)
    assert seen == [30, 15, 15]


def test_commands_act_while_the_disk_hangs_and_are_stored_afterwards(tmp_path, monkeypatch):
    (bench := bench_in(tmp_path)).run_until(0.5)
    daemon = bench.workers["readings"]
    bench.inbox += [(json.dumps(each).encode(), False) for each in (STRICTER, SELECT, {"command": "pause"})]
    with monkeypatch.context() as patch:
        for name in ("fsync", "utime"):
            patch.setattr(os, name, lambda *_: pytest.fail("the readings' thread waits for the disk"))
        daemon.step()
        assert (Controls(paused=True) in bench.workers["camera"].mailbox.take(), bench.payloads("reply")) == (True, [])
        bench.clock.t += 2.5
        daemon.step()
    assert bench.payloads("load")[-1]["rest_above_bpm"] == 15
    assert [reply["ok"] for reply in bench.payloads("reply")] == [True] * 3
    bench.stop()
    assert {path.suffixes[0] for path in tmp_path.iterdir()} == {".limits", ".selection", ".paused", ".announced"}
