"""Simulated surveys with strata, sampling units and unequal weights, and imputed studies."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit

import interaction_core as core
from benchmarks.designs import Draw, Found
from interaction_core.basics.scales import Array

RISKS = np.array([0.08, 0.14, 0.16, 0.30])
"""The risks at the four corners. Everything else that acts on them has a mean of 0."""
IC = float(RISKS @ [1, -1, -1, 1])
TRUTH = {"IC": IC, "RERI": IC / RISKS[0], "AP": IC / RISKS[3]}


def survey(rng: np.random.Generator, strata: int, in_each_unit: int) -> pd.DataFrame:
    """A survey of two units in each stratum, which oversamples a minority at higher risk.

    Each stratum has its own risk. Each unit has its own risk, exposure and interaction.
    """
    unit = np.repeat(np.arange(2 * strata), in_each_unit)
    size = len(unit)

    def by_unit(reach: float) -> Array:
        return rng.uniform(-reach, reach, 2 * strata)[unit]

    a, b = rng.random(size) < 0.5 + by_unit(0.2), rng.random(size) < 0.4 + by_unit(0.2)
    minority = rng.random(size) < 0.5  # a fifth of the population
    risk = RISKS[a + 2 * b] + np.linspace(-0.03, 0.03, strata)[unit // 2]
    risk += by_unit(0.03) + by_unit(0.1) * a * b + (minority - 0.2) * (0.05 + 0.1 * a * b)
    columns = {"y": rng.random(size) < risk, "a": a, "b": b, "inside": rng.random(size) < 0.6}
    design = {"stratum": unit // 2, "unit": unit % 2, "weight": np.where(minority, 1, 4)}
    return pd.DataFrame(columns | design | {"x": rng.normal(size=size)}).astype(float)


def imputed(rng: np.random.Generator, people: int, imputations: int) -> pd.DataFrame:
    """A cohort in which B is often missing, more so in cases, with its imputations stacked.

    B is drawn from its posterior distribution within each combination of A and the outcome.
    """
    a, b = rng.random((2, people)) < 0.45
    y = rng.random(people) < RISKS[a + 2 * b]
    cell, lost = a + 2 * y, rng.random(people) < expit(-1.2 + y * a + 0.5 * y)
    exposed, unexposed = (np.bincount(cell[~lost & side], minlength=4) for side in (b, ~b))
    shares = rng.beta(exposed + 0.5, unexposed + 0.5, (imputations, 4))
    drawn = np.where(lost, rng.random((imputations, people)) < shares[:, cell], b)
    columns = {"y": y, "a": a, "x": rng.normal(size=people)}
    stacked = {name: np.tile(values, imputations) for name, values in columns.items()}
    numbers = np.repeat(np.arange(1, imputations + 1), people)
    return pd.DataFrame(stacked | {"b": drawn.ravel(), "number": numbers}).astype(float)


def analyse_survey(frame: pd.DataFrame, **options: object) -> core.Result:
    design = {"weights": "weight", "cluster": "unit", "survey_strata": "stratum"}
    return core.analyze(frame, "y", "a", "b", **design | options)  # type: ignore[arg-type]


def _survey(rng: np.random.Generator, strata: int, subset: str | None) -> Found:
    result = analyse_survey(survey(rng, strata, 1500 // strata), subset=subset)
    return {key: (result[key], truth) for key, truth in TRUTH.items()}


def _imputed(rng: np.random.Generator, imputations: int) -> Found:
    result = core.analyze(imputed(rng, 1000, imputations), "y", "a", "b", imputation="number")
    return {key: (result[key], truth) for key, truth in TRUTH.items()}


SCENARIOS: dict[tuple[str, str], Draw] = {
    ("Complex survey", "15 strata"): partial(_survey, strata=15, subset=None),
    ("Complex survey", "8 strata, a subpopulation"): partial(_survey, strata=8, subset="inside"),
    ("Multiple imputation", "5 imputations"): partial(_imputed, imputations=5),
    ("Multiple imputation", "20 imputations"): partial(_imputed, imputations=20),
}
