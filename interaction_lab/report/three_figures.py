"""The figures of three exposures: A and B at each level of C, and the difference between them."""

from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.formatting import format_p
from interaction_core.questions.three import views_by_level
from interaction_lab.charts.forest import forest_plot
from interaction_lab.charts.interaction import interaction_plot
from interaction_lab.charts.stack import distinct
from interaction_lab.report.figures import Figure
from interaction_lab.report.three import difference_text, levels_in_words, main_estimates, unit_of


def level_figures(analysis: ThreeAnalysis) -> list[Figure]:
    """An interaction plot for each level of C. They share an axis, for comparing their gaps."""
    unit, names, views = unit_of(analysis), analysis.names, views_by_level(analysis)
    reach = [value for view in views for span in view.corners for value in span]
    reach += [view.expected for view in views]
    figures = []
    for level, view, gap in zip(
        levels_in_words(names), views, main_estimates(analysis), strict=False
    ):
        value, limits = difference_text(analysis, gap)
        chart = interaction_plot(
            view, names.first_two, unit.title, unit.per, from_zero=True, reach=reach
        )
        caption = f"The gap from the dashed line is **{value}**{unit.suffix} ({limits})."
        figures.append(Figure(f"Among people {level}", chart, caption))
    return figures


def difference_figure(analysis: ThreeAnalysis) -> Figure:
    """The two gaps and their difference, each with its interval."""
    unit, estimates = unit_of(analysis), main_estimates(analysis)
    labels = distinct([*analysis.names.levels_of_c, "Difference"])
    axis = f"IC{unit.suffix}" if analysis.has_risks else "RERI"
    chart = forest_plot(dict(zip(labels, estimates, strict=True)), axis, 0, unit.per)
    caption = (
        "Judge the three-way interaction by the last line. The first two lines need not differ, "
        "even when only one of them crosses 0."
    )
    if (p_value := estimates[2].p_value) is not None:
        caption += (
            f" Test of the difference: **{format_p(p_value, analysis.base.settings.level)}**."
        )
    return Figure("The two gaps, and their difference", chart, caption)
