"""Checks on a regression, which name the column at fault and say what to try.

A check raises an error if there can be no estimate, and otherwise returns any warnings.
"""

import numpy as np
from numpy.typing import NDArray

from interaction_core.basics.formatting import format_number
from interaction_core.basics.models import COUNT, MEASUREMENT, Model
from interaction_core.basics.scales import Array
from interaction_core.errors import FitError, InputError, quoted
from interaction_core.fits.regression.design import Design, width
from interaction_core.rows.study import Study

EVENTS_PER_COEFFICIENT = 10
FEW_CLUSTERS = 30
INFLATED = 1e5
"""A variance this many times its value under no effects marks a coefficient that has diverged."""


def check_size(study: Study, design: Design, model: Model, robust: bool) -> list[str]:
    """Refuse a model with more coefficients than people, and warn of too few events or clusters."""
    coefficients, people = len(design.owners), study.people.sum()
    counted = model.outcome is COUNT
    needs_residuals = robust or not counted  # a Poisson variance follows from the mean
    if people < coefficients + needs_residuals:
        raise InputError(
            f"The model has {coefficients} coefficients, but there are only {people:.0f} "
            f"{'rows' if counted else 'people'}. "
            "Use fewer covariates or levels."
        )
    warnings = []
    events, noun = study.people @ study.y, "events"
    if model.outcome is MEASUREMENT:
        events, noun = people, "values"
    elif study.binary and events > people / 2:
        events, noun = people - events, "non-events"
    if events < EVENTS_PER_COEFFICIENT * (coefficients - 1):
        warnings.append(
            f"Too few {noun}: {quoted(study.outcome)} has {events:,.0f} for a model with "
            f"{coefficients} coefficients. With fewer than about {EVENTS_PER_COEFFICIENT} for "
            "each, estimates can be exaggerated and intervals too narrow."
        )
    # A survey's units are judged by their degrees of freedom instead, in `Sampling.check`.
    if study.cluster and not study.survey and (clusters := len(study.cluster.sizes)) < FEW_CLUSTERS:
        warnings.append(
            f"{quoted(study.cluster.column)} has only {clusters} clusters. With fewer than about "
            f"{FEW_CLUSTERS}, robust errors tend to be too small. The default intervals correct "
            "for that, and the delta method, MOVER and the bootstrap do not."
        )
    return warnings


def check_collinearity(information: Array, design: Design, study: Study) -> None:
    """Refuse a design in which one column is a linear combination of those before it."""
    count = len(design.owners)
    own = np.abs(np.diag(information)[:count])
    size = np.where(own > 1e-14 * max(own.max(), 1e-6), np.sqrt(own), np.inf)
    scaled = information[:count, :count] / np.outer(size, size)
    factor = np.zeros_like(scaled)  # Cholesky's, a column at a time, to see where it fails
    for j, owner in enumerate(design.owners):
        left = scaled[j:, j] - factor[j:, :j] @ factor[j, :j]
        if left[0] > 1e-10:
            factor[j:, j] = left / np.sqrt(left[0])
            continue
        loadings = np.linalg.solve(scaled[:j, :j], scaled[:j, j])
        split = design.exposure_columns
        causes = dict.fromkeys(design.owners[i] for i in range(split, j) if abs(loadings[i]) > 1e-4)
        causes.pop(owner, None)
        if j >= design.group_columns.start:
            raise FitError(
                f"The covariate {owner} does not vary enough within every group to have a "
                "separate effect in each. Let the groups share the covariates' effects."
            )
        if j >= split and np.isfinite(size[j]):
            causes = _exposures_behind(loadings[:split] * size[j] / size[:split], study) | causes
        if study.strata is not None and not causes:
            causes[f"the sets of {quoted(study.strata.column)}"] = None
        if j < design.exposure_columns:
            within = f" within the sets of {quoted(study.strata.column)}" if study.strata else ""
            remedy = "Use fewer knots, or a straight line"
            if not (study.a.knots or study.b.knots):
                remedy = "Choose another exposure"
            raise InputError(
                f"{owner} do not vary separately enough{within} to estimate their interaction "
                f"(they are collinear). {remedy}."
            )
        raise InputError(
            f"The covariate {owner} is collinear with {' and '.join(causes) or 'other columns'}: "
            "its values are already determined, so it adds nothing to the model. Remove it."
        )


def _exposures_behind(loadings: Array, study: Study) -> dict[str, None]:
    """The exposures on which a combination of the exposures' columns really depends."""
    if not study.has_intercept:
        loadings = np.append(0.0, loadings)
    by_level = loadings.reshape(width(study.b), width(study.a))
    changes = np.ptp(by_level, axis=1).max(), np.ptp(by_level, axis=0).max()
    exposures = zip((study.a, study.b), changes, strict=True)
    return dict.fromkeys(quoted(column.column) for column, change in exposures if change > 1e-4)


def diverged_parameters(design: Design, covariance: Array, at_start: Array) -> NDArray[np.bool_]:
    """Which parameters have diverged, given their covariance at the fit and under no effects."""
    diverged = ~(np.abs(np.diag(covariance)) < INFLATED * np.diag(at_start))
    diverged[len(design.owners) :] = False  # a shape or a dispersion is no coefficient
    return diverged


def check_separation(
    study: Study,
    design: Design,
    parameters: Array,
    covariance: Array,
    at_start: Array,
    excused: NDArray[np.bool_],
) -> list[str]:
    """Refuse a fit whose exposure terms have diverged; warn if only a covariate's have.

    `excused` marks the exposure terms that are expected to diverge, as their group has no events.
    """
    count, split = len(design.owners), design.exposure_columns
    expected = np.diag(at_start)[:count]
    diverged = diverged_parameters(design, covariance, at_start)[:count]
    diverged[:split] &= ~excused
    if not diverged.any():
        return []
    reach = np.abs(parameters[:count]) * design.x.std(axis=0) * diverged
    culprit = design.owners[split + int(np.argmax(reach[split:])) if diverged[split:].any() else 0]
    cause = f"{culprit} can predict {quoted(study.outcome)} perfectly for some rows (separation)"
    terms = np.eye(split)[~excused]
    ratios = terms[1:] - terms[0] if study.has_intercept else terms
    variances = np.diag(ratios @ covariance[:split, :split] @ ratios.T)
    if not variances.size or not np.all(np.abs(variances) < INFLATED * expected[:split].max()):
        remedy = "Remove it, or merge its levels"
        if any(c.knots and quoted(c.column) in culprit for c in (study.a, study.b)):
            remedy = "Use fewer knots, or a straight line"
        raise FitError(f"{cause}, so the model has no finite estimates. {remedy}.")
    return [
        f"{cause}. Those rows say nothing about the exposures, whose estimates rest on the rest."
    ]


def check_residuals(study: Study, model: Model, log_likelihood: float) -> None:
    """Refuse a least squares fit with no residuals, from which no error can be estimated."""
    if model.family == "gaussian" and -log_likelihood <= 1e-20 * study.weights.sum():
        raise InputError(
            f"The model predicts {quoted(study.outcome)} exactly, which leaves no variation for an "
            "interval. Rows of group means are not enough: use a row for each person."
        )


def boundary_warning(rows: int, total: int, model: Model) -> str:
    edge = {"log": "1", "probability": "0 or 1"}.get(model.link.name, "0")
    return (
        "The best fit lies on a boundary: the fitted risk touches "
        f"{edge if model.family == 'binomial' else 0} for {rows:,} of {total:,} rows "
        f"({format_number(100 * rows / total, 2)}%). The model does not suit those people, "
        "and holding their risks within bounds bends the rest of the fit. So the estimates may be "
        "biased, and the intervals and p-values may be wrong."
    )
