"""These limits, for this patient, until the therapist says so; and then, how did it go?"""

import json
import logging
import math

import pytest

from breathd.advice.workout import Totals
from breathd.cli.view import TerminalDisplay
from breathd.errors import DeviceError
from breathd.estimation.verdict import Verdict
from breathd.outputs.subscriber import MqttMessage
from breathd.payloads import Load
from breathd.sim.person import Person
from tests.robots.test_subscribers import validate
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.service.test_orders import STRICTER, bench_in, orders_fault, send
from tests.sim.bench import VirtualBench
from tests.support import breathd, json_lines

NAME = "Ada Lovelace"
START = {"command": "start_workout", "label": NAME, "ease_above_bpm": 18, "rest_above_bpm": 21}
END = {"command": "end_workout"}
LOOSE = SMALL_CONFIG.replace("rest_above_bpm = 30", "rest_above_bpm = 45")
NO_LIMITS = SMALL_CONFIG.replace("[load]", "").replace("ease_above_bpm = 24", "").replace("rest_above_bpm = 30", "")


@pytest.fixture
def bench(tmp_path):
    (tmp_path / "robot-1.paused").touch()  # no pictures are drawn
    return bench_in(tmp_path)


@pytest.fixture(autouse=True)
def the_name_is_never_logged(caplog):
    caplog.set_level(logging.DEBUG)
    yield
    assert not [record for record in caplog.get_records("call") if "Lovelace" in repr(vars(record))]


def limits(bench):
    bench.run_until(bench.clock.t + 2)
    return [bench.payloads("load")[-1][key] for key in ("ease_above_bpm", "rest_above_bpm")]


def restarted(bench, folder, cleanly, down_s=0, config=SMALL_CONFIG):
    """A new process, whose `t` starts at 0."""
    if cleanly:
        bench.stop()
    other = bench_in(folder, config)
    other.clock.epoch_s = bench.clock.wall() + down_s
    return other


def changes(bench):
    bench.run_until(bench.clock.t + 2)
    return [event["event"] for event in bench.payloads("event")].count("limits_changed")


@pytest.mark.parametrize("cleanly", [True, False])
@pytest.mark.parametrize(("before", "expected"), [([], [24, 30]), ([STRICTER], [12, 15])])
def test_its_limits_hold_through_restarts_and_then_those_from_before(bench, tmp_path, cleanly, before, expected):
    for command in (*before, START):
        send(bench, command)
    bench = restarted(bench, tmp_path, cleanly)
    assert limits(bench) == [18, 21]
    send(bench, {"command": "set_limits", "ease_above_bpm": 16, "rest_above_bpm": 19})
    bench = restarted(bench, tmp_path, cleanly)
    assert limits(bench) == [16, 19]
    send(bench, END)
    assert limits(bench) == expected
    bench = restarted(bench, tmp_path, False)
    assert limits(bench) == expected
    assert limits(restarted(bench, tmp_path, True)) == expected
    assert not [path for path in tmp_path.iterdir() if NAME in path.read_text()]


@pytest.mark.parametrize(("tighten", "expected"), [(False, [24, 27]), (True, [18, 21])])
def test_a_second_start_ends_the_first(bench, tighten, expected):
    send(bench, START)
    send(bench, {"command": "start_workout", "rest_above_bpm": 27, "only_tighten": tighten})
    assert limits(bench) == expected
    send(bench, END)
    assert limits(bench) == [24, 30]
    assert [summary["label"] for summary in bench.payloads("summary")] == [NAME, None]
    send(bench, END)
    assert "send start_workout first" in bench.payloads("reply")[-1]["error"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"ease_above_bpm": 35}, "ease_above_bpm must be below rest_above_bpm, also with the limits that are kept; "),
        ({"rest_below_bpm": 25}, "rest_below_bpm must be below"),
        ({"rest_above_bpm": 70}, "adult profile"),
        ({"rest_above_bpm": "fast"}, "rest_above_bpm is"),
        ({"expires_t": 0}, "expires_t"),
        ({"label": NAME * 20}, "up to 200 characters"),
        ({"label": [NAME]}, "label must be text"),
        ({"label": {NAME: NAME}}, "label must be text"),
        ({"label": NAME * 200}, "longer than"),
        ({"label": NAME + "\ud800"}, "not a JSON object"),
        ({"lable": NAME}, "did you mean label"),
        ({"command": "end_workout"}, "label is not a known key"),
    ],
)
def test_a_refused_command_leaves_the_running_workout_alone(bench, keys, words):
    send(bench, START)
    send(bench, {"command": "start_workout", "label": NAME} | keys)
    assert words in bench.payloads("reply")[-1]["error"]
    assert (limits(bench), bench.payloads("summary")) == ([18, 21], [])


def test_with_no_limits_to_fill_in_from(bench, tmp_path):
    send(
        bench := restarted(bench, tmp_path, True, config=NO_LIMITS), {"command": "start_workout", "ease_above_bpm": 20}
    )
    assert "give both" in bench.payloads("reply")[-1]["error"]
    for command, expected in (({"command": "start_workout"}, [None, None]), (STRICTER, [12, 15]), (END, [None, None])):
        send(bench, command)
        assert (bench.payloads("reply")[-1]["ok"], limits(bench)) == (True, expected)


@pytest.mark.parametrize("label", ["", "\x00\n\x1b[2J", '%s {0} "\\', "../../x", "😀" * 200, "\x01" * 150])
def test_an_odd_label_comes_back_as_it_was(bench, tmp_path, label):
    bench.inbox.append((json.dumps(START | {"label": label}, ensure_ascii=False).encode(), False))
    bench.run_until(2)
    send(bench := restarted(bench, tmp_path, False), END)
    assert bench.payloads("summary")[0]["label"] == label


@pytest.mark.parametrize("cleanly", [True, False])
@pytest.mark.parametrize("running_s", [0, 10], ids=["ended before any reading", "ended later"])
@pytest.mark.parametrize(("down_s", "counted_s"), [(100, 100), (3 * 86_400, 3 * 86_400), (-5000, 0), (1e9, 0)])
def test_time_down_is_unknown_unless_the_clock_is_wrong(bench, tmp_path, cleanly, running_s, down_s, counted_s):
    send(bench, START)
    bench.run_until(21)
    bench = restarted(bench, tmp_path, cleanly, down_s)
    if running_s:
        bench.run_until(running_s)
    send(bench, END)
    (summary,) = bench.payloads("summary")
    assert summary["unknown_s"] == summary["duration_s"] == pytest.approx(21 + counted_s + running_s, abs=2)


@pytest.mark.thorough
def test_the_summary_tells_how_it_went_across_a_restart(tmp_path, caplog, capsys):
    person = Person([(0, 15), (36, 15), (38, 27), (55, 27), (57, 15)])
    send(bench := VirtualBench([person], SMALL, SMALL_CONFIG, tmp_path), START)
    readings = bench.run_until(85)
    advice = [load["advice"] for load in bench.payloads("load")]
    send(bench := restarted(bench, tmp_path, True, down_s=60), END)
    (summary,) = bench.payloads("summary")
    rates = [reading.rate_bpm for reading in readings if reading.rate_bpm]
    assert (summary["label"], summary["stops"], summary["rated_s"]) == (NAME, 1, len(rates))
    assert (summary["ease_s"], summary["rest_s"]) == (advice.count("ease"), advice.count("rest"))
    assert (summary["duration_s"], summary["unknown_s"]) == pytest.approx((145, 60 + advice.count("unknown")), abs=1)
    assert (summary["baseline_bpm"], summary["peak_bpm"]) == (pytest.approx(15, abs=1), max(rates))
    assert 5 < summary["recovery_s"] < 30
    assert f'"peak_bpm":{max(rates)}' in caplog.text
    validate("summary", json.dumps(summary))
    TerminalDisplay(as_json=False).show(MqttMessage("robot-1", "summary", json.dumps(summary), False, 0))
    assert f"summary: Workout of {summary['duration_s']} s" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("rates", "late", "recovery_s"),
    [
        ([15, 30, 20, 16, 15], False, 2),
        ([15, 30, 20, 16, 15], True, None),
        ([15, 30, 16, 31, 25], False, None),
        ([15, 16, 15], False, None),
    ],
    ids=["back", "sinking as the breath stops", "a later peak", "never away"],
)
def test_recovery(rates, late, recovery_s):
    totals, load = Totals(), Load(time=None, t=0, advice="continue", factor=1, baseline_bpm=15, trend_bpm_per_min=0)
    for rate_bpm in rates:
        totals.add(Verdict("thermometer", rate_bpm, breath_late=late), load)
    assert totals.summary(None, 0).recovery_s == recovery_s


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[:-9],
        lambda text: text.replace('"rest_above_bpm":21', '"rest_above_bpm":90'),
        lambda text: text.replace('"peak_at_s":0', '"peak_at_s":1e999,"x":0'),
        lambda text: text.replace('"seconds":{', '"seconds":{"ease":NaN},"x":{'),
    ],
    ids=["empty", "cut", "beyond the profile", "infinite", "not a number"],
)
@pytest.mark.parametrize(("remedy", "expected"), [(END, [12, 15]), (START, [18, 21])])
def test_a_damaged_file_gives_no_limits_and_a_fault_until_a_command(bench, tmp_path, damage, remedy, expected):
    send(bench, STRICTER)
    send(bench, START)
    bench.stop()
    path = tmp_path / "robot-1.workout.json"
    path.write_text(damage(path.read_text()))
    (bench := restarted(bench_in(tmp_path), tmp_path, True)).run_until(5)
    assert limits(bench) == [None, None]
    assert str(path) in bench.payloads("health")[-1]["devices"]["orders"]["detail"]
    send(bench, remedy)
    assert (limits(bench), orders_fault(bench), bench.payloads("summary")) == (expected, None, [])


def test_limits_set_in_a_damaged_workout_outlive_a_clean_stop(bench, tmp_path):
    (tmp_path / "robot-1.workout.json").write_text("{")
    send(bench := restarted(bench, tmp_path, False), STRICTER)
    bench = restarted(bench, tmp_path, True)
    assert limits(bench) == [12, 15]
    send(bench, END)
    assert limits(bench) == [24, 30]


def test_limits_changed_comes_with_each_change_and_no_other_command(bench):
    same = {"command": "set_limits", "ease_above_bpm": 24, "rest_above_bpm": 30}
    for command, count in ((same, 0), (START, 1), (START, 1), (STRICTER, 2), (STRICTER, 2), (END, 3)):
        send(bench, command)
        assert changes(bench) == count


@pytest.mark.parametrize(
    ("command", "cleanly", "config", "count"),
    [
        (STRICTER | {"rest_above_bpm": 40}, True, SMALL_CONFIG, 1),
        (STRICTER, True, SMALL_CONFIG, 0),
        (STRICTER, False, SMALL_CONFIG, 0),
        (START, True, LOOSE, 0),
        (END, True, SMALL_CONFIG, 0),
        (END, True, LOOSE, 1),
        (END, False, LOOSE, 1),
    ],
    ids=["tightened", "kept", "restored", "a workout", "the same config", "a new config", "a new config after a crash"],
)
def test_limits_changed_comes_if_a_restart_changes_them(bench, tmp_path, command, cleanly, config, count):
    send(bench, command)
    limits(bench)
    assert changes(restarted(bench, tmp_path, cleanly, config=config)) == count


def test_limits_changed_waits_for_the_broker_even_through_a_crash(bench, tmp_path):
    bench.faults = lambda: {"broker": DeviceError("it is down", "start it")}
    send(bench, START)
    assert (changes(bench), changes(restarted(bench, tmp_path, False))) == (0, 1)


def test_a_folder_that_cannot_be_written_is_no_fault_until_a_command(tmp_path):
    (tmp_path / "file").touch()
    bench = bench_in(tmp_path / "file/state")
    assert (changes(bench), orders_fault(bench)) == (0, None)
    send(bench, START)
    assert limits(bench) == [18, 21]
    assert "a crash would undo" in orders_fault(bench)


@pytest.mark.thorough
def test_analyze_with_limits_ends_with_the_summary(tmp_path):
    rows, breaths = [], 0
    for tenth in range(1500):
        breaths += (33 if 500 < tenth < 900 else 15) / 600
        rows.append(f"{tenth / 10},{33 + 0.5 * math.sin(2 * math.pi * breaths):.3f}\n")
    (path := tmp_path / "ride.csv").write_text("t,celsius\n" + "".join(rows))
    flags = ("--ease-above-bpm", 24, "--rest-above-bpm", 30)
    readings = json_lines(breathd("analyze", "--json", *flags, path))
    summary = readings[-1].pop("summary")
    assert all(reading.keys() == readings[0].keys() for reading in readings)
    assert (summary["duration_s"], summary["stops"]) == (len(readings), 1)
    assert summary["rest_s"] == [reading["advice"] for reading in readings].count("rest")
    assert summary["recovery_s"]
    validate("summary", json.dumps(summary))
    last_line = breathd("analyze", *flags, path).stdout.splitlines()[-1]
    assert last_line.startswith(f"Load advice over {len(readings)} s: a rate for {summary['rated_s']} s")
    assert "summary" not in json_lines(breathd("analyze", "--json", path))[-1]
