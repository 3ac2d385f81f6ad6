"""The board under QEMU, with no network. It is driven through a serial port, and its thermometer is ours."""

import json
import re
import socket
import subprocess
import threading
import time
from contextlib import suppress

from tests.board.roots import WORK


class Machine:
    def __init__(self, root, image, extra_disk, thermometer):
        self._thermometer, self._count = thermometer, 0
        ports = {name: WORK / f"{name}.socket" for name in ("shell", "monitor", "usb")}
        kernel, initrd = (max(root.glob(f"boot/{name}-*")) for name in ("vmlinuz", "initrd.img"))
        flags = f"""-accel tcg -cpu Westmere -m 1500 -nic none -display none -kernel {kernel} -initrd {initrd}
            -drive file={image},format=raw,if=virtio,snapshot=on
            -drive file={extra_disk},format=raw,if=virtio,snapshot=on
            -serial file:{WORK}/console.log -serial unix:{ports["shell"]},server,nowait -device qemu-xhci
            -monitor unix:{ports["monitor"]},server,nowait""".split()
        self._usb = ports["usb"]
        for path in ports.values():
            path.unlink(missing_ok=True)
        boot = "root=/dev/vda rw console=ttyS0 quiet mitigations=off fsck.mode=skip"
        self._process = subprocess.Popen(["qemu-system-x86_64", *flags, "-append", boot], stderr=subprocess.DEVNULL)
        self._shell, self._monitor = (self._connect(ports[name]) for name in ("shell", "monitor"))

    def close(self):
        self._process.kill()
        self._process.wait()

    def run(self, script, seconds=60):
        """What it prints. It must succeed."""
        return self._typed(f"( {script}\n) </dev/null", seconds)

    def _typed(self, script, seconds):
        self._count += 1
        self._shell.sendall(f"\n{script}\necho @{self._count}:$?@\n".encode())
        heard, deadline = "", time.monotonic() + seconds
        while not (end := re.search(rf"@{self._count}:(\d+)@", heard)):
            self._shell.settimeout(max(0.01, deadline - time.monotonic()))
            heard += self._shell.recv(65536).decode(errors="replace")
        output = re.split(r"@\d+:\d+@\n", heard[: end.start()])[-1].strip()
        assert end[1] == "0", f"{script}\n{output}"
        return output

    def await_boot(self, unlike=""):
        """The new boot's id. A booting shell may get part of a line, so this one has no quote or bracket to open."""
        deadline = time.monotonic() + 300
        while time.monotonic() < deadline:
            with suppress(TimeoutError, AssertionError):
                boot = self._typed("cat /proc/sys/kernel/random/boot_id </dev/null", 4)
                if re.fullmatch(r"[0-9a-f-]{36}", boot) and boot != unlike:
                    return boot
                time.sleep(1)
        raise AssertionError(f"it does not boot: see {WORK}/console.log")

    def message(self, topic, wanted=lambda message: True, seconds=150):
        """The first that is as wanted."""
        deadline, last = time.monotonic() + seconds, None
        while time.monotonic() < deadline:
            listen = f"mosquitto_sub -u therapist -P secret -t breathd/robot-1/{topic} -C 1 -W 7 2>/dev/null || true"
            if (text := self.run(listen)) and wanted(last := json.loads(text)):
                return last
            time.sleep(0.5)
        raise AssertionError(f"the last on {topic}: {last}")

    def command(self, **command):
        self.run(f"mosquitto_pub -u therapist -P secret -t breathd/robot-1/command -m '{json.dumps(command)}'")

    def plug_in(self):
        with socket.socket(socket.AF_UNIX) as listener:
            self._usb.unlink(missing_ok=True)
            listener.bind(str(self._usb))
            listener.listen()
            listener.settimeout(10)
            self._tell(f"chardev-add socket,id=wire{self._count},path={self._usb}")
            threading.Thread(target=self._serve, args=[listener.accept()[0]], daemon=True).start()
        self._tell(f"device_add usb-serial,id=thermometer,chardev=wire{self._count},serial=BREATHD1")

    def unplug(self):
        self._tell("device_del thermometer")

    def cut_the_power(self):
        self._tell("system_reset")

    def _tell(self, line):
        self._monitor.sendall(f"{line}\n".encode())

    def _serve(self, wire):
        with wire, suppress(OSError):
            while request := wire.recv(64):
                wire.sendall(self._thermometer.receive(request))

    @staticmethod
    def _connect(path):
        connection = socket.socket(socket.AF_UNIX)
        for _ in range(100):
            if connection.connect_ex(str(path)) == 0:
                return connection
            time.sleep(0.1)
        raise AssertionError("QEMU did not start")
