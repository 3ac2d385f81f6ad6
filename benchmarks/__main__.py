"""Runs the benchmarks one after another, and prints the tables of docs/validation.md."""

import argparse
import subprocess
import sys

from tests.support import DATA

SCORES = ["traces", "field", "dialogue", "video", "motion", "faces"]
ON_RECORDINGS = ["methods", "breaths", "paired", "advice", "resting_check", "phase", "tracking", "thermal", "imaging"]
ON_THE_SIMULATOR = ["draughts", "pursuit", "calibration", "registration", "storm"]
TIMED = ["cpu", "overload", "page", "delivery", "analysis", "formats"]
ALL = SCORES + ON_RECORDINGS + ON_THE_SIMULATOR + TIMED

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"by default all of: {', '.join(ALL)}")
parser.add_argument("--scores", action="store_true", help=f"run only these: {', '.join(SCORES)}")
arguments = parser.parse_args()
names = SCORES if arguments.scores else arguments.names or ALL
if unknown := sorted(set(names) - set(ALL)):
    parser.error(f"there is no benchmark {unknown[0]}; --help lists them")
if not DATA.is_dir():
    parser.error(f"the recordings are not in {DATA}; docs/validation.md says where to get them, and where to put them")

failed = []
for name in names:
    print(f"\n## {name}", flush=True)
    if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode:
        failed.append(name)
sys.exit(f"These benchmarks missed a target, or could not run: {', '.join(failed)}" if failed else 0)
