"""Work that is left undone to save CPU."""

import math
import subprocess
import sys

import cv2
import numpy as np
import pytest

from breathd.aiming.sweep import DWELL_S, WAIT_S
from breathd.choosing.people import People
from breathd.config.file import parse_config
from breathd.model import Frame, View
from breathd.senses import CHEST_EVERY_S
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.camera import CameraWorker, Demand, KeptFrame
from breathd.service.workers.chest import ChestFrames, ChestWorker
from breathd.sim.face import Looks, draw_head
from breathd.sim.person import Person
from breathd.sim.virtual import CONFIG, VirtualClock
from breathd.sim.workout import Workout
from breathd.vision.chest.sense import Chest
from breathd.vision.finder import SEARCH_ROLLS_DEG, Finder, convincing
from breathd.vision.haar import HaarDetector
from tests.sim.bench import VirtualBench
from tests.vision.measure import scene


class PacedCamera:
    live, jpeg = False, b""

    def __init__(self, clock, fps):
        self._clock, self._period_s = clock, 1 / fps

    def skip(self):
        self._clock.sleep(self._period_s)

    def decode(self):
        return np.zeros((8, 8), np.uint8)


class CountingDetector(HaarDetector):
    searches = 0

    def search(self, image):
        self.searches += 1
        return super().search(image)


@pytest.mark.parametrize("fps", [6, 10, 15, 25, 30, 60])
def test_only_the_first_picture_after_a_rest_is_decoded(fps):
    clock, reader, frames = VirtualClock(), Mailbox(), []
    link = DeviceLink("camera", lambda: PacedCamera(clock, fps), clock, [])
    worker = CameraWorker("camera", Mailbox(), link, reader, clock)
    worker.mailbox.update(Demand(rest_s=CHEST_EVERY_S))
    for _ in range(60):
        worker.step()
        frames += reader.take()
    assert np.diff([frame.t for frame in frames[2:]]) == pytest.approx(math.ceil(CHEST_EVERY_S * fps) / fps)


def test_the_frames_between_go_along_with_the_next_unless_a_pause_came_between():
    clock, reader, batches = VirtualClock(), Mailbox(), []
    link = DeviceLink("camera", lambda: PacedCamera(clock, 10), clock, [])
    worker = CameraWorker("camera", Mailbox(), link, reader, clock)
    worker.mailbox.update(Demand(rest_s=0.25, keeps_skipped=True))
    for step in range(10):
        clock.sleep(5 * (step == 6))
        worker.step()
        batches += reader.take()
    times = [[round(frame.t, 1) for frame in (*batch.earlier, batch)] for batch in batches]
    assert times == [[0.1], [0.2, 0.3, 0.4], [5.7], [5.8, 5.9, 6.0]]


@pytest.mark.parametrize("rotate_deg", [0, 90])
def test_the_chest_reads_kept_jpegs_upright_and_passes_over_a_damaged_one(rotate_deg, monkeypatch):
    upright = np.repeat(np.uint8([[40], [200]]), 48, axis=0).repeat(64, axis=1)
    jpeg, read = cv2.imencode(".jpg", np.rot90(upright, rotate_deg // 90))[1].tobytes(), []
    monkeypatch.setattr(Chest, "sample", lambda _, view: read.append(view))
    config = parse_config(f"[camera]\nrotate_deg = {rotate_deg}\n[chest]")
    worker = ChestWorker(config, Mailbox(), Mailbox(), None, None, VirtualClock())
    worker.receive(ChestFrames((KeptFrame(0.1, jpeg), KeptFrame(0.2, jpeg[:90])), View(0.3, upright)))
    assert [view.t for view in read] == [0.1, 0.3]
    assert read[0].image == pytest.approx(upright, abs=2)


@pytest.mark.parametrize(
    ("moves", "least", "most"),
    [
        ({"workouts": [Workout("bike")]}, 4, 8),
        ({"workouts": [Workout("crank")]}, 4, 6),
        ({"reach_mm": (60, 0)}, 13, 16),
    ],
    ids=["bike", "crank", "reach"],
)
def test_the_faces_are_looked_at_in_every_frame_only_while_the_aim_needs_it(moves, least, most, monkeypatch):
    bench, times, see = VirtualBench([Person(**moves)]), [], People.see
    bench.run_until(8)
    monkeypatch.setattr(People, "see", lambda *given: times.append(bench.clock.t) or see(*given))
    bench.run_until(14)
    assert least <= len(times) / 6 <= most


@pytest.mark.parametrize(("people", "least", "most"), [([Person()], 14, 16), ([], 2, 3)])
def test_pictures_decoded_a_second_beside_the_chest(people, least, most, monkeypatch):
    """With a face it needs them all, or a vibration would alias."""
    bench, times = VirtualBench(people, config=CONFIG + "[chest]"), []
    camera, decode = bench.cameras["camera"], bench.cameras["camera"].decode
    bench.run_until(6)
    monkeypatch.setattr(camera, "decode", lambda: times.append(bench.clock.t) or decode())
    bench.run_until(10)
    assert least <= len(times) / 4 <= most


@pytest.mark.parametrize(("table", "loaded"), [("", False), ("[page]\\nport = 8080", True)])
def test_the_pages_modules_load_only_for_a_page(table, loaded):
    program = (
        "import sys; from breathd.service import runner; from breathd.config.file import parse_config\n"
        f"runner.Service(parse_config('[chest]\\n{table}'), runner.Clock())\n"
        "print(any(name.startswith('breathd.page') for name in sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == f"{loaded}\n"


def searches_between(bench, start_s, end_s, monkeypatch):
    times, search = [], HaarDetector.search
    bench.run_until(start_s)
    monkeypatch.setattr(HaarDetector, "search", lambda *given: times.append(bench.clock.t) or search(*given))
    bench.run_until(end_s)
    return times


def test_faces_are_seldom_counted_while_only_the_subject_moves(monkeypatch):
    bench = VirtualBench([Person(sway_deg=(1.5, 0.5))])
    assert 1 <= len(searches_between(bench, 12, 27, monkeypatch)) <= 2


@pytest.mark.parametrize(("arrives_s", "distance_m"), [(13.0, 1.0), (16.3, 1.5)])
def test_a_newcomer_to_a_calm_room_is_counted_at_once(arrives_s, distance_m):
    newcomer = Person(path=[(0, 20, 0)], distance_m=distance_m, present=(arrives_s, 60))
    bench = VirtualBench([Person(sway_deg=(1.5, 0.5)), newcomer])
    assert bench.run_until(arrives_s)[-1].people == 1
    assert bench.run_until(arrives_s + 4)[-1].people == 2


def test_a_sweep_searches_each_stop_and_seldom_twice(monkeypatch):
    stops = 8
    times = searches_between(VirtualBench([]), WAIT_S + DWELL_S, WAIT_S + (1 + stops) * DWELL_S, monkeypatch)
    assert len({(t - WAIT_S) // DWELL_S for t in times}) == stops
    assert len(times) <= 1.5 * stops


def test_an_empty_room_is_seldom_searched_and_whoever_enters_is_found_at_once():
    detector = CountingDetector()
    finder, room = Finder(detector), scene()

    def finds_a_face(t, image):
        return any(map(convincing, finder.search(Frame(t, image))))

    assert not any(finds_a_face(t, room) for t in np.arange(0, 60, 0.4))
    assert detector.searches <= len(SEARCH_ROLLS_DEG) + 6
    entered = scene((draw_head(Looks()), (300, 250), 25 / 63))
    assert any(finds_a_face(t, entered) for t in (60.0, 60.4, 60.8))
