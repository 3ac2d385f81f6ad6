"""What `calibrate --write` and `setup` do to a config that exists."""

import os
import stat

import pytest
import typer
from typer.testing import CliRunner

from breathd.cli import technician
from breathd.config.editing import EditedConfig
from breathd.config.file import load_config
from breathd.errors import BreathdError
from breathd.technician.calibration import Calibration
from tests.support import ROOT

MINE = """# Zoë's robot
id = "r2"

[servos]  # the head
model = "maestro"
port = "/dev/ttyACM0"

[servos.pan]
channel = 4  # the blue lead
us_per_deg = 10  # a guess

[thermometer]
model = "optris-cs"
port = "/dev/ttyUSB0"
"""
FOUND = """[servos]
pan = { min_deg = -30.0, max_deg = 30.0, invert = true, channel = 4, us_per_deg = 9.5, centre_us = 1500.0 }
tilt = { min_deg = -30.0, max_deg = 27.5, invert = false, channel = 1, us_per_deg = 10.0, centre_us = 1500.0 }
[aim]
spot_px = [301, 222]
"""


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_comments_order_line_ends_owner_and_mode_are_kept_in_utf_8(tmp_path, encoding, line_end):
    real, link, before = tmp_path / "real.toml", tmp_path / "link.toml", MINE.replace("\n", line_end).encode(encoding)
    real.write_bytes(before)
    real.chmod(0o640)
    link.symlink_to(real)
    owner = (1234, 4321) if os.getuid() == 0 else (os.getuid(), os.getgid())
    os.chown(real, *owner)
    for _ in range(2):
        file = EditedConfig(link)
        file.update(FOUND)
        file.save()
    config, lines = load_config(link), real.read_bytes().decode().split(line_end)
    assert (config.aim.spot_px, config.servos.pan.invert, config.servos.tilt.max_deg) == ((301, 222), True, 27.5)
    kept = MINE.replace("= 10 ", "= 9.5 ").splitlines()
    assert [line for line in lines if line and line in kept] == [line for line in kept if line]
    assert link.is_symlink()
    assert (tmp_path / "real.toml.1.bak").read_bytes() == before
    assert sorted(path.name for path in tmp_path.glob("real*")) == ["real.toml", "real.toml.1.bak", "real.toml.2.bak"]
    for status in map(os.stat, tmp_path.iterdir()):
        assert (status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)) == (*owner, 0o640)


@pytest.mark.parametrize("rig", sorted((ROOT / "firmware-config/rigs").glob("*maestro.toml")), ids=lambda rig: rig.stem)
def test_the_shipped_rigs_keep_every_comment(tmp_path, rig):
    (path := tmp_path / "c.toml").write_text(text := rig.read_text())
    file = EditedConfig(path)
    file.update(FOUND)
    assert [line.partition("#")[2] for line in text.splitlines() if "#" in line] == [
        line.partition("#")[2] for line in file.text().splitlines() if "#" in line
    ]


def test_a_comment_in_another_code_page_keeps_its_bytes_in_the_backup(tmp_path):
    (path := tmp_path / "c.toml").write_bytes(before := "# 首、温度\n[chest]\n".encode("shift-jis"))
    EditedConfig(path).save()
    assert path.read_bytes().decode().endswith("\n[chest]\n")
    assert (tmp_path / "c.toml.1.bak").read_bytes() == before


def test_an_edit_made_meanwhile_is_not_lost(tmp_path):
    (path := tmp_path / "c.toml").write_text(MINE)
    file = EditedConfig(path)
    path.write_text(MINE + "# later")
    with pytest.raises(BreathdError, match="changed meanwhile"):
        file.save()
    assert path.read_text().endswith("# later")


def test_ctrl_c_while_writing_leaves_the_folder_as_it_was(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    (path := tmp_path / "c.toml").write_text(MINE)
    with pytest.raises(KeyboardInterrupt):
        EditedConfig(path).save()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("c.toml", MINE)]


@pytest.mark.parametrize(("proven", "flags"), [(True, ["--write"]), (True, []), (False, ["--write"])])
def test_calibrate_writes_only_when_asked_and_proven(tmp_path, monkeypatch, proven, flags):
    def run(_):
        if not proven:
            raise BreathdError("no breathing rhythm")
        return FOUND

    monkeypatch.setattr(Calibration, "run", run)
    (path := tmp_path / "c.toml").write_text(MINE)
    (app := typer.Typer()).command()(technician.calibrate)
    result = CliRunner().invoke(app, ["--config", str(path), *flags])
    assert (result.exit_code == 0, "spot_px" in result.stdout) == (proven, proven)
    assert (path.read_text() != MINE) == (proven and bool(flags))
