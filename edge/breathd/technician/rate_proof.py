"""The last of `doctor`'s checks: runs the daemon's own loops, unpublished, until each sense has a steady rate."""

import time
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from breathd.causes import BREATHLESS, CAUSES, lasting_remedy, remedy
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import BreathdError, DeviceError
from breathd.estimation.noise import noise_of
from breathd.estimation.verdict import Verdict, far_apart
from breathd.model import Cause
from breathd.pipeline.messages import Snapshot
from breathd.senses import traits_of
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.wiring import make_workers
from breathd.technician.probe import Probe

LONGEST_S = 60
_STEADY_READINGS, _STEADY_WITHIN_BPM, _STEADY_WITHIN_SHARE = 4, 2.0, 0.1
"""A rate is steady if this many in a row are within either of these of each other."""
_BLAMED_READINGS, _NOISE_SAMPLES = 20, 150
"""The last readings, whose commonest cause is the one given; and the last samples, whose noise is measured."""


@contextmanager
def trial_run(config: Config, drivers: Drivers, clock: Clock) -> Iterator[Iterator[Snapshot]]:
    """Runs the daemon's loops, and gives each second's snapshot for LONGEST_S. No robot hears of it."""
    observer = Mailbox()
    config = config.model_copy(update={"recording": None, "page": None})

    def snapshots() -> Iterator[Snapshot]:
        until_t = clock.now() + LONGEST_S
        while clock.now() < until_t:
            clock.sleep(1)
            yield from (each for each in observer.take() if isinstance(each, Snapshot))

    with clock.running(list(make_workers(config, drivers, clock, listeners={"observer": observer}).values())):
        yield snapshots()


class _Rate(NamedTuple):
    bpm: float
    signal_to_noise: float


class RateProof:
    """Measures when it is first asked, which closes the probe."""

    def __init__(self, probe: Probe) -> None:
        self._probe, self._config = probe, probe.config
        self._verdicts = {source: deque[Verdict](maxlen=_BLAMED_READINGS) for source in probe.config.sources}
        self._rates: dict[str, _Rate] = {}
        self._faults: list[str] = []
        self._measured = self._overloaded = False
        self._share_of_a_core = 0.0

    def rate(self, source: str) -> str:
        """That sense's rate in words. Raises if it has none."""
        self._measure()
        if source not in self._rates:
            raise BreathdError(self._faults[0]) if self._faults else self._why_no_rate(source)
        bpm, signal_to_noise = self._rates[source]
        return f"{bpm:.1f} breaths a minute, signal-to-noise ratio {signal_to_noise:.0f}"

    def agreement(self) -> str:
        """Ask once every sense has given its rate. Raises if they disagree."""
        rates = [rate.bpm for rate in self._rates.values()]
        apart_bpm = max(rates) - min(rates)
        if far_apart(min(rates), max(rates)):
            advice = remedy("senses_disagree", self._config.sources[0], self._config.setup)
            raise DeviceError(f"the senses disagree by {apart_bpm:.1f} breaths a minute", advice)
        return f"the senses agree within {apart_bpm:.1f} breaths a minute"

    def headroom(self) -> str:
        """Raises if the loops could not keep up."""
        self._measure()
        words = f"measuring takes {self._share_of_a_core:.0%} of one core"
        if self._overloaded:
            raise DeviceError(f"{words}, and falls behind", CAUSES["overloaded"].remedy)
        return f"{words}, which leaves {max(0.0, 1 - self._share_of_a_core):.0%} of it; exercise takes up to twice that"

    def _measure(self) -> None:
        if self._measured:
            return
        self._measured = True
        self._probe.close()  # the daemon's loops open the devices themselves
        clock = self._probe.clock
        with trial_run(self._config, self._probe.drivers, clock) as snapshots:
            start_t, start_cpu_s = clock.now(), time.process_time()
            for snapshot in snapshots:
                self._note(snapshot)
                if len(self._rates) == len(self._verdicts):
                    break
            self._share_of_a_core = (time.process_time() - start_cpu_s) / (clock.now() - start_t)

    def _note(self, snapshot: Snapshot) -> None:
        self._faults = [device.detail for device in snapshot.devices.values() if device.detail]
        self._overloaded = snapshot.observed.overloaded
        for source, verdict in snapshot.verdicts.items():
            self._verdicts[source].append(verdict)
            rates = [last.rate_bpm for last in list(self._verdicts[source])[-_STEADY_READINGS:] if last.rate_bpm]
            if not _is_steady(rates):
                continue
            values = np.array([each.value for each in snapshot.past.samples[source] if not each.unusable])
            values = values[-_NOISE_SAMPLES:]
            swing = snapshot.estimates[source].swing or float(np.ptp(values))
            self._rates[source] = _Rate(rates[-1], swing / max(noise_of(values), 1e-9))

    def _why_no_rate(self, source: str) -> DeviceError:
        causes: Counter[Cause] = Counter(verdict.cause or "uneven" for verdict in self._verdicts[source])
        cause = "overloaded" if self._overloaded else causes.most_common(1)[0][0]
        words = f"no steady rate in {LONGEST_S} s ({CAUSES[cause].title.lower()})"
        if traits_of(source).is_aimed and cause in BREATHLESS:
            words = f"skin, but no steady breath in {LONGEST_S} s"
        return DeviceError(words, lasting_remedy(cause, source, self._config.setup))


def _is_steady(rates: list[float]) -> bool:
    if len(rates) < _STEADY_READINGS:
        return False
    return max(rates) - min(rates) <= max(_STEADY_WITHIN_BPM, _STEADY_WITHIN_SHARE * rates[0])
