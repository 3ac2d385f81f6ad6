"""Finds the affine map from the colour picture to the thermal one.

Coarse from a checkerboard or the face; then refined on phase congruency, which marks an edge whatever its contrast, and
so looks alike in both.
"""

from itertools import product

import cv2
import numpy as np

from breathd.errors import BreathdError
from breathd.model import Array, Image, Target
from breathd.vision.thermal.face import find_face

_ZOOM, _PATCH_PX, _REACH_PX, _MARGIN_PX, _FEWEST_PAIRS = 2, 14, 5, 24, 12
_BOARDS = ((9, 6), (8, 6), (7, 6), (7, 5), (6, 4), (5, 4), (4, 3))


def register(colour: Image, heat: Image, target: Target | None) -> Array:
    mapping = _by_checkerboard(colour, heat)
    if mapping is None:
        mapping = _by_face(heat, target)
    zoom = _ZOOM * 160 / max(heat.shape)
    to_zoomed = np.array([[zoom, 0, (zoom - 1) / 2], [0, zoom, (zoom - 1) / 2], [0, 0, 1]])
    edges = phase_congruency(cv2.resize(heat, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_CUBIC))
    zoomed = to_zoomed @ np.vstack([mapping, (0, 0, 1)])
    for step in (_best_overlay, _consensus, _consensus):
        blurred = cv2.GaussianBlur(colour.astype(np.float32), (0, 0), 0.5 * _ZOOM / np.hypot(*zoomed[:2, 0]))
        warped = cv2.warpAffine(blurred, zoomed[:2], edges.shape[::-1], borderMode=cv2.BORDER_REPLICATE)
        zoomed = np.vstack([step(phase_congruency(warped), edges), (0, 0, 1)]) @ zoomed
    return np.asarray(np.linalg.inv(to_zoomed) @ zoomed)[:2]


def _by_checkerboard(colour: Image, heat: Image) -> Array | None:
    """The board must show in both: warm it under a lamp. Both cameras are taken to be about the same way up."""
    grey = cv2.resize(np.asarray((heat - heat.min()) / (np.ptp(heat) + 1e-6) * 255, np.uint8), None, fx=3, fy=3)
    for size in _BOARDS:
        (here, corners), (there, hot) = (cv2.findChessboardCornersSB(image, size) for image in (colour, grey))
        if here and there:
            corners, hot = corners.reshape(-1, 2), (hot.reshape(-1, 2) - 1) / 3
            hot = hot if (hot[-1] - hot[0]) @ (corners[-1] - corners[0]) > 0 else hot[::-1].copy()
            return np.asarray(cv2.estimateAffine2D(corners, hot)[0], np.float64)
    return None


def _by_face(heat: Image, target: Target | None) -> Array:
    face = find_face(heat)
    if face is None or target is None:
        raise BreathdError("no face in both cameras; seat someone in view of both, or hold up a warmed checkerboard")
    scale, turn_deg = (
        face.pose.pupil_distance_px / target.pupil_distance_px,
        round((face.pose.roll_deg - target.roll_deg) / 90) * 90,
    )
    mapping = np.asarray(cv2.getRotationMatrix2D(target.px, -turn_deg, scale), np.float64)
    mapping[:, 2] += np.subtract(face.under_nose_px, target.px)
    return mapping


def phase_congruency(image: Image, scales: int = 3, orientations: int = 6) -> Image:
    """The largest moment of phase congruency over log-Gabor filters, as Kovesi defines it."""
    pad = 24
    spectrum = np.fft.fft2(np.pad(image, pad, "reflect"))
    down, across = np.meshgrid(*(np.fft.fftfreq(side) for side in spectrum.shape), indexing="ij")
    radius, direction = np.maximum(np.hypot(across, down), 1e-9), np.arctan2(down, across)
    bands = [np.exp(-(np.log(radius * 5 * 1.9**scale) ** 2) / (2 * np.log(0.6) ** 2)) for scale in range(scales)]
    moments = np.zeros((3, *spectrum.shape))
    for angle in np.arange(orientations) * np.pi / orientations:
        turn = np.abs((direction - angle + np.pi) % (2 * np.pi) - np.pi)
        spread = (np.cos(np.minimum(turn * orientations / 2, np.pi)) + 1) / 2
        responses = np.array([np.fft.ifft2(spectrum * band * spread) for band in bands])
        energy, amplitude = np.abs(responses.sum(0)), np.abs(responses).sum(0)
        noise = 2 * np.median(energy)
        congruency = np.maximum(energy - noise, 0) / (amplitude + 2 * noise + 1e-9)
        x, y = congruency * np.cos(angle), congruency * np.sin(angle)
        moments += (x * x, 2 * x * y, y * y)
    largest = (moments[0] + moments[2] + np.hypot(moments[1], moments[0] - moments[2])) / 2
    return np.asarray(largest[pad:-pad, pad:-pad], np.float32)


def _best_overlay(moving: Image, fixed: Image) -> Array:
    """The turn, scale and shift that lay the edges best over each other. A face gives its size only roughly."""
    height, width = fixed.shape
    inner, best = fixed[_MARGIN_PX:-_MARGIN_PX, _MARGIN_PX:-_MARGIN_PX], (-1.0, np.eye(2, 3))
    for turn_deg, scale in product(range(-8, 9, 2), np.geomspace(0.75, 1.3, 21)):
        step = np.asarray(cv2.getRotationMatrix2D((width / 2, height / 2), turn_deg, scale), np.float64)
        _, fit, _, corner = cv2.minMaxLoc(
            cv2.matchTemplate(cv2.warpAffine(moving, step, (width, height)), inner, cv2.TM_CCOEFF_NORMED)
        )
        step[:, 2] += np.subtract(_MARGIN_PX, corner)
        best = max(best, (fit, step), key=lambda candidate: candidate[0])
    return best[1]


def _consensus(moving: Image, fixed: Image) -> Array:
    """Matches the neighbourhood of each corner of `fixed`, and keeps the affine map that most matches agree on."""
    corners, pairs = cv2.goodFeaturesToTrack(fixed, 300, 0.01, 5), []
    for x, y in [] if corners is None else corners[:, 0].tolist():
        patch = cv2.getRectSubPix(fixed, (2 * _PATCH_PX + 1,) * 2, (x, y))
        around = cv2.getRectSubPix(moving, (2 * (_PATCH_PX + _REACH_PX) + 1,) * 2, (x, y))
        fit = cv2.resize(
            cv2.matchTemplate(around, patch, cv2.TM_CCOEFF_NORMED), None, fx=5, fy=5, interpolation=cv2.INTER_CUBIC
        )
        _, best, _, (across, down) = cv2.minMaxLoc(fit)
        if best > 0.5:
            pairs.append((x + (across - 2) / 5 - _REACH_PX, y + (down - 2) / 5 - _REACH_PX, x, y))
    if len(pairs) >= _FEWEST_PAIRS:
        points = np.array(pairs, np.float32)
        step, agree = cv2.estimateAffine2D(points[:, :2].copy(), points[:, 2:].copy(), ransacReprojThreshold=1.5)
        if step is not None and agree.sum() >= max(_FEWEST_PAIRS, 0.3 * len(pairs)):
            return np.asarray(step, np.float64)
    raise BreathdError("the two pictures do not match up; keep still with head and shoulders in both, in good light")
