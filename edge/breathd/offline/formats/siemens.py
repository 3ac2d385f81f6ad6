"""The physiological logs of a Siemens scanner: tables in ticks of 2.5 ms, and the older logs of one long line."""

import re
from pathlib import Path

import numpy as np

from breathd.model import Array
from breathd.offline.formats.delimited import Delimited
from breathd.offline.formats.lines import Lines, mostly
from breathd.offline.formats.log import Signal, Signals
from breathd.offline.formats.source import Source

_ROW = re.compile(r"\s*\d{1,8}[\s,;]+(RESP|PULS|ECG|EXT)\d?[\s,;]+\d{1,4}([\s,;]+\w+_TRIGGER)*[\s,;]*")
_MARKER = re.compile(r"\b2048[\s,;]+\w+_TRIGGER")
"""A row that marks a trigger. It holds no sample."""
ONE_LINE = re.compile(rb"1 \d\d? \d{1,3} \d{1,4} (5002 |(\d{1,4} ){200})")
_LARGEST_BYTES, _FIRST_CODE, _DAY_MS = 64 << 20, 5000, 86_400_000
_RATES_HZ = (50, 100, 200, 400)


class SiemensTable(Delimited):
    def __init__(self, lines: Lines) -> None:
        kind = next(row[1] for line in lines.opening if (row := _ROW.fullmatch(line.text)))
        super().__init__(lines, ["ACQ_TIME_TICS", "CHANNEL", f"VALUE {_named(kind)}"])

    @staticmethod
    def fits(lines: Lines) -> bool:
        return mostly(_ROW.fullmatch(line.text) for line in lines.opening)

    def split(self, text: str) -> list[str] | None:
        return None if _MARKER.search(text) else super().split(text)

    def plain(self, texts: list[str], columns: list[int]) -> Array | None:
        return None if "TRIGGER" in "".join(texts) else super().plain(texts, columns)


def read_one_line(source: Source, path: Path) -> Signals:
    """Four settings, then the samples with codes from 5000 up among them. The footer has the first and last time."""
    file = source.on_disk()
    if file.stat().st_size > _LARGEST_BYTES:
        raise source.origin.error(f"a scanner's log of more than {_LARGEST_BYTES >> 20} MiB; convert it to BIDS")
    text = file.read_bytes().decode("latin-1")
    body = re.sub(r"\b5002\s.*?(\s6002\b|\Z)", "", text, flags=re.S)
    numbers = np.array(re.split(r"\b5003\b|[^\d\s]", body, maxsplit=1)[0].split()[4:], float)
    values = numbers[numbers < _FIRST_CODE]
    start, stop = (re.search(rf"Log{end}MDHTime:\s*(\d{{1,9}})", text) for end in ("Start", "Stop"))
    length_ms = (int(stop[1]) - int(start[1])) % _DAY_MS if start and stop else 0
    counted_hz = 1000 * len(values) / length_ms if length_ms else 0.0
    rate_hz = counted_hz if any(abs(counted_hz / usual - 1) < 0.03 for usual in _RATES_HZ) else None
    kind = re.search(r"(?:LOGVERSION_|^\.)(RESP|PULS|ECG|EXT)", f"{path.suffix.upper()} {text[:200]}")
    log = Signals(source.origin, [Signal(_named(kind[1]) if kind else "", values, "raw", rate_hz)])
    if not rate_hz:
        log.lost_rate = "its last lines have no times that fit its samples, so it has no sample rate; copy it again"
    return log


def _named(kind: str) -> str:
    return "EXT trigger" if kind == "EXT" else kind
