"""The analysis of three exposures from rows of data."""

from collections.abc import Hashable, Iterable
from dataclasses import fields, replace
from typing import Any

import numpy as np
import pandas as pd

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.measures import Contrast
from interaction_core.basics.models import BINARY, COHORT, MODELS, default_model
from interaction_core.basics.three import THREE_WAY
from interaction_core.entry.options import (
    DEFAULT_LEVEL,
    DEFAULT_RESAMPLES,
    DEFAULT_SEED,
    checked_settings,
)
from interaction_core.entry.rows import fit_of_study, settings_for
from interaction_core.entry.three_counts import (
    analysis_of_eight_counts,
    check_eight_groups,
    check_interval,
)
from interaction_core.errors import InputError, quoted
from interaction_core.fits.fit import Fit
from interaction_core.fits.pooled import pooled
from interaction_core.result import Settings, ThreeResult
from interaction_core.rows.crossing import crossed
from interaction_core.rows.exposure import Exposure
from interaction_core.rows.prepare import prepare
from interaction_core.rows.roles import Roles
from interaction_core.rows.study import Study

POINTS = np.tile([0.0, 1.0], 4), np.repeat([0.0, 1.0, 2.0, 3.0], 2)
"""The level of A, and that of B crossed with C, in each of the eight groups."""


def analyze_three(
    frame: pd.DataFrame,
    outcome: Hashable | Exposure,
    a: Hashable | Exposure,
    b: Hashable | Exposure,
    c: Hashable | Exposure,
    *,
    covariates: Iterable[Hashable | Exposure] | None = (),
    design: str = COHORT,
    model: str | None = None,
    interval: str = "auto",
    level: float = DEFAULT_LEVEL,
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    robust: bool | None = None,
    covariate_effects: str = "auto",
    **columns: Any,
) -> ThreeResult:
    """Measure the interaction of three exposures, each with two levels, on a yes/no outcome.

    The arguments and their defaults are those of `analyze`, with `c` as the third exposure.
    `columns` names further columns as `analyze` does: `count`, `totals`, `noncases`, `weights`,
    `cluster`, `survey_strata`, `subset` and `imputation`.

    `IC_without_c` and `IC_with_c` are the interaction contrast of A and B at each level of C, and
    `IC3` is the second minus the first. `RERI_without_c`, `RERI_with_c` and `RERI3` are the same in
    multiples of the risk with none of the three. `RERI_total` compares the risk with all three
    against the sum of their separate effects. `PRISM3` is PRISM with C over PRISM without it. With
    covariates, it tests for a mechanism only under `model="complementary-log"`. Each group has keys
    such as `risk_101` and `ratio_101`, whose digits stand for A, B and C.

    Raises:
        InputError: If a column or an option is not valid, or one of the eight groups is empty.
    """
    if unknown := columns.keys() - {field.name for field in fields(Roles)}:
        raise InputError(f"analyze_three has no argument {quoted(min(unknown))}.")
    if isinstance(covariates, str | int | Exposure):
        covariates = [covariates]
    adjusted_for = () if covariates is None else tuple(covariates)
    roles = Roles(outcome, a, b, adjusted_for, c=c, **columns)
    settings = checked_settings(
        design,
        model or default_model(design, BINARY, bool(adjusted_for)),
        interval,
        level,
        resamples,
        seed,
        robust,
        covariate_effects=covariate_effects,
    )
    check_design(roles, settings)
    study = prepare(frame, roles, MODELS[settings.model])
    return analysis_of_three(study, settings_for(study, settings, robust)).result


def check_design(roles: Roles, settings: Settings) -> None:
    """Refuse the outcomes and designs for which three exposures are not offered."""
    timed = roles.time is not None or roles.entry is not None or roles.between or roles.dates
    if timed or MODELS[settings.model].outcome is not BINARY:
        raise InputError(
            "Three exposures need a yes/no outcome. For times, counts or measurements, analyse two "
            "exposures at each level of the third."
        )
    if roles.strata is not None:
        raise InputError(
            f"Three exposures cannot be analysed in matched sets ({quoted(roles.strata)}). Analyse "
            "two exposures instead."
        )


def analysis_of_three(study: Study, settings: Settings) -> ThreeAnalysis:
    """The analysis of coded rows. Rows that amount to sixteen counts are analysed as that table."""
    joined, names, counts = crossed(study)
    if study.is_table:
        return analysis_of_eight_counts(settings, names, counts, study.warnings)
    check_eight_groups(names, counts)
    check_interval(settings, is_table=False)

    def fit_to(rows: Study) -> Fit:
        return fit_of_study(rows, settings).over(*POINTS)

    three_way = Contrast(MODELS[settings.model].link, THREE_WAY)
    with np.errstate(all="ignore"):
        fit = pooled(joined, fit_to, three_way) if study.imputation else fit_to(joined)

    def under(model: str) -> ThreeAnalysis:
        interval = "delta" if settings.interval == "delta" else "auto"
        return analysis_of_three(study, replace(settings, model=model, interval=interval))

    return ThreeAnalysis(Analysis(fit, settings, study.warnings), names, counts, under)
