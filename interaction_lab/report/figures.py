"""The figures of a result: an interaction plot for each scale, and the stacked bar."""

from dataclasses import dataclass

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_number, format_p
from interaction_core.basics.scales import COMPLEMENTARY_LOG, LOG, LOG_OF, LOGIT, ODDS
from interaction_core.questions.figure_data import ScaleView, parts, scale_views
from interaction_lab.charts.base import Chart
from interaction_lab.charts.curves import curves_plot
from interaction_lab.charts.interaction import interaction_plot
from interaction_lab.charts.stack import distinct, stacked_bar
from interaction_lab.report.units import Unit, unit_of


@dataclass(frozen=True)
class Figure:
    """A chart with its title and caption. `chosen` marks the figure of the model's own link.

    The caption is Markdown, and holds none of the user's text.
    """

    title: str
    chart: Chart
    caption: str
    chosen: bool = False


def scale_figures(analysis: Analysis) -> list[Figure]:
    """An interaction plot for each scale, the additive one first."""
    unit, model = unit_of(analysis), analysis.model
    figures = []
    for view in scale_views(analysis):
        additive = view.scale in LOG_OF
        title, axis, rule = _words(view, unit)
        from_zero = additive and unit.noun != "mean"
        per = unit.per if additive or view.scale is LOG else 1
        chart = interaction_plot(view, analysis.fit.names, axis, per, from_zero)
        link = ODDS if model.linear_odds else model.link
        chosen = view.scale is link and not model.fitted_as
        figures.append(
            Figure(title, chart, _caption(view, unit, rule, analysis.settings.level), chosen)
        )
    return figures


def stack_figure(analysis: Analysis, height: int = 350) -> Figure | None:
    """The stacked bars that divide each group into a background, two effects and interaction."""
    split, unit = parts(analysis), unit_of(analysis)
    if split is None:
        return None
    caption = (
        "Each exposure adds its own part to the background. Whatever more, or less, is found "
        "with both is the interaction."
    )
    if min(split.a, split.b, split.interaction) < 0:
        caption += " A negative part lies below the others, and runs back to the total."
    chart = stacked_bar(split, analysis.fit.names, unit.title, unit.per, height)
    return Figure(f"What the {unit.noun} is made of", chart, caption)


def survival_figure(analysis: Analysis) -> Figure | None:
    """The curves of the four groups over time, if the outcome is a time to an event."""
    fit = analysis.fit
    if (survival := fit.survival_curves()) is None:
        return None
    title, axis = "Kaplan-Meier curves", "Free of the event (%)"
    if survival.as_risks:
        title, axis = "The risk over time", "Have had the event (%)"
    lines = {
        group: [(time, 100 * (1 - free if survival.as_risks else free)) for time, free in curve]
        for group, curve in zip(distinct(fit.names.groups), survival.curves, strict=True)
    }
    chart = curves_plot(lines, survival.time_column, axis, steps=True, height=420)
    caption = "The four groups as observed, without adjustment for covariates."
    if not survival.as_risks:
        caption += (
            " Any competing event counts as censoring here, which makes the event look more common"
            " than it is."
        )
    return Figure(title, chart, caption)


def wide_figures(analysis: Analysis) -> list[Figure]:
    """The figures that take the whole width of a page."""
    return [figure for figure in (stack_figure(analysis), survival_figure(analysis)) if figure]


def _words(view: ScaleView, unit: Unit) -> tuple[str, str, str]:
    """The figure's title, its axis title, and what no interaction on its scale means."""
    plural = f"{unit.noun}s"
    if view.scale in LOG_OF:
        name = "Probability" if unit.noun == "risk" else unit.noun.capitalize()
        return f"{name} scale", unit.title, "effects added"
    if view.scale is LOG or view.relative:
        return (
            "Log scale",
            f"{unit.title} (log scale)",
            f"{plural if view.relative else unit.noun + ' ratios'} multiplied",
        )
    if view.scale is LOGIT:
        return "Logit scale", "Odds (log scale)", "odds ratios multiplied"
    if view.scale is COMPLEMENTARY_LOG:
        return "Complementary log scale", "−ln(1 − risk)", "peril ratios multiplied"
    return (
        f"{view.scale.name.capitalize()} scale",
        f"{view.scale.name}(risk)",
        "effects added on this scale",
    )


def _caption(view: ScaleView, unit: Unit, rule: str, level: float) -> str:
    sentences = []
    if (expected := view.expected_level) is not None:
        amount = f"**{format_number(expected * unit.per)}**{unit.suffix}"
        remark = ", which is impossible" if unit.rules_out(expected) else ""
        sentences.append(f"If {rule}, the {unit.noun} with both would be {amount}{remark}.")
    if any(value is None for value, _, _ in view.corners):
        sentences.append("A group that has no finite value on this scale is not drawn.")
    if view.gap is not None and view.gap.p_value is not None:
        sentences.append(f" \nTest of the gap: **{format_p(view.gap.p_value, level)}**.")
    return " ".join(sentences)
