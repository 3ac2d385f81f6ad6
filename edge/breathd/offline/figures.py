"""The way to matplotlib, which is an extra."""

from pathlib import Path

from breathd.errors import BreathdError, InputError

try:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
except ImportError:
    raise BreathdError("plots need matplotlib; install the plot extra: pip install '.[plot]' in the checkout") from None

__all__ = ["Axes", "Figure", "save"]


def save(figure: Figure, path: Path, flag: str = "--plot", dpi: int = 100) -> None:
    try:
        figure.savefig(path, dpi=dpi)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give {flag} a path that can be written") from None
