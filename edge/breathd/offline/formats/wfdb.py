"""PhysioNet's WFDB records, through its own library."""

from collections.abc import Iterator
from datetime import UTC
from pathlib import Path
from typing import Any

import numpy as np
import wfdb

from breathd.model import Array
from breathd.offline.formats.log import OPENING_ROWS, PIECE_SAMPLES, Channel, Log, Origin, piece

_LARGEST_HEADER_BYTES = 1 << 20


class Wfdb(Log):
    """`path` is the header, or one of the signal or annotation files beside it."""

    place = "sample"

    def __init__(self, origin: Origin, path: Path) -> None:
        super().__init__(origin)
        self._name = str(path.absolute().with_suffix(""))
        with origin.damage("WFDB record"):
            if path.with_suffix(".hea").stat().st_size > _LARGEST_HEADER_BYTES:
                raise origin.error("its header is larger than 1 MiB, so it is no WFDB record; export it as CSV")
            header = wfdb.rdheader(self._name)
            if header.sig_len == 0 and set(getattr(header, "file_name", None) or ()) == {"~"}:
                whole = f"{path.stem.removesuffix('_layout')}.hea"
                raise origin.error(f"only the layout of a record in segments; give the record's own header, {whole}")
            self._length: int | None = header.sig_len
            is_signal = path.suffix == ".hea" or path.name in (getattr(header, "file_name", None) or ())
            self._annotator = None if is_signal else path.suffix[1:]
            self._rate_hz = float(header.fs)
            if is_signal:
                self._add_signals(self._read(0, OPENING_ROWS))
            self.start_s = header.base_datetime.replace(tzinfo=UTC).timestamp() if header.base_datetime else 0.0

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        """The library counts in frames, and a channel may have several samples in each."""
        each = [round((channel.rate_hz or 0) / self._rate_hz) for channel in self.channels]
        step = max(1000, PIECE_SAMPLES // sum(each))
        for first in self._starts(self._length or 1, step):
            with self.origin.damage("WFDB record"):
                values = self._read(first, step, [value.index]).e_p_signal[0]
            yield piece(first * each[value.index], values)

    def marks(self) -> list[tuple[float, str]]:
        if self._annotator is None:
            return []
        if self._annotator.endswith(("qrs", "atr", "ecg")):
            raise self.origin.error("by its name these annotations are heartbeats; give those of the breaths")
        with self.origin.damage("WFDB annotation file"):
            found = wfdb.rdann(self._name, self._annotator)
            rows = zip(found.sample, found.symbol, found.aux_note, strict=True)
            return [(at / (found.fs or self._rate_hz), note.strip("\0") or str(symbol)) for at, symbol, note in rows]

    def _read(self, first: int, count: int, channels: list[int] | None = None) -> Any:
        """A header need not state the length, and the library then reads only the whole."""
        end = min(first + count, self._length) if self._length else None
        return wfdb.rdrecord(self._name, first, end, channels, smooth_frames=False)

    def _add_signals(self, record: Any) -> None:
        signals = zip(record.sig_name, record.units, record.samps_per_frame, record.e_p_signal, strict=True)
        for name, unit, each, values in signals:
            opening = values if np.isfinite(values).any() else np.zeros(1)  # a sensor may be put on later
            self._add_signal((name or "").rstrip(", "), opening, unit or "", self._rate_hz * each)
