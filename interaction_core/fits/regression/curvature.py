"""Whether a continuous column's effect really is the straight line that the model fits.

The alternative lets the line bend at the column's tertiles. An exposure's line may bend
differently at each level of the other exposure. This is tested by a score test, which needs no
second fit. With U the score of the bends, I the information, b the bends and m the model's own
parameters, the information left for the bends is

    L = I_bb - I_bm I_mm⁻¹ I_mb,

and the statistic is U' L⁻¹ U. Fitting the bends would move the model's own parameters by about
-I_mm⁻¹ I_mb L⁻¹ U. A curved covariate is reported only if that would move the exposures' effects.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from interaction_core.basics.formatting import format_p
from interaction_core.basics.scales import Array
from interaction_core.fits.regression.design import MAX_CELLS, Design, basis, exposure_rows
from interaction_core.fits.regression.likelihood import Likelihood
from interaction_core.fits.regression.newton import NoMaximumError
from interaction_core.fits.regression.sampling import Sampling
from interaction_core.rows.exposure import Coded
from interaction_core.rows.splines import MIN_VALUES_FOR_CURVE, USUAL_KNOTS, clearly_curved
from interaction_core.rows.study import Study

WARNING_P_VALUE = 0.01
"""The level of each exposure's test. The covariates' tests share one such level between them."""
MATERIAL_SHIFT = 0.25
"""How far a covariate's curve must move an exposure's effect to matter, in standard errors."""
MAX_CELLS_FOR_COVARIATES = 8_000_000
"""The covariates are not checked if the design with their bends would be larger than this."""
ROWS_FOR_TERTILES = 20_000
"""A larger file's tertiles are taken from this many evenly spaced rows at most."""
EFFECTS = np.array([[-1, 1, 0, 0], [-1, 0, 1, 0], [-1, 0, 0, 1], [1, -1, -1, 1.0]])
"""The weights on the corners that give the effects of A, B and both, and the product term."""


class _Test(NamedTuple):
    """The test of one column's bends, and what fitting them would do to the other parameters."""

    p_value: float
    shift: Array
    covariance: Array


def check_curvature(
    study: Study,
    design: Design,
    likelihood_on: Callable[[Array], Likelihood],
    parameters: Array,
    sampling: Sampling | None,
) -> list[str]:
    """A warning for each straight line, of an exposure or a covariate, that should be a curve.

    `likelihood_on` gives the model's likelihood on another design matrix. With `sampling`, the
    test uses robust errors.
    """

    def tests(bends: list[Array]) -> list[_Test]:
        size, widths = design.x.shape[1], [columns.shape[1] for columns in bends]
        with_bends = np.insert(parameters, size, np.zeros(sum(widths)))
        try:
            likelihood = likelihood_on(np.hstack([design.x, *bends]))
            return list(_score_tests(likelihood, with_bends, size, widths, sampling))
        except (NoMaximumError, np.linalg.LinAlgError):  # too little data to tell
            return []

    warnings = []
    for exposure, other in ((study.a, study.b), (study.b, study.a)):
        if not _is_straight(exposure):
            continue
        products = _bends(exposure)[:, :, None] * basis(other, other.values)[:, None, :]
        if design.x.size + products.size <= MAX_CELLS:
            warnings += [
                _exposure_warning(exposure, test.p_value)
                for test in tests([products.reshape(len(study.y), -1)])
                if test.p_value < WARNING_P_VALUE
            ]
    trends = [c for c in study.covariates if _is_straight(c) and _has_many_values(c)]
    if trends and design.x.size + 2 * len(trends) * len(study.y) <= MAX_CELLS_FOR_COVARIATES:
        centred = [bends - bends.mean(axis=0) for bends in map(_bends, trends)]
        warnings += [
            _covariate_warning(covariate, test.p_value)
            for covariate, test in zip(trends, tests(centred), strict=False)
            if test.p_value < WARNING_P_VALUE / len(trends) and _matters(test, study, design)
        ]
    return warnings


def _is_straight(column: Coded) -> bool:
    return not (column.levels or column.knots)


def _has_many_values(column: Coded) -> bool:
    """The first rows nearly always settle this, which saves sorting a large file."""
    parts = (column.values[:1000], column.values)
    return any(len(np.unique(values)) >= MIN_VALUES_FOR_CURVE for values in parts)


def _exposure_warning(exposure: Coded, p_value: float) -> str:
    remedy = "Cut it into categories, and compare those."
    if _has_many_values(exposure):
        remedy = f"Fit a curve (in Python, knots={USUAL_KNOTS}), or cut it into categories."
    return (
        f"{_finding(exposure, p_value)} The measures of interaction can then be far from the "
        f"truth, even in sign. {remedy}"
    )


def _covariate_warning(covariate: Coded, p_value: float) -> str:
    return (
        f"{_finding(covariate, p_value)} Adjusting for it as a curve would change the exposures' "
        f"effects. Fit a curve (in Python, knots={USUAL_KNOTS})."
    )


def _finding(column: Coded, p_value: float) -> str:
    return (
        f"{clearly_curved(column.column)}, but the model fits a straight line "
        f"({format_p(p_value)} for curvature)."
    )


def _matters(test: _Test, study: Study, design: Design) -> bool:
    """Whether fitting a covariate's bends would move any of the exposures' effects materially."""
    split = design.exposure_columns
    corners = exposure_rows(study, np.tile(study.a.ends, 2), np.repeat(study.b.ends, 2))
    effects = EFFECTS @ corners[:, -split:]
    variances = np.diag(effects @ test.covariance[:split, :split] @ effects.T)
    return bool(np.any((effects @ test.shift[:split]) ** 2 > MATERIAL_SHIFT**2 * variances))


def _bends(column: Coded) -> Array:
    """Two columns that are 0 up to a knot, and then rise."""
    values = column.values
    spaced = values[:: 1 + len(values) // ROWS_FOR_TERTILES]
    knots = np.unique(np.quantile(spaced, [1 / 3, 2 / 3]))
    if not np.all((values.min() < knots) & (knots < values.max())):  # most share an extreme value
        knots = np.quantile(np.unique(values), [1 / 3, 2 / 3])
    return (np.maximum(values - knots[:, None], 0) / values.std()).T


def _score_tests(
    likelihood: Likelihood,
    parameters: Array,
    start: int,
    widths: list[int],
    sampling: Sampling | None,
) -> Iterator[_Test]:
    """The test of each block of bends in turn. They have these `widths`, and begin at `start`."""
    information, scores = likelihood.information(parameters), likelihood.scores(parameters)
    dispersion, bends = likelihood.dispersion(parameters), start + np.arange(sum(widths))
    own = np.delete(np.arange(len(parameters)), bends)
    inverse = np.linalg.lstsq(information[np.ix_(own, own)], np.eye(len(own)))[0]
    total = likelihood.weights @ scores
    for added in np.split(bends, np.cumsum(widths)[:-1]):
        explained = inverse @ information[np.ix_(own, added)]
        left = information[np.ix_(added, added)] - information[np.ix_(added, own)] @ explained
        # A bend that the model already holds, or that nobody reaches, has no information left.
        size, axes = np.linalg.eigh(left)
        informed = size > 1e-8 * np.abs(np.diag(information)[added]).max()
        size, axes = size[informed], axes[:, informed]
        to_efficient = np.zeros((len(parameters), len(size)))
        to_efficient[added], to_efficient[own] = axes, -explained @ axes
        score, variance = total @ to_efficient, np.diag(size) * dispersion
        p_value = 1.0
        if informed.any():
            if sampling:
                variance = sampling.variance_of_total(scores @ to_efficient)
            p_value = float(chdtrc(len(size), score @ np.linalg.lstsq(variance, score)[0]))
        yield _Test(p_value, to_efficient[own] @ (score / size), inverse * dispersion)
