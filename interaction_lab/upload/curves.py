"""Fitting continuous columns as curves: the buttons beside a warning, and the folded controls."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from interaction_core import Exposure
from interaction_core.rows.roles import Choice, Roles
from interaction_core.rows.splines import (
    MIN_VALUES_FOR_CURVE,
    OUTER_QUANTILE,
    USUAL_KNOTS,
    clearly_curved,
)
from interaction_lab.ui.text import bold
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.widgets import bind, chosen

CURVED = "upload.curved"
"""The key of the names of the curved columns. No widget owns it, so it outlasts other edits."""
SHOWN = "upload.curved_shown"


def with_curves(columns: Columns, roles: Roles) -> Roles:
    """Ask which of the continuous columns are curved, if there are any, and give those knots."""
    names = [str(c.column) for c in _continuous(roles) if _has_many_values(columns, str(c.column))]
    if not names:
        return roles
    curved = st.session_state[SHOWN] = [name for name in chosen("curved") or () if name in names]
    with st.container(horizontal=True):
        st.multiselect(
            "Fit as curves",
            names,
            placeholder="None: all are straight lines",
            help="A curve is a restricted cubic spline, which can follow a U shape or a plateau.",
            key=SHOWN,
            on_change=lambda: _change(remove=names, add=st.session_state[SHOWN]),
        )
        if curved:
            st.selectbox(
                "Knots in each curve",
                list(OUTER_QUANTILE),
                help="More knots let a curve bend more, and make the intervals wider.",
                width=170,
                **bind("knots", USUAL_KNOTS),
            )

    def bent(choice: Choice) -> Choice:
        if isinstance(choice, Exposure) and choice.column in curved:
            return replace(choice, knots=chosen("knots"))
        return choice

    covariates = tuple(map(bent, roles.covariates))
    return replace(roles, a=bent(roles.a), b=bent(roles.b), covariates=covariates)


def offer_curves(columns: Columns, roles: Roles, warnings: Sequence[str] = ()) -> None:
    """Draw a button to fit each curve that a warning calls for, and one to undo each curve."""
    for choice in _continuous(roles):
        name = str(choice.column)
        if choice.knots:
            label = f"Go back to a straight line for {bold(name)}"
            st.button(label, on_click=_change, args=([name], []), icon=":material/undo:", wrap=True)
        elif any(clearly_curved(name) in text for text in warnings) and _has_many_values(
            columns, name
        ):
            st.button(
                f"Fit a curve for {bold(name)}", on_click=_change, args=([], [name]), wrap=True
            )


def _change(remove: Sequence[str], add: Sequence[str]) -> None:
    kept = [name for name in chosen("curved") or () if name not in (*remove, *add)]
    st.session_state[CURVED] = [*kept, *add]


def _continuous(roles: Roles) -> list[Exposure]:
    """The exposures and covariates that are neither cut nor declared to be categories."""
    return [
        choice
        for choice in (roles.a, roles.b, *roles.covariates)
        if isinstance(choice, Exposure) and choice.cut is None and not choice.categorical
    ]


def _has_many_values(columns: Columns, name: str) -> bool:
    summary = columns.summary(name)
    return bool(summary.quartiles) and not 0 < len(summary.levels) < MIN_VALUES_FOR_CURVE
