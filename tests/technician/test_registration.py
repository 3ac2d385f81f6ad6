"""The map from the colour picture to the thermal one: proposed from the faces, and proven by the breath."""

import numpy as np
import pytest

from breathd.config.editing import EditedConfig
from breathd.errors import BreathdError
from breathd.setup.procedure import set_up
from breathd.setup.questions import Questions
from breathd.setup.site import Site
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.technician import registration_proof
from breathd.technician.probe import Probe
from breathd.vision.thermal.same_person import objection
from tests.support import needs_data
from tests.vision.pairs import bench_of, real_misses

SMALL = Build(size_px=(320, 240), fps=8)
SWAYING = Person([(0, 24)], distance_m=0.5, sway_deg=(1, 0), chest_gain=0)
T = np.arange(0, 40, 0.125)


@needs_data
def test_real_pairs_overlay():
    assert [off < 0.25 for off in real_misses(160)] == [True, True]


def wave(person, lag_s=0.0):
    return np.column_stack([T, [person.exhaled(t - lag_s) for t in T]])


def path(size, per_min=7):
    return np.outer(np.sin(T * per_min * np.pi / 30), (size, 0))


@pytest.mark.parametrize(
    ("chest", "seen", "felt", "why"),
    [
        (Person(), path(0), path(0), None),
        (None, path(0.2), path(0.2), None),
        (None, path(0), path(0), "neither"),
        (Person(seed=2), path(0), path(0), "neither"),
        (Person([(0, 17)]), path(0.2), path(0.2), "keep time"),
        (Person(), path(0.2), path(0.2, 11), "moves differently"),
    ],
)
def test_two_views_are_of_one_person_only_if_they_share_something(chest, seen, felt, why):
    found = objection(wave(Person(), 0.3), chest and wave(chest), 15, np.hstack([seen, felt]))
    assert why in found if why else found is None


@pytest.fixture
def soon(monkeypatch):
    monkeypatch.setattr(registration_proof, "_WITHIN_S", 12)


def test_setup_writes_nothing_when_the_cameras_see_two_people(tmp_path, soon):
    bench, site = bench_of(SWAYING, Person([(0, 30)], distance_m=0.5), SMALL), Site([])
    site.drivers, site.clock = bench, bench.clock
    words = "--id r --sensor lepton --sensor-port /dev/null --pair yes --camera /dev/null --fov-deg 60 --broker b:1"
    questions = Questions(dict(zip(words.split()[::2], words.split()[1::2], strict=True)), terminal=False)
    with pytest.raises(BreathdError, match=r"two different people.*\nnothing was written"):
        set_up(site, EditedConfig(tmp_path / "c.toml"), questions, None, None)
    assert list(tmp_path.iterdir()) == []


def test_a_map_that_only_grazes_the_breath_is_refused(soon):
    bench = bench_of(SWAYING, build=SMALL)
    mapping = bench.thermal_rig.from_colour + np.array([(0, 0, 7), (0, 0, 0)])
    with Probe(bench.config, bench, bench.clock) as probe, pytest.raises(BreathdError, match="from where the map puts"):
        registration_proof.prove_map(probe, mapping)
