"""Cohorts with a positive IC, for the confidence limit of its E-value.

That limit is one-sided, so it should lie above the population's E-value in 2.5% of studies.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit

from benchmarks.designs import Draw, Found
from interaction_core import Result, analyze, analyze_counts, e_value
from interaction_core.basics.scales import Array
from interaction_core.questions.e_value import attainable_e_value

A, B = np.array([0.0, 1, 0, 1]), np.array([0.0, 0, 1, 1])
GRID = (np.arange(2000) + 0.5) / 2000
"""Evenly spaced values of a uniform covariate, over which the population is averaged."""
Simulated = tuple[Result, Array, Array]
"""The result of a simulated study, and the four groups' risks and shares in its population."""
Simulation = Callable[[np.random.Generator], Simulated]


def true_e_value(risks: Array, shares: Array, is_published: bool) -> float:
    """The E-value of a population's positive IC, by the published bound or by ours."""
    p00, p10, p01, p11 = risks
    f1 = shares[3] / shares[2:].sum()
    f0 = shares[1 if is_published else 0] / shares[:2].sum()

    def least_ic(k: float) -> float:
        return float((p11 - k * p01) * (f1 + (1 - f1) / k) - (k * p10 - p00) * (f0 + (1 - f0) / k))

    k = float(brentq(least_ic, 1, 100))
    return k + math.sqrt(k * (k - 1))


def table(risks: list[float], sizes: list[int], rng: np.random.Generator) -> Simulated:
    """A cohort whose four groups have these risks, and these sizes on average."""
    shares = np.array(sizes) / sum(sizes)
    totals = rng.multinomial(sum(sizes), shares)
    return analyze_counts(rng.binomial(totals, risks), totals), np.array(risks), shares


def risk(a: Array, b: Array, u: Array) -> Array:
    return np.asarray(expit(-4 + 2 * u + 0.6 * a + 0.9 * b + 0.7 * a * b))


def exposed(u: Array) -> Array:
    return np.asarray(expit(-1.5 + 2 * u))


def adjusted(people: int, rng: np.random.Generator) -> Simulated:
    """A cohort in which a measured covariate u raises the risk and both exposures."""
    u = rng.random(people)
    a, b = (rng.random((2, people)) < exposed(u)).astype(float)
    y = rng.random(people) < risk(a, b, u)
    frame = pd.DataFrame({"a": a, "b": b, "u": u, "y": y.astype(int)})
    of_a, of_b = (np.where(x[:, None], exposed(GRID), 1 - exposed(GRID)) for x in (A, B))
    risks, shares = risk(A[:, None], B[:, None], GRID).mean(axis=1), (of_a * of_b).mean(axis=1)
    return analyze(frame, "y", "a", "b", covariates=["u"]), risks, shares


def limit_in(simulate: Simulation, is_published: bool, rng: np.random.Generator) -> Found:
    """One formula's limit, beside the value that the same formula gives for the population."""
    result, risks, shares = simulate(rng)
    value = e_value(result) if is_published else attainable_e_value(result, "a")
    row = replace(result["IC"], estimate=value.estimate, lower=value.limit, upper=math.inf)
    return {"E-value": (row, true_e_value(risks, shares, is_published))}


COHORTS: dict[str, Simulation] = {
    "a table of 1,500": partial(table, [0.05, 0.09, 0.12, 0.32], [675, 225, 375, 225]),
    "a strong interaction, few with A only": partial(
        table, [0.02, 0.05, 0.04, 0.4], [2250, 250, 1250, 1250]
    ),
    "an adjusted cohort of 2,000": partial(adjusted, 2000),
}
SCENARIOS: dict[tuple[str, str], Draw] = {
    (f"E-value's lower limit, {formula}", cohort): partial(limit_in, simulate, is_published)
    for formula, is_published in (("published formula", True), ("our formula", False))
    for cohort, simulate in COHORTS.items()
}
