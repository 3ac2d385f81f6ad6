"""Files that released commits wrote. They are never edited: each later release must open them whole."""

import csv
import json
import os
import shutil
from pathlib import Path

import pytest

from breathd.config.file import load_config
from breathd.model import Sensed
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.formats import open_log
from breathd.offline.replay import Recording
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import VirtualClock
from tests.sim.bench import VirtualBench
from tests.support import breathd, json_lines

HERE = Path(__file__).parent
RECORDING, CONFIG = HERE / "6244cfd-recording.csv", HERE / "6244cfd-calibrated.toml"
FORMAT_2 = HERE / "c92f5ec-recording.csv"
"""A thermometer and a chest, of a person who talks from 22 s on."""
FORMAT_3 = HERE / "659bf31-recording.csv"
"""A thermometer and a chest, with a pace and a cadence from 24 s on."""


def rows(*kinds, path=RECORDING):
    return [row for row in csv.DictReader(path.read_text().splitlines()[1:]) if row["kind"] in kinds]


def test_every_sample_of_a_format_1_recording_is_read():
    samples = []
    with analysing(RECORDING, AnalysisSettings()) as analysis:
        analysis.on_sample.append(samples.append)
        list(analysis.readings())
    assert [(str(s.t), s.unusable or "", str(s.subject), str(s.offset_mm[0])) for s in samples] == [
        (row["t"], row["reason"], row["subject"], row["right_mm"]) for row in rows("thermometer")
    ]


def test_a_format_1_recording_gives_the_readings_that_it_holds():
    found, stored = json_lines(breathd("analyze", "--json", RECORDING)), rows("reading")
    assert [(r["seq"], r["time"]) for r in found] == [(int(row["seq"]), row["time"]) for row in stored]
    pairs = [(r["rate_bpm"], float(row["value"])) for r, row in zip(found, stored, strict=True) if row["value"]]
    assert len(pairs) >= 8
    assert all(now == pytest.approx(then, abs=0.7) for now, then in pairs)
    assert found[-1]["reason"] == stored[-1]["reason"] == "sensor_fault"


def with_the_thermometers_numbers(sample_rows):
    """In format 2 the chest numbered people by itself. Its samples are read as those of the main sense's person."""
    number = "0"
    for row in sample_rows:
        has_a_person = int(row["subject"]) > 0
        if has_a_person and row["kind"] == "thermometer":
            number = row["subject"]
        yield row | {"subject": number} if has_a_person else row


def test_every_sample_of_a_format_2_recording_is_read():
    stored = with_the_thermometers_numbers(rows("thermometer", "chest", path=FORMAT_2))
    with open_log(FORMAT_2) as log:
        samples = [
            (event.source, event.sample)
            for event in Recording(log, with_its_limits=True).events()
            if isinstance(event, Sensed)
        ]
    assert {source for source, _ in samples} == {"thermometer", "chest"}
    columns = ("kind", "t", "value", "reason", "subject", "right_mm", "down_mm")
    assert [
        [str(cell).replace("nan", "") for cell in (source, s.t, s.value, s.unusable or "", s.subject, *s.offset_mm)]
        for source, s in samples
    ] == [[row[column] for column in columns] for row in stored]


def test_a_format_2_recording_gives_the_readings_that_it_holds():
    found, stored = json_lines(breathd("analyze", "--json", FORMAT_2)), rows("reading", path=FORMAT_2)
    assert [(r["seq"], r["time"], r["subject"], r["people"], r["mouth_moving"]) for r in found] == [
        (int(row["seq"]), row["time"], int(row["subject"]), int(row["people"]), row["mouth_moving"] == "1")
        for row in stored
    ]
    assert {r["mouth_moving"] for r in found} == {False, True}
    pairs = [(r["rate_bpm"], float(row["value"])) for r, row in zip(found, stored, strict=True) if row["value"]]
    assert len(pairs) >= 20
    assert all(now == pytest.approx(then, abs=0.7) for now, then in pairs)


def holds(now, then):
    return all(holds(now[key], value) for key, value in then.items()) if isinstance(then, dict) else now == then


@pytest.mark.parametrize("path", [CONFIG, HERE / "22d8459-setup.toml"])
def test_a_config_means_what_it_meant(path):
    assert holds(load_config(path).model_dump(mode="json"), json.loads(path.with_suffix(".json").read_text()))


def test_a_calibrated_config_still_aims_its_rig():
    build = Build(servo_gain=(-1.2, 0.9), spot_px=(352, 224))
    bench = VirtualBench([Person([(0, 18)], [(0, 9, -3)])], build, CONFIG.read_text())
    assert bench.run_until(22)[-1].rate_bpm == pytest.approx(18, abs=1)


def test_commanded_limits_and_a_pause_stay_in_effect(tmp_path):
    bench = VirtualBench([Person()], state=shutil.copytree(HERE / "22d8459-state", tmp_path / "s"))
    assert {reading.reason for reading in bench.run_until(3)} == {"paused"}
    load = bench.payloads("load")[-1]
    assert [load[f"{name}_bpm"] for name in ("ease_above", "rest_above", "rest_below")] == [12.5, 15, 7]


@pytest.mark.parametrize(("stored", "rate_bpm"), [(True, 24), (False, 36)], ids=["selected", "the nearest"])
def test_a_selection_stays_in_effect(tmp_path, stored, rate_bpm):
    if stored:
        shutil.copytree(HERE / "c92f5ec-state", tmp_path, dirs_exist_ok=True)
        seen_epoch_s = VirtualClock().wall() - 2  # the file's date is part of the format, and git does not keep it
        os.utime(tmp_path / "robot-1.selection.json", (seen_epoch_s, seen_epoch_s))
    people = [Person([(0, 36)], [(0, -14, 5)], distance_m=0.6), Person([(0, 24)], [(0, 14, 5)])]
    bench = VirtualBench(people, Build(size_px=(320, 240), fps=8), "[chest]", tmp_path)
    assert bench.run_until(14)[-1].rate_bpm == pytest.approx(rate_bpm, abs=2)


def test_a_format_3_recording_gives_the_readings_that_it_holds():
    found, stored = json_lines(breathd("analyze", "--json", FORMAT_3)), rows("reading", path=FORMAT_3)
    assert [(r["seq"], r["time"], r["subject"], r["people"]) for r in found] == [
        (int(row["seq"]), row["time"], int(row["subject"]), int(row["people"])) for row in stored
    ]
    assert found[-1]["follows_pace"]
    pairs = [(r["rate_bpm"], float(row["value"])) for r, row in zip(found, stored, strict=True) if row["value"]]
    assert len(pairs) >= 15
    assert all(now == pytest.approx(then, abs=0.7) for now, then in pairs)


def test_a_workout_carries_on_and_its_limits_are_not_announced_again(tmp_path):
    bench = VirtualBench([], state=shutil.copytree(HERE / "659bf31-state", tmp_path / "s"))
    stored = json.loads((HERE / "659bf31-state/robot-1.workout.json").read_text())
    bench.clock.epoch_s = stored["epoch_s"]
    bench.run_until(3)
    load = bench.payloads("load")[-1]
    assert [load[f"{name}_bpm"] for name in ("ease_above", "rest_above", "rest_below")] == [16, 20, 7]
    assert bench.payloads("event") == []
    bench.inbox.append((b'{"command": "end_workout"}', False))
    bench.run_until(4)
    [summary] = bench.payloads("summary")
    assert (summary["label"], summary["peak_bpm"]) == ("bike 1", stored["totals"]["peak_bpm"])
    assert (summary["rated_s"], summary["ease_s"]) == (stored["totals"]["rated_s"], stored["totals"]["seconds"]["ease"])
    assert summary["duration_s"] == pytest.approx(33, abs=1)
    assert (summary["mean_bpm"], summary["stages"], summary["series"][0]["t"]) == (None, [], 30)
