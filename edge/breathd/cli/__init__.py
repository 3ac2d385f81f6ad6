"""Thin commands."""

import os


def tame_libraries() -> None:
    """numpy and OpenCV read these as they load."""
    for name, value in {
        "OPENBLAS_NUM_THREADS": "1",  # idle BLAS threads spin, and no matrix here is large
        "OPENCV_FOR_THREADS_NUM": "1",  # likewise: a pool costs more CPU than it saves on pictures this small
        "OPENCV_LOG_LEVEL": "SILENT",
        "OPENCV_FFMPEG_LOGLEVEL": "-8",
        "OPENCV_VIDEOIO_V4L_SELECT_TIMEOUT": "4",  # devices.base.PICTURE_WITHIN_S
    }.items():
        os.environ.setdefault(name, value)


def main() -> None:
    tame_libraries()
    from breathd.cli.app import run

    run()
