"""The daemon's command."""

import logging

from breathd.cli.options import ConfigFile


def run(config: ConfigFile) -> None:
    """Run the daemon until SIGTERM or Ctrl-C."""
    from breathd.config_file import load_config

    settings = load_config(config)
    from breathd.service import runner

    logging.basicConfig(level=logging.INFO, format="%(message)s")
    runner.run(settings)
