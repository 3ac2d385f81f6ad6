"""Finds the main rhythm in which some part of the picture moves, for when there is no face to locate a chest by."""

import math
from collections import deque

import cv2
import numpy as np

from breathd.model import Array
from breathd.vision.chest.displacements import Displacements, agreement
from breathd.vision.chest.motion import Flow
from breathd.vision.chest.picture import CELL_PX, Cells

_MEMORY_S, _LEARN_EVERY_S = 25.0, 1.0
FAINT_PX = 0.007
"""The noise floor: a codec leaves less movement than this in a region that it has frozen."""
LAG_STEPS = 2
"""The delay of the running median over the steps."""
_CHANNELS, _LEAST_RIDGE = 60, 1e-5
"""How many signals (a region's x or y movement) are combined, and the least regularisation of a region's flow."""
_LONGEST_JERK = 2.5
"""How far a step may depart from the running median, as a multiple of the usual step."""
_STIRRING = 2.5
"""Movement above this multiple of the picture's usual movement is a stir, such as a kick, and not breath."""
_RIGID = 0.92
"""The rhythm is `rigid` if one transform of the whole picture explains more than this fraction of its movement."""


class MainRhythm:
    """Regions of 4x4 cells, which overlap by half, are each solved twice: on the black and on the white cells of a
    chessboard. A region counts by how well its halves agree, and by how rhythmic it is. Its noise is no guide, since a
    codec freezes the regions that show nothing. The weights are learnt on past frames and used on later ones, so
    noise cannot be picked for looking like breath.
    """

    def __init__(self, shape: tuple[int, ...]) -> None:
        black = (np.indices(shape).sum(0) % 2).astype(np.float32)
        self._colours = black, 1 - black
        self._shape = _by_region(black).shape
        self._steps: deque[Array] = deque(maxlen=2 * LAG_STEPS + 1)
        self._displacements = Displacements(4 * self._shape[0] * self._shape[1], _MEMORY_S)
        self._weights = np.zeros(2 * self._shape[0] * self._shape[1])
        self._usual_step = 0.0
        self._activity: deque[float] = deque(maxlen=160)
        self.stirring = False
        """True when the measured regions have just moved far more than breathing moves them."""
        self._start_t, self._due_t = math.inf, -math.inf
        self.rigid = False
        """True when the whole picture moves in the rhythm as a rigid body, as when the camera rocks."""

    def sinking(self, t: float, flow: Flow, within: Cells | None) -> Array:
        """This step's movement in pixels, from the black cells and from the white, LAG_STEPS late.

        A running median drops the jump at a key frame, which the blend of frames spreads over two steps. But a codec
        also passes a small, true movement on in jerks, so a jump is let through as far as the steps around allow.
        """
        self._steps.append(self._regions(flow))
        middle = len(self._steps) // 2
        step, median = self._steps[middle], np.sort(self._steps, axis=0)[middle]
        self._activity.append(float(np.linalg.norm(median)))
        usual = float(np.sort(self._activity)[len(self._activity) * 3 // 4])
        stir = self._activity[-1] / (_STIRRING * usual + FAINT_PX)
        self._displacements.add(t, median.ravel() / max(1.0, stir) ** 2)  # or a kick would choose the regions
        longest = _LONGEST_JERK * self._usual_step
        sinking = median @ self._weights + np.clip((step - median) @ self._weights, -longest, longest)
        self.stirring = stir > 1 and abs(sinking.mean()) > 2 * longest > 0
        if t >= self._due_t:
            self._start_t = min(self._start_t, t)
            self._due_t = t + min(_LEARN_EVERY_S, (t - self._start_t) / 5)
            self._learn(flow, within)
        return np.asarray(sinking)

    def corners(self) -> Array | None:
        """The corners of a box around the most heavily weighted regions."""
        weights = np.abs(self._weights).reshape(2, *self._shape).sum(0)
        if not weights.any():
            return None
        rows, columns = np.nonzero(weights >= weights.max() / 4)
        left, top, right, bottom = columns.min() - 0.5, rows.min() - 0.5, columns.max() + 1.5, rows.max() + 1.5
        return np.multiply([(left, top), (right, top), (right, bottom), (left, bottom)], 2.0 * CELL_PX)

    def _regions(self, flow: Flow) -> Array:
        halves = [_solved(*(_by_region(part * colour) for part in flow.equations[:5])) for colour in self._colours]
        return np.array(halves)

    def _learn(self, flow: Flow, within: Cells | None) -> None:
        black, white = np.split(self._displacements.last(_MEMORY_S), 2, axis=1)
        both = (black + white) / 2
        agrees = np.maximum(agreement(black, white, FAINT_PX), 0)
        if within is not None:
            agrees = agrees * np.tile(_by_region(within.astype(np.float32)).ravel() > 0.7, 2)
        likely = np.argsort(-agrees)[: 3 * _CHANNELS]
        merit = agrees[likely] * _rhythm(both[:, likely])
        chosen, merit = likely[order := np.argsort(-merit)[:_CHANNELS]], merit[order]
        if not merit.any():
            self._weights = np.zeros(len(self._weights))
            return
        sizes = both[:, chosen].std(0) + 1e-9
        merit /= np.maximum(1, sizes / (6 * np.median(sizes)))  # a kicking foot must not outweigh the chest
        scaled = both[:, chosen] * merit
        mode = np.linalg.eigh(scaled.T @ scaled)[1][:, -1] * merit
        weights = np.zeros(len(self._weights))
        weights[chosen] = mode / (np.abs(mode).sum() + 1e-20)
        wave, before = both @ weights, both @ self._weights
        down = weights[len(weights) // 2 :].sum()  # a chest sinks as it exhales
        self._weights = weights if (wave @ before if before.any() and abs(down) < 0.5 else down) >= 0 else -weights
        self._usual_step = float(np.diff(wave).std())
        self.rigid = _rigid_share(flow, wave @ both) > _RIGID


def _rigid_share(flow: Flow, moves: Array) -> float:
    """How much of the regions' moves one shift, turn and zoom of the whole picture explains, where there is texture."""
    xx, xy, yy = (_by_region(part) / 2 for part in flow.equations[:3])
    (y, x), one, nought = np.indices(xx.shape), np.ones(xx.shape), np.zeros(xx.shape)
    ways = ((one, nought), (nought, one), (-y, x), (x, y))
    texture = np.maximum(xx + yy, 0).ravel()  # OpenCV's running sums leave a flat picture just under 0
    texture = np.tile(np.sqrt(texture / (texture + np.median(texture) + _LEAST_RIDGE)), 2)
    seen = np.array([_solved(xx, xy, yy, xx * right + xy * down, xy * right + yy * down) for right, down in ways])
    seen, moves = (seen * texture).T, moves * texture
    return float(np.sum((seen @ np.linalg.lstsq(seen, moves)[0]) ** 2) / (moves @ moves + 1e-20))


def _solved(xx: Array, xy: Array, yy: Array, xt: Array, yt: Array) -> Array:
    """Each region's flow: all the steps right, then all down. Regularised along edges and where there is no texture."""
    ridge = 0.05 * (xx + yy) + _LEAST_RIDGE
    xx, yy = xx + ridge, yy + ridge
    return np.ravel((yy * xt - xy * yt, xx * yt - xy * xt) / (xx * yy - xy * xy))


def _by_region(cells: Array) -> Array:
    return np.asarray(cv2.blur(cells, (4, 4), anchor=(1, 1), borderType=cv2.BORDER_CONSTANT)[::2, ::2])


def _rhythm(series: Array) -> Array:
    """For each column, the share of its power that lies around its strongest frequency."""
    power = np.abs(np.fft.rfft(series, axis=0))[1:] ** 2
    if len(power) < 20:
        return np.ones(series.shape[1])
    return np.asarray((power[1:-2] + power[2:-1] + power[3:]).max(0) / (power.sum(0) + 1e-20))
