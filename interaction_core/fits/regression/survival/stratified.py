"""Parametric proportional hazards in which each stratum has its own intercept and shape.

In stratum k, a row's hazard is exp(eta + c_k) h(t; s_k), with the baselines h of `parametric`. The
hazard ratios are the same in every stratum. The first stratum has c = 0, so the model's intercept
is its intercept. This is the model of Stata's `streg, strata()`.

A stratum with no events is fitted best by a hazard of 0, whatever the coefficients are. Its rows
then add nothing to the likelihood, and it gets no parameters.
"""

import numpy as np

from interaction_core.basics.formatting import plural
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.fits.regression.newton import Evaluation
from interaction_core.fits.regression.survival.parametric import Parametric
from interaction_core.fits.regression.survival.timeline import sums_at
from interaction_core.rows.columns import label
from interaction_core.rows.study import FollowUp, Groups, Study

MAX_STRATA = 100
FEW_EVENTS = 10
"""A stratum with fewer events than this gets a warning, if it has a shape to estimate."""


class StratifiedParametric(Parametric):
    """The likelihood, in the coefficients, then every c but the first, and then every shape."""

    def __init__(
        self, family: str, x: Array, exposure_columns: int, study: Study, follow_up: FollowUp
    ) -> None:
        super().__init__(family, x, exposure_columns, study, follow_up)
        assert study.strata is not None
        self.strata: Groups = study.strata
        events = np.bincount(self.strata.codes, study.people * study.y)
        with_events = np.flatnonzero(events)
        if len(with_events) > MAX_STRATA:
            raise InputError(
                f"{quoted(self.strata.column)} has {len(with_events):,} strata with events, and "
                f"the {family} model takes up to {MAX_STRATA}. Choose the Cox model, which needs "
                "no parameters for them."
            )
        kept = sorted(with_events.tolist(), key=self._name)
        self.stratum_names, self.events = [self._name(code) for code in kept], events[kept]
        numbers = np.zeros(len(events), dtype=np.intp)
        numbers[kept] = np.arange(len(kept))
        self.stratum = numbers[self.strata.codes]
        self.informative = events[self.strata.codes] > 0
        self.count, self.has_shape = len(kept), family != "exponential"
        self.offsets = slice(x.shape[1], x.shape[1] + self.count - 1)
        self.size = self.offsets.stop + self.count * self.has_shape
        if self.has_shape:
            self._check_shapes()

    def start(self) -> Array:
        """A constant hazard in each stratum, at its crude rate."""
        weights = self.weights * self.informative
        log_rates = np.log(self._sums(weights * self.y) / self._sums(weights * self.time_at_risk()))
        parameters = np.zeros(self.size)
        parameters[: self.exposure_columns] = log_rates[0]
        parameters[self.offsets] = log_rates[1:] - log_rates[0]
        return parameters

    def evaluate(
        self, weights: Array, parameters: Array, barrier: float = 0.0
    ) -> Evaluation | None:
        value, by_eta, by_shape, of_eta, mixed, of_shape = weights * self._terms(parameters)
        if not np.isfinite(total := float(value.sum())):
            return None
        x, sums = self.x, self._sums
        gradient = np.concatenate([by_eta @ x, sums(by_eta)[1:], sums(by_shape)])
        x_offset, x_shape = sums(x * of_eta[:, None])[1:], sums(x * mixed[:, None])
        offset_shape = np.diag(sums(mixed))[1:]
        information = np.block(
            [
                [(x.T * of_eta) @ x, x_offset.T, x_shape.T],
                [x_offset, np.diag(sums(of_eta)[1:]), offset_shape],
                [x_shape, offset_shape.T, np.diag(sums(of_shape))],
            ]
        )
        return Evaluation(total, gradient[: self.size], information[: self.size, : self.size])

    def scores(self, parameters: Array) -> Array:
        _, by_eta, by_shape, *_ = self._terms(parameters)[:, :, None]
        member = self.stratum[:, None] == np.arange(self.count)
        scores = np.hstack([self.x * by_eta, member[:, 1:] * by_eta, member * by_shape])
        return scores[:, : self.size]

    def within_strata(self, information: Array) -> Array:
        """The coefficients' information, less the part that the strata's intercepts account for."""
        size = self.x.shape[1]
        own, shared = information[:size, :size], information[self.offsets, :size]
        left = own - shared.T @ (shared / np.diag(information)[self.offsets, None])
        informed = np.diag(left) > 1e-10 * np.diag(own)  # anything smaller is rounding
        return left * np.outer(informed, informed)

    def extra_parameters(self, parameters: Array) -> dict[str, float]:
        """Each stratum's intercept less the first's, and each stratum's own shape."""
        names, shapes = self.stratum_names, self._shapes(parameters)
        shifts = np.array([self.unit_shift(shape) for shape in shapes])
        offsets = parameters[self.offsets] + shifts[1:] - shifts[0]
        found = {f"stratum {name}": float(c) for name, c in zip(names[1:], offsets, strict=True)}
        for name, shape in zip(names, shapes, strict=True):
            found |= {f"{key}, {name}": value for key, value in self.named_shape(shape).items()}
        return found

    def intercept_shift(self, parameters: Array) -> float:
        return self.unit_shift(self._shapes(parameters)[0])

    def remarks(self, parameters: Array) -> list[str]:
        column, found = quoted(self.strata.column), []
        if empty := len(self.strata.sizes) - self.count:
            found.append(
                f"There are no events in {empty:,} of the {len(self.strata.sizes):,} strata of "
                f"{column}. Their {plural(int((~self.informative).sum()), 'row')} cannot inform "
                "the hazard ratios, which rest on the other strata."
            )
        if self.has_shape and (few := int((self.events < FEW_EVENTS).sum())):
            found.append(
                f"There are fewer than {FEW_EVENTS} events in {few} of the strata of {column}. A "
                "shape fitted to so few can exaggerate the hazard ratios. Merge some strata, or "
                "choose the Cox model."
            )
        return found

    def _check_shapes(self) -> None:
        """Refuse a stratum whose events all came at one time, which cannot show a shape."""
        right = self.time.copy()
        right[self.bracketed] = self.right
        distinct = np.unique(np.column_stack([self.stratum, self.time, right])[self.y == 1], axis=0)
        times = np.bincount(distinct[:, 0].astype(int))
        if times.min() < 2:
            raise InputError(
                f"The stratum {quoted(self.stratum_names[times.argmin()])} has events at only one "
                f"time, so the {self.baseline} model cannot give it a shape of its own. Merge it "
                "with another stratum, or choose the exponential or the Cox model."
            )

    def _name(self, code: int) -> str:
        assert self.strata.values is not None
        return f"{self.strata.column} = {label(self.strata.values[code])}"

    def _sums(self, values: Array) -> Array:
        return sums_at(self.stratum, values, self.count)

    def _shapes(self, parameters: Array) -> Array:
        return parameters[self.offsets.stop :] if self.has_shape else np.zeros(self.count)

    def _terms(self, parameters: Array) -> Array:
        offsets = np.append(0.0, parameters[self.offsets])
        eta = self.x @ parameters[: self.x.shape[1]] + offsets[self.stratum]
        terms = self.row_terms(eta, self._shapes(parameters)[self.stratum])
        return np.where(self.informative, terms, 0.0)
