"""MOVER, the method of variance estimates recovery (Zou 2008, Am J Epidemiol 168:212-224).

It builds the limits of a sum from the limits of its terms, which need not be symmetric. Let d_i
be how far term i moves when it goes to whichever of its limits raises the sum, with the sign of
its weight, and r_ij the correlation of two terms. The upper limit of the sum lies

    sqrt(sum over i and j of r_ij d_i d_j)

above the estimate, and the lower limit is found in the same way. RERI and AP are sums of ratios,
which take Wald limits on the log scale. On a table, sums of risks or of log perils take Wilson
limits.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from interaction_core.basics.measures import Contrast, Measure, Quotient
from interaction_core.basics.scales import COMPLEMENTARY_LOG, LOG_OF, RISK, Array
from interaction_core.fits.fit import Fit
from interaction_core.intervals.base import Interval, critical_z, refusal, two_sided_p
from interaction_core.intervals.delta import standard_error
from interaction_core.result import Settings

Reach = Callable[[Array, int], Array]
"""How far the limit lies from the estimate, for normal quantiles z and a side (-1 or 1)."""

Z_GRID = np.linspace(0, 38, 1901)  # beyond 38 a p-value is below the smallest float


class Mover:
    def __init__(self, fit: Fit, settings: Settings) -> None:
        self.fit = fit
        self.level = settings.level

    def interval(self, measure: Measure, estimate: float) -> Interval | None:
        fit = self.fit
        if isinstance(measure, Quotient):
            if measure.denominator_can_change_sign or not fit.log_ratios_are_parameters:
                return None
            if self.fit.lacks_variance(measure):
                return refusal("mover", self.fit)
            if standard_error(fit, measure, estimate) is None:
                return None
            df = fit.degrees_of_freedom(
                measure.scale, measure.gradient(fit.corners(measure.scale), estimate)
            )
            return self._recover(self._sum_of_ratios(measure), estimate, measure.null, df=df)
        table = fit.binomial_table()
        if table is not None and measure.scale in (RISK, COMPLEMENTARY_LOG):
            total = float(np.log(estimate)) if measure.logged else estimate
            if not np.isfinite(total):
                return refusal("mover", self.fit)
            null = None if measure.null is None else 0.0
            return self._recover(self._sum_of_corners(table, measure), total, null, measure.logged)
        return None

    def _sum_of_ratios(self, measure: Quotient) -> Reach:
        """The reach of a quotient that is a sum of ratios to one corner, as RERI and AP are."""
        base = int(np.argmax(measure.denominator))
        others = [i for i in range(4) if i != base]
        corners = self.fit.corners(measure.scale)
        terms = (np.array(measure.numerator) * corners / corners[base])[others]
        against_base = np.eye(4)[others] - np.eye(4)[base]
        covariance = against_base @ self.fit.covariance(LOG_OF[measure.scale]) @ against_base.T
        se = np.sqrt(np.diag(covariance))
        correlation = covariance / np.outer(se, se)

        def reach(z: Array, side: int) -> Array:
            moves = np.abs(terms * np.expm1(side * np.sign(terms) * se * z[:, None]))
            moves *= np.sign(terms)
            return np.sqrt(np.abs(np.sum(moves @ correlation * moves, axis=1)))

        return reach

    def _sum_of_corners(self, table: Array, measure: Contrast) -> Reach:
        """The reach of a weighted sum of independent groups, from each group's Wilson limits."""
        used = measure.corners_used
        weights = np.array(measure.weights)[used]
        k, m = table[:, used]

        def reach(z: Array, side: int) -> Array:
            z = z[:, None]
            shift = side * np.sign(weights) * z * np.sqrt(k * m / (k + m) + z**2 / 4)
            wilson = measure.scale.value(
                np.maximum(k + (z**2 / 2 + shift), 0), np.maximum(m + (z**2 / 2 - shift), 0)
            )
            moves = weights * (wilson - measure.scale.value(k, m))
            return np.sqrt(np.sum(moves**2, axis=1))

        return reach

    def _recover(
        self,
        reach: Reach,
        estimate: float,
        null: float | None,
        logged: bool = False,
        df: float = math.inf,
    ) -> Interval:
        """The interval that a reach gives. With `logged`, the sum is the log of the measure."""
        limits, note, z = [], "", critical_z(self.level, df)
        for side in (-1, 1):
            # With strongly correlated ratios Zou's limit can move inwards as the level rises.
            # Keeping the widest so far nests the intervals, and lets one p-value agree with all.
            distances = reach(np.append(Z_GRID[z > Z_GRID], z), side)
            if distances.max() > distances[-1] * (1 + 1e-9):
                note = "MOVER's formula gave a wider limit at a lower level, so that one is shown."
            limits.append(estimate + side * distances.max())
        lower, upper = np.exp(limits) if logged else limits
        p_value = None if null is None else _p_value(reach, null - estimate, df)
        return Interval("mover", float(lower), float(upper), p_value, note)


def _p_value(reach: Reach, to_null: float, df: float) -> float:
    """The p-value of the smallest quantile z at which a limit touches the null."""
    side = 1 if to_null > 0 else -1
    touching = np.flatnonzero(reach(Z_GRID, side) >= abs(to_null))
    if touching.size == 0:
        return two_sided_p(Z_GRID[-1], df)
    if touching[0] == 0:
        return 1.0
    before, after = Z_GRID[touching[0] - 1], Z_GRID[touching[0]]
    return two_sided_p(
        brentq(lambda z: reach(np.array([z]), side)[0] - abs(to_null), before, after), df
    )
