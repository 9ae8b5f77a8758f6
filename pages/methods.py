"""A glossary, the formulas, which model to choose, and the references."""

import streamlit as st

from interaction_lab.locations import PACKAGE
from interaction_lab.navigation import guard, link_to

guard()
st.title("Methods and glossary", anchor=False)
st.container(key="reference").markdown((PACKAGE / "reference.md").read_text("utf-8"))
link_to("validation", "How the numbers are checked")
