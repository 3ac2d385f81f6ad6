"""Which sense a reading rests on, and which one's breath is sent."""

import numpy as np
import pytest

from breathd import Reason, Sample
from breathd.estimation.artefacts import keeps_swinging
from breathd.estimation.fusion import Fusion
from breathd.estimation.sense import SenseSettings
from breathd.estimation.sensor import Sensor
from breathd.estimation.trace import Trace
from breathd.estimation.verdict import far_apart
from breathd.model import Breath, Hints, Sensed
from breathd.pipeline.events import Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.visit import Visit
from breathd.sim.person import Person
from tests.estimation.paired import LABELS, SENSES, messages_of, played, score, touches
from tests.estimation.scripted import BLIND, CHEST, NOSE, STILL, Scripted, rate, senses_made_by, verdict_of
from tests.estimation.traces import snapshots_in
from tests.support import needs_data

COLD = {"reason": Reason.OFF_TARGET, "cause": "value", "never_skin": True}


class Exhaling(Scripted):
    """Each sample of 1 shows it a breath."""

    def add(self, sample):
        return Breath(t=sample.t, interval_s=99, source=self.source) if sample.value == 1 else None


class Pair(Visit):
    def __init__(self):
        with senses_made_by(lambda sensor, settings: Exhaling(sensor.source)):
            super().__init__(1, [Sensor(NOSE, None), Sensor(CHEST, None)], SenseSettings())

    def told(self, t, nose, chest):
        self.senses[NOSE].says, self.senses[CHEST].says = nose, chest
        return self.judge(t, False, Hints()).verdict

    def sent(self, *seen):
        breaths = (self.add(source, Sample(t, 1)) for t, source in seen)
        return [(breath.t, breath.interval_s) for breath in breaths if breath]


@pytest.mark.parametrize(
    ("nose", "chest", "rate_bpm", "source"),
    [
        (rate(14), rate(15), 14.5, "thermometer+chest"),
        (rate(14), BLIND, 14, NOSE),
        (rate(14), STILL, None, NOSE),
        (BLIND, rate(14, 0.7, "irregular"), 14, CHEST),
        (rate(11, 0.7), rate(18), 18, CHEST),
        (rate(11), rate(18, 0.7), 11, NOSE),
        (rate(11, 0.95, "irregular"), rate(18), 18, CHEST),
        (rate(11), rate(18), None, "thermometer+chest"),
        (rate(11, 0.99, "irregular"), rate(18), 11, NOSE),
        (rate(22, 0.99, missed_breaths=True), rate(40, 0.8), 40, CHEST),
        (rate(22, 0.8), rate(20, 0.99, missed_breaths=True), 22, NOSE),
        (rate(21.2, missed_breaths=True), rate(22), 21.6, "thermometer+chest"),
        (rate(21.6, missed_breaths=True), rate(22), 21.8, "thermometer+chest"),
        (rate(24, 0.7, quiet_bpm=24), rate(30, quiet_seconds=(0.5,) * 15), 30, CHEST),
        (rate(24, 0.7, quiet_bpm=24), rate(15), 24, NOSE),
    ],
)
def test_the_sense_that_a_rate_rests_on(nose, chest, rate_bpm, source):
    reading = Pair().told(20, nose, chest)
    assert (reading.rate_bpm, reading.source, reading.missed_breaths) == (rate_bpm, source, False)


def test_breaths_that_every_sense_missed_stay_missed():
    assert Pair().told(20, rate(22, missed_breaths=True), rate(21, missed_breaths=True)).missed_breaths
    assert Pair().told(20, rate(22, missed_breaths=True), BLIND).missed_breaths


def test_a_contested_rate_is_less_sure():
    assert Pair().told(20, rate(11, 0.75), rate(18, 0.8)).confidence == 0.5


@pytest.mark.parametrize(
    "weak",
    [rate(14, 0.8), rate(14, pattern="irregular"), rate(14, missed_breaths=True), rate(14, breath_late=True)],
)
def test_only_a_strong_chest_overrides_no_breath(weak):
    pair = Pair()
    assert pair.told(20, STILL, weak).reason is Reason.NO_BREATH
    assert pair.sent((20.5, CHEST)) == []
    assert pair.told(21, STILL, rate(14)).rate_bpm == 14
    assert pair.told(22, STILL, weak).rate_bpm == 14
    assert pair.told(23, STILL, BLIND).reason is Reason.POOR_SIGNAL
    assert pair.told(32, STILL, weak).reason is Reason.NO_BREATH


@pytest.mark.parametrize(("first", "second"), [(NOSE, CHEST), (CHEST, NOSE)])
def test_a_breath_is_sent_once_whichever_sense_goes_blind(first, second):
    pair = Pair()
    pair.told(20, rate(15), rate(15))
    assert pair.sent((20, first), (20.5, second), (24, second), (24.8, first)) == [(20, None), (24, 4)]
    assert pair.sent((28, first), (32.5, second), (33.7, second)) == [(28, 4), (32.5, 4.5), (33.7, 1.2)]


@pytest.mark.parametrize("first", [NOSE, CHEST])
def test_a_change_of_lead_within_a_breath_neither_drops_nor_doubles_it(first):
    pair = Pair()
    pair.told(14, rate(15), BLIND)
    sent = pair.sent((19.8, first))
    pair.told(20, BLIND, rate(15))
    assert len(sent + pair.sent((20.2, CHEST if first == NOSE else NOSE))) == 1


def test_a_sense_with_no_rate_sends_no_breath_on_its_own():
    pair = Pair()
    pair.told(10, rate(15), rate(15))
    pair.told(12, rate(15), BLIND)
    assert pair.sent((12.5, CHEST))
    pair.told(20, rate(15), BLIND)
    assert pair.sent((20.5, CHEST)) == []


@pytest.mark.thorough
@needs_data
def test_real_panting_is_carried_by_the_chest():
    runs = {senses: played("panting", senses) for senses in SENSES}
    *singles, both = (score("panting", readings) for readings, _ in runs.values())
    assert both.answered >= max(each.answered for each in singles)
    assert both.close / both.judged >= max(each.close / each.judged for each in singles)
    snapshots, breaths = snapshots_in(messages_of("panting", "both")), runs["both"][1]
    panting = [snapshot.second.verdict for snapshot in snapshots if 32 <= snapshot.reading.t <= 45]
    assert all(verdict.rate_bpm > 45 and not verdict.missed_breaths for verdict in panting)
    assert sum(15 < breath.t < 60 for breath in breaths) == sum(15 < t < 60 for t in LABELS["panting"]["breaths"])


@pytest.mark.parametrize(
    ("person", "share"),
    [
        (Person(), 1),
        (Person(talking=[(0, 60)]), 1 / 50),
        (Person([(0, 50)]), 1 / 50),
        (Person([(0, 50)], size=0.63), 1),
    ],
    ids=["rest", "talk", "panting", "newborn"],
)
def test_the_simulated_nose_is_nearly_flat_while_the_mouth_takes_the_air(person, share):
    nose, lungs = np.ptp([(person.nose_warmth(t), person.exhaled(t)) for t in np.arange(10, 30, 0.1)], axis=0)
    assert lungs > 0.8
    assert nose == pytest.approx(share * lungs)


@pytest.mark.parametrize(
    ("nose", "chest", "detail"),
    [(rate(11, last_few_bpm=11), rate(18), "thermometer 11.0, chest 18.0"), (STILL, BLIND | {"moving": True}, "nose")],
)
def test_a_withheld_reading_keeps_nothing_of_a_rate(nose, chest, detail):
    got = Pair().told(1, nose, chest)
    reading = got.reading(seq=1, t=1)
    assert (reading.rate_bpm, reading.no_response, reading.confidence, reading.pattern) == (None, True, 0, None)
    assert (got.last_few_bpm, reading.cause, detail in reading.detail) == (None, "senses_disagree", True)


def test_rates_that_agree_are_weighted_by_confidence_and_lose_none():
    got = Pair().told(1, rate(40, 0.98, breath_late=True), rate(45, 0.62))
    assert (got.rate_bpm, got.confidence, got.source, got.breath_late) == (40.5, 0.98, "thermometer+chest", False)


def test_the_lead_stays_with_the_last_sense_that_had_a_rate():
    pair, leads = Pair(), []
    for t, senses in enumerate([(BLIND, BLIND), (BLIND, rate(14, 0.7)), (BLIND, BLIND), (rate(14), rate(14))]):
        pair.told(t, *senses)
        leads.append(pair.leading)
    assert leads == [NOSE, CHEST, CHEST, NOSE]


@pytest.mark.parametrize(("confidence", "rate_bpm"), [(0.7, 30), (0.5, None)])
def test_a_moving_chest_overrides_no_breath_only_if_it_saw_every_breath(confidence, rate_bpm):
    assert Pair().told(1, STILL, rate(30, confidence, moving=True)).rate_bpm == rate_bpm


def test_a_moving_chest_that_missed_breaths_still_gives_its_rate():
    got = Pair().told(1, STILL, rate(17, moving=True, missed_breaths=True))
    assert (got.rate_bpm, got.missed_breaths) == (17, True)


@pytest.mark.parametrize(
    ("chest", "swings"),
    [
        (lambda t: np.sin(2 * np.pi * t * 7 / 60) / 2, True),
        (lambda t: np.sin(2 * np.pi * t * 50 / 60) / 2, True),
        (lambda t: np.sin(2 * np.pi * t * 15 / 60) / 8, False),
        (lambda t: np.sin(2 * np.pi * t * 15 / 60) / 2 * (t < -5), False),
        (lambda t: np.interp(t, [-8, -7, -3, -2.8, 0], [0, 2, 2, 4, 1]), False),
    ],
    ids=["slow", "panting", "faint", "stopped", "a slipping belt"],
)
def test_only_a_chest_that_goes_to_and_fro_moves(chest, swings):
    trace = Trace(1 / 6, 22, False)
    for t in np.arange(-20, 0, 0.1):
        trace.add(Sample(20 + t, float(chest(t))))
    assert keeps_swinging(trace.until(20), 1.0, 0.01) == swings


@needs_data
def test_a_belt_that_slips_in_real_holds_delays_no_pause():
    nose, both = (
        {r.t for r in played("erratic-3", senses)[0] if r.reason is Reason.NO_BREATH} for senses in ("nose", "both")
    )
    holds = LABELS["erratic-3"]["holds"]
    assert {t for t in nose if touches(holds, t, t)} <= both
    assert all(any(start_t < t < end_t for t in both) for start_t, end_t in holds)


def test_rates_differ_by_more_than_3_bpm_and_15_percent():
    assert [far_apart(*pair) for pair in ((10, 12.9), (13.1, 10), (40, 45.9), (40, 46.1))] == [False, True] * 2


def test_an_unsure_rate_gives_way_to_a_sure_one_that_missed_breaths():
    assert Pair().told(1, rate(11, 0.5), rate(18, 0.8, missed_breaths=True)).rate_bpm == 18


def test_a_strong_rate_overrules_no_breath_for_10_s():
    pair = Pair()
    pair.told(0, BLIND, rate(14))
    assert [pair.told(t, STILL, BLIND).reason for t in (9, 10)] == [Reason.POOR_SIGNAL, Reason.NO_BREATH]
    assert pair.leading == NOSE


@pytest.mark.parametrize(("since_s", "sent"), [(4, True), (5, False)])
def test_a_senses_breaths_are_trusted_for_5_s_after_its_rate(since_s, sent):
    pair = Pair()
    pair.told(0, rate(15), rate(15))
    pair.told(since_s, rate(15), BLIND)
    assert bool(pair.sent((6, CHEST))) == sent


def test_with_no_rate_from_any_sense_the_main_ones_breaths_are_sent():
    pair = Pair()
    pair.told(1, BLIND, BLIND)
    assert (pair.add(NOSE, Sample(1.5, 0)), pair.sent((2, NOSE), (6, CHEST))) == (None, [(2, None)])


@pytest.mark.parametrize(
    ("nose", "says", "rate_bpm", "words"),
    [
        (COLD, {CHEST: rate(14)}, None, "a picture"),
        (BLIND | {"never_skin": True}, {CHEST: rate(14)}, None, ""),
        (BLIND | {"never_skin": True}, {CHEST: rate(20), "thermal": rate(14)}, 14, ""),
        (BLIND | {"never_skin": True}, {"thermal": BLIND}, None, ""),
        (STILL, {CHEST: BLIND, "thermal": rate(14, 0.7)}, 14, ""),
        (STILL, {CHEST: BLIND | {"moving": True}, "thermal": BLIND}, None, "breathe or move"),
    ],
)
def test_only_the_chest_is_vetoed_by_the_nose(nose, says, rate_bpm, words):
    verdicts = [verdict_of(source, **said) for source, said in ({NOSE: nose} | says).items()]
    got = Fusion().fuse(1, verdicts).verdict.reading(seq=1, t=1)
    assert (got.rate_bpm, words in got.detail, bool(got.detail)) == (rate_bpm, True, bool(words))


def test_a_still_chest_withholds_the_rate_in_the_name_of_the_first_nose_sense():
    verdicts = [verdict_of(NOSE, **rate(14)), verdict_of("thermal", **rate(14)), verdict_of(CHEST, **STILL)]
    got = Fusion().fuse(1, verdicts).verdict
    assert (got.rate_bpm, got.cause, got.source) == (None, "senses_disagree", NOSE)


def test_only_a_thermometers_samples_must_be_skin():
    events = [Sensed(NOSE, Sample(0.5, 1.0)), Sensed(CHEST, Sample(0.5, 1.0)), Tick(1)]
    (snapshot,) = snapshots_in(Pipeline(PipelineSettings((NOSE, CHEST))).step(events))
    assert [each.reason for each in snapshot.verdicts.values()] == [Reason.OFF_TARGET, Reason.WARMING_UP]
