"""Logs in the layouts of lab recorders."""

import gzip
import json
import struct

import numpy as np
import pytest

from breathd.errors import InputError
from breathd.offline.analysis import AnalysisSettings, analysing
from tests.offline.logs import ROWS, at, samples, samples_of, saved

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


def labchart(titles, row, interval="0.2 s"):
    ranges = "\t10 V" * len(titles.split("\t"))
    return f"Interval=\t{interval}\nChannelTitle=\t{titles}\nRange={ranges}\n" + "".join(
        f"{row(t, c)}\n" for t, c in ROWS
    )


def test_the_signal_starts_afresh_in_each_labchart_block(tmp_path):
    with analysing(written(tmp_path, BLOCK * 15), AnalysisSettings()) as analysis:
        assert [sample.t for sample in samples_of(analysis) if sample.afresh] == pytest.approx(range(12, 180, 12))


def test_labchart_blocks_may_differ_in_rate_and_channels(tmp_path):
    other = labchart("Resp\tBP\tECG", lambda t, c: f"{t / 2}\t{c}\t90\t1", "100 ms")
    assert samples(written(tmp_path, BLOCK + other)) == pytest.approx(
        np.array(ROWS + [(12 + t / 2, c) for t, c in ROWS])
    )
    with pytest.raises(InputError, match="line 69: this block has no channel Resp"):
        samples(written(tmp_path, BLOCK + other.replace("Resp", "EMG")))


@pytest.mark.parametrize(
    ("titles", "row", "interval"),
    [
        ("ECG\tResp\tHR", lambda t, c: f"{t}\t{t % 1}\t{c}\tNaN", "0.2 s"),
        ("Resp\t", lambda t, c: f"{t}\t{c}\t{t % 1}", "0.2s"),
        ("HR\tResp", lambda t, c: f"{'NaN' if t < 3 else 70}\t{c}", "200000 µs"),
        ("Blood Flow\tRespiration", lambda t, c: f"{t + 36900}\t3/14/2026\t{t % 1}\t{c}", "200 ms"),
        ("Pulse\tChest Belt", lambda t, c: f"{t}\t{t % 1}\t{c}" + "\t#* hold 2\t7" * (t == 1), "0.2 s"),
        ("Resp", lambda t, c: f"{t}\t{c}", "0.02 s"),
    ],
    ids=["an empty channel", "no title", "no times", "dates", "a comment", "thinned afterwards"],
)
def test_labchart_titles_find_their_columns(tmp_path, titles, row, interval):
    is_the_trace(written(tmp_path, labchart(titles, row, interval)))


def test_a_pulse_is_not_taken_for_breath_unless_asked_for(tmp_path):
    path = written(tmp_path, labchart("Pulse", lambda t, c: f"{t}\t{c}"))
    with pytest.raises(InputError, match="holds Pulse, and nothing named like breath"):
        samples(path)
    is_the_trace(path, column="pulse")


def opensignals(*devices):
    return f"# OpenSignals Text File Format\n# {json.dumps(dict(enumerate(devices)))}\n# EndOfHeader\n"


def device(*sensors, **more):
    columns = ["nSeq", "DI", *(f"A{n + 1}" for n in range(len(sensors)))]
    return {"sampling rate": 5, "sensor": sensors, "column": columns, **more}


@pytest.mark.parametrize(
    ("devices", "cells", "column"),
    [
        ([device("TEMP", "PZT")], "{n}\t0\t7\t{c}", None),
        ([device("RAW", "RAW", label=["heart", "breath"])], "{n}\t0\t7\t{c}", None),
        ([device("RAW", "RAW")], "{n}\t0\t7\t{c}", "A2"),
        ([device("RIP", position=1), device("ECG")], "{n}\t0\t7\t{n}\t0\t{c}", None),
        ([device("RIP"), device("RIP", position=1)], "{n}\t0\t7\t{n}\t0\t{c}", "RIP 2"),
    ],
)
def test_opensignals_sensors(tmp_path, devices, cells, column):
    is_the_trace(saved(tmp_path, opensignals(*devices), lambda t, c: cells.format(n=round(t * 5), c=c)), column=column)


def test_samples_that_the_radio_lost_keep_their_time(tmp_path):
    kept = [(t, c) for t, c in ROWS if not 2.5 < t < 3.5]
    rows = "".join(f"{round(t * 5) % 16}\t0\t{c}\n" for t, c in kept)
    assert samples(written(tmp_path, opensignals(device("RESP")) + rows)) == pytest.approx(np.array(kept))


def test_bids(tmp_path):
    (path := tmp_path / "s_physio.tsv.gz").write_bytes(gzip.compress("".join(f"7\t{c}\n" for _, c in ROWS).encode()))
    (sidecar := tmp_path / "s_physio.json").write_text('{"SamplingFrequency": 5, "Columns": ["ecg", "respiratory"]}')
    is_the_trace(path)
    sidecar.write_text("{")
    with pytest.raises(InputError, match=r"damaged s_physio\.json"):
        samples(path)


def test_bids_inherits_its_json_and_guesses_no_time_without_one(tmp_path):
    (folder := tmp_path / "sub-1/func").mkdir(parents=True)
    (path := folder / "sub-1_task-a_physio.tsv").write_text("".join(f"{t // 1}\t{c}\n" for t, c in ROWS))
    (tmp_path / "task-b_physio.json").write_text('{"SamplingFrequency": 9}')
    with pytest.raises(InputError, match=r"sub-1_task-a_physio\.json; put that beside it, or give --sample-rate-hz"):
        samples(path)
    (tmp_path / "task-a_physio.json").write_text('{"SamplingFrequency": 5, "Columns": ["a", "b", "respiratory"]}')
    with pytest.raises(InputError, match="it has 2 columns"):
        samples(path)
    (folder / "sub-1_task-a_physio.json").write_text('{"Columns": ["trigger", "respiratory"]}')
    is_the_trace(path)


@pytest.mark.parametrize("column", [None, "CH2"])
def test_biopac(tmp_path, column):
    head = "a.acq\n200 msec/sample\n2 channels\nECG100C\nmV\nRSP100C\nVolts\nCH1\tCH2\t\n60\t60\t\n"
    is_the_trace(saved(tmp_path, head, lambda t, c: f"{t % 1}\t{c}\t"), column=column)


@pytest.mark.parametrize("form", ["({})", "{}-"])
def test_a_spreadsheets_negative_numbers(tmp_path, form):
    path = saved(
        tmp_path, "time,belt\n", lambda t, c: f"{t}," + (form if c < 33 else "{}").format(round(abs(c - 33), 2))
    )
    assert samples(path) == pytest.approx(np.array(ROWS) - (0, 33))


def test_a_labchart_header_alone_is_refused(tmp_path):
    with pytest.raises(InputError, match="no rows of numbers"):
        samples(written(tmp_path, LABCHART))


def test_a_rate_in_a_title_counts_only_without_times(tmp_path):
    is_the_trace(saved(tmp_path, "# Sampling Rate (Hz):= 5.00\ntemp\n", lambda t, c: f"{c}"))
    is_the_trace(saved(tmp_path, "Sample rate: 50 Hz\ntime,temp\n", lambda t, c: f"{t},{c}"))


@pytest.mark.parametrize("head", ["", "temp\n"])
def test_quoted_decimal_commas(tmp_path, head):
    is_the_trace(saved(tmp_path, head, lambda t, c: f'"{c}"'.replace(".", ",")), sample_rate_hz=5)


def test_newest_first(tmp_path):
    rows = [(i / 5, 33 + i % 20 / 100) for i in range(3000)]
    path = written(tmp_path, "time,temp\n" + "".join(f"{at(t).isoformat()},{c}\n" for t, c in rows[::-1]))
    np.testing.assert_allclose(samples(path), rows, atol=1e-5)


@pytest.mark.parametrize(("head", "row"), [("", "{t},{c}"), ("id,when,value\n", "{n},{when},{c}")])
def test_newest_first_with_no_header_or_with_a_counter(tmp_path, head, row):
    rows = "".join(row.format(t=t, c=c, n=round(t * 5), when=at(t)) + "\n" for t, c in ROWS[::-1])
    is_the_trace(written(tmp_path, head + rows))


def test_a_clock_that_is_set_back(tmp_path):
    is_the_trace(saved(tmp_path, "time,temp\n", lambda t, c: f"{at(t - 3600 * (t > 7)).isoformat()},{c}"))


def test_ticks(tmp_path):
    head = "LogDataType = RESP\nSampleTime  = 80\n\nACQ_TIME_TICS  CHANNEL  VALUE  SIGNAL\n\n"
    is_the_trace(saved(tmp_path, head, lambda t, c: f"  {2e7 + t * 400:.0f}  RESP  {c} "))
    with pytest.raises(InputError, match="--sample-rate-hz") as error:
        samples(saved(tmp_path, "ticks,temp\n", lambda t, c: f"{t * 400:.0f},{c}"))
    assert "--time-unit" not in str(error.value)


def test_a_scanners_trigger_rows_are_no_samples_and_its_pulse_is_no_breath(tmp_path):
    rows = "".join(
        f"{2e7 + 8 * i:.0f} RESP {i % 9}\n{2e7 + 8 * i - 3:.0f} RESP 2048 RESP_TRIGGER\n" for i in range(900)
    )
    assert samples(written(tmp_path, rows)) == pytest.approx(np.array([(i / 50, i % 9) for i in range(900)]))
    with pytest.raises(InputError, match="nothing named like breath"):
        samples(written(tmp_path, rows.replace("RESP", "PULS")))


def test_a_scanners_log_of_one_line(tmp_path):
    line = "1 2 40 280 5002 LOGVERSION_RESP 1 6002 " + "2000 5000 2100 " * 2500 + "5003\n"
    found = samples(written(tmp_path, line + "LogStartMDHTime: 86390000\nLogStopMDHTime: 90000\n6003\n"))
    assert found == pytest.approx(np.array([(i / 50, 2000 + i % 2 * 100) for i in range(5000)]))
    with pytest.raises(InputError, match="--sample-rate-hz"):
        samples(written(tmp_path, line))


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
