"""Measurements, each run as `python -m benchmarks.NAME`. Speeds are ratios within one run."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the app runs, and the same for R
