"""How each covariate enters a model: as a linear trend, as a curve, or as categories."""

import re

import numpy as np
import pandas as pd

from interaction_core.errors import quoted
from interaction_core.rows.columns import (
    at_first,
    column_of,
    could_be_codes,
    date_advice,
    holds_whole_numbers,
    is_category,
    is_numeric,
    levels_of,
    numbers,
)
from interaction_core.rows.exposure import Coded, Exposure, coded, knots_of
from interaction_core.rows.missing_codes import refuse_suspect_codes
from interaction_core.rows.roles import Choice, column_name
from interaction_core.rows.splines import knot_labels

MIN_ROWS_FOR_IDENTIFIER = 20


def coded_covariate(frame: pd.DataFrame, choice: Choice, notes: list[str]) -> Coded:
    """Code a covariate: at its cut point if it has one, as a trend if numeric, or else by level."""
    if isinstance(choice, Exposure) and choice.cut is not None:
        return coded(frame, choice, notes)
    column = column_of(frame, column_name(choice), notes)
    if isinstance(choice, Exposure) and choice.knots is not None:
        knots = knots_of(column, choice)
        refuse_suspect_codes(column)
        notes += _doubts_about_trend(column, asked_for=True)
        return Coded(str(column.name), numbers(column, "a numeric covariate"), knots=knots)
    declared = isinstance(choice, Exposure) and choice.categorical
    if not (declared or is_category(column)):
        refuse_suspect_codes(column)
        if is_numeric(column):
            notes += _doubts_about_trend(column, asked_for=isinstance(choice, Exposure))
            return Coded(str(column.name), numbers(column, "a numeric covariate"))
    levels = levels_of(column)
    if not declared and len(levels.values) > 2 and (advice := date_advice(column)):
        notes.append(
            f"Each of the {len(levels.values)} values of {quoted(column.name)} counts as a "
            f"category. {advice}"
        )
    sizes = np.bincount(levels.codes[levels.codes >= 0])
    if sizes.min() == 1 and np.median(sizes) >= 10:
        notes.append(
            f"In {quoted(column.name)}, {at_first(column, levels.codes == np.argmin(sizes))}, a "
            "value that no other row has. It counts as a category of its own: check it for a typo."
        )
    name, codes = str(column.name), np.where(levels.codes < 0, np.nan, levels.codes)
    return Coded(name, codes, tuple(f"{name} = {text}" for text in levels.labels))


def how_it_entered(covariate: Coded) -> str:
    """A covariate's name, with its form in the model, such as "age (linear trend)"."""
    if covariate.knots:
        return f"{covariate.column} ({_spline_in_words(covariate)})"
    if count := covariate.category_count:
        return f"{covariate.column} ({count} categories)"
    return f"{covariate.column} (linear trend)"


def curves_in_words(*exposures: Coded) -> list[str]:
    """The clauses of a methods paragraph on the exposures that are fitted as curves, if any."""
    curves = [f"with {c.column} as a {_spline_in_words(c)}" for c in exposures if c.knots]
    return curves and [*curves, "with a product term for every spline term"]


def _spline_in_words(column: Coded) -> str:
    *others, last = knot_labels(column.knots)
    return f"restricted cubic spline with knots at {', '.join(others)} and {last}"


def _doubts_about_trend(column: pd.Series, asked_for: bool) -> list[str]:
    """A warning if a column that enters as a trend looks like an identifier, or like codes."""
    name, present = quoted(column.name), column.dropna()
    if len(present) >= MIN_ROWS_FOR_IDENTIFIER and _is_identifier(present):
        return [
            f"{name} looks like an identifier: it is a different whole number in every row. "
            "Adjusting for an identifier removes no confounding. Remove it from the covariates."
        ]
    if not asked_for and could_be_codes(column):
        return [
            f"{name} has only {column.nunique()} whole-number values, and entered the model as a "
            "linear trend. If they are codes for categories, give it as Exposure(column, "
            "categorical=True). To confirm the trend, give it as Exposure(column)."
        ]
    return []


def _is_identifier(values: pd.Series) -> bool:
    """Whether whole numbers all differ, and are too close or orderly for that to be chance."""
    if not (values.iloc[:1000].is_unique and values.is_unique and holds_whole_numbers(values)):
        return False
    named = re.search(r"(^|[\W_])id$|^seqn$", str(values.name), flags=re.IGNORECASE)
    crowded = values.max() - values.min() < len(values) ** 2 / 20
    return bool(named or crowded or values.is_monotonic_increasing)
