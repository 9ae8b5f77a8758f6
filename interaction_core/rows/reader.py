"""Reading the columns that have a role, and remembering which rows each rules out."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from interaction_core.basics.counts import LARGEST_COUNT
from interaction_core.basics.formatting import plural
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import (
    at_first,
    column_of,
    is_category,
    is_numeric,
    numbers,
)
from interaction_core.rows.exposure import Coded, Exposure, coded
from interaction_core.rows.missing_codes import suspect_codes
from interaction_core.rows.roles import Choice
from interaction_core.rows.study import Groups

Rows = NDArray[np.intp]


class Reader:
    """Reads the columns of a frame, and collects what `prepare` needs to know about them.

    Attributes:
        notes: Warnings for the user.
        unusable: For each reason to leave rows out, a mask of the rows to which it applies.
        wanted: A mask of the rows that the user means to analyse. The others go without a note.
    """

    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self.notes: list[str] = []
        self.unusable: dict[str, NDArray[np.bool_]] = {}
        self.wanted = np.ones(len(frame), dtype=bool)

    def track(self, column: Coded) -> Coded:
        """Record the rows at which a coded column is missing, and return the column."""
        self.unusable[f"{quoted(column.column)} is missing"] = np.isnan(column.values)
        return column

    def yes_or_no(self, choice: Choice, censoring: bool = False) -> tuple[str, Array]:
        """Read a binary outcome: the name of the event, and 1 or 0 for each row.

        A row with some third value is left out. With `censoring`, it is kept as a non-case instead.
        """
        exposure = choice if isinstance(choice, Exposure) else Exposure(choice)
        raw = column_of(self.frame, exposure.column, [])
        if exposure.cut is None and exposure.exposed is not None:  # one code is the event
            choice = replace(exposure, categorical=True)
        elif exposure.cut is None and not exposure.categorical and _is_an_amount(raw):
            rarest = raw == raw.value_counts().index[-1]
            raise InputError(
                f"The outcome {quoted(raw.name)} has {raw.nunique():,} different values, not two: "
                f"{at_first(raw, rarest)}. If it counts the cases in a group, give the totals or "
                "the non-cases too. If it holds codes, say which is the event, with "
                "Exposure(column, reference=…, exposed=…). If it is a measurement, give a cut "
                "point or use the linear model."
            )
        column = self.track(coded(self.frame, choice, self.notes))
        if exposure == Exposure(raw.name) and column.levels == (
            f"{raw.name} = 1",
            f"{raw.name} = 2",
        ):
            self.notes.append(
                f"{quoted(raw.name)} is coded 1 and 2, and 2 was taken as the event. If 1 means "
                "“yes”, give the outcome as Exposure(column, exposed=1)."
            )
        others = column.values > 1
        if not censoring:
            self.unusable[f"{quoted(column.column)} is neither of the values compared"] = others
        elif others.any():
            self.notes.append(
                f"In {plural(int(others.sum()), 'row')}, {quoted(column.column)} is neither of the "
                "values compared. That counts as censored, as a competing event does, so the "
                "hazard ratios are cause-specific. If it stands for “missing”, mark it so."
            )
        return column.name_of(1), np.where(others, 0.0, column.values)

    def numbers(self, name: Hashable, purpose: str) -> Array:
        values = numbers(column_of(self.frame, name, self.notes), purpose)
        self.unusable[f"{quoted(name)} is missing"] = np.isnan(values)
        return values

    def amounts(self, name: Hashable, purpose: str, whole: bool = False) -> Array:
        """Read non-negative numbers, such as times or weights. With no name, all are 1."""
        if name is None:
            return np.ones(len(self.frame))
        values = self.numbers(name, purpose)
        bad = (values < 0) | (values > LARGEST_COUNT) | (whole & (values % 1 > 0))
        if bad.any():
            raise InputError(
                f"In {quoted(name)}, {at_first(pd.Series(values), bad)}. As {purpose} it must be a "
                f"{'whole ' if whole else ''}number from 0 to {LARGEST_COUNT:,}."
            )
        return values

    def groups(self, name: Hashable) -> Groups | None:
        """Read a column of cluster or stratum identifiers, if one is named."""
        if name is None:
            return None
        column_of(self.frame, name, [])  # identifiers keep their case, so this only checks it
        column = self.frame[name]
        if not pd.api.types.is_numeric_dtype(column):
            column = column.astype("str").str.strip().replace("", None)
        codes, values = pd.factorize(column)
        self.unusable[f"{quoted(name)} is missing"] = codes < 0
        return Groups(str(name), codes, np.asarray(values))

    def complete_rows(self, people: Array) -> Rows:
        """The positions of the usable rows that stand for someone. A note counts the unusable."""
        unusable = {why: rows & self.wanted for why, rows in self.unusable.items()}
        left_out = np.any(list(unusable.values()), axis=0)
        causes = "; ".join(
            f"{why} in {rows.sum():,}" for why, rows in unusable.items() if rows.any()
        )
        if causes:
            wanted = plural(int(self.wanted.sum()), "row")
            self.notes.append(f"Left out {left_out.sum():,} of {wanted}: {causes}.")
        rows = np.flatnonzero(self.wanted & ~left_out & (people > 0))
        if rows.size == 0:
            raise InputError(f"No row can be used: {causes or 'every count is 0'}.")
        return rows

    def share_incomplete(self, people: Array) -> float:
        """Of the people who would otherwise be analysed, the share with a missing value."""
        incomplete, eligible = np.zeros_like(self.wanted), self.wanted.copy()
        for why, rows in self.unusable.items():
            if why.endswith(" is missing"):
                incomplete |= rows
            else:
                eligible &= ~rows
        people = np.nan_to_num(people, nan=1.0)
        return float(people[eligible & incomplete].sum() / people[eligible].sum())


def _is_an_amount(column: pd.Series) -> bool:
    """Whether a column holds more than two numbers, and not just a stray code for "missing"."""
    if is_category(column) or column.nunique() <= 2:
        return False
    return is_numeric(column) and not suspect_codes(column)
