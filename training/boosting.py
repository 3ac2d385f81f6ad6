"""Gentle AdaBoost over Haar features, written out in OpenCV's cascade format."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from breathd.model import Array, Image

WIDTH, HEIGHT = 18, 15
_FEATURES_A_STAGE, _OTHERS_A_STAGE, _LEVELS = 2500, 5000, 32
_STUMPS = (8, 16, 28, 48, 64, 80)
"""In each stage; any later one has the last. Every window meets the first stages, so they set the cost."""
_NOSES_KEPT = 0.97
"""By each stage. A nose is seen in dozens of windows, so this sets its hits far more than whether it is found."""

Box = tuple[int, int, int, int, int]
"""x, y, width, height, weight."""
Feature = tuple[Box, Box]


@dataclass(frozen=True)
class Stump:
    feature: Feature
    threshold: float
    below: float
    above: float


@dataclass(frozen=True)
class Stage:
    stumps: list[Stump]
    threshold: float

    def passed(self, windows: Image) -> Image:
        features = [stump.feature for stump in self.stumps]
        threshold, below, above = np.array([(s.threshold, s.below, s.above) for s in self.stumps]).T[..., None]
        kept = []
        for part in np.array_split(windows, 1 + len(windows) // 50000):
            votes = np.sum(np.where(_responses(features, part) < threshold, below, above), axis=0)
            kept.append(part[votes >= self.threshold])
        return np.concatenate(kept)


def train(noses: Image, others: Image, stage_count: int, rng: np.random.Generator) -> list[Stage]:
    """Each stage learns from the windows that all earlier ones let through."""
    features, stages = _every_feature(), list[Stage]()
    while len(stages) < stage_count and len(others) >= 50:
        pool = [features[i] for i in rng.choice(len(features), _FEATURES_A_STAGE, replace=False)]
        size = _STUMPS[min(len(stages), len(_STUMPS) - 1)]
        stages.append(_train_stage(pool, noses, others[rng.permutation(len(others))[:_OTHERS_A_STAGE]], size))
        noses, others = stages[-1].passed(noses), stages[-1].passed(others)
        print(f"stage {len(stages)}: {len(stages[-1].stumps)} stumps pass {len(noses)} noses and {len(others)} others")
    return stages


def _train_stage(pool: list[Feature], noses: Image, others: Image, size: int) -> Stage:
    label = np.r_[np.ones(len(noses)), -np.ones(len(others))]
    responses = _responses(pool, np.concatenate([noses, others]))
    cuts = np.quantile(responses[:, ::8], np.arange(1, _LEVELS) / _LEVELS, axis=1).T.astype(np.float32)
    levels = np.array([np.sum(r >= c[:, None], 0, np.uint8) for c, r in zip(cuts, responses, strict=True)])
    bins = levels + np.uint8(_LEVELS) * (label < 0)  # one histogram holds the noses, and then the others
    votes, stumps = np.zeros(len(label)), []
    for _ in range(size):
        weight = np.exp(-label * votes) / np.where(label > 0, len(noses), len(others))
        sums = np.reshape([np.bincount(row, weight, 2 * _LEVELS) for row in bins], (-1, 2, _LEVELS)).cumsum(2)
        mass, pull = sums[:, 0] + sums[:, 1], sums[:, 0] - sums[:, 1]
        below = pull[:, :-1] / (mass[:, :-1] + 1e-12)
        above = (pull[:, -1:] - pull[:, :-1]) / (mass[:, -1:] - mass[:, :-1] + 1e-12)
        gain = below * pull[:, :-1] + above * (pull[:, -1:] - pull[:, :-1])
        best = np.unravel_index(np.argmax(gain), gain.shape)
        stumps.append(Stump(pool[best[0]], cuts[best], below[best], above[best]))
        votes += np.where(levels[best[0]] <= best[1], below[best], above[best])
    return Stage(stumps, float(np.quantile(votes[label > 0], 1 - _NOSES_KEPT)) - 1e-4)


def _every_feature() -> list[Feature]:
    """Edges, lines and spots: a box against its last half or its middle."""
    features = []
    for (across, down), w, h in product(((2, 1), (1, 2), (3, 1), (1, 3), (3, 3)), range(1, WIDTH), range(1, HEIGHT)):
        for x, y in product(range(WIDTH - across * w + 1), range(HEIGHT - down * h + 1)):
            inner = (x + w * (across > 1), y + h * (down > 1), w, h, across * down)
            if w * h >= 3:
                features.append(((x, y, across * w, down * h, -1), inner))
    return features


def _responses(features: list[Feature], windows: Image) -> Array:
    """As OpenCV computes them: divided by the area and deviation of the window less its border."""
    masks = np.zeros((len(features), HEIGHT, WIDTH), np.float32)
    for mask, feature in zip(masks, features, strict=True):
        for x, y, w, h, weight in feature:
            mask[y : y + h, x : x + w] += weight
    norm = np.maximum(windows[:, 1:-1, 1:-1].std((1, 2), np.float32), 1) * (WIDTH - 2) * (HEIGHT - 2)
    return np.asarray(masks.reshape(len(features), -1) @ windows.reshape(len(windows), -1).T / norm)


def to_xml(stages: list[Stage], credit: str) -> str:
    features = [stump.feature for stage in stages for stump in stage.stumps]
    lines = [
        f'<?xml version="1.0"?>\n<!-- {credit} -->\n<opencv_storage>\n<cascade type_id="opencv-cascade-classifier">',
        f"<stageType>BOOST</stageType><featureType>HAAR</featureType><height>{HEIGHT}</height><width>{WIDTH}</width>",
        f"<featureParams><maxCatCount>0</maxCatCount></featureParams><stageNum>{len(stages)}</stageNum>\n<stages>",
    ]
    for stage in stages:
        lines.append(f"<_><stageThreshold>{stage.threshold:.6e}</stageThreshold><weakClassifiers>")
        lines += [
            f"<_><internalNodes>0 -1 {features.index(stump.feature)} {stump.threshold:.6e}</internalNodes>"
            f"<leafValues>{stump.below:.6e} {stump.above:.6e}</leafValues></_>"
            for stump in stage.stumps
        ]
        lines.append("</weakClassifiers></_>")
    lines.append("</stages>\n<features>")
    for feature in features:
        lines.append("<_><rects>" + "".join(f"<_>{' '.join(map(str, box))}.</_>" for box in feature) + "</rects></_>")
    return "\n".join([*lines, "</features>\n</cascade>\n</opencv_storage>\n"])
