"""A P2 Pro's YUYV frames, recorded as a webcam's would be."""

import cv2
import numpy as np
import pytest

from tests.offline.test_video_files import ffmpeg
from tests.vision.test_thermal import analysed, as_video, gained, heat, rates  # noqa: F401


def yuyv(celsius):
    celsius = cv2.resize(celsius.astype(np.float32), (256, 192))
    picture = np.dstack([gained(celsius), np.full((192, 256), 128, np.uint8)])
    return picture.tobytes() + ((celsius + 273.15) * 64).astype("<u2").tobytes()


@pytest.mark.thorough
@pytest.mark.parametrize(("size", "blank"), [("256x384", 0), ("256x384", 2), ("320x480", 0)])
def test_the_picture_is_read_without_the_counts_below(tmp_path, caplog, heat, size, blank):  # noqa: F811
    raw = f"-f rawvideo -pix_fmt yuyv422 -s 256x384 -r 8.7 -i - -s {size} -pix_fmt yuv420p -preset ultrafast -crf 16"
    ffmpeg(*raw.split(), tmp_path / "a.mp4", input=b"\0\x80" * 256 * 384 * blank + b"".join(map(yuyv, heat)))
    found = rates(analysed(tmp_path / "a.mp4", source="thermal"))
    assert len(found) >= 5
    assert found == pytest.approx([18] * len(found), abs=1.5)
    assert "only its upper half" in caplog.text


@pytest.mark.parametrize("palette", [cv2.COLORMAP_BONE, cv2.COLORMAP_JET, cv2.COLORMAP_SUMMER])
def test_another_video_of_that_size_is_read_whole(tmp_path, caplog, heat, palette):  # noqa: F811
    frames = [cv2.applyColorMap(cv2.resize(gained(frame), (256, 384)), palette) for frame in heat[:12]]
    analysed(as_video(tmp_path / "a.avi", frames), source="thermal")
    assert "upper half" not in caplog.text
