"""The user's own names for the outcome and the exposures, since a column's can read badly.

A name is kept only for the value that it was given to, so that "death" never labels the survivors.
"""

from dataclasses import replace

import streamlit as st

from interaction_core.basics.names import opposite
from interaction_core.rows.exposure import Coded
from interaction_core.rows.study import Study
from interaction_lab.server.jobs import remembered
from interaction_lab.ui.fields import LONGEST_NAME
from interaction_lab.ui.text import escape, show_problem
from interaction_lab.upload.widgets import bind, chosen

MAX_NAMED_LEVELS = 8


def nameable(study: Study) -> list[str]:
    """What can be renamed, as it is called now: the outcome, and each exposure or its levels."""
    found = [study.outcome]
    for exposure in filter(None, (study.a, study.b, study.c)):
        levels = exposure.levels[:MAX_NAMED_LEVELS]
        found += [levels[1], levels[0], *levels[2:]] if levels else [exposure.column]
    return list(dict.fromkeys(found))


def with_names(study: Study) -> Study:
    """The study under the names that the user has given."""
    given = {old: new for old in nameable(study) if (new := (chosen(f"name.{old}") or "").strip())}
    if not given:
        return study
    return remembered(
        "upload.named",
        (study, tuple(given.items())),
        lambda: replace(
            study,
            outcome=given.get(study.outcome, study.outcome),
            a=_renamed(study.a, given),
            b=_renamed(study.b, given),
            c=study.c and _renamed(study.c, given),
        ),
    )


def ask_for_names(study: Study) -> None:
    """Draw a box for each name."""
    with st.expander("Names for sentences and tables"):
        for old in nameable(study):
            what = "the outcome" if old == study.outcome else f"“{old}”"
            st.text_input(
                escape(f"Call {what}"),
                placeholder=old,
                max_chars=LONGEST_NAME,
                **bind(f"name.{old}", ""),
            )
        for exposure in filter(None, (study.a, study.b, study.c)):
            names = [(chosen(f"name.{old}") or "").strip() or old for old in exposure.levels]
            if len(set(names)) < len(names):
                show_problem(
                    f"Two levels of “{exposure.column}” have the same name, so its own names are "
                    "used instead."
                )


def _renamed(exposure: Coded, given: dict[str, str]) -> Coded:
    if not exposure.levels:
        return replace(exposure, column=given.get(exposure.column, exposure.column))
    names = [given.get(level, level) for level in exposure.levels]
    for own, other in ((0, 1), (1, 0)):  # "no ui" follows "ui", unless it has a name of its own
        is_opposite = exposure.levels[own] == opposite(exposure.levels[other])
        if is_opposite and exposure.levels[own] not in given and exposure.levels[other] in given:
            names[own] = opposite(names[other])
    return replace(exposure, levels=tuple(names)) if len(set(names)) == len(names) else exposure
