"""The page of a stepped lesson, and the keeping of its settings in the address.

The whole lesson goes to the browser once, and is played there. The browser reports its settings
only when a handle is released or a button is pressed. A report reruns one small fragment, which
updates the address. The learner's answers to questions are never reported.
"""

from contextlib import suppress
from pathlib import Path
from typing import Any

import streamlit as st

from interaction_lab.charts.base import BLUE, GREEN, GREY, ORANGE, PURPLE
from interaction_lab.lessons.player.sending import described_step
from interaction_lab.lessons.player.steps import (
    SteppedLesson,
)
from interaction_lab.lessons.script import joined
from interaction_lab.reference.glossary import TERMS
from interaction_lab.ui.address import Address
from interaction_lab.ui.fields import Number

FOLDER = Path(__file__).parent
COLOURS = {"background": GREY, "a": GREEN, "b": BLUE, "excess": ORANGE, "shortfall": PURPLE}
STYLE = "".join(
    [
        *(f".{part} {{ --part: {colour}; }}" for part, colour in COLOURS.items()),
        *(
            (FOLDER / name).read_text("utf-8")
            for name in (
                "player.css",
                "controls.css",
                "../live/figure.css",
                "../scenes/drawing.css",
                "../further/pictures.css",
            )
        ),
    ]
)


def play(lesson: SteppedLesson, address: Address, course: dict[str, Any] | None = None) -> None:
    """Draw the player.

    Without its place in the `course`, it is a figure to try: it has no navigation, and keeps
    nothing in the address or in the learner's progress.
    """
    data = {
        "page": lesson.page,
        "course": course,
        "keepsAnswers": not lesson.source,
        "steps": [described_step(step) for step in lesson.steps],
        "terms": {name: term.meaning for name, term in TERMS.items()},
    }
    player = st.components.v2.component(
        "lesson_player", html="<article></article>", css=STYLE, js=joined(FOLDER / "player.js")
    )
    player(key=f"player_{lesson.identity}", data=data)
    carry_settings(address, in_address=course is not None)


@st.fragment
def carry_settings(address: Address, in_address: bool = True) -> None:
    """Give the settings to the browser, and take its reports of them."""
    key, changed = f"bridge_{address.page}", address.key("_reported")

    def take_report() -> None:
        settings = st.session_state[key]["report"]["settings"]
        for name, field in address.fields.items():
            if name == "present":  # the page's own switch sets this
                continue
            with suppress(KeyError, TypeError, ValueError):  # the setting then keeps its value
                value = float(settings[name]) if isinstance(field, Number) else settings[name]
                address[name] = field.read(field.write(value))
        st.session_state[changed] = True

    if st.session_state.pop(changed, False):
        address.open()
        if in_address:
            address.publish()
    report = st.session_state.get(key, {}).get("report") or {}
    data = {
        "page": address.page,
        "settings": {name: address[name] for name in address.fields},
        "acknowledged": report.get("number", 0),
    }
    bridge = st.components.v2.component("lesson_bridge", js=joined(FOLDER / "bridge.js"))
    bridge(key=key, data=data, on_report_change=take_report)
