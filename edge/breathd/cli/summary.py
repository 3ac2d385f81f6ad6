"""A saved workout, as a page or a table."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli.options import check_output
from breathd.errors import InputError


def summary(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A saved message of the topic summary.")],
    out: Annotated[Path | None, typer.Option(metavar="PDF", help="Draw the page in this .pdf or .png file.")] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print the series of rates, loads and limits as CSV.")] = False,
) -> None:
    """Turn a workout's saved summary into one page for the patient's file."""
    from breathd.offline.saved_summary import read_summary, write_series

    if not (out or as_csv):
        raise InputError("there is nothing to do; give --out report.pdf for the page, or --csv for the series")
    if out:
        check_output("--out", out, (".pdf", ".png"), [file])
    workout = read_summary(file)
    if out:
        from breathd.offline.workout_page import draw_page

        draw_page(workout, out)
    if as_csv:
        write_series(workout, sys.stdout)
