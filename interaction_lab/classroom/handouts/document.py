"""The HTML file around a handout or a lecturer's notes. It needs nothing from the network."""

import json
from collections.abc import Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import Any

from interaction_lab.charts.base import GREY
from interaction_lab.lessons.course import place_of
from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.lessons.player.page import STYLE
from interaction_lab.lessons.player.sending import described_step
from interaction_lab.lessons.player.steps import (
    Again,
    Buttons,
    Cards,
    Sentence,
    Served,
    Step,
    SteppedLesson,
)
from interaction_lab.lessons.script import joined

FOLDER = Path(__file__).parent
POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
FAINT = f'.drawing [stroke="{GREY}"] {{ opacity: 0.45; }}'
"""Without colour, a drawing's grey lines would be as dark as the blue ones that stand out."""


def document(lesson: SteppedLesson, kind: str, body: str, steps: Sequence[dict[str, Any]]) -> str:
    """A whole file. `kind` says what it is, and `steps` fill the elements of class `sheet`."""
    data = {"settings": {field.name: field.default for field in lesson.settings}, "steps": steps}
    # With no "<" left in it, the data cannot close its element, whatever a user has typed.
    inert = json.dumps(data).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=720">
<title>{escape(kind)}: {escape(lesson.question)}</title>
<style>{STYLE}{FAINT}{(FOLDER / "paper.css").read_text("utf-8")}</style>
<header>
<p class="note">Interaction Lab · {place_of(lesson.page)} · {escape(kind)}</p>
<h1>{escape(lesson.question)}</h1>
<noscript><p>Allow JavaScript before you print, because it draws the pictures.</p></noscript>
</header>
{body}
<script type="application/json" id="lesson">{inert}</script>
<script type="module">{joined(FOLDER / "paper.js")}</script>
</html>
"""


def live_part(step: Step) -> dict[str, Any]:
    """What the file's script needs of a step. It holds no question, and so no answer."""
    panel = [block for block in step.panel if isinstance(block, Sentence | Cards | Buttons | Again)]
    described = described_step(replace(step, text="", note="", panel=panel))
    if isinstance(step.facts, Served):  # Paper cannot ask the server what each button gives.
        usual, compute = described["facts"]["defaults"], step.facts.compute
        described["served"] = [
            (f"{row.setting.name} = {value}", compute(**usual | {row.setting.name: value}))
            for row in panel
            if isinstance(row, Buttons)
            for value in row.options
        ]
    return described


def styled(text: str) -> str:
    """The HTML of some of a lesson's text."""
    return "".join(
        f'<span class="{style}">{escape(words)}</span>' if style else escape(words)
        for words, style, _ in runs_of(text)
    )


def paragraphs(text: str) -> str:
    """The HTML of a text in which a blank line starts a paragraph."""
    return "".join(f"<p>{styled(paragraph)}</p>" for paragraph in text.split("\n\n"))
