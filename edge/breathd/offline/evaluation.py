"""Agreement between readings and a reference."""

import logging
import math
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from breathd.model import Array, Reading
from breathd.offline import cells
from breathd.offline.columns import Columns
from breathd.offline.series import Timeline
from breathd.offline.table import open_table

log = logging.getLogger(__name__)

WINDOW_S, SCORED_FROM_S = 15.0, 20.0
_LONGEST_RATE_GAP_S = 65.0


@dataclass(frozen=True)
class Reference:
    t: Array
    rates_bpm: Array | None
    """None when `t` holds the times of breaths."""

    def at(self, t: Array) -> Array:
        """The reference rate at each time, or NaN. From breaths: those of the last 15 s, with the parts at the ends."""
        if self.rates_bpm is None:
            count = np.arange(len(self.t))
            now, before = (np.interp(when, self.t, count, left=np.nan, right=np.nan) for when in (t, t - WINDOW_S))
            return np.asarray((now - before) * 60 / WINDOW_S)
        after = np.clip(np.searchsorted(self.t, t), 1, len(self.t) - 1)
        rates = np.interp(t, self.t, self.rates_bpm, left=np.nan, right=np.nan)
        return np.where(self.t[after] - self.t[after - 1] <= _LONGEST_RATE_GAP_S, rates, np.nan)


def read_reference(path: Path, origin_s: float) -> Reference:
    """One column of breath times, or times and rates. They count from the recording's start, or are on its clock."""
    with open_table(path) as table:
        columns = Columns(table)
        time = columns.time(None) or 0
        others = [i for i in range(table.width) if i != time and columns.numbers(i) and not columns.counts(i)]
        rates = [i for i in others if columns.named(i, "rates?|bpm|rpm|rr|freq.*") or not table.names]
        if others and len(rates) != 1:
            raise table.error(
                "which column holds the rates is unclear; head it rate_bpm, or keep the breath times alone"
            )
        rate = rates[0] if rates else None
        timeline, rows, skipped = Timeline(table, columns, time, None), [], []
        for line, row in table.rows():
            seconds = timeline.seconds(row)
            value = 0.0 if rate is None else cells.number(row[rate], table.decimal_mark) if rate < len(row) else None
            if seconds is not None and value is not None:
                rows.append((seconds, value))
            else:
                skipped.append(line)
        if skipped:  # a lost breath lowers the reference rate
            log.warning(
                "%s: skipped %d rows with no time or rate, the first on line %d", path, len(skipped), skipped[0]
            )
        if len(set(rows)) < 2:
            raise table.error("fewer than two breaths or rates; give a time on each line, or a time and a rate")
        t, values = np.array(sorted(set(rows))).T
        if rate is None and np.median(np.diff(t)) > 60:
            raise table.error("the breaths are minutes apart; if these are milliseconds, head the column time_ms")
    return Reference(t - origin_s * (t[-1] > origin_s and t[0] > origin_s / 2), None if rate is None else values)


def paired(readings: Iterable[Reading], reference: Reference) -> Array:
    """Rows of time, measured rate (NaN for none) and reference rate, for each scored second."""
    rows = np.fromiter((x for r in readings for x in (r.t, r.rate_bpm or math.nan)), float).reshape(-1, 2)
    truth = reference.at(rows[:, 0])
    return np.asarray(np.c_[rows, truth][(rows[:, 0] >= SCORED_FROM_S) & ~np.isnan(truth)])


def agreement(pairs: Array) -> dict[str, float | None]:
    """Errors are of the answered seconds. A figure that too few seconds cannot give is None."""
    _, measured, truth = pairs[~np.isnan(pairs[:, 1])].T
    error, enough = np.abs(measured - truth), len(measured) > 1
    bias, spread = (np.mean(measured - truth), np.std(measured - truth, ddof=1)) if enough else (math.nan,) * 2
    varied = enough and np.ptp(measured) > 1e-9 and np.ptp(truth) > 1e-9
    figures = {
        "seconds": len(pairs),
        "answered_percent": 100 * len(measured) / len(pairs),
        **{f"within_{n}_bpm_percent": 100 * np.mean(error < n) if enough else math.nan for n in (1, 2, 3, 4)},
        "mean_abs_error_bpm": error.mean() if enough else math.nan,
        "sd_abs_error_bpm": error.std(ddof=1) if enough else math.nan,
        "pearson_r": np.corrcoef(measured, truth)[0, 1] if varied else math.nan,
        "bias_bpm": bias,
        "lower_limit_bpm": bias - 1.96 * spread,
        "upper_limit_bpm": bias + 1.96 * spread,
    }
    return {name: None if math.isnan(value) else round(float(value), 3) for name, value in figures.items()}
