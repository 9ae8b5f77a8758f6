"""The results of an analysis of three exposures, for typed counts and for an upload alike."""

from functools import partial

import streamlit as st

from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.questions.mechanism import for_three_way_test
from interaction_lab.exports.documents import html_report
from interaction_lab.exports.file_names import named_after
from interaction_lab.exports.python_code import Upload
from interaction_lab.exports.spreadsheets import DATA_FILE, analysed_csv
from interaction_lab.exports.table_html import table_html
from interaction_lab.exports.three import three_csv, three_python, three_r
from interaction_lab.exports.word import word_file
from interaction_lab.report import three as words
from interaction_lab.report.three_figures import difference_figure, level_figures
from interaction_lab.report.three_table import three_table
from interaction_lab.report.units import in_brief, p_text, side_of_null
from interaction_lab.results.mechanism import NOT_ABSENCE, ON_BOUNDARY
from interaction_lab.results.sharing import File, offer_file, show_sharing
from interaction_lab.server.jobs import remembered, with_progress
from interaction_lab.ui.controls import folded
from interaction_lab.ui.copy_button import ANSWER
from interaction_lab.ui.figures import show_chart
from interaction_lab.ui.text import bold, escape, show_warning


def show_answer(analysis: ThreeAnalysis) -> None:
    result = with_progress(lambda: analysis.result)
    with st.container(key=ANSWER):
        st.markdown(words.answer(analysis, bold))
    show_sharing(words.answer(analysis), lambda: files_of(analysis))
    for warning in result.warnings:
        show_warning(warning)
    st.caption(words.caveat(analysis))


def files_of(analysis: ThreeAnalysis) -> list[File]:
    names, table = analysis.names, three_table(analysis)
    named = partial(named_after, (names.a, names.b, names.c, names.outcome))

    def report() -> str:
        figures = level_figures(analysis), [difference_figure(analysis)]
        answer = f"{words.answer(analysis)}\n\n{words.caveat(analysis)}"
        return html_report(table, answer, *figures, words.methods_paragraph(analysis))

    return [
        ("Table (Word)", named("table.docx"), lambda: word_file(table)),
        ("Report (HTML)", named("report.html"), report),
        ("Results (CSV)", named("results.csv"), lambda: three_csv(analysis.result)),
    ]


def show_evidence(analysis: ThreeAnalysis, upload: Upload | None = None) -> None:
    """Show the figures and the table, and the folded sections under them."""
    places = [*st.columns(2, gap="xsmall", border=True), st.container(border=True)]
    figures = [*level_figures(analysis), difference_figure(analysis)]
    for place, figure in zip(places, figures, strict=True):
        with place:
            st.markdown(bold(figure.title))
            show_chart(figure.chart)
            st.markdown(figure.caption)
    st.html(table_html(three_table(analysis)))
    folded("What do I put in a paper?", "report", partial(_show_methods, analysis, upload))
    folded(
        "Is there evidence of a three-way mechanism?",
        "mechanism",
        partial(_show_mechanism, analysis),
    )


def _show_methods(analysis: ThreeAnalysis, upload: Upload | None) -> None:
    st.markdown(f"**Methods.** {escape(words.methods_paragraph(analysis))}")
    languages = {
        "Python": (three_python(analysis, upload), "This gives the numbers on this page."),
        "R": (
            three_r(analysis),
            "This gives the same estimates, with delta intervals, which need cases and non-cases "
            "in every group.",
        ),
    }
    for tab, language in zip(st.tabs(list(languages)), languages, strict=True):
        code, remark = languages[language]
        tab.caption(remark if code else f"There is no {language} code for this analysis.")
        if code:
            tab.code(code, language=language.lower())
    fit = analysis.base.fit
    if not fit.is_saturated and (data := fit.dataset()):
        offer_file("The rows as analysed, for R", DATA_FILE, lambda: analysed_csv(data))


def _show_mechanism(analysis: ThreeAnalysis) -> None:
    if not analysis.has_risks:
        st.markdown("This test needs risks, which a case-control study does not give.")
        return
    tested = with_progress(
        lambda: remembered("upload.three_way_test", analysis, lambda: for_three_way_test(analysis))
    )
    if isinstance(tested, str):
        st.markdown(escape(f"Not available: it needs the complementary log model. {tested}"))
        return
    prism = with_progress(lambda: tested.result["PRISM3"])
    if prism.p_value is None:
        st.markdown(escape(f"Not available. {prism.note}"))
        return
    cause = "a sufficient cause that involves all three exposures."
    finding = f"these data do not show {cause} {NOT_ABSENCE}"
    if side_of_null(prism, 1):
        finding = f"there is evidence of {cause}"
    st.markdown(
        f"PRISM3 is {in_brief(prism)}, two-sided {p_text(prism, tested.base.settings.level)}. "
        "Assuming no unmeasured confounding, and no redundancy (two sufficient causes never "
        f"complete at once), {finding}"
    )
    if tested.base.fit.on_boundary:
        show_warning(ON_BOUNDARY)
    method = "This is Lin and Lee's test of the three-way term of the complementary log model."
    if tested.result.adjusted_for:
        method += (
            " It compares people with the same covariates, and assumes that the exposures' effects "
            "on the log peril are the same at every value of the covariates."
        )
    st.caption(method)
