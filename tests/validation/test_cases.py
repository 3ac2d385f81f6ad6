"""A case, from the command that saves it to its replay."""

import json
import logging
import zipfile
from pathlib import Path

import pytest

from breathd.config.file import parse_config
from breathd.model import Sensed
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.outputs.case import cases_in, write_case
from breathd.outputs.recording import heading, row_of
from breathd.pipeline.messages import Publish, Snapshot
from breathd.sim.person import Person
from breathd.vision.chest import torso
from tests.forked import Forked
from tests.service.test_orders import send
from tests.sim.bench import VirtualBench
from tests.sim.studio import Actor
from tests.sim.swing import Swing
from tests.support import breathd, json_lines, wait_for
from tests.vision.scenes import AIMED, SMALL
from tests.workouts.rides import Ride

NOTE = "=Ada Lovelace breathed 15"
CONFIG = AIMED.replace('source = "camera"', 'source = "http://ada:secret@camera/"')


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """A chest that moves too little, beside a nose that has a rate until the air goes by the mouth."""
    person = Actor([(0, 15)], [(0, 0, 5)], chest_gain=0.08, mouth_breathing=(20, 99), bob_mm=Swing(0, 20))
    bench = VirtualBench([person], SMALL, CONFIG, tmp_path_factory.mktemp("state"))
    bench.run_until(5)
    send(bench, {"command": "start_workout", "label": "Lovelace", "ease_above_bpm": 14, "rest_above_bpm": 19})
    send(bench, {"command": "set_baseline", "bpm": 12})
    bench.run_until(32)
    assert not cases_in(bench._state)
    send(bench, {"command": "save_case", "note": NOTE})
    return bench, Path(bench.payloads("reply")[-1]["file"])


def replayed(path):
    with analysing(path, AnalysisSettings()) as analysis:
        return list(analysis.snapshots())


def test_it_gives_the_very_readings_and_loads_that_were_published(saved):
    bench, path = saved
    snapshots = replayed(path)
    assert [json.loads(each.reading.model_dump_json()) for each in snapshots] == bench.payloads("reading")[:31]
    keys = ("advice", "factor", "baseline_bpm", "rest_above_bpm", "workout")
    published = [[load[key] for key in keys] for load in bench.payloads("load")[:31]]
    assert [[getattr(each.load, key) for key in keys] for each in snapshots] == published
    assert (snapshots[-1].reading.rate_bpm, snapshots[-1].verdicts["chest"].refusal.rule) == (None, "still")


@pytest.mark.parametrize("kept_s", [12, 25, 45])
def test_a_stop_stays_latched_though_the_case_begins_after_its_workout_did(kept_s, tmp_path):
    ride, rows = Ride(Person([(20, 15), (25, 36), (35, 36), (40, 15)])), []
    ride.send("start_workout", latch_rest=True)
    for step in range(1, 801):
        if step == 700:
            ride.send("acknowledge")
        messages = ride.pipeline.step(ride.events(step / 10))
        rows += [(step / 10, row_of(each)) for each in messages if isinstance(each, Sensed | Snapshot)]
        ride.published += [each for each in messages if isinstance(each, Publish)]
    text = heading(parse_config("[chest]"), "run", 1) + "".join(row for t, row in rows if t > kept_s)
    (path := tmp_path / "recording.csv").write_text(text)
    published = [load.advice for load in ride.on("load")[50:]]
    assert published[10] != published[-1]
    assert [each.load.advice for each in replayed(path)][-len(published) :] == published


def test_its_remedies_are_those_of_the_rig_that_saved_it(saved):
    bench, path = saved
    with analysing(path, AnalysisSettings()) as analysis:
        assert analysis.pipeline.settings.setup == bench.config.setup
    assert bench.config.setup.servos


def test_it_changes_when_a_chest_rule_does(saved, monkeypatch):
    monkeypatch.setattr(torso, "STILL_MM", 0.005)
    assert replayed(saved[1])[-1].verdicts["chest"].rate_bpm == pytest.approx(15, abs=2)


def test_it_holds_the_note_and_the_limits_and_no_secret_or_label(saved):
    with zipfile.ZipFile(saved[1]) as archive:
        texts = {name: archive.read(name).decode() for name in archive.namelist()}
    about = json.loads(texts.pop("case.json"))
    assert (about["note"], about["limits"]["rest_above_bpm"], "secret" in str(about)) == (NOTE, 19, False)
    assert "Lovelace" not in "".join(texts.values())
    assert "format=4 version=" in texts["recording.csv"]


def test_analyze_takes_it_under_any_name_and_plots_it(saved, tmp_path):
    (renamed := tmp_path / "attachment").write_bytes(saved[1].read_bytes())
    result = breathd("analyze", "--json", renamed, "--plot", tmp_path / "case.png")
    assert NOTE in result.stderr
    lines = json_lines(result)
    assert (lines[15]["advice"], (tmp_path / "case.png").exists()) == ("ease", True)


def test_a_case_that_is_cut_short_is_refused(saved, tmp_path):
    (cut := tmp_path / saved[1].name).write_bytes(saved[1].read_bytes()[:-99])
    result = breathd("analyze", cut)
    assert (result.returncode, "the case is damaged" in result.stderr) == (2, True)


def test_the_bundle_takes_it_along_and_says_so(saved, tmp_path, monkeypatch):
    monkeypatch.setenv("STATE_DIRECTORY", str(saved[1].parent))
    (log := tmp_path / "log").write_text("10:00:00 info: breathd 0.2.0 started as robot-1\n")
    assert "people's breathing" in breathd("report", log, "--bundle", tmp_path / "help.zip").stderr
    assert zipfile.ZipFile(tmp_path / "help.zip").read(f"cases/{saved[1].name}") == saved[1].read_bytes()


def test_only_this_robots_newest_20_are_kept(tmp_path):
    other = write_case(tmp_path, "robot.2", {})
    written = [write_case(tmp_path, "robot", {}) for _ in range(22)]
    assert sorted(tmp_path.iterdir()) == [*written[2:], other]


def test_a_folder_that_cannot_be_written_is_named_and_the_note_is_never_logged(tmp_path, caplog):
    caplog.set_level(logging.INFO)
    (state := tmp_path / "state").touch()
    bench = VirtualBench([], SMALL, state=state)
    send(bench, {"command": "save_case", "note": NOTE})
    assert (bench.payloads("reply")[-1]["ok"], "cannot write in" in bench.payloads("reply")[-1]["error"]) == (
        False,
        True,
    )
    assert ("save_case" in caplog.text, "Lovelace" in caplog.text) == (True, False)


@pytest.mark.thorough
@pytest.mark.real_time
def test_from_a_terminal_and_a_live_daemon(broker, tmp_path, monkeypatch):
    monkeypatch.setenv("STATE_DIRECTORY", str(tmp_path))
    address = "{}:{}".format(*broker)
    (shown := tmp_path / "shown").touch()
    demo = Forked(["demo", "--scenario", "chest", "--broker", address, "--json"], stdout=shown)
    try:
        wait_for(lambda: shown.read_text().count('"seq"') >= 16, 40)
        path = breathd("case", "--broker", address, "--id", "demo", "--note", NOTE).stdout.strip()
    finally:
        demo.kill()
    published = [json.loads(line) for line in shown.read_text().splitlines() if '"seq"' in line]
    assert [json.loads(each.reading.model_dump_json()) for each in replayed(Path(path))][:14] == published[:14]
