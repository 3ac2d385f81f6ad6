"""MATLAB files, and binaries that are no logs."""

import io
import os

import numpy as np
import pytest
import scipy.io

from breathd.errors import InputError
from tests.offline.logs import ROWS, samples

T, CELSIUS = np.array(ROWS).T
LABCHART = {
    "data": np.r_[T[:24], CELSIUS],
    "datastart": [[1], [25], [-1]],
    "dataend": [[24], [84], [-1]],
    "samplerate": [[2], [5], [0]],
    "titles": ["Pulse", "Nasal", "Off"],
    "unittext": ["V", "degC"],
    "unittextmap": [[1], [2], [-1]],
}
BIOPAC = {"data": np.c_[T, CELSIUS], "labels": ["ECG", "Airflow"], "units": ["mV", "C"], "isi": 200, "isi_units": "ms"}


def mat(variables, **options):
    scipy.io.savemat(file := io.BytesIO(), variables, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        mat({"time": T, "temp": CELSIUS, "note": "rest", "age": 30, "other": np.zeros(9000)}),
        mat({"time": T, "temp": CELSIUS}, format="4"),
        mat({"log": np.array(ROWS)}, do_compression=True),
        mat({"log": np.array(ROWS).T}),
        mat({"run": {"Fs": 5, "resp": CELSIUS, "ecg": T}}),
        mat(BIOPAC),
        mat(LABCHART),
    ],
    ids=["vectors", "version 4", "columns", "rows", "struct", "biopac", "labchart"],
)
def test_numeric_variables_are_channels(tmp_path, content):
    (path := tmp_path / "log").write_bytes(content)
    assert samples(path) == pytest.approx(np.array(ROWS))


REFUSED = {
    "no numeric vector": mat({"note": "rest", "frames": np.zeros((4, 4, 4))}),
    "--sample-rate-hz": mat({"temp": CELSIUS}),
    "time has 59 values and temp has 60": mat({"time": T[1:], "temp": CELSIUS}),
    "2 blocks": mat(LABCHART | {"datastart": np.ones((3, 2))}),
    "a damaged MATLAB file": mat({"temp": CELSIUS})[:300],
    "limit of 200 times": mat({"temp": np.zeros(2_200_000)}, do_compression=True),
    "-v7": b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF\r\n\x1a\n",
    "an HDF5 file": b"\x89HDF\r\n\x1a\n" + bytes(900),
    "an SQLite database": b"SQLite format 3\0" + bytes(900),
    "a WAV file": b"RIFF\0\0\0\0WAVEfmt " + bytes(900),
    "unknown kind": b"\x01\x02\x03\x04\n1\n2\n" + bytes(5000) + b"\x05",
    "of an unknown": np.tile(np.arange(500, 600, dtype="<i4"), 3).tobytes(),
    "a binary": np.round(CELSIUS * 4).tobytes(),
}


@pytest.mark.parametrize("words", REFUSED)
def test_the_rest_is_refused_by_name(tmp_path, words):
    (path := tmp_path / "log").write_bytes(REFUSED[words])
    with pytest.raises(InputError, match=words):
        samples(path)


def test_a_file_that_crashes_the_library_is_called_damaged(tmp_path, monkeypatch):
    monkeypatch.setattr(scipy.io, "loadmat", lambda *_, **__: os._exit(1))
    (path := tmp_path / "log").write_bytes(mat(BIOPAC))
    with pytest.raises(InputError, match="a damaged MATLAB file"):
        samples(path)


def test_time_that_goes_back_is_named_by_its_sample(tmp_path):
    t = np.arange(0, 60, 0.2)
    (path := tmp_path / "log.mat").write_bytes(mat({"time": np.r_[t, t], "temp": 33 + np.sin(np.r_[t, t]) / 5}))
    with pytest.raises(InputError, match="sample 301: the time goes back"):
        samples(path)
