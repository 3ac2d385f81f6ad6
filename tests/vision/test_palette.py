"""False colour, black-hot, and 16-bit video."""

import subprocess

import cv2
import numpy as np
import pytest

from breathd.offline import footage
from breathd.vision.thermal.palette import Palette
from tests.sim.side_view import side_view
from tests.support import DATA, needs_data

HEAT = side_view((110, 65), 0) + np.linspace(0, 3, 160, dtype=np.float32)
GREY = cv2.normalize(HEAT, None, 0, 255, cv2.NORM_MINMAX, cv2.CV_8U)
MAPS = [cv2.COLORMAP_JET, cv2.COLORMAP_TURBO, cv2.COLORMAP_RAINBOW, cv2.COLORMAP_INFERNO, cv2.COLORMAP_HOT]


def agreement(picture, grey):
    picture = cv2.imdecode(cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, 60])[1], cv2.IMREAD_COLOR)
    return np.corrcoef(Palette(picture).levels(picture).ravel(), grey.ravel())[0, 1]


@needs_data
def test_real_faces_in_every_palette():
    for path in sorted((DATA / "thermal/faces").glob("*.png"))[::3]:
        if "colour" not in path.name:
            grey = cv2.normalize(cv2.resize(cv2.imread(str(path), 0), (160, 120)), None, 0, 255, cv2.NORM_MINMAX)
            for picture in (grey, 255 - grey, *(cv2.applyColorMap(grey, name) for name in MAPS)):
                assert agreement(picture, grey) > 0.95


def test_a_warm_wall_is_not_black_hot():
    grey = np.full((120, 160), 200, np.uint8)
    cv2.ellipse(grey, (80, 110), (50, 65), 0, 0, 360, 40, -1)
    cv2.circle(grey, (80, 40), 17, 255, -1)
    assert agreement(grey, grey) > 0.95


@pytest.mark.parametrize("picture", [255 - GREY, cv2.applyColorMap(GREY, cv2.COLORMAP_JET)], ids=["black", "jet"])
def test_a_blank_first_picture_decides_nothing(picture):
    palette = Palette(np.zeros_like(picture))
    levels = [palette.levels(picture) for _ in range(30)][-1]
    assert np.corrcoef(levels.ravel(), GREY.ravel())[0, 1] > 0.99


def read_back(monkeypatch, path, values, unit, *codec):
    """Whether the source is told that the frames are in °C, and the first that it is given."""

    class Source:
        face = None

        def __init__(self, radiometric, *_):
            self.sample = lambda frame: seen.append((radiometric, frame.image))

    seen, raw = [], ["-f", "rawvideo", "-pix_fmt", "gray16le", "-s", f"160x{len(values)}", "-i", "-"]
    subprocess.run(["ffmpeg", "-v", "error", *raw, *codec, path], input=values.astype("<u2").tobytes(), check=True)
    monkeypatch.setattr(footage, "ThermalSource", Source)
    with footage.thermal_footage(path, None, unit, None) as (samples, _):
        list(samples)
    return seen[0]


@pytest.mark.parametrize(("unit", "codec", "name"), [(None, "ffv1", "a.mkv"), ("k", "rawvideo", "a.nut")])
def test_16_bit_video_is_read_whole(monkeypatch, tmp_path, unit, codec, name):
    values = np.vstack([(HEAT + 273.15) * 100, np.zeros((2, 160))])
    radiometric, heat = read_back(monkeypatch, tmp_path / name, values, unit, "-c:v", codec)
    assert radiometric
    assert np.abs(heat - HEAT).max() < 0.02


@pytest.mark.parametrize(("values", "unit"), [(HEAT * 30 + 7000, None), (HEAT * 100 + 27315, "raw")])
def test_16_bit_counts_are_not_degrees(monkeypatch, tmp_path, values, unit):
    radiometric, heat = read_back(monkeypatch, tmp_path / "a.mkv", values, unit, "-c:v", "ffv1")
    assert not radiometric
    assert np.corrcoef(heat.ravel(), HEAT.ravel())[0, 1] > 0.9999


def test_depth_that_is_lost_is_told(monkeypatch, tmp_path, caplog):
    read_back(monkeypatch, tmp_path / "a.mkv", HEAT * 100, None, "-c:v", "png")
    assert "-pix_fmt gray16le" in caplog.text
