"""A log's bytes: from a file or standard input, and unpacked if they are gzip."""

import gzip
import io
import os
import stat
import sys
import tempfile
import zlib
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import IO

from breathd.offline.formats.log import Origin
from breathd.text import encoding_of

LARGEST_UNPACKED_BYTES = 4 << 30
HIGHEST_RATIO, ANY_RATIO_UP_TO_BYTES = 200, 16 << 20
"""The highest compression ratio allowed, and the unpacked size up to which any is. Real logs have about 5 to 30."""
_HEAD_BYTES, _PIECE_BYTES = 1 << 16, 1 << 20


def check_unpacked(origin: Origin, size: int, packed_size: int, largest: int = LARGEST_UNPACKED_BYTES) -> None:
    if size > largest:
        raise origin.error(
            f"it unpacks to more than the limit of {largest >> 20} MiB; split it, or give it as plain CSV"
        )
    if size > max(ANY_RATIO_UP_TO_BYTES, HIGHEST_RATIO * packed_size):
        raise origin.error(f"it unpacks to more than the limit of {HIGHEST_RATIO} times its size; unpack it yourself")


class Source(io.RawIOBase):
    """A log's byte stream. `head` previews the first bytes, and reading still starts with them."""

    def __init__(self, path: Path, stack: ExitStack) -> None:
        piped = str(path) == "-"
        self.origin, self.stack = Origin("standard input" if piped else str(path)), stack
        if piped and (sys.stdin is None or sys.stdin.isatty()):
            raise self.origin.error("nothing is piped in; give a file, or pipe one in")
        try:
            self._file: IO[bytes] | gzip.GzipFile = sys.stdin.buffer if piped else stack.enter_context(path.open("rb"))
            status = os.fstat(self._file.fileno())
            self.head = self._file.read(_HEAD_BYTES)
        except OSError as error:
            raise self.origin.error(f"{error.strerror}; give the path of a readable file") from None
        self._path = path if stat.S_ISREG(status.st_mode) and not piped else None
        self._size, self._done, self._end = status.st_size, 0, sys.maxsize
        if self.head.startswith(b"\x1f\x8b"):
            self._unpack(self.on_disk())

    @cached_property
    def encoding(self) -> str:
        """Judged by the head, less what would rule out the right one: half a last character, or a power cut's zeros."""
        end = len(self.head.rstrip(b"\0")) // 4 * 4
        while end and self.head[end - 1] > 0x7F:
            end -= 4
        return encoding_of(self.head[:end])

    def text(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BufferedReader(self, _HEAD_BYTES), self.encoding, errors="replace")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        most = min(len(buffer), self._end - self._done)
        data = self.head[self._done : self._done + most] or self._file.read(most)
        buffer[: len(data)] = data
        self._done += len(data)
        return len(data)

    def share_read(self) -> float:
        return min(1.0, self._done / self._size) if self._size else 0.0

    def on_disk(self) -> Path:
        """A path to the content, for a format that needs random access. A stream is copied to a temporary file."""
        if self._path:
            return self._path
        copy = self.stack.enter_context(tempfile.NamedTemporaryFile(prefix="breathd-"))  # noqa: SIM115
        while data := self.read(_PIECE_BYTES):
            if self._done > LARGEST_UNPACKED_BYTES:
                raise self.origin.error(f"more than {LARGEST_UNPACKED_BYTES >> 20} MiB; give it as a file")
            copy.write(data)
        copy.flush()
        return Path(copy.name)

    def _unpack(self, path: Path) -> None:
        """Opens a gzip file. Its unpacked size is checked first, so that it is not refused after hours of readings."""
        self._file, size = self.stack.enter_context(gzip.GzipFile(path)), 0
        try:
            while data := self._file.read1(_PIECE_BYTES):
                check_unpacked(self.origin, size := size + len(data), path.stat().st_size)
        except EOFError:
            self.origin.note("the archive is cut short, so this reads what it has")
        except (OSError, zlib.error) as error:
            raise self.origin.error(f"a damaged gzip file ({error}); copy it again") from None
        self._file.seek(0)
        self._path, self._size, self._end, self._done = None, size, size, 0
        self.head = self._file.read(min(size, _HEAD_BYTES))
