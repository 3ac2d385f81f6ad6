"""Whether the mouth moves: the detector, and the way from it to a reading."""

import json
import shutil
from dataclasses import replace
from functools import cache

import cv2
import numpy as np
import pytest

from breathd.cli.vision import track
from breathd.model import Frame
from breathd.pipeline.events import Sighted
from breathd.pipeline.rig import RigState
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.face import Looks, MovingHead, paste
from breathd.sim.person import Person
from breathd.vision.haar import HaarDetector
from breathd.vision.mouth import Mouth
from breathd.vision.pose import Pose
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.sim.bench import VirtualBench
from tests.sim.codec import Codec
from tests.support import needs_data
from tests.vision.footage import analysed, as_video
from tests.vision.measure import mouth_moving_share, with_small_face

HEAD, TALKER, FACE = MovingHead(Looks()), Person(talking=[(0, 3)]), Pose((80, 90), 31.5)


@cache
def picture(open_mm=0.0, yaw_deg=0.0):
    image = np.full((160, 160), 160, np.uint8)
    paste(image, HEAD.posed(yaw_deg, 0, open_mm), FACE.px, 0.5)
    return image


def flags(picture_at, fps=5, seconds=6, face=FACE):
    mouth = Mouth()
    frames = (Frame(t, np.clip(picture_at(t), 0, 255).astype(np.uint8)) for t in np.arange(0, seconds, 1 / fps))
    return [mouth.moving(frame, face) for frame in frames]


def talking(t):
    return picture(TALKER.mouth_open_mm(t))


@pytest.mark.parametrize("fps", [5, 7.5, 30])
def test_talk_shows_soon_and_is_soon_over(fps):
    seen = flags(talking, fps)
    assert all(seen[round(1.6 * fps) : round(3.5 * fps)])
    assert not any(seen[round(5.5 * fps) :])


def test_a_covered_face_and_one_gape_are_not_talk():
    assert not any(flags(talking, face=None))
    assert not any(flags(lambda t: picture(12 * (1 < t < 2))))


@pytest.mark.parametrize("trick", ["grain", "key frames", "flicker", "pursuit", "turns", "darkness"])
def test_a_still_mouth_is_not_taken_for_talk(trick):
    rng, codec, still = np.random.default_rng(1), Codec(), picture()
    tricks = {
        "grain": lambda t: 0.3 * still + rng.normal(0, 8, still.shape),
        "key frames": lambda t: codec(still, 4 * t),
        "flicker": lambda t: still * (1 + 0.25 * np.sin(np.arange(160) / 7 + 17 * t))[:, None],
        "pursuit": lambda t: cv2.blur(np.roll(still, rng.integers(-2, 3, 2), (0, 1)), rng.integers(1, 8, 2)),
        "turns": lambda t: picture(0, (0, 14, 28, 14)[round(5 * t) % 4]),
        "darkness": lambda t: still * (round(5 * t) % 2),
    }
    assert not any(flags(tricks[trick]))


@pytest.mark.thorough
@needs_data
def test_real_talk_and_real_turns_of_the_head():
    assert mouth_moving_share(HaarDetector(), "faces/moving/lively-talk.mp4", 0.13) > 0.7
    assert mouth_moving_share(HaarDetector(), "faces/moving/neck-turns.mp4", 0.13) < 0.1


@needs_data
@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="FFmpeg is not installed")
def test_a_small_compressed_face_at_five_frames_a_second(tmp_path):
    talk, silence = (
        mouth_moving_share(HaarDetector(), with_small_face(f"faces/moving/{name}.mp4", "MJPEG", tmp_path), 0.19)
        for name in ("lively-talk", "elbow-bends")
    )
    assert talk >= 0.8
    assert silence <= 0.03


def test_a_reading_gets_no_later_picture_and_no_stale_one():
    rig = RigState(PipelineSettings(("chest",)), [])
    for t, moving in ((0.9, True), (1.1, False)):
        rig.note(Sighted(t, mouth_moving=moving))
    assert [rig.observed(t, t).mouth_moving for t in (0, 1, 2, 3)] == [None, True, False, None]


def test_track_and_analyze_tell_of_the_mouth(tmp_path, capsys):
    pictures = [talking(index / 8) for index in range(56)] + [np.full((160, 160), 160, np.uint8)] * 10
    video = as_video(tmp_path / "talk.avi", pictures, 8)
    track([video], as_json=True)
    tracked = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert [tracked[8 * t]["mouth_moving"] for t in (3, 6, 8)] == [True, False, None]
    readings = {reading.t: reading.mouth_moving for reading in analysed(video, source="chest")}
    assert [readings[t] for t in (3, 6, 8)] == [True, False, None]


def test_a_talker_is_not_said_to_have_stopped_breathing_live_or_in_replay(tmp_path):
    person = Person(path=[(0, 3, 0)], talking=[(20, 99)], mouth_breathing=(20, 99))
    config = SMALL_CONFIG.replace("[mqtt]", "[mqtt]\ncommands = true") + f'[recording]\nfolder = "{tmp_path}"\n'
    bench = VirtualBench([person], replace(SMALL, fps=5), config)
    readings = bench.run_until(50)
    assert {reading.mouth_moving for reading in readings[3:19]} == {False}
    assert {reading.mouth_moving for reading in readings[23:]} == {True}
    assert "mouth" in readings[-1].detail
    assert "no_breath" not in {reading.reason for reading in readings}
    assert "breathing_paused" not in str(bench.payloads("event"))
    bench.inbox.append((b'{"command": "pause"}', False))
    readings += bench.run_until(54)
    assert {reading.mouth_moving for reading in readings if reading.reason == "paused"} == {None}
    replayed = analysed(next(tmp_path.glob("*.csv")))
    assert [reading.model_dump(mode="json") for reading in replayed[:52]] == bench.payloads("reading")[:52]
