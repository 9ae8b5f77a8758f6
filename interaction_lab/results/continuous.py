"""For a continuous exposure: the interaction and each effect across its range, and by step."""

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_level
from interaction_core.intervals import METHOD_LABELS
from interaction_core.questions.continuous import (
    Curve,
    effect_curves,
    has_curved_exposure,
    step_grid,
)
from interaction_lab.charts.curves import curves_plot
from interaction_lab.report.curves import curve_figures
from interaction_lab.report.units import in_brief, ratio_word, unit_of
from interaction_lab.server.jobs import remembered_with_progress
from interaction_lab.ui.figures import show_chart
from interaction_lab.ui.text import bold, escape, show_table


def show_interaction_curves(analysis: Analysis) -> None:
    """Plot the interaction across the range of each exposure that is fitted as a curve, if any."""
    if not has_curved_exposure(analysis):
        return
    st.subheader("How does the interaction change across the range?", anchor=False)
    figures = remembered_with_progress("curve_figures", analysis, lambda: curve_figures(analysis))
    for column, figure in zip(st.columns(len(figures)), figures, strict=True):
        with column:
            show_chart(figure.chart)
            st.caption(figure.caption)


def show_continuous(analysis: Analysis) -> None:
    curves, grid = remembered_with_progress(
        "curves", analysis, lambda: (effect_curves(analysis), step_grid(analysis))
    )
    level = format_level(analysis.settings.level)
    for column, curve in zip(st.columns(len(curves)), curves, strict=True):
        with column:
            _show_curve(analysis, curve)
    flat = "multiply" if curves[0].is_ratio else "add"
    st.caption(f"A flat line means that the effects {flat}. Bands are {level} delta intervals.")
    if grid is None:
        return
    names, unit = analysis.fit.names, unit_of(analysis).for_measure(grid.key)
    st.markdown(
        f"**{grid.key}{unit.suffix} by the size of each step**, from {escape(names.not_a)} and "
        f"{escape(names.not_b)}"
    )
    rows = [
        (step, *(in_brief(cell, unit.per) for cell in row))
        for step, row in zip(grid.b_steps, grid.rows, strict=True)
    ]
    show_table(("Step", *grid.a_steps), rows, alt=f"{grid.key} for steps of each size")
    st.caption(f"{level} intervals: {METHOD_LABELS.get(grid.rows[0][0].method, 'none')}.")


def _show_curve(analysis: Analysis, curve: Curve) -> None:
    unit = unit_of(analysis)
    per = 1 if curve.is_ratio else unit.per
    title = (
        ratio_word(analysis).capitalize()
        if curve.is_ratio
        else f"{unit.noun.capitalize()} difference{unit.suffix}"
    )
    st.markdown(f"The effect of “{bold(curve.effect_of)}”, across “{bold(curve.across)}”")
    line = [(x, row.estimate * per) for x, row in curve.points if row.estimate is not None]
    band = [
        (x, row.lower * per, row.upper * per)
        for x, row in curve.points
        if row.lower is not None and row.upper is not None
    ]
    show_chart(
        curves_plot(
            {"The effect": line}, curve.across, title, band=band, reference=float(curve.is_ratio)
        )
    )
