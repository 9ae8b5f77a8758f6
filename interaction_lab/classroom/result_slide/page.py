"""The Streamlit component that shows a result as a slide, over the page that made it."""

from dataclasses import asdict
from pathlib import Path

import streamlit as st

from interaction_lab.classroom.result_slide.content import ResultSlide, sentences_of
from interaction_lab.classroom.slides.page import SLIDE_STYLE
from interaction_lab.lessons.script import joined
from interaction_lab.ui.address import Address

FOLDER = Path(__file__).parent
STYLE = SLIDE_STYLE + (FOLDER / "result.css").read_text("utf-8")


def present_result(slide: ResultSlide, address: Address) -> None:
    """Cover the window with a slide. Leaving it turns the address's setting `present` off."""

    def leave() -> None:
        address["present"] = False

    paragraphs = [(text, False) for text in slide.answer.split("\n\n")]
    paragraphs += [(f"Warning: {text}", True) for text in slide.warnings]
    paragraphs.append((slide.reading, False))
    sentences = [
        {"runs": runs, "paragraph": number, "isWarning": is_warning}
        for number, (text, is_warning) in enumerate(paragraphs)
        for runs in sentences_of(text)
    ]
    component = st.components.v2.component(
        "result_slide", html="<dialog></dialog>", css=STYLE, js=joined(FOLDER / "result.js")
    )
    data = asdict(slide) | {"sentences": sentences}
    component(key=f"result_slide_{address.page}", data=data, on_leave_change=leave)
