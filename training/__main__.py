"""Trains the bundled nose cascade. The same seed and pictures give the same file."""

import argparse
from pathlib import Path

import numpy as np

from breathd.vision.haar import BUNDLED_NOSE_CASCADE
from training.boosting import to_xml, train
from training.examples import examples

CREDIT = (
    "The nose cascade of breathd (Apache-2.0), made by training/. Trained on drawn faces, on portraits of members of "
    "the US Congress (US Government Printing Office, through unitedstates/images; public domain; model-labelled), on "
    "DeBruine (2016), Young adult composite faces, doi:10.6084/m9.figshare.4055130.v1 (CC BY), and on "
    "sign-language clips from intel-iot-devkit/sample-videos (CC BY 4.0)."
)

parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
parser.add_argument("--composites", type=Path, required=True, help="the composite faces and their labels.csv")
parser.add_argument("--portraits", type=Path, help="real faces and their labels.csv; every fifth is held out")
parser.add_argument("--clips", type=Path, nargs="*", default=[], help="videos, each with its labels in NAME.csv")
parser.add_argument("--out", type=Path, default=BUNDLED_NOSE_CASCADE)
parser.add_argument("--faces", type=int, default=2400, help="how many posed and lit faces to cut examples from")
parser.add_argument("--stages", type=int, default=6)
parser.add_argument("--seed", type=int, default=1)
arguments = parser.parse_args()

rng = np.random.default_rng(arguments.seed)
noses, others = examples(arguments.composites, arguments.portraits, arguments.clips, arguments.faces, rng)
arguments.out.write_text(to_xml(train(noses, others, arguments.stages, rng), CREDIT))
