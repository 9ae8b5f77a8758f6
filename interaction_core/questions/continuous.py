"""How the interaction changes across the range of a continuous exposure."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.progress import report
from interaction_core.fits.fit import Ends
from interaction_core.questions.figure_data import has_levels
from interaction_core.result import Estimate

if TYPE_CHECKING:
    from interaction_core.rows.exposure import Coded

CURVE_POINTS = 25


@dataclass(frozen=True)
class Curve:
    """The effect of one exposure at each value of the other, with delta intervals."""

    effect_of: str
    across: str
    is_ratio: bool
    points: tuple[tuple[float, Estimate], ...]


@dataclass(frozen=True)
class InteractionCurve:
    """The measure `key` for going from an exposure's reference value to each other value.

    `exposure` is 0 for A and 1 for B. The points include the reference, where there is no
    interaction by definition, and the value that the analysis itself compares with it.
    """

    key: str
    exposure: int
    points: tuple[tuple[float, Estimate], ...]


@dataclass(frozen=True)
class StepGrid:
    """The measure `key` for steps of each size, all starting from the chosen "from" values."""

    key: str
    a_steps: tuple[str, ...]
    b_steps: tuple[str, ...]
    rows: tuple[tuple[Estimate, ...], ...]
    """One row for each step of B."""


def has_continuous_exposure(analysis: Analysis) -> bool:
    return any(not exposure.levels for exposure in analysis.fit.exposures)


def effect_curves(analysis: Analysis) -> list[Curve]:
    """The effect of each exposure across the middle 90% of the other, if that is continuous.

    The effects are differences where the design gives them, and otherwise ratios.
    """
    fit = analysis.fit
    if not fit.exposures:
        return []
    (a, b), curves = fit.exposures, []
    settings = replace(analysis.settings, interval="delta")
    kind = "difference" if has_levels(analysis) else "ratio"
    for other, key, name in (
        (b, "a_without_b", fit.names.a),
        (a, "b_without_a", fit.names.b),
    ):
        if other.levels:
            continue
        points = []
        for value in np.linspace(*_middle(other), CURVE_POINTS).tolist():
            held = (value, value)
            at = fit.at(a.ends, held) if other is b else fit.at(held, b.ends)
            points.append((value, Analysis(at, settings)[f"{kind}_{key}"]))
        curves.append(Curve(name, other.column, kind == "ratio", tuple(points)))
    return curves


def has_curved_exposure(analysis: Analysis) -> bool:
    return any(exposure.knots for exposure in analysis.fit.exposures)


def interaction_curves(analysis: Analysis) -> list[InteractionCurve]:
    """IC, or RERI if the design gives only ratios, across the middle 90% of each curved exposure.

    The other exposure keeps its two values, and the intervals are the analysis's own.
    """
    fit, key = analysis.fit, "IC" if has_levels(analysis) else "RERI"
    curves = []
    for position, exposure in enumerate(fit.exposures):
        if not exposure.knots:
            continue
        (start, end), other = exposure.ends, fit.exposures[1 - position].ends
        reach = (*_middle(exposure), start, end)
        points = {start: Estimate(0.0, 0.0, 0.0, 0.0, None, "none"), end: analysis[key]}
        for done, value in enumerate(np.linspace(min(reach), max(reach), CURVE_POINTS).tolist()):
            report(done / CURVE_POINTS, "Following the interaction across the range")
            if min(abs(value - start), abs(value - end)) > np.ptp(reach) / 100:
                at = fit.at(other, (start, value)) if position else fit.at((start, value), other)
                points[value] = analysis.of_contrast(at)[key]
        curves.append(InteractionCurve(key, position, tuple(sorted(points.items()))))
    return curves


def _middle(column: "Coded") -> Ends:
    """The range of the middle 90% of the rows, or of them all if nearly all share one value."""
    lower, upper = np.quantile(column.values, [0.05, 0.95]).tolist()
    return (lower, upper) if lower < upper else (column.values.min(), column.values.max())


def step_grid(analysis: Analysis) -> StepGrid | None:
    """RERI for steps of several sizes in each exposure, as in Table 6 of Knol et al. (2007).

    The table shows that RERI is not proportional to the size of the step.
    """
    fit = analysis.fit
    if not fit.exposures:
        return None
    key = "RERI" if analysis.model.ratio else "IC"
    a_steps, b_steps = map(_steps, fit.exposures)
    rows = tuple(
        tuple(analysis.of_contrast(fit.at(a, b))[key] for a in a_steps.values())
        for b in b_steps.values()
    )
    return StepGrid(key, tuple(a_steps), tuple(b_steps), rows)


def _steps(column: "Coded") -> dict[str, Ends]:
    """The four round steps (1, 2, 5, 10...) up to the chosen one."""
    start, end = column.ends
    if column.levels:
        return {column.name_of(end): column.ends}
    power = math.floor(math.log10(abs(end - start)))
    round_steps = [digit * 10.0**p for p in range(power - 1, power + 1) for digit in (1, 2, 5)]
    steps = [math.copysign(s, end - start) for s in round_steps if s <= abs(end - start)][-4:]
    return {f"{column.column} {step:+g}": (start, start + step) for step in steps}
