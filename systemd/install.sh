#!/usr/bin/env bash
# Installs or upgrades breathd as a service on 64-bit Raspberry Pi OS or Debian, 12 or later, or Ubuntu, 22.04 or later.
# An existing config is kept. It also works in a chroot, as when an SD-card image is built.
set -euo pipefail
# First the one that an earlier install used.
pythons=(/opt/breathd/bin/python /usr/bin/python3 /usr/{,local/}bin/python3.{11..14})
if [ $# = 2 ] && [ "$1" = --python ]; then
    pythons=("$2")
elif [ $# != 0 ] && [ "$*" != --uninstall ] && [ "$*" != --keep-journal ]; then
    echo "Usage: sudo $0 [--python PATH | --keep-journal | --uninstall]" >&2
    exit 2
fi
[ "$(id -u)" = 0 ] || { echo "This installs or removes a service. Run it as root: sudo $0 $*" >&2; exit 2; }
umask 022
wanted=/etc/systemd/system/multi-user.target.wants/breathd.service

booted() { [ -d /run/systemd/system ] && ! systemd-detect-virt --quiet --chroot; }

if [ "$*" = --keep-journal ]; then
    # Its name sorts after 40-rpi-volatile-storage.conf, and so it overrules that.
    mkdir -p /etc/systemd/journald.conf.d
    printf '[Journal]\nStorage=persistent\nSystemMaxUse=100M\n' >/etc/systemd/journald.conf.d/90-breathd.conf
    if booted; then systemctl restart systemd-journald && journalctl --flush; fi
    echo "The journal now stays on the disk, in up to 100 MB. To undo this, delete /etc/systemd/journald.conf.d/90-breathd.conf."
    exit
fi

if [ $# = 1 ]; then
    if booted && [ -e /etc/systemd/system/breathd.service ]; then systemctl stop breathd; fi
    rm -rf /opt/breathd
    rm -f "$wanted" /etc/systemd/system/breathd.service /etc/udev/rules.d/99-breathd.rules /usr/local/bin/breathd
    if booted; then systemctl daemon-reload; fi
    echo "Removed. Kept: the config in /etc/breathd, the recordings in /var/lib/breathd, and the user who owns them."
    exit
fi

python=$("$(dirname "$0")/find-python.sh" "${pythons[@]}")
cd "$(dirname "$0")/.."
if ! "$python" -c 'import ensurepip' 2>/dev/null; then
    echo "Installing ${python##*/}-venv with apt..."
    apt-get update -qq
    apt-get install -y -qq "${python##*/}-venv"
fi
echo "Making an environment of $python in /opt/breathd..."
if ! { [ /opt/breathd/bin/python -ef "$python" ] && [ -x /opt/breathd/bin/pip ] &&
    /opt/breathd/bin/python -c 'import pip' 2>/dev/null; }; then
    "$python" -m venv --clear /opt/breathd
fi
echo "Installing breathd and its libraries. The first time, this downloads about 130 MB and takes some minutes..."
/opt/breathd/bin/pip install --disable-pip-version-check --progress-bar off '.[i2c,dynamixel]' |
    sed -nu -E 's/^ *(Downloading|Installing collected|Successfully installed)/  \1/p'
ln -sf /opt/breathd/bin/breathd /usr/local/bin/breathd

echo "Setting up the user, the config, the device rules and the unit..."
groupadd --system --force i2c
id breathd >/dev/null 2>&1 || useradd --system --user-group --home-dir /var/lib/breathd --shell /usr/sbin/nologin breathd
install -d -m 750 -g breathd /etc/breathd
[ -e /etc/breathd/breathd.toml ] || install -m 640 -g breathd firmware-config/rigs/optris-maestro.toml /etc/breathd/breathd.toml
install -D -m 644 firmware-config/99-breathd.rules /etc/udev/rules.d/99-breathd.rules
install -D -m 644 systemd/breathd.service /etc/systemd/system/breathd.service
mkdir -p "$(dirname "$wanted")"
ln -sf /etc/systemd/system/breathd.service "$wanted" # what systemctl enable does, and it needs no running systemd

if booted; then
    udevadm control --reload
    udevadm trigger --subsystem-match=tty --subsystem-match=i2c-dev --subsystem-match=dma_heap
    systemctl daemon-reload
    if systemctl is-active --quiet breathd; then
        echo "Restarting the service..."
        systemctl restart breathd
    fi
fi
if [ -n "$(ls /run/log/journal 2>/dev/null)" ]; then
    echo "This system keeps its journal in memory, so a power cut loses every fault. To keep it: sudo $0 --keep-journal"
fi
cat <<'NEXT'
Installed, and enabled for the next boot. Next:
  1. sudo breathd setup
  2. sudo systemctl start breathd
NEXT
