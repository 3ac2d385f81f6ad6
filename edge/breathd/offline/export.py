"""Saves a breathing signal, or its breaths, as CSV."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from breathd.errors import InputError
from breathd.model import Breath, Sample

_HEADERS = {
    "--waveform": "time_s,breathing_raw",
    "--breaths": "time_s,interval_s,inhale_s,exhale_s",
    "--pairs": "person,step,time_s",
}


def check_replaceable(path: Path, flag: str) -> None:
    """An earlier export may be replaced. Any other table may be somebody's recording."""
    with suppress(OSError), path.open("rb") as file:
        if file.read(len(_HEADERS[flag])) not in (b"", _HEADERS[flag].encode()):
            raise InputError(f"{flag} {path}: that file holds other data; give another name")


@contextmanager
def waveform_writer(path: Path) -> Iterator[Callable[[Sample], None]]:
    """Gives a function to call with each sample. An unusable one gets an empty cell."""
    with _table(path, "--waveform") as file:
        yield lambda sample: print(f"{sample.t:.3f},{'' if sample.unusable else sample.value}", file=file)


@contextmanager
def breath_writer(path: Path) -> Iterator[Callable[[Breath], None]]:
    """Gives a function to call with each breath. A length that is not known gets an empty cell."""
    with _table(path, "--breaths") as file:
        yield lambda b: print(b.t, *(s or "" for s in (b.interval_s, b.inhale_s, b.exhale_s)), sep=",", file=file)


def _table(path: Path, flag: str) -> TextIO:
    try:
        file = path.open("w")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give {flag} a path that can be written") from None
    print(_HEADERS[flag], file=file)
    return file
