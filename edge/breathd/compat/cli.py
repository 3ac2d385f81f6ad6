"""What the file commands once held."""

import logging

log = logging.getLogger("breathd.cli.files")
