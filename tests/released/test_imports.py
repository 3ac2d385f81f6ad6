"""Whatever a release offered keeps its import path."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

from breathd.compat import MOVED
from breathd.service.device_link import DeviceLink
from breathd.service.workers import page
from breathd.service.workers.camera import CameraWorker


def test_all_that_a_release_imported_still_imports():
    lines = [line.split() for line in Path(__file__).with_name("imported_names.txt").read_text().splitlines()[1:]]
    modules = [(__import__(path, fromlist=names), names) for path, *names in lines]
    assert len(modules) > 50
    assert [(module.__name__, name) for module, names in modules for name in names if not hasattr(module, name)] == []


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_has_the_names_of_its_new_homes(old):
    for new in MOVED[old]:
        names = {name for name in vars(import_module(f"breathd.{new}")) if not name.startswith("_")}
        assert names <= set(vars(import_module(f"breathd.{old}")))


def test_old_paths_give_the_same_objects_and_no_other_path_is_made_up():
    assert import_module("breathd.service.paging") is page
    assert import_module("breathd.service.link").Link is DeviceLink
    assert import_module("breathd.service.sampling").CameraWorker is CameraWorker
    assert find_spec("breathd.service.nothing") is None
