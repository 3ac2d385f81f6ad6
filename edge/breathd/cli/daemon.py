"""The daemon's command."""

from breathd.cli.options import ConfigFile


def run(config: ConfigFile) -> None:
    """Run the daemon until SIGTERM or Ctrl-C."""
    from breathd.config.file import load_config

    settings = load_config(config)
    from breathd.outputs.journal import daemon_logging
    from breathd.service import runner

    with daemon_logging(settings.id):
        runner.run(settings)
