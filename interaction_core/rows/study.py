"""The rows of a study, coded and complete, and what was left out to make them so."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from interaction_core.basics.caching import cached_property
from interaction_core.basics.counts import Counts
from interaction_core.basics.models import COUNT, MEASUREMENT, Outcome
from interaction_core.basics.names import Names
from interaction_core.basics.scales import Array
from interaction_core.rows.exposure import Coded


@dataclass(frozen=True, eq=False)
class Groups:
    """Clusters, matched sets or strata, numbered from 0."""

    column: str
    codes: NDArray[np.intp]
    values: NDArray[np.object_] | None = None
    """The value in the column that each number stands for, if the groups are a column's own."""

    @cached_property
    def sizes(self) -> NDArray[np.intp]:
        return np.bincount(self.codes)

    def at(self, rows: NDArray[np.intp]) -> "Groups":
        """The groups at some rows, renumbered from 0 in order of appearance."""
        codes, kept = pd.factorize(self.codes[rows])
        return Groups(self.column, codes, None if self.values is None else self.values[kept])


@dataclass(frozen=True, eq=False)
class Survey:
    """The design of a complex survey. Its sampling units are the study's clusters, or its rows.

    Attributes:
        strata: Each row's stratum. Its column is "" if the survey has no strata.
        units: The number of units in each stratum, counting those with no row in the analysis.
    """

    strata: Groups
    units: NDArray[np.intp]

    def at(self, rows: NDArray[np.intp]) -> "Survey":
        return Survey(Groups(self.strata.column, self.strata.codes[rows]), self.units)


@dataclass(frozen=True, eq=False)
class FollowUp:
    """The times over which each row was observed.

    A row is under observation from `entry`, and is known to be free of the event until `time`.
    Where the outcome is 1, the event came at `time`, or between `time` and `right` if there is a
    `right`. For a count of events, `time` is the person-time.
    """

    column: str
    time: Array
    entry: Array | None = None
    right: Array | None = None
    competing: Array | None = None
    """1 where a competing event ended follow-up. Only risks by a fixed time need to know."""

    def at(self, rows: NDArray[np.intp]) -> "FollowUp":
        entry, right, competing = (
            None if times is None else times[rows]
            for times in (self.entry, self.right, self.competing)
        )
        return FollowUp(self.column, self.time[rows], entry, right, competing)


@dataclass(frozen=True, eq=False)
class Study:
    """The coded, complete rows that a model is fitted to.

    `outcome` is the outcome's name, and `y` its value in each row. `binary` says that the model
    treats it as yes or no, and `weighted` that there are sampling weights.
    """

    outcome: str
    y: Array
    binary: bool
    a: Coded
    b: Coded
    covariates: tuple[Coded, ...]
    people: Array
    """How many people each row stands for."""
    weights: Array
    """`people` times the sampling weight, which is scaled to average 1."""
    weighted: bool
    cluster: Groups | None
    strata: Groups | None
    follow_up: FollowUp | None
    has_intercept: bool
    """Whether the model has an intercept. Matched sets and the Cox model condition it away."""
    warnings: tuple[str, ...] = ()
    survey: Survey | None = None
    subset: str = ""
    """The column that marks the subpopulation to which the rows are limited, if any."""
    imputation: Groups | None = None
    """Each row's imputation, if the rows are several imputed copies of the same people."""
    share_incomplete: float = 0.0
    """The share of the people who were left out because a value was missing."""
    c: Coded | None = None
    """A third exposure, which `rows.crossing` joins to B before any model is fitted."""

    @property
    def n(self) -> int:
        """The number of people analysed. Each counts once, however many imputations there are."""
        return round(self.people.sum() / self._copies)

    @property
    def _copies(self) -> int:
        return len(self.imputation.sizes) if self.imputation else 1

    def at(self, rows: NDArray[np.intp]) -> "Study":
        """The study of some of the rows, with the same levels and comparisons."""
        people, weights = self.people[rows], self.weights[rows]
        a, b, *covariates = (
            replace(column, values=column.values[rows])
            for column in (self.a, self.b, *self.covariates)
        )
        return replace(
            self,
            y=self.y[rows],
            a=a,
            b=b,
            c=self.c and replace(self.c, values=self.c.values[rows]),
            covariates=tuple(covariates),
            people=people,
            weights=weights * (people.sum() / weights.sum()),
            cluster=self.cluster and self.cluster.at(rows),
            strata=self.strata and self.strata.at(rows),
            follow_up=self.follow_up and self.follow_up.at(rows),
            survey=self.survey and self.survey.at(rows),
            imputation=self.imputation and self.imputation.at(rows),
        )

    @property
    def matched(self) -> bool:
        return self.strata is not None and self.binary

    @property
    def names(self) -> Names:
        return self.names_at(self.a.ends, self.b.ends)

    def names_at(self, a: tuple[float, float], b: tuple[float, float]) -> Names:
        """The names of the groups, when each exposure is compared between the two values given."""
        (not_a, with_a), (not_b, with_b) = map(self.a.name_of, a), map(self.b.name_of, b)
        return Names(with_a, with_b, self.outcome, not_a, not_b)

    @property
    def is_table(self) -> bool:
        """Whether the study reduces to a table of eight counts with no loss of information."""
        plain = not (self.covariates or self.weighted or self.cluster or self.strata)
        plain = plain and not (self.survey or self.imputation)
        return plain and self.binary and len(self.a.levels) == len(self.b.levels) == 2

    @cached_property
    def corner(self) -> NDArray[np.intp] | None:
        """Each row's corner, or 4 for a row at some other level. `None` if there are no levels."""
        if not (self.a.levels and self.b.levels):
            return None
        a, b = self.a.values, self.b.values
        return np.where((a < 2) & (b < 2), a + 2 * b, 4).astype(np.intp)

    @cached_property
    def counts(self) -> Counts | None:
        """The observed table at the four corners, without sampling weights."""
        if self.corner is None or not self.binary or self.imputation:
            return None
        cases, noncases = (
            tuple(map(int, np.bincount(self.corner, self.people * y, minlength=4)[:4]))
            for y in (self.y, 1 - self.y)
        )
        return Counts(cases, noncases)

    def group_sizes(self, outcome: Outcome) -> tuple[str, list[str]] | None:
        """A column heading, and each corner's events and size as text. `None` without corners."""
        if (corner := self.corner) is None:
            return None
        per, each = "people", np.ones(len(self.y))
        if outcome is COUNT and self.follow_up:
            per, each = "person-time", self.follow_up.time
        sizes, events = (np.bincount(corner, self.people * y, 4)[:4] * 1.0 for y in (each, self.y))
        averaged = ""
        if self.imputation:
            sizes, events = (np.round(total / self._copies) for total in (sizes, events))
            averaged = ", on average"
        if outcome is MEASUREMENT:
            return f"People{averaged}", [f"{n:,.0f}" for n in sizes]
        return f"Events / {per}{averaged}", [
            f"{k:,.0f} / {n:,.9g}" for k, n in zip(events, sizes, strict=True)
        ]
