"""What `setup` leaves as it found it."""

import pytest

from breathd.config.editing import EditedConfig
from breathd.config.file import parse_config
from tests.setup.test_setup import CHEST, NOSE, interviewed

THERMAL = '[thermal]\nmodel = "lepton"\nsource = "/dev/video2"\n'
OPTRIS = "--sensor optris-cs --sensor-port /dev/ttyUSB0 --chest no --servos"


@pytest.mark.parametrize(
    ("before", "flags", "sources", "removed"),
    [
        (NOSE + THERMAL, f"{OPTRIS} none", {"thermometer", "thermal"}, None),
        (THERMAL, f"{OPTRIS} none", {"thermometer", "thermal"}, None),
        (THERMAL + CHEST, "--sensor lepton", {"thermal", "chest"}, None),
        (NOSE + THERMAL, "--sensor lepton", {"thermometer", "thermal"}, None),
        (NOSE + THERMAL, f"{OPTRIS} none --keep-senses no", {"thermometer"}, "[thermal]"),
        (NOSE + CHEST, "--sensor lepton", {"thermal"}, "[thermometer] and [chest]"),
        (CHEST, "--sensor lepton --keep-senses yes", {"thermal", "chest"}, None),
    ],
)
def test_no_sense_goes_in_silence(tmp_path, capsys, before, flags, sources, removed):
    (tmp_path / "c.toml").write_text(before)
    assert set(parse_config(interviewed(tmp_path, flags).text()).sources) == sources
    said = capsys.readouterr().out
    assert f"leaves out {removed}" in said if removed else "leaves out" not in said


def test_another_servo_controller_keeps_the_speed_limit(tmp_path):
    (tmp_path / "c.toml").write_text(NOSE + '[servos]\nmodel = "pca9685"\naddress = 0x41\nmax_speed_deg_s = 10\n')
    file = interviewed(tmp_path, f"{OPTRIS} maestro --channels 0,1 --reach-deg 30,20")
    assert parse_config(file.text()).servos.max_speed_deg_s == 10


def test_saving_leaves_the_users_own_draft(tmp_path):
    for name in ("c.toml", "c.toml.new"):
        (tmp_path / name).write_text(CHEST)
    EditedConfig(tmp_path / "c.toml").save()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["c.toml", "c.toml.1.bak", "c.toml.new"]
