"""Makes a film: a real photograph, bent by breathing and other movements, and sent through a real codec by ffmpeg."""

import csv
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import cv2
import numpy as np

from benchmarks.scoring.movements import FPS, Moves, T
from breathd.model import PUPIL_DISTANCE_MM, Array, Image
from tests.support import DATA

WIDTH, HEIGHT = 640, 480
Y, X = np.mgrid[:HEIGHT, :WIDTH].astype(np.float32)
FRAMINGS = {"seated": (38, 170), "laptop": (66, 320), "far": (19, 200), "cot": (60, 240)}
"""The size in pixels that a still's `size_px` is scaled to, and the row of its target."""


@dataclass
class Still:
    path: Path
    px: Array
    size_px: float
    """The pupil distance of a person, or the radius of the trunk in a cot."""
    uses: list[str]


@dataclass
class Film:
    condition: str
    name: str
    still: Still
    framing: str
    moves_mm: Moves
    breaths_s: Array = field(default_factory=lambda: np.zeros(0))
    key_frame_s: float = 2
    """0 for MJPEG."""
    trouble: Literal["bands", "focus", "dark-shirt"] | None = None


def stills() -> list[Still]:
    rows = csv.DictReader((DATA / "video/stills.csv").read_text().splitlines())
    return [
        Still(
            DATA / "video" / row["file"],
            np.array([row["x"], row["y"]], float),
            float(row["size_px"]),
            row["uses"].split(),
        )
        for row in rows
    ]


def shoot(film: Film, path: Path, seed: int) -> None:
    rng, picture, shifts = np.random.default_rng(seed), _picture(film), shifts_px(film.framing)
    grain = rng.normal(0, 3 if film.framing == "cot" else 2, 8 * picture.size).astype(np.float32)
    unfinished = path.with_suffix(".part")
    with subprocess.Popen([*_encoder(film.key_frame_s), unfinished], stdin=subprocess.PIPE) as ffmpeg:
        for index, t in enumerate(T):
            x, y = X, Y
            for way, mm in film.moves_mm.items():
                right, down = shifts[way]
                x, y = cv2.scaleAdd(right, -float(mm[index]), x), cv2.scaleAdd(down, -float(mm[index]), y)
            frame = _troubled(cv2.remap(picture, x, y, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE), film, t)
            frame += grain[rng.integers(7 * picture.size) :][: picture.size].reshape(picture.shape)
            ffmpeg.stdin.write(np.clip(frame, 0, 255).astype(np.uint8).tobytes())
    unfinished.rename(path)


def shifts_px(framing: str) -> dict[str, tuple[Image, Image]]:
    """How far one millimetre of each way of moving shifts each pixel, right and down."""
    size_px, (u, v) = FRAMINGS[framing][0], _places(framing)
    if framing == "cot":
        trunk = np.exp(-(u**2 + v**2) / 2) * size_px / 100
        return {"breath": (trunk * (0.5 * u + 0.3), trunk * (v - 0.6))}
    head = _head(u, v)
    torso = _soft(2 * (v - 0.9)) * _soft(2 * (np.clip(1.5 + 3 * (v - 0.9), 0, 4.2) - np.abs(u))) * (1 - head)
    body, height = head + torso, np.clip(1 - v / 10, 0, None)
    lap, none = np.exp(-((u / 1.8) ** 2 + (v - 6.3) ** 2)), np.zeros_like(body)
    ways = {
        "breath": (0.08 * u * torso, -torso * np.clip(1.3 - v / 8, 0.2, 1) - 0.3 * head),
        "sway": (body * height, body * u / 10),
        "lean": (body * u / 14, body * (0.5 * height + v / 14)),
        "bob": (none, body),
        "nod": (none, head),
        "rock": ((1 + 2 * body) / 3, (1 + 2 * body) / 3),  # the camera moves: near things shift more than the wall
        "twist": (0.3 * torso * (1 - (u / 4.2) ** 2), torso * u / 6),  # one shoulder goes forward and down
        "pan": (none + 1, none),  # the camera turns on the spot
        "tilt": (none, none + 1),
        "lap": (0.4 * u * lap, (v - 7) * lap),  # an animal that is held there swells and shrinks
    }
    return {way: tuple(mm * size_px / PUPIL_DISTANCE_MM for mm in shift) for way, shift in ways.items()}


def _picture(film: Film) -> Image:
    size_px, row = FRAMINGS[film.framing]
    scale = size_px / film.still.size_px
    image = cv2.imread(str(film.still.path), cv2.IMREAD_GRAYSCALE).astype(np.float32)
    image = cv2.resize(image, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    shift = np.column_stack([np.eye(2), (WIDTH / 2, row) - scale * film.still.px])
    image = cv2.warpAffine(image, shift, (WIDTH, HEIGHT), borderMode=cv2.BORDER_REPLICATE)
    if film.framing == "cot":  # dim, with little texture, as under a night light
        return 40 + 0.6 * cv2.GaussianBlur(image, (0, 0), 1.2)
    if film.trouble == "dark-shirt":  # before a light wall, so that a breath changes the picture's brightness
        u, v = _places(film.framing)
        head = _head(u, v)
        shirt = _soft(20 * (v - 1.0 - 0.22 * np.abs(u))) * _soft(20 * (4.2 - np.abs(u))) * (1 - head)
        return shirt * 0.08 * image + (1 - shirt) * (head * image + (1 - head) * (170 + 0.2 * image))
    return image


def _troubled(frame: Image, film: Film, t: float) -> Image:
    if film.trouble == "bands":  # a mains lamp beats against a rolling shutter
        frame *= 1 + 0.05 * np.sin(2 * np.pi * (Y[:, :1] / 160 - 0.23 * t))
    elif film.trouble == "focus":
        hunt = np.sin(np.pi * t / 2.3) ** 2
        zoom = cv2.getRotationMatrix2D((WIDTH / 2, HEIGHT / 2), 0, 1 + 0.005 * hunt)
        frame = cv2.GaussianBlur(cv2.warpAffine(frame, zoom, (WIDTH, HEIGHT)), (0, 0), 0.4 + 1.5 * hunt)
    return frame


def _encoder(key_frame_s: float) -> list[str]:
    h264 = f"libx264 -preset veryfast -crf 26 -bf 0 -g {round(key_frame_s * FPS)} -sc_threshold 0 -pix_fmt yuv420p"
    codec = h264 if key_frame_s else "mjpeg -q:v 5 -pix_fmt yuvj420p"
    source = f"-f rawvideo -pix_fmt gray -s {WIDTH}x{HEIGHT} -r {FPS} -i -"
    return f"ffmpeg -v error -y {source} -threads 1 -c:v {codec} -f matroska".split()


def _places(framing: str) -> tuple[Image, Image]:
    """How far each pixel lies right of the target and below it, in pupil distances."""
    size_px, row = FRAMINGS[framing]
    return (X - WIDTH / 2) / size_px, (Y - row) / size_px


def _head(u: Image, v: Image) -> Image:
    return _soft(3 * (1 - np.hypot(u / 1.6, (v + 0.7) / 2.4)))


def _soft(inside: Image) -> Image:
    """A mask with a soft edge, from how far inside it each pixel lies."""
    return np.clip(0.5 + inside, 0, 1)
