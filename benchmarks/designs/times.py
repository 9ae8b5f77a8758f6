"""Risks by a fixed time, and parametric survival models with strata."""

from functools import partial

import numpy as np
import pandas as pd

from benchmarks.designs import Draw, Found
from interaction_core import Exposure, analyze
from interaction_core.basics.models import COHORT, MODELS
from interaction_core.basics.scales import Array
from interaction_core.entry.options import checked_settings
from interaction_core.entry.rows import analysis_of_study
from interaction_core.rows.prepare import prepare
from interaction_core.rows.roles import Roles

RATIOS = np.array([1.0, 1.6, 1.8, 3.2])
"""The hazard ratio of each corner."""
INTERACTION = np.array([1, -1, -1, 1])
AT = 5.0


def _truths(corners: Array) -> dict[str, float]:
    gap = float(INTERACTION @ corners)
    return {"IC": gap, "RERI": gap / corners[0], "AP": gap / corners[3]}


def fixed_time(rng: np.random.Generator, size: int, competing: float, confounding: float) -> Found:
    """Constant hazards, and censoring that is heavier with A. The truth is that of the sample."""
    x = rng.normal(size=size)
    a = rng.random(size) < 1 / (1 + np.exp(-confounding * x))
    b = rng.random(size) < 0.5
    corner = a + 2 * b
    hazards = 0.04 * RATIOS[:, None] * np.exp(confounding * x)
    others = competing * np.array([1, 1, 2, 2])[:, None]
    total = hazards + others
    risks = np.mean(hazards / total * -np.expm1(-total * AT), axis=1)
    own = corner, np.arange(size)
    time, end = rng.exponential(1 / total[own]), rng.uniform(0, np.where(a, 10, 15))
    cause = np.where(rng.random(size) < hazards[own] / total[own], 1, 2)
    frame = pd.DataFrame(
        {"a": a, "b": b, "x": x, "time": np.minimum(time, end), "status": cause * (time < end)}
    )
    event, covariates = Exposure("status", reference=0, exposed=1), ["x"] if confounding else []
    result = analyze(frame, event, "a", "b", covariates=covariates, time="time", at=AT)
    return {key: (result[key], truth) for key, truth in _truths(risks).items()}


def stratified_weibull(rng: np.random.Generator, size: int) -> Found:
    """Three strata that differ in rate, in shape, and in how common A is."""
    stratum = rng.integers(3, size=size)
    a, b = rng.random(size) < 0.3 + 0.2 * stratum, rng.random(size) < 0.5
    rate = np.array([0.2, 0.4, 0.7])[stratum] * RATIOS[a + 2 * b]
    time = rng.exponential(1 / rate) ** (1 / np.array([0.7, 1.0, 1.8])[stratum])
    end = rng.uniform(0.5, 1.5, size)
    frame = pd.DataFrame(
        {"a": a, "b": b, "stratum": stratum, "time": np.minimum(time, end), "y": time < end}
    )
    # `analyze` would profile every measure, which is far slower than profiling RERI alone.
    study = prepare(frame, Roles("y", "a", "b", strata="stratum", time="time"), MODELS["weibull"])
    analysis = analysis_of_study(study, checked_settings(COHORT, "weibull", "auto", 0.95))
    return {"RERI": (analysis["RERI"], _truths(RATIOS)["RERI"])}


SCENARIOS: dict[tuple[str, str], Draw] = {
    ("Risks by a fixed time", "600 people, censored"): partial(
        fixed_time, size=600, competing=0.0, confounding=0.0
    ),
    ("Risks by a fixed time", "1,000 people, competing events and a confounder"): partial(
        fixed_time, size=1000, competing=0.04, confounding=0.6
    ),
    ("Weibull with strata", "400 people in 3 strata"): partial(stratified_weibull, size=400),
}
