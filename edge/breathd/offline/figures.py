"""The way to matplotlib, which is an extra."""

from pathlib import Path

from breathd.errors import BreathdError
from breathd.offline.files import writing

try:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
except ImportError:
    raise BreathdError("plots need matplotlib; install the plot extra: pip install '.[plot]' in the checkout") from None

__all__ = ["Axes", "Figure", "save"]


def save(figure: Figure, path: Path, flag: str = "--plot", dpi: int = 100) -> None:
    with writing(path, flag):
        figure.savefig(path, dpi=dpi)
