"""The questions about a complex survey and about stacked imputations.

They are asked outright only if the columns' names suggest them. Otherwise they wait behind one box.
"""

from typing import Any

import streamlit as st

from interaction_core.errors import quoted
from interaction_core.rows.imputations import imputation_column
from interaction_core.rows.surveys import nhanes_in
from interaction_lab.ui.controls import choose
from interaction_lab.ui.text import escape
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.widgets import bind, chosen

NO_DESIGN = "ignore"
MAX_WEIGHTS_OFFERED = 6
QUESTIONS = {
    "survey_strata": (
        "Survey strata",
        "The strata that the survey sampled within. Its sampling units go under Cluster.",
    ),
    "subset": (
        "Subpopulation",
        "A column that is 1 for the people to analyse, and 0 for the others. Keep the others in "
        "the file, because a survey's errors need them.",
    ),
    "imputation": (
        "Imputation number",
        "The column that numbers stacked imputations. Number 0, the original data, is left out.",
    ),
}


def follow_the_names(columns: Columns) -> None:
    """Pool imputations that a column's name announces, and ask how to use NHANES's design."""
    if (name := imputation_column(columns.frame)) is not None:
        _fill_in(imputation=str(name))
        st.info(
            escape(
                f"{quoted(name)} shows that this file holds several imputed copies of the same "
                "people. Each is analysed by itself, and the results are pooled by Rubin's rules."
            )
        )
    nhanes = nhanes_in(columns.frame)
    if nhanes is None or (chosen("complex") and chosen("survey_strata")):
        return

    def answered() -> None:
        if (answer := chosen("nhanes")) == NO_DESIGN:  # undo what an earlier yes filled in
            of_design = [str(name) for name in (nhanes.strata, nhanes.units, *nhanes.weights)]
            for role in ("survey_strata", "cluster", "weights"):
                if chosen(role) in of_design:
                    st.session_state[f"upload.{role}"] = None
        elif answer:
            design = {"survey_strata": str(nhanes.strata), "cluster": str(nhanes.units)}
            _fill_in(**design, weights=answer[1:] or None, nhanes=None)

    weights = [str(weight) for weight in nhanes.weights[:MAX_WEIGHTS_OFFERED]]
    answers = {f"#{weight}": escape(f"Yes, with the weight {weight}") for weight in weights}
    choose(
        "These look like data from NHANES, which is a complex survey. Allow for its design?",
        (answers or {"#": "Yes"}) | {NO_DESIGN: "No, take it as a simple sample"},
        help="Choose the weight of the smallest subsample that your columns come from. The design "
        "can be changed afterwards in the folded section, which also takes a subpopulation.",
        wrap=True,
        on_change=answered,
        **bind("nhanes"),
    )
    columns.unanswered |= chosen("nhanes") != NO_DESIGN


def ask_for_design(columns: Columns) -> dict[str, Any]:
    """Draw the box for the folded section, and return the roles that are given behind it."""
    label = "The data come from a complex survey, or hold multiple imputations"
    is_stacked = imputation_column(columns.frame) is not None  # then they must be pooled
    if not st.checkbox(label, disabled=is_stacked, **bind("complex", False)):
        return {}
    picked = {}
    for place, (role, (label, hint)) in zip(st.columns(3), QUESTIONS.items(), strict=True):
        with place:
            fixed = is_stacked and role == "imputation"
            picked[role] = columns.pick(label, role, optional=True, help=hint, disabled=fixed)
    return picked


def _fill_in(**answers: str | None) -> None:
    st.session_state.update({f"upload.{key}": value for key, value in answers.items()})
    st.session_state["upload.complex"] = True
