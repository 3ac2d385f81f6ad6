"""The YuNet face detector, which gives five landmarks."""

import math
from pathlib import Path

import cv2
import numpy as np

from breathd.errors import InputError
from breathd.model import Array, Image
from breathd.vision.haar import NoseFinder
from breathd.vision.pose import CLOSE_UP, Finding, Pose

MODEL_URL = (
    "https://github.com/opencv/opencv_zoo/raw/main/models/face_detection_yunet/face_detection_yunet_2023mar.onnx"
)
MODEL_SHA256 = "8f2383e4dd3cfbb4553ea8718107fc0423210dc964f9f4280604804ed2552fa4"

_TOWARDS_MOUTH = 0.55
"""Where the target lies, as a fraction of the way from the nose tip to the middle of the mouth."""
_NOSE_DEPTH_PUPILS = 0.4
"""How far the nose tip stands in front of the eyes, in pupil distances. It gives the yaw."""
_LEAST_SCORE, _SCORE_TO_LOCK = 0.5, 0.83
"""YuNet's score threshold, and the score that maps to a `Finding.strength` of about 1."""
_CLOSE_UP_SIDE_PX = 128


class YunetDetector:
    def __init__(self, model: Path) -> None:
        self._nose = NoseFinder()
        try:
            # Changing the input size rebuilds the network, so each job has its own.
            self._wide, self._close = (cv2.FaceDetectorYN.create(str(model), "", (32, 32), _LEAST_SCORE) for _ in "12")
        except cv2.error:
            raise InputError(f"{model}: not the YuNet model; download it with: breathd fetch-yunet {model}") from None

    def search(self, image: Image) -> list[Pose]:
        return [_pose(face) for face in self.faces(image)]

    def faces(self, image: Image) -> Array:
        return _faces(self._wide, image)

    def examine(self, close_up: Image) -> Finding | None:
        small = cv2.resize(close_up, (_CLOSE_UP_SIDE_PX,) * 2, interpolation=cv2.INTER_AREA)
        scale = CLOSE_UP.side_px / _CLOSE_UP_SIDE_PX
        faces = _faces(self._close, small)
        if not len(faces):
            return None
        face = min(faces, key=lambda face: CLOSE_UP.pose.apart(_pose(face * scale)))
        pose, score = _pose(face * scale), float(face[14])
        upright = cv2.getRotationMatrix2D((0, 0), pose.roll_deg, 1 / pose.pupil_distance_px)[:, :2]
        nose, left, right = ((float(x), float(y)) for x, y in (face[8:14].reshape(3, 2) * scale - pose.px) @ upright.T)
        # YuNet places a nose under a hand or a mask with a full score, so the cascade says whether one is to be seen.
        _, nose_hits = self._nose.find(close_up, pose)
        # The nose tip stands out from the eyes, so with yaw it moves sideways while they appear closer together.
        eyes = face[4:8].reshape(2, 2) * scale @ upright.T
        aside = abs((face[8:10] * scale @ upright.T)[0] - eyes[:, 0].mean()) / max(eyes[1, 0] - eyes[0, 0], 0.01)
        yaw_deg = math.degrees(math.atan(aside / _NOSE_DEPTH_PUPILS))
        return Finding(pose, (1 - _SCORE_TO_LOCK) / (1.001 - score), True, nose_hits, (nose, left, right), yaw_deg)


def _faces(network: cv2.FaceDetectorYN, image: Image) -> Array:
    """A row for each face: its box, the eyes, the nose tip, the corners of the mouth, and the score."""
    if tuple(network.getInputSize()) != image.shape[::-1]:
        network.setInputSize(image.shape[::-1])
    faces = network.detect(cv2.cvtColor(image, cv2.COLOR_GRAY2BGR))[1]
    return np.zeros((0, 15)) if faces is None else np.asarray(faces, np.float64)


def _pose(face: Array) -> Pose:
    left_eye, right_eye, nose, *corners = face[4:14].reshape(5, 2)
    mouth, (across, down) = np.mean(corners, axis=0), right_eye - left_eye
    x, y = nose + _TOWARDS_MOUTH * (mouth - nose)
    # Yaw foreshortens the distance between the eyes, and pitch their distance from the mouth.
    size = max(math.hypot(across, down), 0.85 * math.dist((left_eye + right_eye) / 2, mouth), 1.0)
    return Pose((float(x), float(y)), size, math.degrees(math.atan2(down, across)))
