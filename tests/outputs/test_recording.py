import errno
import io
from pathlib import Path

import pytest

from breathd.model import Reading
from breathd.sim.person import Person
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.sim.bench import VirtualBench
from tests.sim.wire import Fault
from tests.support import breathd, json_lines


def recording_bench(folder, max_mb):
    config = SMALL_CONFIG + f'[estimator]\nprofile = "child"\n[recording]\nfolder = "{folder}"\nmax_mb = {max_mb}\n'
    return VirtualBench([Person([(0, 22)], [(0, 5, 0)], sway_deg=(1, 0.5))], SMALL, config)


def replayed(*files):
    return [
        {key: value for key, value in r.items() if key in Reading.model_fields}
        for r in json_lines(breathd("analyze", "--json", *files))
    ]


@pytest.mark.thorough
def test_replay_gives_the_same_readings_across_files_and_after_a_power_cut(tmp_path):
    bench = recording_bench(tmp_path, 0.12)
    for t, fault in ((24, Fault.SILENT), (28, None), (55, None)):
        bench.run_until(t)
        bench.cables["thermometer"].fault = fault
    live, files = bench.payloads("reading"), sorted(tmp_path.glob("*.csv"))
    found = replayed(*files)
    assert len(files) >= 3
    assert len(found) >= len(live) - 1
    assert found == live[: len(found)]
    assert {reading["reason"] for reading in found} >= {None, "sensor_fault"}
    whole = files[-1].read_bytes()
    for cut, padding in ((5, b""), (30, b"\0" * 900)):
        files[-1].write_bytes(whole[:-cut] + padding)
        assert len(after := replayed(*files)) >= len(found) - 1
        assert after == live[: len(after)]


def test_format_1_stays_readable(tmp_path):
    path = tmp_path / "old.csv"
    title = "# breathd recording format={} run=a method=sine profile=adult no_breath_s=20 skin_c=28:42 part=1\n"
    rows = "t,value,reason,subject,right_mm,down_mm,pan_deg,tilt_deg,seq,time,kind\n"
    rows += "0.9,22.1,no_subject,0,0.0,0.0,,,,,thermometer\n"
    rows += "1.0,,no_subject,,,,0.00,0.00,1,2026-12-21T10:00:00.000Z,reading\n"
    path.write_text(title.format(1) + rows)
    assert [(r["time"], r["reason"]) for r in replayed(path)] == [("2026-12-21T10:00:00.000Z", "no_subject")]
    path.write_text(title.format(99) + rows)
    assert "upgrade breathd" in breathd("analyze", path).stderr


@pytest.mark.thorough
def test_the_size_is_capped_and_other_files_are_left(tmp_path):
    (tmp_path / "mine.csv").write_text("x" * 100_000)
    recording_bench(tmp_path, 0.05).run_until(110)
    files = sorted(tmp_path.glob("breathd-*"))
    assert 40_000 < sum(file.stat().st_size for file in files) <= 50_000
    assert files[0].name != "breathd-robot-1-000001.csv"
    assert (tmp_path / "mine.csv").exists()


class FullDisk(io.StringIO):
    name = "/absent"

    def flush(self):
        raise OSError(errno.ENOSPC, "No space left on device")


def test_a_full_disk_stops_the_recording_and_not_the_rate(tmp_path, caplog):
    bench = recording_bench(tmp_path, 1)
    with pytest.MonkeyPatch.context() as patch:
        usual = Path.open
        patch.setattr(Path, "open", lambda path, mode, **how: FullDisk() if mode == "x" else usual(path, mode, **how))
        assert bench.run_until(25)[-1].rate_bpm == pytest.approx(22, abs=1.5)
    assert caplog.text.count("No space left on device") == 1
    assert bench.payloads("health")[-1]["devices"]["recording"]["state"] == "fault"
    bench.run_until(40)
    assert len(replayed(*tmp_path.glob("*.csv"))) > 5
