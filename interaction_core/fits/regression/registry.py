"""Which likelihood fits which family of model."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from interaction_core.basics.models import MODELS, Model
from interaction_core.basics.scales import Array
from interaction_core.fits.regression.glm import Glm, LinearOdds
from interaction_core.fits.regression.likelihood import Likelihood
from interaction_core.fits.regression.matched import MatchedSets
from interaction_core.fits.regression.negative_binomial import NegativeBinomial
from interaction_core.fits.regression.survival.censoring import CensoringWeighted
from interaction_core.fits.regression.survival.cox import Cox
from interaction_core.fits.regression.survival.interval_cox import IntervalCox
from interaction_core.fits.regression.survival.parametric import Parametric
from interaction_core.fits.regression.survival.stratified import StratifiedParametric
from interaction_core.result import Settings
from interaction_core.rows.study import Study


class Problem(NamedTuple):
    """What is to be fitted: a model, to a study, with a design matrix `x`."""

    model: Model
    study: Study
    settings: Settings
    x: Array
    exposure_columns: int
    linear_odds: bool
    """Whether the exposures' columns add on the odds, rather than on the log odds."""


def likelihood_of(problem: Problem) -> Likelihood:
    return LIKELIHOODS[problem.model.family](problem)


def _glm(problem: Problem) -> Glm:
    study = problem.study
    offset = np.log(study.follow_up.time) if study.follow_up else 0.0
    return Glm(problem.model, problem.x, problem.exposure_columns, study.y, study.weights, offset)


def _binomial(problem: Problem) -> Likelihood:
    study, x = problem.study, problem.x
    if (at := problem.settings.at) is not None:
        return CensoringWeighted(problem.model, x, problem.exposure_columns, study, at)
    if study.strata:
        return MatchedSets(x, study.y, study.weights, study.strata.codes)
    if problem.linear_odds:
        return LinearOdds(problem.model, x, problem.exposure_columns, study.y, study.weights)
    return _glm(problem)


def _negative_binomial(problem: Problem) -> Likelihood:
    return NegativeBinomial(_glm(problem._replace(model=MODELS["poisson"])))


def _cox(problem: Problem) -> Likelihood:
    study = problem.study
    assert study.follow_up is not None
    if study.follow_up.right is not None:
        return IntervalCox(problem.x, study, study.follow_up)
    return Cox(problem.x, study, study.follow_up, efron=problem.settings.ties == "efron")


def _parametric(problem: Problem) -> Likelihood:
    family, study = problem.model.family, problem.study
    assert study.follow_up is not None
    likelihood = StratifiedParametric if study.strata else Parametric
    return likelihood(family, problem.x, problem.exposure_columns, study, study.follow_up)


LIKELIHOODS: dict[str, Callable[[Problem], Likelihood]] = {
    "binomial": _binomial,
    "poisson": _glm,
    "gaussian": _glm,
    "negative-binomial": _negative_binomial,
    "cox": _cox,
    "exponential": _parametric,
    "weibull": _parametric,
    "gompertz": _parametric,
}
"""For each `Model.family`, the function that builds its likelihood."""
