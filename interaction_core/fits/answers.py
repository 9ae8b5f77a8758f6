"""The plain records in which a `Fit` gives its answers."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from interaction_core.basics.scales import Array

INTERCEPT = "intercept"


class Profiled(NamedTuple):
    """Profile-likelihood limits, and the deviance at the measure's null value if it has one."""

    lower: float
    upper: float
    null_deviance: float | None
    note: str = ""


class Coefficient(NamedTuple):
    """One coefficient of a model. A variance of 0 stands for one that could not be estimated."""

    name: str
    value: float
    variance: float
    comparison: str = ""
    """For the effect of a covariate, what is compared: "per unit", or "against" some level."""
    df: float = math.inf
    """The degrees of freedom of the variance."""


class SurvivalCurves(NamedTuple):
    """For each corner, the points (time, share still free of the event) of a step curve."""

    time_column: str
    curves: list[list[tuple[float, float]]]
    as_risks: bool = False
    """Whether to draw them as cumulative risks, which rise from 0."""


class TimeAtRisk(NamedTuple):
    """The person-time of a study, in total and, if its exposures have levels, at each corner."""

    total: float
    by_corner: tuple[float, ...] = ()
    column: str = ""
    by_person: bool = False
    """Whether each row is known to be one person's whole follow-up, and not a part or a group."""


class Call(NamedTuple):
    """The name of a public function, the data to give it, and a remark for whoever reads it."""

    function: str
    arguments: dict[str, object]
    remark: str = ""


@dataclass(frozen=True)
class Dataset:
    """The data as analysed: numbers under plain names, so that no code need hold a user's text.

    The columns are `y`, the outcome; `A` and `B`, which are 0 at an exposure's reference and 1
    at the value compared with it; and `x1`, `x2` and so on for the covariates. Where the study
    has them, there are also `people` (in each row), `w` (a sampling weight), `cluster`,
    `stratum`, `time`, `entry` and `upper` (the end of the interval that holds an event). A
    survey has `survey_stratum`, and the number of `units` in it. Pooled copies have `imputation`.
    """

    columns: dict[str, Array]
    factors: tuple[str, ...] = ()
    """The columns that number categories: covariates, and exposures with over two levels."""
    continuous: tuple[str, ...] = ()
    """Those of `A` and `B` that are continuous."""
    varying: tuple[str, ...] = ()
    """The columns whose effects differ between the groups: covariates, or their risk `score`."""
    inline: bool = False
    """Whether the rows are few enough to be written into the code, rather than a file."""
    knots: dict[str, list[float]] = field(default_factory=dict)
    """The knots of each column that is fitted as a restricted cubic spline."""

    @property
    def covariates(self) -> list[str]:
        return [name for name in self.columns if name.startswith("x")]

    def __contains__(self, column: str) -> bool:
        return column in self.columns
