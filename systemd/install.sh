#!/usr/bin/env bash
# Installs or upgrades breathd as a service on 64-bit Raspberry Pi OS or Debian, 12 or later. An existing config is kept.
set -euo pipefail
cd "$(dirname "$0")/.."
[ "$(id -u)" = 0 ] || { echo "This installs a service. Run it as root: sudo $0" >&2; exit 2; }
umask 022

if ! dpkg -s python3-venv >/dev/null 2>&1; then
    apt-get update -qq
    apt-get install -y -qq python3-venv
fi
/usr/bin/python3 -c 'import sys; sys.exit(sys.version_info < (3, 11) and "breathd needs Python 3.11: upgrade the system")'
/usr/bin/python3 -m venv /opt/breathd
/opt/breathd/bin/pip install --quiet '.[i2c,dynamixel]'
ln -sf /opt/breathd/bin/breathd /usr/local/bin/breathd

groupadd --system --force i2c
id breathd >/dev/null 2>&1 || useradd --system --user-group --home-dir /var/lib/breathd --shell /usr/sbin/nologin breathd
install -d -m 750 -g breathd /etc/breathd
[ -e /etc/breathd/breathd.toml ] || install -m 640 -g breathd firmware-config/rigs/optris-maestro.toml /etc/breathd/breathd.toml
install -D -m 644 firmware-config/99-breathd.rules /etc/udev/rules.d/99-breathd.rules
install -D -m 644 systemd/breathd.service /etc/systemd/system/breathd.service

if [ -d /run/systemd/system ]; then
    udevadm control --reload && udevadm trigger
    systemctl daemon-reload
    systemctl enable breathd
    systemctl try-restart breathd
fi
cat <<'NEXT'
Installed. Next:
  1. edit /etc/breathd/breathd.toml (firmware-config/rigs/ has one for each rig)
  2. sudo breathd doctor --config /etc/breathd/breathd.toml
  3. sudo systemctl start breathd
NEXT
