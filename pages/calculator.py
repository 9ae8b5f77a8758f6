"""Eight counts in, the answer out, with the whole state in the address."""

import streamlit as st

from interaction_core import InputError
from interaction_lab.calculator import form, state
from interaction_lab.examples import STUDIES
from interaction_lab.navigation import guard
from interaction_lab.results.view import show_answer, show_evidence
from interaction_lab.text import show_problem

guard()
problems = state.ADDRESS.open(state.load)
state.ADDRESS.publish(state.link())

with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    st.title("Calculator", anchor=False, width="content")
    st.caption("Examples:", width="content")
    form.examples()
counts, answer = st.columns([2, 3], gap="medium")
with counts:
    form.table()
    with st.container(horizontal=True, gap="xsmall"):
        form.study()
with st.container(horizontal=True):
    form.options()

try:
    analysis = None if problems else state.analysis()
except InputError as error:
    analysis, problems = None, [str(error)]
with answer:
    for problem in problems:
        show_problem(problem)
    if analysis is None:
        st.stop()
    show_answer(analysis, state.recode)
    if example := state.matching_example():
        st.caption(STUDIES[example].origin)
show_evidence(analysis)
