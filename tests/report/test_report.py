"""`breathd report` on what the pipeline's journal logs."""

import gzip
import io
import json
import logging
import sys
import zipfile
from contextlib import redirect_stderr
from datetime import datetime, timedelta

import pytest
from typer.testing import CliRunner

from breathd.cli import app
from breathd.model import Reading, Reason
from breathd.outputs.journal import JournalHandler
from breathd.payloads import SenseHealth
from breathd.pipeline.events import Fault
from breathd.pipeline.journal import Journal
from breathd.pipeline.messages import LogLine

log = logging.getLogger("breathd.test")

START = datetime.now().replace(hour=0, minute=0, second=0, microsecond=0) - timedelta(days=2)
UNPLUGGED = Fault("rtsp://admin:hunter 2@cam/live?key=hunter3 is silent", "check its cable; then its power")
FORMS = {
    "stderr": lambda time, message, line: line,
    "cat": lambda time, message, line: f"{message}\nStarted cron.service.",
    "short": lambda time, message, line: f"{time:%b %d %T} pi breathd[7]: {message}\n{time:%b %d %T} pi x[2]: stopped",
    "iso": lambda time, message, line: f"{time.astimezone():%FT%T%z} pi breathd[7]: {message}",
    "json": lambda time, message, line: json.dumps(
        {"MESSAGE": message, "__REALTIME_TIMESTAMP": f"{time.timestamp() * 1e6:.0f}"}
    ),
}


def reading(reason=None, cause=None, subject=1, remedy=""):
    rate = {"rate_bpm": None if reason else 15.0, "no_response": bool(reason), "confidence": 0, "source": "chest"}
    return Reading(seq=1, t=0, reason=reason, cause=cause, subject=subject, remedy=remedy, **rate)


def write_to_the_log(message):
    if isinstance(message, LogLine):
        log.log(message.level, "%s", message.text)


@pytest.fixture(scope="module")
def day():
    """A person from 8 to 18 h, who moves 10 s a minute. The camera is out from 12 to 14 h, the broker for 100 s."""
    nobody, fault = reading(Reason.NO_SUBJECT, "nobody", None), reading(Reason.SENSOR_FAULT, "device_fault", None)
    rated, moving = reading(), reading(Reason.POOR_SIGNAL, "moving", remedy="move less")
    senses = {"chest": SenseHealth(state="measuring", cause=None, rated_share=0.8)}
    logged, level = [], log.level

    class Kept(JournalHandler):
        def emit(self, record):
            with redirect_stderr(io.StringIO()) as line:
                super().emit(record)
            logged.append((START + timedelta(seconds=t), record.getMessage(), line.getvalue().rstrip()))

    with redirect_stderr(sys.__stderr__):
        log.addHandler(handler := Kept("r"))
    log.setLevel(logging.INFO)
    for t in range(86400):
        if t == 6 * 3600:
            log.info("stopped")
        if t in (0, 6 * 3600, 20 * 3600):
            log.info("breathd 1.0 started as r")
            journal = Journal(write_to_the_log)
        out, broker = 12 <= t / 3600 < 14, Fault("down", "start it") if 130 <= t < 230 else None
        journal.note_faults(t, {"camera": UNPLUGGED if out else None, "broker": broker})
        with_the_camera = nobody if not 8 <= t / 3600 < 18 else moving if t % 60 < 10 else rated
        journal.note_reading(fault if out else with_the_camera, senses)
    log.removeHandler(handler)
    log.setLevel(level)
    return logged


@pytest.fixture
def report(monkeypatch, capsys, tmp_path):
    def run(text, *arguments, encoding="utf-8"):
        (tmp_path / "log").write_text(text, encoding, newline="\r\n")
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["breathd", "report", "log", *arguments])
        with pytest.raises(SystemExit) as end:
            app.run()
        return end.value.code, *capsys.readouterr()

    return run


def saved(day, form):
    return "\n".join(FORMS[form](*entry) for entry in day)


@pytest.mark.parametrize(
    ("form", "encoding"), list(zip(FORMS, ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-8"], strict=True))
)
def test_a_day_with_scripted_faults(day, report, form, encoding):
    found = json.loads(report(saved(day, form), "--json", encoding=encoding)[1])
    assert [found[key] for key in ("covered_s", "person_s", "rated_s", "rated_share")] == [86400, 28800, 24000, 0.833]
    causes = [(each["cause"], each["seconds"]) for each in found["causes"]]
    assert causes == [("nobody", 50400), ("device_fault", 7200), ("moving", 4800)]
    faults = {part: (fault["count"], fault["seconds"]) for part, fault in found["faults"].items()}
    assert faults == {"broker": (1, 100), "camera": (1, 7200)}
    assert (found["restarts"], found["unclean_restarts"], found["remedy"]) == (2, 1, UNPLUGGED.remedy)
    assert found["senses"] == {"chest": {"measuring": 28800}}


@pytest.mark.parametrize("form", ["short", "iso", "json"])
def test_since(day, report, form):
    said = report(saved(day, form), "--since", f"{START:%F} 14:00")[1]
    assert "With a person: 4 h 0 min" in said and "Likeliest remedy: move less" in said


@pytest.mark.parametrize(
    ("part", "minutes", "remedy"),
    [
        ("thermometer", (4, 0), "mend it"),
        ("thermometer sense", (3, 0), "mend it"),
        ("thermometer sense", (0, 60), "move less"),
        ("page", (4, 0), "move less"),
    ],
    ids=["unplugged", "knocked", "left over in an empty room", "harmless"],
)
def test_a_dead_sense_is_the_likeliest_trouble_though_another_gave_rates(report, caplog, part, minutes, remedy):
    caplog.set_level(logging.INFO)
    journal, (there, empty) = Journal(write_to_the_log), minutes
    for _ in range(180):
        journal.note_reading(reading(Reason.POOR_SIGNAL, "moving", remedy="move less"), {})
    senses = {"thermometer": SenseHealth(state="useless", cause="faint", rated_share=0)}
    for t, each in enumerate([reading()] * 60 * there + [reading(Reason.NO_SUBJECT, "nobody", None)] * 60 * empty):
        journal.note_faults(t, {part: Fault("it is dead", "mend it")})
        journal.note_reading(each, senses)
    assert f"Likeliest remedy: {remedy}" in report("\n".join(caplog.messages))[1]


def test_a_journal_that_logrotate_packed(day, report, tmp_path):
    text = saved(day, next(iter(FORMS)))
    (tmp_path / "log.gz").write_bytes(gzip.compress(text.encode()))
    assert CliRunner().invoke(app.app, ["report", str(tmp_path / "log.gz")]).stdout == report(text)[1]


def test_a_journal_pasted_from_a_mail(day, report):
    text = saved(day, "iso")
    assert report(text.replace(" ", "\xa0") + "\0") == report(text)


def test_older_and_cut_summaries(report):
    old = "last minute: a rate for 30 s, median 15.0 bpm; no_subject 10 s; poor_signal 20 s; faults: broker"
    found = json.loads(report(f"{old}\n{old[:60]}>", "--json")[1])
    assert [found[key] for key in ("covered_s", "person_s", "older_summaries", "damaged_summaries")] == [60, 50, 1, 1]


def test_a_bundle_has_no_secret_and_replaces_only_a_bundle(day, report, tmp_path):
    config = '# hunter1\n[camera]\nsource = "rtsp://a:hunter2@cam/hunter3"\n[mqtt]\npassword = "hunter4"\n'
    (tmp_path / "c.toml").write_text(config)
    text = saved(day, "cat") + '\ncamera: gst:rtspsrc user-pw="a hunter5" fails\ncamera: http://cam/?p=hunter6'
    for _ in range(2):
        status, said, _ = report(text, "--bundle", "b.zip", "--config", "c.toml")
        assert status == 0 and "hunter" not in said
    with zipfile.ZipFile(tmp_path / "b.zip") as bundle:
        assert not any(b"hunter" in bundle.read(name) for name in bundle.namelist())
        assert json.loads(bundle.read("config.json"))["camera"] == {"source": "rtsp://cam"}
    assert report(text, "--bundle", "c.toml")[0] == 2
    assert (tmp_path / "c.toml").read_text() == config


@pytest.mark.parametrize(
    ("text", "arguments", "words"),
    [
        ("", [], "no lines of breathd"),
        ('\0\1{\n{"MESSAGE": 3}', [], "no lines of breathd"),
        ("stopped", ["--since", "soon"], "not a time"),
        ("stopped", ["--since", "2h"], "no dates"),
        ("stopped", ["--bundle", "absent/b.zip"], "folder"),
    ],
)
def test_bad_input(report, text, arguments, words):
    status, said, complaint = report(text, *arguments)
    assert (status, said) == (2, "") and words in complaint
