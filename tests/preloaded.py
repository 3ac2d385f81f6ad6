"""What tests.forked has imported before it forks."""

from importlib import import_module

from breathd.cli import tame_libraries

tame_libraries()
for name in ("cli.app", "service.runner", "offline.analysis", "offline.footage", "offline.evaluation", "cli.progress"):
    import_module(f"breathd.{name}")
