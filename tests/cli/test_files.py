import shlex
import subprocess

import cv2
import numpy as np
import pytest

from breathd.offline.evaluation import agreement
from breathd.sim.person import Person
from tests.support import BREATHD, DATA, breathd, json_lines, needs_data


@pytest.fixture
def recording(tmp_path):
    person, path = Person([(20, 12), (60, 24)]), tmp_path / "ramp $x^$.csv"
    path.write_text("".join(f"{1.8e9 + t},{33 + 0.4 * person.exhaled(t):.3f}\n" for t in np.arange(0, 70, 0.125)))
    path.with_suffix(".breaths").write_text("".join(f"{t:.2f}\n" for t in person.exhalations(0, 80)))
    (tmp_path / "rates.csv").write_text(
        "time;bpm\n" + "".join(f"{1.8e9 + t};{person.true_bpm(t)}\n" for t in range(71))
    )
    return path


def test_analyze_goes_on_after_a_bad_file(recording):
    result = breathd("analyze", "--json", recording.with_name("absent.csv"), recording)
    complaint, guess = result.stderr.splitlines()
    assert (result.returncode, "absent.csv" in complaint) == (2, True)
    assert guess.endswith("using the column 2, in °C, at 8 samples a second; if that is wrong, give --unit")
    result.returncode = 0
    first, *_, last = json_lines(result)
    assert first == {
        "file": str(recording),
        "baseline_bpm": None,
        "events": [],
        "seq": 1,
        "time": "2027-01-15T08:00:01.000Z",
        "t": 1,
        "rate_bpm": None,
        "no_response": True,
        "reason": "warming_up",
        "pattern": None,
        "detail": "only 1 s of samples from this person",
        "confidence": 0,
        "source": "thermometer",
        "mouth_moving": None,
        "subject": None,
        "people": None,
        "follows_pace": None,
        "cause": "warming_up",
        "remedy": "keep breathing as usual: a rate needs about three breaths",
    }
    assert last["rate_bpm"] == pytest.approx(24, abs=1)


def test_plot(recording, tmp_path):
    assert breathd("analyze", recording, "--plot", tmp_path / "a.png").returncode == 0
    assert cv2.imread(str(tmp_path / "a.png")).std() > 10
    assert "ends in .png" in breathd("analyze", recording, "--plot", recording).stderr


@pytest.mark.parametrize("reference", [[], ["--reference", "rates.csv"]])
def test_evaluate(recording, reference, tmp_path):
    (figures,) = json_lines(breathd("evaluate", recording, "--json", "--plot", "e.png", *reference, cwd=tmp_path))
    assert figures["seconds"] == 50
    assert figures["within_1_bpm_percent"] > 95
    assert figures["pearson_r"] > 0.99
    assert (tmp_path / "e.png").exists()


def test_the_figures_of_agreement():
    figures = agreement(np.array([[20, 10.5, 10], [21, 18.5, 20], [22, 33.5, 30], [23, np.nan, 30]]))
    expected = [4, 75, 33.333, 66.667, 66.667, 100, 1.833, 1.528, 2.217, 0.985, 0.833, -4.099, 5.766]
    assert list(figures.values()) == pytest.approx(expected, abs=1e-3)


@needs_data
@pytest.mark.thorough
def test_real_breathing():
    files = sorted((DATA / "traces/thermistor").glob("*.csv"))[:2]
    (figures,) = json_lines(breathd("evaluate", "--json", *files))
    assert figures["answered_percent"] > 95
    assert figures["within_2_bpm_percent"] > 97
    assert figures["mean_abs_error_bpm"] < 0.45


def test_what_would_mislead_or_destroy_is_said(recording, tmp_path):
    other = tmp_path / "other.csv"
    other.write_text("time,temp_c\n" + "".join(f"{i / 5},{3300 + i % 7}\n" for i in range(50)))
    assert "give --unit" in breathd("analyze", other).stderr
    assert "head it rate_bpm" in breathd("evaluate", recording, "--reference", other).stderr
    assert "holds other data" in breathd("analyze", recording, "--waveform", other).stderr
    full = subprocess.run(
        f"{shlex.join([*BREATHD, 'analyze', str(recording)])} >/dev/full", shell=True, capture_output=True
    )
    assert (full.returncode, full.stderr.splitlines()[1:]) == (
        1,
        [b"breathd: cannot read or write the output (No space left on device); check the disk"],
    )


def test_limits_add_advice_to_each_reading_and_to_the_plot(recording):
    limits, plot = ("--ease-above-bpm", 10, "--rest-above-bpm", 40), recording.with_name("advice.png")
    first, *_, last = json_lines(breathd("analyze", "--json", *limits, "--plot", plot, recording))
    assert (first["advice"], first["factor"]) == ("unknown", 0)
    assert (last["advice"], last["pattern"], last["detail"]) == ("ease", "regular", None)
    assert 0.3 < last["factor"] < 0.7
    assert plot.stat().st_size > 20_000


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--rest-below-bpm 8", "give both --ease-above-bpm and --rest-above-bpm"),
        ("--ease-above-bpm 30 --rest-above-bpm 24", "--ease-above-bpm must be below --rest-above-bpm"),
        ("--ease-above-bpm nan --rest-above-bpm 24", "--ease-above-bpm is NaN"),
        ("--ease-above-bpm 30 --rest-above-bpm 70", "--rest-above-bpm must be below 60"),
    ],
)
def test_limits_that_cannot_work_are_refused(recording, flags, words):
    result = breathd("analyze", *flags.split(), recording)
    assert (result.returncode, result.stdout) == (2, "")
    assert words in result.stderr
