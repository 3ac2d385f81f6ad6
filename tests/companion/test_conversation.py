"""The rate, the load and the events while people chat."""

import random
from itertools import pairwise

import pytest

from breathd import Reason
from breathd.pipeline.messages import Snapshot
from breathd.sim.person import Person
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.workout import Workout
from tests.companion.talkers import BOTH, CHEST, NOSE, Chat, Gestures, panting_between, remarks
from tests.sim.bench import VirtualBench
from tests.sim.studio import Actor
from tests.vision.scenes import AIMED, SMALL

SENSES = pytest.mark.parametrize("sources", [NOSE, CHEST, BOTH], ids=["nose", "chest", "both"])
_BOTH_CONFIG = AIMED.replace("rest_above_bpm = 30", "rest_above_bpm = 30\ntalk_grace_s = 10")
CONFIGS = {
    "nose": _BOTH_CONFIG.replace("[chest]", ""),
    "chest": "[chest]\n[load]\nease_above_bpm = 24\nrest_above_bpm = 30\ntalk_grace_s = 10",
    "both": _BOTH_CONFIG,
}


def stops(factors):
    return sum(before > 0 and after == 0 for before, after in pairwise(factors))


def rises_in_talk(factors, person):
    """The first second of a remark is left out, since no sense has noticed it by then."""
    risen_t = [t for t, (before, after) in enumerate(pairwise(factors), 2) if after > before]
    return [t for t in risen_t if person.is_talking(t) and person.is_talking(t - 1)]


@SENSES
def test_a_calm_talker_reaches_full_load_and_is_never_stopped(sources):
    person = Person([(0, 17)], talking=remarks())
    factors = Chat(person, sources).run_until(180).factors()
    assert (max(factors), stops(factors), rises_in_talk(factors, person)) == (1, 0, [])


def test_with_the_default_grace_a_chest_carries_the_load_through_short_remarks():
    assert max(Chat(Person([(0, 17)], talking=remarks(7)), grace_s=5).run_until(140).factors()) > 0.7


@pytest.mark.thorough
@SENSES
@pytest.mark.parametrize("lips_show", [True, False], ids=["lips show", "lips too small"])
@pytest.mark.parametrize("first_t", [0, 12])
def test_someone_who_pants_between_remarks_gets_no_load(sources, lips_show, first_t):
    talk = remarks(first_t=first_t)
    chat = Chat(Person(panting_between(talk), talking=talk, seed=2), sources, lips_show=lips_show)
    assert set(chat.run_until(90).factors()) == {0}


@pytest.mark.thorough
@pytest.mark.parametrize("sense", CONFIGS)
def test_on_the_rig_a_rider_who_talks_and_gestures_reaches_full_load(sense):
    talk = remarks()
    rider = Actor(
        [(0, 17)], [(0, 0, 5)], talking=talk, chest_gain=2, pulse_mm=Gestures(talk), workouts=[Workout("bike")]
    )
    bench = VirtualBench([rider], SMALL, CONFIGS[sense])
    bench.run_until(180)
    factors = [load["factor"] for load in bench.payloads("load")]
    assert (max(factors), stops(factors), rises_in_talk(factors, rider)) == (1, 0, [])


@SENSES
def test_two_quiet_breaths_give_their_rate_before_the_remark_has_left_the_window(sources):
    readings = Chat(Person([(0, 17)], talking=[(20, 28)]), sources).run_until(42).on("reading")
    assert [reading.rate_bpm for reading in readings[39:]] == pytest.approx([17] * 3, abs=1.5)
    assert max(reading.confidence for reading in readings[39:]) <= 0.85


def test_a_remark_that_only_its_shape_shows_leaves_the_rate_to_the_window():
    chat = Chat(Person([(0, 17)], talking=remarks()), CHEST, lips_show=False)
    snapshots = [each for step in range(1, 900) for each in chat.step(chat.events(step / 10)) if type(each) is Snapshot]
    assert any(each.second.verdict.quiet_bpm for each in snapshots)
    assert not any(each.estimates["chest"].quiet for each in snapshots)


@SENSES
def test_breathing_that_stops_after_a_remark_has_no_rate_and_ends_the_load(sources):
    chat = Chat(Person([(27, 17), (27.1, 0)], talking=[(20, 28)]), sources).run_until(60)
    assert {reading.rate_bpm for reading in chat.on("reading")[38:]} == {None}
    assert (chat.factors()[44], chat.on("reading")[-1].reason) == (0, Reason.NO_BREATH)


def test_a_heard_voice_counts_as_lips_do():
    person = Person([(0, 17)], talking=remarks())
    factors = Chat(person, NOSE, lips_show=False, heard=True).run_until(180).factors()
    assert (max(factors), stops(factors), rises_in_talk(factors, person)) == (1, 0, [])


def test_a_heard_voice_puts_off_no_pause():
    def pause_t(heard):
        person = Person([(20, 17), (20.1, 0)], talking=[(25, 99)])
        readings = Chat(person, NOSE, lips_show=False, heard=heard).run_until(50).on("reading")
        return next(reading.t for reading in readings if reading.reason is Reason.NO_BREATH)

    assert pause_t(True) == pause_t(False)


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(8))
def test_in_any_conversation_the_load_rises_only_on_calm_breaths_outside_talk(seed):
    rng, talk = random.Random(seed), [(-9, -8)]
    while talk[-1][1] < 120:
        start_t = talk[-1][1] + rng.uniform(6, 25)
        talk.append((start_t, start_t + rng.uniform(2, 12)))
    person = Person([(59, rng.uniform(11, 20)), (60, rng.uniform(33, 38))], talking=talk[1:], seed=seed)
    chat = Chat(person, rng.choice([NOSE, CHEST, BOTH]), rng.uniform(5, 30), heard=rng.random() < 0.5).run_until(120)
    factors = chat.factors()
    assert rises_in_talk(factors, person) == []
    assert all(after <= before for before, after in pairwise(factors[70:]))
    assert factors[-1] == 0


def test_the_companion_hears_of_a_talker_who_grows_breathless():
    story = SCENARIOS["breathless-talker"]
    events = Chat(story.person(), BOTH).run_until(story.seconds).on("event")
    assert [event.event for event in events] == ["arrived", "rate_rose"]
    assert (events[1].t > 70, events[1].baseline_bpm) == (True, pytest.approx(14, abs=2))


def test_someone_who_never_stops_talking_has_a_baseline_and_rises_in_the_long_run():
    chat = Chat(Person([(150, 12), (151, 24)], talking=[(0, 400)])).run_until(240)
    assert chat.on("load")[99].baseline_bpm == pytest.approx(11, abs=2.5)
    assert [(event.event, event.t > 150) for event in chat.on("event")[1:]] == [("rate_rose", True)]


def test_a_given_baseline_shows_that_someone_arrived_breathless_and_goes_with_them():
    chat = Chat(Person([(0, 28)])).send("set_baseline", bpm=14).run_until(3).send("set_baseline", bpm=14).run_until(45)
    assert [reply.ok for reply in chat.on("reply")] == [False, True]
    assert (chat.on("load")[-1].baseline_bpm, chat.on("event")[-1].event) == (14, "rate_rose")
    chat.subject = 2
    assert chat.run_until(85).on("load")[-1].baseline_bpm == pytest.approx(28, abs=1)


def test_the_noise_of_a_sense_that_sees_no_breath_is_no_talk():
    person = Person([(0, 22)])
    person.nose_warmth = lambda t: 0.0 if t % 11 > 4 else t % 11 / 4
    assert Chat(person, BOTH).run_until(45).factors()[-1] == 1
