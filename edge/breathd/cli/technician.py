"""A technician's commands."""

import sys

from breathd.cli.options import ConfigFile


def calibrate(config: ConfigFile) -> None:
    """Find each axis's direction and scale, and the spot's place in the picture. Prints the TOML to use.

    Stop the service first. Seat a person in view, or stand a warm object before a plain wall.
    """
    from breathd.config_file import load_config
    from breathd.devices.drivers import Drivers
    from breathd.service.calibration import Calibration
    from breathd.service.clock import Clock
    from breathd.service.probe import Probe

    with Probe(load_config(config), Drivers(), Clock()) as probe:
        print(Calibration(probe, lambda words: print(words, file=sys.stderr)).run())
