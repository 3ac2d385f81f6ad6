"""Runs the tracker over the real clips and portraits."""

import subprocess

import cv2
import numpy as np

from breathd.choosing.people import people_for
from breathd.choosing.place import Viewpoint
from breathd.config import ChestConfig, Config
from breathd.model import Frame
from breathd.offline.footage import thinned
from breathd.offline.video import open_video
from breathd.sim.face import paste
from breathd.sim.room import draw_room, mottle
from tests.support import DATA, portraits


def follower(detector):
    """A function from each frame of a fixed camera to its target."""
    config = Config(chest=ChestConfig())
    people = people_for(config, detector)
    return lambda frame: people.see(frame, Viewpoint.fixed(config, frame)).target


def miss(target, px, pupil_distance_px):
    """In pupil distances."""
    return np.hypot(*np.subtract(target.px, px)) / pupil_distance_px if target else np.inf


def dimmed(image, brightness):
    return cv2.convertScaleAbs(image, alpha=brightness)


def clip_misses(detector, pattern, brightness=1.0):
    misses = []
    for path in sorted(p for p in (DATA / "faces/video").glob(pattern) if p.suffix != ".csv"):
        labels = {int(row[0]): row[1:] for row in np.loadtxt(path.with_suffix(".csv"), delimiter=",", skiprows=1)}
        target_in = follower(detector)
        with open_video(path) as video:
            for index, frame in enumerate(video.grey_frames()):
                target = target_in(Frame(frame.t, dimmed(frame.image, brightness)))
                if index in labels:
                    misses.append(miss(target, labels[index][:2], labels[index][2]))
    return np.array(misses)


def moving_clips(detector):
    """For each clip: its name, the misses from the second second on, the number of subjects, and the first lock."""
    for path in sorted((DATA / "faces/moving").glob("*.mp4")):
        labels = {int(row[0]): row[1:] for row in np.loadtxt(path.with_suffix(".csv"), delimiter=",", skiprows=1)}
        target_in = follower(detector)
        with open_video(path) as video:
            seen = [(frame.t, target_in(frame)) for frame in video.grey_frames()]
        misses = [
            miss(target if target and not target.covered else None, labels[index][:2], labels[index][2])
            for index, (t, target) in enumerate(seen)
            if t >= 1 and index in labels
        ]
        subjects = {target.subject for _, target in seen if target}
        yield path.stem, np.array(misses), len(subjects), next(t for t, target in seen if target)


TALKING_CLIPS = ("faces/moving/lively-talk.mp4", "faces/moving/arm-raises.mp4")
SILENT_CLIPS = (
    *(f"faces/moving/{name}.mp4" for name in ("neck-turns", "elbow-bends", "overhead-small")),
    *(f"video/{name}.mp4" for name in ("close-glasses", "two-metres", "face-hidden")),
    "faces/video/head-turns.gif",
)
"""Model-labelled, from the pictures."""
_PUPIL_DISTANCES_PX = dict(zip(TALKING_CLIPS + SILENT_CLIPS, (48, 50, 47, 49, 27, 266, 80, 105, 34), strict=True))
CODECS = {"H.264, crf 26": "libx264 -crf 26", "H.264, crf 30": "libx264 -crf 30", "MJPEG": "mjpeg -q:v 8"}


def with_small_face(clip, codec, folder):
    """The path of a compressed copy in `folder`, with 25 px between the pupils. It is made once."""
    path = folder / f"{(DATA / clip).stem}, {codec}.mkv"
    if not path.exists():
        scale = f"scale=2*round(iw*{25 / _PUPIL_DISTANCES_PX[clip]}/2):-2:flags=area,format=yuv420p"
        options = f"-an -vf {scale} -threads 1 -strict unofficial -c:v {CODECS[codec]}".split()
        subprocess.run(["ffmpeg", "-v", "error", "-threads", "1", "-i", DATA / clip, *options, path], check=True)
    return path


def mouth_moving_share(detector, clip, every_s=0.0):
    """Of the frames with a face, if there are any."""
    target_in = follower(detector)
    with open_video(DATA / clip) as video:
        seen = [bool(target.mouth_moving) for target in map(target_in, thinned(video.grey_frames(), every_s)) if target]
    return np.mean(seen) if seen else None


def portrait_misses(detector, brightness=1.0):
    return np.array(
        [miss(follower(detector)(Frame(0, dimmed(image, brightness))), *truth) for image, *truth in portraits()]
    )


def scene(*heads):
    image = np.full((480, 640), 160, np.uint8)
    for head in heads:
        paste(image, *head)
    return image


def follow(detector, pictures):
    target_in = follower(detector)
    return [target_in(Frame(index / 15, picture)) for index, picture in enumerate(pictures)]


def empty_scenes(count):
    """Drawn rooms, blotches, and the parts of the real clips that hold no face."""
    rng, real = np.random.default_rng(3), []
    for pattern, part in (("chest/t-shirt.mp4", np.s_[:]), ("faces/video/sign-[bhnw]*.mkv", np.s_[210:])):
        for path in sorted(DATA.glob(pattern)):
            with open_video(path) as video:
                real.append(cv2.resize(next(video.grey_frames()).image[part], (800, 600)))
    for index in range(count):
        if index % 4 == 0 and real:
            yield np.ascontiguousarray(real[index // 4 % len(real)][:: rng.choice([-1, 1]), :: rng.choice([-1, 1])])
        elif index % 4 == 1:
            yield np.clip(128 + 45 * mottle(rng, (800, 600), rng.uniform(8, 40)), 0, 255).astype(np.uint8)
        else:
            yield draw_room(rng, (800, 600), int(rng.integers(30, 400)))


def longest_false_lock_s(detector, minutes, fps=10):
    """Each scene drifts past the camera for 10 s."""
    target_in, rng, longest, run, t = follower(detector), np.random.default_rng(4), 0, 0, 0
    grain = rng.normal(0, 2, (520, 680)).round().astype(np.int8)
    for scene in empty_scenes(round(6 * minutes)):
        for index in range(10 * fps):
            top, left = rng.integers(40, size=2)
            view = cv2.getRectSubPix(scene, (640, 480), (330 + 12 * index / fps, 300))
            t += 1 / fps
            found = target_in(Frame(t, cv2.add(view, grain[top : top + 480, left : left + 640], dtype=cv2.CV_8U)))
            run = run + 1 if found else 0
            longest = max(longest, run)
    return longest / fps
