"""Ten minutes of coverage-guided fuzzing of our own parsers: pip install atheris; python -m benchmarks.fuzz"""

import gzip
import logging
import sys
import tempfile
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(
    include=["breathd.offline", "breathd.labelled_numbers", "breathd.text", "breathd.devices.textual"]
):
    from tests.offline.any_bytes import SEEDS, WAYS, check

if __name__ == "__main__":
    logging.disable()
    warnings.simplefilter("error")
    with tempfile.TemporaryDirectory() as folder:
        (corpus := Path(folder, "corpus")).mkdir()
        for index, seed in enumerate([*SEEDS, gzip.compress(SEEDS[0]), SEEDS[1].decode().encode("utf-16")]):
            for way in range(WAYS):
                (corpus / f"{index}-{way}").write_bytes(bytes([way]) + seed)
        flags = ["-max_total_time=600", "-timeout=20", "-max_len=2000", *sys.argv[1:], str(corpus)]
        atheris.Setup([sys.argv[0], *flags], lambda data: data and check(Path(folder, "log"), data[1:], data[0] % WAYS))
        atheris.Fuzz()
