"""Agreement between readings and a reference."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from breathd.labelled_numbers import has_word
from breathd.model import Array, Reading
from breathd.offline.columns import RATE_WORDS, named_channel
from breathd.offline.formats import open_log
from breathd.offline.formats.clocks import DATED_FROM_S
from breathd.offline.formats.home_assistant import HomeAssistantLog
from breathd.offline.formats.log import BREATH_MARK_WORDS, Log, joined
from breathd.offline.reference_rows import BREATH_WORDS, LONGEST_RATE_GAP_S, from_rows
from breathd.profiles import PROFILES, Profile

WINDOW_S, SCORED_FROM_S = 15.0, 20.0
"""The window over which marked breaths give a reference rate, and the time from which readings are scored."""
_LONGEST_HOLD_S = 600.0
"""How long a state that was logged at its change still counts. Home Assistant's hourly means are no rates."""
_SAME_SESSION_S = 86400.0
"""A reference's own start time is used only if it is this close to the recording's."""


@dataclass(frozen=True)
class Reference:
    t: Array
    rates_bpm: Array | None
    """None when `t` holds the times of breaths."""
    held: bool = False
    """Each rate stands until the next, as in a log of changes. NaN then starts a time with none."""

    def at(self, t: Array) -> Array:
        """The reference rate at each time, or NaN. From breath times it covers the last 15 s, partial breaths too."""
        if self.rates_bpm is None:
            count = np.arange(len(self.t))
            now, before = (np.interp(when, self.t, count, left=np.nan, right=np.nan) for when in (t, t - WINDOW_S))
            return np.asarray((now - before) * 60 / WINDOW_S)
        if self.held:
            last = np.searchsorted(self.t, t, side="right") - 1
            brief = np.diff(self.t, append=np.inf)[last] <= _LONGEST_HOLD_S
            return np.where(brief, self.rates_bpm[last], np.nan)
        after = np.clip(np.searchsorted(self.t, t), 1, len(self.t) - 1)
        rates = np.interp(t, self.t, self.rates_bpm, left=np.nan, right=np.nan)
        return np.where(self.t[after] - self.t[after - 1] <= LONGEST_RATE_GAP_S, rates, np.nan)


def read_reference(
    path: Path, origin_s: float, column: str | None = None, shift_s: float = 0.0, profile: Profile = PROFILES["adult"]
) -> Reference:
    """Breath times, or times and rates. They count from the recording's start, or are on its clock.

    `column` names the rates, and `shift_s` is added to each time.
    """
    with open_log(path) as log:
        tabular = any(channel.rate_hz is None for channel in log.channels)
        held = isinstance(log, HomeAssistantLog)
        t, rates = from_rows(log, column) if tabular else _from_signals(log, column)
        whole = np.isfinite(t) & np.isfinite(0 if rates is None or held else rates)
        t, firsts = np.unique(t[whole], return_index=True)
        if len(t) < 2:
            raise log.origin.error("fewer than two breaths or rates; give each breath's time, or times and rates")
        if rates is None and np.median(np.diff(t)) > 60:
            remedy = (
                "if these are milliseconds, head the column time_ms" if tabular else "give one mark for each breath"
            )
            raise log.origin.error(f"the breaths are minutes apart; {remedy}")
        _check_range(log, 60 / np.diff(t) if rates is None else rates[rates > 0], profile)
    t = t + shift_s + log.start_s * (abs(log.start_s - origin_s) < _SAME_SESSION_S)
    if t[0] < DATED_FROM_S < origin_s and any(channel.is_clock for channel in log.channels):
        t = _on_the_day(t, origin_s)
    t = t - origin_s * (t[0] > origin_s / 2 and (t[-1] > origin_s or t[0] > DATED_FROM_S))
    return Reference(t, None if rates is None else rates[whole][firsts], held)


def _check_range(log: Log, rates_bpm: Array, profile: Profile) -> None:
    if len(rates_bpm) and (usual_bpm := np.median(rates_bpm)) > 1.1 * profile.highest_bpm:
        raise log.origin.error(
            f"its rates are about {usual_bpm:.0f} a minute, and the {profile.name} profile ends at "
            f"{profile.highest_bpm:g}; if that is a pulse, give the breathing, or else give the right --profile"
        )


def _on_the_day(t: Array, origin_s: float) -> Array:
    """Puts times of day on the recording's date, unless they fit better as a stopwatch's, counted from its start."""
    dated = t + 86400 * round((origin_s - t[0]) / 86400)
    return np.asarray(dated if abs(dated[0] - origin_s) < t[0] else t)


def _from_signals(log: Log, wanted: str | None) -> tuple[Array, Array | None]:
    """A channel of breathing rates, at about one a second; or else the annotations."""
    named = [channel for channel in log.channels if channel.has(RATE_WORDS) and channel.has(BREATH_WORDS)]
    for channel in [named_channel(log, wanted, "--reference-column")] if wanted else named:
        if channel.rate_hz:
            log.origin.note(f"taking the channel {channel.name} for the reference")
            each = max(1, int(channel.rate_hz))
            places, _, rates = joined(block[block[:, 0] % each == 0] for block in log.blocks(channel, None)).T
            return (places - 1) / channel.rate_hz, rates
    if not (marks := log.marks()):
        raise log.origin.error("it has no annotations and no channel of breathing rates; give a reference that has one")
    # Only the commonest kind of breath mark is taken, or in and out would count as two breaths.
    kinds = [text for text, _ in Counter(text for _, text in marks).most_common()]
    kind = next((text for text in kinds if has_word(text, BREATH_MARK_WORDS)), kinds[0])
    if len(kinds) > 1:
        log.origin.note(f'taking the marks "{kind}" for breaths')
    return np.array([t for t, text in marks if text == kind]), None


def paired(readings: Iterable[Reading], reference: Reference) -> Array:
    """Rows of time, measured rate (NaN for none) and reference rate, for each scored second."""
    rows = np.fromiter((x for r in readings for x in (r.t, r.rate_bpm or math.nan)), float).reshape(-1, 2)
    truth = reference.at(rows[:, 0])
    return np.asarray(np.c_[rows, truth][(rows[:, 0] >= SCORED_FROM_S) & ~np.isnan(truth)])


def agreement(pairs: Array) -> dict[str, float | None]:
    """Agreement statistics. Errors cover only the seconds with a rate, and a figure with too few of them is None."""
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
        "rms_difference_bpm": math.sqrt(np.mean(error**2)) if enough else math.nan,
        "pearson_r": np.corrcoef(measured, truth)[0, 1] if varied else math.nan,
        "bias_bpm": bias,
        "lower_limit_bpm": bias - 1.96 * spread,
        "upper_limit_bpm": bias + 1.96 * spread,
    }
    return {name: None if math.isnan(value) else round(float(value), 3) for name, value in figures.items()}
