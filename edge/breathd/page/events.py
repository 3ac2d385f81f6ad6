"""The two events that the page is drawn from."""

import base64
import json
from typing import Any

import cv2
import numpy as np

from breathd.causes import CAUSES
from breathd.model import Array, Target, View
from breathd.pipeline.messages import Snapshot
from breathd.pipeline.visit import RATES_S, SIGNAL_S
from breathd.vision.pose import Pose

_MOST_POINTS, _WIDEST_PX = 720, 640
_FACE = (-1.1, -1.5, 1.1, 0.9)
"""Left, top, right and bottom, in pupil distances from the target."""


def state_event(robot_id: str, snapshot: Snapshot) -> str:
    """Times count from the reading, so they are negative. The signal is that of the newest subject alone."""
    reading, past, t = snapshot.reading, snapshot.past, snapshot.reading.t
    recent = [sample for sample in past.samples[snapshot.leading] if t - SIGNAL_S <= sample.t <= t]
    usable = [sample for sample in recent if not sample.unusable and abs(sample.value) < 1e15]
    since_t = max((sample.t for sample in usable if sample.subject != usable[-1].subject), default=t - SIGNAL_S)
    usable = [sample for sample in usable if sample.t > since_t]
    curve = snapshot.estimates[snapshot.leading].curve
    return _json(
        {
            "id": robot_id,
            "source": snapshot.leading,
            "reading": reading.model_dump(),
            "title": reading.cause and CAUSES[reading.cause].title,
            "senses": {
                name: sense.model_dump() | {"title": sense.cause and CAUSES[sense.cause].title}
                for name, sense in snapshot.senses.items()
            },
            "load": snapshot.load.model_dump(),
            "devices": {name: device.model_dump() for name, device in snapshot.devices.items()},
            "signal": [(round(s.t - t, 2), s.value) for s in usable[:: len(usable) // _MOST_POINTS + 1]],
            "fit": np.column_stack(curve).round(5).tolist() if curve and reading.rate_bpm else [],
            "breaths": [round(seen_t - t, 2) for seen_t in past.breaths_t if since_t < seen_t <= t],
            "rates": [(round(then_t - t), bpm) for then_t, bpm in past.rates if then_t > t - RATES_S],
        }
    )


def picture_event(view: View | None) -> str:
    if view is None:
        return "null"
    image, (height, width) = view.image, view.image.shape
    if image.dtype != np.uint8:
        low, high = np.percentile(image[::2, ::2], (1, 99.9))
        levels = cv2.convertScaleAbs((image - low).clip(0), alpha=240 / (high - low + 1e-6))
        image = cv2.applyColorMap(levels, cv2.COLORMAP_INFERNO)
    if width > _WIDEST_PX:
        image = cv2.resize(image, (_WIDEST_PX, height * _WIDEST_PX // width + 1), interpolation=cv2.INTER_AREA)
    jpeg = cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, 70 if width > 320 else 92])[1].tobytes()
    return _json(
        {
            "jpeg": base64.b64encode(jpeg).decode(),
            "size": (width, height),
            "target": view.target and {"px": view.target.px, "hidden": bool(view.target.covered)},
            "spot": view.spot,
            "region": None if view.region is None else _inside(view.region, view),
            "zone": None if view.zone is None else view.zone.round(1).tolist(),
            "face": view.target and _face(view.target, view),
            "others": [_face(face, view) for face in view.others],
        }
    )


def _face(face: Target, view: View) -> list[list[float]]:
    return _inside(Pose.of(face).corners(*_FACE), view)


def _inside(corners: Array, view: View) -> list[list[float]]:
    height, width = view.image.shape
    return [[round(x, 1), round(y, 1)] for x, y in corners.clip(1, (width - 1, height - 1)).tolist()]


def _json(content: dict[str, Any]) -> str:
    return json.dumps(content, separators=(",", ":"), default=float)
