"""The table for reporting three exposures: the eight groups, and the measures of interaction."""

from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.formatting import format_level
from interaction_core.basics.three import GROUPS
from interaction_lab.report.citation import citation
from interaction_lab.report.layout import Cell, ReportTable, Row, facts_in, with_footnotes
from interaction_lab.report.phrases import in_a_sentence
from interaction_lab.report.three import (
    difference_text,
    intervals_sentence,
    levels_in_words,
    unit_of,
)
from interaction_lab.report.units import RATIO_WORDS, p_text, texts

MEANINGS = {
    "IC": "IC, interaction contrast: the risk with both of the first two exposures, minus the risk "
    "if their effects added.",
    "RERI": "RERI, relative excess risk due to interaction: the excess over adding, as a multiple "
    "of the {} with none of the three exposures. RERI total compares all three together with the "
    "sum of their three separate effects, so it includes every two-way interaction.",
    "PRISM": "PRISM3, the peril ratio index of synergy with the third exposure, over that without "
    "it; 1 means no three-way interaction on its scale.",
}


def three_table(analysis: ThreeAnalysis) -> ReportTable:
    result, names, has_risks = analysis.result, analysis.names, analysis.has_risks
    interval = f"({format_level(result.settings.level)} CI)"
    columns = [
        "Cases / people" if has_risks else "Cases / controls",
        *([f"{unit_of(analysis).title} {interval}"] if has_risks else []),
        f"{RATIO_WORDS[result.ratio or ''].capitalize()} {interval}",
    ]
    rows = []
    for group in range(8):
        if group % 4 == 0:
            rows.append(Row(f"Among people {levels_in_words(names)[group // 4]}"))
        rows.append(_group_row(analysis, group))
    rows += _measure_rows(analysis, len(columns))
    shown = {"IC": has_risks, "RERI": True, "PRISM": has_risks and not analysis.prism_is_averaged}
    meanings = [text for key, text in MEANINGS.items() if shown[key]]
    averaged = ", and are averaged over the imputations" if analysis.is_imputed else ""
    notes = [
        " ".join(["CI, confidence interval.", *meanings]).format(
            "odds" if result.ratio == "OR" else "risk"
        ),
        f"N = {result.n:,}. Estimated using {analysis.base.fit.description()}. Counts are before "
        f"any adjustment or weighting{averaged}. {intervals_sentence(analysis)}".strip(),
        " ".join(fact for warning in result.warnings for fact in facts_in(warning)),
    ]
    title = f"Interaction of {names.a}, {names.b} and {names.c} on {in_a_sentence(names.outcome)}"
    header = [Row("Group", [Cell(column) for column in columns])]
    return with_footnotes(title, header, rows, notes, citation())


def _group_row(analysis: ThreeAnalysis, group: int) -> Row:
    result, counts = analysis.result, analysis.counts
    others = counts.totals if analysis.has_risks else counts.noncases
    cells = [Cell(f"{counts.cases[group]:,} / {others[group]:,}")]
    if analysis.has_risks:
        cells.append(_cell(*texts(result[f"risk_{GROUPS[group]}"], unit_of(analysis).per)))
    cells.append(
        _cell(*texts(result[f"ratio_{GROUPS[group]}"])) if group else Cell("1 (reference)")
    )
    return Row(", ".join(analysis.names.levels(group % 4)), cells)


def _measure_rows(analysis: ThreeAnalysis, columns: int) -> list[Row]:
    result, names, level = analysis.result, analysis.names, analysis.result.settings.level
    measure = "IC" if analysis.has_risks else "RERI"
    suffix = unit_of(analysis).suffix
    labels = {
        f"{measure}_without_c": f"{measure}{suffix}, {levels_in_words(names)[0]}",
        f"{measure}_with_c": f"{measure}{suffix}, {levels_in_words(names)[1]}",
        f"{measure}3": f"Their difference, {measure}3",
    }
    if analysis.has_risks:
        labels |= {"RERI3": "RERI3"}
    labels |= {"RERI_total": "RERI total"}
    if analysis.has_risks and not analysis.prism_is_averaged:
        labels |= {"PRISM3": "PRISM3"}
    rows = [Row(f"Interaction ({format_level(level)} CI)")]
    for key, label in labels.items():
        row = result[key]
        shown = difference_text(analysis, row) if key.startswith("IC") else texts(row)
        cells = [_cell(*shown, span=columns - 1), Cell(p_text(row, level))]
        rows.append(Row(label, cells, facts_in(row.note)))
    return rows


def _cell(value: str, limits: str, span: int = 1) -> Cell:
    return Cell(value, f"({limits})", span)
