"""The results of a comparison of subgroups."""

import streamlit as st

from interaction_core.questions.subgroups import people_out_of
from interaction_lab.charts.people import people_chart
from interaction_lab.exports.documents import html_report
from interaction_lab.exports.file_names import named_after
from interaction_lab.exports.spreadsheets import subgroups_csv
from interaction_lab.exports.table_html import table_html
from interaction_lab.exports.word import word_file
from interaction_lab.report import subgroups as words
from interaction_lab.report.subgroup_figures import forest_figures
from interaction_lab.report.subgroup_table import subgroup_table
from interaction_lab.report.subgroups import Trial
from interaction_lab.results.sharing import File, offer_presenting, show_sharing
from interaction_lab.subgroups.state import ADDRESS
from interaction_lab.ui.copy_button import ANSWER
from interaction_lab.ui.figures import show_chart
from interaction_lab.ui.text import bold, escape, show_warning


def show_answer(trial: Trial) -> None:
    with st.container(key=ANSWER):
        st.markdown(words.answer(trial, bold))
    with show_sharing(words.answer(trial), lambda: files_of(trial)):
        offer_presenting(ADDRESS)
    for warning in trial.result.warnings:
        show_warning(warning)
    st.caption(words.explanation(trial))


def files_of(trial: Trial) -> list[File]:
    table, names = subgroup_table(trial), (trial.treatment, trial.outcome)
    return [
        ("Table (Word)", named_after(names, "subgroups.docx"), lambda: word_file(table)),
        (
            "Report (HTML)",
            named_after(names, "subgroups.html"),
            lambda: html_report(table, words.answer(trial), forest_figures(trial), []),
        ),
        (
            "Results (CSV)",
            named_after(names, "subgroups.csv"),
            lambda: subgroups_csv(trial.result, *names),
        ),
    ]


def show_evidence(trial: Trial) -> None:
    """Show the two forest plots, each with its test, and then the numbers."""
    figures = forest_figures(trial)
    for column, figure in zip(st.columns(2, gap="xsmall", border=True), figures, strict=True):
        with column:
            st.markdown(f"**{figure.title}**")
            show_chart(figure.chart)
            st.markdown(figure.caption)
    st.caption(
        "Compare the subgroups by the test under each plot. Their effects need not differ, even "
        "when only one interval crosses the dashed line: a smaller subgroup simply has a wider "
        "interval."
    )
    st.html(table_html(subgroup_table(trial)))


def show_people(trial: Trial) -> None:
    """Show each subgroup as people out of 100 or 1,000, with a sentence to say to a patient."""
    result, people = trial.result, min(trial.per, 1000)
    for start in range(0, len(result.names), 3):
        for column, i in zip(st.columns(3), range(start, len(result.names)), strict=False):
            without, treated = people_out_of(result, i, people)
            sentence = words.for_a_patient(trial, without, treated, people)
            with column:
                st.markdown(bold(result.names[i]))
                show_chart(people_chart(without, treated, people, result.desirable, sentence))
                st.markdown(escape(sentence))
    st.caption("These are rounded estimates. The table above gives their uncertainty.")
