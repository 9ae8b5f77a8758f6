"""The design of a complex survey: its strata, its sampling units and a subpopulation."""

import re
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import column_of, levels_of
from interaction_core.rows.reader import Reader
from interaction_core.rows.roles import Roles
from interaction_core.rows.study import Groups, Survey

NHANES_DESIGNS = {"sdmvstra": "sdmvpsu", "sdpstra6": "sdppsu6"}
"""The columns of strata and of sampling units in NHANES since 1999, and in NHANES III."""
NHANES_WEIGHT = re.compile(r"wt\w+(yr|prp|pp)|wtdr(d1|2d)|wtpf\w+6", flags=re.IGNORECASE)


class Nhanes(NamedTuple):
    """The columns in which a file holds NHANES's design. It often has several weights."""

    strata: Hashable
    units: Hashable
    weights: tuple[Hashable, ...]


def nhanes_in(frame: pd.DataFrame) -> Nhanes | None:
    """NHANES's design, if the frame has its columns under their usual names."""
    names = {str(name).casefold(): name for name in frame.columns}
    weights = tuple(name for name in frame.columns if NHANES_WEIGHT.fullmatch(str(name)))
    for strata, units in NHANES_DESIGNS.items():
        if strata in names and units in names:
            return Nhanes(names[strata], names[units], weights)
    return None


def with_nhanes_design(frame: pd.DataFrame, roles: Roles, notes: list[str]) -> Roles:
    """The roles, corrected where they would misread NHANES's design. `notes` says what was done.

    Its units are numbered afresh in each stratum, and its strata are not matched sets or groups
    with baseline hazards of their own.
    """
    if (nhanes := nhanes_in(frame)) is None:
        return roles
    strata, units = quoted(nhanes.strata), quoted(nhanes.units)
    if roles.strata == nhanes.strata:
        notes.append(f"{strata} holds NHANES's survey strata, and was used only for the errors.")
        roles = replace(roles, strata=None, survey_strata=roles.survey_strata or nhanes.strata)
    if roles.cluster == nhanes.units and roles.survey_strata is None:
        notes.append(
            f"NHANES numbers the sampling units in {units} afresh in each stratum, so {strata} "
            "was taken as the survey strata."
        )
        roles = replace(roles, survey_strata=nhanes.strata)
    if None in (roles.survey_strata, roles.cluster, roles.weights):
        notes.append(
            "These look like data from NHANES, which is a complex survey, and some of its design "
            "is not used. The estimates may not describe the population, and the intervals may be "
            f"too narrow. Give a sampling weight, {units} as the cluster, and {strata} as the "
            "survey strata."
        )
    return roles


def in_subpopulation(reader: Reader, name: Hashable) -> NDArray[np.bool_]:
    """Which rows a yes/no column puts inside the subpopulation, or may do so by being missing."""
    levels = levels_of(column_of(reader.frame, name, reader.notes))
    if levels.labels != ["1"] and not levels.no_and_yes:
        raise InputError(
            f"The subpopulation {quoted(name)} must be 1 for the people to analyse and 0 for the "
            f"others, or yes and no. It has {', '.join(map(quoted, levels.labels[:5]))}"
            f"{' and more' if levels.labels[5:] else ''}."
        )
    reader.unusable[f"{quoted(name)} is missing"] = levels.codes < 0
    return (levels.codes < 0) | (levels.codes == len(levels.values) - 1)


def is_survey(roles: Roles) -> bool:
    """Whether the errors must come from a survey's whole design, and not just the rows used."""
    return roles.survey_strata is not None or None not in (roles.subset, roles.weights)


def read_survey(
    reader: Reader, roles: Roles, units: Groups | None, one_copy: NDArray[np.bool_]
) -> tuple[Survey, Groups | None]:
    """The design of every row in the frame, and its `units` renumbered so that none spans strata.

    Without `units`, each row is one. `one_copy` marks the rows of one imputation, or else all.
    """
    if roles.count is not None or roles.is_grouped:
        raise InputError("A survey design needs one row for each person. Give no counts or totals.")
    strata = reader.groups(roles.survey_strata) or Groups("", np.zeros(len(one_copy), np.intp))
    own = np.arange(len(one_copy)) if units is None else units.codes
    is_known = (strata.codes >= 0) & (own >= 0)
    nested = np.where(is_known, pd.factorize(strata.codes * (own.max() + 1) + own)[0], -1)
    counted = is_known & one_copy
    first_rows = np.unique(nested[counted], return_index=True)[1]
    sizes = np.bincount(strata.codes[counted][first_rows], minlength=strata.codes.max() + 1)
    return Survey(strata, sizes), units and Groups(units.column, nested)


def lone_unit_warnings(survey: Survey) -> list[str]:
    """A warning that states the rule for a stratum with one unit, if the rows used have any."""
    lone = int(np.sum(survey.units[np.unique(survey.strata.codes)] == 1))
    if not lone:
        return []
    return [
        f"{quoted(survey.strata.column)} has only one sampling unit in "
        f"{lone:,} of its strata, where no variance can be found. Each such unit was "
        "compared with the mean of the whole sample, which tends to widen the intervals. If you "
        "removed rows to study a subpopulation, keep them all, and mark the subpopulation instead."
    ]
