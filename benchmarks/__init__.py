"""The benchmarks behind docs/validation.md. Each prints its tables, and exits with 1 if it misses a target."""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import cv2

cv2.setNumThreads(0)
