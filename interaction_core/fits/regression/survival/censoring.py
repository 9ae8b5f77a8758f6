"""Logistic regression for an event by a fixed time, weighted to allow for censoring.

A row is censored if its follow-up ended before the fixed time, with no event of any kind. Its
outcome is then unknown, and it passes its weight to those in its group who were followed for
longer. With w a row's own weight and t its time, cut off at the fixed time, each other row counts

    w / G(t),    G(t) = Π (1 - c_s / (c_s + n_s)) over the times s < t,

where, in the row's group, c_s is the weight censored at s and n_s the weight followed beyond s. G
is the Kaplan-Meier estimate of the chance of remaining uncensored. A group's weighted share of
events is exactly its Aalen-Johansen risk, which without competing events is 1 - Kaplan-Meier.

G is estimated too. So the score of row j, which is the derivative in w_j of the total score, is

    u_j / G(t_j) + Σ_s (B_s / n_s) (C_js - R_js c_s / (c_s + n_s)).

Here u is the logistic score, or 0 for a censored row, and B_s sums w u / G over the group's rows
followed beyond s. C_js is 1 if row j was censored at s, and R_js is 1 if it was censored at s or
followed beyond. Without covariates, the sandwich of these scores is Greenwood's variance.
"""

import numpy as np

from interaction_core.basics.models import Model
from interaction_core.basics.scales import Array
from interaction_core.fits.regression.glm import Glm
from interaction_core.fits.regression.likelihood import Likelihood
from interaction_core.fits.regression.newton import Evaluation, Maximum
from interaction_core.fits.regression.survival.timeline import Index, Timeline, sums_at
from interaction_core.rows.study import Study


def group_numbers(study: Study) -> Index:
    """A number for each row's pair of levels. A continuous exposure does not divide the rows."""
    a, b = (column.values * bool(column.levels) for column in (study.a, study.b))
    return (a + (a.max() + 1) * b).astype(np.intp)


class Censoring:
    """Who was censored before the time `at`, in a study whose outcome is the event by then.

    The timeline has a point for each time of censoring in each group. A row was followed beyond
    the points from `first` up to, but not including, `last`.
    """

    def __init__(self, study: Study, at: float) -> None:
        follow_up = study.follow_up
        assert follow_up is not None
        self.time = np.minimum(follow_up.time, at)
        self.censored = (follow_up.time < at) & (study.y == 0)
        if follow_up.competing is not None:
            self.censored &= follow_up.competing == 0
        self.group = group_numbers(study)
        self.timeline = Timeline(self.group, self.time, self.censored)
        self.first = self.timeline.after(None)
        self.last = self.timeline.after(np.nextafter(self.time, -np.inf))

    def multipliers(self, weights: Array) -> Array:
        """1 / G for each row, or 0 for a censored one. NaN if a group is not followed to `at`."""
        if not self.censored.any():
            return np.ones(len(weights))
        censored, beyond = self._at_points(weights)
        if (censored[beyond <= 0] > 0).any():
            return np.full(len(weights), np.nan)
        steps = np.log1p(censored / np.where(beyond > 0, beyond, 1.0))
        return ~self.censored * np.exp(self.timeline.spanned(self.first, self.last, steps))

    def corrected(self, weights: Array, scores: Array) -> Array:
        """The rows' scores, allowing for the estimation of G. `scores` holds each row's u / G."""
        if not self.censored.any():
            return scores
        censored, beyond = self._at_points(weights)
        hazard = (censored / (censored + beyond))[:, None]
        later = self.timeline.spanning(self.first, self.last, scores * weights[:, None])
        later /= beyond[:, None]
        found = scores - self.timeline.spanned(self.first, self.last, later * hazard)
        found[self.censored] += (later * (1 - hazard))[self.last[self.censored]]
        return found

    def _at_points(self, weights: Array) -> tuple[Array, Array]:
        """The weight censored at each point, and the weight followed beyond it."""
        rows = self.censored
        censored = sums_at(self.last[rows], weights[rows], len(self.timeline))
        return censored, self.timeline.spanning(self.first, self.last, weights)


class CensoringWeighted(Likelihood):
    """The weighted logistic likelihood. It is only a working one, so its errors must be robust."""

    def __init__(
        self, model: Model, x: Array, exposure_columns: int, study: Study, at: float
    ) -> None:
        self.x, self.weights = x, study.weights
        self.censoring = Censoring(study, at)
        self.multipliers = self.censoring.multipliers(study.weights)
        self.glm = Glm(model, x, exposure_columns, study.y, study.weights * self.multipliers)
        self.batch = self.glm.batch

    def start(self) -> Array:
        return self.glm.start()

    def evaluate(
        self, weights: Array, parameters: Array, barrier: float = 0.0
    ) -> Evaluation | None:
        return self.glm.evaluate(weights * self.censoring.multipliers(weights), parameters, barrier)

    def maximum(self) -> Maximum:
        return self.glm.maximum()

    def scores(self, parameters: Array) -> Array:
        scores = self.glm.scores(parameters) * self.multipliers[:, None]
        return self.censoring.corrected(self.weights, scores)

    def information_rows(self, parameters: Array) -> Array:
        return self.glm.information_rows(parameters)

    def refit(self, weights: Array, parameters: Array) -> Array:
        """Each resample gets its own G. One that loses a group's last follow-up has no fit."""
        weights = np.array([row * self.censoring.multipliers(row) for row in weights])
        usable = np.isfinite(weights).all(axis=1)
        found = np.full((len(weights), len(parameters)), np.nan)
        if usable.any():
            found[usable] = self.glm.refit(weights[usable], parameters)
        return found
