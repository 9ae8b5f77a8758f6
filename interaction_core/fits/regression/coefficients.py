"""A regression's coefficients, in the form in which R's `y ~ A * B + covariates` prints them.

The model is fitted in another form, which is better for the arithmetic (see `design`). Here its
parameters are turned into an intercept, main effects and product terms. Each column of numbers
is in its own unit and counts from 0, and each category is compared with its first level. A curve
has a coefficient for each knot but the first, which compares its height there with that at the
first. R's `ns` describes the same curve by other coefficients.
"""

import numpy as np

from interaction_core.basics.scales import Array
from interaction_core.fits.answers import INTERCEPT, Coefficient
from interaction_core.fits.regression.design import basis, covariate_basis
from interaction_core.fits.regression.glm import LinearOdds
from interaction_core.fits.regression.regression import Regression
from interaction_core.rows.exposure import Coded
from interaction_core.rows.splines import knot_labels

STEP = 1e-6
"""The step for numerical derivatives, in standard errors of the parameter that is moved."""


def coefficients_of(regression: Regression) -> list[Coefficient]:
    """The intercept, the exposures' terms, the covariates' terms, and any shape or dispersion."""
    study, design, likelihood = regression.study, regression.design, regression.likelihood
    split, parameters = design.exposure_columns, regression.maximum.parameters
    names, to_terms = _exposure_terms(study.a, study.b)
    comparisons = [""] * len(names)

    # Each row of `effects` gives one covariate's coefficient from the covariates' parameters, and
    # `at_zero` gives their part of the linear predictor for someone at 0, or the first level.
    at_zero = np.zeros(design.covariates.shape[1])
    effects, position = [], 0
    for covariate in study.covariates:
        rows = covariate_basis(covariate, study, _steps(covariate)).astype(float)
        columns = np.s_[position : position + rows.shape[1]]
        at_zero[columns] = rows[0]
        for name, row in zip(_names(covariate), rows[1:], strict=True):
            effects.append(np.zeros_like(at_zero))
            effects[-1][columns] = row - rows[0]
            names.append(name)
            comparisons.append(_comparison(covariate))
        position += rows.shape[1]
    to_effects = np.reshape(effects, (len(effects), len(at_zero)))

    varying = design.to_modifiers.size > 0
    if varying:  # each covariate's effect is then that in the reference group, plus products
        comparisons = [text and f"{text}, with neither exposure" for text in comparisons]
        names += [f"{term} × {name}" for term in names[1:split] for name in names[split:]]

    def reported(parameters: Array) -> Array:
        at_levels, others = parameters[:split], parameters[design.shared_columns]
        if varying:
            slopes = parameters[design.group_columns].reshape(split - 1, -1) @ design.to_modifiers.T
            by_group = others + np.vstack([np.zeros(len(others)), slopes])
            terms = to_terms @ (at_levels + by_group @ at_zero)
            return np.append(terms, to_terms @ by_group @ to_effects.T)
        if not study.has_intercept:
            at_levels = np.append(0.0, at_levels)
        if regression.model.linear_odds:  # the log of the baseline odds, then excess odds ratios
            odds = to_terms @ (
                at_levels if isinstance(likelihood, LinearOdds) else np.exp(at_levels)
            )
            terms = np.append(np.log(odds[0]), odds[1:] / odds[0])
        else:
            terms = to_terms @ at_levels
        terms[0] += at_zero @ others + likelihood.intercept_shift(parameters)
        extras = list(likelihood.extra_parameters(parameters).values())
        return np.concatenate([terms, to_effects @ others, extras])

    names += likelihood.extra_parameters(parameters)
    comparisons += [""] * (len(names) - len(comparisons))
    steps = STEP * np.clip(np.sqrt(np.abs(np.diag(regression.covariance))), 1e-3, None)
    jacobian = np.column_stack(
        [reported(parameters + step) - reported(parameters - step) for step in np.diag(steps)]
    ) / (2 * steps)
    values = reported(parameters)
    variances = np.sum(jacobian @ regression.covariance * jacobian, axis=1)
    if regression.diverged.any():
        values[np.abs(jacobian[:, regression.diverged]).max(axis=1) > 1e-8] = np.nan
    for group in regression.groups:
        if group.no_variance(study):
            variances[: len(to_terms)][to_terms[:, group.columns].any(axis=1)] = 0.0
    dfs = map(regression.degrees_of_freedom, jacobian)
    found = zip(names, values.tolist(), variances.tolist(), comparisons, dfs, strict=True)
    return [Coefficient(*row) for row in found][0 if study.has_intercept else 1 :]


def _exposure_terms(a: Coded, b: Coded) -> tuple[list[str], Array]:
    """The names of the intercept and the exposures' terms, and the matrix that gives them."""
    of_a, of_b = (basis(column, _steps(column)) for column in (a, b))
    for rows in (of_a, of_b):
        rows[1:] -= rows[0]
    a_terms = list(zip(_names(a), of_a[1:], strict=True))
    b_terms = list(zip(_names(b), of_b[1:], strict=True))
    terms = [(INTERCEPT, of_a[0], of_b[0])]
    terms += [(name, row, of_b[0]) for name, row in a_terms]
    terms += [(name, of_a[0], row) for name, row in b_terms]
    terms += [(f"{x} × {y}", row_a, row_b) for y, row_b in b_terms for x, row_a in a_terms]
    matrix = np.array([np.kron(row_b, row_a) for _, row_a, row_b in terms])
    return [name for name, _, _ in terms], matrix


def _comparison(covariate: Coded) -> str:
    if covariate.knots:
        return f"against {knot_labels(covariate.knots)[0]} on its curve"
    if not covariate.levels:
        return "per unit"
    return f"against {covariate.levels[0].removeprefix(f'{covariate.column} = ')}"


def _steps(column: Coded) -> Array:
    """The value that a column's coefficients start from, and the value that each leads to."""
    return column.anchors if column.levels or column.knots else np.array([0.0, 1.0])


def _names(column: Coded) -> list[str]:
    """A name for each of a column's coefficients."""
    if column.knots:
        return [f"{column.column} = {place}" for place in knot_labels(column.knots)[1:]]
    return list(column.levels[1:]) or [column.column]
