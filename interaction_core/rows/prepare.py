"""From a frame and the roles of its columns to a `Study`, accounting for every row left out."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from interaction_core.basics.formatting import plural
from interaction_core.basics.models import BINARY, Model
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import open_question
from interaction_core.rows.covariates import coded_covariate
from interaction_core.rows.doubts import doubts_about
from interaction_core.rows.exposure import Coded, coded, with_default_ends, with_knots
from interaction_core.rows.follow_up import outcome_and_follow_up
from interaction_core.rows.grouped import (
    cases_and_noncases,
    frequency_warnings,
)
from interaction_core.rows.imputations import (
    check_not_stacked,
    imputed_rows,
    incompleteness_warnings,
    wide_style_warnings,
)
from interaction_core.rows.reader import Reader, Rows
from interaction_core.rows.roles import Roles, check_one_role_each
from interaction_core.rows.study import Groups, Study
from interaction_core.rows.surveys import (
    in_subpopulation,
    is_survey,
    lone_unit_warnings,
    read_survey,
    with_nhanes_design,
)

MAX_MATCHED_PEOPLE = 2_000_000


def prepare(frame: pd.DataFrame, roles: Roles, model: Model) -> Study:
    """Code and check the columns that have a role, and keep the rows that are complete in all.

    Whatever was left out or looks doubtful is described in the study's `warnings`. Input that
    cannot be analysed raises `InputError`.
    """
    kind = model.outcome
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The data must be a pandas DataFrame, such as read_table(path).frame.")
    if frame.empty:
        raise InputError("The data have no rows.")
    check_one_role_each(roles)
    notes: list[str] = []
    roles = with_nhanes_design(frame, roles, notes)
    if roles.strata is not None and not model.takes_strata:
        raise InputError(
            f"Strata or matched sets ({quoted(roles.strata)}) need the logistic or a hazard "
            f"model, not {quoted(model.label)}. To adjust for that column instead, make it a "
            "covariate."
        )
    for name in roles.columns:
        if name not in roles.identifiers and (question := open_question(frame, name)):
            raise InputError(
                f"{quoted(name)} has two readings. {question} Answer with the decimal or the "
                "date_order argument of read_table."
            )
    reader, imputation = _reader_of(frame, roles, notes)
    frame = reader.frame
    if roles.is_grouped:
        (outcome, y, noncases), follow_up = cases_and_noncases(reader, roles, model), None
    else:
        outcome, y, follow_up = outcome_and_follow_up(reader, roles, model)
    a, b = (reader.track(coded(frame, choice, reader.notes)) for choice in (roles.a, roles.b))
    c = None if roles.c is None else reader.track(coded(frame, roles.c, reader.notes))
    covariates = [
        reader.track(coded_covariate(frame, choice, reader.notes)) for choice in roles.covariates
    ]
    people = reader.amounts(roles.count, "a count of people", whole=True)
    sampling = reader.amounts(roles.weights, "a sampling weight")
    reader.unusable[f"{quoted(roles.weights)} is 0"] = sampling == 0
    cluster, strata = reader.groups(roles.cluster), reader.groups(roles.strata)
    survey = None
    if is_survey(roles):
        one_copy = imputation.codes == 0 if imputation else np.ones(len(frame), dtype=bool)
        units = cluster or (strata if kind is BINARY else None)
        survey, cluster = read_survey(reader, roles, units, one_copy)

    # From here, `rows` points into the frame, and `y` and `people` follow it.
    in_each_row = y + noncases if roles.is_grouped else people
    rows = reader.complete_rows(in_each_row)
    y, people = y[rows], people[rows]
    if roles.is_grouped:  # each row becomes one of cases and one of non-cases
        people, y = np.append(y, noncases[rows]), np.repeat([1.0, 0.0], len(rows))
        rows, y, people = np.tile(rows, 2)[people > 0], y[people > 0], people[people > 0]
    if strata is not None and kind is BINARY:
        sets = _within(strata, imputation)
        copies = (people * _in_informative_sets(sets, rows, y, people, reader.notes)).astype(int)
        rows, y, people = np.repeat(rows, copies), np.repeat(y, copies), np.ones(copies.sum())
    sampling = sampling[rows]
    if y.min() == y.max() and not (follow_up and y.max() > 0):
        raise InputError(f"{quoted(outcome)} has only one value in the rows that can be used.")
    study = Study(
        outcome,
        y,
        kind is BINARY,
        with_default_ends(_kept(a, rows, compared=True), people),
        with_default_ends(_kept(b, rows, compared=True), people),
        tuple(with_knots(_kept(covariate, rows), people) for covariate in covariates),
        people,
        people * sampling / np.average(sampling, weights=people),
        roles.weights is not None,
        cluster and cluster.at(rows),
        strata and strata.at(rows),
        follow_up and follow_up.at(rows),
        has_intercept=not (strata and kind is BINARY) and model.family != "cox",
        survey=survey and survey.at(rows),
        subset="" if roles.subset is None else str(roles.subset),
        imputation=imputation and imputation.at(rows),
        share_incomplete=reader.share_incomplete(in_each_row),
        c=c and _kept(c, rows, compared=True),
    )
    _check_groups(study)
    doubts = (*frequency_warnings(frame, roles, model), *doubts_about(study, frame, roles))
    lost = incompleteness_warnings(study.share_incomplete)
    lone = lone_unit_warnings(study.survey) if study.survey else []
    return replace(study, warnings=(*reader.notes, *lost, *lone, *doubts))


def _reader_of(frame: pd.DataFrame, roles: Roles, notes: list[str]) -> tuple[Reader, Groups | None]:
    """A reader that knows which rows are wanted, and each row's imputation if there are several."""
    imputation = None
    if roles.imputation is None:
        check_not_stacked(frame, notes)
        notes += wide_style_warnings(frame)
    else:
        frame, numbers = imputed_rows(frame, roles.imputation)
        imputation = Groups(str(roles.imputation), pd.factorize(numbers)[0])
    reader = Reader(frame)
    reader.notes += notes
    if imputation:
        reader.wanted &= imputation.codes >= 0
    if roles.subset is not None:
        reader.wanted &= in_subpopulation(reader, roles.subset)
    return reader, imputation


def _within(sets: Groups, imputation: Groups | None) -> Groups:
    """The matched sets, told apart from their own copies in other imputations."""
    if imputation is None:
        return sets
    return Groups(sets.column, sets.codes + (sets.codes.max() + 1) * imputation.codes)


def _kept(column: Coded, rows: Rows, compared: bool = False) -> Coded:
    """The column at the rows used, without the levels that no longer occur.

    An exposure (`compared`) keeps its reference and exposed levels even if they are empty, so that
    they stay at positions 0 and 1.
    """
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


def _in_informative_sets(
    sets: Groups, rows: Rows, y: Array, people: Array, notes: list[str]
) -> NDArray[np.bool_]:
    """Which of the rows are in matched sets that hold both a case and a control.

    Any other set contributes nothing to the conditional likelihood.
    """
    codes = sets.codes[rows]
    cases, size = np.bincount(codes, y), np.bincount(codes)
    useful = ((cases > 0) & (cases < size))[codes]
    if not useful.any():
        raise InputError(f"No matched set of {quoted(sets.column)} has both a case and a control.")
    if people.sum() > MAX_MATCHED_PEOPLE:
        raise InputError(f"Matched sets can hold at most {MAX_MATCHED_PEOPLE:,} people in all.")
    if not useful.all():
        notes.append(
            f"Left out {plural(int((~useful).sum()), 'more row')}, in sets of "
            f"{quoted(sets.column)} that lack either a case or a control."
        )
    return useful


def _check_groups(study: Study) -> None:
    """Refuse a single cluster, or a matched set whose members differ in weight or in cluster."""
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
