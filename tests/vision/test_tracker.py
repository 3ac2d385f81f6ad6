import threading
from functools import partial
from hashlib import sha256
from http.server import HTTPServer, SimpleHTTPRequestHandler

import cv2
import numpy as np
import pytest

from breathd.errors import BreathdError
from breathd.offline.download import download
from breathd.sim.face import Looks, MovingHead, draw_head
from breathd.vision.haar import HaarDetector
from breathd.vision.yunet import YunetDetector
from tests.support import DATA, breathd, json_lines, needs_data
from tests.vision.measure import (
    clip_misses,
    dimmed,
    follow,
    longest_false_lock_s,
    miss,
    moving_clips,
    portrait_misses,
    scene,
)

YUNET = DATA / "models/face_detection_yunet_2023mar.onnx"
HEAD = draw_head(Looks())


@pytest.fixture(params=["haar", pytest.param("yunet", marks=needs_data)])
def detector(request):
    return HaarDetector() if request.param == "haar" else YunetDetector(YUNET)


@needs_data
@pytest.mark.thorough
def test_real_faces(detector):
    webcam, least = clip_misses(detector, "webcam*"), 0.9 if isinstance(detector, HaarDetector) else 0.98
    assert np.mean(webcam < 1 / 4) >= 0.98
    assert np.mean(webcam < 1 / 8) >= 0.9
    assert np.mean(clip_misses(detector, "head*") < 1 / 4) >= least
    assert np.mean(clip_misses(detector, "sign-[anw]*") < 1 / 4) >= least  # the other two were trained on
    assert np.sum(portrait_misses(detector) < 1 / 4) >= 50
    assert np.sum(portrait_misses(detector, 0.3) < 1 / 4) >= 50


@needs_data
@pytest.mark.thorough
def test_real_people_who_turn_talk_and_exercise(detector):
    clips = list(moving_clips(detector))
    assert len(clips) == 5
    assert np.mean(np.concatenate([misses for _, misses, _, _ in clips]) < 1 / 4) >= 0.92
    for name, misses, subjects, first_t in clips:
        assert (np.mean(misses < 1 / 4) >= 0.8, subjects, first_t <= 1) == (True, 1, True), name


@pytest.mark.parametrize("size", [(640, 480), (1280, 720)])
@pytest.mark.parametrize("arrives", [20, 24, 29])
def test_a_small_face_is_locked_within_a_second_of_arriving(detector, size, arrives):
    empty = np.full(size[::-1], 160, np.uint8)
    there = cv2.copyMakeBorder(scene((HEAD, (300, 250), 25 / 63)), 0, size[1] - 480, 0, size[0] - 640, 1)
    assert miss(follow(detector, [empty] * arrives + [there] * 15)[-1], (300, 250), 25) < 0.25


@pytest.mark.parametrize("side", [-1, 1])
def test_a_tilt_of_35_degrees_is_held(detector, side):
    targets = follow(detector, (scene((HEAD, (320, 240), 0.8, side * np.clip(3 * i - 30, 0, 35))) for i in range(60)))
    assert max(miss(target, (320, 240), 50) for target in targets) < 0.25
    assert not any(target.covered for target in targets)


def through_a_turn(detector, looks, side):
    """Follows a head to 40°, then to 80°, and back to 20°. Checks all but the time at 80°, whose targets it returns."""
    head, yaws = MovingHead(looks), np.interp(range(120), [10, 20, 40, 48, 80, 88], [0, 40, 40, 80, 80, 20])
    places = [(320 + side * 72 * np.sin(np.radians(yaw)), 240) for yaw in yaws]
    pictures = (scene((head.posed(side * yaw, 0, 0), px, 0.8)) for yaw, px in zip(yaws, places, strict=True))
    targets = follow(detector, pictures)
    assert {target and target.subject for target in targets} == {1}
    for target, px in [*zip(targets[:40], places, strict=False), *zip(targets[90:], places[90:], strict=True)]:
        assert not target.covered
        assert miss(target, px, 50) < 0.25
    return targets[54:80]


@pytest.mark.parametrize("side", [-1, 1])
def test_a_turn_is_held_to_45_degrees_and_picked_up_again_within_0_3_s(detector, side):
    assert all(target.covered for target in through_a_turn(detector, Looks(), side))


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(12))
def test_whoever_turns_back_is_not_taken_for_a_passer_by(seed):
    through_a_turn(HaarDetector(), Looks.random(np.random.default_rng(seed)), (-1) ** seed)


@pytest.mark.thorough
def test_empty_scenes_give_no_lock(detector):
    assert longest_false_lock_s(detector, 1.5, fps=8) < 1


@pytest.mark.parametrize("roll_deg", [0, 25, -45, 90, 180, 270])
def test_any_roll_in_dim_light(detector, roll_deg):
    (target,) = follow(detector, [dimmed(scene((HEAD, (300, 250), 0.8, roll_deg)), 0.25)])
    assert miss(target, (300, 250), 50) < 0.25


def test_a_mask_is_not_a_target(detector):
    bare, masked = (scene((HEAD, (320, 240), 0.8)) for _ in range(2))
    cv2.ellipse(masked, (320, 250), (52, 42), 0, 0, 360, (215,), -1)
    targets = follow(detector, [bare] * 15 + [masked] * 90)
    assert not targets[14].covered
    assert all(target is None or target.covered for target in targets[45:])


def test_track_command(tmp_path):
    video, overlay = tmp_path / "in.avi", tmp_path / "out.mp4"
    writer = cv2.VideoWriter(str(video), cv2.VideoWriter.fourcc(*"MJPG"), 10, (640, 480), False)
    for picture in [scene((HEAD, (200 + 5 * i, 240), 0.8)) for i in range(9)] + [scene()]:
        writer.write(picture)
    writer.release()
    *_, seen, gone = json_lines(breathd("track", video, "--json", "--overlay", overlay))
    assert (seen["frame"], seen["t"], gone["target_px"]) == (8, 0.8, None)
    assert seen["target_px"] == pytest.approx([240, 240], abs=4)
    assert cv2.VideoCapture(str(overlay)).get(cv2.CAP_PROP_FRAME_COUNT) == 10
    assert "that is an input" in breathd("track", video, "--overlay", video).stderr
    (tmp_path / "notes.txt").write_text("not a video\n" * 500)
    assert "not a video" in breathd("track", tmp_path / "notes.txt").stderr
    assert "not a Haar cascade" in breathd("track", video, "--nose-cascade", tmp_path / "notes.txt").stderr


@pytest.fixture
def publisher(tmp_path):
    (tmp_path / "model").write_bytes(YUNET.read_bytes() if YUNET.exists() else b"weights")
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/model"
        server.shutdown()


def test_a_download_is_kept_only_if_its_checksum_is_right(tmp_path, publisher):
    content, out = (tmp_path / "model").read_bytes(), tmp_path / "out.onnx"
    for url, words in ((publisher, "nothing was saved"), (publisher + "x", "404")):
        with pytest.raises(BreathdError, match=words):
            download(url, "0" * 64, out)
        assert not out.exists()
    download(publisher, sha256(content).hexdigest(), out)
    assert out.read_bytes() == content


@needs_data
def test_fetch_yunet_command(tmp_path, publisher):
    assert 'detector = "yunet"' in breathd("fetch-yunet", tmp_path / "y.onnx", "--url", publisher).stdout
    assert (tmp_path / "y.onnx").read_bytes() == YUNET.read_bytes()
