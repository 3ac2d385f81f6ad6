"""Debian root file systems, and commands inside them."""

import shutil
import subprocess
from pathlib import Path

from tests.support import ROOT

WORK = ROOT / "build/board"
RELEASED = "659bf31"
_BOARD = "systemd,systemd-sysv,udev,dbus,kmod,procps,linux-image-amd64,mosquitto,mosquitto-clients"
_MOUNTED = 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" sh -ec "$1"'
_ENVIRONMENT = {
    "PATH": "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
    "LANG": "C.UTF-8",
    "PIP_CERT": "/host-authorities.crt",
    "DEBIAN_FRONTEND": "noninteractive",
}


def inside(root, script):
    """The mounts last only as long as the command."""
    done = subprocess.run(
        ["unshare", "--mount", "sh", "-c", _MOUNTED, root, script], env=_ENVIRONMENT, capture_output=True, text=True
    )
    assert done.returncode == 0, f"{script}\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
    return done.stdout


def debian(architecture):
    """Made once, and kept."""
    root = WORK / architecture
    if not (root / "host-authorities.crt").exists():
        shutil.rmtree(root, ignore_errors=True)
        packages = "ca-certificates,python3-venv" + f",{_BOARD}" * (architecture == "amd64")
        flags = ["--variant=minbase", f"--arch={architecture}", f"--include={packages}"]
        subprocess.run(["debootstrap", *flags, "bookworm", root], check=True, stdout=subprocess.DEVNULL)
        shutil.copy("/etc/ssl/certs/ca-certificates.crt", root / "host-authorities.crt")
    return root


def copy_source(folder, commit=None):
    """The working tree, or a commit."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    pack = f"git archive {commit}" if commit else "git ls-files -co --exclude-standard | tar cf - -T -"
    subprocess.run(["bash", "-o", "pipefail", "-c", f'{pack} | tar xf - -C "$0"', folder], cwd=ROOT, check=True)


def disk(folder, image, size):
    image.unlink(missing_ok=True)
    subprocess.run(["mke2fs", "-q", "-t", "ext4", "-d", folder, image, size], check=True, stdout=subprocess.DEVNULL)
    return image


def released_image():
    """A board on which the last release is installed, with a root shell on its second serial port."""
    root, image = debian("amd64"), WORK / f"{RELEASED}.img"
    if not image.exists():
        copy_source(root / "source", RELEASED)
        (root / "etc/systemd/system/shell.service").write_text(
            "[Service]\nExecStartPre=stty -F /dev/ttyS1 raw -echo\n"
            "ExecStart=sh -c 'cat /dev/ttyS1 | sh >/dev/ttyS1 2>&1'\n"
            "Restart=always\n[Install]\nWantedBy=multi-user.target\n"
        )
        inside(root, "/source/systemd/install.sh")
        inside(root, "systemctl enable shell; systemctl mask apt-daily.timer apt-daily-upgrade.timer e2scrub_reap")
        disk(root, partial := Path(f"{image}.part"), "3G")
        partial.rename(image)
    return image
