"""From a data file to the same results as the calculator's."""

from functools import partial

import streamlit as st

from interaction_core import InputError
from interaction_core.errors import FitError
from interaction_lab.exports.python_code import Upload
from interaction_lab.results.view import show_answer, show_evidence
from interaction_lab.server.jobs import remembered
from interaction_lab.ui.navigation import guard
from interaction_lab.ui.text import show_problem
from interaction_lab.upload import analysis as steps
from interaction_lab.upload import names, reuse
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.comparisons import recode
from interaction_lab.upload.curves import offer_curves
from interaction_lab.upload.roles import ask
from interaction_lab.upload.source import SOURCE, choose_source, current_table, reading_options
from interaction_lab.upload.three import show_three

guard()
st.title("Upload data", anchor=False)
st.caption(
    "Your file is held in the server's memory, for your visit only. It is never saved, and never "
    "goes into a link."
)
choose_source()
table = current_table()
if table is None:
    st.stop()

with st.container(horizontal=True, vertical_alignment="center"):
    st.header("Choose the columns", anchor=False, width="content")
    reuse.offer_to_apply()
columns = Columns(table.frame, remembered("upload.columns", table, dict))
reuse.apply_pending(columns)
request = ask(columns)
if request is None:
    st.info(
        "The results appear once the outcome and both exposures are chosen, and any question or "
        "message above is settled. Some may be inside the folded section."
    )
    st.stop()

st.header("Results", anchor=False)
if request.roles.c is not None:
    show_three(columns, request, table)
    st.stop()
counts, answer = st.columns([2, 3], gap="medium")
try:
    study = steps.study_of(columns, request, table)
    named = names.with_names(study)
    with counts:
        steps.show_counts(named, request)
        steps.offer_names_and_saving(columns, request, study, named)
    with answer:
        analysis = steps.analysis_of(study, named, request)
except InputError as error:
    with answer:
        show_problem(error)
        offer_curves(columns, request.roles)
        if isinstance(error, FitError):
            steps.offer_remedies(request)
    st.stop()
with answer:
    show_answer(analysis, partial(recode, request.roles))
    offer_curves(columns, request.roles, analysis.all_warnings)
    steps.offer_fixed_time(request, analysis.all_warnings)
    if analysis.fit.on_boundary:
        steps.offer_remedies(request)
    elif analysis.model.fitted_as and not analysis.settings.at:
        steps.offer_links(request)
source = st.session_state[SOURCE].name
upload = Upload(source, reading_options(), columns.missing, request.roles, columns.blank_is_no)
show_evidence(analysis, upload)
