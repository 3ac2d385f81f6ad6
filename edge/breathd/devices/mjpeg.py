"""Cuts an MJPEG stream into pictures, and decodes them."""

import cv2
import numpy as np

from breathd.model import Image

LARGEST_FRAME_BYTES = 8 * 1024 * 1024
JPEG_START, _JPEG_END = b"\xff\xd8\xff", b"\xff\xd9"


class JpegSplitter:
    """Cuts pictures out of a multipart body by the JPEG markers, since cameras disagree on the headers."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._searched = 0
        """How many bytes of an unfinished picture have been searched without finding a marker."""

    def newest(self, data: bytes) -> bytes | None:
        """The last picture that `data` completes."""
        self._buffer += data
        picture = None
        while (start := self._buffer.find(JPEG_START)) >= 0:
            del self._buffer[:start]
            if not (scan := self._scan_start()):
                break
            scan = max(scan, self._searched)
            following = self._buffer.find(JPEG_START, scan)
            end = self._buffer.rfind(_JPEG_END, scan, following if following >= 0 else None)  # quicker from the end
            if end < 0 and following < 0:
                self._searched = len(self._buffer) - 2
                break
            if end >= 0:  # or else it was cut short
                picture = bytes(self._buffer[: end + 2])
            del self._buffer[: end + 2 if end >= 0 else following]
            self._searched = 0
        if start < 0 or len(self._buffer) > LARGEST_FRAME_BYTES:
            del self._buffer[:-2]
            self._searched = 0
        return picture

    def _scan_start(self) -> int:
        """Where the header's segments end (one may hold a thumbnail with an end marker), or 0 if not yet known."""
        at = 2
        buffer = self._buffer
        last = len(self._buffer) - 4
        while at <= last:
            if buffer[at] != 0xFF or buffer[at + 1] == 0xDA:
                return at
            at += 2 + 256 * buffer[at + 2] + buffer[at + 3]
        return 0


def decode_jpeg(jpeg: bytes, form: int = cv2.IMREAD_GRAYSCALE) -> Image | None:
    """None for a damaged one."""
    try:
        return cv2.imdecode(np.frombuffer(jpeg, np.uint8), form | cv2.IMREAD_IGNORE_ORIENTATION)
    except cv2.error:
        return None
