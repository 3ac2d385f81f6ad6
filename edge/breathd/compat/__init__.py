"""Import paths and names that a release offered, and that have since moved or been retired.

Nothing in breathd uses them.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

MOVED = {
    "advice.companion": ["advice.baseline", "compat.advice"],
    "choosing.chooser": ["compat.chooser"],
    "choosing.liveness": ["compat.liveness"],
    "choosing.thermal": ["compat.thermal_direction"],
    "estimation.companion": ["advice.baseline", "compat.advice"],
    "estimation.load": ["advice.load"],
    "estimation.profiles": ["profiles"],
    "estimation.rivals": ["estimation.noise"],
    "estimation.trust": ["estimation.sliding_sine"],
    "labels": ["labelled_numbers"],
    "offline.table": ["compat.table"],
    "service.calibration": ["technician.calibration"],
    "service.doctor": ["technician.doctor"],
    "service.head": ["service.workers.servos", "compat.workers"],
    "service.imaging": ["compat.workers"],
    "service.link": ["service.device_link"],
    "service.paging": ["service.workers.page"],
    "service.probe": ["technician.probe"],
    "service.recorder": ["service.workers.recorder"],
    "service.sampling": ["service.workers.camera", "service.workers.thermometer"],
    "service.spot": ["technician.spot_search"],
    "service.worker": ["service.workers.base"],
    "service.workers.vision": ["compat.workers"],
    "sim.broker": ["outputs.built_in_broker"],
    "vision.bust": ["vision.head_and_shoulders"],
    "vision.chest.confounders": ["compat.chest.confounders"],
    "vision.chest.lean": ["compat.chest.lean"],
    "vision.chest.optical_flow": ["compat.chest.optical_flow"],
    "vision.chest.shoulders": ["compat.chest.shoulders"],
    "vision.chest.source": ["compat.chest.source"],
    "vision.chest.waveform": ["compat.chest.waveform"],
}
"""Each old module, and those that now hold its names."""
RENAMED = {"service.link": {"Link": "DeviceLink"}, "vision.bust": {"Bust": "HeadAndShoulders"}}
RETIRED = {
    "advice.load": "compat.advice",
    "cli.files": "compat.cli",
    "estimation.sliding_sine": "compat.estimation",
    "service.command_handler": "compat.commands",
    "service.workers.chest": "compat.workers",
    "service.workers.source": "compat.workers",
    "service.workers.thermal": "compat.workers",
    "vision.chest.deconvolution": "compat.chest.deconvolution",
    "vision.chest.motion": "compat.chest.grid_motion",
    "vision.tracker": "vision.track",
}
"""Each module that has lost names, and the one that is loaded when a program asks it for one of them."""


class _WithRetired(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        def retired(name: str) -> object:
            home = f"breathd.{RETIRED[self.name.removeprefix('breathd.')]}"
            if name.startswith("_") or not hasattr(import_module(home), name):
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            return getattr(import_module(home), name)

        super().exec_module(module)
        vars(module)["__getattr__"] = retired


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        package, _, old = fullname.partition(".")
        if package == "breathd" and old in RETIRED and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
            spec.loader = _WithRetired(fullname, spec.origin)
            return spec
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
    sys.meta_path.insert(0, _OldPaths())
