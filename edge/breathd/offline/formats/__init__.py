"""One reader for each format of log. All give the same `Log` of named channels."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path

from breathd.offline.formats.bids import Bids
from breathd.offline.formats.biopac import Biopac
from breathd.offline.formats.delimited import Delimited
from breathd.offline.formats.home_assistant import HomeAssistantLog
from breathd.offline.formats.keyed import JsonLines, Labelled
from breathd.offline.formats.labchart import LabChart
from breathd.offline.formats.lines import Lines, is_text, text_lines
from breathd.offline.formats.log import Log, Origin
from breathd.offline.formats.opensignals import OpenSignals
from breathd.offline.formats.siemens import ONE_LINE, SiemensTable, read_one_line
from breathd.offline.formats.source import Source

_FOOTAGE = "a picture or a video; give footage with --source thermal or --source chest"
_KNOWN = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file; save the spreadsheet as CSV or xlsx",
    b"\xffBIOSEMI": "a BDF file; convert it to EDF",
    b"MATLAB 7.3": "a MATLAB 7.3 file; save it again with -v7, or a table with writetable",
    b"\x89HDF": "an HDF5 file; export the signal as CSV",
    b"SQLite format 3": "an SQLite database; export the table as CSV",
    b"PAR1\x15": "a Parquet file; export it as CSV",
    b"TDSm": "a TDMS file; export it as CSV",
    b"\x7fELF": "a program; give a log",
    b"%PDF": "a PDF; export the numbers as CSV",
    b"\x93NUMPY": "a NumPy array; give thermal frames with --source thermal, or save a trace as CSV",
    **dict.fromkeys((b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"\x28\xb5\x2f\xfd", b"\x1f\x8b"), "an archive; unpack it"),
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1aE\xdf\xa3"), _FOOTAGE),
}
_MATLAB = re.compile(
    rb"MATLAB 5\.0.{116}(IM|MI)|([\0-\x34]\0{3}.{8}\0{4}.\0{3}|\0\0[\3\4].{9}\0{7}.)[A-Za-z]\w*\0", re.S
)
"""A MATLAB file's start. Version 4 has no signature, only a variable's type, size and name, in either byte order."""


@contextmanager
def open_log(path: Path) -> Iterator[Log]:
    """Opens a log, detecting the format from its content. The path "-" is standard input."""
    with ExitStack() as stack:
        yield _read(Source(path, stack), path)


def _read(source: Source, path: Path) -> Log:
    head, origin = source.head, source.origin
    if head.startswith(b"0       ") and head[184:192].strip().isdigit() and b"\n" not in head[:256]:
        _need(origin, "an EDF file", "edfio")
        from breathd.offline.formats.edf import Edf

        return Edf(origin, source.on_disk())
    if head.startswith(b"PK\x03\x04"):
        from breathd.offline.formats.workbook import check_workbook, sheet_lines

        check_workbook(origin, file := source.on_disk())
        _need(origin, "an xlsx file", "openpyxl", "defusedxml")
        return _of_text(sheet_lines(origin, file, source.stack))
    for start, words in _KNOWN.items():
        if head.startswith(start):
            raise origin.error(words)
    is_matlab = _MATLAB.match(head)
    has_wfdb_header = path.name and path.with_suffix(".hea").is_file()
    if path.suffix == ".hea" or (has_wfdb_header and (is_matlab or not is_text(source))):
        _need(origin, "a WFDB record", "wfdb")
        from breathd.offline.formats.wfdb import Wfdb

        return Wfdb(origin, path)
    if is_matlab:
        from breathd.offline.formats.matlab import read_matlab

        return read_matlab(origin, source.on_disk())
    if head[8:12] == b"WAVE":
        raise origin.error("a WAV file; export the signal as CSV")
    if head[4:8] == b"ftyp" or head[8:12] == b"AVI ":
        raise origin.error(_FOOTAGE)
    if not is_text(source):
        raise origin.error("a binary file of an unknown kind; export it as CSV, EDF, WFDB, MATLAB or xlsx")
    if ONE_LINE.match(head):
        return read_one_line(source, path)
    lines = Lines(origin, text_lines(source), source.share_read)
    return Bids(lines, path) if Bids.fits(path) else _of_text(lines)


def _of_text(lines: Lines) -> Log:
    kinds = (LabChart, OpenSignals, Biopac, SiemensTable, HomeAssistantLog, JsonLines, Labelled)
    return next((kind for kind in kinds if kind.fits(lines)), Delimited)(lines)


def _need(origin: Origin, what: str, *modules: str) -> None:
    try:
        for module in modules:
            import_module(module)
    except ImportError:
        raise origin.error(f"{what} needs the files extra: pip install '.[files]' in the checkout") from None
