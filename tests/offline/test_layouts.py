"""Logs as sketches and terminals write them."""

import json
import re

import numpy as np
import pytest

from breathd.errors import InputError
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.columns import FileHints
from tests.offline.logs import JSON, ROWS, TIMED, UNTIMED, adafruit, samples, saved
from tests.support import DATA, needs_data

LAYOUTS = DATA / "logs/layouts"
EXPECTED = json.loads((LAYOUTS / "expected.json").read_text()) if DATA.is_dir() else {}
SAVINGS = [("utf-8", "\n", "."), ("utf-16", "\r\n", ","), ("cp1252", "\r", ","), ("cp437", "\r\n", ".")]


@pytest.mark.parametrize(("encoding", "newline", "mark"), SAVINGS)
@pytest.mark.parametrize("form", [*UNTIMED, *TIMED])
def test_forms(tmp_path, form, encoding, newline, mark):
    head, row = (UNTIMED | TIMED)[form]
    path = saved(tmp_path, head, lambda t, c: row(t, c).replace(".", mark), encoding, newline)
    found = samples(path, sample_rate_hz=5 if form in UNTIMED else None)
    assert found == pytest.approx(np.array(ROWS), abs=1e-3)


@pytest.mark.parametrize("form", JSON)
def test_json_lines(tmp_path, form):
    assert samples(saved(tmp_path, *JSON[form])) == pytest.approx(np.array(ROWS), abs=1e-3)


@pytest.mark.parametrize(("column", "celsius"), [("ambient", 30.02), ("Ambient °F", 30.022), ("4", 33)])
def test_each_label_and_unit_can_be_asked_for(tmp_path, column, celsius):
    found = samples(saved(tmp_path, "", adafruit), sample_rate_hz=5, column=column)
    assert (len(found), found[0, 1]) == pytest.approx((len(ROWS), celsius), abs=1e-3)


def test_a_failed_read_keeps_its_place_in_time(tmp_path, caplog):
    found = samples(saved(tmp_path, "", lambda t, c: f"Object = {'nan' if t == 3 else c}*C"), sample_rate_hz=5)
    assert found == pytest.approx(np.array([row for row in ROWS if row[0] != 3]))
    assert "skipped 1 rows" in caplog.text


@pytest.mark.parametrize(
    ("head", "row", "hints", "said"),
    [
        (
            "",
            adafruit,
            {"sample_rate_hz": 5},
            ["using the column Object °C, in °C, at 5 samples a second; .* --column$"],
        ),
        ("", lambda t, c: f"{t} {c * 1.8 + 32}", {}, ["column 2, in °F, at 5 samples .* --unit or --time-unit$"]),
        ("time_s,temp_c\n", lambda t, c: f"{t},{c}", {}, []),
        ("time_s,temp_c\n", lambda t, c: f"{t + 90 * (t > 5)},{c}", {}, ["line 28: the time jumps ahead by 90.2 s"]),
        ("time_s,a\x1bb\n", lambda t, c: f"{t + 9 * (t // 3)},{c}", {}, [r"a\\x1bb", "line 17", "3 times in all"]),
    ],
)
def test_guesses_and_jumps_are_said(tmp_path, caplog, head, row, hints, said):
    samples(saved(tmp_path, head, row), **hints)
    assert len(caplog.messages) == len(said)
    assert all(map(re.search, said, caplog.messages))


@pytest.mark.parametrize(
    ("head", "row", "hints", "words"),
    [
        ("time,temp\n", lambda t, c: f"{t},", {}, "the column temp holds no numbers; check that the sensor [a-z ]+$"),
        ("hour,min,sec\n", lambda t, c: f"10,14,{t}", {}, "it holds only times"),
        ("time,ambient,object\n", lambda t, c: f"{t},21.5,", {}, "column object holds no numbers; .* one of ambient$"),
        ("", lambda t, c: "Object = nan*C", {"sample_rate_hz": 5}, "Object °C holds no numbers"),
        (*UNTIMED["putty"], {}, "times; give the rate at which it was logged with --sample-rate-hz$"),
        (*UNTIMED["adafruit"], {}, "times; give the rate at which it was logged with --sample-rate-hz$"),
        ("", lambda t, c: f"30.5\n{c}", {"sample_rate_hz": 5}, r"take turns between 2 quantities \(30.5, 33.1\)"),
        ("", lambda t, c: f"id;{c}\nid;91\nid;23", {"sample_rate_hz": 5}, "take turns between 3 quantities"),
        ("", lambda t, c: f"{c} C\n{c - 0.4:.2f} C", {"sample_rate_hz": 5}, "take turns between 2"),
        ("", lambda t, c: f"{c}\n24.0", {"sample_rate_hz": 100}, "take turns between 2"),
        ("", lambda t, c: f"id=1 temp={c}\nid=2 temp=33", {"sample_rate_hz": 5}, "--column one of temp 1, temp 2$"),
        ("", adafruit, {"sample_rate_hz": 5, "column": "x"}, "one of Ambient °C, Object °C, Ambient °F, Object °F$"),
    ],
)
def test_a_message_advises_only_what_can_help(tmp_path, head, row, hints, words):
    with pytest.raises(InputError, match=words):
        samples(saved(tmp_path, head, row), **hints)


@needs_data
@pytest.mark.parametrize("name", EXPECTED)
def test_each_loggers_file_gives_its_rate_however_it_is_saved(tmp_path, name):
    flags = dict(zip(*[iter(EXPECTED[name]["args"])] * 2, strict=True))
    hints = {"column": flags.get("--column"), "sample_rate_hz": float(flags.get("--sample-rate-hz", 0)) or None}
    with analysing(LAYOUTS / name, AnalysisSettings(hints=FileHints(**hints))) as analysis:
        rates = [reading.rate_bpm for reading in analysis.readings()][15:44]
    assert rates == pytest.approx([EXPECTED[name]["rate_bpm"]] * 29, abs=0.5)
    if name.endswith((".edf", ".hea", ".xlsx", ".gz")):
        return
    raw, clean = (LAYOUTS / name).read_bytes(), samples(LAYOUTS / name, **hints)
    text = raw.decode("utf-8" if b"\xc2" in raw else "cp1252").replace("\r\n", "\n")
    for encoding, newline, mark in SAVINGS:
        marked = (
            text if mark == "." or name.endswith("jsonl") else re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";"))
        )
        (path := tmp_path / name).write_text(marked, encoding, newline=newline)
        assert samples(path, **hints) == pytest.approx(clean)
