"""Saves a breathing signal, its breaths, or an evaluation's pairs of rates, as CSV."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from breathd.errors import InputError
from breathd.model import Breath, Sample
from breathd.offline.files import writing

_HEADERS = {
    "--waveform": "time_s,breathing_raw",
    "--breaths": "time_s,interval_s,inhale_s,exhale_s",
    "--pairs": "person,step,time_s,time,rate_bpm,reference_bpm",
}


def check_replaceable(path: Path, flag: str) -> None:
    """An earlier export may be replaced. Any other table may be somebody's recording."""
    with suppress(OSError), path.open("rb") as file:
        if file.read(len(_HEADERS[flag])) not in (b"", _HEADERS[flag].encode()):
            raise InputError(f"{flag} {path}: that file holds other data; give another name")


@contextmanager
def waveform_writer(path: Path) -> Iterator[Callable[[Sample], None]]:
    """Gives a function to call with each sample. An unusable one gets an empty cell."""
    with open_table(path, "--waveform") as file:
        yield lambda sample: print(f"{sample.t:.3f},{'' if sample.unusable else sample.value}", file=file)


@contextmanager
def breath_writer(path: Path) -> Iterator[Callable[[Breath], None]]:
    """Gives a function to call with each breath. A length that is not known gets an empty cell."""
    with open_table(path, "--breaths") as file:
        yield lambda b: print(b.t, *(s or "" for s in (b.interval_s, b.inhale_s, b.exhale_s)), sep=",", file=file)


def open_table(path: Path, flag: str) -> TextIO:
    with writing(path, flag):
        file = path.open("w", newline="", encoding="utf-8", errors="backslashreplace")
    print(_HEADERS[flag], file=file)
    return file
