"""Files of either sense: real clips, and bad input."""

import shutil
import subprocess

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd import Estimator, Sample
from breathd.errors import InputError
from breathd.offline.analysis import AnalysisSettings, analysing
from tests.support import DATA, breathd, needs_data
from tests.vision.footage import analysed, as_video, rates


@needs_data
@pytest.mark.parametrize(
    ("name", "rate_bpm"),
    [("thermal/lepton-15bpm.avi", 15.6), ("thermal/lepton-free.avi", 21.2), ("chest/t-shirt.mp4", 14.9)],
)
@pytest.mark.thorough
def test_real_clips(name, rate_bpm):
    found = rates(analysed(DATA / name, source=name.split("/")[0], needs_face=False))
    assert len(found) >= 7
    assert np.median(found) == pytest.approx(rate_bpm, abs=1)
    assert found == pytest.approx([rate_bpm] * len(found), abs=2)


@needs_data
@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="FFmpeg is not installed")
@pytest.mark.thorough
def test_the_t_shirt_at_a_webcams_pace_either_way_up(tmp_path):
    """With no face, nothing tells for sure which way is out. Upside down, it must not be counted at half its rate."""
    scaled = ["-vf", "fps=15,scale=640:360", "-an", "-preset", "veryfast", clip := tmp_path / "clip.mp4"]
    subprocess.run(["ffmpeg", "-v", "error", "-i", DATA / "chest/t-shirt.mp4", *scaled], check=True)
    samples = []
    with analysing(clip, AnalysisSettings(source="chest", needs_face=False)) as analysis:
        analysis.on_sample.append(samples.append)
        found = rates(analysis.readings())
    inverted = rates(Estimator(source="chest").readings(Sample(s.t, -s.value, s.unusable) for s in samples))
    assert len(found) >= 7
    assert found + inverted == pytest.approx([14.9] * len(found + inverted), abs=2)


@needs_data
@pytest.mark.thorough
def test_deconvolution_with_no_face():
    settings = AnalysisSettings(source="chest", chest_method="deconvolution", needs_face=False)
    with analysing(DATA / "chest/t-shirt.mp4", settings) as analysis:
        assert [reading.rate_bpm for reading in analysis.readings()][-3:] == pytest.approx([14.9] * 3, abs=2)


@needs_data
@pytest.mark.thorough
@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="FFmpeg is not installed")
def test_the_seconds_in_which_someone_settles_are_not_counted(tmp_path):
    """At this size and pace, the movement is too small to be noticed at the first judgement."""
    scaled = ["-vf", "scale=640:480,fps=15", "-an", clip := tmp_path / "clip.mp4"]
    subprocess.run(["ffmpeg", "-v", "error", "-i", DATA / "video/close-glasses.mp4", *scaled], check=True)
    with analysing(clip, AnalysisSettings(source="chest")) as analysis:
        assert [reading.rate_bpm for reading in analysis.readings()][-3:] == pytest.approx([14.4] * 3, abs=1)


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
