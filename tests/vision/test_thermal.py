"""A thermal camera, alone and beside a colour one."""

import tomllib

import cv2
import numpy as np
import pytest

from breathd import Reason
from breathd.devices.thermal import InfiRay, Lepton
from breathd.errors import DeviceError
from breathd.offline.columns import FileHints
from breathd.sim.person import Person
from breathd.technician.calibration import Calibration
from breathd.technician.probe import Probe
from breathd.vision.thermal.face import find_face
from breathd.vision.thermal.paired import nostril_box
from breathd.vision.thermal.registration import register
from tests.choosing.cast import PAIRED
from tests.sim.bench import VirtualBench
from tests.support import DATA, needs_data
from tests.vision.footage import BUILD, LEPTON, analysed, as_video, rates
from tests.vision.scenes import SMALL


@pytest.mark.thorough
@needs_data
def test_glasses_and_movement_give_no_wrong_rate():
    readings = analysed(DATA / "thermal/glasses-moving.mp4", source="thermal")
    judged = [r.reason is Reason.POOR_SIGNAL or r.rate_bpm == pytest.approx(14, abs=2) for r in readings[21:29]]
    assert judged == [True] * 8


@needs_data
@pytest.mark.parametrize("turns", range(4))
def test_landmarks_on_the_radiometric_still(turns):
    celsius = (np.load(DATA / "thermal/still-fahrenheit.npy") - 32) / 1.8
    marks, truth = (
        np.zeros(celsius.shape),
        np.loadtxt(DATA / "thermal/still-fahrenheit.landmarks")[[39, 42, 30], 1:3] * (640, 512),
    )
    marks[tuple(truth.round().astype(int).T[::-1])] = (1, 2, 3)
    expected = [np.argwhere(np.rot90(marks, turns) == mark)[0][::-1] for mark in (1, 2, 3)]
    found = find_face(np.ascontiguousarray(np.rot90(celsius, turns))).landmarks
    misses = np.linalg.norm(np.subtract(found, expected), axis=1)
    print(misses)
    assert misses.max() < np.linalg.norm(truth[1] - truth[0]) / 3


def filmed(person, seconds):
    bench = VirtualBench([person] if person else [])
    for index in range(round(seconds * 8.7)):
        bench.clock.t = 2 + index / 8.7
        yield bench.thermal_rig.celsius()


@pytest.fixture(scope="module")
def heat():
    return np.array(list(filmed(Person([(0, 18)], distance_m=0.55), 30)))


def gained(frame):
    return cv2.normalize(frame, None, 0, 255, cv2.NORM_MINMAX, cv2.CV_8U)


@pytest.mark.parametrize(
    ("palette", "turns"), [("white", 0), ("black", 1), (cv2.COLORMAP_JET, 2), (cv2.COLORMAP_INFERNO, 3)]
)
@pytest.mark.thorough
def test_video_in_any_palette_at_any_quarter_turn(tmp_path, heat, palette, turns):
    greys = [gained(np.ascontiguousarray(np.rot90(frame, turns))) for frame in heat]
    frames = [
        g if palette == "white" else 255 - g if palette == "black" else cv2.applyColorMap(g, palette) for g in greys
    ]
    found = rates(analysed(as_video(tmp_path / "clip.avi", frames), source="thermal"))
    assert len(found) >= 6
    assert found == pytest.approx([18] * len(found), abs=1.5)


@pytest.mark.thorough
@pytest.mark.parametrize("encode", [lambda c: c, lambda c: c * 1.8 + 32, lambda c: ((c + 273.15) * 100).astype(">u2")])
def test_stacks_in_any_unit_ride_out_the_shutter(tmp_path, heat, encode):
    np.save(tmp_path / "s.npy", encode(heat))
    assert [r.rate_bpm for r in analysed(tmp_path / "s.npy", source="thermal")[-7:]] == pytest.approx([18] * 7, abs=1.5)


@pytest.mark.thorough
def test_glasses_leave_the_choice_to_the_signal(tmp_path, heat):
    hidden = heat.copy()
    hidden[:, 38:47, 64:103] = 26
    np.save(tmp_path / "s.npy", hidden)
    assert analysed(tmp_path / "s.npy", source="thermal")[-1].rate_bpm == pytest.approx(18, abs=1.5)


def test_a_profile_view_reads_the_air_at_a_point(tmp_path):
    frames, person = np.array(list(filmed(Person([(0, 0)], distance_m=0.55), 20))), Person([(0, 24)])
    frames[:, 54:62, 108:115] += np.array([person.exhaled(i / 8.7) for i in range(len(frames))])[:, None, None]
    np.save(tmp_path / "s.npy", frames)
    assert analysed(tmp_path / "s.npy", source="thermal", point_px=(111, 58))[-1].rate_bpm == pytest.approx(24, abs=1.5)


def test_a_face_that_is_cut_off_is_rejected(tmp_path, heat):
    np.save(tmp_path / "s.npy", np.ascontiguousarray(heat[:40, :, :92]))
    readings = analysed(tmp_path / "s.npy", source="thermal", hints=FileHints(sample_rate_hz=8.7))
    assert {reading.reason for reading in readings} == {Reason.OFF_TARGET}


@pytest.mark.thorough
def test_an_empty_thermal_scene_and_a_held_breath(tmp_path):
    empty = [gained(frame) for frame in filmed(None, 30)]
    assert rates(analysed(as_video(tmp_path / "empty.avi", empty), source="thermal")) == []
    held = VirtualBench(
        [Person([(0, 0)], distance_m=0.55, sway_deg=(0.3, 1), sway_per_min=15)], config=LEPTON
    ).run_until(50)
    assert rates(held) == []


@pytest.mark.thorough
def test_a_held_breath_is_flagged_by_a_colour_and_a_thermal_camera_together():
    bench = VirtualBench([Person([(20, 15), (20.1, 0)], distance_m=0.55)], SMALL, PAIRED)
    assert bench.run_until(50)[-1].reason is Reason.NO_BREATH


def registration_error(found, true):
    points = np.array([(x, y, 1) for x in (220, 320, 420) for y in (140, 240, 340)]).T
    return np.linalg.norm((np.array(found) - true) @ points, axis=0).max()


@pytest.mark.thorough
def test_calibrate_registers_and_a_newborn_is_measured():
    person = Person([(0, 50)], distance_m=0.4, size=0.63, sway_deg=(0.3, 0.1), sway_per_min=2)
    bench = VirtualBench([person], BUILD, LEPTON)
    with Probe(bench.config, bench, bench.clock) as probe:
        line = Calibration(probe, print).run()
    error_px = registration_error(tomllib.loads(line)["thermal"]["from_colour"], bench.thermal_rig.from_colour)
    config = f'[estimator]\nprofile = "neonate"\n{LEPTON}{line.splitlines()[1]}'
    readings = VirtualBench([person], BUILD, config).run_until(30)[11:]
    errors = [abs(r.rate_bpm - person.true_bpm(r.t, 8)) for r in readings if r.rate_bpm]
    print(f"registration {error_px:.2f} px; {len(errors)} of {len(readings)} answered, worst {max(errors):.2f} bpm")
    assert error_px <= 1
    assert len(errors) >= 0.8 * len(readings)
    assert max(errors) <= 1.5


def test_registration_by_checkerboard():
    board = np.kron(np.indices((5, 6)).sum(0) % 2, np.ones((56, 56)))
    colour, true = np.full((480, 640), 220, np.uint8), np.array([[0.28, 0.02, -12], [-0.02, 0.28, 1]])
    colour[100:380, 150:486] = 220 - 190 * board
    heat = cv2.warpAffine(cv2.GaussianBlur(40 - colour / np.float32(20), (0, 0), 1.5), true, (160, 120), borderMode=1)
    assert registration_error(register(colour, heat, None), true) <= 1


def test_the_nostril_box_is_the_papers():
    assert nostril_box(*np.array([(100, 100), (70, 140), (130, 140)])).tolist() == [70, 87.5, 60, 37.5]


class Frames:
    live = True

    def __init__(self, *frames):
        self.frames = list(frames)

    def read_raw(self):
        return self.frames.pop(0)


def test_thermal_camera_vectors():
    done = np.frombuffer(bytes.fromhex("E777") * 122 * 160, "<u2").reshape(122, 160).copy()
    done[120, 3], done[121, 48:50] = 0x30, 1
    running, gained_ = done + np.uint16(500), done.copy()
    running[120, 3], gained_[120, 3] = 0x20, 0x1030
    lepton = Lepton(Frames(done, running, done[:120], gained_))
    for _ in range(3):
        assert lepton.read() == pytest.approx(np.full((120, 160), 33.8), abs=0.005)
    with pytest.raises(DeviceError, match="AGC off"):
        lepton.read()
    raw = np.frombuffer(bytes(192 * 512) + bytes.fromhex("BD4C") * 192 * 256, np.uint8).reshape(384, 256, 2)
    assert InfiRay(Frames(raw)).read().mean() == pytest.approx(33.8, abs=0.005)
    for driver in (Lepton, InfiRay):
        with pytest.raises(DeviceError, match=r"check thermal\.model"):
            driver(Frames(np.zeros((480, 640, 3), np.uint8))).read()
