"""Opens the files that a user names, and says what to do if that fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from breathd.errors import InputError


def open_readable(path: Path, remedy: str = "give the path of a readable file") -> BinaryIO:
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; {remedy}") from None


@contextmanager
def writing(path: Path, flag: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give {flag} a path that can be written") from None
