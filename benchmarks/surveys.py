"""A complex survey and pooled imputations, against R's survey and mitools.

Ours is the whole default analysis. R fits one logistic regression, and computes no measure.
"""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import interaction_core as core
from benchmarks.designs.surveys import imputed, survey
from benchmarks.timing import print_table, seconds, seconds_in_r

FORMULA = "y ~ a * b + x"
DESIGN = "svydesign(~unit, strata = ~stratum, weights = ~weight, nest = TRUE, data = d)"


def main() -> None:
    rng = np.random.default_rng(1)
    analyse = partial(core.analyze, outcome="y", a="a", b="b", covariates=["x"])
    studies = {
        "A survey of 50,000": (
            survey(rng, strata=50, in_each_unit=500),
            partial(analyse, weights="weight", cluster="unit", survey_strata="stratum"),
            f"svyglm({FORMULA}, {DESIGN}, family = quasibinomial)",
        ),
        "20 imputations of 5,000": (
            imputed(rng, people=5000, imputations=20),
            partial(analyse, imputation="number"),
            f"MIcombine(with(imputationList(split(d, d$number)), glm({FORMULA}, binomial)))",
        ),
    }
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, (frame, ours, in_r) in studies.items():
            frame.to_csv(path := Path(folder) / "study.csv", index=False)
            setup = f"library(survey); library(mitools); d <- read.csv('{path}'); warm <- {in_r}"
            theirs = seconds_in_r(setup, f"for (i in 1:5) {in_r}") / 5
            times = seconds(partial(ours, frame), partial(ours, frame, model="logistic"))
            cells = (f"{taken:.2f} s ({taken / theirs:.1f})" for taken in times)
            rows.append((name, *cells, f"{theirs:.2f} s"))
    print_table(("Study", "Standardised (ratio to R)", "Logistic (ratio to R)", "R"), rows)


if __name__ == "__main__":
    main()
