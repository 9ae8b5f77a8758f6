"""The Streamlit component that shows a lesson as slides."""

from pathlib import Path
from typing import Any

import streamlit as st

from interaction_lab.classroom.rooms.polls import poll_of
from interaction_lab.classroom.slides.order import Slide, slides_of
from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.lessons.player.page import STYLE
from interaction_lab.lessons.player.sending import described_block, described_step
from interaction_lab.lessons.player.steps import SteppedLesson
from interaction_lab.lessons.script import joined
from interaction_lab.ui.address import Address

FOLDER = Path(__file__).parent
SLIDE_STYLE = STYLE + (FOLDER / "slides.css").read_text("utf-8")


def present(lesson: SteppedLesson, address: Address, onward: dict[str, str]) -> None:
    """Cover the window with a lesson's slides. Leaving them turns the setting `present` off.

    `onward` is the label and the address of the page that follows the last slide.
    """

    def leave() -> None:
        address["present"] = False

    data = {
        "page": lesson.page,
        "source": lesson.source,
        "main": lesson.main,
        "onward": onward,
        "steps": {step.name: described_step(step) for step in lesson.steps},
        "slides": [_described(lesson.page, slide) for slide in slides_of(lesson)],
    }
    slides = st.components.v2.component(
        "slides", html="<dialog></dialog>", css=SLIDE_STYLE, js=joined(FOLDER / "deck.js")
    )
    slides(key=f"slides_{lesson.identity}", data=data, on_leave_change=leave)


def _described(page: str, slide: Slide) -> dict[str, Any]:
    """A slide in the form that types.js defines."""
    poll = poll_of(page, slide.step)
    return {
        "step": slide.step.name,
        "name": slide.name,
        "title": slide.title or slide.step.title,
        "text": [runs_of(slide.text)] if slide.text else [],
        "note": runs_of(slide.note),
        "panel": [described_block(block) for block in slide.panel],
        "options": slide.options,
        "poll": poll.kind if poll else "",
        "needsRoom": slide.needs_room,
        "guessesFrom": slide.guesses_from,
    }
