import subprocess
from itertools import takewhile
from types import SimpleNamespace

import cv2
import numpy as np
import pytest
from typer.testing import CliRunner

from breathd.cli.app import app
from breathd.errors import DeviceError, InputError
from breathd.model import Reason, Sample
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.columns import FileHints
from breathd.offline.footage import chest_footage, thermal_footage
from breathd.offline.playback import Playback
from breathd.offline.video import open_video

FPS, SECONDS, BPM = 10, 40, 18


def ffmpeg(*arguments, **options):
    subprocess.run(["ffmpeg", "-v", "error", *map(str, arguments)], check=True, **options)


@pytest.fixture(scope="module")
def clips(tmp_path_factory):
    """A patch of cloth that breathes before a still wall, in several containers."""
    folder, random = tmp_path_factory.mktemp("clips"), np.random.default_rng(0)
    wall = cv2.normalize(cv2.GaussianBlur(random.random((96, 128)), (0, 0), 1.5), None, 40, 220, cv2.NORM_MINMAX)
    frames = []
    for t in np.arange(FPS * SECONDS) / FPS:
        shift = np.float32([[1, 0, 0], [0, 1, 0.7 * np.sin(2 * np.pi * BPM / 60 * t)]])
        frame = wall.copy()
        frame[24:80, 32:96] = cv2.warpAffine(wall, shift, (128, 96))[24:80, 32:96]
        frames.append((frame + random.normal(0, 1, wall.shape)).astype(np.uint8))
    raw = f"-f rawvideo -pix_fmt gray -s 128x96 -r {FPS} -i -".split()
    codec = ["-pix_fmt", "yuv420p", "-preset", "veryfast", "-crf", 14, "-g", 10, "-movflags", "+faststart"]
    ffmpeg(*raw, *codec, folder / "a.mp4", folder / "a.mjpeg", input=np.array(frames).tobytes())
    ffmpeg("-i", folder / "a.mp4", *(part for e in ("mkv", "h264") for part in ("-c", "copy", folder / f"a.{e}")))
    return folder


def damaged(path, folder):
    data = bytearray(path.read_bytes())
    start, size = len(data) // 2, len(data) // 50
    data[start : start + size] = np.random.default_rng(0).bytes(size)
    (folder / path.name).write_bytes(data)
    return folder / path.name


def pictures(path):
    with open_video(path) as video:
        return {round(frame.t, 2): hash(frame.image.tobytes()) for frame in video.frames()}


def readings(path, **settings):
    with analysing(path, AnalysisSettings(source="chest", needs_face=False, **settings)) as analysis:
        return list(analysis.readings())


def only_samples(found):
    return (item for item in found if isinstance(item, Sample))


@pytest.mark.thorough
def test_a_bare_stream_is_read_at_the_given_rate(clips):
    last = readings(clips / "a.h264", hints=FileHints(sample_rate_hz=FPS))[-1]
    assert last.t == SECONDS - 1
    assert last.rate_bpm == pytest.approx(BPM, abs=1)


@pytest.mark.parametrize("name", ["a.h264", "a.mjpeg"])
@pytest.mark.parametrize("source", ["chest", "thermal"])
def test_a_bare_stream_asks_for_its_rate_under_any_name(clips, tmp_path, name, source):
    (tmp_path / "clip").write_bytes((clips / name).read_bytes())
    with (
        pytest.raises(InputError, match="--sample-rate-hz"),
        analysing(tmp_path / "clip", AnalysisSettings(source=source)),
    ):
        pass


def test_a_jpeg_picture_needs_no_rate(tmp_path):
    cv2.imwrite(str(tmp_path / "a.jpg"), np.zeros((48, 48), np.uint8))
    with open_video(tmp_path / "a.jpg") as video:
        assert video.has_rate


def test_the_flag_overrides_a_files_own_times(clips):
    with thermal_footage(clips / "a.mp4", 5, None, (60, 50)) as (found, _):
        samples = only_samples(found)
        assert [next(samples).t for _ in range(3)] == pytest.approx([0, 0.2, 0.4])


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv"])
def test_reads_past_damage_and_gives_only_whole_frames(clips, tmp_path, caplog, name):
    whole = pictures(clips / name)
    assert not caplog.text
    kept = pictures(damaged(clips / name, tmp_path))
    assert kept.items() < whole.items()
    assert max(kept) == max(whole)
    assert len(kept) > 0.8 * len(whole)
    assert "left as a gap" in caplog.text


def test_damage_is_a_gap_and_the_rate_outlasts_it(clips, tmp_path):
    found = readings(damaged(clips / "a.mp4", tmp_path))
    assert Reason.SENSOR_FAULT in [reading.reason for reading in found]
    assert found[-1].rate_bpm
    assert all(abs(reading.rate_bpm - BPM) < 2 for reading in found if reading.rate_bpm)


def test_a_loss_of_unknown_length_starts_anew(clips, tmp_path):
    data = (clips / "a.h264").read_bytes()
    (tmp_path / "a.h264").write_bytes(data[: len(data) // 8] + data[len(data) // 8 + len(data) // 100 :])
    with chest_footage(tmp_path / "a.h264", "flow", FPS, needs_face=False) as (found, _):
        samples = only_samples(found)
        before = list(takewhile(lambda sample: sample.unusable is not Reason.SENSOR_FAULT, samples))
        assert (next(samples).afresh, before[-1].afresh) == (True, False)


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv"])
def test_says_that_a_file_is_cut_short(clips, tmp_path, caplog, name):
    data = (clips / name).read_bytes()
    (tmp_path / name).write_bytes(data[: len(data) // 2])
    assert 15 < max(pictures(tmp_path / name)) < 25
    assert "cut short" in caplog.text


def test_needs_face(clips):
    with chest_footage(clips / "a.mp4", "flow") as (found, _):
        samples = only_samples(found)
        assert {next(samples).unusable for _ in range(30)} == {Reason.NO_SUBJECT}
    refused = CliRunner().invoke(app, ["analyze", "--needs-face", str(clips / "a.mp4")])
    assert "--source chest" in str(refused.exception)


def test_playback_keeps_the_files_pace_and_ends(clips, monkeypatch):
    slept = []
    clock = SimpleNamespace(monotonic=lambda: 1 + sum(slept), sleep=slept.append)
    monkeypatch.setattr("breathd.offline.playback.time", clock)
    with open_video(clips / "a.mp4") as video:
        playback = Playback(video)
        for _ in range(FPS * SECONDS):
            playback.read()
        with pytest.raises(DeviceError):
            playback.read()
    assert playback.ended
    assert sum(slept) == pytest.approx(SECONDS - 1 / FPS)
