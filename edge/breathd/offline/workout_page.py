"""A workout on one A4 page, for the patient's file."""

import math
import textwrap
import warnings
from pathlib import Path

from breathd import __version__
from breathd.advice.baseline import recovered_below_bpm
from breathd.offline.figures import Axes, Figure, save
from breathd.payloads import Rest, Summary, Why
from breathd.text import one_line

_LEFT, _WIDTH, _LINE = 0.09, 0.84, 0.018
"""In shares of the page."""
_MOST_ROWS = 12
_TICKS_S = (5, 15, 30, 60, 120, 300, 600, 1800, 3600)
_LIMITS = {
    "rest_above_bpm": ("rest above", "tab:red", "--"),
    "ease_above_bpm": ("ease above", "tab:orange", "--"),
    "rest_below_bpm": ("rest below", "tab:red", ":"),
}
_STOPPED_FOR: dict[Why | None, str] = {
    "rate_high": "fast breathing",
    "rate_low": "slow breathing",
    "no_breath": "no breath sensed",
    "senses_disagree": "fast breathing by one sense",
}


def draw_page(summary: Summary, path: Path) -> None:
    figure = Figure((8.27, 11.69))
    _heading(figure, summary)
    _chart(figure, summary)
    below = _table(figure, 0.40, "Stages", _stage_rows(summary), (0, 0.5, 0.635, 0.755, 0.875, 1))
    stops = [_stop(rest) for rest in summary.rests]
    words = "; ".join(stops) if stops else f"{summary.stops or 'None'}"
    _text(figure, below - 0.012, "Stops", weight="bold")
    lines = textwrap.fill(words, 115, max_lines=3, placeholder=f" ... {summary.stops} in all")
    _text(figure, below - 0.012 - _LINE, lines, size=8.5)
    _text(figure, 0.075, "Therapist: " + "_" * 40 + "      Date: " + "_" * 18)
    note = f"breathd {__version__} is no medical device and no apnea monitor.\n"
    note += "Load is the share of each stage's planned load that breathd advised. It was not measured.\n"
    note += "The charts join points that lie 5 s or more apart, so a sudden change is drawn as a slope."
    _text(figure, 0.05, note, size=8.5, color="0.3")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a script that the font lacks is drawn as boxes
        save(figure, path, "--out", dpi=130)


def _heading(figure: Figure, summary: Summary) -> None:
    label = textwrap.fill(one_line(summary.label or "Workout"), 60, max_lines=2, placeholder=" ...")
    _text(figure, 0.965, label, size=14, weight="bold")
    rated = summary.rated_s / summary.duration_s if summary.duration_s else 0
    ended = f"Ended {one_line(summary.time[:16]).replace('T', ' ')} UTC" if summary.time else "No date"
    lines = [
        f"{ended}, after {_duration(summary.duration_s)}.   A rate for {rated:.0%} of the time.",
        f"Limits, in breaths a minute: {_limits(summary)}.",
        f"Rate: resting {_number(summary.baseline_bpm)}, mean {_number(summary.mean_bpm)}, peak "
        f"{_number(summary.peak_bpm)}.   Recovery: {_recovery(summary)}.",
        f"Mean load: {_percent(summary.mean_factor)}.   Eased for {_duration(summary.ease_s)}, stopped for "
        f"{_duration(summary.rest_s)}, no advice for {_duration(summary.unknown_s)}.",
    ]
    for index, line in enumerate(lines):
        _text(figure, 0.915 - index * _LINE, line)


def _stop(rest: Rest) -> str:
    words = f"load off for {_duration(rest.duration_s)}"
    if rest.latched:
        words += "; only a therapist can end such a stop"
    return f"At {_duration(rest.t)}: {_STOPPED_FOR.get(rest.why, rest.why)} ({words})"


def _recovery(summary: Summary) -> str:
    if summary.recovery_s is not None:
        return _duration(summary.recovery_s)
    if not summary.baseline_bpm:
        return "needs a resting rate"
    rose = (summary.peak_bpm or 0) >= recovered_below_bpm(summary.baseline_bpm)
    return "not seen before the end" if rose else "no rise to recover from"


def _limits(summary: Summary) -> str:
    """A limit that was changed is given as its range."""
    parts = []
    for field, (name, _, _) in _LIMITS.items():
        if values := sorted({bpm for point in summary.series if (bpm := getattr(point, field))}):
            parts.append(f"{name} {values[0]:g}" + (f" to {values[-1]:g}" if len(values) > 1 else ""))
    return ", ".join(parts) or "not recorded"


def _chart(figure: Figure, summary: Summary) -> None:
    rate = figure.add_axes((_LEFT, 0.575, _WIDTH, 0.225))
    load = figure.add_axes((_LEFT, 0.455, _WIDTH, 0.1), sharex=rate)
    times = [point.t for point in summary.series]
    rates = [point.rate_bpm or math.nan for point in summary.series]
    rate.plot(times, rates, ".-", color="tab:blue", markersize=2.5, linewidth=1.2, label="rate")
    if summary.peak_bpm and summary.peak_t is not None:  # it may lie between two points of the series
        rate.plot(summary.peak_t, summary.peak_bpm, "^", color="tab:blue", markersize=5, clip_on=False, label="peak")
    for field, (name, colour, style) in _LIMITS.items():
        limits = [getattr(point, field) or math.nan for point in summary.series]
        rate.step(times, limits, where="post", color=colour, linestyle=style, linewidth=0.9, label=name)
    if factors := _factors(summary):
        percents = [100 * factor for factor in factors.values()]
        load.fill_between(list(factors), percents, color="tab:green", alpha=0.6, lw=0)
    for index, rest in enumerate(summary.rests):
        for axes in (rate, load):
            label = "stop" if axes is rate and index == 0 else None
            axes.axvspan(rest.t, rest.t + rest.duration_s, color="tab:red", alpha=0.15, lw=0, label=label)
    rate.set(ylabel="breaths a minute", xlim=(0, max(summary.duration_s, 5)), ylim=(0, 1.2 * rate.get_ylim()[1]))
    load.set(ylabel="load, %", ylim=(0, 105), xlabel="minutes:seconds")
    tick_s = next((s for s in _TICKS_S if summary.duration_s <= 8 * s), summary.duration_s // 8)
    load.set_xticks(ticks := range(0, summary.duration_s + 1, tick_s), [f"{t // 60}:{t % 60:02}" for t in ticks])
    rate.tick_params(labelbottom=False)
    rate.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=6, frameon=False, fontsize=8.5, borderpad=0)
    _mark_stages(summary, rate, load)


def _factors(summary: Summary) -> dict[int, float]:
    """By their time, in order. The ends of each stop are added, so that no load is drawn within one."""
    factors = {point.t: point.factor for point in summary.series}
    factors |= {t: 0.0 for rest in summary.rests for t in (rest.t, rest.t + rest.duration_s)}
    if factors:  # the last point stands for the few seconds after it
        factors[summary.duration_s] = factors[max(factors)]
    return dict(sorted(factors.items()))


def _mark_stages(summary: Summary, rate: Axes, load: Axes) -> None:
    """Each has its number from the table, and as much of its name as there is room for."""
    for number, stage in enumerate(summary.stages, 1):
        for axes in (rate, load):
            axes.axvline(stage.t, color="0.5", linewidth=0.6)
        room = int(85 * stage.duration_s / max(summary.duration_s, 1))
        if room >= len(str(number)):
            name = f" {number} {one_line(stage.stage)}"[: room + 1]
            place = rate.get_xaxis_transform()
            rate.text(stage.t, 0.97, name, transform=place, va="top", size=8.5, parse_math=False)


def _stage_rows(summary: Summary) -> list[list[str]]:
    rows = [
        [
            f"{number}  {one_line(stage.stage)}"[:34],
            _duration(stage.duration_s),
            _percent(stage.rated_s / stage.duration_s if stage.duration_s else None),
            _number(stage.mean_bpm),
            _number(stage.peak_bpm),
            _percent(stage.mean_factor),
        ]
        for number, stage in enumerate(summary.stages, 1)
    ]
    return [["", "Time", "With a rate", "Mean rate", "Peak rate", "Mean load"], *rows] if rows else [["None were set"]]


def _table(figure: Figure, top: float, title: str, rows: list[list[str]], columns: tuple[float, ...]) -> float:
    """Returns the height at which it ends. Many rows are set closer, so that all fit the page."""
    _text(figure, top, title, weight="bold")
    scale = min(1.0, _MOST_ROWS / len(rows))
    for index, row in enumerate(rows):
        y = top - (index + (len(rows) == 1)) * _LINE * scale
        for column, cell in zip(columns, row, strict=False):
            side = "right" if column else "left"
            figure.text(_LEFT + column * _WIDTH, y, cell, ha=side, va="top", size=9 * scale**0.8, parse_math=False)
    return top - (len(rows) + 1) * _LINE * scale


def _text(figure: Figure, y: float, text: str, size: float = 9.5, weight: str = "normal", color: str = "black") -> None:
    figure.text(_LEFT, y, text, va="top", size=size, weight=weight, color=color, parse_math=False)


def _duration(seconds: int) -> str:
    return f"{seconds // 60} min {seconds % 60} s".removeprefix("0 min ").removesuffix(" 0 s")


def _number(bpm: float | None) -> str:
    return "-" if bpm is None else f"{bpm:.1f}"


def _percent(share: float | None) -> str:
    return "-" if share is None else f"{share:.0%}"
