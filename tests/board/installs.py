"""Installing where nothing boots: in a chroot, by the Dockerfile's steps, and on arm64."""

import json
import re
import shlex

import cv2
import numpy as np
import pytest

from breathd.outputs.built_in_broker import free_port
from breathd.sim.scenarios import SCENARIOS
from tests.board.roots import copy_source, debian, inside, released_image
from tests.sim.bench import VirtualBench
from tests.support import ROOT, breathd, json_lines


def chroot():
    released_image()
    copy_source((root := debian("amd64")) / "source")
    enabled = root / "etc/systemd/system/multi-user.target.wants/breathd.service"
    inside(root, "/source/systemd/install.sh")
    assert enabled.is_symlink()
    yield "the_installer_enables_the_unit_in_a_chroot"
    inside(root, "mkdir -p /var/lib/breathd; touch /var/lib/breathd/kept.csv; /source/systemd/install.sh --uninstall")
    gone = ("opt/breathd", "usr/local/bin/breathd", "etc/systemd/system/breathd.service", enabled)
    assert not any((root / path).exists() or (root / path).is_symlink() for path in gone)
    assert all((root / path).exists() for path in ("etc/breathd/breathd.toml", "var/lib/breathd/kept.csv"))
    yield "uninstall_keeps_the_config_and_recordings"

    text, port = (ROOT / "Dockerfile").read_text(), free_port()
    install, add_user = re.findall(r"^RUN (.*)", text, re.M)
    health, run = (shlex.join(json.loads(words)) for words in re.findall(r"CMD (\[.*\])", text))
    inside(root, f"userdel breathd; cd /source; {install.replace('python ', 'python3 ', 1)}; {add_user}")
    config = f'[camera]\nsource = "/dev/absent"\n[chest]\n[mqtt]\nhost = "127.0.0.1"\nport = {port}\n'
    (root / "etc/breathd/breathd.toml").write_text(config)
    as_user = "setpriv --reuid 990 --regid breathd --init-groups env PATH=/opt/breathd/bin HOME=/var/lib/breathd"
    inside(
        root,
        f"""chgrp -R breathd /etc/breathd; timeout 60 mosquitto -p {port} 2>/dev/null & broker=$!; sleep 1
        trap 'kill $broker' EXIT; if {as_user} {health}; then exit 1; fi
        timeout 15 {as_user} breathd {run} & sleep 5; {as_user} {health}; wait $! || true; rm -r /opt/breathd""",
    )
    yield "the_dockerfiles_steps_and_its_health_check"


def arm64():
    copy_source((root := debian("arm64")) / "source")
    inside(root, "PIP_ONLY_BINARY=:all: PIP_COMPILE=0 /source/systemd/install.sh")
    assert inside(root, "dpkg --print-architecture").strip() == "arm64"
    yield "arm64_installs_from_wheels"

    bench, video, trace = VirtualBench([person := SCENARIOS["conversation"].person()]), "face.avi", "talk.csv"
    writer = cv2.VideoWriter(str(root / video), cv2.VideoWriter.fourcc(*"MJPG"), 15, (640, 480), False)
    for bench.clock.t in np.arange(26, 31, 1 / 15):
        writer.write(bench.rig.picture())
    writer.release()
    t = np.arange(0, 90, 1 / 12)
    celsius = [33 + 0.3 * person.exhaled(at) for at in t] + np.random.default_rng(1).normal(0, 0.025, len(t))
    np.savetxt(root / trace, np.c_[t, celsius], "%.3f", ",")
    # OpenCV rounds differently on the two, and a tracker carries that on. 2 px is under 3 mm on this face.
    for command, file, key, within in (("analyze", trace, "rate_bpm", 0.11), ("track", video, "target_px", 2)):
        here = json_lines(breathd(command, "--json", file, cwd=root))
        there = list(map(json.loads, inside(root, f"breathd {command} --json {file}").splitlines()))
        assert sum(bool(line[key]) for line in here) > 70
        for ours, theirs in zip(here, there, strict=True):
            assert theirs[key] == pytest.approx(ours[key], abs=within), (ours, theirs)
        exact = sum(ours == theirs for ours, theirs in zip(here, there, strict=True))
        yield f"arm64 gives the same from {command}, in {exact} of {len(here)} lines exactly"
