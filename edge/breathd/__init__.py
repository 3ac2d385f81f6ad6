"""breathd measures a person's breathing without touching them. docs/python.md describes these names."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from breathd.estimation.estimator import Estimator
    from breathd.model import Breath, Reading, Reason, Sample

__version__ = "0.2.0"
__all__ = ["Breath", "Estimator", "Reading", "Reason", "Sample"]


def __getattr__(name: str) -> object:
    """On first use, so that the command line starts quickly and can configure numpy before it loads."""
    if name not in __all__:
        raise AttributeError(f"module 'breathd' has no attribute {name!r}")
    return getattr(import_module("breathd.estimation.estimator" if name == "Estimator" else "breathd.model"), name)
