"""The page `join`. A phone gets it as one small document, which loads nothing of Streamlit's."""

from functools import cache
from pathlib import Path

import streamlit as st

from interaction_lab.lessons.player.page import STYLE
from interaction_lab.lessons.script import joined

FOLDER = Path(__file__).parent
JOIN_STYLE = STYLE + (FOLDER / "join.css").read_text("utf-8")


@cache
def document() -> str:
    script = joined(FOLDER / "join.js").replace("export default function", "function start")
    template = (FOLDER / "join.html").read_text("utf-8")
    return template.replace("/* style */", JOIN_STYLE).replace("/* script */", script)


def show_join() -> None:
    """Draw the same page within the app, for a visitor who comes by its menu."""
    join = st.components.v2.component(
        "join", html="<article></article>", css=JOIN_STYLE, js=joined(FOLDER / "join.js")
    )
    join(key="join")
