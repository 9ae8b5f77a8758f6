"""Whether a treatment helps one group of people more than another."""

from functools import partial

import streamlit as st

from interaction_core import InputError
from interaction_lab.classroom.result_slide.page import present_result
from interaction_lab.classroom.result_slide.trial import trial_slide
from interaction_lab.examples import TRIALS
from interaction_lab.report.subgroups import belief
from interaction_lab.subgroups import form, state, view
from interaction_lab.ui.controls import folded
from interaction_lab.ui.navigation import guard
from interaction_lab.ui.text import show_problem

guard()
problems = state.ADDRESS.open(state.load)
state.ADDRESS.publish(state.link())

with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    st.title("Treatment by subgroup", anchor=False, width="content")
    form.examples()
inputs, answer = st.columns([2, 3], gap="medium")
with inputs:
    form.inputs()
with answer:
    try:
        if problems:
            raise InputError(" ".join(problems))
        trial = form.read_trial()
    except InputError as error:
        trial = None
        show_problem(error)
    if trial:
        view.show_answer(trial)
        if state.ADDRESS.example and (example := state.matching_example()):
            st.caption(TRIALS[example].origin)
with st.container():
    if trial:
        view.show_evidence(trial)
st.subheader("Should you believe a difference?", anchor=False)
form.belief()
with st.container():
    if trial:
        st.container(key="prose_belief").markdown(belief(trial))
        folded("How do I explain this to a patient?", "people", partial(view.show_people, trial))
with st.expander("Interval method and level"):
    form.options()
if trial is None:
    state.ADDRESS["present"] = False  # or the slide would spring up in the middle of a correction
elif state.ADDRESS["present"]:
    present_result(trial_slide(trial), state.ADDRESS)
