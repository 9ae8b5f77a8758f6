"""Rubin's rules, which pool the estimates from m imputed copies of a study.

The pooled estimate is the mean of the m estimates. With W the mean of their covariances, and B
their covariance between the copies, its own covariance is T = W + (1 + 1/m) B.

For one quantity, λ = (1 + 1/m) B / T is the share of its variance that is due to missing values.
If complete data would give c degrees of freedom, Barnard and Rubin's are ν, where

    1/ν = λ² / (m - 1)  +  (c + 3) / (c (c + 1) (1 - λ)).

The fraction of missing information is λ + 2 (1 - λ) / (ν + 3).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from interaction_core.basics.scales import Array


@dataclass(frozen=True)
class Pool:
    """Pooled estimates. `within` is W, and `between` is (1 + 1/m) B."""

    values: Array
    within: Array
    between: Array
    imputations: int

    @classmethod
    def of(cls, estimates: Array, covariances: Sequence[Array]) -> "Pool":
        """Pool some estimates, which have a row for each imputation."""
        m, mean = len(estimates), estimates.mean(axis=0)
        deviations = np.nan_to_num(estimates - mean)  # an infinite estimate spoils only itself
        between = deviations.T @ deviations * (1 + 1 / m) / (m - 1)
        return cls(mean, np.mean(covariances, axis=0), between, m)

    @property
    def covariance(self) -> Array:
        return self.within + self.between

    def transformed(self, values: Array, slopes: Array) -> "Pool":
        """The pool of a function of each estimate, given its values and its derivatives."""
        slopes = np.nan_to_num(slopes, posinf=0.0, neginf=0.0)
        stretch = np.outer(slopes, slopes)
        return Pool(values, self.within * stretch, self.between * stretch, self.imputations)

    def degrees_of_freedom(self, gradient: Array, complete: float) -> float:
        """Barnard and Rubin's, for a function of the estimates with this gradient."""
        share = self._share_missing(gradient)
        if share >= 1:
            return self.imputations - 1.0
        observed = (complete + 3) / (complete * (complete + 1) * (1 - share))
        return max(1.0, 1 / (share**2 / (self.imputations - 1) + observed))

    def missing_information(self, gradient: Array, complete: float) -> float:
        share = self._share_missing(gradient)
        return share + 2 * (1 - share) / (self.degrees_of_freedom(gradient, complete) + 3)

    def _share_missing(self, gradient: Array) -> float:
        total = float(gradient @ self.covariance @ gradient)
        return float(gradient @ self.between @ gradient) / total if 0 < total < np.inf else 0.0
