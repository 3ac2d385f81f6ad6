"""Who is measured, with a finder and a track that are told where the faces are."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from breathd import Reason, Sample
from breathd.aiming.geometry import Optics
from breathd.choosing import people
from breathd.choosing.faceless import Faceless
from breathd.choosing.people import People
from breathd.choosing.place import Place, Viewpoint, Zone
from breathd.choosing.selection import Gone, Holding, Seeking
from breathd.choosing.state import SubjectState
from breathd.choosing.stored_selection import StoredSelection
from breathd.config import SubjectConfig
from breathd.config.file import parse_config
from breathd.model import Angles, Frame, Sensed, Target
from breathd.pipeline.events import Chosen, Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.vision.chest.sense import Chest
from breathd.vision.pose import Finding, Pose

IMAGE = np.random.default_rng(1).integers(0, 255, (240, 320), np.uint8)
OPTICS = Optics(parse_config("[chest]"), IMAGE.shape)
AHEAD = Viewpoint(OPTICS, Angles(0, 0))


def at(pan_deg, distance_m=1.0, tilt_deg=0):
    return Place(Angles(pan_deg, tilt_deg), distance_m)


class Room:
    """It is the finder. `faces` has the place of each by name."""

    has_stirred = True

    def __init__(self, faceless=False, **zone):
        self.faces, self.t, self.counted_t, self.counts, self.viewpoint = {}, 0.0, -math.inf, 0, AHEAD
        self.people, self.proven = People(SubjectConfig(**zone), self, "chest" if faceless else None), True
        self.rig, self.events, self.track = RigState(PipelineSettings(("chest",)), []), [], None

    def pose(self, name):
        place = self.faces.get(name)
        return place and Pose(self.viewpoint.px(place.direction), OPTICS.pupil_distance_px(place.distance_m))

    def name(self, pose):
        return next((name for name in self.faces if self.pose(name) == pose), None)

    def look(self, frame, held, every_s, _room_px=None):
        if counted := frame.t - self.counted_t >= every_s:
            self.counted_t, self.counts = frame.t, self.counts + 1
        found = [Finding(pose, 3, True, 9) for pose in map(self.pose, self.faces) if pose != held]
        return found if counted or not held else [], counted

    def run(self, seconds, celsius=None, how="see", **faces):
        """The subject's number and name after that time, in which these faces come, move or go."""
        self.faces = {name: place for name, place in (self.faces | faces).items() if place}
        for _ in range(round(4 * seconds)):
            self.t += 0.25
            given = (Frame(self.t, IMAGE), self.viewpoint) if how == "see" else (self.t,)
            self.state = getattr(self.people, how)(*given)
            self.rig.note(Chosen.of(self.state))
            self.events += self.rig.take_selection_events()
            if celsius:
                self.people.note(Sensed("thermometer", Sample(self.t, celsius, subject=self.state.subject)))
        target = self.state.view and self.state.view.target
        return self.state.subject, self.name(Pose.of(target)) if target else None

    def order(self, selection):
        self.people.order(self.rig.order(selection))

    def select(self, pan_deg):
        self.order(Seeking(Angles(pan_deg, 0)))


class Track:
    """It follows a name, and would take any face for a lost one's."""

    def __init__(self, room, number, frame, finding):
        self._room, self.stranger, self.over = room, None, False
        self.is_crossed, room.track = False, self
        self.subject = SimpleNamespace(
            number=number, proven=room.proven, is_beyond_doubt=lambda _, pose: room.name(pose) == self.name
        )
        self.resume(frame, finding)

    def resume(self, frame, finding):
        self.name, self.pose, self._seen_t = self._room.name(finding.pose), finding.pose, frame.t
        self.subject.present_t = frame.t

    def follow(self, frame):
        self.pose, self.subject.proven = self._room.pose(self.name), self._room.proven
        self.subject.present_t = self._seen_t = frame.t if self.pose else self._seen_t
        self.over = frame.t - self._seen_t > 2

    def recognise(self, frame, findings):
        if findings and not (self.pose or self.over):
            self.resume(frame, findings[0])
            return findings[0]
        return None

    def target(self, frame):
        return self.pose and Target(self.pose.px, self.pose.pupil_distance_px, subject=self.subject.number)


@pytest.fixture(autouse=True)
def told_track(monkeypatch):
    monkeypatch.setattr(people, "Track", Track)


def test_the_nearest_is_held_until_they_go_and_the_others_are_counted():
    room = Room()
    assert room.run(1, ann=at(10, 0.8), bob=at(-10)) == (1, "ann")
    assert (room.state.people, room.state.present, len(room.state.view.others)) == (2, True, 1)
    assert room.run(5, bob=at(-10, 0.5)) == (1, "ann")
    assert room.run(0.25, ann=None) == (1, None)
    assert room.run(2) == (2, "bob")
    assert room.state.people == 1


def test_faces_are_counted_seldom_beside_a_selected_subject_and_one_miss_is_forgiven():
    room = Room()
    room.run(1, ann=at(10, 0.8), bob=at(-10))
    counts = [room.counts, room.run(14) and room.counts]
    room.select(10)
    counts += [room.run(1) and room.counts, room.run(20) and room.counts]
    assert np.diff(counts)[::2].tolist() == [7, 2]
    while room.counts == counts[-1]:
        room.run(0.25, bob=None)
    assert room.state.people == 2
    room.run(0.5)
    assert room.state.people == 1


@pytest.mark.parametrize(("place", "number"), [(at(12), 1), (at(10, 0.8), 2), (at(-10), 2)], ids=str)
def test_a_lost_face_comes_back_only_as_far_off_and_not_where_another_was(place, number):
    room = Room()
    room.run(1, ann=at(10, 0.99), bob=at(-10))
    room.run(0.25, ann=None, bob=None)
    assert room.run(3, someone=place) == (number, "someone")


def test_a_track_that_slides_to_a_known_face_ends():
    room = Room()
    room.run(1, ann=at(10, 0.7), bob=at(-10))
    room.track.name = "bob"
    assert room.run(0.5)[0] != 1


def test_a_stranger_in_the_seat_is_a_new_subject():
    room = Room()
    room.run(1, ann=at(10))
    room.track.stranger = Finding(room.pose("ann"), 3, True, 9)
    assert room.run(0.25) == (2, "ann")


def test_a_cold_face_yields_and_a_face_once_warm_wins():
    room = Room()
    assert room.run(8, celsius=22, poster=at(-10, 0.6)) == (1, "poster")
    assert room.run(4, ann=at(10)) == (2, "ann")
    assert room.state.people == 2
    room.run(1, celsius=33)
    assert room.run(20, ann=None) == (None, None)
    assert room.run(12) == (3, "poster")
    assert room.run(4, bob=at(25)) == (4, "bob")
    assert room.run(4, ann=at(10)) == (5, "ann")


def test_a_lean_out_of_the_zone_lasts_five_seconds():
    room = Room(pan_deg=(4, 24), distance_m=(0.5, 1.1))
    assert room.run(1, bob=at(-10, 0.6), far=at(20, 1.2)) == (None, None)
    assert room.people.watched() == ((4, -180), (24, 180))
    room.run(9, ann=at(10), far=None)
    for place, outside in ((at(2.5), False), (at(10, 1.19), False), (at(10, 1.25), True), (at(10), False)):
        assert room.run(1, ann=place) == (1, "ann")
        assert room.state.outside == room.state.view.target.covered == outside
    assert room.run(4.75, ann=at(1.5)) == (1, "ann")
    assert (room.run(0.25), room.state.people, room.state.outside) == ((None, None), 2, False)


def test_no_face_is_judged_against_a_zone_while_the_head_swings():
    for zone, number in (({}, 1), ({"pan_deg": (4, 24)}, None)):
        room = Room(**zone)
        room.viewpoint = AHEAD._replace(steady=False)
        assert room.run(1, ann=at(10))[0] == number


def test_a_selection_is_sought_held_and_gone():
    room = Room()
    room.run(1, ann=at(10), bob=at(-10, 0.6))
    room.select(16)
    assert not room.rig.may_measure
    assert (room.run(0.25), room.people.watched()) == ((None, None), ((16, 0), (16, 0)))
    assert (room.run(2), room.rig.may_measure, room.events) == ((2, "ann"), True, ["selected"])
    room.select(11)
    assert (room.rig.may_measure, room.run(0.25)) == (True, (2, "ann"))
    room.run(1, ann=at(25))
    assert room.state.selection.seat.direction == pytest.approx((25, 0))
    assert (room.run(4, ann=None, cat=at(10)), room.rig.may_measure) == ((None, None), False)
    room.order(None)
    assert room.run(1) == (3, "bob")


def test_a_selected_face_is_not_announced_until_it_is_proven_and_is_sought_again_if_it_fails():
    room = Room()
    room.proven = False
    room.select(10)
    room.run(1, ann=at(10))
    room.run(2.5, ann=None)
    assert (room.events, room.state.selection) == ([], StoredSelection.of(Seeking(Angles(10, 0))))


@pytest.mark.parametrize(
    ("how", "pan_deg", "arrived", "failed_t"),
    [("see", 10, False, 4), ("see", 28, True, 4), ("see", 28, False, 10.5), ("blind", 10, True, 10.5)],
)
def test_a_selection_of_nobody_fails_in_time(how, pan_deg, arrived, failed_t):
    room = Room(pan_deg=(-20, 4))
    room.viewpoint = AHEAD._replace(arrived=arrived)
    room.select(pan_deg)
    room.run(failed_t - 1, how=how, ann=at(pan_deg))
    assert not room.events
    assert (room.run(1.5, how=how)[0], room.events) == (None, ["selection_failed"])


@pytest.mark.parametrize(("name", "place", "found"), [("ann", at(10), 2), ("ann", at(18), None), ("cat", at(10), None)])
def test_after_a_time_without_frames_the_selected_face_must_be_in_its_seat(name, place, found):
    room = Room()
    room.select(10)
    room.run(1, ann=at(10))
    assert room.run(3, how="blind", ann=None)[0] is None
    assert room.run(5, **{name: place})[0] == found


@pytest.mark.parametrize(
    ("away_s", "name", "place", "number"),
    [(29, "ann", at(10), 1), (31, "ann", at(10), 2), (5, "ann", at(18), 2), (5, "cat", at(10), 2)],
)
@pytest.mark.parametrize("selected", [False, True])
def test_after_a_look_away_only_the_same_face_in_the_same_seat_is_kept(away_s, name, place, number, selected):
    room = Room()
    room.order(Seeking(Angles(10, 0)) if selected else None)
    room.run(1, ann=at(10))
    assert room.run(away_s, how="look_away", ann=None)[0] == room.run(2.5, **{name: place})[0] or away_s > 30
    failed = selected and number > 1
    assert room.run(1) == ((None, None) if failed else (number, name))
    assert ("selection_failed" in room.events) == failed


def breathe(room, seconds, px):
    for _ in range(4 * seconds):
        room.people.note(Sensed("chest", Sample(room.t, 0, subject=room.run(0.25)[0]), px))


@pytest.mark.parametrize(("px", "same"), [((160, 200), True), ((20, 200), False)])
def test_a_face_that_was_there_all_along_keeps_the_number_of_the_chest_below_it(px, same):
    room = Room(faceless=True)
    breathe(room, 6, px)
    assert (room.state.subject, room.state.present) == (1, False)
    breathe(room, 2, px)
    room.proven = False
    assert (room.run(1, ann=at(0)), room.state.present) == ((1, None), True)
    room.proven = True
    assert room.run(1) == (1 if same else 2, "ann")


@pytest.mark.parametrize("face_t", [7.25, 7.5, 7.75, 8])
def test_numbers_only_rise_when_a_face_comes_as_a_faceless_subject_expires(face_t):
    room = Room(faceless=True)
    breathe(room, 8, None)
    room.run(face_t)
    room.proven = False
    numbers = [room.run(0.25, ann=at(0))[0] for _ in range(5)]
    room.proven = True
    numbers.append(room.run(1)[0])
    assert (numbers, room.run(1)[1]) == (sorted(numbers), "ann")


def test_whoever_was_seen_to_leave_has_gone():
    room = Room()
    room.run(1, ann=at(10))
    room.run(0.5, ann=None)
    assert room.run(1, ann=at(10)) == (2, "ann")


def test_whoever_was_hidden_by_a_passer_by_has_not():
    room = Room()
    room.run(1, ann=at(10))
    room.run(1, ann=None, bob=at(11, 0.6))
    assert room.run(1, ann=at(10), bob=None) == (1, "ann")


@pytest.mark.parametrize(("place", "taken"), [(at(3), False), (at(5), True), (at(0, 0.7), True)], ids=str)
def test_a_verdict_holds_for_its_place_alone(place, taken):
    room = Room()
    room.run(8, celsius=22, poster=at(0))
    room.run(4, ann=at(25))
    room.run(4, poster=None, ann=None)
    assert (room.run(4, another=place)[1] == "another") == taken


@pytest.mark.thorough
def test_a_verdict_on_a_face_that_has_gone_lapses():
    room = Room()
    room.run(8, celsius=22, poster=at(0))
    room.run(4, ann=at(25))
    assert room.state.doubt is None
    room.run(305, celsius=33, poster=None)
    room.run(3, bob=at(0))
    assert room.state.doubt == "two_people"


def test_a_chest_that_has_faded_comes_back_as_another_person():
    room = Room(faceless=True)
    breathe(room, 8, None)
    assert [room.run(seconds)[0] for seconds in (7, 2)] == [1, 2]
    room.select(10)
    assert room.run(1)[0] is None


def test_a_faceless_person_ends_when_the_thermal_camera_finds_another_face():
    faceless = Faceless(1, 0, None)
    faceless.note(Sensed("thermal", Sample(1, 0, Reason.NO_SUBJECT)))
    assert not faceless.present
    faceless.note(Sensed("thermal", Sample(1, 0, afresh=True)))
    assert (faceless.present, faceless.is_gone(3.9), faceless.is_gone(4.1)) == (True, False, True)
    for afresh in (True, False):
        faceless.note(Sensed("thermal", Sample(2, 0, afresh=afresh)))
        assert faceless.is_gone(2)


@pytest.mark.parametrize(("reason", "present"), [(Reason.NO_SUBJECT, False), (Reason.POOR_SIGNAL, True)])
def test_a_chest_must_breathe_for_a_while_after_it_was_taken_for_nobody(reason, present):
    faceless = Faceless(1, 0, None)
    faceless.note(Sensed("chest", Sample(10, 0, reason)))
    assert not faceless.present
    faceless.note(Sensed("chest", Sample(13, 0)))
    assert faceless.present == present


def test_a_face_that_has_only_now_come_is_not_the_faceless_persons():
    faceless = Faceless(1, 0, Frame(0, IMAGE[::-1]))
    faceless.note(Sensed("chest", Sample(9, 0), (160, 200)))
    assert not faceless.has_face(Frame(9, IMAGE), Pose((160, 120), 17))


@pytest.mark.parametrize(
    ("own", "others", "face", "theirs"),
    [
        (at(0), (), at(4.5), True),
        (at(0), (), at(5.5), False),
        (at(20), (), at(28), True),
        (at(0), (), at(0, 0.6), False),
        (at(0), (), at(0, 1.6), False),
        (at(0), (at(30), at(7)), at(3), False),
        (None, (), at(0, 1.2), True),
        (None, (), at(0, 1.3), False),
    ],
)
def test_a_face_in_another_camera_must_be_the_subjects_and_nobody_elses(own, others, face, theirs):
    zone = Zone(SubjectConfig(distance_m=(0.5, 1.1)))
    assert SubjectState(zone, 1, True, own, others).is_subject(face) == theirs
    assert not SubjectState(zone, None, False, own, others).is_subject(face)


def test_a_stored_selection_comes_back_only_soon_and_is_written_only_if_it_moved():
    held, sought, gone = map(StoredSelection.of, (Holding(None, at(10)), Seeking(Angles(10, 0)), Gone()))
    assert held.restored(100, 14) == Seeking(Angles(10, 0), at(10), until_t=115)
    assert sought.restored(0, 0).seat is None
    assert [held.restored(0, 16), held.restored(0, -2), gone.restored(0, 1)] == [Gone()] * 3
    others = [StoredSelection.of(Seeking(Angles(0, 0), at(pan_deg))) for pan_deg in (12, 15)]
    assert [held.differs_from(other) for other in (*others, sought, gone)] == [False, True, True, True]
    assert (sought.differs_from(sought), sought.differs_from(held)) == (False, True)


def test_a_sign_of_an_earlier_subject_is_no_evidence():
    room = Room()
    room.run(1, ann=at(10, 0.8), bob=at(-10))
    for t in range(20):
        room.people.note(Sensed("thermometer", Sample(t / 4, 22, subject=7)))
    assert room.run(5) == (1, "ann")


def test_a_known_neighbour_is_not_taken_for_a_lost_face():
    room = Room()
    room.run(1, ann=at(10, 0.79), bob=at(-10, 0.8), cat=at(25, 1.1))
    assert room.run(0.25, ann=None) == (1, None)


@pytest.mark.parametrize(("pan_deg", "number"), [(19, 1), (-4, None), (21, None)], ids=["near", "far", "outside"])
def test_a_selected_face_comes_back_only_near_its_place_and_in_the_zone(pan_deg, number):
    room = Room(pan_deg=(-20, 20))
    room.select(10)
    room.run(1, ann=at(10))
    room.run(0.25, ann=None)
    assert room.run(3, someone=at(pan_deg))[0] == number


def test_a_selection_that_is_restored_as_gone_fails_at_once():
    room = Room()
    room.order(Gone())
    assert (room.run(0.25, ann=at(10)), room.events) == ((None, None), ["selection_failed"])


def test_a_selection_during_a_look_away_ends_the_subject():
    room = Room()
    room.run(1, ann=at(10, 0.8), bob=at(-10))
    room.run(1, how="look_away")
    room.select(-10)
    assert (room.run(1, how="look_away")[0], room.state.place) == (None, None)
    assert room.run(1) == (2, "bob")


def test_a_place_is_in_the_room_wherever_the_head_points():
    turned = Viewpoint(OPTICS, Angles(20, 10))
    place = turned.place(Pose(OPTICS.px(Angles(5, 3)), OPTICS.pupil_distance_px(0.5)))
    assert (*place.direction, place.mm_from(at(25, 1, 3))) == pytest.approx((25, 13, 87.3), abs=0.1)
    assert turned.px(place.direction) == pytest.approx(OPTICS.px(Angles(5, 3)))


def test_a_zones_slack_widens_each_side():
    zone = Zone(SubjectConfig(pan_deg=(4, 24), distance_m=(0.5, 1.1)))
    assert [zone.holds(place, 2, 0.1) for place in (at(25.5), at(27), at(9, 0.46), at(9, 0.44))] == [True, False] * 2


def test_the_chest_says_where_it_was_read():
    chest = Chest()
    assert chest.centre_px is None
    chest.region = np.array([(0, 0), (4, 2)])
    assert chest.centre_px == (2, 1)


def test_a_sign_of_another_sense_has_no_place():
    messages = Pipeline(PipelineSettings(("thermal",))).step([Sensed("thermal", Sample(0, 0)), Tick(1)])
    assert [message.px for message in messages if isinstance(message, Sensed)] == [None]
