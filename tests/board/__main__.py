"""python -m tests.board [service] [chroot] [arm64]"""

import os
import shutil
import sys
import time
from pathlib import Path

from tests.board import installs, service
from tests.board.roots import WORK

PARTS = {"service": service.checks, "chroot": installs.chroot, "arm64": installs.arm64}
os.environ["PATH"] += ":/usr/sbin"
wanted = sys.argv[1:] or list(PARTS)
if not set(wanted) <= set(PARTS):
    sys.exit(f"give any of {', '.join(PARTS)}")
if os.geteuid() or not all(map(shutil.which, ("debootstrap", "qemu-system-x86_64", "mke2fs"))):
    sys.exit("run this as root, after: apt install debootstrap e2fsprogs qemu-system-x86 qemu-user-static")
if "arm64" in wanted and not Path("/proc/sys/fs/binfmt_misc/qemu-aarch64").exists():
    sys.exit(
        "arm64 programs do not run here: apt install qemu-user-static systemd, and run /lib/systemd/systemd-binfmt"
    )
WORK.mkdir(parents=True, exist_ok=True)
started = time.monotonic()
for part in wanted:
    for name in PARTS[part]():
        print(f"{time.monotonic() - started:5.0f} s  ok  {name.replace('_', ' ')}", flush=True)
