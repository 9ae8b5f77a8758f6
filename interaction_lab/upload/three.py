"""The upload page's results when a third exposure has been chosen."""

import streamlit as st

from interaction_core import InputError
from interaction_core.entry.rows import settings_for
from interaction_core.entry.three import analysis_of_three, check_design
from interaction_core.errors import FitError
from interaction_core.rows.crossing import crossed
from interaction_core.rows.study import Study
from interaction_lab.exports.python_code import Upload
from interaction_lab.results.three import show_answer, show_evidence
from interaction_lab.server.jobs import remembered_with_progress
from interaction_lab.ui.text import show_problem, show_table
from interaction_lab.upload import analysis as steps
from interaction_lab.upload import names
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.curves import offer_curves
from interaction_lab.upload.roles import Request
from interaction_lab.upload.source import SOURCE, reading_options


def show_three(columns: Columns, request: Request, table: object) -> None:
    """Show the eight groups beside the answer, and the evidence below."""
    counts, answer = st.columns([2, 3], gap="medium")
    try:
        check_design(request.roles, request.settings)
        study = steps.study_of(columns, request, table)
        named = names.with_names(study)
        with counts:
            _show_counts(named)
            steps.offer_names_and_saving(columns, request, study, named)
        settings = settings_for(study, request.settings, request.robust)
        with answer:
            analysis = remembered_with_progress(
                "upload.three",
                (named, settings),
                lambda: analysis_of_three(named, settings),
                "Fitting the model" if len(study.y) > steps.LARGE_ROWS else "",
            )
            show_answer(analysis)
            offer_curves(columns, request.roles, analysis.base.fit.warnings)
            if analysis.base.fit.on_boundary:
                steps.offer_remedies(request)
    except InputError as error:
        with answer:
            show_problem(error)
            offer_curves(columns, request.roles)
            if isinstance(error, FitError):
                steps.offer_remedies(request)
        return
    file, roles = st.session_state[SOURCE].name, request.roles
    show_evidence(
        analysis, Upload(file, reading_options(), columns.missing, roles, columns.blank_is_no)
    )


def _show_counts(study: Study) -> None:
    """Show the table that the choices make, so that a miscoded column is seen before its result."""
    _, labels, counts = crossed(study)
    averaged = ", and are averaged over the imputations" if study.imputation else ""
    st.markdown(
        f"{study.n:,} people are analysed, in the eight groups of three exposures. These counts "
        f"are before any adjustment or weighting{averaged}."
    )
    rows = [
        (*labels.all_levels(group), f"{counts.cases[group]:,}", f"{counts.totals[group]:,}")
        for group in range(8)
    ]
    show_table(("A", "B", "C", "Cases", "Total"), rows, alt="Counts in the eight groups")
