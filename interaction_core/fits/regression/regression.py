"""A fitted regression: its parameters, their covariance, and what follows from them."""

from copy import copy
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import null_space

from interaction_core.basics.caching import cached_property
from interaction_core.basics.models import Model
from interaction_core.basics.progress import report
from interaction_core.basics.scales import Array
from interaction_core.fits.overall_test import likelihood_ratio_test, wald_test
from interaction_core.fits.regression.design import Design, additive_basis
from interaction_core.fits.regression.few_clusters import ClusterCorrection
from interaction_core.fits.regression.glm import LinearOdds
from interaction_core.fits.regression.groups import Group, groups_of
from interaction_core.fits.regression.likelihood import Likelihood
from interaction_core.fits.regression.newton import Maximum, NoMaximumError
from interaction_core.fits.regression.population import population_weights, sample_weights
from interaction_core.fits.regression.registry import Problem, likelihood_of
from interaction_core.fits.regression.sampling import Sampling
from interaction_core.result import OverallTest, Settings
from interaction_core.rows.study import Study


@dataclass(eq=False)
class Regression:
    """A model fitted to a study: its parameters at the maximum, and their covariance."""

    study: Study
    model: Model
    """The model whose likelihood was maximised. For standardised risks, that is the logistic."""
    settings: Settings
    design: Design
    likelihood: Likelihood
    sampling: Sampling
    maximum: Maximum
    bread: Array
    """The inverse of the information, which is the "bread" of the sandwich estimator."""
    covariance: Array
    on_boundary: bool
    diverged: NDArray[np.bool_]
    """Which parameters have run off to infinity, as that of a category with no events does."""
    groups: list[Group]
    warnings: tuple[str, ...]
    correction: ClusterCorrection | None = None

    @property
    def robust(self) -> bool:
        return self.settings.robust

    def named_as(self, study: Study) -> "Regression":
        """The same fit, of a study that differs from its own only in names."""
        other = copy(self)  # which keeps all that has been computed
        other.study, other.groups = study, groups_of(study, self.model)
        vars(other).pop("corrected", None)
        return other

    @cached_property
    def corrected(self) -> "Regression":
        """The same fit with a covariance, and degrees of freedom, that allow for few clusters."""
        if self.study.cluster is None or self.study.survey or self.correction:
            return self
        parameters = self.maximum.parameters
        correction = ClusterCorrection(
            self.study.cluster,
            self.likelihood.information_rows(parameters),
            self.sampling.unit_scores(self.likelihood.scores(parameters)),
            self.bread,
        )
        return replace(self, covariance=correction.covariance, correction=correction)

    def degrees_of_freedom(self, contrast: Array) -> float:
        """The degrees of freedom for the variance of a weighted sum of the parameters."""
        if self.correction:
            return self.correction.degrees_of_freedom(contrast)
        return self.sampling.degrees_of_freedom

    def wald_test(self, values: Array, jacobian: Array, model: Model) -> OverallTest:
        """The test that some values add, one for each exposure column, given their derivatives."""
        products = null_space(additive_basis(self.study).T).T
        terms = products @ jacobian
        covariance = terms @ self.covariance @ terms.T
        if any(group.no_variance(self.study) for group in self.groups):
            covariance *= 0.0
        df = float(np.mean([self.degrees_of_freedom(term) for term in terms]))
        return wald_test(products @ values, covariance, model, df)

    @cached_property
    def overall_test(self) -> OverallTest:
        """The likelihood-ratio test of all the product terms, or Wald's test with robust errors."""
        additive, split = additive_basis(self.study), self.design.exposure_columns
        if self.robust:
            values = self.maximum.parameters[:split]
            jacobian = np.eye(split, len(self.covariance))
            if self.model.linear_odds and not isinstance(self.likelihood, LinearOdds):
                values = np.exp(values)
                jacobian *= values[:, None]
            return self.wald_test(values, jacobian, self.model)
        df = split - additive.shape[1]
        report(0.3, "Fitting the model without product terms")
        x = np.hstack([self.design.x[:, :split] @ additive, self.design.covariates])
        reduced = likelihood_of(
            Problem(
                self.model, self.study, self.settings, x, additive.shape[1], self.model.linear_odds
            )
        )
        try:
            statistic = self.likelihood.deviance_between(self.maximum, reduced.maximum())
        except NoMaximumError:
            note = "The model without product terms could not be fitted."
            return OverallTest(None, df, None, "likelihood ratio", self.model.tested_scale, note)
        return likelihood_ratio_test(statistic, df, self.model)

    @cached_property
    def standard(self) -> Array:
        """Each row's weight in an average over the sample."""
        return sample_weights(self.study, self.model)

    @cached_property
    def population(self) -> Array | None:
        """Each row's weight in the source population, if the rows can say."""
        return population_weights(self.study, self.model, self.settings.design)

    @cached_property
    def influences(self) -> Array:
        """How far each sampled unit moves each parameter."""
        return (
            self.sampling.unit_scores(self.likelihood.scores(self.maximum.parameters)) @ self.bread
        )

    def resample(self, resamples: int, rng: np.random.Generator) -> Array:
        """The parameters refitted to each of some resamples of the study."""
        batches = []
        for done in range(0, resamples, self.likelihood.batch):
            report(done / resamples, f"Refitting {resamples:,} resamples")
            weights = self.sampling.draw(min(self.likelihood.batch, resamples - done), rng)
            refitted = self.likelihood.refit(weights, self.maximum.parameters)
            # A pair of levels that was not drawn has no estimate, wherever its coefficient stopped.
            drawn = weights @ np.abs(self.design.x[:, : self.design.exposure_columns])
            refitted[~drawn.all(axis=1)] = np.nan
            batches.append(refitted)
        return np.concatenate(batches)
