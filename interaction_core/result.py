"""What an analysis returns: plain, frozen data."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING

from interaction_core.basics.counts import Counts
from interaction_core.basics.formatting import format_estimate, format_level, format_p
from interaction_core.basics.names import Names
from interaction_core.basics.printing import printable
from interaction_core.basics.three import ThreeNames

if TYPE_CHECKING:
    import pandas as pd

HEADLINE = ("IC", "RERI", "AP", "S", "PRISM")


class _Printable:
    """A dataclass whose `repr` can be printed in any encoding."""

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return printable(f"{type(self).__name__}({values})")


@dataclass(frozen=True, repr=False)
class Estimate(_Printable):
    """The estimate of one quantity, with its confidence limits and two-sided p-value.

    `method` names the source of the limits and the p-value. `se` is the delta-method standard
    error on the estimate's own scale, whatever the method. An unbounded limit is infinite.
    Anything that cannot be estimated is `None`, and `note` says why.
    """

    estimate: float | None
    se: float | None
    lower: float | None
    upper: float | None
    p_value: float | None
    method: str
    note: str = ""


@dataclass(frozen=True)
class OverallTest:
    """The test that every product term is 0, and so of no interaction on `scale`.

    `method` is "likelihood ratio", or "Wald" with robust errors. If the test cannot be made,
    `statistic` and `p_value` are `None` and `note` says why.
    """

    statistic: float | None
    df: int
    p_value: float | None
    method: str
    scale: str
    note: str = ""


@dataclass(frozen=True, repr=False)
class Comparison(_Printable):
    """The measures of interaction for one level of each exposure against the references."""

    a: str
    b: str
    estimates: dict[str, Estimate]


@dataclass(frozen=True)
class Settings:
    """How an analysis was run. `resamples` and `seed` matter only to a bootstrap."""

    design: str
    model: str
    interval: str
    level: float
    resamples: int
    seed: int
    robust: bool = False
    ties: str = "efron"
    prevalence: tuple[float, float] | None = None
    """The prevalences of A and of B, where the user gave them."""
    covariate_effects: str = "auto"
    """Whether the standardised model was asked to give each group its own covariate effects."""
    at: float | None = None
    """The time by which risks are estimated, from times to an event."""
    shares_at: tuple[tuple[str, object], ...] | None = None
    """The covariates and their values, where pAI was asked for among people with those values."""


@dataclass(frozen=True, repr=False)
class _Estimates:
    """Estimates that are read by key."""

    _estimates: dict[str, Estimate]

    def __getitem__(self, key: str) -> Estimate:
        if key not in self._estimates:
            raise KeyError(f"{key!r} is not in this result. It has: {', '.join(self)}.")
        return self._estimates[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._estimates)

    def to_frame(self) -> "pd.DataFrame":
        """One row for each key, one column for each field of `Estimate`. Gaps are `pandas.NA`."""
        import pandas as pd

        frame = pd.DataFrame([asdict(self[key]) for key in self], pd.Index(list(self), name="key"))
        return frame.astype(dict.fromkeys(frame.columns.drop(["method", "note"]), "Float64"))


@dataclass(frozen=True, repr=False)
class Result(_Estimates):
    """The estimates of one analysis, read as `result["RERI"]`, and what they came from."""

    ratio: str | None
    overall_test: OverallTest
    warnings: tuple[str, ...]
    settings: Settings
    names: Names
    counts: Counts | None
    """The observed table, where the outcome is yes/no and the exposures have levels."""
    by_level: tuple[Comparison, ...] = ()
    """Every pair of levels, where an exposure has more than two."""
    n: int | None = None
    """The number of people analysed. Person-time and published estimates do not give one."""
    coefficients: dict[str, Estimate] = field(default_factory=dict)
    """Every coefficient of the model, by name, on the link's scale and with its Wald interval."""
    adjusted_for: tuple[str, ...] = ()
    """The covariates, each with how it entered the model, such as "age (linear trend)"."""
    group_shares: tuple[float, ...] | None = None
    """The share of the population at each corner, if everyone is at one of the four."""

    def _printed_keys(self) -> list[str]:
        """The main measures. Where there are both, those from risks precede those from odds."""
        keys = [key for measure in (*HEADLINE, "product") for key in (f"{measure}_risk", measure)]
        has_risks = self["IC"].method != "none"
        return [key for key in keys if key in self and (has_risks or not key.endswith("_risk"))]

    def __repr__(self) -> str:
        settings = self.settings
        method = [settings.design, settings.model, f"{format_level(settings.level)} intervals"]
        if self.n is not None:
            method.insert(0, f"{self.n:,} people")
        if self.ratio:
            method.append(f"ratios are {self.ratio}")
        if settings.robust:
            method.append("robust errors")
        if self["product"].method in ("bootstrap", "bca"):
            method.append(f"seed {settings.seed}")
        lines = [
            f"Interaction of {self.names.a} and {self.names.b} on {self.names.outcome}",
            ", ".join(method),
        ]
        if self.adjusted_for:
            lines.append(f"Adjusted for {', '.join(self.adjusted_for)}")
        for key in self._printed_keys():
            row = self[key]
            value, limits = format_estimate(row.estimate, row.lower, row.upper)
            if row.p_value is not None:
                limits = f"({limits})  {format_p(row.p_value, settings.level)}  {row.method}"
            lines.append(f"  {key:<10}{value:>10}  {limits}  {row.note}".rstrip())
        return printable("\n".join(lines + [f"Warning: {warning}" for warning in self.warnings]))


@dataclass(frozen=True, repr=False)
class SubgroupResult(_Estimates):
    """A treatment's effect in each subgroup, and the tests that compare the subgroups.

    The first subgroup's estimates are `control_1`, `treated_1`, `difference_1`, `ratio_1` and
    `NNT_1`. The tests are `absolute`, `relative` and `reversal`. With two subgroups, the first two
    also estimate the difference and the ratio of the first subgroup's effect to the second's.
    """

    names: tuple[str, ...]
    treated_cases: tuple[int, ...]
    treated_totals: tuple[int, ...]
    control_cases: tuple[int, ...]
    control_totals: tuple[int, ...]
    desirable: bool
    level: float
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        lines = [f"Treatment by subgroup, {format_level(self.level)} intervals"]
        for number, name in enumerate(self.names, start=1):
            lines.append(name)
            for key in (f"{kind}_{number}" for kind in ("difference", "ratio", "NNT")):
                row = self[key]
                value, limits = format_estimate(row.estimate, row.lower, row.upper)
                lines.append(f"  {key:<14}{value:>10}  ({limits})  {row.note}".rstrip())
        lines.append("Tests")
        for key in ("absolute", "relative", "reversal"):
            test = self[key]
            p_text = "" if test.p_value is None else format_p(test.p_value, self.level)
            lines.append(f"  {key:<14}{p_text:>10}  {test.note}".rstrip())
        return printable("\n".join(lines + [f"Warning: {warning}" for warning in self.warnings]))


@dataclass(frozen=True, repr=False)
class ThreeResult(_Estimates):
    """The estimates for three exposures, read as `result["IC3"]`, and what they came from.

    The other fields are those of a `Result`. `counts` has the eight groups.
    """

    ratio: str | None
    warnings: tuple[str, ...]
    settings: Settings
    names: ThreeNames
    counts: Counts
    n: int | None
    adjusted_for: tuple[str, ...]

    def __repr__(self) -> str:
        names, settings = self.names, self.settings
        lines = [
            f"Interaction of {names.a}, {names.b} and {names.c} on {names.outcome}",
            f"{settings.design}, {settings.model}, {format_level(settings.level)} intervals, "
            f"ratios are {self.ratio}",
        ]
        if self.adjusted_for:
            lines.append(f"Adjusted for {', '.join(self.adjusted_for)}")
        for key in (key for key in self if not key.startswith(("risk", "ratio"))):
            row = self[key]
            value, limits = format_estimate(row.estimate, row.lower, row.upper)
            p_text = "" if row.p_value is None else format_p(row.p_value, settings.level)
            lines.append(f"  {key:<16}{value:>10}  ({limits})  {p_text}  {row.note}".rstrip())
        return printable("\n".join(lines + [f"Warning: {warning}" for warning in self.warnings]))
