"""One exposure's total effect among people with given covariates.

VanderWeele and Tchetgen Tchetgen (2014, eAppendix 2.1 and 3.1) average the effect of the focus E
over the other exposure G, as G is distributed at the covariates c. With m(g, e) the model's risk,
odds, rate, hazard or mean at c, and M(e) the integral of m(g, e) dP(g | c), the share due to
interaction is

    pAI = (M(e1) - M(e0) - m(g0, e1) + m(g0, e0)) / (M(e1) - M(e0)).

A continuous G is taken as normal, with a constant variance and a mean from its linear regression on
the covariates. A yes/no G has its probability from a logistic regression on them.

The four values m(g0, e0), m(g0, e1), M(e0) and M(e1) are treated as the corners of a fit. Their
covariance is the sum of two parts, from the model of the outcome and from the model of G. The
parts are uncorrelated, because the first model is conditional on everything in the second.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from interaction_core.basics.measures import Contrast, Measure
from interaction_core.basics.models import BINARY, MODELS
from interaction_core.basics.scales import LOGIT, RISK, Array, Scale
from interaction_core.errors import quoted
from interaction_core.fits.fit import Ends, Fit
from interaction_core.fits.regression.design import covariate_basis
from interaction_core.fits.regression.exposure_distribution import sampling_covariance
from interaction_core.fits.regression.glm import Glm
from interaction_core.fits.regression.newton import NoMaximumError
from interaction_core.fits.regression.population import SPLIT_ROWS
from interaction_core.fits.regression.regression import Regression
from interaction_core.result import OverallTest
from interaction_core.rows.exposure import Coded

NORMAL_POINTS = np.linspace(-6, 6, 49)
"""Where a normal distribution is summed to integrate over it, in standard deviations."""
NEGLIGIBLE_SHARE = 0.001
"""A value that holds a smaller share of people, some three standard deviations out, need not have
a well-determined risk. Its variance still counts in that of the average."""
MAX_SKEWNESS = 1.0
"""Residuals that are more skewed than this, either way, are reported as far from normal."""


class Distribution(NamedTuple):
    """An exposure's estimated distribution: its `shares` of people at some `values`."""

    values: Array
    shares: Array
    slopes: Array
    """The derivatives of the shares, with a column for each parameter of the distribution."""
    influences: Array
    """How far a unit of each row's weight moves each of those parameters."""
    note: str = ""


class AveragedFit(Fit):
    """The focus at its two values, with the other exposure at its reference, and then averaged.

    `points` has the two values of the focus at that reference, and then at each value of the
    `distribution`, whose parameters have the covariance `uncertainty`.
    """

    no_valid_interval = "No interval would be valid."

    def __init__(self, points: Fit, distribution: Distribution, uncertainty: Array) -> None:
        super().__init__()
        self.model, self.names = points.model, points.names
        self.points, self.distribution, self.uncertainty = points, distribution, uncertainty
        at_reference = np.eye(1, 1 + len(distribution.shares))[0]
        self.weights = np.kron([at_reference, np.append(0, distribution.shares)], np.eye(2))

    def corners(self, scale: Scale, parameters: Array | None = None) -> Array:
        return self.weights @ self.points.corners(scale)

    def covariance(self, scale: Scale) -> Array:
        slopes = np.zeros((4, len(self.uncertainty)))
        slopes[2:] = self.points.corners(scale)[2:].reshape(-1, 2).T @ self.distribution.slopes
        of_outcome = self.weights @ self.points.covariance(scale) @ self.weights.T
        return of_outcome + slopes @ self.uncertainty @ slopes.T

    def overall_test(self) -> OverallTest:
        raise NotImplementedError

    def degrees_of_freedom(self, scale: Scale, gradient: Array) -> float:
        return self.points.degrees_of_freedom(scale, gradient @ self.weights)

    def lacks_variance(self, measure: Measure) -> str:
        matters = self.weights.sum(axis=0) >= NEGLIGIBLE_SHARE
        return self.points.lacks_variance(Contrast(measure.scale, tuple(matters * 1.0)))

    def objection(self, measure: Measure) -> str:
        corners = self.corners(measure.scale)
        are_risks = self.model.outcome is BINARY and measure.scale is RISK
        if np.isfinite(corners).all() and not (are_risks and np.any((corners < 0) | (corners > 1))):
            return ""
        return "At these covariate values, the model gives impossible values for some exposures."

    def note_on(self, measure: Measure) -> str:
        return self.distribution.note


def averaged_at(
    regression: Regression,
    focus: int,
    ends: tuple[Ends, Ends],
    held: Sequence[float],
    fit_over: Callable[[Regression, Array, Array], Fit],
) -> Fit | str:
    """The fit for the total effect of A (`focus` 0) or B (1), or the reason why there is none.

    The covariates are `held` at these coded values. `fit_over` gives a regression as a fit with a
    corner at each of some pairs of values of A and B.
    """
    study, design, population = regression.study, regression.design, regression.population
    other = (study.a, study.b)[1 - focus]
    if population is None:
        return SPLIT_ROWS
    if len(other.levels) > 2:
        return (
            f"At chosen covariate values, this needs {quoted(other.column)} to be continuous or to "
            "have two levels."
        )
    row = np.hstack(
        [
            covariate_basis(covariate, study, np.array([value]))[0]
            for covariate, value in zip(study.covariates, held, strict=True)
        ]
    )
    x = np.column_stack([np.ones(len(study.y)), design.covariates])
    try:
        distribution = (_yes_or_no if other.levels else _normal)(
            other, x, np.append(1.0, row), population
        )
    except (NoMaximumError, np.linalg.LinAlgError):
        return (
            f"The model of {quoted(other.column)} given the covariates could not be fitted. Merge "
            "any rare categories of the covariates."
        )
    values = np.append(ends[1 - focus][0], distribution.values)
    points = np.tile(ends[focus], len(values)), np.repeat(values, 2)
    a, b = points[::-1] if focus else points
    uncertainty = sampling_covariance(regression, population, distribution.influences)
    return AveragedFit(fit_over(_for_one_person(regression, row), a, b), distribution, uncertainty)


def _for_one_person(regression: Regression, covariates: Array) -> Regression:
    """The regression, standardised to one person who has these covariate columns."""
    other, design = copy(regression), regression.design
    x = np.zeros((1, design.x.shape[1]))
    x[0, design.shared_columns] = covariates
    other.design = replace(design, x=x)
    vars(other)["standard"] = np.ones(1)
    return other


def _normal(other: Coded, x: Array, at: Array, weights: Array) -> Distribution:
    """The normal distribution at the row `at`. Its parameters are its mean and its variance.

    At z standard deviations, the log density changes by z / σ for each unit of the mean, and by
    (z² - 1) / 2σ² for each unit of the variance.
    """
    leverage = _leverage(x, at, weights)
    root = np.sqrt(weights)
    fitted = np.linalg.lstsq(x * root[:, None], other.values * root)[0]
    residuals, z = other.values - x @ fitted, NORMAL_POINTS
    variance = np.average(residuals**2, weights=weights)
    shares = np.exp(-(z**2) / 2) / np.exp(-(z**2) / 2).sum()
    slopes = shares[:, None] * np.column_stack([z / np.sqrt(variance), (z**2 - 1) / (2 * variance)])
    influences = np.column_stack([leverage * residuals, (residuals**2 - variance) / weights.sum()])
    note = ""
    if abs(np.average(residuals**3, weights=weights)) > MAX_SKEWNESS * variance**1.5:
        note = (
            f"This takes {quoted(other.column)} to be normally distributed given the covariates, "
            "but it is clearly skewed, so the share may be biased."
        )
    return Distribution(at @ fitted + np.sqrt(variance) * z, shares, slopes, influences, note)


def _yes_or_no(other: Coded, x: Array, at: Array, weights: Array) -> Distribution:
    """The shares without and with an exposure at the row `at`. Its parameter is their log odds."""
    fitted = Glm(MODELS["logistic"], x, 1, other.values, weights).maximum().parameters
    means, p = LOGIT.inverse(x @ fitted), float(LOGIT.inverse(at @ fitted))
    influences = _leverage(x, at, weights * means * (1 - means)) * (other.values - means)
    slopes = p * (1 - p) * np.array([[-1.0], [1.0]])
    return Distribution(other.anchors, np.array([1 - p, p]), slopes, influences[:, None])


def _leverage(x: Array, at: Array, weights: Array) -> Array:
    """How far each row's residual moves the linear predictor at the row `at`: x (X'WX)⁻¹ at."""
    return x @ np.linalg.solve((x.T * weights) @ x, at)
