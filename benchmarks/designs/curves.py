"""Studies with a curved exposure or confounder, and shares at a chosen covariate value.

The true curves are no splines, so the misses include the error of approximating them.
"""

from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit

from benchmarks.designs import Draw, Found
from interaction_core import Exposure
from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.shares import attribution
from interaction_core.basics.measures import INTERACTION
from interaction_core.basics.models import COHORT, MODELS
from interaction_core.basics.scales import Array
from interaction_core.entry.options import checked_settings
from interaction_core.entry.rows import analysis_of_study
from interaction_core.entry.shares_at import with_shares_at
from interaction_core.rows.prepare import prepare
from interaction_core.rows.roles import Roles

PEOPLE = 1500
A, B = np.array([0.0, 1, 0, 1]), np.array([0.0, 0, 1, 1])
"""The two exposures at the four corners."""


def _analysis(columns: dict[str, Array], roles: Roles, model: str) -> Analysis:
    """The analysis with the default intervals. It estimates only the measures asked of it."""
    study = prepare(pd.DataFrame(columns), roles, MODELS[model])
    return analysis_of_study(study, checked_settings(COHORT, model, "auto", 0.95))


def _from_risks(analysis: Analysis, risks: Array) -> Found:
    ic = float(risks @ INTERACTION)
    return {"IC": (analysis["IC"], ic), "RERI": (analysis["RERI"], ic / risks[0])}


def curved_exposure(model: str, rng: np.random.Generator) -> Found:
    """The log odds are U-shaped in B, and more so with A."""

    def log_odds(a: Array, b: Array) -> Array:
        return -2 + 0.5 * a + 0.3 * b + (0.5 + 0.3 * a) * np.sqrt(1 + b**2) - 0.5

    a, b = rng.integers(2, size=PEOPLE).astype(float), rng.normal(size=PEOPLE)
    curved = Exposure("b", reference=0, exposed=1, knots=4)
    at_corners = log_odds(A, B)
    if model == "cox":
        time = rng.exponential(np.exp(-log_odds(a, b)))
        columns = {"a": a, "b": b, "y": (time < 1) * 1.0, "time": time.clip(max=1)}
        analysis = _analysis(columns, Roles("y", "a", curved, time="time"), model)
        return {"RERI": (analysis["RERI"], np.exp(at_corners - at_corners[0]) @ INTERACTION)}
    columns = {"a": a, "b": b, "y": (rng.logistic(size=PEOPLE) < log_odds(a, b)) * 1.0}
    return _from_risks(_analysis(columns, Roles("y", "a", curved), model), expit(at_corners))


def curved_confounder(rng: np.random.Generator) -> Found:
    """Both exposures, and the outcome, are commonest at the two extremes of a covariate."""
    z = rng.uniform(-1, 1, PEOPLE)
    a, b = (rng.logistic(size=(2, PEOPLE)) < 2 * z**2 - 0.7) * 1.0

    def risk(a: Array, b: Array) -> Array:
        return np.asarray(expit(-2.5 + 2 * z**2 + 0.5 * a + 0.4 * b + 0.2 * a * b))

    columns = {"a": a, "b": b, "z": z, "y": (rng.random(PEOPLE) < risk(a, b)) * 1.0}
    analysis = _analysis(columns, Roles("y", "a", "b", (Exposure("z", knots=4),)), "standardised")
    return _from_risks(analysis, risk(A[:, None], B[:, None]).mean(axis=1))


def shares_at(model: str, rng: np.random.Generator) -> Found:
    """At z = 1, A has a prevalence of expit(0.5), and B is normal with mean 0.5 and variance 1.

    The linear model's outcome is so precise that most of the error is in those distributions.
    """
    z = rng.normal(size=PEOPLE)
    a, b = (rng.logistic(size=PEOPLE) < 0.5 * z).astype(float), 0.5 * z + rng.normal(size=PEOPLE)
    predictor = -1.5 + 0.8 * a + 0.4 * b + 0.2 * a * b + 0.3 * z
    corners = 0.8 * A + 0.4 * B + 0.2 * A * B
    slopes = np.array([0.4, 0.6])
    averaged = np.array([0.0, 0.8]) + 0.5 * slopes
    if model == "linear":
        y = predictor + rng.normal(0, 0.1, PEOPLE)
    else:
        y = (rng.logistic(size=PEOPLE) < predictor).astype(float)
        corners, averaged = np.exp(corners), np.exp(averaged + slopes**2 / 2)
    roles = Roles("y", "a", Exposure("b", reference=0, exposed=1), ("z",))
    analysis = _analysis({"a": a, "b": b, "z": z, "y": y}, roles, model)
    shares = attribution(analysis.fit, with_shares_at(analysis.settings, {"z": 1}))
    of_a = 1 - (corners[1] - corners[0]) / (averaged[1] - averaged[0])
    interaction = expit(0.5) * (corners @ INTERACTION)
    of_b = interaction / (corners[2] - corners[0] + interaction)
    return {"pAI_a": (shares["pAI_a"], of_a), "pAI_b": (shares["pAI_b"], of_b)}


CURVES, SHARES = "Curves", "Shares at covariate values"
SCENARIOS: dict[tuple[str, str], Draw] = {
    (CURVES, "U-shaped exposure, risks"): partial(curved_exposure, "standardised"),
    (CURVES, "U-shaped exposure, Cox"): partial(curved_exposure, "cox"),
    (CURVES, "U-shaped confounder"): curved_confounder,
    (SHARES, "Logistic"): partial(shares_at, "logistic"),
    (SHARES, "A precise measurement"): partial(shares_at, "linear"),
}
