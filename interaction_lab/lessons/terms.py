"""Prose outside the player, drawn so that a tap on a term of the glossary defines it in place.

Each term is a native `details` element, so it needs no script, and works with a keyboard and with a
screen reader. Its look is in `ui/style.css`.
"""

from html import escape

import streamlit as st

from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.reference.glossary import TERMS, Term


def show_prose(text: str) -> None:
    """Draw plain text, in which a blank line starts a paragraph and **two asterisks** make bold."""
    st.html(prose_html(text))


def prose_html(text: str) -> str:
    """The HTML of a text, in which the first use of each term opens its definition.

    A paragraph is a `div`, because HTML does not allow a `details` element inside a `p`.
    """
    pieces = []
    for words, style, term in runs_of(text.strip()):
        piece = _definition(TERMS[term], words) if term else escape(words)
        pieces.append(f"<b>{piece}</b>" if style == "bold" else piece)
    paragraphs = "".join(pieces).replace("\n\n", "</div><div>")
    return f'<div class="prose"><div>{paragraphs}</div></div>'


def _definition(term: Term, as_written: str) -> str:
    return (
        f'<details class="term"><summary>{escape(as_written)}</summary>'
        f'<span class="meaning"><b>{escape(term.heading)}.</b> {escape(term.meaning)}</span>'
        "</details>"
    )
