"""Fitting a model to a study, with a diagnosis of anything that goes wrong."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from scipy.linalg import null_space

from interaction_core.basics.models import COUNT, MODELS, TIME
from interaction_core.basics.progress import report
from interaction_core.basics.scales import RISK, Array
from interaction_core.errors import FitError, InputError, quoted
from interaction_core.fits.regression import diagnosis, group_effects
from interaction_core.fits.regression.curvature import check_curvature
from interaction_core.fits.regression.design import Design, design_of
from interaction_core.fits.regression.glm import Glm
from interaction_core.fits.regression.groups import Group, check_groups, groups_of
from interaction_core.fits.regression.newton import NoMaximumError
from interaction_core.fits.regression.overdispersion import check_dispersion
from interaction_core.fits.regression.registry import Problem, likelihood_of
from interaction_core.fits.regression.regression import Regression
from interaction_core.fits.regression.sampling import Sampling
from interaction_core.fits.regression.survival.proportional_hazards import (
    check_proportional_hazards,
)
from interaction_core.result import Settings
from interaction_core.rows.study import Study


def fitted(study: Study, settings: Settings) -> Regression:
    """Fit the model that the settings name.

    Raises:
        InputError: If the data allow no estimate. The message names the column at fault.
    """
    assert study.imputation is None, "Each imputation must be fitted by itself."
    report(0.1, "Fitting the model")
    model = MODELS[settings.model]
    groups = groups_of(study, model)
    warnings = check_groups(study, groups, model)
    design = design_of(study)
    warnings += diagnosis.check_size(study, design, model, settings.robust)

    def fit(design: Design) -> Regression:
        return _fitted_on(design, study, groups, settings, warnings)

    if not (model.fitted_as and study.covariates) or settings.covariate_effects == "shared":
        return fit(design)
    if settings.covariate_effects == "separate":
        return fit(group_effects.separate(design))
    return _with_affordable_group_effects(study, design, fit)


def _with_affordable_group_effects(
    study: Study, design: Design, fit: Callable[[Design], Regression]
) -> Regression:
    """The first that the data support of separate effects, a risk score and shared effects."""

    def sound_fit(richer: Callable[[], Design]) -> Regression | None:
        with suppress(InputError):  # a fault in the data is reported by the shared fit
            found = fit(richer())
            if not found.diverged[found.design.group_columns].any():
                return found
        return None

    if group_effects.can_afford_separate(study, design) and (
        found := sound_fit(lambda: group_effects.separate(design))
    ):
        return found
    shared = fit(design)
    if group_effects.fewest_events(study) < group_effects.MIN_EVENTS_FOR_SLOPE:
        return shared
    effects = np.where(shared.diverged, 0.0, shared.maximum.parameters)[design.shared_columns]
    return sound_fit(lambda: group_effects.on_risk_score(design, effects)) or shared


def _fitted_on(
    design: Design, study: Study, groups: list[Group], settings: Settings, earlier: list[str]
) -> Regression:
    """The fit on one design. Its warnings follow the `earlier` ones."""
    model, warnings = MODELS[settings.model].fitted, list(earlier)
    # With levels, the linear odds model is the logistic model under other names.
    linear_odds = model.linear_odds and not (study.a.levels and study.b.levels)
    problem = Problem(model, study, settings, design.x, design.exposure_columns, linear_odds)
    likelihood = likelihood_of(problem)
    at_start = likelihood.information(likelihood.start())
    diagnosis.check_collinearity(likelihood.within_strata(at_start), design, study)
    try:
        maximum = likelihood.maximum()
        parameters = maximum.parameters
        on_boundary = likelihood.rows_on_boundary(parameters)
        held = on_boundary if settings.robust or model.family == "poisson" else on_boundary[:0]
        bread = _inverse_holding(likelihood.information(parameters), held)
    except NoMaximumError:
        raise FitError(
            f"The {settings.model} model did not converge for {quoted(study.outcome)}. Try fewer "
            "covariates, or another model."
        ) from None
    diagnosis.check_residuals(study, model, maximum.value)
    if len(on_boundary):
        warnings.append(diagnosis.boundary_warning(len(on_boundary), len(study.y), model))
    diverged = np.zeros(len(bread), dtype=bool)
    if model.link is not RISK:
        null_covariance = _inverse(at_start)
        diverged = diagnosis.diverged_parameters(design, bread, null_covariance)
        excused = np.zeros(design.exposure_columns, dtype=bool)
        for group in groups:
            if group.lacking:
                excused |= group.columns
        warnings += diagnosis.check_separation(
            study, design, parameters, bread, null_covariance, excused
        )

    sampling = Sampling(study, settings.design)
    warnings += sampling.check()
    warnings += likelihood.remarks(parameters)
    if model.outcome is TIME:
        warnings += check_proportional_hazards(study, design, likelihood, parameters)
    if isinstance(likelihood, Glm) and model.outcome is COUNT and not settings.robust:
        means = np.exp(likelihood.predictor(parameters)[0])
        warnings += check_dispersion(study, means, len(parameters))
    warnings += check_curvature(
        study,
        design,
        lambda x: likelihood_of(problem._replace(x=x)),
        parameters,
        sampling if settings.robust else None,
    )
    if settings.robust:
        covariance = sampling.sandwich(bread, likelihood.scores(parameters))
    else:
        covariance = bread * likelihood.dispersion(parameters)
    return Regression(
        study,
        model,
        settings,
        design,
        likelihood,
        sampling,
        maximum,
        bread,
        covariance,
        len(on_boundary) > 0,
        diverged,
        groups,
        tuple(warnings),
    )


def _inverse_holding(information: Array, rows: Array) -> Array:
    """The inverse of the information, among parameters that leave some rows' predictions unchanged.

    A row on a boundary is held there by its constraint, and not by a score of 0. A sandwich that
    let it move would count that score as noise, and could give an error of any size.
    """
    if not len(rows):
        return _inverse(information)
    free = null_space(rows.T @ rows, rcond=1e-10)
    if not free.size:
        return np.zeros_like(information)
    return free @ _inverse(free.T @ information @ free) @ free.T


def _inverse(information: Array) -> Array:
    """The inverse of an information matrix, even a singular one.

    A direction with no information gets an enormous variance, which the diagnoses look for.
    """
    if not np.isfinite(information).all():
        raise NoMaximumError
    size = np.sqrt(np.maximum(np.abs(np.diag(information)), 1e-30))
    curvature, axes = np.linalg.eigh(information / np.outer(size, size))
    return (axes / np.maximum(curvature, 1e-15)) @ axes.T / np.outer(size, size)
