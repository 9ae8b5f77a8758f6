"""Restricted cubic splines: where their knots go, and their basis.

A restricted, or natural, cubic spline with knots t_1 < ... < t_k is a cubic between each two
knots, and a straight line beyond the outer ones. Its pieces join with equal slope and curvature.
Its heights at the knots determine it, so it can be written as

    f(x) = f(t_1) B_1(x) + ... + f(t_k) B_k(x),

where B_j is the spline that is 1 at knot j and 0 at the others. These k functions sum to 1. They
give the same curves as an intercept and R's `ns`, with the outer knots as its boundary knots.
"""

import math
from numbers import Integral, Real

import numpy as np

from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import label

Knots = tuple[float, ...]

OUTER_QUANTILE = {3: 0.1, 4: 0.05, 5: 0.05, 6: 0.05, 7: 0.025}
"""For each number of knots, the share of people who lie beyond each outer knot."""
USUAL_KNOTS = 4
MIN_VALUES_FOR_CURVE = max(OUTER_QUANTILE) + 1
"""A curve is suggested only for a column with enough different values for any number of knots."""


def spline_basis(knots: Knots, values: Array) -> Array:
    """B_1 to B_k at some values, with a row for each value."""
    from scipy.interpolate import CubicSpline  # slow to import, and most analyses have no curve

    splines = CubicSpline(knots, np.eye(len(knots)), bc_type="natural")
    inside = np.clip(values, knots[0], knots[-1])
    rows: Array = splines(inside)
    beyond = values != inside
    rows[beyond] += (values - inside)[beyond, None] * splines(inside[beyond], 1)
    return rows


def requested_knots(knots: object, column: str) -> Knots:
    """The knots that a user asked for. If they gave only a number, each place is NaN for now."""
    lead = f"For {quoted(column)}, knots is {quoted(knots)}."
    if isinstance(knots, Integral) and int(knots) in OUTER_QUANTILE:
        return (math.nan,) * int(knots)
    if not isinstance(knots, tuple) or len(knots) < min(OUTER_QUANTILE):
        raise InputError(
            f"{lead} Give a whole number of knots from {min(OUTER_QUANTILE)} to "
            f"{max(OUTER_QUANTILE)}, or a list of at least {min(OUTER_QUANTILE)} places."
        )
    if not all(isinstance(knot, Real) and math.isfinite(knot) for knot in knots):
        raise InputError(f"{lead} Each place must be a number.")
    if len(set(knots)) < len(knots):
        raise InputError(f"{lead} Two knots are at the same place. Remove one, or move it.")
    if list(knots) != sorted(knots):
        raise InputError(f"{lead} List the places from the lowest to the highest.")
    return tuple(map(float, knots))


def placed_knots(knots: Knots, column: str, values: Array, people: Array) -> Knots:
    """The knots, checked against the rows analysed, and placed if only their number was given.

    They go at evenly spaced quantiles of the people. If so many people share a value that two
    knots would fall on it, they go at those quantiles of the different values instead.
    """
    distinct = np.unique(values)
    if len(distinct) <= len(knots):
        raise InputError(
            f"{quoted(column)} has only {len(distinct)} different values in the rows that can be "
            f"used, which is too few for a curve with {len(knots)} knots. Use "
            f"{'fewer knots, or ' if len(distinct) > min(OUTER_QUANTILE) else ''}its values as "
            "categories."
        )
    if math.isnan(knots[0]):
        outer = OUTER_QUANTILE[len(knots)]
        shares = np.linspace(outer, 1 - outer, len(knots))
        places = quantiles(values, people, shares)
        if np.diff(places).min() <= 1e-9 * np.ptp(places):
            places = np.quantile(distinct, shares)
        return tuple(places.tolist())
    minimum, maximum = distinct[[0, -1]].tolist()
    if outside := [knot for knot in knots if not minimum <= knot <= maximum]:
        raise InputError(
            f"The knot at {label(outside[0])} is outside the data: {quoted(column)} runs from "
            f"{label(minimum)} to {label(maximum)}. Move it inside that range, or give only the "
            "number of knots."
        )
    return knots


def quantiles(values: Array, people: Array, shares: Array) -> Array:
    """The quantiles of some rows' values, where each row counts `people` times."""
    order = np.argsort(values)
    last = np.cumsum(people[order]) - 1  # the rank of each row's last person
    ranks = np.column_stack([last - people[order] + 1, last]).ravel()
    return np.interp(last[-1] * shares, ranks, values[order].repeat(2))


def knot_labels(knots: Knots) -> list[str]:
    """The places as text, rounded to within a hundredth of the smallest gap between two."""
    decimals = 2 - math.floor(math.log10(np.diff(knots).min()))
    return [label(round(knot, max(decimals, 0))) for knot in knots]


def clearly_curved(column: str) -> str:
    """The words that open a warning of curvature, by which a page knows to offer a curve."""
    return f"The effect of {quoted(column)} is clearly curved"
