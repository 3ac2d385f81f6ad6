"""Makes the detector that the config asks for."""

from breathd.config import VisionConfig
from breathd.vision.haar import HaarDetector
from breathd.vision.pose import Detector
from breathd.vision.yunet import YunetDetector


def detector_for(config: VisionConfig) -> Detector:
    if config.detector == "yunet" and config.yunet_model:
        return YunetDetector(config.yunet_model)
    return HaarDetector(config.nose_cascade)
