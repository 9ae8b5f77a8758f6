"""The `Likelihood` interface: what the regression code asks of any model that it fits."""

import math
from abc import ABC, abstractmethod
from contextlib import suppress
from functools import partial

import numpy as np

from interaction_core.basics.scales import Array
from interaction_core.fits.regression.newton import Evaluation, Maximum, NoMaximumError, maximise


class Likelihood(ABC):
    """The likelihood of one model on one design matrix `x`, whose rows have `weights`.

    Its parameters are the coefficients of `x`, followed by any that the model adds, such as the
    shape of a Weibull distribution.
    """

    x: Array
    weights: Array
    bounded = False
    """Whether some parameters are impossible, so that the maximum can lie on a boundary."""
    batch = 1
    """How many resamples to hand to `refit` at once."""

    @abstractmethod
    def start(self) -> Array:
        """Possible parameters from which to start a search, under which no column has an effect."""

    @abstractmethod
    def evaluate(
        self, weights: Array, parameters: Array, barrier: float = 0.0
    ) -> Evaluation | None:
        """The log-likelihood and its derivatives, or `None` for impossible parameters."""

    @abstractmethod
    def scores(self, parameters: Array) -> Array:
        """The gradient of each row's log-likelihood, before it is weighted."""

    def maximum(self) -> Maximum:
        """The maximum likelihood estimates, and the log-likelihood there."""
        return maximise(partial(self.evaluate, self.weights), self.start(), self.bounded)

    def information(self, parameters: Array) -> Array:
        """The observed information: minus the second derivatives of the log-likelihood."""
        found = self.evaluate(self.weights, parameters)
        if found is None:
            raise NoMaximumError
        return found.information

    def within_strata(self, information: Array) -> Array:
        """The information that is left for the coefficients once strata have their intercepts."""
        return information

    def dispersion(self, parameters: Array) -> float:
        """What the inverse information is multiplied by to give a model-based covariance."""
        return 1.0

    def deviance_between(self, full: Maximum, reduced: Maximum) -> float:
        """The likelihood-ratio statistic that compares a model with a smaller one."""
        return 2 * (full.value - reduced.value)

    def rows_on_boundary(self, parameters: Array) -> Array:
        """The rows of `x` whose fitted risk or rate is at the limit of what is possible."""
        return self.x[:0]

    def information_rows(self, parameters: Array) -> Array:
        """A matrix whose cross-product, over any set of rows, estimates their information."""
        return self.scores(parameters) * np.sqrt(self.weights)[:, None]

    @property
    def profile_cost(self) -> float:
        """The work of one evaluation, in cells of a GLM's design. Infinite if it has no profile."""
        return math.inf

    def extra_parameters(self, parameters: Array) -> dict[str, float]:
        """The parameters that follow the coefficients of `x`, by name, in the units of the data."""
        return {}

    def intercept_shift(self, parameters: Array) -> float:
        """What must be added to the intercept to put it in the units of the data."""
        return 0.0

    def remarks(self, parameters: Array) -> list[str]:
        """Warnings that only this likelihood can raise."""
        return []

    def refit(self, weights: Array, parameters: Array) -> Array:
        """The estimates for several resamples, each given as one row of `weights`.

        Every search starts from `parameters`. A resample that has no maximum gets NaN.
        """
        found = np.full((len(weights), len(parameters)), np.nan)
        for i, row in enumerate(weights):
            with suppress(NoMaximumError):
                found[i] = maximise(
                    partial(self.evaluate, row), parameters, self.bounded
                ).parameters
        return found


def bordered(x: Array, weights: Array, of_eta: Array, mixed: Array, of_extra: Array) -> Array:
    """The information matrix of the coefficients and one more parameter.

    It is built from minus each row's second derivatives: twice in the linear predictor
    (`of_eta`), once in that and once in the extra parameter (`mixed`), and twice in the extra
    parameter (`of_extra`).
    """
    border = (weights * mixed) @ x
    return np.block(
        [[(x.T * (weights * of_eta)) @ x, border[:, None]], [border, weights @ of_extra]]
    )
