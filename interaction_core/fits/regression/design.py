"""The design matrix of a regression, built from coded columns without any formula.

Each exposure is written in a basis whose columns sum to 1. An exposure with levels has an
indicator for each level. A continuous one has two columns, 1 - t and t, where t runs from 0 at
its lowest value to 1 at its highest. A curved one has a column for each knot, which is 1 there and
0 at the other knots. The design's first columns are the products of the two bases. So there is no
separate intercept, and the first parameters are simply the linear predictor at each pair of levels
or knots. The covariates follow, with linear trends scaled to mean 0 and variance 1.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.exposure import Coded
from interaction_core.rows.splines import spline_basis
from interaction_core.rows.study import Study

MAX_COEFFICIENTS = 600
MAX_CELLS = 250_000_000


def width(column: Coded) -> int:
    """The number of columns in an exposure's basis."""
    return len(column.anchors)


def basis(column: Coded, values: Array, ends: tuple[float, float] | None = None) -> Array:
    """An exposure's basis at some values, with a row for each.

    For a straight line, t is 0 and 1 at `ends`. These default to its lowest and highest
    values, so that the fit does not depend on which two values the user compares.
    """
    if column.levels:
        return np.eye(len(column.levels))[values.astype(int)]
    if column.knots:
        return spline_basis(column.knots, values)
    t = along(values, ends or (column.values.min(), column.values.max()))
    return np.column_stack([1 - t, t])


def along(values: Array, ends: tuple[float, float]) -> Array:
    """How far each value lies along the way from the first end (0) to the second (1)."""
    return (values - ends[0]) / (ends[1] - ends[0])


def knots_in_dataset(columns: dict[str, Coded]) -> dict[str, list[float]]:
    """The knots of each curved column, in a `Dataset`'s units. A covariate's ends are 0 and 1."""
    return {
        name: sorted(along(column.anchors, column.ends).tolist())
        for name, column in columns.items()
        if column.knots
    }


def exposure_rows(study: Study, a: Array, b: Array) -> Array:
    """The exposure columns of the full model, for pairs of values. A varies fastest."""
    products = basis(study.b, b)[:, :, None] * basis(study.a, a)[:, None, :]
    return products.reshape(len(a), -1)


@dataclass(frozen=True, eq=False)
class Design:
    """A design matrix `x`. The exposures have its first columns, and the covariates the next.

    In the standardised model, the covariates' effects can differ between the groups. The last
    columns of `x` are then each exposure column but the first, times each of the `modifiers`.
    """

    x: Array
    exposure_columns: int
    owners: tuple[str, ...]
    """For each coefficient, the column or columns of the data that it comes from, in quotes."""
    to_modifiers: Array
    """The matrix that turns the covariates into the modifiers. It has no columns if none differ."""

    @property
    def shared_columns(self) -> slice:
        """Where the covariates are in `x`."""
        return slice(self.exposure_columns, self.exposure_columns + len(self.to_modifiers))

    @property
    def group_columns(self) -> slice:
        """Where the products of the exposures and the modifiers are in `x`."""
        return slice(self.shared_columns.stop, self.x.shape[1])

    @property
    def covariates(self) -> Array:
        return self.x[:, self.shared_columns]

    @property
    def modifiers(self) -> Array:
        """The combinations of covariates whose effects differ between the groups."""
        return self.covariates @ self.to_modifiers

    def with_group_effects(self, to_modifiers: Array, owners: Sequence[str]) -> "Design":
        """This design, with each group given its own slope on some modifiers."""
        split, size = self.exposure_columns, to_modifiers.shape[1]
        all_owners = (*self.owners, *list(owners) * (split - 1))
        _check_size(len(all_owners), len(self.x))
        x = np.empty((len(self.x), len(all_owners)), order="F")
        x[:, : len(self.owners)] = self.x
        modifiers = self.covariates @ to_modifiers
        for group in range(1, split):
            start = len(self.owners) + (group - 1) * size
            x[:, start : start + size] = self.x[:, [group]] * modifiers
        return Design(x, split, all_owners, to_modifiers)


def coefficient_count(study: Study) -> int:
    """The number of columns in the design, with an intercept and shared covariate effects."""
    return width(study.a) * width(study.b) + sum(width(c) - 1 for c in study.covariates)


def _check_size(coefficients: int, rows: int) -> None:
    if coefficients > MAX_COEFFICIENTS or coefficients * rows > MAX_CELLS:
        raise InputError(
            f"The model would have {coefficients:,} coefficients on {rows:,} rows, which is "
            f"too large: the limits are {MAX_COEFFICIENTS} coefficients, and {MAX_CELLS:,} for "
            "rows times coefficients. Use fewer covariates, or merge some levels."
        )


def design_of(study: Study) -> Design:
    """The design of the full model, with every product term.

    A model without an intercept leaves out the first pair of levels, which holds it at 0.
    """
    dropped = 0 if study.has_intercept else 1
    exposure_columns = width(study.a) * width(study.b) - dropped
    owners = [f"{quoted(study.a.column)} and {quoted(study.b.column)}"] * exposure_columns
    for covariate in study.covariates:
        owners += [quoted(covariate.column)] * (width(covariate) - 1)
    _check_size(len(owners), len(study.y))
    x = np.empty((len(study.y), len(owners)), order="F")
    x[:, :exposure_columns] = exposure_rows(study, study.a.values, study.b.values)[:, dropped:]
    position = exposure_columns
    for covariate in study.covariates:
        columns = covariate_basis(covariate, study, covariate.values)
        x[:, position : position + columns.shape[1]] = columns
        position += columns.shape[1]
    return Design(x, exposure_columns, tuple(owners), np.zeros((position - exposure_columns, 0)))


def additive_basis(study: Study) -> Array:
    """The matrix that turns the parameters of a model without products into the full model's.

    Its columns sum to 1 in each row, as the full model's do, if there is an intercept.
    """
    a, b = width(study.a), width(study.b)
    of_a, of_b = np.tile(np.eye(a), (b, 1)), np.repeat(np.eye(b), a, axis=0)
    if not study.has_intercept:
        return np.hstack([of_a[:, 1:], of_b[:, 1:]])[1:]
    return np.hstack(
        [of_a[:, :1] - of_b[:, 1:].sum(axis=1, keepdims=True), of_a[:, 1:], of_b[:, 1:]]
    )


def covariate_basis(covariate: Coded, study: Study, values: Array) -> Array:
    """A covariate's columns of the design, at some of its values."""
    if covariate.knots:  # centred, so that the exposures' parameters are those of a typical row
        at_mean = spline_basis(covariate.knots, np.array([covariate.values.mean()]))
        return (spline_basis(covariate.knots, values) - at_mean)[:, 1:]
    if not covariate.levels:
        return ((values - covariate.values.mean()) / covariate.values.std())[:, None]
    # The level with the most information is the reference, so that it never runs off to infinity.
    codes = covariate.values.astype(int)
    people = np.bincount(codes, study.weights)
    events = np.bincount(codes, study.weights * (study.y != study.y.min()))
    reference = np.argmax(events * (people - events) / people + people * 1e-9)
    return values[:, None] == np.delete(np.arange(len(people)), reference)
