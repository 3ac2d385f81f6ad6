"""Only a rate that can be nobody's but the patient's sets the load."""

import json
import math
from dataclasses import replace

import cv2
import numpy as np
import pytest
from typer.testing import CliRunner

from breathd.choosing.place import Place
from breathd.choosing.selection import Holding, Seeking
from breathd.choosing.stored_selection import StoredSelection
from breathd.cli.app import app
from breathd.model import Angles
from breathd.pipeline.events import Chosen, SecondFaceSeen
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person
from breathd.sim.thermal import ThermalRig
from breathd.sim.workout import Workout
from breathd.vision.head_and_shoulders import HeadAndShoulders
from breathd.vision.pose import Pose
from breathd.vision.subject import MOST_CHANGE_IF_SEATED
from tests.choosing.cast import FACELESS, FIXED, PAIRED, events, patient, select
from tests.sim.bench import VirtualBench
from tests.sim.framing import framed
from tests.sim.studio import Actor, Studio
from tests.sim.swing import Swing
from tests.vision.footage import LEPTON
from tests.vision.scenes import AIMED, SMALL

LIMITS = "\n[load]\nease_above_bpm = 24\nrest_above_bpm = 30\n"
LEFT, RIGHT = (-10, 5), (10, 5)
RIGS = {"chest": FIXED, "aimed": AIMED, "thermal": LEPTON, "paired": PAIRED, "thermal+chest": LEPTON + FIXED}
thorough = pytest.mark.thorough


def bench_of(rig, *people):
    config = RIGS.get(rig, rig)
    return VirtualBench(people, SMALL, config if "[load]" in config else config + LIMITS)


def loads(bench, from_t, until_t):
    bench.run_until(until_t + 0.5)
    return [load for load in bench.payloads("load") if from_t <= load["t"] <= until_t]


def factors(bench, from_t, until_t):
    return {load["factor"] for load in loads(bench, from_t, until_t)}


def calm(**fields):
    return Person([(0, 14)], [(0, *LEFT)], **{"distance_m": 0.65} | fields)


def second(rates=((0, 36),), path=((0, *RIGHT),), **fields):
    return replace(patient(*path, **fields), rates=rates)


@pytest.mark.thorough
def test_a_rhythm_with_no_face_gives_no_rate_unless_asked_for_and_never_a_load():
    headless = framed(Person([(0, 14)]), 0.6, 700)
    usual, asked = bench_of("chest", headless), bench_of(FACELESS, headless)
    assert (factors(usual, 0, 22), factors(asked, 0, 22), events(usual)) == ({0}, {0}, [])
    assert "needs_face" in usual.payloads("reading")[-1]["remedy"]
    assert asked.payloads("reading")[-1]["rate_bpm"] == pytest.approx(14, abs=1.5)
    assert asked.payloads("load")[-1]["why"] == "no_face"


@thorough
@pytest.mark.parametrize("rig", RIGS)
def test_a_second_person_stops_the_load_as_they_come_and_until_they_have_gone(rig):
    path = (24, 45, 5), (26, *RIGHT), (40, *RIGHT), (42, 45, 5)
    bench = bench_of(rig, calm(), second(path=path, present=(24, 42)))
    assert loads(bench, 24, 24)[0]["factor"] > 0
    assert {(load["factor"], load["why"]) for load in loads(bench, 28, 41)} == {(0, "two_people")}
    assert "select" in bench.payloads("load")[-1]["remedy"]
    assert loads(bench, 60, 60)[0]["factor"] > 0


@thorough
@pytest.mark.parametrize("rig", ["chest", "aimed", "thermal"])
def test_a_second_person_who_turns_away_is_still_there(rig):
    turns = (6, 0, 0, 0), (7, 85, 0, 0), (34, 85, 0, 0), (35, 0, 0, 0)
    assert factors(bench_of(rig, calm(), second(turns=turns)), 0, 38) == {0}


@pytest.mark.parametrize(("pan_deg", "stays"), [(-13.5, False), (-6.5, False), (-18, True)])
def test_the_patients_head_does_not_pass_for_someone_who_has_left_from_behind_it(pan_deg, stays):
    people = calm(), second(path=[(0, pan_deg, 12)], distance_m=1.0)
    both, alone = (Studio(there, lambda: 1.0) for there in (people, people[:1]))
    in_front, behind = (Pose(both.target_px(each, 1), 63 * both.px_per_mm(each)) for each in people)
    body, later = HeadAndShoulders(both.picture(), behind), (both if stays else alone).picture()
    assert body.found(later, behind)[0] <= MOST_CHANGE_IF_SEATED
    assert (body.found(later, behind, in_front)[0] <= MOST_CHANGE_IF_SEATED) == stays


@thorough
def test_someone_who_has_settled_close_behind_the_patient_and_turns_away_is_still_there():
    behind = second(path=[(0, -22, 0)], distance_m=0.8, turns=((5, 0, 0, 0), (6, 85, 0, 0)))
    assert factors(bench_of("chest", calm(), behind), 0, 33) == {0}


@pytest.mark.thorough
@pytest.mark.parametrize("by", ["zone", "selection"])
def test_a_zone_or_a_selection_says_who_the_patient_is(by):
    bench = bench_of(FIXED + "[subject]\npan_deg = [-20, -2]" * (by == "zone"), calm(), second())
    if by == "selection":
        select(bench, LEFT)
    assert loads(bench, 22, 22)[0]["factor"] > 0


def test_a_face_that_only_the_thermal_camera_sees_holds_the_load_while_a_selection_is_sought():
    rig, seat = RigState(PipelineSettings(("thermal", "chest")), []), Place(Angles(*LEFT), 0.65)
    rig.note(SecondFaceSeen(True))
    order = rig.order(Seeking(Angles(-4, 5)))
    for selection, doubt in ((order.selection, "two_people"), (Holding(None, seat), None)):
        rig.note(Chosen(1, 1, face=seat, selection=StoredSelection.of(selection), order=order.number))
        observed = rig.observed(1, 1)
        assert (observed.subject, observed.patient_doubt) == (1, doubt)


def test_a_zone_with_two_people_in_it_does_not():
    assert factors(bench_of(FIXED + "[subject]\npan_deg = [-20, 20]", calm(), second()), 0, 22) == {0}


@thorough
@pytest.mark.parametrize("rig", ["chest", "aimed"])
@pytest.mark.parametrize("first", ["patient", "poster"])
@pytest.mark.parametrize(
    "moves", [{}, {"sway_deg": (0.5, 0.2)}, {"workouts": [Workout("bike")]}], ids=["still", "sways", "rides"]
)
def test_a_patient_beside_a_poster_reaches_full_load_and_keeps_it(rig, first, moves):
    poster = Person(path=[(0, *LEFT)], distance_m=0.9, outfit="poster")
    path = [(0, *RIGHT)] if first == "patient" else [(4, 45, 5), (6, *RIGHT)]
    bench = bench_of(rig, poster, second([(0, 16)], path, present=(path[0][0], math.inf), **moves))
    assert "two_people" not in {load["why"] for load in loads(bench, 40, 85)}
    assert factors(bench, 75, 85) == {1}


@thorough
@pytest.mark.parametrize("rig", ["chest", "aimed"])
@pytest.mark.parametrize(
    "fields",
    [
        {"rates": [(0, 8)], "chest_gain": 0.7},
        {"rates": [(0, 14)], "outfit": "dark"},
        {"rates": [(0, 14)], "outfit": "blanket", "distance_m": 0.9, "path": [(0, 12, 7)]},
        {"rates": [(6, 14), (6.1, 0)]},
        {"rates": [(25, 0), (25.1, 14)]},
    ],
    ids=["still", "dark", "blanket", "holds for a minute", "holds from the start"],
)
def test_a_second_person_does_not_pass_for_a_poster(rig, fields):
    assert factors(bench_of(rig, calm(), second(**fields)), 0, 66) == {0}


@thorough
@pytest.mark.parametrize("rig", ["chest", "selected", "aimed", "thermal"])
@pytest.mark.parametrize("gap_s", [0.5, 1.2, 2.2])
def test_whoever_takes_the_seat_inherits_nothing_however_alike(rig, gap_s):
    newcomer = replace(calm(present=(24 + gap_s, math.inf)), rates=[(0, 34)])
    bench = bench_of("chest" if rig == "selected" else rig, calm(present=(0, 24)), newcomer)
    if rig == "selected":
        select(bench, LEFT)
    (before,), after = loads(bench, 23, 23), loads(bench, 26 + gap_s, 32)
    assert before["factor"] > 0
    assert before["subject"] not in {load["subject"] for load in after}
    assert {load["factor"] for load in after} == {0}
    assert (after[-1]["subject"] is None) == (rig == "selected")


def analysed(path, *flags):
    limits = "--ease-above-bpm", "24", "--rest-above-bpm", "30"
    result = CliRunner().invoke(app, ["analyze", "--json", *limits, *flags, str(path)])
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    return any(line["rate_bpm"] for line in lines), any(line["factor"] for line in lines)


def frames_of(people, picture):
    times = []
    camera = picture(Studio(people, lambda: times[-1], SMALL))
    for t in np.arange(0, 24, 1 / 8):
        times.append(t)
        yield camera()


@thorough
@pytest.mark.parametrize(
    ("people", "flags", "rate_and_load"),
    [
        ([calm()], [], (True, True)),
        ([calm(), second()], [], (True, False)),
        ([framed(Actor([(0, 14)], pet=Swing(3, 20)), 0.6, 700)], [], (False, False)),
        ([framed(Person([(0, 14)]), 0.6, 700)], ["--no-needs-face"], (True, False)),
    ],
    ids=["one", "two", "no face", "no face needed"],
)
def test_analyze_gives_a_load_only_for_one_face(people, flags, rate_and_load, tmp_path):
    video = cv2.VideoWriter(str(tmp_path / "film.avi"), cv2.VideoWriter_fourcc(*"FFV1"), 8, SMALL.size_px, False)
    for image in frames_of(people, lambda rig: rig.picture):
        video.write(image)
    video.release()
    assert analysed(tmp_path / "film.avi", "--source", "chest", *flags) == rate_and_load


@thorough
@pytest.mark.parametrize("count", [1, 2])
def test_so_it_does_in_thermal_footage(count, tmp_path):
    np.save(tmp_path / "heat.npy", list(frames_of([calm(), second()][:count], lambda rig: ThermalRig(rig).grey)))
    assert analysed(tmp_path / "heat.npy", "--source", "thermal", "--sample-rate-hz", "8") == (True, count == 1)
