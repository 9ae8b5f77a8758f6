"""Whether the interaction of two exposures depends on a third, from typed counts."""

import streamlit as st

from interaction_core import InputError
from interaction_lab.results.three import show_answer, show_evidence
from interaction_lab.three import form, state
from interaction_lab.ui.navigation import guard, link_to
from interaction_lab.ui.text import show_problem

guard()
problems = state.ADDRESS.open(state.load)
state.ADDRESS.publish(state.link())

st.title("Three exposures", anchor=False)
inputs, answer = st.columns([2, 3], gap="medium")
with inputs:
    form.inputs()
analysis = None
with answer:
    try:
        if problems:
            raise InputError(" ".join(problems))
        if blank := state.blank_boxes():
            st.info(f"The result appears once every count is filled in: {blank} to go.")
        else:
            analysis = state.analysis()
    except InputError as error:
        show_problem(error)
    if analysis:
        show_answer(analysis)
    if state.ADDRESS.example:
        st.caption(state.ORIGIN)
    link_to("upload", "To adjust for confounders, upload the data")
with st.container():
    if analysis:
        show_evidence(analysis)
with st.expander("Interval method and level"):
    form.options()
