"""A fitted regression as a `Fit`: its corners, for one comparison within each exposure."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from interaction_core.basics.formatting import format_number
from interaction_core.basics.measures import AT_CORNER, IC, PRISM, Measure, Quotient
from interaction_core.basics.models import BINARY, COUNT, MEASUREMENT, MODELS, TIME
from interaction_core.basics.scales import (
    COMPLEMENTARY_LOG,
    LOG,
    LOG_OF,
    ODDS,
    RELATIVE,
    RISK,
    Array,
    Scale,
)
from interaction_core.errors import quoted
from interaction_core.fits.answers import Coefficient, Dataset, Profiled, SurvivalCurves, TimeAtRisk
from interaction_core.fits.fit import ConditionalGrid, Ends, Fit, Grid
from interaction_core.fits.regression import exposure_distribution, group_effects
from interaction_core.fits.regression.at_covariates import averaged_at
from interaction_core.fits.regression.coefficients import coefficients_of
from interaction_core.fits.regression.design import basis, exposure_rows
from interaction_core.fits.regression.divergence import levels_at_limit, predictors_at_limit
from interaction_core.fits.regression.fitting import fitted
from interaction_core.fits.regression.glm import Glm, LinearOdds
from interaction_core.fits.regression.newton import NoMaximumError
from interaction_core.fits.regression.population import SPLIT_ROWS
from interaction_core.fits.regression.profile import QuotientProfile, is_quick, profile_contrast
from interaction_core.fits.regression.regression import Regression
from interaction_core.fits.regression.reporting import dataset_of, description_of, time_at_risk_of
from interaction_core.fits.regression.standardising import means_and_jacobian, resampled_means
from interaction_core.fits.regression.survival.kaplan_meier import kaplan_meier
from interaction_core.result import OverallTest, Settings
from interaction_core.rows.covariates import how_it_entered
from interaction_core.rows.study import Study

MAX_ROWS_PROFILED_ON_BOUNDARY = 50_000
"""The largest boundary fit that is profiled. Each point of its profile takes a slow search."""
NO_MECHANISM = (
    "It comes from averaged risks, so it can differ from 1 even if it is 1 at every value of the "
    "covariates, and it says nothing about mechanism."
)


class RegressionFit(Fit):
    """The corners of a regression, where A goes between two values `a` and B between two `b`.

    With covariates there are two kinds of corner. A conditional one is the exposures' part of
    the linear predictor, and compares people with the same covariates. Odds, hazards and values
    on the link's own scale are conditional. A standardised one is found by setting everyone to
    that corner and averaging their predictions. Risks, rates and means are standardised, and
    in the standardised model so is everything else.
    """

    no_valid_interval = "No interval would be valid."

    def __init__(
        self, regression: Regression, a: Ends | None = None, b: Ends | None = None
    ) -> None:
        super().__init__()
        study = regression.study
        self.regression, self.model = regression, MODELS[regression.settings.model]
        self.ends = a, b = a or study.a.ends, b or study.b.ends
        self.names = study.names_at(a, b)
        self.adjusted_for = tuple(map(how_it_entered, study.covariates))
        self.warnings = regression.warnings
        self.exposures, self.covariates = (study.a, study.b), study.covariates
        self.n = study.n
        self.can_resample = study.survey is None
        self.counts = study.counts if self.ends == (study.a.ends, study.b.ends) else None
        self.has_intercept = study.has_intercept
        self.has_person_time = study.follow_up is not None
        self.on_boundary = regression.on_boundary
        self.log_ratios_are_parameters = self.model.link in LOG_OF.values()
        self._place(np.tile(a, 2), np.repeat(b, 2))
        self._moments: dict[bool, tuple[Array, Array]] = {}
        self._draws: tuple[Array, Array] | None = None

    def at(self, a: Ends, b: Ends) -> "RegressionFit":
        other = RegressionFit(self.regression, a, b)
        other._resampled = self._resampled  # shared, so that one bootstrap serves both
        return other

    def over(self, a: Array, b: Array) -> "RegressionFit":
        """The same fit with a "corner" at each of these pairs of values, however many."""
        other = self.at(*self.ends)
        other._place(a, b)
        return other

    def named_as(self, study: Study) -> "RegressionFit":
        other = RegressionFit(self.regression.named_as(study), *self.ends)
        other._resampled, other._moments = self._resampled, self._moments
        return other

    def corrected(self) -> "RegressionFit":
        other = copy(self)
        other.regression = self.regression.corrected
        other.has_small_sample_correction = other.regression.correction is not None
        return other

    def degrees_of_freedom(self, scale: Scale, gradient: Array) -> float:
        return self.regression.degrees_of_freedom(gradient @ self._jacobian(scale))

    def grid(self, focus: int) -> Grid | str:
        regression, other = self.regression, self.exposures[1 - focus]
        if (population := regression.population) is None:
            return SPLIT_ROWS
        values, (shares,) = exposure_distribution.overall(regression, population, other)
        grid = self._grid(focus, values, shares)
        if self.model.outcome is COUNT and self.has_person_time and not regression.robust:
            return grid  # a few rows of grouped person-time are no sample of people
        variance = partial(
            exposure_distribution.sampling_variance, regression, population, other, values
        )
        return replace(grid, sampling_variance=variance)

    def grid_given(self, focus: int) -> ConditionalGrid | str:
        if (population := self.regression.population) is None:
            return "This needs to know how the exposures go together among people at entry."
        try:
            values, (without, with_focus) = exposure_distribution.given_focus(
                self.regression, population, self.exposures[focus], self.exposures[1 - focus]
            )
        except NoMaximumError:
            return "The model of one exposure given the other could not be fitted."
        return ConditionalGrid(self._grid(focus, values, with_focus), without, with_focus)

    def averaged_at(self, focus: int, held: Sequence[float]) -> Fit | str:
        return averaged_at(
            self.regression, focus, self.ends, held, lambda r, a, b: RegressionFit(r).over(a, b)
        )

    def _grid(self, focus: int, values: Array, shares: Array) -> Grid:
        if len(self.exposures[1 - focus].levels) == 2:
            return Grid(self, shares, bool(focus))
        points = np.tile(self.ends[focus], len(values)), np.repeat(values, 2)
        return Grid(self.over(*(points[::-1] if focus else points)), shares)

    def exposure_columns(self) -> tuple[Array, Array, Array] | None:
        if self.regression.population is None:
            return None
        a, b = (basis(column, column.values)[:, 1:] for column in self.exposures)
        return a, b, self.regression.population

    def coefficients(self) -> list[Coefficient]:
        return coefficients_of(self.regression)

    def description(self) -> str:
        return description_of(self.regression)

    def dataset(self) -> Dataset:
        return dataset_of(self.regression)

    def aic(self) -> float | None:
        maximum = self.regression.maximum
        return None if self.regression.robust else 2 * (len(maximum.parameters) - maximum.value)

    def refitted(self, settings: Settings) -> Fit | None:
        study = self.regression.study
        if self.model.outcome is not BINARY or study.matched:
            return None
        return RegressionFit(fitted(study, settings), *self.ends)

    def survival_curves(self) -> SurvivalCurves | None:
        study = self.regression.study
        if self.model.outcome is TIME and study.follow_up and (curves := kaplan_meier(study)):
            return SurvivalCurves(study.follow_up.column, curves)
        return None

    def group_sizes(self) -> tuple[str, list[str]] | None:
        return self.regression.study.group_sizes(self.model.outcome)

    def time_at_risk(self) -> TimeAtRisk | None:
        return time_at_risk_of(self.regression)

    def people_by_corner(self) -> Array | None:
        study = self.regression.study
        if study.corner is None or study.corner.max() > 3 or self.regression.population is None:
            return None
        return np.bincount(study.corner, self.regression.population, minlength=4).astype(float)

    def level_pairs(self) -> Iterator[Fit]:
        exposures = self.exposures
        if any(len(column.levels) > 2 for column in exposures):
            contrasts = [
                [(0.0, float(i)) for i in range(1, len(c.levels))] or [c.ends] for c in exposures
            ]
            yield from (self.at(a, b) for a, b in product(*contrasts))

    def corners(self, scale: Scale, parameters: Array | None = None) -> Array:
        conditional = self.is_conditional(scale)
        values = self._with_jacobian(conditional)[0]
        if parameters is not None and conditional:
            values = predictors_at_limit(self._predictors(parameters), values, self.model.link)
        elif parameters is not None:
            if self._draws is None or self._draws[0] is not parameters:
                predictors = self._predictors(parameters)
                means = resampled_means(self.regression, self.points, predictors, parameters)
                self._draws = parameters, means
            drawn, kind = self._draws[1], self.model.outcome
            values = (
                drawn if kind is MEASUREMENT else levels_at_limit(drawn, values, kind is BINARY)
            )
        if conditional:
            return values if scale is self.model.link else np.exp(values)
        return scale.transform(values)

    def covariance(self, scale: Scale) -> Array:
        jacobian = self._jacobian(scale)
        return jacobian @ self.regression.covariance @ jacobian.T

    def variance(self, scale: Scale, gradient: Array) -> float:
        """A boundary can fix a measure exactly. What is then left of its variance is rounding."""
        variance = super().variance(scale, gradient)
        if self.on_boundary:
            largest = (np.abs(gradient) @ np.sqrt(np.abs(np.diag(self.covariance(scale))))) ** 2
            return variance if variance > 1e-9 * largest else 0.0
        return variance

    def overall_test(self) -> OverallTest:
        """In the standardised model, this is Wald's test that IC is 0 at every pair of levels."""
        if not self.model.fitted_as:
            return self.regression.overall_test
        a, b = (exposure.anchors for exposure in self.exposures)
        risks, jacobian = self.over(np.tile(a, len(b)), np.repeat(b, len(a)))._with_jacobian(False)
        return self.regression.wald_test(risks, jacobian, self.model)

    def resample(self, resamples: int, rng: np.random.Generator) -> Array:
        return self.regression.resample(resamples, rng)

    def influence(self, scale: Scale, gradient: Array) -> tuple[Array, Array]:
        sampling = self.regression.sampling
        influence = self.regression.influences @ (gradient @ self._jacobian(scale))
        return sampling.centred(influence), sampling.copies

    def profiles_throughout(self, scale: Scale) -> bool:
        """Odds and hazards can be. Standardised risks or rates cannot, as IC has no profile."""
        of_ratios = scale is self.model.ratio_scale and scale in (ODDS, RELATIVE)
        if not of_ratios or self.regression.robust or len(self.points) != 4:
            return False
        return is_quick(self.regression, self.points)

    def profile(self, measure: Measure, estimate: float, z: float) -> Profiled | None:
        regression, likelihood = self.regression, self.regression.likelihood
        if regression.robust or self.model.fitted_as or len(self.points) != 4:
            return None
        binomial = self.model.family == "binomial" and type(likelihood) is Glm
        if regression.on_boundary and len(likelihood.x) > MAX_ROWS_PROFILED_ON_BOUNDARY:
            return None
        gradient = measure.gradient(self.corners(measure.scale), estimate)
        se = float(np.sqrt(self.variance(measure.scale, gradient)))
        with suppress(NoMaximumError):  # the next method takes over, and the estimate names it
            if (
                isinstance(likelihood, Glm)
                and binomial
                and (measure, self.model.link) == (IC, RISK)
            ):
                weights = gradient @ self.points
                return profile_contrast(likelihood, regression.maximum, weights, min(se, 1.0), z)
            of_ratios = self.log_ratios_are_parameters and measure.scale is self.model.ratio_scale
            if not (of_ratios and isinstance(measure, Quotient) and np.isfinite(estimate)):
                return None
            if (binomial and measure.denominator in AT_CORNER) or is_quick(regression, self.points):
                return QuotientProfile(regression, self.points, measure).profiled(estimate, se, z)
        return None

    def objection(self, measure: Measure) -> str:
        """Identity and log links can predict a risk outside 0 to 1, which most measures reject."""
        conditional = self.is_conditional(measure.scale)
        if self.model.outcome is MEASUREMENT or (conditional and self.model.link is RISK):
            return ""
        values = self._with_jacobian(conditional)[0]
        for corner in measure.corners_used:
            value, group = values[corner], "some values of the exposures"
            if len(values) == 4:
                group = " and ".join(map(quoted, self.names.levels(corner)))
            if not np.isfinite(value):
                return f"The model gives no possible value for {group}."
            if conditional or self.model.outcome is not BINARY:
                continue
            differences = not isinstance(measure, Quotient) and measure.null == 0
            any_risk_will_do = measure.scale is RISK and (differences or not self._can_overshoot)
            if not any_risk_will_do and not 1e-8 < value < 1 - 1e-8:
                return (
                    f"The model puts the risk with {group} at {format_number(round(value, 7))}, "
                    "which is not between 0 and 1, so this cannot be computed."
                )
        return ""

    def note_on(self, measure: Measure) -> str:
        if not self.adjusted_for:
            return ""
        of_ratios = self.model.link is LOG and (
            isinstance(measure, Quotient) or measure.scale is LOG
        )
        if of_ratios or self.is_conditional(measure.scale):
            return "Conditional on the covariates."
        note = "Standardised to the sample's covariates"
        if self.model.fitted_as:
            note += f", {group_effects.in_words(self.regression.design)}"
        return f"{note}. {NO_MECHANISM}" if measure == PRISM else f"{note}."

    def lacks_variance(self, measure: Measure) -> str:
        used = self._in_groups[measure.corners_used].any(axis=0)
        study = self.regression.study
        reasons = (g.no_variance(study) for g in self.regression.groups if used[g.columns].any())
        if reason := next(filter(None, reasons), ""):
            return reason
        if self.model.outcome is BINARY and not self.is_conditional(measure.scale):
            jacobian = self._jacobian(RISK)[measure.corners_used]
            if np.sum(jacobian @ self.regression.covariance * jacobian, axis=1).max() > 1:
                return "With these covariates, the data do not determine every group's risk"
        return ""

    @property
    def _can_overshoot(self) -> bool:
        """Whether the link can predict a risk below 0 or above 1."""
        return self.regression.model.link in (RISK, LOG, COMPLEMENTARY_LOG)

    def is_conditional(self, scale: Scale) -> bool:
        if not self.has_intercept or self.model.fitted_as:
            return not self.has_intercept
        return scale in (ODDS, RELATIVE) or (scale is self.model.link and scale is not RISK)

    def _place(self, a: Array, b: Array) -> None:
        """Put the points at these pairs of values, as rows of the design with 0 for covariates."""
        split = self.regression.design.exposure_columns
        rows = exposure_rows(self.regression.study, a, b)
        self._in_groups = rows != 0
        self.points = np.zeros((len(a), len(self.regression.maximum.parameters)))
        self.points[:, :split] = rows[:, -split:]

    def _predictors(self, parameters: Array) -> Array:
        """The exposures' part of the linear predictor at each point."""
        sums = parameters @ self.points.T
        return np.log(sums) if isinstance(self.regression.likelihood, LinearOdds) else sums

    def _with_jacobian(self, conditional: bool) -> tuple[Array, Array]:
        """The linear predictors or standardised means, and their derivatives in the parameters."""
        if conditional not in self._moments:
            parameters = self.regression.maximum.parameters
            values, jacobian = self._predictors(parameters), self.points.copy()
            if isinstance(self.regression.likelihood, LinearOdds):
                jacobian /= np.exp(values)[:, None]
            if not conditional:
                values, jacobian = means_and_jacobian(
                    self.regression, self.points, values, jacobian
                )
                values = self._at_observed_extremes(values)
            self._moments[conditional] = values, jacobian
        return self._moments[conditional]

    def _at_observed_extremes(self, risks: Array) -> Array:
        """The risks, with exactly 0 or 1 where a logistic fit was diverging towards that."""
        for group in self.regression.groups:
            if group.lacking and self.model.fitted_as:
                risks[self._in_groups[:, group.columns].any(axis=1)] = group.lacking == "only"
        return risks

    def _jacobian(self, scale: Scale) -> Array:
        """The derivatives of the corners on a scale with respect to the parameters."""
        conditional = self.is_conditional(scale)
        values, jacobian = self._with_jacobian(conditional)
        if conditional:
            slope = np.ones(len(values)) if scale is self.model.link else np.exp(values)
        else:
            slope = scale.slope(values, 1 - values)
        return np.nan_to_num(slope[:, None] * jacobian, posinf=0.0, neginf=0.0)
