"""The fits to several imputed copies of a study, pooled into one `Fit` by Rubin's rules.

What is pooled is the corners, on the scale where they are sums of the model's coefficients. Ratios
are therefore those of the pooled coefficients. Standardised risks and means are pooled as they are,
or as logs under a log link.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from interaction_core.basics.caching import cached_property
from interaction_core.basics.measures import Measure, product_term
from interaction_core.basics.progress import report
from interaction_core.basics.scales import LOG, LOG_OF, RISK, Array, Scale
from interaction_core.errors import InputError
from interaction_core.fits.answers import Coefficient, Dataset, TimeAtRisk
from interaction_core.fits.fit import ConditionalGrid, Ends, Fit, Grid
from interaction_core.fits.overall_test import wald_test
from interaction_core.fits.regression.design import width
from interaction_core.fits.rubin import Pool
from interaction_core.result import OverallTest, Settings
from interaction_core.rows.by_time import events_by
from interaction_core.rows.imputations import copies_of
from interaction_core.rows.study import Study

IMPUTED_AMOUNT = "This is not pooled when the other exposure is continuous and has imputed values."
MAX_MISSING_FOR_EACH_IMPUTATION = 0.02
"""The fraction of missing information, over the number of imputations, that brings a warning."""


def pooled(
    study: Study, fit_to: Callable[[Study], Fit], interaction: Measure | None = None
) -> "PooledFit":
    """Fit each imputation of a study, and pool the fits. See `PooledFit.interaction`."""
    fits: list[Fit] = []
    for copy in (copies := copies_of(study)):
        report(len(fits) / len(copies), f"Fitting {len(copies)} imputations")
        try:
            fits.append(fit_to(copy))
        except InputError as error:
            raise type(error)(f"Imputation {len(fits) + 1} cannot be analysed. {error}") from None
    fit = PooledFit(study, fits)
    fit.interaction = interaction or fit.interaction
    fit.warnings = (*_merged([one.warnings for one in fits]), *fit.too_few_imputations())
    return fit


class PooledFit(Fit):
    """`fits` has the same kind of fit, at the same points, for each imputation in `study`."""

    no_valid_interval = "No interval would be valid."

    def __init__(self, study: Study, fits: Sequence[Fit]) -> None:
        super().__init__()
        self.study, self.fits, first = study, fits, fits[0]
        self.model, self.names, self.adjusted_for = first.model, first.names, first.adjusted_for
        self.n, self.exposures = study.n, (study.a, study.b)
        self.covariates, self.risks_by = first.covariates, first.risks_by
        self.has_competing_events = any(fit.has_competing_events for fit in fits)
        self.has_person_time, self.has_intercept = first.has_person_time, first.has_intercept
        self.log_ratios_are_parameters = first.log_ratios_are_parameters
        self.has_small_sample_correction = first.has_small_sample_correction
        self.on_boundary = any(fit.on_boundary for fit in fits)
        self.interaction = product_term(self.model)
        """The measure whose missing information is reported."""
        self._pools: dict[Scale, Pool] = {}

    def _of(self, fits: Iterable[Fit]) -> "PooledFit":
        other = PooledFit(self.study, list(fits))
        other.warnings = self.warnings
        return other

    # The corners and their uncertainty

    def _pool(self, scale: Scale) -> Pool:
        if scale not in self._pools:
            self._pools[scale] = (
                self._conditional if self.is_conditional(scale) else self._averaged
            )(scale)
        return self._pools[scale]

    def _conditional(self, scale: Scale) -> Pool:
        link = self.model.link
        values = np.array([fit.corners(link) for fit in self.fits])
        # Each fit centres its own covariates, which moves all its corners alike and means nothing.
        values += values[:, 0].mean() - values[:, :1]
        pool = Pool.of(values, [fit.covariance(link) for fit in self.fits])
        return pool if scale is link else pool.transformed(*[np.exp(pool.values)] * 2)

    def _averaged(self, scale: Scale) -> Pool:
        values = np.array([fit.corners(RISK) for fit in self.fits])
        covariances = [fit.covariance(RISK) for fit in self.fits]
        pool = (_pool_of_logs if self.model.link is LOG else Pool.of)(values, covariances)
        return pool.transformed(
            scale.transform(pool.values), scale.slope(pool.values, 1 - pool.values)
        )

    def is_conditional(self, scale: Scale) -> bool:
        return self.fits[0].is_conditional(scale)

    def corners(self, scale: Scale, parameters: Array | None = None) -> Array:
        return self._pool(scale).values

    def covariance(self, scale: Scale) -> Array:
        return self._pool(scale).covariance

    def degrees_of_freedom(self, scale: Scale, gradient: Array) -> float:
        return self._pool(scale).degrees_of_freedom(gradient, self._complete_df(scale, gradient))

    def _complete_df(self, scale: Scale, gradient: Array) -> float:
        """The degrees of freedom that there would be if nothing were missing."""
        return min(self.fits[0].degrees_of_freedom(scale, gradient), self._residual_df)

    @cached_property
    def _residual_df(self) -> float:
        columns = width(self.study.a) * width(self.study.b)
        return max(1.0, self.study.n - columns - sum(width(c) - 1 for c in self.study.covariates))

    def missing_information(self, measure: Measure) -> float | None:
        """The fraction of the information about a measure that is missing, if it has a value."""
        corners = self.corners(measure.scale)
        gradient = measure.gradient(corners, float(measure.value(corners)))
        if not np.isfinite(gradient).all() or self.lacks_variance(measure):
            return None
        complete = self._complete_df(measure.scale, gradient)
        return self._pool(measure.scale).missing_information(gradient, complete)

    def overall_test(self) -> OverallTest:
        """Wald's test that the corners add, over enough points to fix every product term."""
        a, b = (column.anchors for column in self.exposures)
        grid, scale = (
            self.over(np.tile(a, len(b)), np.repeat(b, len(a))),
            product_term(self.model).scale,
        )
        products = np.kron(*(np.diff(np.eye(len(values)), axis=0) for values in (b, a)))
        covariance = products @ grid.covariance(scale) @ products.T
        df = float(np.mean([grid.degrees_of_freedom(scale, term) for term in products]))
        return wald_test(products @ grid.corners(scale), covariance, self.model, df)

    def resample(self, resamples: int, rng: np.random.Generator) -> Array:
        raise InputError(
            "The bootstrap cannot pool imputations. Choose the default intervals, which use "
            "Rubin's rules."
        )

    # What a user should be told

    def lacks_variance(self, measure: Measure) -> str:
        return next(filter(None, (fit.lacks_variance(measure) for fit in self.fits)), "")

    def objection(self, measure: Measure) -> str:
        return next(filter(None, (fit.objection(measure) for fit in self.fits)), "")

    def note_on(self, measure: Measure) -> str:
        note = _commonest(fit.note_on(measure) for fit in self.fits)
        if (fraction := self.missing_information(measure)) is None:
            return note
        return f"{note} The fraction of missing information is {fraction:.0%}.".lstrip()

    def too_few_imputations(self) -> list[str]:
        fraction = self.missing_information(self.interaction) or 0.0
        if fraction <= MAX_MISSING_FOR_EACH_IMPUTATION * len(self.fits):
            return []
        return [
            f"About {fraction:.0%} of the information on the interaction is missing, and there are "
            f"only {len(self.fits)} imputations. The intervals allow for that, but a new set of "
            f"imputations could move them. About {round(100 * fraction)} would steady them."
        ]

    # The model

    def coefficients(self) -> list[Coefficient]:
        """Those that every imputation has, if all chose the same form for the covariates."""
        if len({fit.description() for fit in self.fits}) > 1 and self.model.fitted_as:
            return []
        each = [{term[:1] + term[3:4]: term for term in fit.coefficients()} for fit in self.fits]
        found = []
        for key, first in each[0].items():
            if all(key in terms for terms in each):
                values, variances = np.array([terms[key][1:3] for terms in each]).T
                pool = Pool.of(values[:, None], list(variances[:, None, None]))
                df = pool.degrees_of_freedom(np.ones(1), min(first.df, self._residual_df))
                variance = float(pool.covariance[0, 0]) if variances.all() else 0.0
                found.append(first._replace(value=float(pool.values[0]), variance=variance, df=df))
        return found

    def description(self) -> str:
        fraction = self.missing_information(self.interaction)
        missing = (
            "" if fraction is None else f"; {fraction:.0%} missing information on the interaction"
        )
        return (
            f"{_commonest(fit.description() for fit in self.fits)}, pooled over {len(self.fits)} "
            f"imputations by Rubin's rules (Barnard and Rubin's degrees of freedom{missing})"
        )

    def corrected(self) -> "PooledFit":
        return self._of(fit.corrected() for fit in self.fits) if self.study.cluster else self

    def refitted(self, settings: Settings) -> Fit | None:
        fits = [fit.refitted(settings) for fit in self.fits]
        return None if None in fits else PooledFit(self.study, list(filter(None, fits)))

    def named_as(self, study: Study) -> "PooledFit":
        pairs = zip(self.fits, copies_of(study), strict=True)
        other = self._of(fit.named_as(copy) for fit, copy in pairs)
        other.study, other.exposures = study, (study.a, study.b)
        return other

    def at(self, a: Ends, b: Ends) -> "PooledFit":
        return self._of(fit.at(a, b) for fit in self.fits)

    def over(self, a: Array, b: Array) -> "PooledFit":
        return self._of(fit.over(a, b) for fit in self.fits)

    def level_pairs(self) -> Iterator[Fit]:
        return map(self._of, zip(*(fit.level_pairs() for fit in self.fits), strict=True))

    # How common the exposures are

    def people_by_corner(self) -> Array | None:
        each = [people for fit in self.fits if (people := fit.people_by_corner()) is not None]
        return np.mean(each, axis=0) if len(each) == len(self.fits) else None

    def grid(self, focus: int) -> Grid | str:
        found = [fit.grid(focus) for fit in self.fits]
        grids = [grid for grid in found if isinstance(grid, Grid)]
        return next((why for why in found if isinstance(why, str)), "") or self._grid(focus, grids)

    def grid_given(self, focus: int) -> ConditionalGrid | str:
        found = [fit.grid_given(focus) for fit in self.fits]
        if why := next((why for why in found if isinstance(why, str)), ""):
            return why
        grids, without, with_focus = zip(
            *(one for one in found if not isinstance(one, str)), strict=True
        )
        if not self.exposures[1 - focus].levels:
            return "This is not pooled when the other exposure is continuous."
        if isinstance(grid := self._grid(focus, grids), str):
            return grid
        return ConditionalGrid(grid, np.mean(without, axis=0), np.mean(with_focus, axis=0))

    def _grid(self, focus: int, grids: Sequence[Grid]) -> Grid | str:
        """One grid from those of the imputations, which must have the same points."""
        first, *rest = (fit.exposures[1 - focus] for fit in self.fits)
        if not (first.levels or all(np.array_equal(first.values, one.values) for one in rest)):
            return IMPUTED_AMOUNT
        distributions = np.array([grid.distribution for grid in grids])

        def sampling_variance(values: Array) -> float:
            within = [
                np.array([[g.sampling_variance(values) if g.sampling_variance else 0]])
                for g in grids
            ]
            return float(Pool.of(distributions @ values[:, None], within).covariance[0, 0])

        fit = self if grids[0].fit is self.fits[0] else self._of(grid.fit for grid in grids)
        return Grid(fit, distributions.mean(axis=0), grids[0].swapped, sampling_variance)

    def averaged_at(self, focus: int, held: Sequence[float]) -> Fit | str:
        if len({tuple(c.levels for c in fit.covariates) for fit in self.fits}) > 1:
            return "This needs every imputation to have the same categories of each covariate."
        found = [fit.averaged_at(focus, held) for fit in self.fits]
        fits = [fit for fit in found if isinstance(fit, Fit)]
        why = next((why for why in found if isinstance(why, str)), "")
        return why or _PooledAverages(self.study, fits)

    def exposure_columns(self) -> tuple[Array, Array, Array] | None:
        return self.fits[0].exposure_columns()

    # The data

    def group_sizes(self) -> tuple[str, list[str]] | None:
        if self.risks_by:
            return events_by(self.study, self.risks_by)
        return self.study.group_sizes(self.model.outcome)

    def time_at_risk(self) -> TimeAtRisk | None:
        if not (each := [time for fit in self.fits if (time := fit.time_at_risk())]):
            return None
        total, *by_corner = np.mean([(t.total, *t.by_corner) for t in each], axis=0).tolist()
        return each[0]._replace(total=total, by_corner=tuple(by_corner))

    def dataset(self) -> Dataset | None:
        """The imputations, one under another, unless they were given different models."""
        each = [data for fit in self.fits if (data := fit.dataset())]
        if len(each) < len(self.fits) or len({(*d.columns, d.varying) for d in each}) > 1:
            return None
        columns = {
            name: np.concatenate([d.columns[name] for d in each]) for name in each[0].columns
        }
        sizes = [len(data.columns["y"]) for data in each]
        columns["imputation"] = np.repeat(np.arange(1.0, len(each) + 1), sizes)
        return replace(each[0], columns=columns)


class _PooledAverages(PooledFit):
    """The pool of corners that are averages over an exposure, and so exist on one scale only.

    Odds and hazards are known up to a factor that differs between imputations, so they are pooled
    as the logs of their ratios to the first corner.
    """

    def _pool(self, scale: Scale) -> Pool:
        values = np.array([fit.corners(scale) for fit in self.fits])
        covariances = [fit.covariance(scale) for fit in self.fits]
        if scale is RISK or self.model.link not in LOG_OF.values():
            return Pool.of(values, covariances)
        return _pool_of_logs(values, covariances, np.log(values[:, :1]))


def _pool_of_logs(values: Array, covariances: Sequence[Array], shifts: Array | float = 0.0) -> Pool:
    """Pool the logs of some positive values, less `shifts`, and transform the pool back."""
    of_logs = [v / np.outer(row, row) for row, v in zip(values, covariances, strict=True)]
    logs = Pool.of(np.log(values) - shifts, of_logs)
    return logs.transformed(*[np.exp(logs.values)] * 2)


def _commonest(texts: Iterable[str]) -> str:
    return Counter(texts).most_common(1)[0][0]


def _merged(each: Sequence[Sequence[str]]) -> list[str]:
    """The imputations' warnings, once each, taking those that differ only in numbers as one."""
    alike: dict[str, dict[int, str]] = {}
    for number, warnings in enumerate(each):
        for warning in warnings:
            kind = re.sub(r"(“[^”]*”)|[=<] |[\d.,]+|s\b", r"\1", warning)
            alike.setdefault(kind, {})[number] = warning
    return [
        next(iter(found.values()))
        + (
            ""
            if len(found) == len(each)
            else f" This was so in {len(found)} of the {len(each)} imputations."
        )
        for found in alike.values()
    ]
