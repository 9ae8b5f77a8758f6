"""A regression as others are told of it: in words for a report, and as data for R and Stata."""

import numpy as np

from interaction_core.basics.models import MODELS, TIME
from interaction_core.fits.answers import Dataset, TimeAtRisk
from interaction_core.fits.regression import group_effects
from interaction_core.fits.regression.design import along, knots_in_dataset
from interaction_core.fits.regression.regression import Regression
from interaction_core.fits.regression.sampling import Sampling
from interaction_core.rows.covariates import curves_in_words, how_it_entered


def description_of(regression: Regression) -> str:
    """The model, its covariates and the study's design, as part of a sentence."""
    study, settings = regression.study, regression.settings
    model = MODELS[settings.model]
    adjusted = ", ".join(map(how_it_entered, study.covariates))
    clauses = [
        f"{model.phrase} on {settings.design} data",
        f"adjusted for {adjusted}" if adjusted else "without covariates",
    ]
    if adjusted and model.fitted_as:
        clauses.append(group_effects.in_words(regression.design))
    clauses += curves_in_words(study.a, study.b)
    if study.strata:
        role = "conditional on matched sets of" if study.matched else "stratified by"
        clauses.append(f"{role} {study.strata.column}")
        if study.has_intercept:
            shape = "" if model.family == "exponential" else " and shape"
            clauses.append(f"with a separate intercept{shape} in each stratum")
    if follow_up := study.follow_up:
        if follow_up.right is not None:
            clauses.append("with interval-censored times")
        elif model.family == "cox":
            ties = f"{settings.ties.capitalize()}'s method for ties"
            clauses.append(f"with time measured by {follow_up.column}, and {ties}")
        else:
            clauses.append(f"with time measured by {follow_up.column}")
        if follow_up.entry is not None:
            clauses.append("allowing for delayed entry")
    return ", ".join([*clauses, *sampling_clauses(regression.sampling)])


def sampling_clauses(sampling: Sampling) -> list[str]:
    """How the people were sampled, and what that means for the errors, as parts of a sentence."""
    study, clauses = sampling.study, []
    if study.subset:
        clauses.append(f"in the subpopulation marked by {study.subset}")
    if study.weighted:
        clauses.append("with sampling weights")
    if survey := study.survey:
        units = f"sampling units {study.cluster.column}" if study.cluster else "people sampled"
        strata = f" within strata {survey.strata.column}" if survey.strata.column else ""
        clauses.append(
            f"with Taylor linearisation for the survey design ({units}{strata}, and t quantiles "
            f"on {sampling.degrees_of_freedom:,.0f} degrees of freedom)"
        )
    elif study.cluster:
        clauses.append(f"clustered by {study.cluster.column}")
    return clauses


def time_at_risk_of(regression: Regression) -> TimeAtRisk | None:
    """The time from entry to exit, summed without weights. Interval-censored times give none."""
    study, follow_up = regression.study, regression.study.follow_up
    if follow_up is None or follow_up.right is not None:
        return None
    times = study.people * (follow_up.time - (0 if follow_up.entry is None else follow_up.entry))
    by_corner = [] if study.corner is None else np.bincount(study.corner, times, 4)[:4].tolist()
    by_person = MODELS[regression.settings.model].outcome is TIME and follow_up.entry is None
    return TimeAtRisk(float(times.sum()), tuple(by_corner), follow_up.column, by_person)


def dataset_of(regression: Regression) -> Dataset:
    """The rows that were analysed, under the plain names that `Dataset` describes."""
    study = regression.study
    exposures = {"A": study.a, "B": study.b}
    covariates = {f"x{i}": covariate for i, covariate in enumerate(study.covariates, start=1)}
    columns = {"y": study.y}
    for name, exposure in exposures.items():
        if exposure.levels:
            columns[name] = exposure.values
        else:
            columns[name] = along(exposure.values, exposure.ends)
    columns |= {name: covariate.values for name, covariate in covariates.items()}
    optional = {
        "people": study.people if study.people.max() > 1 else None,
        "w": study.weights / study.people if study.weighted else None,
        "cluster": study.cluster.codes.astype(float) if study.cluster else None,
        "stratum": study.strata.codes.astype(float) if study.strata else None,
    }
    if survey := study.survey:
        optional["survey_stratum"] = survey.strata.codes.astype(float)
        optional["units"] = survey.units[survey.strata.codes].astype(float)
    if follow_up := study.follow_up:
        optional |= {"time": follow_up.time, "entry": follow_up.entry, "upper": follow_up.right}
    columns |= {name: values for name, values in optional.items() if values is not None}
    factors = [name for name, exposure in exposures.items() if len(exposure.levels) > 2]
    factors += [name for name, covariate in covariates.items() if covariate.levels]
    continuous = [name for name, exposure in exposures.items() if not exposure.levels]
    design = regression.design
    varying = tuple(covariates) if design.to_modifiers.size else ()
    if group_effects.uses_risk_score(design):
        columns["score"], varying = design.modifiers[:, 0], ("score",)
    knots = knots_in_dataset(exposures | covariates)
    return Dataset(columns, tuple(factors), tuple(continuous), varying, knots=knots)
