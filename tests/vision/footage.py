"""What the tests of the camera senses share."""

import cv2

from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.sim.rig import Build

LEPTON = '[thermal]\nmodel = "lepton"\nsource = "/dev/video2"\n'
BUILD = Build(fps=8)


def rates(readings):
    return [reading.rate_bpm for reading in readings if reading.rate_bpm]


def analysed(path, **settings):
    with analysing(path, AnalysisSettings(**settings)) as analysis:
        return list(analysis.readings())


def as_video(path, frames, fps=8.7):
    writer = cv2.VideoWriter(
        str(path), cv2.VideoWriter.fourcc(*"MJPG"), fps, frames[0].shape[1::-1], frames[0].ndim == 3
    )
    for frame in frames:
        writer.write(frame)
    writer.release()
    return path
