"""The calculator's widgets."""

import streamlit as st

from interaction_core.models import CASE_CONTROL, COHORT, models_for
from interaction_lab.calculator import state
from interaction_lab.calculator.state import ADDRESS, LINKS
from interaction_lab.controls import (
    DESIGN_LABELS,
    choose,
    interval_inputs,
    name_inputs,
    number_input,
)
from interaction_lab.examples import STUDIES
from interaction_lab.text import escape

EXAMPLE = "calculator.example"


def examples() -> None:
    def open_chosen() -> None:
        if chosen := st.session_state[EXAMPLE]:
            state.open_example(chosen)

    st.session_state[EXAMPLE] = state.matching_example()
    st.pills(
        "Example studies",
        list(STUDIES),
        format_func=lambda key: STUDIES[key].title,
        key=EXAMPLE,
        on_change=open_chosen,
        label_visibility="collapsed",
        wrap=False,
    )


def table() -> None:
    others = "Controls" if ADDRESS["design"] == CASE_CONTROL else "Non-cases"
    headings = {"cases": "Cases", "totals": "Total", "noncases": others}
    column = ADDRESS["column"]
    name_inputs(ADDRESS)
    with st.container(gap="xxsmall", key="counts"):
        for row, group in enumerate(("", *state.names().groups), start=-1):
            label, *cells = st.columns(3, gap="xsmall", vertical_alignment="center", wrap=False)
            label.markdown(escape(group) or "**Exposure**")
            for cell, name in zip(cells, ("cases", column), strict=True):
                with cell:
                    if group:
                        spoken = f"{headings[name]}: {escape(group)}"
                        number_input(
                            spoken, label_visibility="collapsed", **ADDRESS.bind(name, row)
                        )
                    else:
                        st.markdown(f"**{headings[name]}**")


def study() -> None:
    """For a horizontal container."""
    others = "Controls" if ADDRESS["design"] == CASE_CONTROL else "Non-cases"
    choose(
        "Study design",
        DESIGN_LABELS,
        label_visibility="collapsed",
        on_change=state.follow_design,
        **ADDRESS.bind("design"),
    )
    choose(
        "Beside the cases",
        {"totals": "Totals", "noncases": others},
        label_visibility="collapsed",
        on_change=state.convert_column,
        args=(ADDRESS["column"],),
        **ADDRESS.bind("column"),
    )


def options() -> None:
    """For a horizontal container."""
    allowed = [*models_for(ADDRESS["design"] or COHORT), ADDRESS["model"]]
    choose(
        "Link function",
        {model: label for model, label in LINKS.items() if model in allowed},
        help=(
            "The scale on which the model adds effects. Every link fits the same four risks: it "
            "changes only what the product term tests. The logit link also takes RERI and AP "
            "from odds."
        ),
        **ADDRESS.bind("model"),
    )
    interval_inputs(ADDRESS)
