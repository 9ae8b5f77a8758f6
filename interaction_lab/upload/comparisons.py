"""Asking which values of a column to compare, for an exposure or for the outcome."""

from typing import Any

import streamlit as st

from interaction_core import Exposure
from interaction_core.basics.names import exposures_at
from interaction_core.errors import InputError, quoted
from interaction_core.rows.roles import Roles
from interaction_core.rows.summary import Summary
from interaction_lab.ui.controls import choose, number_input, required
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.widgets import bind, chosen, pick

USES = {"cut": "Cut point", "continuous": "Continuous", "categories": "Categories"}
OUTCOME_USES = {
    "cases": "The cases in a group",
    "categories": "Codes for outcomes",
    "cut": "A measurement to cut",
}
OTHERS = {"totals": "Totals", "noncases": "Non-cases", "controls": "Controls"}
SIDES = {"above": "At or above", "below": "Below"}


def exposure(columns: Columns, label: str, role: str, optional: bool = False) -> Exposure | None:
    """Ask for an exposure. The result is `None` until every question about it is answered.

    The comparison is between the two sides of a cut point, two values of a continuous variable,
    or two categories. A measurement is cut at its median at first, but codes never are.
    """
    name = columns.pick(label, role, optional)
    if name is None or not columns.settle_doubts(name, for_cutting=True):
        return None
    summary, prefix = columns.summary(name), f"{role}.{name}"
    use: str | None = "cut" if summary.has_bounds else "categories"
    if summary.could_be_codes:
        use = columns.ask("Use it as", f"{prefix}.use", USES)
    elif summary.quartiles and not summary.has_bounds:
        uses = {key: text for key, text in USES.items() if summary.levels or key != "categories"}
        if chosen(f"{prefix}.use") not in uses:
            st.session_state[f"upload.{prefix}.use"] = "cut"
        choose("Use it as", uses, **bind(f"{prefix}.use"))
        use = chosen(f"{prefix}.use")
    if use == "cut":
        return _at_cut(columns, name, prefix, "Exposed", summary.cut)
    if use == "continuous":
        return _continuous(name, prefix, summary)
    return _by_level(columns, name, prefix, "Exposed") if use else None


def yes_no_outcome(columns: Columns) -> dict[str, Any]:
    """Ask for a yes/no outcome, and return its roles. It is never cut unless the user says so."""
    name = columns.pick("Outcome", "outcome")
    prefix = f"outcome.{name}"
    counts_cases = chosen(f"{prefix}.use") == "cases"
    if name is None or not (counts_cases or columns.settle_doubts(name, for_cutting=True)):
        return {"outcome": None}
    summary, use = columns.summary(name), "categories"
    if summary.quartiles:
        uses = {key: text for key, text in OUTCOME_USES.items() if summary.levels or key != use}
        why = f"“{name}” has more than two values, so it does not say who is a case."
        use = columns.ask("What does it hold?", f"{prefix}.use", uses, why) or ""
    if use == "cases":
        others = columns.ask("Beside the cases, each row has its", "others_are", OTHERS)
        column = columns.numbers(OTHERS[others], "others") if others else None
        return {"outcome": name, "totals" if others == "totals" else "noncases": column}
    if use == "cut":
        return {"outcome": _at_cut(columns, name, prefix, "A case", None)}
    return {"outcome": _by_level(columns, name, prefix, "A case") if use else None}


def event(columns: Columns) -> Exposure | None:
    """Ask for the event of a time to event. Any other status code counts as censored."""
    name = columns.pick("Event", "outcome")
    if name is None or not columns.settle_doubts(name):
        return None
    levels, prefix = list(columns.summary(name).levels), f"outcome.{name}"
    if not levels:
        raise InputError(f"{quoted(name)} has too many values to say who had the event.")
    if len(levels) <= 2:
        return _by_level(columns, name, prefix, "The event")
    code = pick(
        "Which code is the event?",
        f"{prefix}.exposed",
        levels,
        placeholder="Choose a value",
        help="For hazard ratios, the other codes count as censored, including any competing event.",
    )
    columns.unanswered |= code is None
    censored = next(level for level in levels if level != code)
    return Exposure(name, reference=censored, exposed=code, categorical=True) if code else None


def _at_cut(
    columns: Columns, name: str, prefix: str, subject: str, suggested: float | None
) -> Exposure | None:
    """Ask for a cut point, and for which side of it counts as exposed, or as a case."""
    with st.container(horizontal=True):
        choose(f"{subject} means", SIDES, **bind(f"{prefix}.side", "above"))
        number_input("Cut point", width=130, **bind(f"{prefix}.cut", suggested))
    if suggested is None and chosen(f"{prefix}.cut") is None:
        columns.unanswered = True
        return None
    cut = required(chosen(f"{prefix}.cut"), f"cut point for “{name}”")
    return Exposure(name, cut=cut, below=chosen(f"{prefix}.side") == "below")


def _continuous(name: str, prefix: str, summary: Summary) -> Exposure:
    """Ask for the two values of a continuous exposure to compare. They default to its quartiles."""
    with st.container(horizontal=True):
        number_input(
            "From",
            help="At first, the lower quartile.",
            **bind(f"{prefix}.from", summary.quartiles[0]),
        )
        number_input(
            "To", help="At first, the upper quartile.", **bind(f"{prefix}.to", summary.quartiles[2])
        )
    start, end = (
        required(chosen(f"{prefix}.{end}"), f"“{end}” value of “{name}”") for end in ("from", "to")
    )
    return Exposure(name, reference=start, exposed=end)


def _by_level(columns: Columns, name: str, prefix: str, subject: str) -> Exposure | None:
    """Ask which category counts as exposed, or as a case.

    If there are more than two, also ask for the reference.
    """
    summary = columns.summary(name)
    levels = list(summary.levels)
    if len(levels) == 1:
        return Exposure(name)  # the analysis decides whether a single value will do
    default = levels[1] if summary.evident else None
    exposed = pick(
        f"{subject} means", f"{prefix}.exposed", levels, default, placeholder="Choose a value"
    )
    if len(levels) > 2:
        reference = pick(
            "Compared with", f"{prefix}.reference", levels, placeholder="Choose a value"
        )
    else:
        reference = next(level for level in levels if level != exposed)
    if exposed is None or reference is None:
        columns.unanswered = True
        return None
    return Exposure(name, reference=reference, exposed=exposed, categorical=True)


def recode(roles: Roles, reference: int) -> None:
    """Change the exposure widgets so that the group `reference` becomes the reference group.

    Each exposure that is present in that group is reversed.
    """
    for role, exposure, reverse in zip(
        "ab", (roles.a, roles.b), exposures_at(reference), strict=True
    ):
        if not (reverse and isinstance(exposure, Exposure)):
            continue
        changes: dict[str, object]
        if exposure.cut is not None:
            changes = {"side": "above" if exposure.below else "below"}
        elif exposure.categorical:
            changes = {"exposed": exposure.reference, "reference": exposure.exposed}
        else:
            changes = {"from": exposure.exposed, "to": exposure.reference}
        for name, value in changes.items():
            st.session_state[f"upload.{role}.{exposure.column}.{name}"] = value
