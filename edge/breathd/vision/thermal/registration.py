"""Proposes the affine map from the colour picture to the thermal one. One pair of pictures cannot prove it.

It comes from a checkerboard, or else from the faces, refined on phase congruency. That marks an edge whatever its
contrast, and so looks alike in both pictures.
"""

from itertools import product

import cv2
import numpy as np

from breathd.errors import BreathdError
from breathd.model import Array, Image, Target
from breathd.vision.pose import Pose, Window
from breathd.vision.thermal.face import find_face

_BOARDS = ((9, 6), (8, 6), (7, 6), (7, 5), (6, 4), (5, 4), (4, 3))
_UPPER_BODY = Window(192, Pose((96, 100), 22))
"""Head and shoulders. The room is left out: parallax between the cameras gives it a different map."""
_REACH_PX = 28
_LEAST_FIT = 0.2
"""The normalised cross-correlation of the two edge maps below which the refinement is discarded."""


def register(colour: Image, heat: Image, target: Target | None) -> Array:
    if (mapping := _by_checkerboard(colour, heat)) is not None:
        return mapping
    if target is None or (face := find_face(heat)) is None:
        raise BreathdError(
            f"no face in the {'thermal' if target else 'colour'} picture; seat someone in view of both cameras, "
            "or hold up a warmed checkerboard"
        )
    turn_deg = round((face.pose.roll_deg - target.roll_deg) / 90) * 90
    in_colour = Pose.of(target)
    in_heat = Pose(face.under_nose_px, face.pose.pupil_distance_px, target.roll_deg + turn_deg)
    sharpest_px = min(in_heat.pupil_distance_px, _UPPER_BODY.pose.pupil_distance_px)
    step = _best_overlay(_edges(colour, in_colour, sharpest_px), _edges(heat, in_heat, sharpest_px))
    from_colour = cv2.invertAffineTransform(_UPPER_BODY.to_picture(in_colour))
    return np.asarray(
        _UPPER_BODY.to_picture(in_heat) @ np.vstack([step, (0, 0, 1)]) @ np.vstack([from_colour, (0, 0, 1)])
    )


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


def phase_congruency(image: Image) -> Image:
    """The largest moment of phase congruency over log-Gabor filters, as Kovesi defines it."""
    pad, scales, orientations = 24, 3, 6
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


def _edges(image: Image, face: Pose, sharpest_px: float) -> Image:
    """The edges of the head and shoulders, as doubled-angle vectors, so that contrast polarity does not matter.

    Detail is first reduced to that of a face with `sharpest_px` between its pupils.
    """
    blur_px = 0.5 * face.pupil_distance_px / sharpest_px
    window = _UPPER_BODY.cut(cv2.GaussianBlur(image.astype(np.float32), (0, 0), blur_px), face)
    inside = cv2.warpAffine(
        np.ones(image.shape, np.float32), _UPPER_BODY.to_picture(face), window.shape, flags=cv2.WARP_INVERSE_MAP
    )
    strength = np.sqrt(phase_congruency(window)) * cv2.erode(inside, np.ones((5, 5), np.uint8))
    down, across = np.gradient(cv2.GaussianBlur(window, (0, 0), 1))
    angle = 2 * np.arctan2(down, across)
    return cv2.GaussianBlur(np.dstack([strength * np.cos(angle), strength * np.sin(angle)]), (0, 0), 1)


def _best_overlay(moving: Image, fixed: Image) -> Array:
    """The similarity transform that best aligns the edge maps, or the identity if they agree nowhere."""
    around = np.pad(fixed, ((_REACH_PX, _REACH_PX), (_REACH_PX, _REACH_PX), (0, 0)))

    def overlay(turn_deg: float, scale: float) -> tuple[float, float, float, Array]:
        step = np.asarray(cv2.getRotationMatrix2D(_UPPER_BODY.pose.px, turn_deg, scale), np.float64)
        fits = cv2.matchTemplate(around, cv2.warpAffine(moving, step, fixed.shape[:2]), cv2.TM_CCORR_NORMED)
        _, fit, _, corner = cv2.minMaxLoc(cv2.resize(fits, None, fx=3, fy=3, interpolation=cv2.INTER_CUBIC))
        step[:, 2] += np.subtract(corner, 1) / 3 - _REACH_PX
        return fit, turn_deg, scale, step

    def best(turns_deg: Array, scales: Array) -> tuple[float, float, float, Array]:
        return max((overlay(*trial) for trial in product(turns_deg, scales)), key=lambda found: found[0])

    fit, turn_deg, scale, step = best(np.linspace(-8, 8, 5), np.geomspace(0.7, 1.43, 15))
    for share in (1, 0.5, 0.25):
        nudges = np.array([-share, 0, share])
        fit, turn_deg, scale, step = best(turn_deg + 2 * nudges, scale * 1.025**nudges)
    return step if fit >= _LEAST_FIT else np.eye(2, 3)
