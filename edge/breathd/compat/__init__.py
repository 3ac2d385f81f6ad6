"""Import paths that a release offered, and that have since moved. Nothing in breathd uses them."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "estimation.companion": ["advice.companion"],
    "estimation.load": ["advice.load"],
    "estimation.profiles": ["profiles"],
    "estimation.rivals": ["estimation.noise"],
    "estimation.trust": ["estimation.sliding_sine"],
    "labels": ["labelled_numbers"],
    "offline.table": ["compat.table"],
    "service.calibration": ["technician.calibration"],
    "service.doctor": ["technician.doctor"],
    "service.head": ["service.workers.servos", "service.workers.vision"],
    "service.imaging": ["service.workers.source", "service.workers.chest", "service.workers.thermal"],
    "service.link": ["service.device_link"],
    "service.paging": ["service.workers.page"],
    "service.probe": ["technician.probe"],
    "service.recorder": ["service.workers.recorder"],
    "service.sampling": ["service.workers.camera", "service.workers.thermometer"],
    "service.spot": ["technician.spot_search"],
    "service.worker": ["service.workers.base"],
    "sim.broker": ["outputs.built_in_broker"],
    "vision.bust": ["vision.head_and_shoulders"],
    "vision.chest.confounders": ["compat.chest.confounders"],
    "vision.chest.lean": ["compat.chest.lean"],
    "vision.chest.shoulders": ["compat.chest.shoulders"],
    "vision.chest.waveform": ["compat.chest.waveform"],
}
"""Each old module, and those that now hold its names."""
RENAMED = {"service.link": {"Link": "DeviceLink"}, "vision.bust": {"Bust": "HeadAndShoulders"}}


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, old = fullname.partition(".")
        return ModuleSpec(fullname, self) if package == "breathd" and old in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix("breathd.")
        homes = [import_module(f"breathd.{new}") for new in MOVED[old]]
        if len(homes) == 1 and old not in RENAMED:
            sys.modules[module.__name__] = homes[0]  # the same module, so that patching it by either path works
            return
        names = {name: value for home in homes for name, value in vars(home).items() if not name.startswith("__")}
        vars(module).update(names, **{was: names[now] for was, now in RENAMED.get(old, {}).items()})


def serve_old_paths() -> None:
    sys.meta_path.append(_OldPaths())
