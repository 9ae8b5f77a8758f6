"""What a lesson's page does about a lecturer's table: it keeps it, and says whether it is used."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from interaction_core.errors import InputError
from interaction_lab.lessons.catalogue import STEPPED
from interaction_lab.lessons.path import RETOLD, why_not_retold
from interaction_lab.lessons.path.own.table import OwnTable, table_in
from interaction_lab.lessons.player.markup import literal
from interaction_lab.lessons.player.steps import SteppedLesson
from interaction_lab.ui.address import Address, Query
from interaction_lab.ui.fields import Text
from interaction_lab.ui.navigation import link_to
from interaction_lab.ui.text import escape

LONGEST_IN_LINK = 200
"""More characters than a name, or four of the largest counts, can take."""


class OwnExample:
    """The table in a lesson's address, if there is one.

    A lesson's settings mean nothing with another table, so a change of table starts it afresh.
    """

    def __init__(self, page: str, query: Query) -> None:
        self.page = page
        self.table: OwnTable | None = None
        with suppress(InputError):  # `refusal` then says what is wrong
            self.table = table_in(query)
        reason = why_not_retold(page, query)
        self.refusal = reason and f"This lesson keeps its usual example, not your table. {reason}"
        address, source = Address(page, ()), self.table.source if self.table else ""
        if st.session_state.get(address.key("_table"), "") != source:
            address.forget()
        st.session_state[address.key("_table")] = source

    @property
    def fields(self) -> list[Text]:
        """The fields that keep the table in the address. It is their default, so Reset keeps it."""
        query = self.table.query if self.table else {}
        return [Text(name, text, LONGEST_IN_LINK) for name, text in query.items()]

    def address_of(self, page: str) -> str:
        """The address of another page, with the table if that page is a lesson."""
        return f"{page}?{self.table.source}" if self.table and page in STEPPED else page

    def noted(self, lesson: SteppedLesson) -> SteppedLesson:
        """The lesson for slides, which open by saying why it refused the table, if it did."""
        if not self.refusal or self.page not in RETOLD:
            return lesson
        first, *others = lesson.steps
        text = f"{literal(self.refusal)}\n\n{first.text}"
        return replace(lesson, steps=[replace(first, text=text), *others])

    def show(self) -> None:
        """Say whose numbers the lesson has, and offer the ways out."""
        if not (self.table or self.refusal):
            return
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            if self.refusal:
                st.info(escape(self.refusal), icon=":material/info:")
            if self.table is None:
                return
            if not self.refusal:
                names = self.table.names
                about = f"This lesson uses your table of “{names.a}” and “{names.b}”."
                st.caption(escape(about), width="content")
            link_to(
                "calculator",
                "Open the table in the calculator",
                query_params=dict(self.table.query),
            )
            label = "Put the table away" if self.refusal else "Use the usual example"
            st.button(label, type="tertiary", on_click=st.query_params.clear)
