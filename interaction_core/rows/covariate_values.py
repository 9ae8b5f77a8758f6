"""The values at which the covariates are held, to describe people who are alike in all of them."""

from collections.abc import Mapping, Sequence

import numpy as np

from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import label
from interaction_core.rows.exposure import Coded, finite


def held_values(
    covariates: Sequence[Coded], population: Array, given: Mapping[str, object]
) -> list[float]:
    """Each covariate's coded value: the one given, or else its mean or its commonest category.

    `population` is each row's weight in the source population.
    """
    names = [covariate.column for covariate in covariates]
    if unknown := [name for name in given if name not in names]:
        raise InputError(
            f"{quoted(unknown[0])} is not a covariate, so the shares cannot be given at a value of "
            f"it. The covariates are {', '.join(map(quoted, names))}."
        )
    return [
        _coded_value(covariate, given[covariate.column])
        if covariate.column in given
        else _typical(covariate, population)
        for covariate in covariates
    ]


def held_in_words(covariates: Sequence[Coded], values: Sequence[float]) -> str:
    """The values as a list, such as "age = 50 and sex = male"."""
    *others, last = (
        covariate.name_of(value if covariate.levels else float(f"{value:.5g}"))
        for covariate, value in zip(covariates, values, strict=True)
    )
    return f"{', '.join(others)} and {last}" if others else last


def categories_of(covariate: Coded) -> list[str]:
    """A covariate's categories, as a user names them."""
    return [level.removeprefix(f"{covariate.column} = ") for level in covariate.levels]


def _typical(covariate: Coded, population: Array) -> float:
    if covariate.category_count:
        values, codes = np.unique(covariate.values, return_inverse=True)
        return float(values[np.bincount(codes, population).argmax()])
    return float(np.average(covariate.values, weights=population))


def _coded_value(covariate: Coded, value: object) -> float:
    name = quoted(covariate.column)
    if categories := categories_of(covariate):
        if label(value) not in categories:
            listed = ", ".join(map(quoted, categories[:8])) + (
                " and more" if categories[8:] else ""
            )
            raise InputError(f"{name} has no value {quoted(value)}. It has {listed}.")
        return float(categories.index(label(value)))
    number = finite(value, f"The value of {name} for the shares")
    minimum, maximum = float(covariate.values.min()), float(covariate.values.max())
    if not minimum <= number <= maximum:
        raise InputError(
            f"The value {label(number)} is outside the data: {name} runs from {label(minimum)} to "
            f"{label(maximum)}. Choose a value inside that range."
        )
    return number
