"""An xlsx sheet, as the lines that it would be if saved with tabs."""

import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing
from datetime import datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any

from breathd.offline.formats.lines import Lines
from breathd.offline.formats.log import Origin
from breathd.offline.formats.source import check_unpacked

LARGEST_BYTES, LARGEST_BESIDE_SHEETS_BYTES = 1 << 30, 64 << 20
"""Limits on the unpacked size: of the whole, and of the parts held in memory. Sheets are read as a stream."""
_MOST_ROWS, _MOST_COLUMNS, _MOST_SHEETS = 1 << 20, 256, 50


def check_workbook(origin: Origin, path: Path) -> None:
    """Refuses a zip that is no workbook or unpacks too large. zipfile never reads past a part's stated size."""
    try:
        with zipfile.ZipFile(path) as archive:
            sizes = {part.filename: part.file_size for part in archive.infolist()}
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise origin.error("a damaged workbook or zip archive; copy it again, or save a spreadsheet as CSV") from None
    if "xl/workbook.xml" not in sizes:
        raise origin.error("a zip archive, and no xlsx workbook; unpack it, or save a spreadsheet as CSV")
    beside = sum(size for name, size in sizes.items() if not name.startswith(("xl/worksheets/", "xl/media/")))
    check_unpacked(origin, sum(sizes.values()), path.stat().st_size, LARGEST_BYTES)
    check_unpacked(origin, beside, path.stat().st_size, LARGEST_BESIDE_SHEETS_BYTES)


def sheet_lines(origin: Origin, path: Path, stack: ExitStack) -> Lines:
    """The lines of the first sheet that opens with at least half as many numeric rows as any, so not a cover sheet."""
    from openpyxl import load_workbook

    with origin.damage("workbook"):
        file = stack.enter_context(path.open("rb"))
        book = stack.enter_context(closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)))
        sheets = book.worksheets[:_MOST_SHEETS]
        counts = [sum(any(map(str.isdigit, text)) for text in islice(_texts(origin, sheet), 200)) for sheet in sheets]
        sheet = next(sheet for sheet, count in zip(sheets, counts, strict=True) if 2 * count >= max(counts))
    if sum(map(bool, counts)) > 1:
        origin.note(f"reading the sheet {sheet.title}; for another, move it to the front")
    size = path.stat().st_size
    return Lines(origin, _texts(origin, sheet), lambda: file.tell() / size)


def _texts(origin: Origin, sheet: Any) -> Iterator[str]:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = islice(sheet.iter_rows(values_only=True), _MOST_ROWS)
    while True:
        with origin.damage("workbook"):
            batch = ["\t".join(map(_text, row[:_MOST_COLUMNS])).rstrip("\t") + "\n" for row in islice(rows, 200)]
        if not batch:
            return
        yield from batch


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if isinstance(value, datetime | time):
        return value.isoformat(timespec="microseconds")
    return "" if value is None else " ".join(str(value).split())
