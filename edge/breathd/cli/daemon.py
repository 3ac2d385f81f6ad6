"""The daemon, and the description of what it publishes."""

import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli.options import ConfigFile
from breathd.errors import InputError


def run(config: ConfigFile) -> None:
    """Run the daemon until SIGTERM or Ctrl-C."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # while the libraries load, which takes seconds on a board
    from breathd.config.file import load_config

    settings = load_config(config)
    from breathd.outputs.journal import daemon_logging
    from breathd.service import runner
    from breathd.service.malloc_tuning import keep_freed_memory

    keep_freed_memory()  # before any thread starts, such as the log's
    with daemon_logging(settings.id):
        runner.run(settings)


def schemas(folder: Annotated[Path, typer.Argument(help="Where to write them.")]) -> None:
    """Write the AsyncAPI 3 document, and a JSON Schema for each payload."""
    from breathd.outputs.schemas import documents

    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in documents().items():
            (folder / name).write_text(text)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}; give a folder that can be written") from None
