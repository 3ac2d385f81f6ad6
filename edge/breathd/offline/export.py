"""Saves a breathing signal as CSV."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from breathd.errors import InputError
from breathd.model import Sample

_HEADER = "time_s,breathing_raw"


def check_replaceable(path: Path) -> None:
    """An earlier export may be replaced. Any other table may be somebody's recording."""
    with suppress(OSError), path.open("rb") as file:
        if file.read(len(_HEADER)) not in (b"", _HEADER.encode()):
            raise InputError(f"--waveform {path}: that file holds other data; give another name")


@contextmanager
def waveform_writer(path: Path) -> Iterator[Callable[[Sample], None]]:
    """Gives a function to call with each sample. An unusable one gets an empty cell."""
    try:
        file = path.open("w")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give --waveform a path that can be written") from None
    with file:
        print(_HEADER, file=file)
        yield lambda sample: print(f"{sample.t:.3f},{'' if sample.unusable else sample.value}", file=file)
