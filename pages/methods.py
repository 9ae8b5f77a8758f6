"""A glossary, the formulas, which model to choose, and the references."""

import streamlit as st

from interaction_lab.locations import PACKAGE
from interaction_lab.navigation import guard, link_to

guard()
st.title("Methods and glossary", anchor=False)
text, models = ((PACKAGE / name).read_text("utf-8") for name in ("reference.md", "models.md"))
st.container(key="reference").markdown(text.replace("<!-- models.md -->", models))
link_to("validation", "How the numbers are checked")
