"""Saves a breathing signal as CSV."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from breathd.errors import InputError
from breathd.model import Sample


@contextmanager
def waveform_writer(path: Path) -> Iterator[Callable[[Sample], None]]:
    """Gives a function to call with each sample. An unusable one gets an empty cell."""
    try:
        file = path.open("w")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give --waveform a path that can be written") from None
    with file:
        print("time_s,value_raw", file=file)
        yield lambda sample: print(f"{sample.t:.3f},{'' if sample.unusable else sample.value}", file=file)
