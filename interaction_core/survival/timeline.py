"""Ordered points in time within strata, and sums over the stretch of them that a row spans."""

import numpy as np
from numpy.typing import NDArray

from interaction_core.rows.study import Study
from interaction_core.scales import Array

Index = NDArray[np.intp]


class Timeline:
    """The distinct (stratum, time) pairs of some rows, in order."""

    def __init__(self, strata: Index, times: Array, rows: NDArray[np.bool_]) -> None:
        self._strata = strata
        self._times, rank = np.unique(times[rows], return_inverse=True)
        self._span = len(self._times) + 1
        self.keys = np.unique(strata[rows] * self._span + rank)

    def __len__(self) -> int:
        return len(self.keys)

    @property
    def times(self) -> Array:
        return self._times[self.keys % self._span]

    def after(self, times: Array | None) -> Index:
        """For each row, the first point of its stratum later than its time (or its very first)."""
        rank = 0 if times is None else np.searchsorted(self._times, times, side="right")
        return np.searchsorted(self.keys, self._strata * self._span + rank)


def strata_of(study: Study) -> Index:
    return study.strata.codes if study.strata else np.zeros(len(study.y), dtype=np.intp)


def sums_at(index: Index, values: Array, size: int) -> Array:
    """Values, or rows of them, added up by index."""
    if values.ndim == 1:
        return np.bincount(index, values, size).astype(float)
    return np.column_stack([np.bincount(index, column, size) for column in values.T])


def spanning(first: Index, last: Index, values: Array, size: int) -> Array:
    """At each point, the sum over the rows with first <= point < last."""
    changes = sums_at(last, values, size + 1) - sums_at(first, values, size + 1)
    return np.cumsum(changes[::-1], axis=0)[::-1][1:]


def spanned(first: Index, last: Index, values: Array) -> Array:
    """For each row, the sum over the points with first <= point < last."""
    running = np.concatenate([np.zeros((1, *values.shape[1:])), np.cumsum(values, axis=0)])
    return running[last] - running[first]
