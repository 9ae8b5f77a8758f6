"""How strong an unmeasured confounder would have to be to explain the interaction away."""

import streamlit as st

from interaction_core import InputError, e_value
from interaction_core.analysis.analysis import Analysis
from interaction_lab.exports.e_value_code import e_value_python, e_value_r
from interaction_lab.exports.python_code import Upload
from interaction_lab.report.e_value import e_value_doubt, e_value_methods, e_value_sentence
from interaction_lab.ui.controls import choose
from interaction_lab.ui.text import bold, escape

READING = (
    "This is the worst case, in which the confounder pushes one way with the other exposure and "
    "the opposite way without it. The E-value does not say whether such a confounder exists, and "
    "does not apply to an exposure that was randomised."
)


def show_e_value(analysis: Analysis, upload: Upload | None = None) -> None:
    result = analysis.result
    try:
        found = {exposure: e_value(result, exposure) for exposure in "ab"}
    except InputError as error:
        st.markdown(escape(f"There is no E-value here. {error}"))
        return
    labels = {"a": f"A: {escape(result.names.a)}", "b": f"B: {escape(result.names.b)}"}
    choose("A confounder of which exposure?", labels, default="a", key="e_value.of", wrap=True)
    exposure = st.session_state["e_value.of"]
    st.container(key="prose_e_value").markdown(
        e_value_sentence(result, found[exposure], exposure, bold)
    )
    st.caption(f"{e_value_doubt(result, found[exposure], exposure)} {READING}")
    with st.popover("Methods and code for the E-value"):
        st.markdown(escape(e_value_methods(result, exposure)))
        python, r = st.tabs(["Python", "R"])
        python.code(e_value_python(analysis, exposure, upload) or "", language="python")
        r.code(e_value_r(result, exposure), language="r")
