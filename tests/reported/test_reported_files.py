"""Files as users have sent them, each with its right value."""

import json
import tracemalloc
from datetime import datetime, timedelta

import cv2
import numpy as np
import pytest

from breathd.config.file import parse_config
from breathd.errors import InputError
from breathd.report import entries
from breathd.report.tally import Tally
from tests.support import breathd, json_lines

START = datetime(2025, 3, 14, 9, 30)
T = np.arange(0, 45, 0.1)
WAVE = np.sin(2 * np.pi * T / 4) + np.random.default_rng(1).normal(0, 0.05, len(T))


def written(folder, name, lines):
    (folder / name).write_text("\n".join(lines) + "\n")
    return folder / name


def rates(*arguments):
    return [line["rate_bpm"] for line in json_lines(breathd("analyze", "--json", *arguments))[15:]]


def stamp(seconds):
    return (START + timedelta(seconds=float(seconds))).isoformat(" ", "milliseconds")


def serial(seconds):
    return f"{45730 + (9.5 * 3600 + seconds) / 86400:.8f}"


@pytest.fixture
def log(tmp_path):
    rows = (f"{stamp(t)},{33 + value / 4:.2f}" for t, value in zip(T, WAVE, strict=True))
    return written(tmp_path, "log.csv", ["time,temperature_c", *rows])


@pytest.mark.parametrize("caption", ["Nose probe:", "-----"])
def test_a_caption_takes_no_time_and_a_missing_value_does(tmp_path, caption):
    values = [f"{33 + value / 4:.2f}" if index % 9 < 8 else "nan" for index, value in enumerate(WAVE)]
    path = written(tmp_path, "log.txt", [line for value in values for line in (caption, value)])
    assert rates(path, "--sample-rate-hz", "10") == pytest.approx([15] * 29, abs=0.4)


def test_wild_counts_are_skipped(tmp_path):
    counts = np.round(515 + 10 * WAVE)
    counts[30::37], counts[31::111] = 9000, -1500
    path = written(tmp_path, "raw.csv", ["time_s,adc", *(f"{t:.1f},{n:.0f}" for t, n in zip(T, counts, strict=True))])
    assert rates(path) == pytest.approx([15] * 29, abs=0.4)


@pytest.mark.parametrize(
    "lines",
    [
        [
            "when,phase",
            *(
                f"{stamp(1 + 2 * n + n % 2 * 0.3)},{('inhale', 'exhale', 'Inhale. ', 'EXHALE')[n % 4]}"
                for n in range(22)
            ),
        ],
        ["time_s,mark", *(f"{1 + 2 * n + n % 2 * 0.3},{('peak', 'trough')[n % 2]}" for n in range(22))],
        ["time_s,note", *(f"{1 + 4 * n + n % 2 * 0.01},{'cough' if n == 3 else 'ok'}" for n in range(11))],
        ["timestamp,rate_bpm", *(f"{serial(s)},15" for s in range(0, 45, 2))],
        ["timestamp", *(serial(1 + 4 * n + n % 2 * 0.01) for n in range(11))],
    ],
    ids=["in and out", "two kinds in turn", "notes", "serial dates", "serial marks"],
)
def test_a_reference_has_no_bias(tmp_path, log, lines):
    result = breathd("evaluate", log, "--json", "--reference", written(tmp_path, "ref.csv", lines))
    assert json.loads(result.stdout)["bias_bpm"] == pytest.approx(0, abs=0.2)


@pytest.mark.parametrize("rate", ["", ",75"], ids=["beats", "rates"])
def test_a_pulse_is_no_reference(tmp_path, log, rate):
    pulse = written(tmp_path, "ref.csv", (f"{0.8 * n + n % 3 * 0.01:.2f}{rate}" for n in range(1, 56)))
    result = breathd("evaluate", log, "--reference", pulse)
    assert (result.returncode, "the adult profile ends at 60" in result.stderr) == (2, True)


def test_a_tiff_of_several_pages_is_refused_by_name(tmp_path):
    cv2.imwritemulti(str(path := tmp_path / "frames.tif"), [np.full((120, 160), 30000, np.uint16)] * 3)
    result = breathd("analyze", "--source", "thermal", path)
    assert (result.returncode, "TIFF file of several pages" in result.stderr) == (2, True)


@pytest.mark.parametrize(("character", "name"), [("\xa0", "no-break space"), ("\u200b", "zero width space")])
def test_an_invisible_character_in_a_config_is_named(character, name):
    with pytest.raises(InputError, match=f"line 2 holds an invisible {name}"):
        parse_config(f'[chest]\nmethod{character}= "flow"\n')


def test_a_journal_is_read_a_line_at_a_time(tmp_path):
    line = "2026-03-01T10:00:00+0000 robot breathd[1]: rate: measuring, 15.0 bpm" + " " * 2000
    path, now, tally = written(tmp_path, "journal", [line] * 5000), datetime.now(), Tally()
    tracemalloc.start()
    tally.add(entries.from_file(path, None, now))
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert (len(tally.entries), peak_bytes < path.stat().st_size / 3) == (5000, True)


def test_help_shows_no_python_types():
    words = breathd("analyze", "--help").stdout
    assert ("[OPTIONS] FILE... " in words, "<bool>" in words, "list[" in words) == (True, False, False)
