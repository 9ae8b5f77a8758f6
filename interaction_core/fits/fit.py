"""The `Fit` interface: everything that the rest of the product may ask of a fitted model.

A fit turns data into the four corners and their covariance. The measures, the intervals, the
pages and the exports know a fit only through this class, and never ask which kind it is.

A new kind of fit must give `corners`, `covariance` and `overall_test`. Every other question has
a default answer, usually "this fit cannot do that", which the callers already handle.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from interaction_core.basics.counts import Counts
from interaction_core.basics.measures import (
    AT_CORNER,
    EFFECTS,
    INTERACTION,
    Contrast,
    Measure,
    Quotient,
    Weights,
)
from interaction_core.basics.models import Model
from interaction_core.basics.names import Names
from interaction_core.basics.scales import ODDS, Array, Scale
from interaction_core.errors import InputError
from interaction_core.fits.answers import (
    INTERCEPT,
    Call,
    Coefficient,
    Dataset,
    Profiled,
    SurvivalCurves,
    TimeAtRisk,
)
from interaction_core.result import OverallTest, Settings

if TYPE_CHECKING:  # the rows need pandas, which the analysis of a table never imports
    from interaction_core.rows.exposure import Coded
    from interaction_core.rows.study import Study

Ends = tuple[float, float]
"""The two values of an exposure that are compared: the reference, and the exposed value."""


class Fit(ABC):
    """A model fitted to some data.

    Arithmetic on a fit can give infinities and NaN, for example when a group has no cases, so
    callers work under `numpy.errstate`.
    """

    model: Model
    names: Names
    n: int | None = None
    """The number of people analysed, where the data say."""
    counts: Counts | None = None
    """The observed table, where the outcome is yes/no and both exposures have levels."""
    warnings: tuple[str, ...] = ()
    adjusted_for: tuple[str, ...] = ()
    """The covariates, each with how it entered the model."""
    exposures: "tuple[Coded, ...]" = ()
    """The columns of A and of B, for a fit to rows of data."""
    covariates: "tuple[Coded, ...]" = ()
    has_person_time = False
    """Whether its rates are per unit of person-time, rather than per person."""
    risks_by: float | None = None
    """The time by which its risks are estimated, where they come from times to an event."""
    has_competing_events = False
    """Whether its risks are of an event that another can forestall, so that PRISM tests nothing."""
    has_intercept = True
    """False where only the ratios between groups are estimated, as in a Cox model."""
    is_saturated = False
    """Whether there is one parameter for each corner, so that every link fits the same corners."""
    smallest_cell = 0
    """The smallest count in a table, if the fit is of a table."""
    on_boundary = False
    """Whether some fitted risk or rate is at the limit of what is possible, such as 0."""
    can_resample = False
    """Whether `resample` and `influence` work, so that a bootstrap is possible."""
    variances_are_bounds = False
    """Whether each variance is only the largest that incomplete information allows."""
    has_small_sample_correction = False
    """Whether this is a fit that `corrected` returned, and the correction changed something."""
    log_ratios_are_parameters = True
    """Whether the model estimates log ratios directly, which makes them close to normal."""
    no_variance = "Its variance could not be estimated, so there is no interval."
    """What a user is told about a measure that has an estimate but no standard error."""
    no_valid_interval = "This method then gives no valid interval; profile likelihood does."
    """What a user is told next, about a measure for which `lacks_variance` gives a reason."""
    exact_risk: tuple[int, float] | None = None
    """A corner and its risk, if that is taken as exact and the other risks are multiples of it."""

    def __init__(self) -> None:
        self._resampled: dict[tuple[int, int], Array] = {}

    # The corners and their uncertainty

    @abstractmethod
    def corners(self, scale: Scale, parameters: Array | None = None) -> Array:
        """The four corners on a scale: of the fit itself, or of each resample in `parameters`."""

    @abstractmethod
    def covariance(self, scale: Scale) -> Array:
        """The 4 x 4 covariance matrix of the corners on a scale."""

    @abstractmethod
    def overall_test(self) -> OverallTest:
        """The test that every product term is 0."""

    def variance(self, scale: Scale, gradient: Array) -> float:
        """The delta-method variance of a function of the corners, given its gradient."""
        return float(gradient @ self.covariance(scale) @ gradient)

    def is_conditional(self, scale: Scale) -> bool:
        """Whether the corners on this scale are conditional, rather than averaged over people."""
        return False

    def corrected(self) -> "Fit":
        """The same fit, with any correction that its covariance needs in a small sample."""
        return self

    def degrees_of_freedom(self, scale: Scale, gradient: Array) -> float:
        """The degrees of freedom of `variance`, for t quantiles. Infinity gives normal ones."""
        return math.inf

    def profiles_throughout(self, scale: Scale) -> bool:
        """Whether `profile` works for every measure of interaction on this scale, and quickly."""
        return False

    def profile(self, measure: Measure, estimate: float, z: float) -> Profiled | None:
        """The profile-likelihood limits of a measure, or `None` if it cannot be profiled.

        They enclose the values whose deviance is at most z squared.
        """
        return None

    def binomial_table(self) -> Array | None:
        """The cases and the non-cases, shaped (2, 4), if each corner is one binomial sample."""
        return None

    # The bootstrap

    def resample(self, resamples: int, rng: np.random.Generator) -> Array:
        """The parameters fitted to resampled data, with NaN where a resample has no fit."""
        raise InputError("A bootstrap needs the data. Without them, choose mover or delta.")

    def resampled(self, resamples: int, seed: int) -> Array:
        """The result of `resample`, remembered so that the percentile and BCa methods share it."""
        if (resamples, seed) not in self._resampled:
            draws = self.resample(resamples, np.random.default_rng(seed))
            self._resampled.clear()
            self._resampled[resamples, seed] = draws
        return self._resampled[resamples, seed]

    def influence(self, scale: Scale, gradient: Array) -> tuple[Array, Array]:
        """How far each sampled unit moves a function of the corners, given its gradient.

        Identical units are listed once, and the second array says how many there are of each.
        """
        raise NotImplementedError

    # What a user should be told about one measure

    def lacks_variance(self, measure: Measure) -> str:
        """The start of a sentence on why a measure has no standard error, such as an empty cell."""
        return ""

    def objection(self, measure: Measure) -> str:
        """The reason why this fit cannot give a measure at all, if there is one."""
        return ""

    def note_on(self, measure: Measure) -> str:
        """A sentence on what a measure assumes, such as how the covariates enter it."""
        return ""

    # The model

    def coefficients(self) -> list[Coefficient]:
        """The coefficients on the link's scale: by default the intercept, A, B and their product.

        Those of the linear odds model are excess odds ratios, which makes its product term RERI.
        """
        names, link = self.names, self.model.link
        effects = {
            names.a: EFFECTS["a_without_b"],
            names.b: EFFECTS["b_without_a"],
            f"{names.a} × {names.b}": INTERACTION,
        }
        terms: dict[str, Measure] = {}
        if self.has_intercept:
            terms[INTERCEPT] = Contrast(link, AT_CORNER[0])
        for name, weights in effects.items():
            if self.model.linear_odds:
                terms[name] = Quotient(ODDS, weights, AT_CORNER[0])
            else:
                terms[name] = Contrast(link, weights)
        found = []
        for name, measure in terms.items():
            corners = self.corners(measure.scale)
            value = float(measure.value(corners))
            variance = self.variance(measure.scale, measure.gradient(corners, value))
            found.append(
                Coefficient(name, value, 0.0 if self.lacks_variance(measure) else variance)
            )
        return found

    def description(self) -> str:
        """The model and its data in words, to follow "using" in a methods paragraph."""
        return self.model.phrase

    def aic(self) -> float | None:
        """Akaike's information criterion, where it can tell one link's fit from another's."""
        return None

    def refitted(self, settings: Settings) -> "Fit | None":
        """The same data under another model for a yes/no outcome, or `None` if there is no other.

        Raises:
            FitError: If that model cannot be fitted to these data.
        """
        return None

    def named_as(self, study: "Study") -> "Fit":
        """The same fit, without refitting, under the names that its study has since been given."""
        other = copy(self)
        other.names = study.names
        return other

    def at(self, a: Ends, b: Ends) -> "Fit":
        """The same fit, comparing other values of the exposures. Any fit with `exposures` can."""
        raise NotImplementedError

    def over(self, a: Array, b: Array) -> "Fit":
        """The same fit with a "corner" at each of these pairs of values, if it has `exposures`."""
        raise NotImplementedError

    def level_pairs(self) -> Iterator["Fit"]:
        """The fit seen at each pair of levels, where an exposure has more than two."""
        return iter(())

    # How common the exposures are

    def people_by_corner(self) -> Array | None:
        """How many of the source population are at each corner, if everyone is at one of them."""
        return None

    def grid(self, focus: int) -> "Grid | str":
        """The grid for the total effect of A (`focus` 0) or B (1), or the reason there is none."""
        if (people := self.people_by_corner()) is None:
            return "This needs the prevalence of the other exposure, and none was given."
        shares = _by_focus(people, focus).sum(axis=0) / people.sum()

        def sampling_variance(values: Array) -> float:
            return float(shares @ (values - shares @ values) ** 2 / people.sum())

        return Grid(self, shares, bool(focus), None if self.n is None else sampling_variance)

    def grid_given(self, focus: int) -> "ConditionalGrid | str":
        """The other exposure's distribution at each value of the focus, or why it is unknown."""
        if (people := self.people_by_corner()) is None:
            return "This needs to know how the exposures go together, which only the data can say."
        without, with_focus = _by_focus(people, focus)
        if not (without.any() and with_focus.any()):
            return "There are no controls at one level of the exposure that comes first."
        grid = Grid(self, (without + with_focus) / people.sum(), bool(focus))
        return ConditionalGrid(grid, without / without.sum(), with_focus / with_focus.sum())

    def averaged_at(self, focus: int, held: Sequence[float]) -> "Fit | str":
        """The corners of a total effect with the `covariates` held, or why there are none."""
        return "This analysis cannot give the shares at chosen covariate values."

    def exposure_columns(self) -> tuple[Array, Array, Array] | None:
        """A and B as columns of numbers, and the people in each row, to test their association."""
        return None

    # The data, for reports and exported code

    def group_sizes(self) -> tuple[str, list[str]] | None:
        """What was observed at each corner, where `counts` cannot say: a heading, and 4 entries."""
        return None

    def time_at_risk(self) -> TimeAtRisk | None:
        """The person-time observed, where the data give it exactly."""
        return None

    def as_fraction(self, corner: int, scale: Scale) -> str:
        """The division that gives a corner's risk, rate or odds, such as "6 / 53,109", if any."""
        return ""

    def survival_curves(self) -> SurvivalCurves | None:
        """The Kaplan-Meier curves of the four groups, for right-censored times."""
        return None

    def dataset(self) -> Dataset | None:
        """The data as analysed, for another program to fit the same model to."""
        return None

    def call(self) -> Call | None:
        """The call of a public function that makes this fit, if its data are few enough to type."""
        return None


@dataclass(frozen=True)
class Grid:
    """The points at which a fit is needed to find the total effect of one exposure, the focus.

    They are the two values of the focus at each value of the other exposure, whose reference
    value comes first. If the other exposure has two levels, the points are the four corners.
    """

    fit: Fit
    """A fit whose "corners" are the points."""
    distribution: Array
    """The share of the population at each value of the other exposure."""
    swapped: bool = False
    """Whether the points run with the other exposure varying fastest, rather than the focus."""
    sampling_variance: Callable[[Array], float] | None = None
    """The variance of `distribution` @ values, from sample to sample. `None` if it is known."""

    def sum_of(self, without: Array | float, with_focus: Array | float) -> Weights:
        """Weights on the points, from weights on the other exposure at each value of the focus."""
        weights = np.array(np.broadcast_arrays(without, with_focus, self.distribution)[:2])
        return tuple((weights if self.swapped else weights.T).ravel().tolist())

    @property
    def reference(self) -> Array:
        """The distribution in which everyone has the other exposure's reference value."""
        return np.eye(1, len(self.distribution))[0]


class ConditionalGrid(NamedTuple):
    """A grid, and the other exposure's distribution among people without and with the focus."""

    grid: Grid
    without: Array
    with_focus: Array


def _by_focus(people: Array, focus: int) -> Array:
    """The four corners as a 2 x 2 table, with a row for each value of the focus."""
    return people.reshape(2, 2) if focus else people.reshape(2, 2).T
