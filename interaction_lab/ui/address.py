"""Keeping a page's inputs in its address (the URL), so that copying the address shares the page.

The inputs live in Streamlit's session state. On each run, a page calls `Address.open` to take them
from a new link, and then `Address.publish` to write them back to the query string.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from interaction_core.errors import quoted
from interaction_lab.server.browser import moved_in_history
from interaction_lab.ui.fields import Field, Numbers
from interaction_lab.ui.history import JUST_ARRIVED, write_query
from interaction_lab.ui.number_boxes import check_boxes, set_value

Query = dict[str, str]
"""The parameters of a query string, by name."""


@dataclass
class Visit:
    """What a page remembers from its last run, in order to tell an edit from a change of address.

    `address` is the query that the page last read or wrote, and `state` is the widgets' values
    written as a query. `problems` lists what was wrong with the link that the visitor came by.
    """

    address: Query
    state: Query
    problems: list[str]
    keep_address: bool
    """Whether to leave the address unchanged until the next edit.

    This is set for a faulty link, and after Back or Forward, when the visitor may already have
    moved on to another entry in the history.
    """
    arriving: bool = False
    """Whether this run opened the page, so that the history already has an entry for it."""


class Address:
    """The inputs of one page, tied both to its widgets and to its query string.

    `address[name]` gets or sets the current value of a field. A value in a link that cannot be read
    leaves its widget blank, so that no result rests on a guess. With `lenient`, the field takes its
    default instead, which suits sliders because they cannot be blank.
    """

    def __init__(self, page: str, fields: Iterable[Field], lenient: bool = False) -> None:
        self.page = page
        self.fields = {field.name: field for field in fields}
        self.lenient = lenient

    def key(self, name: str, index: int | None = None) -> str:
        """The session-state key of a field, or of the number at `index` in a `Numbers` field."""
        return f"{self.page}.{name}" if index is None else f"{self.page}.{name}.{index}"

    def keys(self, *names: str) -> list[str]:
        """The session-state keys of all the widgets of these fields."""
        keys = []
        for name in names:
            if isinstance(field := self.fields[name], Numbers):
                keys += [self.key(name, i) for i in range(len(field.default))]
            else:
                keys.append(self.key(name))
        return keys

    def bind(self, name: str, index: int | None = None) -> dict[str, Any]:
        """The keyword arguments that tie a widget to a field, and keep its value between pages."""
        return {"key": self.key(name, index), "persist_state": "session"}

    def __getitem__(self, name: str) -> Any:
        if isinstance(field := self.fields[name], Numbers):
            return [st.session_state[self.key(name, i)] for i in range(len(field.default))]
        return st.session_state[self.key(name)]

    def __setitem__(self, name: str, value: Any) -> None:
        if isinstance(self.fields[name], Numbers):
            for i, cell in enumerate(value):
                set_value(self.key(name, i), None if cell is None else float(cell))
        else:
            set_value(self.key(name), value)

    def check(self, *names: str) -> None:
        """Raise `InputError` if a box of these fields holds text that is not yet a number."""
        check_boxes(self.keys(*names))

    def open(self, load: Callable[[Query], list[str]] | None = None) -> list[str]:
        """Load the inputs from the address if it is a new link, and return what is wrong with it.

        The address counts as new on the first visit, after Back or Forward, and on arriving from
        another page by a link that sets a field. A page can pass its own `load` to replace
        `Address.load`. A faulty link stays in the address, and its problems are returned on every
        run, until something is edited.
        """
        query = st.query_params.to_dict()
        visit: Visit | None = st.session_state.get(self.key("_visit"))
        arrived = st.session_state.pop(JUST_ARRIVED, False)
        moved = moved_in_history()
        if moved and visit is not None:
            # Coming back to the address that was left keeps what a link cannot hold, such as text
            # that is not yet a number.
            is_new = query != visit.address
        else:
            is_new = arrived and bool(query.keys() & self.fields.keys())
        if visit is None or is_new:
            problems = (load or self.load)(query)
            problems += [
                f"The link gives {name} more than once."
                for name in query
                if name in self.fields and len(set(st.query_params.get_all(name))) > 1
            ]
            visit = Visit(query, self.query(), problems, keep_address=moved or bool(problems))
            st.session_state[self.key("_visit")] = visit
        elif arrived or visit.state != self.query():
            # A faulty link keeps its address and its messages only until something is edited.
            unedited = visit.state == self.query()
            visit.keep_address = visit.keep_address and unedited and bool(visit.problems)
            if not visit.keep_address:
                visit.problems = []
            visit.state = self.query()
        visit.arriving = arrived
        return list(visit.problems)

    def load(self, query: Mapping[str, str]) -> list[str]:
        """Set each field from the query, or to its default.

        Return a message for each value that cannot be read.
        """
        problems = []
        for name, field in self.fields.items():
            try:
                self[name] = field.read(query[name]) if name in query else field.default
            except ValueError as rule:
                problems.append(f"In the link, {name} is {quoted(query[name])}: {rule}.")
                blank = field.salvage(query[name]) if isinstance(field, Numbers) else None
                self[name] = field.default if self.lenient else blank
        return problems

    def query(self) -> Query:
        """The current value of every field, as it is written in a link."""
        return {name: field.write(self[name]) for name, field in self.fields.items()}

    def publish(self, query: Query | None = None) -> None:
        """Write `query`, or by default every field, to the browser's address.

        Call `open` first. Nothing is written while `Visit.keep_address` is set.
        """
        query = self.query() if query is None else query
        visit: Visit = st.session_state[self.key("_visit")]
        if visit.keep_address:
            return
        # The browser's report of its address lags behind a quick run of edits, so check both.
        if visit.arriving or query != visit.address or query != st.query_params.to_dict():
            write_query(query, new_entry=not visit.arriving)
        visit.address, visit.arriving = query, False

    def forget(self) -> None:
        """Make the next `open` load the address, as it does on a first visit."""
        st.session_state.pop(self.key("_visit"), None)

    def is_default(self) -> bool:
        return all(self[name] == field.default for name, field in self.fields.items())
