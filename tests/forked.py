"""Runs the `breathd` command in a fork of a process that has imported it already, which halves most commands' cost."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["tests.preloaded"])


def _command(arguments, cwd, environment, files):
    from breathd.cli import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for number, file in enumerate(files):
        os.dup2(os.open(file, os.O_RDWR | os.O_APPEND), number)
    sys.argv = ["breathd", *arguments]
    main()


class Forked:
    """Enough of `subprocess.Popen`. `stdout` and `stderr` are paths of files."""

    def __init__(self, arguments, stdout=os.devnull, stderr=os.devnull, cwd=".", env=None):
        self.args, files = [*map(str, arguments)], (os.devnull, stdout, stderr)
        self._process = _FORKS.Process(
            target=_command, args=(self.args, Path(cwd).absolute(), dict(env or os.environ), files)
        )
        self._process.start()
        self.pid, self.kill = self._process.pid, self._process.kill

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.poll()

    def send_signal(self, number):
        os.kill(self.pid, number)


def run(arguments, timeout, **options):
    """As `subprocess.run`, with the output captured as text."""
    with tempfile.NamedTemporaryFile("r") as stdout, tempfile.NamedTemporaryFile("r") as stderr:
        process = Forked(arguments, stdout.name, stderr.name, **options)
        try:
            return subprocess.CompletedProcess(process.args, process.wait(timeout), stdout.read(), stderr.read())
        finally:
            process.kill()
