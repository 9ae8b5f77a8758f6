"""The control under a lesson that offers its handout and its lecturer's notes."""

import streamlit as st

from interaction_lab.classroom.handouts.handout import handout_of
from interaction_lab.classroom.handouts.notes import notes_of
from interaction_lab.lessons.player.steps import SteppedLesson
from interaction_lab.server.downloads import download_button


def offer_handouts(lesson: SteppedLesson) -> None:
    """Draw a small menu with the two downloads. Neither file is made until it is asked for."""
    with st.popover("Print", type="tertiary", icon=":material/print:"):
        download_button(
            "Handout, without answers", f"{lesson.page}_handout.html", lambda: handout_of(lesson)
        )
        download_button(
            "Lecturer's notes, with answers", f"{lesson.page}_notes.html", lambda: notes_of(lesson)
        )
        st.caption("Open the file in a browser, and print it from there.")
