"""Profile limits and tests for a quotient of two weighted sums, such as RERI, AP or S.

Fixing Σ a x / Σ b x at a value v is the linear constraint Σ (a - v b) x = 0, for which
`constrained` gives the profile deviance D(v). `QuotientSearch` then finds where that equals z².
"""

import math

import numpy as np

from interaction_core.basics.measures import Quotient
from interaction_core.basics.scales import ODDS, Array
from interaction_core.fits.confidence_set import QuotientSearch
from interaction_core.fits.table_profile import constrained

NUDGE = 1e-9 * np.sqrt([[2, 3, 5, 7, 23, 29, 31, 37], [11, 13, 17, 19, 41, 43, 47, 53]])
"""Tiny counts for empty cells, which turn an undefined or infinite estimate into a number.

They are unequal, so that no two cancel, and there are enough for eight groups.
"""


class TableQuotientProfile(QuotientSearch):
    """The profile likelihood of one quotient. `table` has a row of cases and one of non-cases."""

    def __init__(self, table: Array, measure: Quotient) -> None:
        super().__init__(measure)
        self.table = table
        k, m = table.tolist()
        self.groups = list(zip(k, m, measure.numerator, measure.denominator, strict=True))
        # A group with no non-cases has infinite odds, which swamp the other groups and make the
        # quotient equal the ratio of that group's own two weights. The deviance is 0 at that
        # value, and can jump beside it.
        self.swamped_at = [
            top / bottom + 0.0
            for _, m, top, bottom in self.groups
            if bottom and not m and measure.scale is ODDS
        ]
        self.solve = constrained.on_odds if measure.scale is ODDS else constrained.on_risks
        self.hint = constrained.Hint()
        self.known = dict.fromkeys(self.swamped_at, 0.0)

    def compute_deviance(self, value: float) -> float:
        cells = [(k, m, top - value * bottom) for k, m, top, bottom in self.groups]
        return self.solve([cell for cell in cells if cell[2]], self.hint)

    def value_at(self, position: float) -> float:
        """A value within rounding of a jump in the deviance is replaced by exactly that value."""
        value = super().value_at(position)
        return next((jump for jump in self.swamped_at if abs(value - jump) < 1e-12), value)

    def inside(self, estimate: float) -> float:
        """A finite value with a negligible deviance, from which to search outwards.

        It is the estimate if that is finite. Otherwise it is a huge value of the same sign, or the
        estimate from a table with tiny counts in its empty cells.
        """
        if math.isfinite(estimate):
            return estimate
        if math.isinf(estimate) and self.deviance(far := math.copysign(1e40, estimate)) < 1e-12:
            return far
        nudged = self.table + NUDGE[:, : len(self.groups)] * (self.table == 0)
        return float(self.measure.value(self.measure.scale.value(*nudged)))

    def rough_error(self) -> float:
        """A delta-method standard error, with half a person added to each cell."""
        k, m = self.table + 0.5
        corners = self.measure.scale.value(k, m)
        gradient = self.measure.gradient(corners, float(self.measure.value(corners)))
        return math.sqrt(gradient**2 @ self.measure.scale.variance(k, m))
