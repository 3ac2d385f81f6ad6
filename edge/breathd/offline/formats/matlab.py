"""The numeric variables of a MATLAB file, through SciPy."""

import math
import struct
import zlib
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io

from breathd.offline.formats.log import Origin, Signal, Signals
from breathd.offline.formats.source import check_unpacked

LARGEST_BYTES = 256 << 20
"""The limit on the unpacked size, since SciPy reads the whole file into memory."""
_MOST_COLUMNS, _COMPRESSED = 500, 15
_OBJECTS = (
    "it holds a MATLAB table or another object, which only MATLAB can read; "
    "export it there with writetable(T, 'log.csv'), or writetimetable for a timetable"
)
_NO_NUMBERS = "a MATLAB file with no numeric vector or matrix; save the signal as one, or as CSV"
_RATE_NAMES = {"fs", "sr", "srate", "samplerate", "samplingrate", "samplingfrequency"}


def read_matlab(origin: Origin, path: Path) -> Signals:
    # SciPy crashes its process on some damaged files, so it gets one of its own.
    with origin.damage("MATLAB file"), ProcessPoolExecutor(1, get_context("fork")) as pool:
        _check_size(origin, path)
        found = pool.submit(_variables, path).result()
        arrays = {name: value for name, value in found.items() if value is not None}
        is_labchart = {"data", "datastart", "dataend", "titles", "samplerate"} <= arrays.keys()
        signals = list(_labchart(origin, arrays) if is_labchart else _plain(arrays))
    has_objects = len(arrays) < len(found)
    if not signals:
        raise origin.error(_OBJECTS if has_objects else _NO_NUMBERS)
    if has_objects:
        origin.note(_OBJECTS)
    return Signals(origin, signals)


def _check_size(origin: Origin, path: Path) -> None:
    """Refuses a file that unpacks too large. From version 5 on, each variable may be compressed."""
    size = packed_size = path.stat().st_size
    check_unpacked(origin, size, packed_size, LARGEST_BYTES)
    with path.open("rb") as file:
        order = {b"IM": "<", b"MI": ">"}.get(file.read(128)[126:])
        while order and len(tag := file.read(8)) == 8:
            kind, length = struct.unpack(f"{order}II", tag)
            end, unpacker = min(file.tell() + length, packed_size), zlib.decompressobj()
            while kind == _COMPRESSED and (data := file.read(min(1 << 14, end - file.tell()))):
                check_unpacked(origin, size := size + len(unpacker.decompress(data)), packed_size, LARGEST_BYTES)
            file.seek(end)


def _variables(path: Path) -> dict[str, Any]:
    """Arrays of real numbers or of text, and None for an object. A struct's fields are named as `run.time`."""

    def flat(name: str, value: Any) -> Iterator[tuple[str, Any]]:
        if isinstance(value, scipy.io.matlab.MatlabOpaque):
            yield name, None
        elif isinstance(value, np.ndarray) and value.dtype.names and value.size == 1:
            for field in value.dtype.names:
                yield from flat(f"{name}.{field}", value[field].item())
        elif isinstance(value, np.ndarray) and value.dtype.kind in "iufU" and value.size:
            yield name, value

    found = scipy.io.loadmat(str(path), appendmat=False)
    return dict(pair for item in found.items() if item[0][:2] != "__" for pair in flat(*item))


def _texts(found: dict[str, Any], name: str) -> list[str]:
    return [str(text).strip() for text in np.ravel(found.get(name, []))]


def _plain(found: dict[str, Any]) -> Iterator[Signal]:
    """Time runs along a matrix's longer side. BIOPAC names the columns of `data` in `labels` and `units`."""
    numeric = {name: value for name, value in found.items() if value.dtype.kind != "U" and value.ndim == 2}
    scalars = {name: float(value.item()) for name, value in numeric.items() if value.size == 1}
    for name, value in numeric.items():
        columns = value.T if len(value) >= value.shape[1] else value
        if value.size == 1 or len(columns) > _MOST_COLUMNS:
            continue
        rate_hz = _rate_hz(name, scalars, _texts(found, "isi_units"))
        labels, units = (_texts(found, key) if name == "data" else [] for key in ("labels", "units"))
        if len(labels) != len(columns):
            labels = [f"{name} {i + 1}" for i in range(len(columns))] if len(columns) > 1 else [name]
        for index, column in enumerate(columns):
            yield Signal(labels[index], column.astype(float), units[index] if index < len(units) else "", rate_hz)


def _rate_hz(name: str, scalars: dict[str, float], isi_units: list[str]) -> float | None:
    """From a scalar such as `fs` in the same struct, or from BIOPAC's sample interval."""
    if isi_units == ["ms"] and scalars.get("isi"):
        rates = [1000 / scalars["isi"]]
    else:
        parent = name[: name.rfind(".") + 1]
        rates = [hz for key, hz in scalars.items() if key.removeprefix(parent).lower().replace("_", "") in _RATE_NAMES]
    return rates[0] if len(set(rates)) == 1 and 0 < rates[0] < math.inf else None


def _labchart(origin: Origin, found: dict[str, Any]) -> Iterator[Signal]:
    """The signals of a LabChart export, which lie end to end in `data`. A channel that was off starts at -1."""
    if (blocks := found["datastart"].shape[1]) > 1:
        raise origin.error(f"a LabChart export of {blocks} blocks; select one block, and export that")
    units = dict(enumerate(_texts(found, "unittext"), 1))
    for index, title in enumerate(_texts(found, "titles")):
        start, end, rate_hz = (float(found[key][index, 0]) for key in ("datastart", "dataend", "samplerate"))
        if 0 < start <= min(end, found["data"].size) and 0 < rate_hz < math.inf:
            unit = units.get(int(found["unittextmap"][index, 0]), "") if "unittextmap" in found else ""
            unit = "counts" if found["data"].dtype.kind == "i" and "scaleunits" in found else unit
            yield Signal(title, found["data"].ravel()[int(start) - 1 : int(end)].astype(float), unit, rate_hz)
