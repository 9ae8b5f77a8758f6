"""Interaction from the estimates printed in a paper."""

import streamlit as st

from interaction_lab import published
from interaction_lab.examples import PUBLISHED
from interaction_lab.navigation import guard
from interaction_lab.results.view import show_form_results

guard()
problems = published.ADDRESS.open(published.load)
published.ADDRESS.publish(published.link())

with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    st.title("Published estimates", anchor=False, width="content")
    published.examples()
estimates, answer = st.columns([2, 3], gap="medium")
with estimates:
    published.form()
with st.container(horizontal=True, vertical_alignment="bottom"):
    published.options()
example = published.matching_example()
origin = PUBLISHED[example].origin if example else ""
show_form_results(answer, problems, published.analysis, published.recode, origin)
