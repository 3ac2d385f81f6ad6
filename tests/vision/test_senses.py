"""Thermal cameras, chest video and their fusion."""

import tomllib
from collections import Counter

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import find_peaks

from breathd import Estimator, Reason, Sample
from breathd.devices.thermal import InfiRay, Lepton
from breathd.errors import DeviceError, InputError
from breathd.estimation.fusion import fusion_of
from breathd.model import SKIN_C, Frame
from breathd.offline.analysis import Settings, analysing
from breathd.offline.columns import Hints
from breathd.service.calibration import Calibration
from breathd.service.probe import Probe
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.room import draw_room
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.virtual import CONFIG, VirtualBench
from breathd.vision.chest.deconvolution import choose_channels
from breathd.vision.chest.source import ChestSource
from breathd.vision.thermal.face import find_face
from breathd.vision.thermal.paired import nostril_box
from breathd.vision.thermal.registration import register
from tests.support import DATA, breathd, json_lines, needs_data

LEPTON = '[thermal]\nmodel = "lepton"\nsource = "/dev/video2"\n'
BUILD = Build(fps=8)


def rates(readings):
    return [reading.rate_bpm for reading in readings if reading.rate_bpm]


def analysed(path, **settings):
    with analysing(path, Settings(**settings)) as analysis:
        return list(analysis.readings())


@needs_data
@pytest.mark.parametrize(
    ("name", "rate_bpm"),
    [("thermal/lepton-15bpm.avi", 15.6), ("thermal/lepton-free.avi", 21.2), ("chest/t-shirt.mp4", 14.9)],
)
def test_real_clips(name, rate_bpm):
    found = rates(analysed(DATA / name, source=name.split("/")[0]))
    assert len(found) >= 7
    assert np.median(found) == pytest.approx(rate_bpm, abs=1)
    assert found == pytest.approx([rate_bpm] * len(found), abs=2)


@needs_data
def test_glasses_and_movement_give_no_wrong_rate():
    readings = analysed(DATA / "thermal/glasses-moving.mp4", source="thermal")
    assert all(r.reason is Reason.POOR_SIGNAL or r.rate_bpm == pytest.approx(14, abs=2) for r in readings[21:29])


@needs_data
def test_the_baby(tmp_path):
    flags = ("--source", "chest", "--profile", "neonate", "--json", "--waveform", tmp_path / "w.csv")
    last = json_lines(breathd("analyze", DATA / "chest/baby.mp4", *flags))[-1]
    assert (last["rate_bpm"], last["source"]) == (pytest.approx(32, abs=1), "chest")
    waveform = np.genfromtxt(tmp_path / "w.csv", delimiter=",", skip_header=2)[:, 1]
    assert len(find_peaks(-waveform, prominence=np.ptp(waveform) / 4)[0]) == 5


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


def as_video(path, frames, fps=8.7):
    writer = cv2.VideoWriter(
        str(path), cv2.VideoWriter.fourcc(*"MJPG"), fps, frames[0].shape[1::-1], frames[0].ndim == 3
    )
    for frame in frames:
        writer.write(frame)
    writer.release()
    return path


def gained(frame):
    return cv2.normalize(frame, None, 0, 255, cv2.NORM_MINMAX, cv2.CV_8U)


@pytest.mark.parametrize(
    ("palette", "turns"), [("white", 0), ("black", 1), (cv2.COLORMAP_JET, 2), (cv2.COLORMAP_INFERNO, 3)]
)
def test_video_in_any_palette_at_any_quarter_turn(tmp_path, heat, palette, turns):
    greys = [gained(np.ascontiguousarray(np.rot90(frame, turns))) for frame in heat]
    frames = [
        g if palette == "white" else 255 - g if palette == "black" else cv2.applyColorMap(g, palette) for g in greys
    ]
    found = rates(analysed(as_video(tmp_path / "clip.avi", frames), source="thermal"))
    assert len(found) >= 6
    assert found == pytest.approx([18] * len(found), abs=1.5)


@pytest.mark.parametrize("encode", [lambda c: c, lambda c: c * 1.8 + 32, lambda c: ((c + 273.15) * 100).astype(">u2")])
def test_stacks_in_any_unit_ride_out_the_shutter(tmp_path, heat, encode):
    np.save(tmp_path / "s.npy", encode(heat))
    assert [r.rate_bpm for r in analysed(tmp_path / "s.npy", source="thermal")[-7:]] == pytest.approx([18] * 7, abs=1.5)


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
    readings = analysed(tmp_path / "s.npy", source="thermal", hints=Hints(sample_rate_hz=8.7))
    assert {reading.reason for reading in readings} == {Reason.OFF_TARGET}


def test_an_empty_thermal_scene_and_a_held_breath(tmp_path):
    empty = [gained(frame) for frame in filmed(None, 30)]
    assert rates(analysed(as_video(tmp_path / "empty.avi", empty), source="thermal")) == []
    held = VirtualBench(
        [Person([(0, 0)], distance_m=0.55, sway_deg=(0.3, 1), sway_per_min=15)], config=LEPTON
    ).run_until(50)
    assert rates(held) == []


@pytest.mark.parametrize("method", ["flow", "deconvolution"])
@pytest.mark.parametrize("trouble", ["noise", "flicker", "side flicker", "pan", "rhythmic pan"])
def test_chest_gives_no_rate_when_nothing_breathes(trouble, method):
    rng, source = np.random.default_rng(2), ChestSource(method)
    room = draw_room(rng, (700, 300), 400)

    def samples():
        for t in np.arange(0, 32, 0.125):
            wave = np.sin(2 * np.pi * t / 4)
            centre = {"pan": (180 + 8 * t, 150), "rhythmic pan": (350 + 2 * wave, 150 + 3 * wave)}.get(
                trouble, (350, 150)
            )
            light = 1 + wave * {"flicker": 0.2, "side flicker": np.linspace(0, 0.25, 320)}.get(trouble, 0)
            picture = (
                cv2.getRectSubPix(room, (320, 240), centre) * light + rng.standard_normal((240, 320), np.float32) * 2
            )
            yield source.sample(Frame(float(t), np.clip(picture, 0, 255).astype(np.uint8)), None)

    assert rates(Estimator().readings(samples())) == []


@pytest.mark.parametrize("seed", range(3))
def test_deconvolution_of_5000_channels_at_minus_2_db(seed):
    """Each channel has a random gain and a random phase at each harmonic. So the breath is known only up to a delay."""
    rng, t = np.random.default_rng(seed), np.arange(200) / 10
    harmonics = np.exp(2j * np.pi * 0.25 * np.outer(t, (1, 2, 3))) * (1, 0.3, 0.1)
    channels = (harmonics @ (rng.uniform(0, 1, (3, 5000)) * np.exp(1j * rng.uniform(-np.pi, np.pi, (3, 5000))))).real
    channels += rng.normal(size=channels.shape) * channels.std(0) * 10 ** (2 / 20)
    recovered, true = channels[:, choose_channels(channels)].mean(1), harmonics.sum(1).real
    best = max(np.corrcoef(np.roll(true, shift), recovered)[0, 1] for shift in range(40))
    print(best)
    assert best >= 0.9


def registration_error(found, true):
    points = np.array([(x, y, 1) for x in (220, 320, 420) for y in (140, 240, 340)]).T
    return np.linalg.norm((np.array(found) - true) @ points, axis=0).max()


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


def played(name):
    story = SCENARIOS[name]
    person, config = story.person(), story.config(CONFIG, "", np.eye(2, 3))
    bench = VirtualBench([person], BUILD, config.replace("[chest]", "[chest]\npublish_waveform = true"))
    return person, bench.run_until(story.seconds)[19:], bench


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


@pytest.mark.parametrize("sway_deg", [(0, 0), (1, 1)])
def test_fusion_gives_no_rate_for_a_held_breath(sway_deg):
    person = Person([(0, 0)], sway_deg=sway_deg, sway_per_min=15)
    assert rates(VirtualBench([person], BUILD, CONFIG + "[chest]").run_until(40)) == []


def test_senses_that_disagree_give_no_response():
    fusion, people = (
        fusion_of(["thermometer", "chest"], "sine", "adult", 20, SKIN_C),
        (Person([(0, 14)]), Person([(0, 24)])),
    )
    for t in np.arange(0, 20, 0.1):
        for source, person in zip(fusion.estimators, people, strict=True):
            fusion.add(source, Sample(t, 33 + person.exhaled(t)))
    reading = fusion.read(20)
    assert (reading.rate_bpm, reading.reason, reading.source) == (None, Reason.POOR_SIGNAL, "thermometer+chest")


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


@pytest.mark.parametrize("source", ["thermal", "chest"])
def test_a_file_that_is_no_video(tmp_path, source):
    (tmp_path / "clip.mp4").write_text("time,temp\n1,2\n")
    result = breathd("analyze", "--source", source, tmp_path / "clip.mp4")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "not a video" in result.stderr


@given(st.binary(max_size=60))
def test_any_bytes_as_a_stack(tmp_path_factory, tail):
    path = tmp_path_factory.getbasetemp() / "any.npy"
    path.write_bytes(b"\x93NUMPY\x01\x00" + len(tail).to_bytes(2, "little") + tail)
    with pytest.raises(InputError, match=r"any\.npy: "):
        analysed(path, source="thermal")


@pytest.mark.parametrize("shape", [(24, 24), (24, 8000), (640, 48)])
@pytest.mark.parametrize(
    "how", [{"source": "thermal"}, {"source": "chest"}, {"source": "chest", "chest_method": "deconvolution"}]
)
def test_small_and_thin_video(tmp_path, shape, how):
    frames = list(np.random.default_rng(1).integers(256, size=(40, *shape), dtype=np.uint8))
    assert [reading.no_response for reading in analysed(as_video(tmp_path / "v.avi", frames, 4), **how)] == [True] * 9


def test_deconvolution_does_not_take_a_sway_for_breath():
    person = Person([(0, 0)], [(0, 0, 4)], sway_deg=(1, 0.5), sway_per_min=15)
    assert rates(VirtualBench([person], BUILD, '[chest]\nmethod = "deconvolution"').run_until(35)) == []
