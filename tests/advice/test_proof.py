"""The load rises only on proof. The limits are 23 and 31."""

import json
import math
import random
from itertools import pairwise

import numpy as np
import pytest

from breathd import Reason, Sample
from breathd.advice.load import Advisor
from breathd.advice.second import Second
from breathd.command_payloads import SetLimits
from breathd.config import LoadConfig
from breathd.estimation.fusion import Fusion
from breathd.model import NOBODY, Sensed
from breathd.pipeline.events import BrokerStatus, Chosen, Received, Sighted, Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.profiles import PROFILES
from breathd.sim.person import Person
from tests.advice.guards import WITHOUT_A_GUARD
from tests.advice.witness import Witness
from tests.estimation.scripted import BLIND, CHEST, NOSE, STILL, Scripted, rate, senses_made_by, verdict_of
from tests.estimation.traces import published, snapshots_in
from tests.sim.bench import VirtualBench
from tests.sim.studio import Actor
from tests.sim.swing import Swing
from tests.sim.wire import Fault
from tests.vision.footage import rates
from tests.vision.scenes import AIMED, SMALL

LIMITS = LoadConfig(ease_above_bpm=23, rest_above_bpm=31)
TALK = "the mouth moves"


def advised(*spans, limits=LIMITS):
    """(advice, factor, why) for each second, from spans of (seconds, the nose, the chest), and TALK if they talk."""
    fusion, advisor, found, talked_t = Fusion(), Advisor(PROFILES["adult"]), [], -math.inf
    told = [span for seconds, *span in spans for _ in range(seconds)]
    for t, (nose, chest, *mouth) in enumerate(told, 1):
        both = fusion.fuse(t, [verdict_of(NOSE, **nose), verdict_of(CHEST, **chest)])
        talked_t = t if TALK in mouth else talked_t
        talk = {"mouth_moving": TALK in mouth, "noticed_t": talked_t, "talked_t": talked_t}
        second = Second(t, both.verdict, both.credible, both.body_is_still, **talk)
        found.append(advisor.advise(second, limits))
    return found


@pytest.mark.parametrize(
    ("nose", "chest", "last"),
    [
        (rate(37, 0.7, "irregular"), rate(17), ("rest", 0, "senses_disagree")),
        (rate(37), rate(17), ("rest", 0, "senses_disagree")),
        (rate(27, 0.7, "irregular"), rate(17), ("ease", 0.45, "senses_disagree")),
        (rate(5.2, 0.7), rate(17), ("rest", 0, "rate_low")),
        (rate(5.2, 0.7, missed_breaths=True), rate(17), ("continue", 1, None)),
        (rate(27), rate(27), ("ease", 0.45, "rate_high")),
        (rate(11), rate(19), ("unknown", 0, "senses_disagree")),
        (STILL, STILL, ("rest", 0, "no_breath")),
        (BLIND, BLIND, ("unknown", 0, "no_rate")),
    ],
)
def test_the_worst_credible_rate_sets_the_load(nose, chest, last):
    assert advised((30, nose, chest))[-1] == last


@pytest.mark.parametrize(
    ("nose", "calm_s"), [(BLIND, 14 + 4), (rate(17), 4)], ids=["it loses its rate", "it comes to agree"]
)
def test_an_objection_stands_for_a_window_unless_that_sense_takes_it_back(nose, calm_s):
    found = advised((5, rate(37, 0.7, "irregular"), rate(17)), (20, nose, rate(17)))[5:]
    assert found[: calm_s + 1] == [("rest", 0, "senses_disagree")] * calm_s + [("continue", 0.04, "ramping")]


@pytest.mark.parametrize(("nose_bpm", "chest_bpm"), [(22, 15), (24, 22)])
def test_a_rate_that_is_within_the_limits_or_near_the_others_is_no_objection(nose_bpm, chest_bpm):
    assert advised((3, rate(nose_bpm, 0.7), rate(chest_bpm)), (1, BLIND, rate(chest_bpm)))[-1][1:] == (0.16, "ramping")


def test_a_lone_unsure_rate_raises_no_load():
    assert [factor for _, factor, _ in advised((2, rate(15, 0.6), BLIND))] == [0, 0.04]


def test_why_it_is_not_yet_at_full_load():
    assert advised((3, rate(15), BLIND))[-1] == ("continue", 0.12, "ramping")
    assert advised((3, rate(15), BLIND), (1, rate(15, breath_late=True), BLIND))[-1] == (
        "continue",
        0.12,
        "breath_late",
    )
    assert advised((3, rate(15), BLIND), limits=None)[-1] == ("unknown", 0, "no_limits")


def test_talk_lowers_the_load_and_neither_raises_it_nor_relaxes_the_advice():
    talk, quiet = (BLIND, rate(14), TALK), (BLIND, rate(14))
    found = advised((20, BLIND, rate(28)), (30, *talk), (25, *quiet), (1, BLIND, rate(32), TALK))
    assert found[19] == ("ease", 0.39, "rate_high")
    assert set(found[20:64]) == {("ease", 0.39, "talking")}
    assert found[74][:2] == ("continue", 0.83)
    assert found[75] == ("rest", 0, "rate_high")


@pytest.mark.parametrize(
    ("grace_s", "reason", "held_s"), [(5, "poor_signal", 5), (20, "poor_signal", 20), (20, "sensor_fault", 5)]
)
def test_the_load_holds_through_talk_for_the_grace(grace_s, reason, held_s):
    silent, limits = {"reason": Reason(reason)}, LIMITS.model_copy(update={"talk_grace_s": grace_s})
    found = advised((10, rate(15), BLIND), (30, silent, silent, TALK), limits=limits)
    assert found[10:] == [("continue", 0.4, "talking")] * held_s + [("unknown", 0, "talking")] * (30 - held_s)


def test_the_grace_ends_when_quiet_breaths_have_had_time_and_never_lifts_a_rest():
    limits, talk = LIMITS.model_copy(update={"talk_grace_s": 30}), (BLIND, BLIND, TALK)
    found = advised((10, rate(20), BLIND), (8, *talk), (13, BLIND, BLIND), (2, *talk), limits=limits)
    assert [advice for advice, *_ in found[17:]] == ["continue"] * (1 + 4 * 3) + ["unknown"] * 3
    assert advised((3, rate(35), BLIND), (8, *talk), limits=limits)[-1] == ("rest", 0, "rate_high")


@pytest.mark.parametrize(("profile", "sent", "kept"), [("adult", 5, None), ("neonate", 5, None), ("adult", 7, 7)])
def test_only_tighten_counts_the_default_low_limit(profile, sent, kept):
    in_effect = LoadConfig(ease_above_bpm=45, rest_above_bpm=55, talk_grace_s=8)
    bpm = {"ease_above_bpm": 45, "rest_above_bpm": 55, "rest_below_bpm": sent, "talk_grace_s": 20}
    limits = SetLimits(command="set_limits", only_tighten=True, **bpm).applied_to(in_effect, profile)
    assert (limits.rest_below_bpm, limits.talk_grace_s) == (kept, 8)


def test_only_tighten_keeps_the_default_low_limit_where_no_others_are_set():
    command = SetLimits(command="set_limits", only_tighten=True, ease_above_bpm=23, rest_above_bpm=31, rest_below_bpm=5)
    assert command.applied_to(None) == LIMITS


def fused(nose, chest, seconds):
    rng, events = np.random.default_rng(1), []
    for step in range(1, 10 * seconds + 1):
        t = step / 10
        events.append(Sensed(NOSE, Sample(t, nose(t) + rng.normal(0, 0.01))))
        events.append(Sensed(CHEST, Sample(t, chest(t, rng))))
        events.append(Tick(t))
    return published(Pipeline(PipelineSettings((NOSE, CHEST))).step(events), "reading")


def test_uneven_panting_through_noise_is_no_pause():
    person = Person([(25, 15), (26, 36)], unevenness=0.3, mouth_breathing=(26, 99))
    readings = fused(
        lambda t: 33 + person.nose_warmth(t) / 2, lambda t, rng: person.exhaled(t) + rng.normal(0, 0.2), 90
    )
    assert Reason.NO_BREATH not in {reading.reason for reading in readings}


def test_a_chest_delays_no_real_pause():
    person = Person([(25, 15), (25.1, 0)])
    pauses_t = [
        next(r.t for r in fused(lambda t: 33 + person.exhaled(t) / 2, chest, 55) if r.reason is Reason.NO_BREATH)
        for chest in (
            lambda t, rng: math.nan,
            lambda t, rng: person.exhaled(t) + rng.normal(0, 0.05) + 0.04 * math.sin(7 * t) + t / 30,
        )
    ]
    assert pauses_t[0] == pauses_t[1]


@pytest.mark.parametrize(
    ("nose", "vetoed"),
    [(lambda t: 22, True), (lambda t: 33 if t < 3 else 22, False), (lambda t: math.nan, False)],
    ids=["cold", "warm before", "dead"],
)
def test_a_face_that_has_never_been_skin_has_no_chest_rate(nose, vetoed):
    person = Person()
    last = fused(nose, lambda t, rng: person.exhaled(t), 20)[-1]
    assert (last.rate_bpm is None, "a picture, or the rig needs" in last.detail) == (vetoed, vetoed)


@pytest.mark.thorough
def test_a_film_of_someone_who_breathes_has_no_rate_beside_a_thermometer():
    screen = Actor(outfit="poster", pulse_mm=Swing(1, 15), path=[(0, 0, 5)])
    assert rates(VirtualBench([screen], SMALL, AIMED).run_until(18)) == []


class Fickle(Scripted):
    """A sense that says anything, for some seconds at a time."""

    def __init__(self, source, rng):
        super().__init__(source)
        self._rng = rng

    def judge(self, t, lips_moved_t, hints, body_has_stopped=False):
        if (rng := self._rng).random() < 0.12:
            flags = {name: rng.random() < 0.15 for name in ("breath_late", "missed_breaths", "moving")}
            bpm, pattern = rng.choice([5.3, 14, 15, 16, 27, 38]), rng.choice(["regular", "irregular"])
            some_rate = rate(bpm, rng.uniform(0.5, 1), pattern, **flags)
            self.says = some_rate if rng.random() < 0.75 else {"reason": rng.choice(list(Reason))}
            if self.source == CHEST and rng.random() < 0.1:
                self.says = BLIND | {"withheld_bpm": bpm}
        return super().judge(t, lips_moved_t, hints)


def received(topic, **fields):
    return Received(topic, json.dumps(fields).encode())


def any_limits(rng):
    ease_bpm = rng.uniform(12, 40)
    limits = LoadConfig(
        ease_above_bpm=ease_bpm,
        rest_above_bpm=ease_bpm + 6,
        rest_below_bpm=rng.choice([None, 10]),
        talk_grace_s=rng.uniform(5, 30),
    )
    return rng.choice([limits, limits, limits, None])


def command_for(limits):
    if limits is None:
        return received("command", command="clear_limits")
    return received("command", command="set_limits", **limits.model_dump(exclude_none=True))


def any_seconds(rng, source):
    """For each second: the events, and the limits that they leave in effect."""
    talks, subject, limits, paced_bpm = False, 1, LIMITS, None
    for t in range(1, 300):
        events = [command_for(limits)] if t == 1 else []
        talks ^= rng.random() < (0.1 if talks else 0.02)
        subject += rng.random() < 0.01
        if rng.random() < 0.03:
            limits = any_limits(rng)
            events.append(command_for(limits))
        upsets = (
            Sensed(source, Sample(t, math.nan, Reason.NO_SUBJECT, NOBODY)),
            received("command", command="reset_baseline"),
            BrokerStatus(load_lost=True),
        )
        events += [upset for upset in upsets if rng.random() < 0.005]
        if rng.random() < 0.03:
            paced_bpm = rng.choice([None, 5])
        doubt = rng.choice(["no_face", "two_people"]) if rng.random() < 0.02 else None
        events.append(received("context", paced_bpm=paced_bpm))
        events += [
            Sighted(t, mouth_moving=talks, lips_moved_t=t if talks else None),
            Chosen(subject, doubt=doubt),
            Tick(t + 0.5),
        ]
        yield events, limits


def any_mix(seed):
    """Senses, talk, faults, people and commands at random."""
    rng, witness = random.Random(seed), Witness()
    sources = sorted(rng.sample([NOSE, "thermal", CHEST], rng.randint(1, 3)), reverse=True)
    with senses_made_by(lambda sensor, settings: Fickle(sensor.source, rng)):
        pipeline = Pipeline(PipelineSettings(tuple(sources), live=True))
        for events, limits in any_seconds(rng, sources[0]):
            messages = pipeline.step(events)
            assert all(reply.ok for reply in published(messages, "reply"))
            (snapshot,) = snapshots_in(messages)
            witness.see(snapshot, low_limit_is_set=bool(limits and limits.rest_below_bpm))
    return witness


@pytest.mark.thorough
def test_over_any_mix_the_load_rises_only_on_proof():
    witnesses = [any_mix(seed) for seed in range(40)]
    assert set().union(*(witness.wrongs for witness in witnesses)) == set()
    assert sum(witness.tally["rises"] for witness in witnesses) > 500
    for case in ("pauses of the chest", "fast rates like the cadence"):
        assert sum(witness.tally[case] for witness in witnesses) > 10


def discord(config=AIMED):
    """On the rig: calm, then talk, then a nose at 36 beside a chest that is shaken at 17, among faults."""
    person = Actor([(44, 17), (44.1, 36)], [(0, 0, 5)], chest_gain=0, pulse_mm=Swing(1, 17), talking=[(16, 26)])
    person.unevenness = 0.15
    bench = VirtualBench([person], SMALL, config.replace("rest_above_bpm = 30", "rest_above_bpm = 28"))
    for t, fault in ((30, Fault.UNPLUGGED), (33, None), (80, None)):
        bench.run_until(t)
        bench.cables["thermometer"].fault = fault
    witness = Witness()
    for snapshot in bench.snapshots():
        witness.see(snapshot)
    return witness, bench.payloads("load")


@pytest.mark.thorough
def test_on_the_rig_talk_and_discord_raise_no_load():
    witness, loads = discord()
    assert witness.tally["rises"]
    assert (witness.wrongs, loads[-1]["advice"]) == (set(), "rest")
    assert "talking" in {load["why"] for before, load in pairwise(loads) if 0 < before["factor"] < 1}


@pytest.mark.parametrize("wrong", WITHOUT_A_GUARD)
def test_the_witness_sees_each_guard_taken_out(wrong, monkeypatch):
    monkeypatch.setattr(*WITHOUT_A_GUARD[wrong])
    assert any(wrong in any_mix(seed).wrongs for seed in range(10))


def test_the_chest_raises_no_load_just_after_the_nose_has_lost_the_breath():
    overdue = {"reason": Reason.POOR_SIGNAL, "cause": "breath_overdue"}
    found = advised((5, rate(15), rate(15)), (12, overdue, rate(15)))
    assert set(found[5:14]) == {("continue", 0.2, "breath_late")}
    assert found[-1] == ("continue", 0.32, "ramping")
