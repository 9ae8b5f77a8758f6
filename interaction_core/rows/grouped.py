"""Rows that stand for groups of people."""

import math
from collections.abc import Hashable

import numpy as np
import pandas as pd

from interaction_core.basics.models import BINARY, Model
from interaction_core.basics.names import Names
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import holds_whole_numbers
from interaction_core.rows.exposure import Exposure
from interaction_core.rows.reader import Reader
from interaction_core.rows.roles import Roles, column_name

COUNT_NAMES = ("n", "count", "counts", "freq", "_freq", "frequency", "number", "people", "total")
CASE_NAMES = ("cases", "case", "events", "event")
"""Names for a column of cases that do not say what the outcome is."""
MAX_FREQUENCY_ROWS = 5_000
MAX_KEY_LEVELS = 20
"""A frequency table is looked for only up to these numbers of rows, and of levels in a column."""


def cases_and_noncases(reader: Reader, roles: Roles, model: Model) -> tuple[str, Array, Array]:
    """Read grouped rows: the outcome's name, and the cases and the non-cases in each row."""
    if roles.totals is not None and roles.noncases is not None:
        raise InputError("Give either totals or noncases beside the cases: one, and not both.")
    timed = roles.time is not None or roles.entry is not None or roles.between or roles.dates
    if model.outcome is not BINARY or timed:
        raise InputError(
            "Totals and non-cases are for a yes/no outcome. For cases and person-time, choose the "
            "poisson model and give the person-time as the time."
        )
    if roles.count is not None:
        raise InputError("Rows with totals or non-cases already count their people. Give no count.")
    name = column_name(roles.outcome)
    if name is None or (isinstance(roles.outcome, Exposure) and roles.outcome != Exposure(name)):
        raise InputError("With totals or non-cases, the outcome is the column that counts cases.")
    cases = reader.amounts(name, "a number of cases", whole=True)
    outcome = Names.of().outcome if str(name).casefold() in CASE_NAMES else str(name)
    if roles.totals is None:
        return outcome, cases, reader.amounts(roles.noncases, "a number of non-cases", whole=True)
    totals = reader.amounts(roles.totals, "a total", whole=True)
    if (cases > totals).any():
        row = int(np.argmax(cases > totals))
        raise InputError(
            f"Data row {row + 1:,} has {cases[row]:,.0f} in {quoted(name)}, but a total of only "
            f"{totals[row]:,.0f} in {quoted(roles.totals)}. If that column counts the people who "
            "are not cases, give it as non-cases or controls."
        )
    return outcome, cases, totals - cases


def frequency_columns(frame: pd.DataFrame) -> list[Hashable]:
    """The columns that look like the counts of a frequency table.

    Such a table has a row for each combination of a few categories, and none twice. Either most
    combinations occur, or the column's name says that it is a count.
    """
    if not 4 <= len(frame) <= MAX_FREQUENCY_ROWS or not frame.columns.is_unique:
        return []
    levels = {name: frame[name].nunique() for name in frame}
    categories = [
        name for name in frame if 2 <= levels[name] <= min(MAX_KEY_LEVELS, len(frame) / 2)
    ]
    found = []
    for name in frame:
        keys = [key for key in categories if key != name]
        named = str(name).casefold() in COUNT_NAMES
        if len(keys) < 3 or not (named or math.prod(levels[key] for key in keys) <= 2 * len(frame)):
            continue
        column = frame[name]
        if not holds_whole_numbers(column) or column.min() < 0 or column.max() <= 1:
            continue
        numbers_the_rows = (column.diff().iloc[1:] == 1).all()
        if not numbers_the_rows and not frame.duplicated(keys).any():
            found.append(name)
    return found


def frequency_warnings(frame: pd.DataFrame, roles: Roles, model: Model) -> list[str]:
    """A warning if each row was taken as one person, though the data look like a table."""
    if roles.count is not None or roles.weights is not None or roles.is_grouped:
        return []
    if model.outcome is not BINARY:
        return []
    used = {column_name(choice) for choice in (roles.outcome, roles.a, roles.b, *roles.covariates)}
    return [
        f"Each row was taken as one person, but these data look like a table in which "
        f"{quoted(name)} counts the people. If so, give that column as the count."
        for name in frequency_columns(frame)
        if name not in used
    ][:1]
