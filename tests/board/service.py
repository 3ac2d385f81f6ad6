"""The hardened unit on a real kernel, checked from outside. Each check leaves the board as the next needs it."""

import json
import re
import shutil
import subprocess
import sys
import time
import traceback
from contextlib import closing

import cv2

from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from tests.board.machine import Machine
from tests.board.roots import WORK, copy_source, debian, disk, released_image
from tests.sim.thermometers import OptrisEmulator

MQTT = '[mqtt]\nusername = "robot-1"\ncommands = true\n[load]\nease_above_bpm = 24\nrest_above_bpm = 30\n'
FILES = {
    "fixed.toml": '[camera]\nsource = "/usr/local/share/face.avi"\nfov_deg = 40\n[thermometer]\n'
    f'model = "optris-csmicro-hs"\nport = "/dev/breathd-thermometer"\nsample_rate_hz = 8\n{MQTT}',
    "kernel.toml": '[camera]\nsource = "/dev/video0"\nsize_px = [320, 180]\nfps = 5\n[thermometer]\n'
    f'model = "mlx90614"\nport = "/dev/i2c-stub"\n[servos]\nmodel = "pca9685"\nport = "/dev/i2c-stub"\n{MQTT}'
    "[page]\nport = 8080\n",
    "viewer.py": """
from urllib.request import urlopen
assert b"Breathing rate" in urlopen("http://localhost:8080/").read()
assert any(b'"jpeg":"/9j/' in line for line in urlopen("http://localhost:8080/events"))
""",
    "prepare.sh": """
        cp /mnt/face.avi /usr/local/share/; cat /mnt/fixed.toml >/etc/breathd/breathd.toml
        sed -n 's/^#\\(SUBSYSTEM.*\\)"\\.\\.\\."/\\1"BREATHD1"/p' /mnt/source/firmware-config/99-breathd.rules \\
            >/etc/udev/rules.d/99-thermometer.rules
        udevadm control --reload; udevadm trigger --subsystem-match=tty --sysname-match='ttyUSB*' --settle
        test -e /dev/breathd-thermometer || udevadm info /dev/ttyUSB0 /dev/breathd-thermometer
        echo 127.0.0.1 localhost >>/etc/hosts
        (umask 077; echo secret >/etc/breathd/mqtt-password)
        mkdir /etc/systemd/system/breathd.service.d
        printf '[Service]\\nLoadCredential=mqtt-password:/etc/breathd/mqtt-password\\n' \\
            >/etc/systemd/system/breathd.service.d/password.conf
        printf 'robot-1:secret\\ntherapist:secret\\n' >/etc/mosquitto/passwords
        mosquitto_passwd -U /etc/mosquitto/passwords
        cp /mnt/source/firmware-config/mosquitto.acl /etc/mosquitto/breathd.acl
        printf 'password_file /etc/mosquitto/passwords\\nacl_file /etc/mosquitto/breathd.acl\\n' \\
            >/etc/mosquitto/conf.d/breathd.conf
        systemctl daemon-reload; systemctl restart mosquitto; systemctl enable breathd; systemctl restart breathd
    """,
    # A USB serial port with a Pololu product id, made by the kernel's own gadget and dummy host controller.
    "pololu.sh": """
        modprobe dummy_hcd; modprobe libcomposite; mkdir -p /sys/kernel/config/usb_gadget/pololu
        cd /sys/kernel/config/usb_gadget/pololu; mkdir -p functions/acm.0 configs/c.1
        if [ -e configs/c.1/acm.0 ]; then echo >UDC; else ln -s functions/acm.0 configs/c.1/; fi
        echo 0x1ffb >idVendor; echo 0x$1 >idProduct; sleep 2; udevadm settle; ls /sys/class/udc >UDC
        for _ in $(seq 20); do [ -e /dev/ttyACM0 ] || sleep 1; done; udevadm settle
    """,
}


def rated(reading):
    return reading["rate_bpm"] and abs(reading["rate_bpm"] - 18) < 1.5


def an_upgrade_from_the_last_release(board):
    board.run("mount -o ro /dev/vdb /mnt && sh -e /mnt/prepare.sh", 200)
    assert "latched" not in board.message("load")
    said = board.run("PIP_NO_INDEX=1 PIP_FIND_LINKS=/mnt/wheels /mnt/source/systemd/install.sh", 900)
    assert "Installing breathd" in said
    board.run("cmp /mnt/fixed.toml /etc/breathd/breathd.toml")
    board.message("load", lambda load: "latched" in load)


def a_rate_through_usb_serial_a_udev_name_and_the_credential(board):
    board.message("reading", rated)
    assert board.run("ps -o user= -p $(systemctl show -P MainPID breathd)") == "breathd"


def an_unplug_a_replug_and_the_journal(board):
    def await_entry(match):
        journal = f"journalctl -o cat BREATHD_ID=robot-1 BREATHD_PART=thermometer {match}"
        return board.run(f"until {journal} _PID=$(systemctl show -P MainPID breathd) | grep .; do sleep 1; done", 45)

    board.unplug()
    assert "/dev/breathd-thermometer" in await_entry("-p warning BREATHD_EVENT=fault")
    assert board.message("reading")["reason"] == "sensor_fault"
    board.plug_in()
    assert "recovered" in await_entry("BREATHD_EVENT=recovered")
    board.message("reading", rated, 60)


def the_watchdog_restarts_a_frozen_process_with_its_limits(board):
    board.command(command="set_limits", ease_above_bpm=12, rest_above_bpm=15)
    board.message("load", lambda load: load["advice"] == "rest", 10)
    board.run("kill -STOP $(systemctl show -P MainPID breathd); sleep 2")
    assert board.message("load", seconds=200)["rest_above_bpm"] == 15
    assert "Watchdog timeout" in board.run("journalctl -u breathd -o cat")


def the_report_has_the_unplug_and_the_watchdogs_restart(board):
    board.run("until journalctl -u breathd -o cat | grep 'a person for'; do sleep 1; done", 120)
    report = json.loads(board.run("breathd report --since 1d --json --bundle /tmp/report.zip", 200))
    assert report["rated_s"] and report["faults"]["thermometer"]["count"] and report["unclean_restarts"], report
    assert "config.json" in board.run("python3 -m zipfile -l /tmp/report.zip", 60)


def a_power_cut_keeps_the_limits_and_the_pause(board):
    boot = board.await_boot()
    board.run("/mnt/source/systemd/install.sh --keep-journal", 90)
    board.run("sync")  # of the upgrade, not of the command that follows
    board.command(command="pause")
    board.message("reading", lambda reading: reading["reason"] == "paused", 10)
    board.cut_the_power()
    board.await_boot(boot)
    assert (board.message("reading")["reason"], board.message("load")["rest_above_bpm"]) == ("paused", 15)
    assert "Watchdog timeout" in board.run("journalctl -b -1 -u breathd -o cat")
    assert "face.avi" not in board.run("ls -l /proc/$(systemctl show -P MainPID breathd)/fd")
    board.command(command="resume")
    board.message("reading", lambda reading: reading["reason"] != "paused", 15)


def a_reboot_brings_the_rate_back_with_the_stricter_limits(board):
    boot = board.await_boot()
    board.run("systemd-run --on-active=1 --timer-property=AccuracySec=1 systemctl reboot")
    board.await_boot(boot)
    board.message("reading", rated)
    assert board.message("load")["rest_above_bpm"] == 15
    board.command(command="clear_limits")
    board.message("load", lambda load: load["rest_above_bpm"] == 30, 10)


def video_and_i2c_devices_open(board):
    board.run("systemctl stop breathd; mount -o ro /dev/vdb /mnt; cat /mnt/kernel.toml >/etc/breathd/breathd.toml")
    board.run("modprobe vivid n_devs=1 node_types=1; modprobe i2c-stub chip_addr=0x40,0x5a; udevadm settle", 120)
    board.run("ln -s /dev/$(grep -l stub /sys/class/i2c-dev/*/name | cut -d/ -f5) /dev/i2c-stub")
    board.run("systemctl start breathd", 120)
    health = board.message("health", lambda health: health["frame_rate_hz"] > 1 and health["t"] > 5)
    assert [health["devices"][part]["state"] for part in ("camera", "servos")] == ["ok", "ok"], health
    assert "impossible" in (said := health["devices"]["thermometer"]["detail"]) or "checksum" in said  # a blank chip


def the_page_serves_a_picture_and_its_viewer_is_logged(board):
    board.run("python3 /mnt/viewer.py", 90)
    board.run("until journalctl -o cat BREATHD_EVENT=viewer | grep someone; do sleep 1; done", 45)


def setup_lists_the_kernels_devices(board):
    said = board.run("breathd setup </dev/null 2>&1 || true", 200)
    assert re.search(r"serial +/dev/ttyUSB\d+ .*\[0403:6001\]", said) and "I2C bus SMBus stub" in said, said
    assert "--replace" in said


def only_a_maestro_gets_the_servos_name(board):
    board.run("systemctl stop breathd")
    for product, names in (("0089", "ttyACM0"), ("00b9", "")):
        board.run(f"sh -e /mnt/pololu.sh {product} && test -e /dev/ttyACM0", 90)
        assert board.run("readlink /dev/breathd-servos || true") == names


CHECKS = (
    an_upgrade_from_the_last_release,
    a_rate_through_usb_serial_a_udev_name_and_the_credential,
    an_unplug_a_replug_and_the_journal,
    the_watchdog_restarts_a_frozen_process_with_its_limits,
    the_report_has_the_unplug_and_the_watchdogs_restart,
    a_power_cut_keeps_the_limits_and_the_pause,
    a_reboot_brings_the_rate_back_with_the_stricter_limits,
    video_and_i2c_devices_open,
    the_page_serves_a_picture_and_its_viewer_is_logged,
    only_a_maestro_gets_the_servos_name,
    setup_lists_the_kernels_devices,
)


def checks():
    started = time.monotonic()
    build = Build(size_px=(320, 240), spot_px=(160, 120), fov_deg=40)
    rig = Rig([Person([(0, 18)], unevenness=0.02)], lambda: time.monotonic() - started, build)
    shutil.rmtree(folder := WORK / "extra", ignore_errors=True)
    copy_source(folder / "source")
    # The board has no network, and the upgrade needs the build backend and any new dependency.
    wanted = ["hatchling", f"{folder / 'source'}[i2c,dynamixel]"]
    subprocess.run([sys.executable, "-m", "pip", "download", "-qd", folder / "wheels", *wanted], check=True)
    for name, text in FILES.items():
        (folder / name).write_text(text)
    writer = cv2.VideoWriter(str(folder / "face.avi"), cv2.VideoWriter.fourcc(*"MJPG"), 4, build.size_px, False)
    for _ in range(200):
        writer.write(rig.picture())
    writer.release()
    image, extra = released_image(), disk(folder, WORK / "extra.img", "256M")
    with closing(Machine(debian("amd64"), image, extra, OptrisEmulator(rig.temperature_c))) as board:
        board.await_boot()
        board.plug_in()
        failed = []
        for check in CHECKS:
            try:
                check(board)
            except (AssertionError, TimeoutError):
                failed.append(check.__name__)
                print(traceback.format_exc(), board.run("journalctl -b -u breathd -n 15"), flush=True)
            else:
                yield check.__name__
    assert not failed, failed
