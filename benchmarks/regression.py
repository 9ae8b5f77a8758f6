"""The adjusted bootstrap against R, and a large file against pandas and statsmodels."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import interaction_core as core
from benchmarks.timing import print_table, seconds, seconds_in_r

COVARIATES = ["x1", "x2", "x3", "x4", "x5"]
RESAMPLES = 2000


def cohort(rows: int) -> pd.DataFrame:
    rng = np.random.default_rng(1)
    frame = pd.DataFrame(rng.normal(size=(rows, 5)).round(4), columns=COVARIATES)
    frame["a"], frame["b"] = rng.integers(2, size=(2, rows))
    eta = -2.5 + 0.5 * frame.a + 0.7 * frame.b + 0.2 * frame[COVARIATES].sum(axis=1)
    frame["y"] = (rng.random(rows) < 1 / (1 + np.exp(-eta))).astype(int)
    frame["time"] = rng.exponential(np.exp(-eta)).round(3) + 0.001
    return frame


def read_and_fit(tool: str, path: str) -> None:
    """Runs in a process of its own, so that its peak memory is its own. Imports are not timed."""
    import statsmodels.api as sm

    read_table, analyze = core.read_table, core.analyze
    start = time.perf_counter()
    if tool != "bare":
        analyze(read_table(path).frame, "y", "a", "b", covariates=COVARIATES, model=tool)
    else:
        frame = pd.read_csv(path)
        x = frame[["a", "b", *COVARIATES]].assign(product=frame.a * frame.b, intercept=1.0)
        sm.GLM(frame.y, x, sm.families.Binomial()).fit()
    print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


def measured(tool: str, path: Path) -> list[float]:
    command = [sys.executable, "-m", "benchmarks.regression", tool, str(path)]
    runs = [list(map(float, subprocess.check_output(command).split())) for _ in range(3)]
    return sorted(runs)[1]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path, frame = Path(folder) / "cohort.csv", cohort(3000)
        frame.to_csv(path, index=False)
        (ours,) = seconds(
            lambda: core.analyze(
                frame,
                "y",
                "a",
                "b",
                covariates=COVARIATES[:3],
                model="logistic",
                interval="bootstrap",
                resamples=RESAMPLES,
            )
        )
        theirs = seconds_in_r(
            f"library(boot); d <- read.csv('{path}')",
            "boot(d, function(d, i) coef(glm(y ~ a * b + x1 + x2 + x3, binomial, d[i, ])), "
            f"{RESAMPLES})",
        )
        print(
            f"{RESAMPLES:,} adjusted resamples: {ours:.2f} s; R {theirs:.1f} s; "
            f"{theirs / ours:.0f} times faster\n"
        )
        rows = []
        for size in (100_000, 1_000_000):
            cohort(size).to_csv(path, index=False)
            theirs = measured("bare", path)[0]
            for model in ("logistic", "linear-binomial"):  # the second ends on a boundary
                ours, memory = measured(model, path)
                rows.append(
                    (
                        f"{size:,}",
                        model,
                        f"{ours:.2f} s",
                        f"{theirs:.2f} s",
                        f"{ours / theirs:.1f}",
                        f"{memory:.0f} MB",
                    )
                )
        print_table(
            ("Rows", "Model", "Read and analyse", "read_csv and one GLM", "Ratio", "Peak memory"),
            rows,
        )


if __name__ == "__main__":
    read_and_fit(*sys.argv[1:]) if sys.argv[1:] else main()
