"""Which values of a column are compared, and each row's place in that comparison."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import KW_ONLY, dataclass, replace
from numbers import Real

import numpy as np
import pandas as pd

from interaction_core.basics.names import opposite
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.bounds import has_bounds, numbers_for_cut
from interaction_core.rows.columns import (
    Levels,
    at_first,
    column_of,
    is_category,
    is_numeric,
    label,
    levels_of,
    numbers,
)
from interaction_core.rows.missing_codes import refuse_suspect_codes
from interaction_core.rows.splines import Knots, placed_knots, quantiles, requested_knots


@dataclass(frozen=True)
class Exposure:
    """A column, and the comparison to make within it.

    Attributes:
        column: The column's name.
        reference: The unexposed value; for a continuous column, the value to start from.
        exposed: The exposed value; for a continuous column, the value to go to. A continuous
            column with neither is compared between its quartiles.
        cut: Makes a numeric column binary: exposed means at or above this value.
        below: With `cut`, exposed means below it instead.
        categorical: Treat a numeric column's values as separate levels. A column of pandas'
            category type always is.
        knots: Fit a continuous exposure or covariate as a curve (a restricted cubic spline)
            instead of a straight line. Give the number of knots, from 3 to 7, to put them at
            quantiles, or a list of their places. Four knots suit most curves.
    """

    column: Hashable
    _: KW_ONLY
    reference: object = None
    exposed: object = None
    cut: float | None = None
    below: bool = False
    categorical: bool = False
    knots: int | Iterable[float] | None = None

    def __post_init__(self) -> None:
        """Keep the knots' places as a tuple, so that exposures can be compared and hashed."""
        if isinstance(self.knots, Iterable) and not isinstance(self.knots, str):
            places = (knot.item() if isinstance(knot, np.generic) else knot for knot in self.knots)
            object.__setattr__(self, "knots", tuple(places))


@dataclass(frozen=True, eq=False)
class Coded:
    """A column coded as numbers for a model.

    Attributes:
        column: The column's name.
        values: Each row's position in `levels`, or its own number if there are no levels. It is NaN
            where the column is missing.
        levels: The names of the levels. For an exposure, the reference is first and the exposed
            level second. A continuous column has none.
        ends: The two values that are compared, from the reference to the exposed.
        knots: The places of the knots, if a continuous column is fitted as a curve.
    """

    column: str
    values: Array
    levels: tuple[str, ...] = ()
    ends: tuple[float, float] = (0.0, 1.0)
    knots: Knots = ()

    @property
    def anchors(self) -> Array:
        """The values that fix an exposure's whole effect: its levels, its knots, or its ends."""
        return np.array(range(len(self.levels)) or self.knots or self.ends, dtype=float)

    @property
    def category_count(self) -> int:
        """The number of categories, or 0 for a continuous column.

        Two numbers, such as 0 and 1, count as two categories: a line through them is the same
        model, and their mean describes nobody.
        """
        return len(self.levels) or (2 if pd.Series(self.values).nunique() == 2 else 0)

    def name_of(self, value: float) -> str:
        return self.levels[int(value)] if self.levels else f"{self.column} = {value:.12g}"


def coded(frame: pd.DataFrame, choice: Hashable | Exposure, notes: list[str]) -> Coded:
    """Code an exposure or a yes/no outcome. A bare name must have two values in evident order."""
    exposure = choice if isinstance(choice, Exposure) else Exposure(choice)
    column = column_of(frame, exposure.column, notes)
    distinct = column.nunique()
    if distinct < 2:
        raise InputError(
            f"{quoted(column.name)} has only one value, {quoted(column.dropna().iloc[0])}, "
            "so there is nothing to compare. "
            + (
                "If a blank means “no”, fill the blanks in."
                if column.hasnans
                else "Choose another column."
            )
        )
    if exposure.below and exposure.cut is None:
        raise InputError(f"For {quoted(column.name)}, below=True needs a cut point.")
    categorical = exposure.categorical or (is_category(column) and exposure.cut is None)
    if not categorical and not (exposure.cut is not None and has_bounds(column)):
        refuse_suspect_codes(column)
    if exposure.knots is not None:
        knots = knots_of(column, exposure)
        return replace(_continuous(column, exposure), knots=knots)
    if exposure.cut is not None:
        return _at_cut(column, exposure)
    if distinct > 2 and not categorical and is_numeric(column):
        if isinstance(choice, Exposure):
            return _continuous(column, exposure)
        rarest = column == column.value_counts().index[-1]
        raise InputError(
            f"{quoted(column.name)} has {distinct:,} different values, not two: "
            f"{at_first(column, rarest)}. Give a cut point, or the two values to compare."
        )
    return _by_level(column, exposure)


def knots_of(column: pd.Series, exposure: Exposure) -> Knots:
    """The knots that were asked for. Places that were not given are NaN until `with_knots`."""
    name = str(column.name)
    if exposure.cut is not None:
        raise InputError(f"For {quoted(name)}, give a cut point or knots, not both.")
    if exposure.categorical or is_category(column) or not is_numeric(column):
        raise InputError(
            f"{quoted(name)} is used as categories, so it cannot be fitted as a curve. Knots need "
            "a continuous exposure or covariate."
        )
    return requested_knots(exposure.knots, name)


def with_knots(column: Coded, people: Array) -> Coded:
    """The column with any knots placed among the people analysed, and checked against them."""
    if not column.knots:
        return column
    return replace(column, knots=placed_knots(column.knots, column.column, column.values, people))


def _at_cut(column: pd.Series, exposure: Exposure) -> Coded:
    """Code a numeric column as 0 or 1, by the side of the cut point on which each value lies."""
    name = str(column.name)
    if exposure.reference is not None or exposure.exposed is not None:
        raise InputError(f"For {quoted(name)}, give a cut point or two values, not both.")
    cut = finite(exposure.cut, f"The cut point for {quoted(name)}")
    values = numbers_for_cut(column, cut)
    minimum, maximum = np.nanmin(values), np.nanmax(values)
    if not minimum < cut <= maximum:
        raise InputError(
            f"The cut point {label(cut)} puts everyone on one side: {quoted(name)} runs from "
            f"{label(minimum)} to {label(maximum)}. Choose a cut point inside that range."
        )
    sides = (f"{name} < {label(cut)}", f"{name} ≥ {label(cut)}")
    exposed = np.where(np.isnan(values), np.nan, (values >= cut) != exposure.below)
    return Coded(name, exposed, sides[::-1] if exposure.below else sides)


def _continuous(column: pd.Series, exposure: Exposure) -> Coded:
    """Code a continuous exposure. An end that was not given is NaN until `with_default_ends`."""
    name = str(column.name)
    values = numbers(column, "a continuous exposure")
    given = (exposure.reference, exposure.exposed)
    start, end = (
        math.nan if value is None else finite(value, f"The value to compare for {quoted(name)}")
        for value in given
    )
    return Coded(name, values, ends=(start, end))


def with_default_ends(column: Coded, people: Array) -> Coded:
    """The column with a missing start set to the lower quartile, and a missing end to the upper.

    The quartiles are those of the people analysed, so each row counts `people` times. Any knots
    are placed too.
    """
    column = with_knots(column, people)
    start, end = column.ends
    if math.isnan(start) or math.isnan(end):
        lower, upper = quantiles(column.values, people, np.array([0.25, 0.75]))
        start, end = (
            float(lower if math.isnan(start) else start),
            float(upper if math.isnan(end) else end),
        )
    if start == end:
        raise InputError(
            f"{quoted(column.column)} would be compared from {label(start)} to {label(end)}. "
            "Choose two different values."
        )
    return replace(column, ends=(start, end))


def _by_level(column: pd.Series, exposure: Exposure) -> Coded:
    """Code a column by its levels: the reference as 0, the exposed as 1, and any others after.

    With two levels, naming one implies the other, and neither is needed if their order is evident.
    """
    name, levels = str(column.name), levels_of(column)
    reference, exposed = (
        _position(v, levels, name) for v in (exposure.reference, exposure.exposed)
    )
    if len(levels.values) == 2:
        if exposed is None and (reference is not None or levels.evident):
            exposed = 1 - (reference or 0)
        if reference is None and exposed is not None:
            reference = 1 - exposed
    if reference is None or exposed is None:
        rarest = levels.codes == np.argmin(np.bincount(levels.codes[levels.codes >= 0]))
        where = f" ({at_first(column, rarest)})" if len(levels.values) > 2 else ""
        raise InputError(
            f"{quoted(name)} has the values {_listed(levels)}{where}. Say which two to compare, "
            "and in which order, with Exposure(column, reference=…, exposed=…)."
        )
    if reference == exposed:
        raise InputError(
            f"For {quoted(name)}, {quoted(levels.labels[exposed])} is on both sides of the "
            "comparison. Choose two different values."
        )
    order = [reference, exposed] + [
        i for i in range(len(levels.values)) if i not in (reference, exposed)
    ]
    values = np.append(np.argsort(order), np.nan)[levels.codes]
    words = (
        [opposite(name), name]
        if levels.no_and_yes
        else [f"{name} = {text}" for text in levels.labels]
    )
    return Coded(name, values, tuple(words[i] for i in order))


def _position(value: object, levels: Levels, name: str) -> int | None:
    """The position of the level that the user named, matched exactly or else as caseless text."""
    if value is None:
        return None
    if value is not pd.NA and value in levels.values:
        return levels.values.index(value)
    wanted = label(value).strip().casefold()
    alike = [i for i, text in enumerate(levels.labels) if text.casefold() == wanted]
    if len(alike) != 1:
        raise InputError(f"{quoted(name)} has no value {quoted(value)}. It has {_listed(levels)}.")
    return alike[0]


def _listed(levels: Levels) -> str:
    return ", ".join(map(quoted, levels.labels[:8])) + (
        " and more" if len(levels.values) > 8 else ""
    )


def finite(value: object, what: str) -> float:
    """The value as a float. If it is no finite number, the error calls it `what`."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{what} is {quoted(value)}. It must be a number.")
    return float(value)
