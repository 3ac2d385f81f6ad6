"""Seeks the pattern of a face in a thermal picture, with the bundled network or with YuNet."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import cv2
import numpy as np

from breathd.config import VisionConfig
from breathd.model import Array, Image
from breathd.vision.thermal.network import PUPILS_PX, STRIDE_PX, WINDOW_PX, features, forward
from breathd.vision.yunet import YunetDetector

_SCALES, _MARGIN_PX, _VIEW_PX = (1.1, 0.74, 0.5, 0.33, 0.22), 8, 64
_LEAST_ODDS, _SURE_ODDS, _PLAIN_ODDS, _UPRIGHT_ODDS = 2.0, 3.0, 5.0, 1.0
"""Log odds: to accept a face, to trust its landmarks, to end the search early, and the bonus for being upright."""
_MOST_SPREAD_PUPILS = 0.12
"""The largest scatter of the nose tip between views, in pupil distances, at which the landmarks are trusted."""
_YUNET_SURE = 0.7


@dataclass(frozen=True)
class FaceMatch:
    points: Array
    """The inner eye corners and the nose tip."""
    pupil_distance_px: float
    odds: float
    sure: bool
    """Whether the landmarks can be trusted, and not only the presence of a face."""
    turns: int = 0
    """The anticlockwise quarter turns of the picture that make the face upright."""


Seeker = Callable[[Image], FaceMatch | None]
"""Gives the likeliest upright face."""


def seeker_for(config: VisionConfig) -> Seeker:
    if config.detector == "yunet" and config.yunet_model:
        yunet = YunetDetector(config.yunet_model)
        return lambda heat: _by_yunet(yunet, heat)
    return by_network


def sight(heat: Image, seeker: Seeker) -> FaceMatch | None:
    """The likeliest face at any quarter turn, in a picture of some 160 pixels. Its points are in the turned picture."""
    found = []
    for turns in (0, 1, 3, 2):
        if seen := seeker(np.ascontiguousarray(np.rot90(heat, turns), np.float32)):
            found.append(replace(seen, turns=turns))
            if seen.sure and seen.odds >= _PLAIN_ODDS + _UPRIGHT_ODDS * (turns != 0):
                break
    return max(found, key=lambda seen: seen.odds + _UPRIGHT_ODDS * (seen.turns == 0), default=None)


def by_network(heat: Image) -> FaceMatch | None:
    """The likeliest upright face by the bundled network: a scan at each scale, then a closer look at the best three."""
    guesses = []
    for scale in _SCALES:
        size = round(heat.shape[1] * scale), round(heat.shape[0] * scale)
        if min(size) + 2 * _MARGIN_PX < WINDOW_PX:
            break
        small = cv2.resize(heat, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_LINEAR)
        grid = forward(features(np.pad(small, _MARGIN_PX, "edge"))[None])[0]
        row, column = np.unravel_index(np.argmax(grid[..., 0]), grid.shape[:2])
        odds, larger, *points = grid[row, column]
        at = (np.reshape(points, (3, 2)) + np.array([column, row])) * STRIDE_PX + WINDOW_PX / 2 - _MARGIN_PX
        guesses.append(FaceMatch(at / scale - 0.5, PUPILS_PX * math.exp(larger / 4) / scale, float(odds), False))
    likely = sorted((guess for guess in guesses if guess.odds > 0), key=lambda guess: -guess.odds)[:3]
    best = max((_examined(heat, guess) for guess in likely), key=lambda seen: seen.odds, default=None)
    best = best and _examined(heat, best)
    return best if best and best.odds > _LEAST_ODDS else None


def _examined(heat: Image, guess: FaceMatch) -> FaceMatch:
    """Refines a guess over scaled, mirrored and shifted views. The result is `sure` if they agree."""
    middle = (guess.points[:2].mean(0) + guess.points[2]) / 2
    rim = (_VIEW_PX - WINDOW_PX - STRIDE_PX) // 2
    scales = PUPILS_PX / guess.pupil_distance_px * np.array([0.87, 1, 1.15])
    smooth, views = cv2.GaussianBlur(heat, (0, 0), 0.35 / scales[1]), []
    for scale in scales:
        matrix = np.column_stack([np.eye(2) * scale, (_VIEW_PX - 1) / 2 - scale * middle])
        view = features(cv2.warpAffine(smooth, matrix, (_VIEW_PX, _VIEW_PX), borderMode=cv2.BORDER_REPLICATE))
        views += [view, view[:, ::-1]]
    grids = forward(np.array(views)[:, rim:-rim, rim:-rim]).reshape(3, 2, 4, -1).astype(np.float64)
    shifts = np.array([(-1, -1), (1, -1), (-1, 1), (1, 1)])[:, None] / 2
    points = (grids[..., 2:].reshape(3, 2, 4, 3, 2) + shifts) * STRIDE_PX / scales.reshape(3, 1, 1, 1, 1)
    points[:, 1] = points[:, 1][:, :, [1, 0, 2]] * (-1, 1)
    points = points.reshape(-1, 3, 2) + middle
    pupils_px = float(np.mean(PUPILS_PX * np.exp(grids[..., 1] / 4) / scales[:, None, None]))
    odds = float(grids[..., 0].mean())
    spread = math.hypot(*points[:, 2].std(0)) / pupils_px
    return FaceMatch(points.mean(0), pupils_px, odds, odds > _SURE_ODDS and spread < _MOST_SPREAD_PUPILS)


def _by_yunet(yunet: YunetDetector, heat: Image) -> FaceMatch | None:
    """YuNet takes the picture, at twice its size, for a grey photograph. The bundled network serves where it fails."""
    own = by_network(heat)
    low, high = np.percentile(heat, (2, 99))
    if own:  # scale the grey levels to the face, and not to a hot mug
        x, y = own.points[:2].mean(0)
        high = cv2.getRectSubPix(heat, (2 * round(own.pupil_distance_px),) * 2, (x, y)).max()
    large = cv2.resize(heat, None, fx=2, fy=2, interpolation=cv2.INTER_CUBIC)
    faces = yunet.faces(np.clip((large - low) * 255 / max(high - low, 1e-3), 0, 255).astype(np.uint8))
    if not len(faces) or (face := faces[np.argmax(faces[:, 14])])[14] < _YUNET_SURE:
        return own
    left, right, nose, *mouth = (face[4:14].reshape(5, 2) + 0.5) / 2 - 0.5
    pupils_px = max(math.dist(left, right), 0.85 * math.dist((left + right) / 2, np.mean(mouth, axis=0)), 1.0)
    points = np.array([0.75 * left + 0.25 * right, 0.25 * left + 0.75 * right, nose])
    if own is None:  # YuNet sees an upright face in an inverted one, so this counts for little
        return FaceMatch(points, pupils_px, float(face[14]) - 1, True)
    if math.dist(nose, own.points[2]) < 0.4 * pupils_px:
        return FaceMatch((points + own.points) / 2, own.pupil_distance_px, own.odds + 1, True)
    return replace(own, sure=own.sure and own.odds > _PLAIN_ODDS)
