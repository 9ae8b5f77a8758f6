"""Files that stack several imputed copies of the same people, one under another."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import pandas as pd

from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import column_of, label
from interaction_core.rows.exposure import Coded
from interaction_core.rows.study import Study

IMPUTATION_COLUMNS = ("_imputation_", "imputation_", ".imp", "_mi_m", "_mj")
"""The column that numbers stacked imputations in SAS, SPSS, mice and Stata, in lower case."""
LIKELY_COLUMNS = ("imp", "imputation", "_imp", "impnum")
"""Names that such a column is often given by hand, but that could mean something else."""
STATA_PERSON = "_mi_id"
MAX_IMPUTATIONS = 200
SHARE_INCOMPLETE_TO_WARN = 0.1


def imputation_column(
    frame: pd.DataFrame, names: tuple[str, ...] = IMPUTATION_COLUMNS
) -> Hashable | None:
    """The column whose name shows that it numbers stacked imputations, if there is one."""
    for position, name in enumerate(frame.columns):
        if str(name).casefold() in names and frame.iloc[:, position].nunique() > 1:
            return name
    return None


def check_not_stacked(frame: pd.DataFrame, notes: list[str]) -> None:
    """Refuse to take several imputed copies for one study, or warn where the rows may be such."""
    danger = (
        "Analysed as one study, everyone counts many times, and the intervals are far too narrow."
    )
    if (name := imputation_column(frame)) is not None:
        raise InputError(
            f"The column {quoted(name)} shows that these data are {frame[name].nunique():,} "
            f"stacked copies of the same people, from multiple imputation. {danger} To pool them, "
            "give that column as the imputation."
        )
    name = imputation_column(frame, LIKELY_COLUMNS)
    if name is not None and np.ptp(column_of(frame, name, []).value_counts()) == 0:
        notes.append(
            f"{quoted(name)} divides the rows into equal parts, as stacked imputations do. "
            f"{danger} If that is what they are, give that column as the imputation."
        )


def wide_style_warnings(frame: pd.DataFrame) -> list[str]:
    """A warning if imputations lie side by side, as x, _1_x and _2_x do in Stata's wide style."""
    names = set(map(str, frame.columns))
    imputed = sorted(name for name in names if {f"_1_{name}", f"_2_{name}"} <= names)
    if not imputed:
        return []
    first, second = (quoted(f"_{number}_{imputed[0]}") for number in (1, 2))
    return [
        f"The columns {first} and {second} are imputations in Stata's wide style, and this "
        "analysis does not pool them. Use Stata's command “mi convert flong” to stack them, and "
        "then analyse the stacked file."
    ]


def imputed_rows(frame: pd.DataFrame, name: Hashable) -> tuple[pd.DataFrame, pd.Series]:
    """The rows of every imputation, and each row's number, which is NaN in the original data.

    The original data are numbered 0, or labelled as such. Stata's mlong style stores the complete
    rows only once, with those, so here they are added to each imputation.
    """
    column = column_of(frame, name, [])
    is_original = column.astype("str").str.casefold().str.startswith("original")
    numbers = pd.to_numeric(column.astype("object").mask(is_original, 0), errors="coerce")
    if (bad := ~((numbers >= 0) & (numbers % 1 == 0))).any():
        value = column[bad].iloc[0]
        raise InputError(
            f"{quoted(name)} must number the imputations from 1, with 0 for the original data. "
            f"Data row {np.argmax(bad) + 1:,} has {'nothing' if pd.isna(value) else quoted(value)}."
        )
    copies = np.unique(numbers[numbers > 0])
    if not 2 <= len(copies) <= MAX_IMPUTATIONS:
        raise InputError(
            f"Pooling needs from 2 to {MAX_IMPUTATIONS} imputations, and {quoted(name)} has "
            f"{len(copies):,}. The rows numbered 0 are the original data, and do not count."
        )
    if STATA_PERSON in frame:
        complete = frame[
            (numbers == 0) & ~frame[STATA_PERSON].isin(frame[STATA_PERSON][numbers > 0])
        ]
        frame = pd.concat([frame, *[complete] * len(copies)], ignore_index=True)
        numbers = pd.Series(np.append(numbers, np.repeat(copies, len(complete))))
    numbers = numbers.where(numbers > 0)
    sizes = numbers.value_counts().sort_index()
    if sizes.min() < sizes.max():
        small, large = sizes.idxmin(), sizes.idxmax()
        raise InputError(
            f"The imputations in {quoted(name)} are not the same size: number {label(small)} has "
            f"{sizes.min():,} rows, and number {label(large)} has {sizes.max():,}. Each must hold "
            "the same people. If you removed rows by an imputed value, put them back, and mark "
            "the people to analyse as a subpopulation."
        )
    return frame, numbers


def copies_of(study: Study) -> list[Study]:
    """The study of each imputation, without any category of a covariate that it lacks."""
    assert study.imputation is not None
    order = np.argsort(study.imputation.codes, kind="stable")
    copies = map(study.at, np.split(order, np.cumsum(study.imputation.sizes)[:-1]))
    return [
        replace(copy, imputation=None, covariates=tuple(map(_present, copy.covariates)))
        for copy in copies
    ]


def _present(covariate: Coded) -> Coded:
    if (
        not covariate.levels
        or np.bincount(covariate.values.astype(int), None, len(covariate.levels)).all()
    ):
        return covariate
    kept, values = np.unique(covariate.values.astype(int), return_inverse=True)
    levels = tuple(covariate.levels[level] for level in kept)
    return replace(covariate, values=values.astype(float), levels=levels)


def incompleteness_warnings(share: float) -> list[str]:
    """A warning if so many people have a missing value that leaving them out may matter."""
    if share <= SHARE_INCOMPLETE_TO_WARN:
        return []
    return [
        f"{share:.0%} of the people were left out, because they have a missing value. If they "
        "differ from the others, every estimate may be biased. Multiple imputation can keep them: "
        "impute in R, SAS, SPSS or Stata, with the outcome and the product of the exposures in "
        "the imputation model, and analyse the stacked imputations here."
    ]
