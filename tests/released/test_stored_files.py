"""Files that released commits wrote. They are never edited: each later release must open them whole."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from breathd.config.file import load_config
from breathd.offline.analysis import Settings, analysing
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import VirtualBench
from tests.support import breathd, json_lines

HERE = Path(__file__).parent
RECORDING, CONFIG = HERE / "6244cfd-recording.csv", HERE / "6244cfd-calibrated.toml"


def rows(kind):
    return [row for row in csv.DictReader(RECORDING.read_text().splitlines()[1:]) if row["kind"] == kind]


def test_every_sample_of_a_format_1_recording_is_read():
    samples = []
    with analysing(RECORDING, Settings()) as analysis:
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
