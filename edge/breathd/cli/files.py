"""The readings for recorded files."""

import json
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli import options
from breathd.cli.options import PICTURES, check_output, face_is_needed, load_limits
from breathd.cli.reading_counts import ReadingCounts
from breathd.errors import InputError
from breathd.model import ChestMethod, Reading
from breathd.text import one_line


class _JsonLines:
    """Prints one line behind, so that the last can take the summary. Programs expect every line to be a reading."""

    def __init__(self) -> None:
        self.held: dict[str, object] = {}

    def hold(self, line: dict[str, object]) -> None:
        before, self.held = self.held, line
        if before:
            print(json.dumps(before))

    def close(self) -> None:
        self.hold({})


def analyze(
    files: options.Files,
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
    waveform: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Save the breathing signal in this file.")
    ] = None,
    chest_method: Annotated[ChestMethod, typer.Option(help="How to read the chest's movement.")] = "flow",
    point_px: Annotated[
        tuple[float, float] | None, typer.Option(metavar="X Y", help="Thermal, in profile: the air beside the nose.")
    ] = None,
    ease_above_bpm: Annotated[
        float | None, typer.Option(metavar="BPM", help="Add load advice: ease above this.")
    ] = None,
    rest_above_bpm: Annotated[float | None, typer.Option(metavar="BPM", help="Rest above this.")] = None,
    rest_below_bpm: Annotated[float | None, typer.Option(metavar="BPM", help="Rest below this.")] = None,
    needs_face: options.NeedsFace = None,
    yunet_model: Annotated[
        Path | None, typer.Option(metavar="ONNX", help="Thermal: also seek the face with the file from fetch-yunet.")
    ] = None,
    breaths: Annotated[
        Path | None,
        typer.Option(metavar="CSV", help="Save each breath's time, inhalation and exhalation in this file."),
    ] = None,
) -> None:
    """Give the readings for recorded files, one a second."""
    from breathd.advice.workout import Totals
    from breathd.cli.progress import Report, each_file
    from breathd.config import VisionConfig
    from breathd.offline.analysis import Analysis, AnalysisSettings, analysing
    from breathd.offline.columns import FileHints
    from breathd.offline.export import breath_writer, check_replaceable, waveform_writer
    from breathd.outputs.words import reading_line, summary_line

    hints = FileHints(column, time_column, unit, time_unit, sample_rate_hz)
    limits = load_limits(ease_above_bpm, rest_above_bpm, rest_below_bpm)
    vision = VisionConfig.model_construct(detector="yunet", yunet_model=yunet_model) if yunet_model else None
    needs_face = face_is_needed(needs_face, source)
    settings = AnalysisSettings(method, profile, hints, source, chest_method, point_px, limits, needs_face, vision)
    if yunet_model and source != "thermal":
        raise InputError("--yunet-model is for thermal footage; add --source thermal, or leave it out")
    if (plot or waveform or breaths) and len(files) > 1:
        raise InputError("--plot, --breaths and --waveform are for one file; give only one")
    if waveform and breaths and waveform.absolute() == breaths.absolute():
        raise InputError("--waveform and --breaths name the same file; give each its own")
    for flag, export in (("--waveform", waveform), ("--breaths", breaths)):
        if export:
            check_output(flag, export, (".csv",), files)
            check_replaceable(export, flag)
    picture = None
    before: Analysis | None = None
    if plot:
        check_output("--plot", plot, PICTURES, files)
        from breathd.offline.plots import AnalysisPlot

        picture = AnalysisPlot()

    def analyze_one(path: Path, report: Report) -> None:
        nonlocal before
        counts, totals = ReadingCounts(), Totals()
        last: Reading | None = None
        with analysing(path, settings, before) as analysis, ExitStack() as stack:
            before, lines = analysis, stack.enter_context(closing(_JsonLines()))
            if picture:
                analysis.on_sample.append(picture.add_sample)
            if waveform:
                analysis.on_sample.append(stack.enter_context(waveform_writer(waveform)))
            if breaths:
                analysis.on_breath.append(stack.enter_context(breath_writer(breaths)))
            if not as_json:
                print(one_line(str(path)))
            for snapshot in analysis.snapshots():
                reading = snapshot.reading
                load = snapshot.load if snapshot.limits else None
                line = {"file": str(path)} | reading.model_dump()
                line |= {"baseline_bpm": snapshot.load.baseline_bpm, "events": [each.event for each in snapshot.events]}
                if load:
                    totals.add_unknown(reading.t - last.t - 1 if last else 0)
                    totals.add(snapshot.second.verdict, load)
                    last = reading
                if as_json and load:
                    lines.hold(line | {"advice": load.advice, "factor": load.factor})
                elif as_json:
                    print(json.dumps(line))
                else:
                    print(reading_line(reading) + (f"  {load.advice}, factor {load.factor:.2f}" if load else ""))
                counts.add(reading)
                report(analysis.share_read())
                if picture:
                    picture.add(snapshot)
            summary = last and totals.summary(last.time, last.t)
            if summary and as_json:
                lines.held["summary"] = summary.model_dump()
        counts.warn(path)
        if not as_json:
            print(counts.summary())
            if summary:
                print(summary_line(summary, "Load advice over"))
        if picture and plot:
            picture.save(plot, one_line(path.name), analysis.unit)

    each_file("analyze", files, analyze_one)
