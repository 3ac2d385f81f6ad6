"""Windows and macOS, imitated by their names and by what they lack."""

import os
import subprocess
import sys

import numpy as np
import pytest
import typer
from typer.testing import CliRunner

from breathd.cli.app import app
from breathd.errors import BreathdError
from breathd.storage import write_whole

NEED_LINUX = ["run --config a", "demo", "demo --camera 0", "setup", "calibrate --config a", "doctor --config a"]
NEED_LINUX += ["validate --demo --out a"]
WITHOUT_UNIX = """
import sys
sys.modules.update(dict.fromkeys(["termios", "fcntl", "tty", "pty", "grp", "pwd", "resource"]))
from breathd.cli import app, main
"""


def breathd(*arguments, then="main()"):
    return subprocess.run([sys.executable, "-c", WITHOUT_UNIX + then, *arguments], capture_output=True, text=True)


@pytest.mark.parametrize(("platform", "name"), [("win32", "Windows"), ("darwin", "macOS")])
@pytest.mark.parametrize("line", NEED_LINUX)
def test_a_command_that_needs_linux_names_all_that_do_not(monkeypatch, platform, name, line):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        error = CliRunner().invoke(app, line.split()).exception
    assert isinstance(error, BreathdError)
    cause, remedy = str(error).split(";")
    assert cause == f"{line.split()[0]} needs Linux, and this is {name}"
    others = set(typer.main.get_command(app).commands) - {line.split()[0] for line in NEED_LINUX}
    assert others <= set(remedy.replace(",", "").split())


def test_its_help_is_still_shown(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "simulated rig" in CliRunner().invoke(app, ["demo", "--help"]).output


def test_the_demo_ends_in_one_line():
    done = breathd("demo", then="sys.platform = 'darwin'; main()")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert "demo needs Linux" in done.stderr


def test_a_log_is_analysed_without_the_modules_of_unix(tmp_path):
    t = np.arange(400) / 10
    np.savetxt(tmp_path / "a.csv", np.c_[t, 33 + np.sin(np.pi / 2 * t)], "%.2f", ",", header="t,temp_c", comments="")
    done = breathd("analyze", tmp_path / "a.csv")
    assert done.returncode == 0, done.stderr
    assert "15.0" in done.stdout


def test_a_file_is_written_where_a_folder_cannot_be_opened(tmp_path, monkeypatch):
    def opened(path, *arguments, usual=os.open):
        if path == tmp_path:
            raise PermissionError
        return usual(path, *arguments)

    monkeypatch.setattr(os, "open", opened)
    write_whole(tmp_path / "a", b"whole")
    assert (tmp_path / "a").read_bytes() == b"whole"
