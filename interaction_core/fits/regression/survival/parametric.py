"""Exponential, Weibull and Gompertz proportional hazards, for exact and censored times alike.

A row's hazard is exp(eta) h(t), where the baseline h has the integral H and a shape s:

    exponential    H(t) = t
    Weibull        H(t) = t^exp(s)
    Gompertz       H(t) = (exp(st) - 1) / s

A row that is free of the event from its entry until time t has the log-likelihood -exp(eta) (H(t) -
H(entry)). An event adds to that

    eta + ln h(t)                                if it came at exactly t,
    ln(1 - exp(-exp(eta) (H(right) - H(t))))     if it came between t and `right`.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import hyp1f1

from interaction_core.basics.scales import COMPLEMENTARY_LOG_LOG, Array
from interaction_core.fits.families import BINOMIAL
from interaction_core.fits.regression.likelihood import Likelihood, bordered
from interaction_core.fits.regression.newton import Evaluation
from interaction_core.rows.study import FollowUp, Study

Curve = Callable[[Array, Array], Array]
"""A function of times and shapes. Its three rows are a value and two derivatives in the shape."""


def _weibull_cumulative(time: Array, shape: Array) -> Array:
    log_cumulative = np.exp(shape) * np.log(np.where(time > 0, time, 1.0))
    return (
        (time > 0)
        * np.exp(log_cumulative)
        * np.array([np.ones_like(time), log_cumulative, log_cumulative + log_cumulative**2])
    )


def _weibull_log_hazard(time: Array, shape: Array) -> Array:
    log_cumulative = np.exp(shape) * np.log(time)
    return np.array([shape + log_cumulative - np.log(time), 1 + log_cumulative, log_cumulative])


def _gompertz_cumulative(time: Array, shape: Array) -> Array:
    """H and its two derivatives: the integrals of u^j exp(su) from 0 to t, for j = 0, 1, 2.

    They are written with the confluent hypergeometric function, which is also valid at s = 0.
    """
    return np.array([time**i * hyp1f1(i, i + 1, shape * time) / i for i in (1, 2, 3)])


def _gompertz_log_hazard(time: Array, shape: Array) -> Array:
    return np.array([shape * time, time, 0 * time])


BASELINES: dict[str, tuple[Curve, Curve]] = {
    "exponential": (lambda t, _: np.array([t, 0 * t, 0 * t]), lambda t, _: np.zeros((3, len(t)))),
    "weibull": (_weibull_cumulative, _weibull_log_hazard),
    "gompertz": (_gompertz_cumulative, _gompertz_log_hazard),
}
"""For each family, the cumulative baseline hazard H and the log baseline hazard ln h."""


class Parametric(Likelihood):
    """The likelihood of a proportional hazards model with a parametric baseline.

    The parameters are the coefficients followed by the shape, which the exponential model lacks. A
    shape of 0 gives a constant hazard. Times are divided by the longest, so that the fit does not
    depend on their unit.
    """

    def __init__(
        self, family: str, x: Array, exposure_columns: int, study: Study, follow_up: FollowUp
    ) -> None:
        self.x, self.y, self.weights, self.exposure_columns = (
            x,
            study.y,
            study.weights,
            exposure_columns,
        )
        self.cumulative, self.log_hazard = BASELINES[family]
        self.size = x.shape[1] if family == "exponential" else x.shape[1] + 1
        right = follow_up.time if follow_up.right is None else follow_up.right
        unit = max(follow_up.time.max(), right[study.y == 1].max()) or 1.0
        self.baseline, self.unit = family, float(unit)
        self.time = follow_up.time / unit
        self.entry = None if follow_up.entry is None else follow_up.entry / unit
        self.exact = (study.y == 1) & (right == follow_up.time)
        self.bracketed = (study.y == 1) & ~self.exact
        self.right = right[self.bracketed] / unit

    def time_at_risk(self) -> Array:
        """Each row's time at risk, with each bracketed event at its midpoint."""
        at_risk = self.time - (0.0 if self.entry is None else self.entry)
        at_risk[self.bracketed] += (self.right - self.time[self.bracketed]) / 2
        return at_risk

    def start(self) -> Array:
        """A constant hazard at the crude rate."""
        parameters = np.zeros(self.size)
        parameters[: self.exposure_columns] = np.log(
            self.weights @ self.y / (self.weights @ self.time_at_risk())
        )
        return parameters

    def evaluate(
        self, weights: Array, parameters: Array, barrier: float = 0.0
    ) -> Evaluation | None:
        value, by_eta, by_shape, *curvatures = self._terms(parameters)
        total, size = float(weights @ value), self.size
        gradient = np.append((weights * by_eta) @ self.x, weights @ by_shape)
        information = bordered(self.x, weights, *curvatures)
        return (
            Evaluation(total, gradient[:size], information[:size, :size])
            if np.isfinite(total)
            else None
        )

    @property
    def profile_cost(self) -> float:
        return 8.0 * self.x.size

    def scores(self, parameters: Array) -> Array:
        _, by_eta, by_shape, *_ = self._terms(parameters)
        return np.column_stack([self.x * by_eta[:, None], by_shape])[:, : self.size]

    def extra_parameters(self, parameters: Array) -> dict[str, float]:
        return self.named_shape(parameters[-1])

    def intercept_shift(self, parameters: Array) -> float:
        return self.unit_shift(parameters[-1])

    def named_shape(self, shape: float) -> dict[str, float]:
        """A shape as it is reported, in the units of the data. The exponential model has none."""
        if self.baseline == "weibull":
            return {"log shape": float(shape)}
        return {"shape": float(shape) / self.unit} if self.baseline == "gompertz" else {}

    def unit_shift(self, shape: float) -> float:
        """H(t / unit) is H(t) divided by the unit, or for Weibull by a power of the unit."""
        power = np.exp(shape) if self.baseline == "weibull" else 1.0
        return float(-power * np.log(self.unit))

    def _terms(self, parameters: Array) -> Array:
        eta = self.x @ parameters[: self.x.shape[1]]
        return self.row_terms(eta, np.full(len(eta), parameters[-1]))

    def row_terms(self, eta: Array, shape: Array) -> Array:
        """Each row's log-likelihood and its derivatives, given its linear predictor and its shape.

        In order: l, its first derivatives in eta and in the shape, and minus its second derivatives
        in (eta, eta), (eta, shape) and (shape, shape).
        """
        survived = self.cumulative(self.time, shape)
        within = self.cumulative(self.right, shape[self.bracketed]) - survived[:, self.bracketed]
        if self.entry is not None:
            survived = survived - self.cumulative(self.entry, shape)
        hazard, slope, second_derivative = np.exp(eta) * survived
        rows = np.array([-hazard, -hazard, -slope, hazard, slope, second_derivative])

        level, slope, second_derivative = self.log_hazard(self.time[self.exact], shape[self.exact])
        rows[:, self.exact] += [
            eta[self.exact] + level,
            1 + 0 * level,
            slope,
            0 * level,
            0 * level,
            -second_derivative,
        ]

        # An event within an interval is a binomial term with the complementary log-log link, whose
        # predictor is the log of the interval's cumulative hazard. That is capped at 6, where the
        # event is already certain to machine precision.
        family, event = BINOMIAL[COMPLEMENTARY_LOG_LOG], np.ones(len(self.right))
        log_hazard = np.minimum(eta[self.bracketed] + np.log(within[0]), 6.0)
        slope = within[1] / within[0]
        second_derivative = within[2] / within[0] - slope**2
        score, information = family.slopes(log_hazard, event, 0 * event)
        value = family.log_likelihood(log_hazard, event, 0 * event)
        rows[:, self.bracketed] += [
            value,
            score,
            score * slope,
            information,
            information * slope,
            information * slope**2 - score * second_derivative,
        ]
        return rows
