"""Commands about finding the nose."""

import json
import logging
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Annotated, Literal

import typer

from breathd.cli.options import Json, check_output
from breathd.errors import InputError
from breathd.text import one_line

log = logging.getLogger(__name__)


def track(
    videos: Annotated[list[Path], typer.Argument(metavar="VIDEO...", help="Videos, or still pictures.")],
    as_json: Json = False,
    overlay: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Save the video with the target drawn in.")
    ] = None,
    config: Annotated[Path | None, typer.Option(metavar="FILE", help="Use the vision settings of this config.")] = None,
    detector: Annotated[Literal["haar", "yunet"] | None, typer.Option(help="Haar, unless a model is given.")] = None,
    nose_cascade: Annotated[Path | None, typer.Option(metavar="XML", help="In place of the bundled one.")] = None,
    yunet_model: Annotated[Path | None, typer.Option(metavar="ONNX", help="The file from fetch-yunet.")] = None,
    sample_rate_hz: Annotated[
        float | None, typer.Option(metavar="N", help="Take frames as evenly spaced, 2 to 1000 a second.")
    ] = None,
) -> None:
    """Give the target, the skin under the nose, in each frame."""
    import cv2

    from breathd.choosing.people import people_for
    from breathd.choosing.place import Viewpoint
    from breathd.cli.progress import Report, each_file
    from breathd.config import ChestConfig, Config, VisionConfig
    from breathd.config.file import load_config
    from breathd.model import Frame
    from breathd.offline.columns import FileHints
    from breathd.offline.video import PictureWriter, open_video
    from breathd.vision.detectors import detector_for
    from breathd.vision.overlay import annotated

    given = {
        "detector": detector or (yunet_model and "yunet"),
        "nose_cascade": nose_cascade,
        "yunet_model": yunet_model,
    }
    vision = load_config(config).vision if config else VisionConfig()
    vision = vision.model_copy(update={key: value for key, value in given.items() if value})
    if vision.detector == "yunet" and not vision.yunet_model:
        raise InputError("the yunet detector needs --yunet-model: the file that breathd fetch-yunet downloads")
    if overlay:
        check_output("--overlay", overlay, PictureWriter.VIDEOS + PictureWriter.STILLS, videos)
        if len(videos) > 1:
            raise InputError("--overlay shows one video; give only one")
    loaded, hints = detector_for(vision), FileHints(sample_rate_hz=sample_rate_hz)
    rig = Config(vision=vision, chest=ChestConfig())  # a fixed camera with no zone, as for analyze

    def track_one(path: Path, report: Report) -> None:
        people = people_for(rig, loaded)
        with open_video(path, hints.sample_rate_hz) as video, ExitStack() as stack:
            if not video.has_rate:
                log.warning(
                    "%s: it holds no times; taking %g frames a second, or give --sample-rate-hz", path, video.fps
                )
            writer = stack.enter_context(closing(PictureWriter(overlay, video.fps))) if overlay else None
            for index, frame in enumerate(video.frames()):
                grey = Frame(frame.t, cv2.cvtColor(frame.image, cv2.COLOR_BGR2GRAY))
                target = people.see(grey, Viewpoint.fixed(rig, grey)).target
                px = [round(value, 1) for value in target.px] if target and not target.covered else None
                line = {"file": str(path), "frame": index, "t": round(frame.t, 3), "target_px": px}
                words = f"{one_line(str(path))}  frame {index:5}  {frame.t:7.2f} s  {px or 'no target'}"
                line |= {"subject": target and target.subject, "mouth_moving": target and target.mouth_moving}
                print(json.dumps(line) if as_json else words)
                report(video.share_read())
                if writer:
                    writer.add(annotated(frame.image, target))

    each_file("track", videos, track_one)


def fetch_yunet(
    file: Annotated[Path, typer.Argument(help="Where to save it.")] = Path("face_detection_yunet_2023mar.onnx"),
    url: Annotated[str | None, typer.Option(help="A mirror. The checksum is checked all the same.")] = None,
) -> None:
    """Download the YuNet model (Shiqi Yu, MIT licence) from its publisher, and check its SHA-256."""
    from breathd.offline.download import download
    from breathd.vision.yunet import MODEL_SHA256, MODEL_URL

    download(url or MODEL_URL, MODEL_SHA256, file)
    print(f'[vision]\ndetector = "yunet"\nyunet_model = {json.dumps(str(file.absolute()), ensure_ascii=False)}')
