import threading
from functools import partial
from hashlib import sha256
from http.server import HTTPServer, SimpleHTTPRequestHandler

import cv2
import numpy as np
import pytest

from breathd.errors import BreathdError
from breathd.model import Frame
from breathd.offline.download import download
from breathd.sim.face import Looks, draw_head, paste
from breathd.vision.haar import HaarDetector
from breathd.vision.tracker import Tracker
from breathd.vision.yunet import YunetDetector
from tests.support import DATA, breathd, json_lines, needs_data, portrait_sprite
from tests.vision.measure import clip_misses, dimmed, longest_false_lock_s, miss, portrait_misses

YUNET = DATA / "models/face_detection_yunet_2023mar.onnx"
HEAD = draw_head(Looks())


@pytest.fixture(params=["haar", pytest.param("yunet", marks=needs_data)])
def detector(request):
    return HaarDetector() if request.param == "haar" else YunetDetector(YUNET)


def scene(*heads):
    image = np.full((480, 640), 160, np.uint8)
    for head in heads:
        paste(image, *head)
    return image


def follow(detector, pictures):
    tracker = Tracker(detector)
    return [tracker.update(Frame(index / 15, picture)) for index, picture in enumerate(pictures)]


@needs_data
def test_real_faces(detector):
    webcam, least = clip_misses(detector, "webcam*"), 0.9 if isinstance(detector, HaarDetector) else 0.98
    assert np.mean(webcam < 1 / 4) >= 0.98
    assert np.mean(webcam < 1 / 8) >= 0.9
    assert np.mean(clip_misses(detector, "head*") < 1 / 4) >= least
    assert np.mean(clip_misses(detector, "sign-[anw]*") < 1 / 4) >= least  # the other two were trained on
    assert np.sum(portrait_misses(detector) < 1 / 4) >= 50
    assert np.sum(portrait_misses(detector, 0.3) < 1 / 4) >= 50


def test_empty_scenes_give_no_lock(detector):
    assert longest_false_lock_s(detector, 1.5, fps=8) < 1


@pytest.mark.parametrize("roll_deg", [0, 25, -45, 90, 180, 270])
def test_any_roll_in_dim_light(detector, roll_deg):
    (target,) = follow(detector, [dimmed(scene((HEAD, (300, 250), 0.8, roll_deg)), 0.25)])
    assert miss(target, (300, 250), 50) < 0.25


def test_keeps_to_one_person_when_a_nearer_one_passes_in_front():
    other = draw_head(Looks(skin=0.4, face_width_mm=66, smile_mm=5), 15)
    targets = follow(
        HaarDetector(), (scene((HEAD, (320, 240), 0.7), (other, (25 * i - 400, 290), 1.1)) for i in range(60))
    )
    held = [target for target in targets if target and not target.covered]
    assert {target and target.subject for target in targets[:21] + targets[37:]} == {1}  # hidden in between
    assert max(miss(target, (320, 240), 44) for target in held) < 0.5


@needs_data
@pytest.mark.parametrize("gap_frames", [0, 10])
def test_another_person_in_the_same_place_is_another_subject(gap_frames):
    first, second = (scene((portrait_sprite(index), (320, 240), 0.7)) for index in (3, 4))
    targets = follow(
        HaarDetector(), [first] * 20 + [scene()] * gap_frames + [first] * 10 + [scene()] * gap_frames + [second] * 9
    )
    assert [targets[i].subject for i in (19, 29 + gap_frames, -1)] == [1, 1, 2]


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
