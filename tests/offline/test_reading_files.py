import math

import numpy as np
import pytest

from breathd.errors import InputError
from breathd.offline.analysis import AnalysisSettings, analysing
from tests.offline.logs import ROWS, at, samples, saved
from tests.support import DATA, needs_data

FORMS = {
    "no header": ("", lambda t, c: f"{t},{c}"),
    "title and comments": ("Run 3, 2026\n\n# notes, 5\nSamples,60\ntime,temp\n", lambda t, c: f"{t},{c}"),
    "header in a comment": ("# time_ms temp_f\n", lambda t, c: f"{t * 1000} {c * 1.8 + 32}"),
    "row of units": ("time,value\nms,K\n", lambda t, c: f"{t * 1000},{c + 273.15}"),
    "row of other units": ("Time,Force,Nasal,Rate\n(s),(N),(°C),(bpm)\n", lambda t, c: f"{t},{c / 3},{c},15"),
    "vernier": (
        "Vernier Format 2\nrest.cmbl 3/14/2026 9:37:43 .\nRun 1\nTime\tCO2\tNasal\nt\tc\tN\nseconds\tppm\t°C\n\n",
        lambda t, c: f"{t}\t{c * 20}\t{c}",
    ),
    "semicolons": ("sep=;\nZeit;Temperatur °C\n", lambda t, c: f"{t:.3f};{c:.3f}".replace(".", ",")),
    "quoted commas": ('"t","temp"\n', lambda t, c: f'"{t}","{c}"'.replace(".", ",")),
    "tabs and spare columns": (
        "n\tambient\tobject\tmillis\t\n",
        lambda t, c: f"{t * 5:.0f}\t21.5\t{c}\t{t * 1e3 + 5e4}\t",
    ),
    "value first": ("temperature_c,time_s\n", lambda t, c: f"{c}, {t}"),
    "grouped digits": ("time (ms);temp\n", lambda t, c: f"{t * 1000:,.1f};{c}"),
    "epoch": ("", lambda t, c: f"{1.8e9 + t},{c}"),
    "epoch milliseconds": ("timestamp,temp\n", lambda t, c: f"{1.8e12 + t * 1000:.0f},{c}"),
    "iso": ("", lambda t, c: f"{at(t).isoformat()}+01:00,{c}"),
    "date and time apart": ("Date;Time;T\n", lambda t, c: f"{at(t):%d.%m.%Y;%H:%M:%S,%f};{c}"),
    "american": ("", lambda t, c: f"{at(t):%m/%d/%Y %I:%M:%S.%f %p},{c}"),
    "time of day": ("", lambda t, c: f"{at(t):%H:%M:%S.%f} {c}"),
    "whole seconds": ("", lambda t, c: f"{at(t):%Y-%m-%d %H:%M:%S},{c}"),
    "minutes and seconds over the hour": ("", lambda t, c: f"{at(t):%M:%S.%f},{c}"),
    "hours": ("hours,temp\n", lambda t, c: f"{t / 3600:.10f},{c}"),
    "the nose among other temperatures": ("time,air_temp,nostril,case\n", lambda t, c: f"{t},21.5,{c},30"),
    "a K-type thermocouple": ("time,K-type temp\n", lambda t, c: f"{t},{c}"),
    "unnamed fahrenheit": ("", lambda t, c: f"{t},{c * 1.8 + 32}"),
    "unit in the cell": ("", lambda t, c: f"{t} s,{c + 273.15:.2f} K"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(tmp_path, form):
    assert samples(saved(tmp_path, *FORMS[form])) == pytest.approx(np.array(ROWS), abs=1e-3)


def test_verniers_columns_go_by_their_long_names(tmp_path):
    assert samples(saved(tmp_path, *FORMS["vernier"]), column="nasal") == pytest.approx(np.array(ROWS))


@pytest.mark.parametrize("newline", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman", "shift-jis"])
def test_encodings(tmp_path, encoding, newline):
    assert samples(saved(tmp_path, *FORMS["semicolons"], encoding, newline)) == pytest.approx(np.array(ROWS))


@pytest.mark.parametrize(("head", "mark"), [("", "."), ("temp\n", ","), ("", ",")])
def test_one_column(tmp_path, head, mark):
    path = saved(tmp_path, head, lambda t, c: f"{c:.2f}".replace(".", mark))
    assert samples(path, sample_rate_hz=5) == pytest.approx(np.array(ROWS))


@pytest.mark.parametrize("stray", [0.04, 4000])
def test_one_stray_time_is_skipped(tmp_path, stray):
    found = samples(saved(tmp_path, "time_s,temp\n", lambda t, c: f"{stray if t == 8 else t},{c}"))
    assert found == pytest.approx(np.array([row for row in ROWS if row[0] != 8]))


def test_empty_cells_are_skipped_and_counted(tmp_path, caplog):
    path = saved(tmp_path, "t,c\n", lambda t, c: f"{t},{ {0: '', 2: 'NaN', 3: '#N/A'}.get(t, c) }")
    assert len(samples(path)) == 57
    assert "skipped 3 rows" in caplog.text


@pytest.mark.parametrize(
    ("head", "row", "words"),
    [
        ("", lambda t, c: f"{c}", "--sample-rate-hz"),
        ("time,a,b\n", lambda t, c: f"{t},{c},{c}", "--column one of a, b"),
        ("time,temp\n", lambda t, c: f"{t * 1000},{c}", "--time-unit ms"),
        ("time_s,temp\n", lambda t, c: f"{t * 5},{c}", "lowest sample rate is 2"),
        ("time_s,temp\n", lambda t, c: f"{t / 1000},{c}", "limit of 1000"),
        ("time_s,temp\n", lambda t, c: f"{t % 8},{c}", "line 42: the time goes back"),
        ("time_s,temp\n1,33\n2,33\n1,33\n", lambda t, c: "", "oldest first"),
        ("time_s,temp\n", lambda t, c: f"7,{c}", "first 60 rows all have the same time; .*--sample-rate-hz"),
        ("x" * 20_000, lambda t, c: "", "line 1 is longer than"),
        ("time,temp\n", lambda t, c: "", "no rows of numbers"),
        ("PK\x03\x04", lambda t, c: "", "save a spreadsheet as CSV"),
    ],
)
def test_what_cannot_be_read_names_the_remedy(tmp_path, head, row, words):
    with pytest.raises(InputError, match=words):
        samples(saved(tmp_path, head, row))


@pytest.mark.thorough
@needs_data
@pytest.mark.parametrize(
    ("name", "span_s", "rate_bpm"),
    [("no-header-dates", (20, 70), 15), ("comments-ms-counts", (20, 180), 9), ("weak-500hz-counts", (15, 19), 14)],
)
def test_real_logs(name, span_s, rate_bpm):
    """The stated rates were read from plots, to about a breath a minute."""
    with analysing(DATA / "logs" / f"{name}.csv", AnalysisSettings()) as analysis:
        rates = [r.rate_bpm for r in analysis.readings() if span_s[0] <= r.t <= span_s[1] and r.rate_bpm]
    assert len(rates) > 0.7 * (span_s[1] - span_s[0])
    assert np.mean(rates) == pytest.approx(rate_bpm, abs=1)


def fast_file(tmp_path, row, value=lambda t: 33 + 0.3 * math.sin(t * math.pi / 2)):
    path = tmp_path / "fast.csv"
    path.write_text("".join(row(i / 500, round(value(i / 500), 3)) + "\n" for i in range(10_000)))
    return path


@pytest.mark.parametrize(
    "row",
    [
        lambda t, c: f"{t},{c}",
        lambda t, c: f"{t};{c}".replace(".", ","),
        lambda t, c: f"{t}  {c}" + "\n# a note" * (t == 9),
        lambda t, c: f"{t},{'' if t == 9 else 1037.55 if t == 12 else c}" + "\n" * (t == 15),
        lambda t, c: f"{at(t):%Y-%m-%d %H:%M:%S},{c}",
    ],
)
def test_a_fast_file_is_averaged_down(tmp_path, row):
    t, value = samples(fast_file(tmp_path, row)).T
    assert 600 < len(t) < 700
    assert value[value < 42] == pytest.approx(33 + 0.3 * np.sin(t[value < 42] * np.pi / 2), abs=0.025)


def test_a_fast_file_still_shows_a_stuck_sensor_and_names_its_bad_lines(tmp_path, caplog):
    path = fast_file(tmp_path, lambda t, c: f"{t},{'nan' if t == 12 else c}", lambda t: 33.1)
    assert set(samples(path)[:, 1]) == {33.1}
    assert "skipped 1 rows with a missing or stray time or value, the first on line 6001" in caplog.text
