"""Pictures of an analysis and of an evaluation."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path

import numpy as np

from breathd.config import LoadConfig
from breathd.model import Array, Reason, Sample
from breathd.offline.figures import Axes, Figure, save
from breathd.payloads import Advice
from breathd.pipeline.messages import Snapshot

_COLOURS: dict[str, str] = dict(
    zip(Reason, ("0.8", "lightblue", "plum", "lightcoral", "khaki", "sandybrown", "0.6"), strict=True)
)
_ADVICE_COLOURS = {"continue": "tab:green", "ease": "tab:orange", "rest": "tab:red", "unknown": "0.6"}
_WITH_UNITS = {"thermometer": "thermometer, °C", "chest": "chest, pixels"}
_LIMIT_STYLES = {"ease_above_bpm": ":", "rest_above_bpm": "--", "rest_below_bpm": "-."}
_MOST_POINTS, _MOST_NAMED_BANDS = 60_000, 70


class AnalysisPlot:
    def __init__(self) -> None:
        self._limits: list[LoadConfig | None] = []
        self._rules: defaultdict[str, list[tuple[float, str | None]]] = defaultdict(list)
        """For each sense and second, the rule that withheld its rate."""
        self._further_signals: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
        self._irregular: list[tuple[float, float]] = []
        self._loads: list[tuple[float, Advice, float]] = []
        self._signal: list[tuple[float, float]] = []
        self._fit: list[tuple[float, float]] = []
        self._rates: list[tuple[float, float, Reason | None]] = []
        self._every_s = 0.04

    def add_sample(self, sample: Sample) -> None:
        if not self._signal or sample.t - self._signal[-1][0] >= self._every_s:
            self._signal.append((sample.t, math.nan if sample.unusable else sample.value))
        if len(self._signal) > _MOST_POINTS:
            self._signal = self._signal[::2]
            self._fit = self._fit[::2]
            self._every_s *= 2

    def add(self, snapshot: Snapshot) -> None:
        reading, estimate = snapshot.reading, next(iter(snapshot.estimates.values()))
        self._limits.append(snapshot.limits)
        for source, verdict in snapshot.verdicts.items():
            self._rules[source].append((reading.t, verdict.refusal.rule if verdict.refusal else None))
        for source in list(snapshot.verdicts)[1:]:
            new_samples = (sample for sample in snapshot.past.samples[source] if sample.t > reading.t - 1)
            self._further_signals[source] += [(s.t, math.nan if s.unusable else s.value) for s in new_samples]
        self._loads.append((reading.t, snapshot.load.advice, snapshot.load.factor))
        self._irregular += (
            [(reading.t, reading.rate_bpm)] if reading.rate_bpm and reading.pattern == "irregular" else []
        )
        self._rates.append((reading.t, reading.rate_bpm or math.nan, reading.reason))
        if estimate.curve and not reading.no_response:
            t, values = estimate.curve[0] + reading.t, estimate.curve[1]
            new = t > reading.t - (1 if self._fit else math.inf)
            self._fit += zip(t[new].tolist(), values[new].tolist(), strict=True)
        elif self._fit and not math.isnan(self._fit[-1][1]):
            self._fit.append((self._fit[-1][0], math.nan))

    def save(self, path: Path, title: str, unit: str) -> None:
        senses = 1 + len(self._further_signals)
        heights = [3] * senses + ([3, 2] if any(self._limits) else [3])
        figure = Figure((13, sum(heights)), layout="constrained")
        rows = figure.subplots(len(heights), sharex=True, height_ratios=heights)
        above, (below, *rest) = rows[0], rows[senses:]
        for axes, signal in zip(rows[1:], self._further_signals.values(), strict=False):
            axes.plot(*np.reshape(signal, (-1, 2)).T, color="0.55", linewidth=0.8)
        names = dict.fromkeys(rule for rules in self._rules.values() for _, rule in rules if rule)
        for axes, (source, rules) in zip(rows, self._rules.items(), strict=False):
            _shade(axes, rules, {name: f"C{index + 1}" for index, name in enumerate(names)}, 0.2)
            label = source if senses > 1 else unit
            axes.set_ylabel(_WITH_UNITS.get(label, label))
        above.plot(*np.reshape(self._signal, (-1, 2)).T, color="0.55", linewidth=0.8, label="signal")
        above.plot(*np.reshape(self._fit, (-1, 2)).T, color="tab:blue", linewidth=1.1, label="sine fit")
        above.set_title(title, parse_math=False)
        below.plot([r[0] for r in self._rates], [r[1] for r in self._rates], ".-", markersize=3, label="rate")
        if self._irregular:
            below.plot(
                *np.transpose(self._irregular), "o", color="tab:purple", markersize=4, mfc="w", label="irregular"
            )
        _shade(below, [(t, reason) for t, _, reason in self._rates], _COLOURS, 0.7)
        if any(self._limits):
            self._draw_advice(below, rest[0])
        below.set(ylabel="breaths a minute", ylim=(0, 1.05 * below.get_ylim()[1]))
        figure.axes[-1].set_xlabel("seconds")
        for axes in figure.axes:
            if axes.get_legend_handles_labels()[0]:
                axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        save(figure, path)

    def _draw_advice(self, rate: Axes, load: Axes) -> None:
        times = [t for t, _, _ in self._loads]
        for name, style in _LIMIT_STYLES.items():
            bpms = [getattr(limits, name, None) or math.nan for limits in self._limits]
            if not np.isnan(bpms).all():
                label = name.removesuffix("_bpm").replace("_", " ")
                rate.step(times, bpms, where="post", color="0.3", lw=0.8, ls=style, label=label)
        load.step(times, [factor for _, _, factor in self._loads], "k", lw=1, where="post")
        _shade(load, [(t, advice) for t, advice, _ in self._loads], _ADVICE_COLOURS, 0.3)
        load.set(ylabel="load factor", ylim=(-0.05, 1.05))


def _shade(axes: Axes, states: list[tuple[float, str | None]], colours: Mapping[str, str], alpha: float) -> None:
    """A band for each run of one state, with its name if there is room. The legend has each state once."""
    named = set()
    for state, run in groupby(states, lambda pair: pair[1]):
        if state:
            times, label = [t for t, _ in run], None if state in named else str(state)
            axes.axvspan(times[0] - 0.5, times[-1] + 0.5, color=colours[state], alpha=alpha, lw=0, label=label)
            named.add(state)
            if len(times) > len(states) / _MOST_NAMED_BANDS:
                place = axes.get_xaxis_transform()
                axes.text(times[0] - 0.4, 0.98, state, transform=place, rotation=90, va="top", size=8, color="0.25")


def plot_agreement(path: Path, pairs: Array, figures: dict[str, float | None]) -> None:
    _, measured, truth = pairs.T
    figure = Figure((12, 5), layout="constrained")
    left, right = figure.subplots(1, 2)
    left.plot(truth, measured, ".", markersize=4, alpha=0.4)
    left.axline((float(truth[0]),) * 2, slope=1, color="0.3", linewidth=0.8)
    left.set(xlabel="reference, bpm", ylabel="measured, bpm", title=f"{figures['answered_percent']:.1f}% answered")
    right.plot((measured + truth) / 2, measured - truth, ".", markersize=4, alpha=0.4)
    for name in ("upper_limit_bpm", "bias_bpm", "lower_limit_bpm"):
        if (level := figures[name]) is not None:
            label = f"{name.removesuffix('_bpm').replace('_', ' ')} {level:+.2f}"
            right.axhline(level, color="0.3", linewidth=0.8, linestyle="-" if name == "bias_bpm" else "--", label=label)
            right.legend()
    right.set(xlabel="mean of the two, bpm", ylabel="measured less reference, bpm", title="Bland-Altman")
    save(figure, path)
