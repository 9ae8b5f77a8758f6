"""The calculator's inputs in the visitor's session, and the link that shares them.

The table holds text as it was typed. The address holds the plain numbers that are read from it.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import CASE_CONTROL, COHORT, DESIGNS, models_for
from interaction_core.basics.names import Names
from interaction_core.entry.counts import analysis_of_counts
from interaction_core.entry.options import checked_settings
from interaction_core.intervals import RESAMPLING
from interaction_lab.calculator.pasting import Paste
from interaction_lab.calculator.reading import Reading, read
from interaction_lab.calculator.table import PERSON_TIME, SECOND_COLUMNS, TOTALS, Table
from interaction_lab.examples import STUDIES
from interaction_lab.server.jobs import remembered
from interaction_lab.ui.address import Address, Query
from interaction_lab.ui.controls import (
    LINKS,
    NAME_FIELDS,
    interval_fields,
    interval_options,
    required,
)
from interaction_lab.ui.fields import Choice, Flag, Numbers

KEY = "calculator.inputs"
BLANK = (None,) * 4
NAMES = tuple(name.name for name in NAME_FIELDS)

ADDRESS = Address(
    "calculator",
    [
        Numbers("cases", BLANK),
        *(Numbers(name, BLANK) for name in SECOND_COLUMNS),
        Choice("design", COHORT, DESIGNS),
        Choice("model", "linear-binomial", LINKS),
        *interval_fields(),
        *NAME_FIELDS,
        Choice("column", TOTALS, SECOND_COLUMNS),
        Flag("present"),
    ],
)
"""Each kind of second column has its own field, and the "column" field says which is in use.

A shared link holds only that one, and leaves "column" out.
"""


@dataclass(frozen=True)
class Inputs:
    """The table and what goes with it, kept as one value so that no run can leave it half made."""

    table: Table = field(default_factory=Table)
    cohort_model: str | None = None
    """The link function to go back to, while the design is case-control."""
    paste: Paste | None = None
    """A pasted block that is not yet in the table, because it is unclear or does not fit."""
    paste_notes: tuple[str, ...] = ()
    applied: int = 0
    """The number of the last edit that was taken from the grid."""
    session: str = field(default_factory=lambda: secrets.token_hex(4))


def inputs() -> Inputs:
    return st.session_state.get(KEY) or Inputs()


def store(new: Inputs) -> None:
    """Keep new inputs, and bring the address's fields into line with them."""
    st.session_state[KEY] = new
    table, numbers = new.table, reading().numbers
    ADDRESS["cases"], ADDRESS[table.column] = numbers[0::2], numbers[1::2]
    ADDRESS["design"], ADDRESS["column"] = table.design, table.column


def reading() -> Reading:
    return read(inputs().table, names().groups)


def names() -> Names:
    return Names.of(*_name_texts().values())


def load(query: Mapping[str, str]) -> list[str]:
    """Set the inputs from a link, and return its problems.

    A link with no counts opens the Hammond example. A link to the table that is already there, as
    on coming back from another page, leaves its cells as they were typed.
    """
    is_same_table = KEY in st.session_state and all(
        query.get(name) == text
        for name, text in link().items()
        if name in ("cases", *SECOND_COLUMNS, "design", *NAMES)
    )
    if not query.keys() & {"cases", *SECOND_COLUMNS}:
        query = {**STUDIES["hammond"].query, **query}
    given = [name for name in SECOND_COLUMNS if name in query]
    column = (given or [TOTALS])[0]
    implied = {"column": column}
    if query.get("design") == CASE_CONTROL and "model" not in query:
        implied["model"] = models_for(CASE_CONTROL)[0]
    if given == [PERSON_TIME] and query.get("model") == "poisson":
        # Person-time implies Poisson, which the field does not offer, so it keeps its default.
        implied["model"] = next(iter(LINKS))
    problems = ADDRESS.load({**query, **implied})
    if len(given) != 1:
        problems.append(f"The link must give exactly one of {', '.join(SECOND_COLUMNS)}.")
    if "cases" not in query:
        problems.append("The link gives no cases.")

    old = inputs()
    table = Table.of_numbers(ADDRESS["cases"], ADDRESS[column], ADDRESS["design"], column)
    table = _take_example_names(old.table if is_same_table else table)
    store(Inputs(table, applied=old.applied, session=old.session))
    return problems


def link() -> Query:
    """The query that shares the current inputs, without the fields that are not in use."""
    unused = {"column", *SECOND_COLUMNS} - {ADDRESS["column"]}
    if ADDRESS["interval"] not in RESAMPLING:
        unused |= {"resamples", "seed"}
    if not ADDRESS["present"]:
        unused.add("present")
    query = ADDRESS.query() | {"model": _model() or ""} | _name_texts()
    return {name: text for name, text in query.items() if name not in unused}


def analysis() -> Analysis:
    """The analysis of the current inputs, which is reused until they change.

    It raises `InputError` if an input is blank or invalid.
    """

    def compute() -> Analysis:
        design = required(ADDRESS["design"], "study design")
        model = required(_model(), "link")
        settings = checked_settings(design, model, **interval_options(ADDRESS))
        column = ADDRESS["column"]
        return analysis_of_counts(settings, names(), ADDRESS["cases"], **{column: ADDRESS[column]})

    asked = tuple(item for item in link().items() if item[0] != "present")
    return remembered("calculator", asked, compute)


def _name_texts() -> dict[str, str]:
    """Each name as the user typed it, or else as it came with the counts."""
    return {
        name: ADDRESS[name] or stand_in
        for name, stand_in in zip(NAMES, inputs().table.names, strict=True)
    }


def _take_example_names(table: Table) -> Table:
    """Move an example's own names from their boxes into the table, to last as long as it does."""
    if not table.untouched_example:
        return table
    own = STUDIES[table.untouched_example].query
    taken = [name for name in NAMES if ADDRESS[name] == own[name]]
    for name in taken:
        ADDRESS[name] = ""
    return replace(table, names=tuple(own[name] if name in taken else "" for name in NAMES))


def _model() -> str | None:
    """The model to fit: Poisson for person-time, and otherwise the one chosen."""
    return "poisson" if ADDRESS["column"] == PERSON_TIME else ADDRESS["model"]
