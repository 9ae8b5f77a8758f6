"""The pieces of R code that fit curved exposures and covariates with `splines::ns`."""

import re

from interaction_core.fits.answers import Dataset


def curve_definitions(data: Dataset) -> list[str]:
    """A line that defines each curved column's spline, as a function such as `curve_A`."""
    lines = []
    for name, (first, *inner, last) in data.knots.items():
        lines.append(
            f"curve_{name} <- function(x) splines::ns(x, knots = {_vector(inner)},\n"
            f"  Boundary.knots = {_vector([first, last])})"
        )
    if data.knots.keys() & {"A", "B"}:
        lines.insert(0, "# An exposure and its knots are rescaled, so that 0 is compared with 1.")
    return lines


def with_curves(terms: str, data: Dataset) -> str:
    """The terms of a formula, with each curved column replaced by its spline."""
    for name in data.knots:
        terms = re.sub(rf"\b{name}\b", f"curve_{name}({name})", terms)
    return terms


def curved_shifts(data: Dataset) -> str:
    """Code for each group's linear predictor less the first's, or "" if no exposure is curved."""
    if not data.knots.keys() & {"A", "B"}:
        return ""
    a, b = (
        f"factor({values})" if name in data.factors else values
        for name, values in (("A", "c(0, 1, 0, 1)"), ("B", "c(0, 0, 1, 1)"))
    )
    return (
        f"four <- data.frame(A = {a}, B = {b})\n"
        f"four <- model.matrix(~ {with_curves('A * B', data)}, four)[, -1]\n"
        "shifts <- function(b) drop(sweep(four, 2, four[1, ]) %*% b[colnames(four)])"
    )


def _vector(values: list[float]) -> str:
    return f"c({', '.join(f'{value:.15g}' for value in values)})"
