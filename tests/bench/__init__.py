"""Benchmarks. Each runs as python -m tests.bench.NAME, and fails if its target is missed."""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import cv2

cv2.setNumThreads(0)
