"""The page of a stepped lesson, which a learner reads or a lecturer presents."""

import streamlit as st

from interaction_lab.classroom.handouts import offer_handouts
from interaction_lab.classroom.own_example import OwnExample
from interaction_lab.classroom.serving import serve_rooms
from interaction_lab.classroom.slides.order import slide_field
from interaction_lab.classroom.slides.page import present
from interaction_lab.lessons.catalogue import lesson_at
from interaction_lab.lessons.course import page_after, place_of
from interaction_lab.lessons.frame import Lesson
from interaction_lab.lessons.player.page import carry_settings, play
from interaction_lab.ui.fields import Choice
from interaction_lab.ui.navigation import TITLES


def show_lesson(page: str) -> None:
    """Draw a lesson under the heading that every lesson has, or as slides over the whole window."""
    query = st.query_params.to_dict()
    lesson, own = lesson_at(page, query), OwnExample(page, query)
    names = [step.name for step in lesson.steps]
    fields = [*own.fields, *lesson.settings, Choice("step", names[0], names), slide_field()]
    frame = Lesson(page, lesson.question, fields, always_in_address=bool(own.fields))
    following = page_after(page)
    onward = {"label": f"Next: {TITLES[following]}", "address": own.address_of(following)}
    if frame.presenting:
        serve_rooms()
        present(own.noted(lesson), frame.address, onward)
        carry_settings(frame.address)
    else:
        own.show()
        play(lesson, frame.address, {"place": place_of(page), "onward": onward})
        offer_handouts(lesson)
