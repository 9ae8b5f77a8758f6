"""The risk of an event by a fixed time, from follow-up that may be censored.

By a fixed time the outcome is yes or no, so this is the standardised model, fitted with the
weights of `censoring`. With no covariates, and exposures that have levels, its risks are exactly
the Kaplan-Meier or Aalen-Johansen estimates.
"""

from dataclasses import replace

import numpy as np

from interaction_core.basics.measures import PRISM, Measure
from interaction_core.basics.models import BINARY, FIXED_TIME, MODELS, STANDARDISED
from interaction_core.errors import FitError
from interaction_core.fits.answers import Dataset, SurvivalCurves
from interaction_core.fits.fit import Ends
from interaction_core.fits.regression import group_effects
from interaction_core.fits.regression.fit import RegressionFit
from interaction_core.fits.regression.fitting import fitted
from interaction_core.fits.regression.groups import groups_of
from interaction_core.fits.regression.regression import Regression
from interaction_core.fits.regression.reporting import sampling_clauses
from interaction_core.fits.regression.survival.censoring import Censoring
from interaction_core.fits.regression.survival.fixed_time_checks import (
    check_censoring,
    check_follow_up,
)
from interaction_core.fits.regression.survival.kaplan_meier import MAX_STEPS
from interaction_core.result import Settings
from interaction_core.rows.by_time import by_time, events_by, time_in_words
from interaction_core.rows.covariates import curves_in_words
from interaction_core.rows.study import Study

COMPETING_PRISM = "With competing events, it can differ from 1 even if the mechanisms are separate."


def fixed_time_fit(study: Study, settings: Settings) -> "FixedTimeFit":
    """The risks by the time `settings.at`, from a study of times to an event.

    Raises:
        InputError: If some group's risk by that time cannot be estimated.
    """
    at = settings.at
    assert at is not None
    by_then, when = by_time(study, at), time_in_words(study, at)
    warnings = check_follow_up(by_then, groups_of(by_then, MODELS[STANDARDISED]), at, when)
    try:
        regression = fitted(by_then, replace(settings, model=STANDARDISED))
    except FitError as error:  # it would name a model that the user did not choose
        raise FitError(str(error).replace(STANDARDISED, FIXED_TIME, 1)) from None
    warnings += check_censoring(by_then, at, when, settings.design)
    return FixedTimeFit(replace(regression, warnings=(*warnings, *regression.warnings)))


class FixedTimeFit(RegressionFit):
    """The four risks by a fixed time, standardised to the sample's covariates if there are any."""

    def __init__(
        self, regression: Regression, a: Ends | None = None, b: Ends | None = None
    ) -> None:
        super().__init__(regression, a, b)
        study, at = regression.study, regression.settings.at
        assert at is not None and study.follow_up is not None
        self.time = self.risks_by = at
        self.follow_up = study.follow_up
        self.model = replace(MODELS[FIXED_TIME], outcome=BINARY)
        self.counts = None  # a table would count the censored as non-cases
        self.has_person_time = False
        competing = self.follow_up.competing
        self.has_competing_events = competing is not None and bool(competing.any())

    def at(self, a: Ends, b: Ends) -> "FixedTimeFit":
        other = FixedTimeFit(self.regression, a, b)
        other._resampled = self._resampled
        return other

    def named_as(self, study: Study) -> "FixedTimeFit":
        other = FixedTimeFit(self.regression.named_as(by_time(study, self.time)), *self.ends)
        other._resampled, other._moments = self._resampled, self._moments
        return other

    def refitted(self, settings: Settings) -> None:
        return None

    def time_at_risk(self) -> None:
        return None

    def group_sizes(self) -> tuple[str, list[str]] | None:
        return events_by(self.regression.study, self.time)

    def note_on(self, measure: Measure) -> str:
        note = super().note_on(measure)
        return note or (COMPETING_PRISM if measure == PRISM and self.has_competing_events else "")

    def description(self) -> str:
        study = self.regression.study
        estimator = "Aalen-Johansen" if self.has_competing_events else "Kaplan-Meier"
        clauses = [f"{self.model.phrase} ({time_in_words(study, self.time)})"]
        if study.covariates or study.corner is None:
            clauses.append(
                "standardised from a logistic regression with inverse probability of censoring "
                "weights (Kaplan-Meier, within the levels of the exposures)"
            )
        else:
            clauses.append(f"from the {estimator} estimator in each group")
        if study.covariates:
            clauses.append(f"adjusted for {', '.join(self.adjusted_for)}")
            clauses.append(group_effects.in_words(self.regression.design))
        clauses += curves_in_words(study.a, study.b)
        clauses.append(f"with time measured by {self.follow_up.column}")
        if self.has_competing_events:
            clauses.append("allowing for competing events")
        clauses += sampling_clauses(self.regression.sampling)
        unrelated_to = "risk and to the covariates" if study.covariates else "risk"
        clauses.append(f"assuming that censoring within each group is unrelated to {unrelated_to}")
        return ", ".join(clauses)

    def dataset(self) -> Dataset:
        """The rows, with `time` cut off at the fixed time, and a column of who was `censored`."""
        data, censoring = super().dataset(), Censoring(self.regression.study, self.time)
        added = {"time": censoring.time, "censored": censoring.censored * 1.0}
        return replace(data, columns=data.columns | added)

    def survival_curves(self) -> SurvivalCurves | None:
        """Each group's Aalen-Johansen curve as far as the fixed time, without any adjustment."""
        study = self.regression.study
        if study.corner is None:
            return None
        censoring = Censoring(study, self.time)
        weights, curves = study.weights * censoring.multipliers(study.weights), []
        for corner in range(4):
            rows = study.corner == corner
            events = rows & (study.y == 1)
            times, point = np.unique(censoring.time[events], return_inverse=True)
            free = 1 - np.cumsum(np.bincount(point, weights[events])) / weights[rows].sum()
            shown = np.unique(np.linspace(0, len(times) - 1, MAX_STEPS).astype(int))
            steps = zip(times[shown].tolist(), free[shown].tolist(), strict=True)
            curves.append([(0.0, 1.0), *steps, (self.time, float(free[-1]))])
        return SurvivalCurves(self.follow_up.column, curves, as_risks=True)
