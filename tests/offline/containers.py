"""Writes EDF, WFDB and xlsx files."""

import edfio
import numpy as np
import openpyxl
import wfdb

from tests.offline.logs import START


def edf(path, *signals, marks=None):
    signals = [
        edfio.EdfSignal(np.asarray(values, float), hz, label=name, physical_dimension=unit)
        for name, unit, hz, values in signals
    ]
    marks = marks and [edfio.EdfAnnotation(t, None, text) for t, text in marks]
    recording = edfio.Recording(startdate=START.date())
    edfio.Edf(signals, recording=recording, starttime=START.time(), annotations=marks).write(path)
    return path


def record(folder, hz, **signals):
    values, units = np.column_stack([values for _, values in signals.values()]), [unit for unit, _ in signals.values()]
    wfdb.wrsamp("night", hz, units, list(signals), values, fmt=["16"] * len(units), write_dir=str(folder))
    return folder / "night.hea"


def workbook(path, **sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path
