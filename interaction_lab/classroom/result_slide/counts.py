"""The slide for a table of counts: each group's counts and bar, beside what adding predicts."""

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_number
from interaction_core.basics.models import CASE_CONTROL
from interaction_core.questions.figure_data import Parts, group_sizes, has_levels, parts
from interaction_lab.classroom.result_slide.content import Mark, ResultSlide, Row, labels_of, strong
from interaction_lab.report.answer import answer, caveat
from interaction_lab.report.benefit import meaning_of_nnt
from interaction_lab.report.units import Unit, unit_of


def counts_slide(analysis: Analysis) -> ResultSlide:
    names, counts, unit = analysis.fit.names, analysis.fit.counts, unit_of(analysis)
    heading, sizes = group_sizes(analysis) or ("", [""] * 4)
    if counts and analysis.settings.design != CASE_CONTROL:
        heading = "Cases / total"
        sizes = [f"{k:,} / {n:,}" for k, n in zip(counts.cases, counts.totals, strict=True)]
    cells = list(zip(labels_of(names.groups), sizes, strict=True))
    header, rows = ["Group", heading, ""], [Row(row) for row in cells]
    if split := parts(analysis):  # An infinite ratio cannot be drawn, and the answer says so.
        header[-1], rows = unit.title, _with_bars(cells, split, unit)
    note = analysis["IC" if has_levels(analysis) else "RERI"].note
    return ResultSlide(
        f"Do the effects of {names.a} and {names.b} add?",
        header,
        rows,
        answer(analysis, strong),
        [warning for warning in (*analysis.all_warnings, note) if warning],
        f"{meaning_of_nnt(analysis)} {caveat(analysis)}".strip(),
    )


def _with_bars(cells: list[tuple[str, str]], split: Parts, unit: Unit) -> list[Row]:
    """The four groups and the prediction, with the gap coloured on the bar for both."""
    is_possible = not unit.rules_out(split.additive)
    longest = max(*split.corners, split.additive if is_possible else 0) or 1

    def bar(style: str, value: float) -> list[Mark]:
        end = value / longest
        return [Mark(style, 0, end), Mark("value", end, end, format_number(value * unit.per))]

    bars = [bar("bar background", value) for value in split.corners]
    predicted = [Mark("value", 0, 0, "Impossible")]
    if is_possible:
        predicted = bar("bar predicted", split.additive)
        if split.interaction > 0:
            bars[3].append(Mark("bar excess", split.additive / longest, split.corners[3] / longest))
        elif split.interaction < 0:
            predicted.append(
                Mark("bar shortfall", split.corners[3] / longest, split.additive / longest)
            )
    return [*map(Row, cells, bars), Row(("Both, if they added", ""), predicted)]
