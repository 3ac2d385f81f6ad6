"""Two senses at once."""

from collections import Counter

import numpy as np
import pytest

from breathd import Reason, Sample
from breathd.model import Sensed
from breathd.pipeline.events import Tick
from breathd.pipeline.messages import Snapshot
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.virtual import CONFIG
from tests.sim.bench import VirtualBench
from tests.vision.footage import BUILD, rates


def played(name):
    story = SCENARIOS[name]
    person, config = story.person(), story.config(CONFIG, "", np.eye(2, 3))
    bench = VirtualBench([person], BUILD, config.replace("[chest]", "[chest]\npublish_waveform = true"))
    return person, bench.run_until(story.seconds)[19:], bench


@pytest.mark.thorough
def test_fusion_keeps_the_rate_through_mouth_breathing():
    person, readings, bench = played("mouth-breathing")
    errors = np.array([abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings if r.rate_bpm])
    print(
        f"{len(errors)} of {len(readings)} answered, {np.mean(errors < 2):.0%} within 2 bpm",
        Counter(r.source for r in readings),
    )
    assert len(errors) >= 0.85 * len(readings)
    assert np.mean(errors < 2) >= 0.95
    assert [readings[i].source for i in (3, 35, -1)] == ["thermometer+chest", "chest", "thermometer+chest"]
    assert Reason.NO_BREATH not in {reading.reason for reading in readings}
    assert len(bench.payloads("waveform")[-1]["samples"]) >= 7


@pytest.mark.thorough
@pytest.mark.parametrize("sway_deg", [(0, 0), (1, 1)])
def test_fusion_gives_no_rate_for_a_held_breath(sway_deg):
    person = Person([(0, 0)], sway_deg=sway_deg, sway_per_min=15)
    assert rates(VirtualBench([person], BUILD, CONFIG + "[chest]").run_until(40)) == []


def test_senses_that_disagree_give_no_response():
    people = {"thermometer": Person([(0, 14)]), "chest": Person([(0, 24)])}
    samples = [
        Sensed(source, Sample(t, 33 + person.exhaled(t)))
        for t in np.arange(0, 20, 0.1)
        for source, person in people.items()
    ]
    messages = Pipeline(PipelineSettings(tuple(people))).step([*samples, Tick(20)])
    (reading,) = (message.reading for message in messages if isinstance(message, Snapshot))
    assert (reading.rate_bpm, reading.reason, reading.source) == (None, Reason.POOR_SIGNAL, "thermometer+chest")


@pytest.mark.thorough
def test_a_talker_who_bobs_more_than_they_breathe_gets_no_rate_of_the_bob():
    story = SCENARIOS["conversation"]
    person = story.person()
    person.chest_gain, person.sway_deg = 1, (0.5, 0.2)
    readings = VirtualBench([person], BUILD, story.config(CONFIG, "", np.eye(2, 3))).run_until(45)
    assert max(abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings if r.rate_bpm) < 2
