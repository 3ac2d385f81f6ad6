"""Runs the `breathd` command on files, as a user would."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from breathd.model import Array
from tests.support import BREATHD

Line = dict[str, Any]
CORES = len(os.sched_getaffinity(0))


def json_lines(*arguments: str | Path) -> list[Line]:
    done = subprocess.run([*BREATHD, *arguments, "--json"], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr.strip())
    return [json.loads(line) for line in done.stdout.splitlines()]


def lines_by_file(command: Sequence[str], paths: Sequence[Path]) -> list[list[Line]]:
    """The files are shared out among the cores."""
    by_name: dict[str, list[Line]] = {path.name: [] for path in paths}
    shares = [paths[first::CORES] for first in range(min(CORES, len(paths)))]
    with ThreadPoolExecutor(CORES) as pool:
        for lines in pool.map(lambda share: json_lines(*command, *share), shares):
            for line in lines:
                by_name[Path(line["file"]).name].append(line)
    return list(by_name.values())


def analysed(
    logs: Sequence[tuple[Array, Array]], *flags: str, column: str = "temperature_c", decimals: int = 2
) -> list[list[Line]]:
    """The readings for each log of times and values, once it has been saved as a CSV file."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.csv") for number in range(len(logs))]
        for path, log in zip(paths, logs, strict=True):
            formats = ["%.3f", f"%.{decimals}f"]
            np.savetxt(path, np.column_stack(log), formats, ",", header=f"time_s,{column}", comments="")
        return lines_by_file(["analyze", *flags], paths)
