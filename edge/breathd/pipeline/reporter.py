"""Makes each second's reading, and all that goes with it: the load, the events, the health and the snapshot."""

from breathd.advice.load import REMEDIES, rest_below_bpm
from breathd.advice.second import Second
from breathd.causes import remedy
from breathd.estimation.verdict import Verdict
from breathd.model import Hints, Reading, Sample
from breathd.payloads import Event, EventKind, Load, Waveform
from breathd.pipeline.delivery import DeliveryMonitor
from breathd.pipeline.events import Fault, Tick
from breathd.pipeline.health import HealthMonitor
from breathd.pipeline.journal import Journal
from breathd.pipeline.messages import Emit, Publish, Snapshot
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.store import Store
from breathd.pipeline.visits import Visits
from breathd.profiles import PROFILES
from breathd.senses import traits_of

_GRACE_AT_START_S = 2.0
"""The broker's faults are ignored for this long after the start, while it is being connected."""
_SELECTION_WORDS: dict[EventKind, str] = {
    "selected": "the selected face is held",
    "selection_failed": "the selected face is not there, so nobody is measured; send select again, or release",
}


class Reporter:
    def __init__(
        self, settings: PipelineSettings, store: Store, rig: RigState, visits: Visits, journal: Journal, emit: Emit
    ) -> None:
        self._settings, self._store, self._rig, self._visits = settings, store, rig, visits
        self._journal, self._emit = journal, emit
        self.delivery = DeliveryMonitor()
        self.health = HealthMonitor(settings, rig, journal, emit)
        self.subject: int | None = None
        """As in the last reading."""
        self._seq = 0
        self._waveform: list[tuple[float, float]] = []
        self._selection_news: list[EventKind] = []
        """It waits for the broker, since no later message repeats it."""

    def note_sample(self, source: str, sample: Sample) -> None:
        if self._settings.publishes_waveform and traits_of(source).sees_body and not sample.unusable:
            self._waveform.append((sample.t, sample.value))

    def report(self, t: float, tick: Tick, hints: Hints, samples: int) -> Second:
        """For the second `t`. `samples` is the main sense's total since the start."""
        observed = self._rig.observed(t, tick.t)
        second, self.subject, kinds = self._visits.judge(t, observed, hints)
        visit = self._visits.current
        verdict, words = self._with_remedy(second.verdict)
        if self._store.workout and (given_bpm := self._store.workout.given_baseline_bpm) and visit.has_arrived:
            visit.baseline.fix(given_bpm)
        self._seq += 1
        reading = verdict.reading(
            seq=self._seq,
            time=tick.time,
            t=t,
            mouth_moving=second.mouth_moving,
            subject=self.subject,
            people=observed.people,
            follows_pace=second.follows_pace,
            remedy=words,
        )
        load = self._advise(second, reading, tick)
        self._store.count(second, load, reading.seq, tick.epoch_s or 0.0)
        events = [Event(time=tick.time, t=t, event=kind, rate_bpm=None, baseline_bpm=None) for kind in self._news(tick)]
        events += [
            Event(time=tick.time, t=t, event=kind, rate_bpm=reading.rate_bpm, baseline_bpm=load.baseline_bpm)
            for kind in kinds
        ]
        self._publish(reading, load, events)
        self.health.note(tick.t, reading, visit.verdicts, self._faults(t, tick.t), samples)
        snapshot = Snapshot(
            reading=reading,
            load=load,
            events=tuple(events),
            second=second,
            leading=visit.leading,
            verdicts=visit.verdicts,
            estimates={source: sense.estimate for source, sense in visit.senses.items()},
            past=visit.past(),
            devices=self.health.devices,
            senses=self.health.senses,
            observed=observed,
            hints=hints,
            head=self._rig.aim.goal,
            paused=self._rig.pause_covers(t),
            limits=self._store.limits,
        )
        self._emit(snapshot)
        return second

    def _with_remedy(self, verdict: Verdict) -> tuple[Verdict, str]:
        """Someone who pants cannot breathe through the nose. So if the chest had the last rate, its remedy is given.

        A faint nose then explains nothing, and the chest's own cause is given too, if it has the same reason.
        """
        if verdict.cause is None:
            return verdict, ""
        visit, setup = self._visits.current, self._settings.setup
        own = visit.verdicts.get(visit.leading)
        if not (own and own.traits.sees_body and verdict.cause in ("faint", "senses_disagree")):
            return verdict, remedy(verdict.cause, verdict.source, setup)
        told = own if verdict.cause == "faint" and own.reason is verdict.reason else verdict
        return told, remedy(own.cause or verdict.cause, own.source, setup)

    def _advise(self, second: Second, reading: Reading, tick: Tick) -> Load:
        visit, limits, settings = self._visits.current, self._store.limits, self._settings
        if settings.live and self.delivery.missed_a_load(tick.t):
            visit.advisor.restart_ramp()
        if settings.live and settings.sense.method != "sine":  # such a method has a rate even where nothing breathes
            advice, factor, why = visit.advisor.stop("unknown", "comparison_method")
        else:
            advice, factor, why = visit.advisor.advise(second, limits)
        judged = advice != "unknown" or second.verdict.rate_bpm is not None
        visit.may_go_on = advice != "rest" and (judged or reading.cause == "nobody")
        workout = self._store.workout
        if advice == "rest" and workout and workout.latch_rest and not self._store.latched:
            self._store.latch(why)
        if self._store.latched:
            advice, factor, why = visit.advisor.stop("rest", self._store.latched)
        return Load(
            time=reading.time,
            t=reading.t,
            advice=advice,
            factor=factor,
            baseline_bpm=visit.baseline.baseline_bpm,
            trend_bpm_per_min=visit.baseline.trend_bpm_per_min,
            ease_above_bpm=limits.ease_above_bpm if limits else None,
            rest_above_bpm=limits.rest_above_bpm if limits else None,
            rest_below_bpm=round(rest_below_bpm(limits, PROFILES[settings.sense.profile]), 2),
            subject=reading.subject,
            talk_grace_s=limits.talk_grace_s if limits else None,
            why=why,
            remedy=REMEDIES.get("latched" if self._store.latched else why),
            workout=self._store.in_workout,
            latched=self._store.latched is not None,
        )

    def _news(self, tick: Tick) -> list[EventKind]:
        """The events on the selection and the limits, once the broker is there to take them."""
        if self._settings.can_select:
            self._store.follow_selection(self._rig.selection, tick.epoch_s if self.subject else None)
        for kind in self._rig.take_selection_events():
            self._journal.note_command(_SELECTION_WORDS[kind], is_a_change=True)
            self._selection_news = [kind]
        if self.delivery.broker_is_away:
            return []
        news, self._selection_news = self._selection_news, []
        return [*news, "limits_changed"] if self._store.announce_limits() else news

    def _publish(self, reading: Reading, load: Load, events: list[Event]) -> None:
        self._emit(Publish("reading", reading))
        if reading.rate_bpm is not None:
            self._emit(Publish("rate", f"{reading.rate_bpm:.1f}"))  # ROS bridges guess the type from the decimal
        self._emit(Publish("no_response", "true" if reading.no_response else "false"))
        self._emit(Publish("load", load))
        for event in events:
            self._emit(Publish("event", event))
        if self._waveform:
            self._emit(Publish("waveform", Waveform(time=reading.time, t=reading.t, samples=self._waveform)))
            self._waveform = []

    def _faults(self, t: float, now: float) -> dict[str, Fault | None]:
        faults = self._rig.faults(now)
        if t > _GRACE_AT_START_S:
            faults |= self.delivery.faults
        if self._store.fault:  # the store is no device, so it is named only while it has a fault
            faults["orders"] = self._store.fault
        return faults
