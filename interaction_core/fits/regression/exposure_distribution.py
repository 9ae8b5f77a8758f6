"""The distribution of one exposure in the source population, overall or given the other.

The total effect of one exposure, the focus, is its effect averaged over this distribution of
the other.
"""

import numpy as np

from interaction_core.basics.models import MODELS
from interaction_core.basics.scales import LOG_OF, LOGIT, RISK, Array
from interaction_core.fits.regression.design import basis
from interaction_core.fits.regression.glm import Glm
from interaction_core.fits.regression.regression import Regression
from interaction_core.rows.exposure import Coded

MAX_VALUES = 200
"""A continuous exposure with more distinct values than this is grouped into bins."""
MAX_VALUES_STANDARDISED = 40  # each costs a prediction for every row

Distributions = tuple[Array, list[Array]]
"""An exposure's values, with its reference first, and each population's share at each value."""


def overall(regression: Regression, population: Array, other: Coded) -> Distributions:
    """The distribution of `other` in the source population, given each row's weight in that."""
    return _tabulated(regression, other, [(other.values, population)])


def sampling_variance(
    regression: Regression, population: Array, other: Coded, values: Array, effects: Array
) -> float:
    """The variance, between samples, of the population's mean of `effects` at those `values`."""
    if _is_linear_in_basis(regression, other):
        rows = basis(other, other.values, other.ends)
        at_rows = rows @ effects[-rows.shape[1] :]
    else:  # the first value is the reference, and the others are in order
        at_rows = np.interp(other.values, values[1:], effects[1:])
    deviations = at_rows - np.average(at_rows, weights=population)
    influences = deviations[:, None] / population.sum()
    return float(sampling_covariance(regression, population, influences)[0, 0])


def sampling_covariance(regression: Regression, population: Array, influences: Array) -> Array:
    """The covariance of some estimates, from how far a unit of each row's weight moves them."""
    in_population = (population / regression.study.weights)[:, None]
    return regression.sampling.variance_of_total(influences * in_population)


def given_focus(
    regression: Regression, weights: Array, focus: Coded, other: Coded
) -> Distributions:
    """The distribution of `other` at each of the two values of `focus` that are compared.

    With covariates, or a continuous focus, it comes from a regression of `other` on them. That
    is a logistic regression for each level, or a linear one that shifts a continuous `other`.
    """
    if focus.levels and not regression.study.covariates:
        return _tabulated(
            regression,
            other,
            [(other.values, weights * (focus.values == end)) for end in focus.ends],
        )
    rows, at_ends = basis(focus, focus.values), basis(focus, np.array(focus.ends))
    x, split = np.hstack([rows, regression.design.covariates]), rows.shape[1]

    def shifts(model: str, y: Array) -> tuple[Array, list[Array]]:
        """Each row's linear predictor, and how far it moves when the focus is set to each end."""
        fitted = Glm(MODELS[model], x, split, y, weights).maximum().parameters
        return x @ fitted, [(end - rows) @ fitted[:split] for end in at_ends]

    if not other.levels:
        moved = shifts("linear", other.values)[1]
        return _tabulated(regression, other, [(other.values + shift, weights) for shift in moved])
    shares = np.zeros((2, len(other.levels)))
    for level in range(len(other.levels)):
        eta, moved = shifts("logistic", (other.values == level) * 1.0)
        shares[:, level] = [
            np.average(LOGIT.inverse(eta + shift), weights=weights) for shift in moved
        ]
    return np.arange(len(other.levels), dtype=float), list(
        shares / shares.sum(axis=1, keepdims=True)
    )


def _is_linear_in_basis(regression: Regression, other: Coded) -> bool:
    """Whether an average over `other` needs only the means of the columns of its basis.

    On the identity link, those means are weights on the ends of a line or the knots of a curve.
    """
    return bool(other.levels) or regression.model.link is RISK


def _tabulated(
    regression: Regression, other: Coded, populations: list[tuple[Array, Array]]
) -> Distributions:
    """The distributions of some populations, each given as its rows' values and weights."""
    if _is_linear_in_basis(regression, other):
        means = [
            weights @ basis(other, column, other.ends) / weights.sum()
            for column, weights in populations
        ]
        if other.knots:  # the reference need not be a knot, so it is added with no weight
            return np.append(other.ends[0], other.knots), [np.append(0, mean) for mean in means]
        return other.anchors, means
    needs_no_standardising = MODELS[regression.settings.model].link in LOG_OF.values()
    max_bins = MAX_VALUES if needs_no_standardising else MAX_VALUES_STANDARDISED
    pooled = np.concatenate([column for column, _ in populations])
    values, bins = np.unique(pooled, return_inverse=True)
    if len(values) > max_bins:  # bins of equal width, each at its mean
        bins = np.unique(
            np.floor((pooled - values[0]) / np.ptp(values) * max_bins), return_inverse=True
        )[1]
        values = np.bincount(bins, pooled) / np.bincount(bins)
    shares = [
        np.append(0, np.bincount(own, weights, len(values)) / weights.sum())
        for own, (_, weights) in zip(np.split(bins, len(populations)), populations, strict=True)
    ]
    return np.append(other.ends[0], values), shares
