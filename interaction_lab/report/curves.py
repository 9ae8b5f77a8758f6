"""The figure of the interaction across the range of a curved exposure."""

import math

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_level
from interaction_core.questions.continuous import InteractionCurve, interaction_curves
from interaction_lab.charts.curves import curves_plot
from interaction_lab.report.figures import Figure
from interaction_lab.report.units import unit_of


def curve_figures(analysis: Analysis) -> list[Figure]:
    """A figure for each curved exposure. Each takes a while, so a page should remember them."""
    return [_figure(analysis, curve) for curve in interaction_curves(analysis)]


def _figure(analysis: Analysis, curve: InteractionCurve) -> Figure:
    exposure, unit = (
        analysis.fit.exposures[curve.exposure],
        unit_of(analysis).for_measure(curve.key),
    )
    start, end = exposure.ends
    line = {x: row.estimate * unit.per for x, row in curve.points if row.estimate is not None}
    band = [
        (x, row.lower * unit.per, row.upper * unit.per)
        for x, row in curve.points
        if row.lower is not None and row.upper is not None and math.isfinite(row.upper - row.lower)
    ]
    chart = curves_plot(
        {curve.key: list(line.items())},
        f"{exposure.column}, compared with {start:.12g}",
        f"{curve.key}{unit.suffix}",
        band=band,
        marked={curve.key: (end, line[end])} if end in line else None,
        reference=0.0,
        height=340,
    )
    level = format_level(analysis.settings.level)
    caption = (
        f"Each point is the {curve.key} for that value against {start:.12g}, so the curve is 0 "
        f"there. The dot is the main result, at {end:.12g}, and the other exposure's two values "
        f"stay the same throughout. Above 0, the {unit_of(analysis).noun} with both exposures is "
        f"higher than if their effects added. The band holds the {level} interval of each point, "
        "and not of the whole curve."
    )
    if len(band) < len(curve.points):
        caption += " Some points have no estimate or no finite interval, and are passed over."
    which = ("first", "second")[curve.exposure]
    return Figure(f"Interaction across the range of the {which} exposure", chart, caption)
