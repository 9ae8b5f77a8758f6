"""The practice page, which generates exercises from a seed.

The seed is in the address, so one link gives a whole class the same set.
"""

from functools import partial

import streamlit as st

from interaction_lab.lessons.course import page_after
from interaction_lab.lessons.frame import Lesson
from interaction_lab.lessons.progress import mark_done
from interaction_lab.lessons.terms import show_prose
from interaction_lab.practice.sets import LEVELS, SET_SIZE, exercises, sheet
from interaction_lab.reference.texts import text_of
from interaction_lab.server.downloads import download_button
from interaction_lab.ui.controls import choose, number_input
from interaction_lab.ui.fields import Choice, Number
from interaction_lab.ui.navigation import TITLES, guard, link_to
from interaction_lab.ui.text import show_problem, show_table

guard()
LAST_SEED = 999_999_999
lesson = Lesson(
    "practice",
    "Practice",
    [Choice("level", "compute", LEVELS), Number("seed", 1, 0, LAST_SEED)],
    always_in_address=True,
)
address = lesson.address
level, seed = address["level"], address["seed"]

if lesson.presenting:  # The exercises have no slides, so their text grows with the window.
    st.html("<style>html { font-size: max(16px, min(1.4vw, 2.5vh)) !important; }</style>")
else:
    with st.container(key="prose_opening"):
        show_prose(
            "Each set has four exercises with worked solutions, and every study in them is "
            "invented. Copy this page's address to share the same set."
        )
link_to("referee", "To find flawed claims, be the referee")
with st.container(horizontal=True, vertical_alignment="bottom"):
    choose("Level", LEVELS, **address.bind("level"))
    number_input("Set number", whole=True, width=160, **address.bind("seed"))
    following = ((seed or 0) + 1) % LAST_SEED
    st.button("Next set", on_click=address.__setitem__, args=("seed", following))
if seed is None or not 0 <= seed <= LAST_SEED:
    show_problem(f"The set number must be a whole number from 0 to {LAST_SEED:,}.")
    st.stop()
if level == "model":
    with st.container(key="prose_models"):
        show_prose(
            "**This level goes beyond the course.** It asks about models that no lesson teaches, "
            "so all that you need is set out below. If more than one of them is sound, each is "
            "accepted."
        )
        with st.expander("The models in brief", expanded=not lesson.presenting):
            show_prose(text_of("models"))

answered = 0
for number, exercise in enumerate(exercises(level, seed), start=1):
    key = f"practice.answer.{level}.{seed}.{number}"
    with st.container(border=True, key=f"prose_exercise_{number}"):
        show_prose(f"**{number}.** {exercise.study}")
        if exercise.table:
            show_table(
                exercise.table[0], exercise.table[1:], alt=f"The counts for exercise {number}"
            )
        show_prose(f"**{exercise.question}**")
        if exercise.options:
            st.radio(
                exercise.question,
                exercise.options,
                index=None,
                key=key,
                label_visibility="collapsed",
            )
        else:
            number_input(f"Your answer to exercise {number}", key=key, width=260)
        if (given := st.session_state[key]) is not None:
            is_right, why = exercise.mark(given)
            if is_right:
                st.success(f"**That's right.** {why}", icon=":material/check:")
            else:
                st.info(f"**Not quite.** {why}", icon=":material/lightbulb:")
            answered += 1
        with st.expander("Worked solution", key=f"{key}.solution"):
            show_prose("\n\n".join(exercise.solution))

with st.container(horizontal=True):
    for label, with_answers in (("sheet", False), ("answer key", True)):
        name = f"interaction-{level}-{seed}-{label.replace(' ', '-')}.html"
        download_button(f"Download the {label}", name, partial(sheet, level, seed, with_answers))
link_to(page_after("practice"), f"Next: {TITLES[page_after('practice')]}")
if answered == SET_SIZE:
    mark_done("practice")
