"""Pictures of an analysis and of an evaluation."""

import math
from itertools import groupby
from pathlib import Path

import numpy as np

from breathd.errors import BreathdError, InputError
from breathd.estimation.method import Estimate
from breathd.model import Array, Reading, Reason, Sample

try:
    from matplotlib.figure import Figure
except ImportError:
    raise BreathdError("plots need matplotlib; install the plot extra: pip install '.[plot]' in the checkout") from None

_COLOURS = dict(zip(Reason, ("0.8", "lightblue", "plum", "lightcoral", "khaki", "sandybrown", "0.6"), strict=True))
_MOST_POINTS = 60_000


class AnalysisPlot:
    def __init__(self) -> None:
        self._signal: list[tuple[float, float]] = []
        self._fit: list[tuple[float, float]] = []
        self._rates: list[tuple[float, float, Reason | None]] = []
        self._every_s = 0.04

    def add_sample(self, sample: Sample) -> None:
        if not self._signal or sample.t - self._signal[-1][0] >= self._every_s:
            self._signal.append((sample.t, math.nan if sample.unusable else sample.value))
        if len(self._signal) > _MOST_POINTS:
            self._signal, self._fit, self._every_s = self._signal[::2], self._fit[::2], 2 * self._every_s

    def add(self, reading: Reading, estimate: Estimate) -> None:
        self._rates.append((reading.t, reading.rate_bpm or math.nan, reading.reason))
        if estimate.curve and not reading.no_response:
            t, values = estimate.curve[0] + reading.t, estimate.curve[1]
            new = t > (self._fit[-1][0] if self._fit else -math.inf)
            self._fit += zip(t[new].tolist(), values[new].tolist(), strict=True)
        elif self._fit and not math.isnan(self._fit[-1][1]):
            self._fit.append((self._fit[-1][0], math.nan))

    def save(self, path: Path, title: str, unit: str) -> None:
        figure = Figure((13, 6), layout="constrained")
        above, below = figure.subplots(2, sharex=True)
        above.plot(*np.reshape(self._signal, (-1, 2)).T, color="0.55", linewidth=0.8, label="signal")
        above.plot(*np.reshape(self._fit, (-1, 2)).T, color="tab:blue", linewidth=1.1, label="fit")
        above.set_title(title, parse_math=False)
        above.set_ylabel(unit)
        below.plot([r[0] for r in self._rates], [r[1] for r in self._rates], ".-", markersize=3, label="rate")
        below.set(xlabel="seconds", ylabel="breaths a minute", ylim=(0, None))
        named = set()
        for reason, run in groupby(self._rates, lambda rate: rate[2]):
            if reason:
                times, label = [rate[0] for rate in run], None if reason in named else reason.value
                below.axvspan(times[0] - 0.5, times[-1] + 0.5, color=_COLOURS[reason], alpha=0.7, lw=0, label=label)
                named.add(reason)
        for axes in (above, below):
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        _save(figure, path)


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
    _save(figure, path)


def _save(figure: Figure, path: Path) -> None:
    try:
        figure.savefig(path, dpi=100)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give --plot a path that can be written") from None
