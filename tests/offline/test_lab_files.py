"""Logs and references in the layouts of lab recorders."""

import gzip
import json
import struct

import numpy as np
import pytest

from breathd.errors import InputError
from breathd.offline.evaluation import read_reference
from tests.offline.logs import ROWS, at, samples, saved

LABCHART = "Interval=\t0.2 s\nChannelTitle=\tECG\tResp\nRange=\t10.000 V\t500.0 mV\nUnitName=\t*\t*\nTopValue=\t5\t5\n"
BLOCK = LABCHART + "".join(f"{t}\t{t % 1:.1f}\t{c}\n" for t, c in ROWS)


def written(tmp_path, text):
    (path := tmp_path / "log.txt").write_text(text)
    return path


def is_the_trace(path, **hints):
    np.testing.assert_allclose(samples(path, **hints), ROWS, atol=1e-5)


@pytest.mark.parametrize("blocks", [1, 2, 15])
def test_labchart_blocks_are_joined(tmp_path, blocks):
    t, values = samples(written(tmp_path, BLOCK * blocks)).T
    assert values.tolist() == [c for _, c in ROWS] * blocks
    assert np.diff(t) == pytest.approx(0.2)


def test_labchart_blocks_at_two_rates_are_refused(tmp_path):
    with pytest.raises(InputError, match="blocks differ in Interval"):
        samples(written(tmp_path, BLOCK + BLOCK.replace("0.2 s", "0.1 s")))


def test_opensignals(tmp_path):
    device = {"sampling rate": 5, "sensor": ["RAW"], "label": ["A1"], "column": ["nSeq", "DI", "A1"]}
    head = f"# OpenSignals Text File Format\n# {json.dumps({'00:01': device})}\n# EndOfHeader\n"
    is_the_trace(saved(tmp_path, head, lambda t, c: f"{round(t * 5) % 16}\t0\t{c}\t"))


def test_bids(tmp_path):
    (path := tmp_path / "s_physio.tsv.gz").write_bytes(gzip.compress("".join(f"7\t{c}\n" for _, c in ROWS).encode()))
    (sidecar := tmp_path / "s_physio.json").write_text('{"SamplingFrequency": 5, "Columns": ["ecg", "respiratory"]}')
    is_the_trace(path)
    sidecar.write_text("{")
    with pytest.raises(InputError, match=r"damaged s_physio\.json"):
        samples(path)


@pytest.mark.parametrize("head", ["", "temp\n"])
def test_quoted_decimal_commas(tmp_path, head):
    is_the_trace(saved(tmp_path, head, lambda t, c: f'"{c}"'.replace(".", ",")), sample_rate_hz=5)


def test_newest_first(tmp_path):
    rows = [(i / 5, 33 + i % 20 / 100) for i in range(3000)]
    path = written(tmp_path, "time,temp\n" + "".join(f"{at(t).isoformat()},{c}\n" for t, c in rows[::-1]))
    np.testing.assert_allclose(samples(path), rows, atol=1e-5)


def test_a_clock_that_is_set_back(tmp_path):
    is_the_trace(saved(tmp_path, "time,temp\n", lambda t, c: f"{at(t - 3600 * (t > 7)).isoformat()},{c}"))
    text = "time,rate\n" + "".join(f"{at(t - 3600 * (t > 7)).isoformat()},15\n" for t in range(20))
    assert np.diff(read_reference(written(tmp_path, text), 0).t) == pytest.approx(1)


def test_ticks(tmp_path):
    head = "LogDataType = RESP\nSampleTime  = 80\n\nACQ_TIME_TICS  CHANNEL  VALUE  SIGNAL\n\n"
    is_the_trace(saved(tmp_path, head, lambda t, c: f"  {2e7 + t * 400:.0f}  RESP  {c} "))
    with pytest.raises(InputError, match="--sample-rate-hz") as error:
        samples(saved(tmp_path, "ticks,temp\n", lambda t, c: f"{t * 400:.0f},{c}"))
    assert "--time-unit" not in str(error.value)


@pytest.mark.parametrize(
    ("head", "row", "words"),
    [
        ("", lambda t, c: f"{t},{c}", "looks like a signal"),
        ("", lambda t, c: f"{c}", "too close or too even"),
        ("time,rate\n", lambda t, c: f"{t * 5:.0f},", "rate holds no rates"),
        ("", lambda t, c: f"{t * 5:.0f},", "too close or too even"),
        ("entity_id,state,last_changed\n", lambda t, c: f"s.{'ab'[t >= 6]},15.5,{at(t % 6)}", "several entities"),
        ("Entity ID,Last Changed\n", lambda t, c: f"s.a,{at(t * 15)}", "holds the rates is unclear"),
    ],
)
def test_what_is_no_reference_is_refused(tmp_path, head, row, words):
    with pytest.raises(InputError, match=words):
        read_reference(saved(tmp_path, head, row), 0)


def test_saved_breaths_are_a_reference(tmp_path):
    text = "time_s,interval_s,inhale_s,exhale_s\n" + "".join(f"{t},4,,2\n" for t in range(0, 60, 4))
    assert read_reference(written(tmp_path, text), 0).at(np.array([30.0])) == pytest.approx(15)


def test_home_assistant_history(tmp_path):
    rows = (f"sensor.rate,{'unavailable' if t == 9 else 15.5},2026-03-14T10:15:{t:02}.000Z\n" for t in range(0, 60, 3))
    reference = read_reference(written(tmp_path, "entity_id,state,last_changed\n" + "".join(rows)), 1773483300)
    assert reference.at(np.array([1.0, 50.0])) == pytest.approx(15.5)


def test_a_matlab_table_says_how_to_export_it(tmp_path):
    def element(kind, data):
        return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

    def array(kind, *parts):
        return element(14, element(6, struct.pack("<II", kind, 0)) + b"".join(parts))

    ids = element(6, struct.pack("<6I", 0xDD000000, 2, 1, 1, 1, 1))
    handle = array(13, element(5, struct.pack("<II", 6, 1)), element(1, b""), ids)
    table = array(17, *(element(1, name) for name in (b"T", b"MCOS", b"table")), handle)
    (path := tmp_path / "log.mat").write_bytes(b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM" + table)
    with pytest.raises(InputError, match="writetable"):
        samples(path)
