"""The controls of the page for three exposures."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from interaction_core.basics.names import is_negated
from interaction_core.basics.three import ThreeNames
from interaction_lab.three import state
from interaction_lab.three.state import ADDRESS
from interaction_lab.ui.controls import DESIGN_LABELS, choose, number_grid, number_input
from interaction_lab.ui.fields import LONGEST_NAME

NAMES = {"a": "Exposure A", "b": "Exposure B", "c": "Exposure C", "outcome": "Outcome"}


def inputs() -> None:
    """Draw the names, the design, and the grid of counts."""
    with st.container(horizontal=True, gap="xsmall"):
        for name, label in NAMES.items():
            st.text_input(label, max_chars=LONGEST_NAME, width=170, **ADDRESS.bind(name))
    choose("Study design", DESIGN_LABELS, **ADDRESS.bind("design"))
    names = state.names()
    columns = ("Cases", "Total" if state.second_column() == "totals" else "Controls")
    number_grid("three", "Exposures", _row_labels(names), columns, _box)


def _row_labels(names: ThreeNames) -> Sequence[str]:
    """What each group is exposed to. A negated name would mislead, so then every level is given."""
    a, b, c = names.a, names.b, names.c
    if any(map(is_negated, (a, b, c))):
        return names.groups
    without_c = ["No exposure", f"{a} only", f"{b} only", f"{a} and {b}"]
    return [*without_c, f"{c} only", f"{a} and {c}", f"{b} and {c}", "All three"]


def _box(row: int, column: int) -> dict[str, Any]:
    return ADDRESS.bind(state.second_column() if column else "cases", row)


def options() -> None:
    with st.container(horizontal=True):
        choose("Interval method", state.INTERVALS, **ADDRESS.bind("interval"))
        number_input("Confidence level (%)", width=150, **ADDRESS.bind("level"))
