"""From a frame and the roles of its columns to a `Study`, accounting for every row left out."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from interaction_core.counts import LARGEST_COUNT
from interaction_core.errors import InputError, quoted
from interaction_core.models import BINARY, Outcome
from interaction_core.reading.grid import plural
from interaction_core.rows.columns import (
    at_first,
    column_of,
    is_numeric,
    label,
    levels_of,
    numbers,
    refuse_suspect_codes,
)
from interaction_core.rows.exposure import Coded, Exposure, coded
from interaction_core.rows.study import Groups, Study
from interaction_core.scales import Array

Choice = Hashable | Exposure
Rows = NDArray[np.intp]

MOST_MATCHED_PEOPLE = 2_000_000


@dataclass(frozen=True)
class Roles:
    """Which column does what. The fields are `analyze`'s arguments of the same names."""

    outcome: Choice
    a: Choice
    b: Choice
    covariates: tuple[Choice, ...] = ()
    count: Hashable = None
    weights: Hashable = None
    cluster: Hashable = None
    strata: Hashable = None


def prepare(frame: pd.DataFrame, roles: Roles, kind: Outcome) -> Study:
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The data must be a pandas DataFrame, such as read_table(path).frame.")
    if frame.empty:
        raise InputError("The data have no rows.")
    _check_one_role_each(roles)
    reader = _Reader(frame)
    outcome, y = reader.outcome(roles.outcome, kind)
    a, b = (reader.track(coded(frame, choice, reader.notes)) for choice in (roles.a, roles.b))
    covariates = [
        reader.track(_covariate(frame, choice, reader.notes)) for choice in roles.covariates
    ]
    people = reader.amounts(roles.count, "a count of people", whole=True)
    sampling = reader.amounts(roles.weights, "a sampling weight")
    cluster, strata = reader.groups(roles.cluster), reader.groups(roles.strata)
    rows = reader.complete_rows(people)
    if strata is not None and kind is BINARY:
        rows = _informative_sets(strata, y, people, rows, reader.notes)
        rows, people = np.repeat(rows, people[rows].astype(int)), np.ones_like(people)
    y, people, sampling = y[rows], people[rows], sampling[rows]
    if y.min() == y.max():
        raise InputError(f"{quoted(outcome)} has only one value in the rows that can be used.")
    study = Study(
        outcome,
        y,
        kind is BINARY,
        _kept(a, rows, compared=True),
        _kept(b, rows, compared=True),
        tuple(_kept(covariate, rows) for covariate in covariates),
        people,
        people * sampling / np.average(sampling, weights=people),
        roles.weights is not None,
        _kept_groups(cluster, rows),
        _kept_groups(strata, rows),
        (),
    )
    _check_groups(study)
    return replace(study, warnings=(*reader.notes, *_outside_the_data(study.a, study.b)))


class _Reader:
    """Reads columns, and remembers which rows each of them rules out."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self.notes: list[str] = []
        self.unusable: dict[str, NDArray[np.bool_]] = {}

    def track(self, column: Coded) -> Coded:
        self.unusable[f"{quoted(column.column)} is missing"] = np.isnan(column.values)
        return column

    def outcome(self, choice: Choice, kind: Outcome) -> tuple[str, Array]:
        if choice is None:
            raise InputError("Name the outcome column.")
        if kind is not BINARY:
            return str(column_name(choice)), self.numbers(column_name(choice), f"a {kind.name}")
        column = self.track(coded(self.frame, choice, self.notes))
        if not column.levels:
            raise InputError(
                f"The outcome {quoted(column.column)} has more than two values. Give a cut point, "
                "treat it as categorical, or use the linear model."
            )
        self.unusable[f"{quoted(column.column)} is neither of the values compared"] = (
            column.values > 1
        )
        return column.name_of(1), column.values

    def numbers(self, name: Hashable, purpose: str) -> Array:
        values = numbers(column_of(self.frame, name, self.notes), purpose)
        self.unusable[f"{quoted(name)} is missing"] = np.isnan(values)
        return values

    def amounts(self, name: Hashable, purpose: str, whole: bool = False) -> Array:
        """A column that is never negative; all 1 if there is none."""
        if name is None:
            return np.ones(len(self.frame))
        values = self.numbers(name, purpose)
        bad = (values < 0) | (values > LARGEST_COUNT) | (whole & (values % 1 > 0))
        if bad.any():
            raise InputError(
                f"In {quoted(name)}, {at_first(pd.Series(values), bad)}. As {purpose} it must be a "
                f"{'whole ' if whole else ''}number from 0 to {LARGEST_COUNT:,}."
            )
        if not whole:
            self.unusable[f"{quoted(name)} is 0"] = values == 0
        return values

    def groups(self, name: Hashable) -> Groups | None:
        if name is None:
            return None
        column_of(self.frame, name, [])  # identifiers are compared as they are, without tidying
        codes = pd.factorize(self.frame[name])[0]
        self.unusable[f"{quoted(name)} is missing"] = codes < 0
        return Groups(str(name), codes)

    def complete_rows(self, people: Array) -> Rows:
        left_out = np.any(list(self.unusable.values()), axis=0)
        causes = "; ".join(
            f"{why} in {rows.sum():,}" for why, rows in self.unusable.items() if rows.any()
        )
        if causes:
            self.notes.append(
                f"Left out {left_out.sum():,} of {plural(len(left_out), 'row')}: {causes}."
            )
        rows = np.flatnonzero(~left_out & (people > 0))
        if rows.size == 0:
            raise InputError(f"No row can be used: {causes or 'every count is 0'}.")
        return rows


def column_name(choice: Choice) -> Hashable:
    return choice.column if isinstance(choice, Exposure) else choice


def _check_one_role_each(roles: Roles) -> None:
    given = [
        ("the outcome", roles.outcome),
        ("exposure A", roles.a),
        ("exposure B", roles.b),
        *(("a covariate", choice) for choice in roles.covariates),
        ("the count", roles.count),
        ("the weight", roles.weights),
    ]
    taken: dict[Hashable, str] = {}
    for role, choice in given:
        name = column_name(choice)
        if not isinstance(name, Hashable):
            raise InputError(f"For {role}, give one column's name; got {quoted(name)}.")
        if name is not None and name in taken:
            raise InputError(f"{quoted(name)} is both {taken[name]} and {role}. Give it one role.")
        taken[name] = role


def _covariate(frame: pd.DataFrame, choice: Choice, notes: list[str]) -> Coded:
    if isinstance(choice, Exposure) and choice.cut is not None:
        return coded(frame, choice, notes)
    column = column_of(frame, column_name(choice), notes)
    declared = isinstance(choice, Exposure) and choice.categorical
    if not (declared or isinstance(column.dtype, pd.CategoricalDtype)):
        refuse_suspect_codes(column)
        if is_numeric(column):
            return Coded(str(column.name), numbers(column, "a numeric covariate"))
    levels = levels_of(column)
    times = np.bincount(levels.codes[levels.codes >= 0])
    if times.min() == 1 and np.median(times) >= 10:
        notes.append(
            f"In {quoted(column.name)}, {at_first(column, levels.codes == np.argmin(times))}, a "
            "value that no other row has. It counts as a category of its own: check it for a typo."
        )
    return Coded(
        str(column.name), np.where(levels.codes < 0, np.nan, levels.codes), tuple(levels.labels)
    )


def _kept(column: Coded, rows: Rows, compared: bool = False) -> Coded:
    """The column at the rows used, without the levels that no longer occur."""
    values = column.values[rows]
    if values.min() == values.max():
        raise InputError(
            f"{quoted(column.column)} has only one value in the rows that can be used. "
            + ("Choose another exposure." if compared else "Remove it from the covariates.")
        )
    if not column.levels:
        return replace(column, values=values)
    present = np.bincount(values.astype(int), minlength=len(column.levels)) > 0
    present[:2] |= compared
    levels = tuple(level for level, kept in zip(column.levels, present, strict=True) if kept)
    return replace(column, values=(np.cumsum(present) - 1.0)[values.astype(int)], levels=levels)


def _kept_groups(groups: Groups | None, rows: Rows) -> Groups | None:
    return groups and Groups(groups.column, pd.factorize(groups.codes[rows])[0])


def _informative_sets(sets: Groups, y: Array, people: Array, rows: Rows, notes: list[str]) -> Rows:
    """Matched sets say nothing unless they hold both a case and a control."""
    codes = sets.codes[rows]
    cases, size = np.bincount(codes, y[rows]), np.bincount(codes)
    useful = ((cases > 0) & (cases < size))[codes]
    if not useful.any():
        raise InputError(f"No matched set of {quoted(sets.column)} has both a case and a control.")
    if people[rows].sum() > MOST_MATCHED_PEOPLE:
        raise InputError(f"Matched sets can hold at most {MOST_MATCHED_PEOPLE:,} people in all.")
    if not useful.all():
        notes.append(
            f"Left out {plural(int((~useful).sum()), 'more row')}, in sets of "
            f"{quoted(sets.column)} that lack either a case or a control."
        )
    return rows[useful]


def _check_groups(study: Study) -> None:
    cluster, strata = study.cluster, study.strata
    if cluster and len(cluster.sizes) < 2:
        raise InputError(f"{quoted(cluster.column)} has only one cluster. Robust errors need many.")
    if not (study.matched and strata):
        return
    per_set = {
        "sampling weight": study.weights,
        "cluster": cluster.codes if cluster else 0 * study.y,
    }
    for role, values in per_set.items():
        if pd.Series(values).groupby(strata.codes).nunique().max() > 1:
            raise InputError(
                f"Everyone in a matched set of {quoted(strata.column)} must have the same {role}."
            )


def _outside_the_data(*exposures: Coded) -> Iterable[str]:
    for column in exposures:
        least, most = column.values.min(), column.values.max()
        if not column.levels and not (least <= min(column.ends) and max(column.ends) <= most):
            start, end = map(label, column.ends)
            yield (
                f"The contrast from {start} to {end} reaches outside the data: "
                f"{quoted(column.column)} runs from {label(least)} to {label(most)}. The result "
                "is an extrapolation, and RERI depends on where the contrast starts."
            )
