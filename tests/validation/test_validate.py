"""`breathd validate`, on the simulator and in a terminal."""

import csv
import json
from dataclasses import replace

import cv2
import numpy as np
import pexpect
import pytest

from breathd.offline.analysis import AnalysisSettings
from breathd.offline.validation_folder import DoneStep, read_steps
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from breathd.sim.volunteer import Volunteer
from breathd.technician import validation
from breathd.technician.validation import Validation
from breathd.technician.validation_report import ValidationReport
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.sim.bench import VirtualBench
from tests.support import BREATHD, breathd


def validated(folder, seed=1, build=SMALL):
    volunteer = Volunteer(seed, lambda: bench.now(), print)
    bench = VirtualBench([volunteer.person], build, SMALL_CONFIG)
    Validation(bench.config, bench, bench.clock, volunteer, folder).run(with_video=False)
    return volunteer.person, ValidationReport(read_steps(folder, AnalysisSettings()), bench.config)


@pytest.mark.thorough
def test_three_people_pass_and_their_figures_are_those_of_the_simulators_truth(tmp_path):
    people = {}
    for seed in (1, 2, 3):
        people[str(tmp_path / str(seed))], report = validated(tmp_path / str(seed), seed)
        assert report.failures == []
    assert not list(tmp_path.glob("*/*.avi"))
    figures = json.loads(breathd("evaluate", *people, "--json", "--pairs", tmp_path / "pairs.csv").stdout)
    pairs = [row for row in csv.DictReader((tmp_path / "pairs.csv").read_text().splitlines()) if row["rate_bpm"]]
    errors = np.array([float(row["rate_bpm"]) - people[row["person"]].true_bpm(float(row["time_s"])) for row in pairs])
    assert figures["bias_bpm"] == pytest.approx(errors.mean(), abs=0.05)
    assert figures["rms_difference_bpm"] == pytest.approx(np.sqrt(np.mean(errors**2)), abs=0.1)
    assert [row["person"] for row in figures["people"]] == list(people)
    assert [row["step"] for row in figures["steps"]][:4] == ["rest", "paced 8", "paced 15", "paced 30"]


@pytest.mark.thorough
@pytest.mark.parametrize(("spot_px", "passes"), [(SMALL.spot_px, True), ((160, 75), False)], ids=["sound", "knocked"])
def test_a_knocked_rig_fails_and_is_told_to_calibrate(tmp_path, monkeypatch, spot_px, passes):
    monkeypatch.setattr(validation, "STEPS", [validation.STEPS[0]._replace(seconds=35)])
    _, report = validated(tmp_path, build=replace(SMALL, spot_px=spot_px))
    assert (report.failures == [], "breathd calibrate" in report.in_words()) == (passes, not passes)


@pytest.mark.parametrize(
    ("presses_t", "pace_bpm", "words"),
    [
        (range(1, 60, 4), None, None),
        ([], None, "too short a time"),
        (range(1, 30, 4), None, "no key was pressed for 31 s"),
        ([*range(1, 20, 4), *range(33, 60, 4)], None, "no key was pressed for 16 s"),
        (range(1, 60, 4), 30, "15 times a minute, at a pace of 30"),
    ],
)
def test_plainly_incomplete_presses_are_no_reference(presses_t, pace_bpm, words):
    flaw = DoneStep("rest", 0, 60, pace_bpm, np.array(presses_t), []).flaw
    assert words in flaw if words else flaw is None


def test_a_folder_that_holds_something_is_left_alone(tmp_path):
    (tmp_path / "steps.csv").write_text("mine")
    result = breathd("validate", "--demo", "--out", tmp_path)
    assert (result.returncode, "not empty" in result.stderr, (tmp_path / "steps.csv").read_text()) == (2, True, "mine")


@pytest.mark.thorough
@pytest.mark.real_time
def test_in_a_terminal_steps_are_skipped_and_ctrl_c_keeps_what_was_done(tmp_path):
    frames = iter(np.arange(0, 4, 0.1))
    rig, film = Rig([Person()], lambda: t, SMALL), tmp_path / "film.avi"
    writer = cv2.VideoWriter(str(film), cv2.VideoWriter.fourcc(*"MJPG"), 10, SMALL.size_px, isColor=False)
    for t in frames:  # noqa: B007  the rig reads it
        writer.write(rig.picture())
    writer.release()
    arguments = ["validate", "--camera", film, "--out", folder := tmp_path / "anna", "--video"]
    terminal = pexpect.spawn(str(BREATHD[0]), list(map(str, [*BREATHD[1:], *arguments])), encoding="utf-8", timeout=40)
    for awaited, keys in (
        ("Step 1.*Enter", "s"),
        ("Step 2.*Enter", "\r"),
        (r"59 s left  (in |out) \|", " "),
        ("58 s", ""),
    ):
        terminal.expect(awaited)
        assert "bpm" not in terminal.before
        terminal.send(keys)
    terminal.sendintr()
    terminal.expect("Left out: paced 8, since its 1 presses")
    assert terminal.wait() == 1
    assert [line.split(",")[0] for line in (folder / "steps.csv").read_text().split("\n")] == ["step", "paced 8", ""]
    assert cv2.VideoCapture(str(folder / "video.avi")).get(cv2.CAP_PROP_FRAME_COUNT) > 150
    assert "breathd" in json.loads((folder / "versions.json").read_text())
