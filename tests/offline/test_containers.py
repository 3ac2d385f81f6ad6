"""EDF, WFDB, xlsx, gzip and pipes, as recordings and as references."""

import gzip
import subprocess
import sys
import zipfile
from datetime import UTC, timedelta

import numpy as np
import pytest
import wfdb

from breathd.errors import InputError
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.evaluation import read_reference
from tests.offline.containers import edf, record, workbook
from tests.offline.logs import ROWS, START, at, samples
from tests.support import BREATHD

CELSIUS = np.array(ROWS)[:, 1]
TEXT = ("time_s,temp_c\n" + "".join(f"{t},{c}\n" for t, c in ROWS)).encode()
START_S = START.replace(tzinfo=UTC).timestamp()


def test_a_sleep_labs_channels_are_chosen_by_name(tmp_path, caplog):
    other = np.random.default_rng(1).normal(size=1200)
    path = edf(
        tmp_path / "night.rec",
        ("EEG F3-C3", "uV", 100, other),
        ("Resp chest", "mV", 5, other[:60]),
        ("Resp rate", "bpm", 5, other[:60]),
        ("Resp oro-nasal", "degC", 5, CELSIUS),
        ("Temp rectal", "degC", 1, other[:12]),
        marks=[(1, "Lights off")],
    )
    assert samples(path) == pytest.approx(np.array(ROWS), abs=1e-3)
    assert "using the column Resp oro-nasal, in °C, at 5 samples a second" in caplog.text
    assert samples(path, column="resp chest")[:, 1] == pytest.approx(other[:60], abs=1e-3)
    with analysing(path, AnalysisSettings()) as analysis:
        assert next(analysis.readings()).time == "2026-03-14T23:59:56.000Z"
    with pytest.raises(InputError, match=r"--column one of EEG F3-C3, Resp chest, Resp rate, Resp oro-nasal, Temp"):
        samples(path, column="flow")
    with pytest.raises(InputError, match="Temp rectal has 1 samples a second"):
        samples(path, column="5")


@pytest.mark.parametrize("kind", ["edf", "edf.gz", "hea", "dat"])
def test_a_long_recording_comes_whole_from_its_pieces(tmp_path, kind):
    wave = 33 + 0.3 * np.sin(np.arange(150_000) / 2000 * np.pi / 2)
    if "edf" in kind:
        path = edf(tmp_path / "night.edf", ("Airflow", "degC", 2000, wave), ("ECG", "mV", 2000, wave))
        path.write_bytes(gzip.compress(path.read_bytes(), 1) if "gz" in kind else path.read_bytes())
    else:
        path = record(tmp_path, 2000, II=("mV", wave), RESP=("degC", wave)).with_suffix(f".{kind}")
    t, value = samples(path).T
    assert (t[-1], np.diff(t).max()) == pytest.approx((75, 1 / 30), abs=0.02)
    assert value == pytest.approx(33 + 0.3 * np.sin(t * np.pi / 2), abs=2e-3)


@pytest.mark.parametrize("time", [at, lambda t: at(t).time(), lambda t: timedelta(seconds=t), lambda t: t])
def test_a_workbook_behind_its_cover_sheet(tmp_path, time):
    rows = [["Run 3"], [], [None, "Time", "Temp (°C)"], *([None, time(t), c] for t, c in ROWS)]
    path = workbook(tmp_path / "book.xlsx", Cover=[["Made on", START]], Data=rows)
    assert samples(path) == pytest.approx(np.array(ROWS), abs=1e-3)


@pytest.mark.parametrize("kind", ["text", "gzip", "edf"])
def test_standard_input(tmp_path, kind):
    piped = {"text": TEXT, "gzip": gzip.compress(TEXT)}.get(kind)
    piped = piped or edf(tmp_path / "a.edf", ("Nasal", "degC", 5, CELSIUS)).read_bytes()
    result = subprocess.run([*BREATHD, "analyze", "-", "--json"], input=piped, capture_output=True, timeout=60)
    assert (result.returncode, result.stderr, result.stdout.count(b'{"file": "-"')) == (0, b"", 11)


def test_a_gzip_file_cut_short_gives_what_it_has(tmp_path, caplog):
    (path := tmp_path / "a.gz").write_bytes(gzip.compress(TEXT)[:-40])
    found = samples(path)[:-1]
    assert len(found) > 30
    assert found == pytest.approx(np.array(ROWS[: len(found)]))
    assert "cut short" in caplog.text


def zipped(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def with_a_gap(path):
    content = edf(path, ("Nasal", "degC", 5, CELSIUS), marks=[(1, "x")]).read_bytes()
    path.write_bytes(content.replace(b"EDF+C", b"EDF+D").replace(b"+11\x14", b"+99\x14"))


@pytest.mark.parametrize(
    ("write", "words"),
    [
        (lambda path: path.write_bytes(np.random.default_rng(1).bytes(5000)), "a binary file of an unknown kind"),
        (lambda path: path.write_bytes(np.arange(3300, 3900, dtype="<i2").tobytes()), "binary file of an unknown kind"),
        (lambda path: path.write_bytes(b"\0\0\0\x20ftypisom" + bytes(range(256))), "--source"),
        (lambda path: path.write_bytes(gzip.compress(b"0,33\n" * 4_000_000)), "limit of 200 times its size"),
        (lambda path: path.write_bytes(gzip.compress(TEXT)[:-8] + bytes(8)), "a damaged gzip file"),
        (lambda path: zipped(path, {"a.csv": TEXT}), "a zip archive, and no xlsx workbook; unpack it"),
        (lambda path: zipped(path, {"xl/workbook.xml": "<"}), "a damaged workbook"),
        (lambda path: zipped(path, {"xl/workbook.xml": b" " * 20_000_000}), "limit of 200 times its size"),
        (lambda path: path.write_bytes(edf(path, ("Nasal", "", 5, CELSIUS)).read_bytes()[:300]), "a damaged EDF file"),
        (lambda path: edf(path, ("EEG", "uV", 5, CELSIUS), ("Resp", "", 1, CELSIUS[:12])), "Resp has 1 samples a"),
        (with_a_gap, "EDF[+]D file with gaps"),
    ],
)
def test_what_cannot_be_read_is_called_what_it_is(tmp_path, write, words):
    write(path := tmp_path / "log")
    with pytest.raises(InputError, match=words):
        samples(path)


def test_a_record_without_its_signals_names_the_missing_file(tmp_path):
    record(tmp_path, 5, Temp=("degC", CELSIUS)).with_suffix(".dat").unlink()
    with pytest.raises(InputError, match=r"night\.dat is missing"):
        samples(tmp_path / "night.hea")


def test_a_missing_extra_gives_the_command(tmp_path, monkeypatch):
    path = edf(tmp_path / "a.edf", ("Nasal", "degC", 5, CELSIUS))
    monkeypatch.setitem(sys.modules, "edfio", None)
    with pytest.raises(InputError, match=r"pip install '\.\[files\]'"):
        samples(path)


def annotations(folder):
    record(folder, 5, Temp=("degC", CELSIUS))
    wfdb.wrann("night", "breath", np.arange(0, 300, 20), ['"'] * 15, aux_note=["ann1"] * 15, write_dir=str(folder))
    return folder / "night.breath"


def text(folder, content):
    (folder / "a").write_bytes(content)
    return folder / "a"


BREATHS_T = range(0, 60, 4)
IN_AND_OUT = sorted([(t, "Inspiration") for t in BREATHS_T] + [(t + 2, "Expiration") for t in BREATHS_T[:-1]])
REFERENCES = {
    "edf rates": lambda d: edf(d / "a", ("Pulse rate", "bpm", 1, [70, 71] * 30), ("RR", "bpm", 1, [15] * 59 + [16])),
    "edf marks": lambda d: edf(d / "a", ("Flow", "", 1, range(60)), marks=IN_AND_OUT),
    "wfdb rates": lambda d: record(d, 1, HR=("bpm", np.arange(60.0)), RESP=("pm", np.r_[[15.0] * 59, 16])),
    "wfdb marks": annotations,
    "xlsx": lambda d: workbook(d / "a.xlsx", A=[["time_ms"], *([1000 * t] for t in BREATHS_T)]),
    "gzip": lambda d: text(d, gzip.compress("".join(f"{t}\n" for t in BREATHS_T).encode())),
    "json": lambda d: text(d, b"".join(b'{"t": %d, "rate_bpm": 15, "confidence": 0.9}\n' % t for t in BREATHS_T)),
    "numbered breaths": lambda d: text(d, b"".join(b"Breath %d: %d.0\n" % (t / 4, t) for t in BREATHS_T)),
    "labels": lambda d: text(d, b"".join(b"Time: %d s  Rate: 15\n" % t for t in BREATHS_T)),
}


@pytest.mark.parametrize("origin_s", [0, START_S])
@pytest.mark.parametrize("form", REFERENCES)
def test_references(tmp_path, form, origin_s):
    reference = read_reference(REFERENCES[form](tmp_path), origin_s)
    assert reference.at(np.array([20.0, 50.0])) == pytest.approx([15, 15], abs=0.01)


def test_heartbeats_are_no_reference(tmp_path):
    with pytest.raises(InputError, match="heartbeats"):
        read_reference(annotations(tmp_path).rename(tmp_path / "night.qrs"), 0)


def test_a_dated_reference_is_put_on_the_recordings_clock(tmp_path):
    assert read_reference(REFERENCES["edf marks"](tmp_path), START_S - 7).t[:2] == pytest.approx([7, 11])


@pytest.mark.parametrize("header", ["night.hea", "whole.hea"])
def test_a_wfdb_channel_keeps_its_samples_of_each_frame(tmp_path, header):
    wave = np.round(3300 + 30 * np.sin(np.arange(300) / 15))
    np.c_[np.arange(12), wave.reshape(12, 25)].astype("<i2").tofile(tmp_path / "night.dat")
    signals = "{0} 1/bpm 16 0 0 0 0 HR\n{0}x25 100/degC 16 0 0 0 0 Nasal\n"
    (tmp_path / "night.hea").write_text("night 2 1 12\n" + signals.format("night.dat 16"))
    (tmp_path / "whole_layout.hea").write_text("whole_layout 2 1 0\n" + signals.format("~ 0"))
    (tmp_path / "whole.hea").write_text("whole/2 2 1 12\nwhole_layout 0\nnight 12\n")
    assert samples(tmp_path / header) == pytest.approx(np.c_[np.arange(300) / 25, wave / 100])
    with pytest.raises(InputError, match=r"only the layout .* whole\.hea$"):
        samples(tmp_path / "whole_layout.hea")
