"""The overall test of a model's product terms."""

import math
import sys

import numpy as np
from scipy.special import chdtrc, fdtrc

from interaction_core.basics.models import Model
from interaction_core.basics.scales import Array
from interaction_core.result import OverallTest

SMALLEST_P = sys.float_info.min
"""The smallest p-value that is reported, so that none is ever exactly 0."""


def likelihood_ratio_test(statistic: float, df: int, model: Model) -> OverallTest:
    """The test whose statistic is the deviance gained by adding the `df` product terms."""
    return _chi_square(max(0.0, statistic), df, "likelihood ratio", model)


def wald_test(
    terms: Array, covariance: Array, model: Model, df_of_v: float = math.inf
) -> OverallTest:
    """The test whose statistic is b' V^-1 b, for product terms b with covariance V.

    If V is estimated on few degrees of freedom, the statistic is referred to Hotelling's T².
    """
    df = len(terms)
    usable = np.isfinite(terms).all() and np.isfinite(covariance).all()
    if not usable or df_of_v <= df - 1 or np.linalg.matrix_rank(covariance, hermitian=True) < df:
        note = "An empty cell, or too few clusters, leaves the product terms without a variance."
        return OverallTest(None, df, None, "Wald", model.tested_scale, note)
    statistic = float(terms @ np.linalg.solve(covariance, terms))
    if math.isinf(df_of_v):
        return _chi_square(statistic, df, "Wald", model)
    residual_df = df_of_v - df + 1
    p_value = float(fdtrc(df, residual_df, statistic * residual_df / (df_of_v * df)))
    note = "The p-value allows for the number of clusters, or of imputations."
    return OverallTest(statistic, df, max(p_value, SMALLEST_P), "Wald", model.tested_scale, note)


def _chi_square(statistic: float, df: int, method: str, model: Model) -> OverallTest:
    p_value = max(float(chdtrc(df, statistic)), SMALLEST_P)
    return OverallTest(statistic, df, p_value, method, model.tested_scale)
