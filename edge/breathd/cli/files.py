"""Commands that work on recorded files."""

import csv
import json
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli.options import Json
from breathd.errors import InputError


def analyze(
    files: Annotated[list[Path], typer.Argument(help="CSV files of time_s, temperature_c.")], as_json: Json = False
) -> None:
    """Give the readings for recorded files."""
    from breathd.cli.view import reading_line
    from breathd.estimation.estimator import Estimator
    from breathd.model import Sample

    for path in files:
        try:
            with path.open(newline="") as file:
                samples = (Sample(float(row["time_s"]), float(row["temperature_c"])) for row in csv.DictReader(file))
                for reading in Estimator(skin_c=(28, 42)).readings(samples):
                    print(json.dumps({"file": str(path)} | reading.model_dump()) if as_json else reading_line(reading))
        except (OSError, KeyError, ValueError) as error:
            raise InputError(f"{path}: {error}; give a CSV file with the columns time_s and temperature_c") from None
