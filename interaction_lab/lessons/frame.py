"""The heading and the address that every lesson and the practice page have."""

from collections.abc import Iterable

import streamlit as st

from interaction_lab.ui.address import Address
from interaction_lab.ui.fields import Field, Flag
from interaction_lab.ui.history import JUST_ARRIVED
from interaction_lab.ui.text import show_warning


class Lesson:
    """The frame of a lesson page. Creating one reads the address and draws the heading.

    The address holds the lesson's settings, whether it is shown whole, and whether it is presented.
    """

    def __init__(
        self,
        page: str,
        question: str,
        fields: Iterable[Field] = (),
        always_in_address: bool = False,
    ) -> None:
        """Start the lesson in the file called `page`, with `question` as its title.

        `fields` are its settings. While every setting has its default, the address has no query,
        unless `always_in_address` is set.
        """
        self.settings = tuple(fields)
        presenting = Flag("present", st.session_state.get("was_presenting", False))
        self.address = address = Address(
            page, (*self.settings, Flag("reveal"), presenting), lenient=True
        )
        if st.session_state.get(JUST_ARRIVED):  # carry presentation mode over between lessons
            address["present"] = presenting.default
        problems = address.open()
        untouched = address.is_default() and not (address["present"] or always_in_address)
        address.publish({} if untouched else None)
        self.presenting = st.session_state["was_presenting"] = address["present"]
        heading = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
        heading.title(question, anchor=False, width="content")
        with heading.container(horizontal=True, vertical_alignment="center", width="content"):
            st.toggle(
                "Present",
                help="Show this as slides, for a projector.",
                **address.bind("present"),
            )
            st.button("Reset", on_click=self._reset, type="tertiary", icon=":material/restart_alt:")
        for problem in problems:
            show_warning(f"{problem} The usual value is used instead.")

    def _reset(self) -> None:
        for field in self.settings:
            self.address[field.name] = field.default
        self.address["reveal"] = False
