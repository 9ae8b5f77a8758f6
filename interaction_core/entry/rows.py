"""The analysis of a frame with a row for each person, or for each group of like people."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import (
    BINARY,
    CASE_CONTROL,
    COHORT,
    FIXED_TIME,
    MODELS,
    TIME,
    default_model,
)
from interaction_core.entry.counts import analysis_of_counts
from interaction_core.entry.options import (
    DEFAULT_LEVEL,
    DEFAULT_RESAMPLES,
    DEFAULT_SEED,
    checked_settings,
)
from interaction_core.entry.shares_at import with_shares_at
from interaction_core.errors import InputError
from interaction_core.fits.fit import Fit
from interaction_core.fits.pooled import pooled
from interaction_core.fits.regression.fit import RegressionFit
from interaction_core.fits.regression.fitting import fitted
from interaction_core.fits.regression.overdispersion import can_estimate_robust_errors
from interaction_core.fits.regression.survival.fixed_time import fixed_time_fit
from interaction_core.result import Result, Settings
from interaction_core.rows.exposure import Exposure
from interaction_core.rows.prepare import prepare
from interaction_core.rows.roles import Roles
from interaction_core.rows.study import Study


def analyze(
    frame: pd.DataFrame,
    outcome: Hashable | Exposure = None,
    a: Hashable | Exposure = None,
    b: Hashable | Exposure = None,
    *,
    covariates: Iterable[Hashable | Exposure] | None = (),
    count: Hashable = None,
    totals: Hashable = None,
    noncases: Hashable = None,
    weights: Hashable = None,
    cluster: Hashable = None,
    strata: Hashable = None,
    survey_strata: Hashable = None,
    subset: Hashable = None,
    imputation: Hashable = None,
    time: Hashable = None,
    dates: Iterable[Hashable] | None = None,
    entry: Hashable = None,
    between: Iterable[Hashable] | None = None,
    ties: str = "efron",
    design: str = COHORT,
    model: str | None = None,
    interval: str = "auto",
    level: float = DEFAULT_LEVEL,
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    robust: bool | None = None,
    prevalence: Iterable[float] | None = None,
    covariate_effects: str = "auto",
    at: float | None = None,
    shares_at: Mapping[str, object] | None = None,
) -> Result:
    """Measure the interaction of two exposures from rows of data.

    Rows with a missing value in any column used are left out, and `Result.warnings` counts them.
    The options from `design` to `prevalence` are those of `analyze_counts`, except that the
    default model for a yes/no cohort with covariates or a curved exposure is "standardised".

    Args:
        frame: The data.
        outcome: The outcome's column. For a yes/no outcome whose two values have no evident
            order, an `Exposure` whose `exposed` value marks a case. With a time and several
            status codes, `exposed` is the event, and the others count as censored.
        a: One exposure: an `Exposure`, or the name of a column whose two values have an evident
            order (no and yes, or the smaller and larger number).
        b: The other exposure.
        covariates: Columns to adjust for. Numbers enter linearly and words as categories;
            `Exposure(column, categorical=True)` makes categories of numbers, and
            `Exposure(column, knots=4)` a curve.
        count: A column of the number of people in each row.
        totals: For grouped rows, a column of each group's size. `outcome` then counts its cases.
        noncases: Instead of `totals`, a column of each group's non-cases or controls.
        weights: A column of sampling weights. Errors are then robust.
        cluster: A column that identifies clusters. Errors are then robust.
        strata: A column that identifies matched sets, for conditional logistic regression, or
            the strata of a hazard model, each of which has its own baseline.
        survey_strata: A column of a complex survey's strata. `cluster` then numbers the sampling
            units within each stratum, and errors come from Taylor linearisation.
        subset: A column that is 1 for the people to analyse, and 0 for the others. A survey's
            other rows still count in its design, which they cannot do if they are removed.
        imputation: A column that numbers stacked imputations, which are then pooled by Rubin's
            rules. Number 0 is the original data, and is left out.
        time: A column of follow-up time, or of person-time for a count. The default model is
            then "cox".
        dates: Instead of `time`, the two columns of dates on which follow-up starts and ends.
            Follow-up is then in days.
        entry: A column of the time at which each row came under observation.
        between: Instead of `outcome` and `time`, two columns that bracket the event. An empty
            right end means no event; an empty left end, an event before the right one; equal
            ends, an exact time.
        ties: "efron" or "breslow", for the Cox model.
        covariate_effects: For the standardised model, "separate" gives each group its own
            covariate effects, and "shared" gives all the groups the same. "auto" separates them as
            far as the number of events allows, and the notes on the estimates say how far.
        at: With `time` or `dates`, a time by which to estimate risks, in place of hazard ratios.
            With several status codes, the outcome's `reference` then means censored, and the codes
            other than that and `exposed` are competing events.
        shares_at: Values of covariates, such as `{"age": 50}`. `pAI_a` and `pAI_b` are then for
            people with those values. Any other covariate is at its mean or commonest category.

    Raises:
        InputError: If a column or an option is not valid, or the model cannot be fitted.
    """
    if isinstance(covariates, str | int | Exposure):
        covariates = [covariates]
    adjusted_for = () if covariates is None else tuple(covariates)
    roles = Roles(outcome, a, b, adjusted_for, count, weights, cluster, strata, time, entry)
    roles = replace(
        roles, between=_pair(between), totals=totals, noncases=noncases, dates=_pair(dates)
    )
    roles = replace(roles, survey_strata=survey_strata, subset=subset, imputation=imputation)
    if model is None and at is not None:
        model = FIXED_TIME
    elif model is None and (time is not None or roles.between or roles.dates):
        model = default_model(COHORT, TIME, bool(adjusted_for))
    elif model is None:
        model = default_model(design, BINARY, roles.has_further_terms, matched=strata is not None)
    settings = checked_settings(
        design,
        model,
        interval,
        level,
        resamples,
        seed,
        robust,
        ties,
        prevalence,
        covariate_effects,
        at=at,
    )
    settings = with_shares_at(settings, shares_at)
    study = prepare(frame, roles, MODELS[settings.model])
    return analysis_of_study(study, settings_for(study, settings, robust)).result


def _pair(columns: Iterable[Hashable] | None) -> tuple[Hashable, ...]:
    """Two columns' names as a tuple. A lone name is kept whole, for a later check to refuse."""
    if columns is None:
        return ()
    return (columns,) if isinstance(columns, str | int) else tuple(columns)


def settings_for(study: Study, settings: Settings, robust: bool | None) -> Settings:
    """The settings, changed to what the data call for: weights need robust errors, for example.

    `robust` is what the user asked for, or `None` if they left it to the data.
    """
    if study.weighted or study.cluster or study.survey:
        if robust is False:
            raise InputError(
                "Sampling weights, clusters and surveys need robust errors. Leave the choice of "
                "errors automatic (in Python, leave robust unset)."
            )
        settings = replace(settings, robust=True)
    if settings.model == "poisson" and robust is None and not settings.robust:
        # A yes/no outcome varies less than a Poisson count does, and most counts vary more.
        robust = bool(study.y.max() == 1) or can_estimate_robust_errors(study)
        settings = replace(settings, robust=robust)
    return replace(settings, design=CASE_CONTROL) if study.matched else settings


def analysis_of_study(study: Study, settings: Settings) -> Analysis:
    """The analysis of coded rows. Rows that amount to eight counts are analysed as that table."""
    counts = study.counts
    if study.is_table and counts is not None:
        table = analysis_of_counts(settings, study.names, counts.cases, noncases=counts.noncases)
        return Analysis(table.fit, settings, study.warnings)
    with np.errstate(all="ignore"):
        fit = fit_of_study(study, settings)
    return Analysis(fit, settings, study.warnings)


def fit_of_study(study: Study, settings: Settings) -> Fit:
    """The regression that the settings name, pooled if the study has several imputations."""
    if study.imputation:
        return pooled(study, lambda copy: fit_of_study(copy, settings))
    if settings.at:
        return fixed_time_fit(study, settings)
    return RegressionFit(fitted(study, settings))
