"""The agreement of recorded files with their references."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from breathd.cli import options
from breathd.cli.options import PICTURES, check_output, face_is_needed
from breathd.errors import InputError
from breathd.model import Reading
from breathd.text import one_line

_COLUMNS = {
    "seconds": "seconds",
    "answered %": "answered_percent",
    "RMS": "rms_difference_bpm",
    "bias": "bias_bpm",
    "lower limit": "lower_limit_bpm",
    "upper limit": "upper_limit_bpm",
}


def evaluate(
    files: options.Files,
    reference: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Breath times, or times and rates. By default NAME.breaths beside each file."
        ),
    ] = None,
    as_json: options.Json = False,
    method: options.Method = None,
    profile: options.Profile = None,
    source: options.Source = "thermometer",
    column: options.Column = None,
    time_column: options.TimeColumn = None,
    unit: options.Unit = None,
    time_unit: options.TimeUnit = None,
    sample_rate_hz: options.SampleRate = None,
    plot: options.Plot = None,
    reference_column: Annotated[
        str | None, typer.Option(metavar="C", help="The reference's column or entity of rates.")
    ] = None,
    reference_shift_s: Annotated[
        float,
        typer.Option(metavar="S", min=-1e6, max=1e6, help="Add this to the reference's times, as 3600 for a zone."),
    ] = 0.0,
    needs_face: options.NeedsFace = None,
    pairs: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Save each second's two rates in this file.")
    ] = None,
) -> None:
    """Measure how well the readings agree with a reference. Each file, or folder from validate, is one person."""
    import numpy as np

    from breathd.cli.progress import Report, each_file
    from breathd.offline.analysis import AnalysisSettings, analysing
    from breathd.offline.columns import FileHints
    from breathd.offline.evaluation import SCORED_FROM_S, paired, read_reference
    from breathd.offline.export import check_replaceable
    from breathd.offline.study import Part, study_figures, write_pairs
    from breathd.offline.validation_folder import read_steps
    from breathd.profiles import PROFILES

    hints = FileHints(column, time_column, unit, time_unit, sample_rate_hz)
    settings = AnalysisSettings(method, profile, hints, source, needs_face=face_is_needed(needs_face, source))
    if reference and (len(files) > 1 or os.path.isdir(files[0])):  # noqa: PTH112
        raise InputError("--reference belongs to one recording; give one, or put NAME.breaths beside each")
    if pairs:
        check_output("--pairs", pairs, (".csv",), [*files, *filter(None, [reference])])
        check_replaceable(pairs, "--pairs")
    if plot:
        check_output("--plot", plot, PICTURES, files)
        from breathd.offline.plots import plot_agreement
    parts: list[Part] = []

    def evaluate_folder(folder: Path) -> None:
        steps = [step for step in read_steps(folder, settings) if step.has_a_rate_to_check]
        for step in steps:
            if step.flaw:
                print(one_line(f"{folder}: {step.name} is left out, since {step.flaw}"), file=sys.stderr)
            else:
                parts.append(Part(str(folder), step.name, step.pairs()))
        if all(step.flaw for step in steps):
            raise InputError(f"{folder}: no step has a reference; run breathd validate again, or leave this one out")

    def evaluate_one(path: Path, report: Report) -> None:
        def reported() -> Iterator[Reading]:
            for reading in analysis.readings():
                report(analysis.share_read())
                yield reading

        if os.path.isdir(path):  # noqa: PTH112  Path.is_dir raises on a name that is too long
            evaluate_folder(path)
            return
        with analysing(path, settings) as analysis:
            against = reference or Path(str(path).removesuffix(".gz")).with_suffix(".breaths")
            if not reference and not against.exists():
                raise InputError(f"{path}: there is no {against.name} beside it; give --reference")
            expected = PROFILES[analysis.pipeline.settings.sense.profile]
            truth = read_reference(against, analysis.origin_s, reference_column, reference_shift_s, expected)
            parts.append(Part(str(path), None, paired(reported(), truth), analysis.origin_s))
        if not len(parts[-1].pairs):
            raise InputError(
                f"{against}: it covers none of {path} after the first {SCORED_FROM_S:.0f} s: it runs from "
                f"{truth.t[0]:.0f} to {truth.t[-1]:.0f} s after that one's start; give its times in seconds from the "
                "start or on the recording's clock, or give --reference-shift-s if the clocks or zones differ"
            )

    each_file("evaluate", files, evaluate_one, prints_results=False)
    figures = study_figures(parts)
    print(json.dumps(figures) if as_json else "\n".join(_in_words(figures)))
    if pairs:
        write_pairs(pairs, parts)
    if plot:
        plot_agreement(plot, np.concatenate([part.pairs for part in parts]), figures)


def _in_words(figures: dict[str, Any]) -> Iterator[str]:
    for name, value in figures.items():
        if name not in ("people", "steps", "worst") and not name.endswith("_ci_bpm"):
            interval = figures.get(f"{name.removesuffix('_bpm')}_ci_bpm")
            more = "  (95% confidence: {:g} to {:g})".format(*interval) if interval else ""
            yield f"{name.replace('_', ' '):24}{_number(value)}{more}"
    for title, rows in (("person", figures["people"]), ("step", figures["steps"])):
        if len(rows) > 1:
            yield "\n" + "".join(f"{column:>12}" for column in _COLUMNS) + f"  {title}"
            for row in rows:
                yield "".join(f"{_number(row[key]):>12}" for key in _COLUMNS.values()) + f"  {one_line(row[title])}"
    if figures["worst"]:
        yield "\nThe worst moments:"
    for moment in figures["worst"]:
        where = ", ".join(filter(None, (moment["person"], moment["step"], f"{moment['t']:.0f} s", moment["time"])))
        yield one_line(f"  {moment['rate_bpm']} for {moment['reference_bpm']} bpm: {where}")


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value:g}"
