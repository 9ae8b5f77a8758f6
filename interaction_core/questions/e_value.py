"""The E-value of IC: how strong an unmeasured confounder must be to explain the interaction away.

IC is the risk difference for A with B, minus that without B. The worst confounder of A raises the
first and lowers the second. If it biases each risk ratio by at most a factor k, then a positive IC
is at least

    IC(k) = (p11 - k p01)(f1 + (1 - f1)/k) - (k p10 - p00)(f0 + (1 - f0)/k),

where f1 and f0 are the shares exposed to A among people with and without B. This falls as k rises.
At the k where it reaches 0, the E-value is k + √(k(k - 1)). For a negative IC, the two levels of B
change places. These are the definitions of `evalues.IC` in R's EValue package.

For the confidence limit, that package gives each level of B the variance

    (var(h) + k² var(l)) (f + (1 - f)/k)² + (h - k l)² (1 - 1/k)² f (1 - f)/n,

where h and l are the higher and the lower of its two risks, and n is its number of people. Call
their sum V(k). If the limit nearer 0 lies a distance m from the estimate, its k solves

    IC(k) = m √(V(k) / V(1)).

For a table's delta interval m is z √V(1), as in the package. Taking m from the result itself
means that, under any method, the limit's E-value is 1 exactly when the interval holds 0.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from interaction_core.basics.names import CORNERS
from interaction_core.errors import InputError, quoted
from interaction_core.result import Result

PAIRS = {"a": ((0, 1), (2, 3)), "b": ((0, 2), (1, 3))}
"""For each exposure, the corners without and with it, at each level of the other."""


@dataclass(frozen=True)
class EValue:
    """The E-values of IC and of its confidence limit nearer 0, as risk ratios.

    `limit` is 1 if the interval holds 0, and `None` if IC has no interval.
    """

    estimate: float
    limit: float | None


class Stratum(NamedTuple):
    """One level of the other exposure: the two risks, their variances, and its people."""

    unexposed: float
    exposed: float
    unexposed_variance: float
    exposed_variance: float
    share_exposed: float
    people: float

    def least_difference(self, k: float) -> float:
        """The smallest true risk difference, if a confounder biases the risk ratio by at most k."""
        return (self.exposed - k * self.unexposed) * self.weight(k)

    def variance(self, k: float) -> float:
        """The delta-method variance of `least_difference`."""
        of_share = self.share_exposed * (1 - self.share_exposed) / self.people
        of_risks = (self.exposed_variance + k**2 * self.unexposed_variance) * self.weight(k) ** 2
        return of_risks + ((self.exposed - k * self.unexposed) * (1 - 1 / k)) ** 2 * of_share

    def with_risks_swapped(self) -> "Stratum":
        """The level with its exposed and unexposed risks exchanged, but the same share exposed."""
        return self._replace(
            unexposed=self.exposed,
            exposed=self.unexposed,
            unexposed_variance=self.exposed_variance,
            exposed_variance=self.unexposed_variance,
        )

    def weight(self, k: float) -> float:
        return self.share_exposed + (1 - self.share_exposed) / k


def e_value(result: Result, exposure: str = "a") -> EValue:
    """How strong an unmeasured confounder would have to be to explain IC away.

    The confounder would need about this risk ratio with both the exposure and the outcome, at each
    level of the other exposure, and beyond any covariates that were adjusted for. It is the value
    that R's EValue package gives. A weaker confounder can sometimes be enough.

    Args:
        result: The analysis of a cohort's risks, with two exposures of two levels each.
        exposure: "a" or "b", for the exposure that may be confounded.

    Raises:
        InputError: If the result has no risks, or some group has no cases or only cases.
    """
    smaller, larger = strata_of(result, exposure)
    higher_risk_exposed = [
        level if level.exposed >= level.unexposed else level.with_risks_swapped()
        for level in (smaller, larger)
    ]
    return _solve(result, [smaller.with_risks_swapped(), larger], higher_risk_exposed)


def attainable_e_value(result: Result, exposure: str) -> EValue:
    """The E-values by our own derivation, which differs from the published one in two ways.

    Without B, the confounder can make the effect among the exposed as large as p10 - p00/k, and
    that among the unexposed k p10 - p00. Their average is (k p10 - p00)(f0/k + 1 - f0). The
    published bound has f0 and 1 - f0 the other way round, so it is too reassuring if f0 < 1/2.

    In that term k multiplies p10, so the delta method multiplies the variance of p10 by k². The
    published V(k) multiplies that of the lower risk, usually p00, and so tends to be too small.
    """
    smaller, larger = strata_of(result, exposure)
    recoded = smaller.with_risks_swapped()._replace(share_exposed=1 - smaller.share_exposed)
    return _solve(result, [recoded, larger], [recoded, larger])


def _solve(result: Result, for_bound: list[Stratum], for_variance: list[Stratum]) -> EValue:
    """The two E-values, from the levels whose terms add up to IC(k), and those that give V(k)."""

    def bound(k: float) -> float:
        return sum(level.least_difference(k) for level in for_bound)

    def variance(k: float) -> float:
        return sum(level.variance(k) for level in for_variance)

    estimate = _strength(bound) if result["IC"].estimate else 1.0
    if (margin := margin_of(result)) is None:
        return EValue(estimate, None)
    limit = _strength(lambda k: bound(k) - margin * math.sqrt(variance(k) / variance(1)))
    return EValue(estimate, min(limit, estimate))


def margin_of(result: Result) -> float | None:
    """The distance from IC to its confidence limit on the side of 0, if it has an interval."""
    ic = result["IC"]
    if ic.estimate is None or ic.lower is None or ic.upper is None:
        return None
    return ic.estimate - ic.lower if ic.estimate > 0 else ic.upper - ic.estimate


def strata_of(result: Result, exposure: str) -> list[Stratum]:
    """The two levels of the other exposure. That with the smaller risk difference comes first."""
    if not isinstance(result, Result):
        raise InputError("An E-value needs the result of an analysis of two exposures.")
    if exposure not in list(PAIRS):
        raise InputError(f"The exposure is {quoted(exposure)}. Choose a or b.")
    rows = [result[f"risk_{corner}"] for corner in CORNERS]
    if all(row.method == "none" for row in rows):
        raise InputError(
            "This E-value needs the four groups' risks, from a cohort with a yes/no outcome. Odds "
            "ratios, rates, hazards and means do not give them."
        )
    shares, people = result.group_shares, result.n
    if shares is None or people is None:
        raise InputError(
            "This E-value needs to know how many people are in each of the four groups. That takes "
            "counts or rows of data, and exposures with two levels each."
        )
    risks, variances = [], []
    for group, row in zip(result.names.groups, rows, strict=True):
        if row.estimate is None or not row.se or not 1e-12 < row.estimate < 1 - 1e-12:
            raise InputError(
                f"The risk in the group {quoted(group)} is 0 or 100%, or has no standard error. An "
                "E-value would take that risk as certain, and so overstate the evidence."
            )
        risks.append(row.estimate)
        variances.append(row.se**2)
    strata = []
    for i, j in PAIRS[exposure]:
        share = shares[i] + shares[j]
        strata.append(
            Stratum(
                risks[i], risks[j], variances[i], variances[j], shares[j] / share, share * people
            )
        )
    return sorted(strata, key=lambda stratum: stratum.exposed - stratum.unexposed)


def _strength(remaining: Callable[[float], float]) -> float:
    """The E-value at the factor k where `remaining` falls to 0, which is found by bisection."""
    if remaining(1.0) <= 0:
        return 1.0
    low, high = 1.0, 2.0
    while remaining(high) > 0:
        low, high = high, 2 * high
    while high - low > 1e-13 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if remaining(middle) > 0 else (low, middle)
    return high + math.sqrt(high * (high - 1))
