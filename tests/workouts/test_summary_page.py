"""`breathd summary`: a saved summary as a page, and as a table."""

import csv
import json

import cv2
import pytest

from tests.support import breathd
from tests.workouts.rides import three_stages

RELEASED = '{"time":null,"t":9,"label":null,"duration_s":9,"rated_s":0,"ease_s":0,"rest_s":0,"unknown_s":9,"stops":0,'
RELEASED += '"baseline_bpm":null,"peak_bpm":null,"recovery_s":null}'
"""A summary with only the fields that 659bf31 gave."""


@pytest.fixture(scope="module")
def summary():
    return json.loads(three_stages(2).model_dump_json())


def saved(folder, text, encoding="utf-8"):
    (path := folder / "summary.json").write_text(text, encoding)
    return path


def test_the_page_is_one_sheet_whatever_the_users_wrote(summary, tmp_path):
    stages = [stage | {"stage": "$\\frac{$ 运动\n"} for stage in summary["stages"]]
    path = saved(tmp_path, json.dumps(summary | {"label": "$x^$ " * 40, "stages": stages}))
    result = breathd("summary", path, "--out", tmp_path / "report.pdf")
    assert (result.returncode, result.stderr) == (0, "")
    assert b"/Count 1 " in (tmp_path / "report.pdf").read_bytes()


def test_the_summary_says_that_its_stop_was_latched(summary):
    assert [rest["latched"] for rest in summary["rests"]] == [True]


def test_a_summary_of_the_last_release_has_a_page(tmp_path):
    assert breathd("summary", saved(tmp_path, RELEASED), "--out", tmp_path / "report.png").returncode == 0
    assert cv2.imread(str(tmp_path / "report.png")).shape[:2] == (1519, 1075)


@pytest.mark.parametrize(
    ("form", "encoding"),
    [
        ("{}", "utf-8"),
        ("breathd/demo/summary {}\r\n", "utf-16"),
        ("breathd/demo/status online\n{0}\n{0}\n", "utf-8-sig"),
    ],
)
def test_the_series_is_a_table_in_which_a_stage_stays_text(summary, tmp_path, form, encoding):
    stages = [summary["stages"][0] | {"stage": "=1+1"}, *summary["stages"][1:]]
    path = saved(tmp_path, form.format(json.dumps(summary | {"stages": stages}, indent=1)), encoding)
    rows = list(csv.DictReader(breathd("summary", path, "--csv").stdout.splitlines()))
    assert [float(row["factor"]) for row in rows] == [point["factor"] for point in summary["series"]]
    assert (rows[0]["stage"], rows[-1]["stage"]) == ("'=1+1", "recovery")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "holds no whole summaries"),
        (RELEASED[:-20], "holds no whole summaries"),
        (RELEASED + "\n" + RELEASED.replace("9", "8"), "holds 2 whole summaries"),
        (RELEASED.replace('"rated_s":0', '"rated_s":"x"'), "rated_s is missing or damaged"),
    ],
)
def test_a_file_with_no_single_whole_summary_is_refused(tmp_path, text, words):
    result = breathd("summary", saved(tmp_path, text), "--out", tmp_path / "report.pdf")
    assert (result.returncode, words in result.stderr, (tmp_path / "report.pdf").exists()) == (2, True, False)
