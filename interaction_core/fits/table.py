"""The fit of a table of cases and non-cases.

With four groups and four parameters, each group's fitted risk is its observed one, whatever the
link. So the fit has a closed form, and the link decides only what the product term means.
"""

import numpy as np

from interaction_core.basics.counts import Counts
from interaction_core.basics.measures import INTERACTION, Measure, Quotient
from interaction_core.basics.models import BINARY, CASE_CONTROL, MODELS
from interaction_core.basics.names import Names
from interaction_core.basics.scales import ODDS, Array, Scale
from interaction_core.errors import quoted
from interaction_core.fits.answers import Call, Dataset, Profiled
from interaction_core.fits.fit import Fit
from interaction_core.fits.overall_test import likelihood_ratio_test, wald_test
from interaction_core.fits.table_profile import constrained, contrast
from interaction_core.fits.table_profile.groups import Cell
from interaction_core.fits.table_profile.quotient import TableQuotientProfile
from interaction_core.result import OverallTest, Settings

HAS_A, HAS_B = np.array([[0.0, 1, 0, 1], [0, 0, 1, 1]])
ORDER = "Counts run: neither, A only, B only, both."


class TableFit(Fit):
    """A table as a fit. Its parameters are the eight cells, shaped (2, 4): cases, non-cases."""

    is_saturated = True
    can_resample = True

    def __init__(self, cells: Array, names: Names, settings: Settings) -> None:
        super().__init__()
        self.names = names
        self.model = MODELS[settings.model]
        self.robust = settings.robust
        self.design = settings.design
        self.case_control = settings.design == CASE_CONTROL
        self.parameters = cells
        if self.model.outcome is BINARY:
            self.counts = Counts(*(tuple(map(int, row)) for row in cells))
            self.n = sum(self.counts.totals)
        if self.robust:
            self.no_valid_interval = "Without robust errors, profile likelihood gives an interval."
        self.smallest_cell = int(cells.min())
        self._has_empty_cell = not self.parameters.all()
        self._moments: dict[Scale, tuple[Array, Array]] = {}

    def corners(self, scale: Scale, parameters: Array | None = None) -> Array:
        if parameters is None:
            return self._on(scale)[0]
        return scale.value(parameters[:, 0], parameters[:, 1])

    def covariance(self, scale: Scale) -> Array:
        """The groups are independent, so this is diagonal. It is 0 where a cell is empty."""
        return self._on(scale)[1]

    def _on(self, scale: Scale) -> tuple[Array, Array]:
        """The corners on a scale, and their covariance."""
        if scale not in self._moments:
            k, m = self.parameters
            variances = scale.variance(k, m)
            if self.robust:  # on a table, every family's sandwich is the binomial variance
                people = self.parameters.sum()
                variances *= people / (people - 1)
            variances[~np.isfinite(variances)] = 0.0
            self._moments[scale] = scale.value(k, m), np.diag(variances)
        return self._moments[scale]

    def binomial_table(self) -> Array | None:
        return None if self.robust else self.parameters

    def as_fraction(self, corner: int, scale: Scale) -> str:
        k, m = self.parameters[:, corner]
        return f"{k:,.0f} / {m if scale is ODDS else k + m:,.0f}"

    def description(self) -> str:
        return f"{self.model.phrase} on {self.design} data, without adjustment"

    def refitted(self, settings: Settings) -> Fit | None:
        return TableFit(self.parameters, self.names, settings)

    def exposure_columns(self) -> tuple[Array, Array, Array] | None:
        return HAS_A[:, None], HAS_B[:, None], self.people_by_corner()

    def dataset(self) -> Dataset:
        columns = {"A": np.tile(HAS_A, 2), "B": np.tile(HAS_B, 2), "y": np.repeat([1.0, 0], 4)}
        return Dataset(columns | {"people": self.parameters.ravel()}, inline=True)

    def call(self) -> Call:
        cases, noncases = self.parameters.astype(int).tolist()
        arguments = {"design": self.design, "model": self.model.name, "robust": self.robust or None}
        return Call("analyze_counts", {"cases": cases, "noncases": noncases, **arguments}, ORDER)

    def people_by_corner(self) -> Array:
        return self.parameters[1] if self.case_control else self.parameters.sum(axis=0)

    def cells(self, weights: tuple[float, ...]) -> list[Cell]:
        """The cases, non-cases and weight of each group that enters a weighted sum."""
        return [(k, m, w) for k, m, w in zip(*self.parameters.tolist(), weights, strict=True) if w]

    def profiles_throughout(self, scale: Scale) -> bool:
        return not self.robust

    def profile(self, measure: Measure, estimate: float, z: float) -> Profiled | None:
        if self.robust:
            return None
        if isinstance(measure, Quotient):
            search = TableQuotientProfile(self.parameters, measure)
            return search.profiled(search.inside(estimate), search.rough_error(), z)
        cells = self.cells(measure.weights)
        limits = [contrast.limit(cells, measure.scale, z, side) for side in (-1, 1)]
        lower, upper = np.exp(limits).tolist() if measure.logged else limits
        if measure.null is None:
            return Profiled(lower, upper, None)
        return Profiled(lower, upper, contrast.deviance_at_zero(cells, measure.scale))

    def overall_test(self) -> OverallTest:
        model = self.model
        if not self.robust:
            cells = self.cells(INTERACTION)
            if model.linear_odds:
                return likelihood_ratio_test(constrained.on_odds(cells), 1, model)
            return likelihood_ratio_test(contrast.deviance_at_zero(cells, model.link), 1, model)
        scale = ODDS if model.linear_odds else model.link
        weights = np.array([INTERACTION], dtype=float)
        covariance = np.zeros((4, 4)) if self._has_empty_cell else self.covariance(scale)
        return wald_test(weights @ self.corners(scale), weights @ covariance @ weights.T, model)

    def lacks_variance(self, measure: Measure) -> str:
        if not self._has_empty_cell:
            return ""
        clauses = []
        others = "controls" if self.case_control else "non-cases"
        for word, cells in zip(("cases", others), self.parameters, strict=True):
            groups = [quoted(self.names.groups[i]) for i in measure.corners_used if not cells[i]]
            if groups:
                clauses.append(f"no {word} in {' or '.join(groups)}")
        return f"There are {', and '.join(clauses)}" if clauses else ""

    def resample(self, resamples: int, rng: np.random.Generator) -> Array:
        """Tables drawn as the study drew its own: within cases and controls, or within groups."""
        if self.case_control:
            rows = [
                rng.multinomial(int(row.sum()), row / row.sum(), size=resamples)
                for row in self.parameters
            ]
        else:
            totals = self.parameters.sum(axis=0).astype(np.int64)
            cases = rng.binomial(totals, self.parameters[0] / totals, size=(resamples, len(totals)))
            rows = [cases, totals - cases]
        return np.stack(rows, axis=1).astype(float)

    def influence(self, scale: Scale, gradient: Array) -> tuple[Array, Array]:
        """The influence of one person in each occupied cell, and the number of people there.

        The influences already sum to 0 within whichever margins `resample` holds fixed.
        """
        k, m = self.parameters
        n = k + m
        per_person = gradient * scale.slope(k / n, m / n) / n**2
        occupied = (self.parameters > 0) & (gradient != 0)
        return np.array([per_person * m, -per_person * k])[occupied], self.parameters[occupied]
