"""Studies of three exposures: tables, cohorts with a confounder, and a case-control study."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit

from benchmarks.designs import Draw, Found
from interaction_core import analyze_three
from interaction_core.basics.scales import Array

A, B, C = (np.arange(8.0) // place % 2 for place in (1, 2, 4))
RISKS = 0.05 + 0.04 * A + 0.05 * B + 0.06 * C + 0.04 * A * B + 0.1 * A * B * C
Risk = Callable[[Array, Array, Array, Array], Array]


def truths(p: Array) -> dict[str, float]:
    """The measures of eight risks, from their definitions."""
    without, with_c = p[3] - p[2] - p[1] + p[0], p[7] - p[6] - p[5] + p[4]
    q = 1 - p
    return {
        "IC3": with_c - without,
        "RERI3": (with_c - without) / p[0],
        "RERI_total": (p[7] - p[1] - p[2] - p[4]) / p[0] + 2,
        "PRISM3": q[5] * q[6] / (q[4] * q[7]) / (q[1] * q[2] / (q[0] * q[3])),
    }


def table(people: int, rng: np.random.Generator) -> Found:
    totals = people * np.array([4, 2, 2, 1, 2, 1, 1, 1]) // 14
    frame = pd.DataFrame({"a": A, "b": B, "c": C, "y": rng.binomial(totals, RISKS), "n": totals})
    result = analyze_three(frame, "y", "a", "b", "c", totals="n")
    return {key: (result[key], truth) for key, truth in truths(RISKS).items()}


def on_logit(a: Array, b: Array, c: Array, u: Array) -> Array:
    return np.asarray(expit(-4 + 4 * u + 0.55 * a + 0.4 * b + 0.5 * c + 0.2 * a * b * c))


def adding(a: Array, b: Array, c: Array, u: Array) -> Array:
    return np.asarray(expit(-4.5 + 4.2 * u) + 0.05 * (a + b + c))


def confounded(risk: Risk, people: int, rng: np.random.Generator) -> Found:
    """A cohort in which u raises the risk and all three exposures. The truth is standardised."""
    u = rng.random(people)
    a, b, c = (rng.random((3, people)) < expit(-0.2 + 2 * (u - 0.5))).astype(float)
    y = rng.random(people) < risk(a, b, c, u)
    frame = pd.DataFrame({"a": a, "b": b, "c": c, "u": u, "y": y.astype(int)})
    result = analyze_three(frame, "y", "a", "b", "c", covariates=["u"])
    standardised = risk(A[:, None], B[:, None], C[:, None], u).mean(axis=1)
    return {key: (result[key], truth) for key, truth in truths(standardised).items()}


def case_control(rng: np.random.Generator) -> Found:
    """A study of 800 cases and 800 controls, adjusted for a covariate that doubles the odds."""
    ratios, u = RISKS / RISKS[0], np.repeat([0, 1], 8)
    a, b, c = (np.tile(exposure, 2) for exposure in (A, B, C))
    controls = (0.6 + 0.3 * u) ** (a + b + c)
    cases = controls * np.tile(ratios, 2) * 2.0**u
    y, others = (rng.multinomial(800, shares / shares.sum()) for shares in (cases, controls))
    frame = pd.DataFrame({"a": a, "b": b, "c": c, "u": u, "y": y, "m": others})
    result = analyze_three(
        frame, "y", "a", "b", "c", noncases="m", covariates=["u"], design="case-control"
    )
    return {key: (result[key], truths(RISKS)[key]) for key in ("RERI3", "RERI_total")}


SCENARIOS: dict[tuple[str, str], Draw] = {
    ("Three exposures", "a table of 1,400"): partial(table, 1400),
    ("Three exposures", "adjusted, odds multiply"): partial(confounded, on_logit, 2000),
    ("Three exposures", "adjusted, risks add"): partial(confounded, adding, 2000),
    ("Three exposures", "adjusted case-control"): case_control,
}
