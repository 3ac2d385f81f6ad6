"""Every public name of a release is still there, and takes the calls that it took. The lists are never edited."""

import subprocess
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import pytest

from tests.released.names import binds_alike, listing, losses, python_names

HERE = Path(__file__).parent
RELEASED = """
LIMIT = 3
def rate(samples, window_s=15): ...
class Meter:
    def __init__(self, port):
        self.port, self._open = port, False
    def read(self, t): ...
    @property
    def unit(self): ...
"""


def check(*paths):
    """In a process of its own, which keeps the stand-ins for ROS from other tests."""
    command = [sys.executable, "-m", "tests.released.names", *paths]
    return subprocess.run(command, cwd=HERE.parents[1], capture_output=True, text=True, timeout=120)


def test_no_release_has_lost_a_name():
    """One loss cannot be mended: two releases put different ROS settings in the seventh and eighth place."""
    lost = check(*sorted(HERE.glob("*-names.txt"))).stderr.splitlines()
    assert [line.partition("(")[0] for line in lost] == ["breathd_ros.settings Settings"], "keep these in compat"


def test_every_loss_is_listed_and_an_old_path_is_none(tmp_path):
    lines = ["breathd.nothing x", "breathd.service.link Link Chain", "breathd_ros.node nothing", "cli:run --nothing"]
    lines += ["config:page nothing", "mqtt: breathd/{id}/rate breathd/{id}/nothing", "mqtt:nothing t"]
    (path := tmp_path / "names.txt").write_text("\n".join(lines))
    done = check(path)
    assert done.returncode == 1
    assert done.stderr.splitlines() == [
        "breathd.nothing cannot be imported (No module named 'breathd.nothing')",
        "breathd.service.link Chain is gone",
        "breathd_ros.node nothing is gone",
        "cli:run --nothing is gone; --config= is now required",
        "config:page nothing is gone; port is now required",
        "mqtt: breathd/{id}/nothing is gone",
        "mqtt:nothing is gone",
    ]


@pytest.fixture
def lost_by(tmp_path, monkeypatch):
    def load(file_name, source):
        (path := tmp_path / file_name).write_text(source)
        spec = spec_from_file_location("meter", path)
        monkeypatch.setitem(sys.modules, "meter", module := module_from_spec(spec))
        spec.loader.exec_module(module)
        return module

    def lost_by(source):
        text = listing(python_names(load("released.py", RELEASED), ["meter"]))
        load("later.py", source)
        return list(losses(text, {}, ["meter"]))

    return lost_by


@pytest.mark.parametrize(
    ("old", "new", "loss"),
    [
        ("LIMIT", "MOST", "meter LIMIT is gone"),
        ("Meter", "Gauge", "meter Meter is gone"),
        ("def read", "def take", "meter:Meter read is gone"),
        ("self.port", "self._port", "meter:Meter port is gone"),
        ("    @property\n", "", "meter:Meter unit is now .unit()"),
        ("samples", "values", "meter rate(samples,window_s=) is now rate(values,window_s=)"),
        ("self, t", "self, t, mouth", "meter:Meter .read(t) is now .read(t,mouth)"),
        ("self, port", "self, port, baud", "meter Meter(port) is now Meter(port,baud)"),
    ],
)
def test_a_change_that_breaks_a_program_is_found(lost_by, old, new, loss):
    assert lost_by(RELEASED.replace(old, new)) == [loss]


def test_a_name_may_be_inherited_or_made_on_demand(lost_by):
    later = RELEASED.replace("Meter", "Gauge").replace("LIMIT", "MOST") + "class Old(Gauge): ...\n"
    assert lost_by(later + "def __getattr__(name): return {'Meter': Old, 'LIMIT': MOST}.get(name)") == []


@pytest.mark.parametrize(
    ("old", "new", "alike"),
    [
        ("f(a,b=)", "f(a=,b=,c=,*,d=)", True),
        ("f(a,/)", "f(b)", True),
        ("f(*,a,b=)", "f(b=,*,a)", True),
        (".f(a)", "f(a)", True),
        ("f(a)", ".f(a)", False),
        ("f(a)", "f", False),
        ("f(a,b)", "f(b,a)", False),
        ("f(a,b=)", "f(a,c=,b=)", False),
        ("f(a,b=)", "f(a,b)", False),
        ("f(a,b=)", "f(a,*,b=)", False),
        ("f(a)", "f(a,/)", False),
        ("f(a)", "f(a,*,b)", False),
        ("f(*,a=)", "f()", False),
        ("f(*rest)", "f(a=,*rest)", False),
        ("f(**more)", "f()", False),
    ],
)
def test_which_signatures_take_the_old_calls(old, new, alike):
    assert binds_alike(old, new) is alike
