"""Makes the detector that the config asks for."""

from dataclasses import replace

from breathd.config import VisionConfig
from breathd.model import Image
from breathd.vision.haar import HaarDetector
from breathd.vision.occlusion import LEAST_HITS
from breathd.vision.pose import Detector, Finding, Pose
from breathd.vision.yunet import YunetDetector


class Assisted:
    """A second detector finds the faces that the first does not."""

    def __init__(self, first: Detector, second: Detector) -> None:
        self._first, self._second = first, second

    def search(self, image: Image) -> list[Pose]:
        return self._second.search(image) + self._first.search(image)

    def examine(self, close_up: Image) -> Finding | None:
        finding = self._first.examine(close_up)
        if finding and finding.strength >= 1:
            return finding
        if (helped := self._second.examine(close_up)) is None or (finding and finding.strength >= helped.strength):
            return finding
        return replace(helped, exact=helped.nose_hits >= LEAST_HITS)  # YuNet places a nose under a mask too


def detector_for(config: VisionConfig) -> Detector:
    if config.detector == "yunet" and config.yunet_model:
        return YunetDetector(config.yunet_model)
    haar = HaarDetector(config.nose_cascade)
    return Assisted(haar, YunetDetector(config.yunet_model)) if config.yunet_model else haar
