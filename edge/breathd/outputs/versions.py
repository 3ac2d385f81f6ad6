"""What software a report, or a validation, was made with."""

import platform
from importlib import metadata

from breathd import __version__


def versions() -> dict[str, object]:
    packages = {package.name: package.version for package in metadata.distributions()}
    system = {"python": platform.python_version(), "system": platform.platform()}
    return {"breathd": __version__, **system, "packages": packages}
