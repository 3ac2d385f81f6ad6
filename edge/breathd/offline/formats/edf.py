"""EDF and EDF+, through edfio."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import edfio
import numpy as np

from breathd.model import Array
from breathd.offline.formats.log import PIECE_SAMPLES, Channel, Log, Origin, piece

_PIECE_BYTES = 2 << 20


class Edf(Log):
    place = "sample"

    def __init__(self, origin: Origin, path: Path) -> None:
        super().__init__(origin)
        self._path = path
        with origin.damage("EDF file"):
            edf = self._opened()
            self._records, self._record_s = edf.num_data_records, edf.data_record_duration
            if edf.reserved.startswith("EDF+D") and not edf.is_continuous:
                raise origin.error("an EDF+D file with gaps; split it into continuous EDF+C files, as EDFbrowser can")
            for signal in edf.signals:
                opening = self._values(signal, 0, 1)
                self._add_signal(signal.label, opening, signal.physical_dimension, signal.sampling_frequency)
        with suppress(ValueError, OSError), path.open("rb") as file:  # edfio would read every record for this
            header = file.read(184)
            if not header[88:].startswith(b"Startdate X"):  # "X" means that the date is a placeholder
                start = datetime.strptime(header[168:].decode(), "%d.%m.%y%H.%M.%S")
                self.start_s = start.replace(tzinfo=UTC).timestamp()

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        """The file is mapped anew for each piece, so that what has been read leaves the memory."""
        each = max(1, round((value.rate_hz or 0) * self._record_s))
        step = max(1, min(PIECE_SAMPLES // each, _PIECE_BYTES * self._records // self._path.stat().st_size))
        for first in self._starts(self._records, step):
            with self.origin.damage("EDF file"):
                values = self._values(self._opened().signals[value.index], first, first + step)
            yield piece(first * each, values)

    def marks(self) -> list[tuple[float, str]]:
        with self.origin.damage("EDF file"):
            return [(mark.onset, mark.text) for mark in self._opened().annotations]

    def _opened(self) -> edfio.Edf:
        return edfio.read_edf(self._path, lazy_load_data=True, header_encoding="latin-1")

    def _values(self, signal: edfio.EdfSignal, first: int, end: int) -> Array:
        start_s, end_s = first * self._record_s, min(end, self._records) * self._record_s
        return np.asarray(signal.get_data_slice(start_s, end_s) if self._records else [], float)
