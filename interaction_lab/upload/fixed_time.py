"""What the form asks once the chosen model is that of risks by a fixed time."""

from dataclasses import replace

import streamlit as st

from interaction_core import Exposure
from interaction_core.rows.roles import Roles
from interaction_lab.ui.number_boxes import number_input
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.widgets import bind, chosen, pick


def ask_for_time(roles: Roles) -> float | None:
    """Ask for the time. It has no default, since it should come from the study's question."""
    unit = "in days" if roles.dates else "in the units of follow-up"
    number_input(
        f"Risks by this time, {unit}",
        placeholder="Type a time to see the results",
        help="Choose it before you see the results, and while every group is still followed.",
        width=290,
        **bind("at"),
    )
    return chosen("at")


def with_censoring_code(columns: Columns, roles: Roles) -> Roles:
    """The roles, after asking which of several status codes means that follow-up simply ended.

    A hazard model treats censoring and competing events alike, but a risk does not.
    """
    event = roles.outcome
    if not isinstance(event, Exposure) or event.exposed is None:
        return roles
    name = str(event.column)
    others = [code for code in columns.summary(name).levels if code != event.exposed]
    if len(others) < 2:
        return roles
    code = pick(
        "Which code means censored?",
        f"outcome.{name}.censored",
        others,
        placeholder="Choose a value",
        width=290,
    )
    st.caption(
        "Censored means that follow-up ended with no event of any kind. The remaining codes count "
        "as competing events, after which the event cannot happen."
    )
    columns.unanswered |= code is None
    return roles if code is None else replace(roles, outcome=replace(event, reference=code))
