"""Warnings about rows that can be analysed, but may not mean what the user thinks."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from interaction_core.errors import quoted
from interaction_core.rows.columns import (
    label,
)
from interaction_core.rows.exposure import Coded, Exposure
from interaction_core.rows.missing_codes import far_code_warnings
from interaction_core.rows.roles import Roles, column_name
from interaction_core.rows.study import Study

SLIVER_OF_RANGE = 0.05
SLIVER_OF_SD = 0.5
"""A contrast is a sliver if it is below both of these shares, of its column's range and SD."""
CROWDED = 0.4
"""The share of people who must lie within a sliver for it to look like a pair of quartiles."""


def doubts_about(study: Study, frame: pd.DataFrame, roles: Roles) -> list[str]:
    return [
        *_missing_code_warnings(frame, roles),
        *_extrapolation_warnings(study.a, study.b),
        *_sliver_warnings(study),
    ]


def _missing_code_warnings(frame: pd.DataFrame, roles: Roles) -> Iterable[str]:
    times = (roles.time, roles.entry, *roles.between)
    outcome = None if roles.is_grouped else roles.outcome
    for choice in (outcome, roles.a, roles.b, roles.c, *roles.covariates, *times):
        if choice is not None and not (isinstance(choice, Exposure) and choice.categorical):
            yield from far_code_warnings(frame, column_name(choice))


def _extrapolation_warnings(*exposures: Coded) -> Iterable[str]:
    for column in exposures:
        minimum, maximum = column.values.min(), column.values.max()
        if not column.levels and not (minimum <= min(column.ends) and max(column.ends) <= maximum):
            start, end = map(label, column.ends)
            yield (
                f"The contrast from {start} to {end} reaches outside the data: "
                f"{quoted(column.column)} runs from {label(minimum)} to {label(maximum)}. The "
                "result is an extrapolation, and RERI depends on where the contrast starts."
            )


def _sliver_warnings(study: Study) -> Iterable[str]:
    """Warn where most people crowd into so small a range that its quartiles compare nothing."""
    for column in (study.a, study.b):
        values, (start, end) = column.values, sorted(column.ends)
        widest = min(SLIVER_OF_RANGE * np.ptp(values), SLIVER_OF_SD * values.std())
        if column.levels or end - start >= widest:
            continue
        if np.average((start <= values) & (values <= end), weights=study.people) >= CROWDED:
            yield (
                f"The contrast from {start:.4g} to {end:.4g} spans almost none of the range of "
                f"{quoted(column.column)}, which runs from {values.min():.4g} to "
                f"{values.max():.4g}. So small a step has almost no effect, and the measures of "
                "interaction will be close to 0 whatever the truth. Choose two values that are "
                "worth comparing, such as 0 and 1 copies of an allele."
            )
