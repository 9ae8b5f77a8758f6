"""Putting plain text, tables and messages on a page.

Nearly every Streamlit element renders Markdown, so text that comes from a user must go through
`escape`. The `show_` functions here do that themselves.
"""

import re
from collections.abc import Iterable, Mapping, Sequence

import streamlit as st

PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
"""Matches any ASCII punctuation mark. Markdown lets each be escaped with a backslash."""
REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=[<>~-])(?=[=>-])|(?<=www)(?=\.)|(?=@)", re.IGNORECASE)
"""Matches a position inside a link, an email address, an :emoji: code or an arrow.

Streamlit rewrites these even when they are escaped, so `escape` splits them there with
`EMPTY_SPAN`.
"""
EMPTY_SPAN = ":red[]"
"""Markdown that shows nothing, but stops the text on its two sides from being read as one."""


def escape(text: object) -> str:
    """Markdown that shows `text` exactly, on one line."""
    pieces = REWRITTEN.split(" ".join(str(text).split()))
    return EMPTY_SPAN.join(PUNCTUATION.sub(r"\\\g<0>", piece) for piece in pieces)


def unescape(markdown: str) -> str:
    """The plain text of a label, undoing `escape` in any part of it."""
    return re.sub(r"\\(.)", r"\1", markdown.replace(EMPTY_SPAN, ""))


def bold(text: object) -> str:
    return f"**{escape(text)}**"


def show_problem(problem: object) -> None:
    st.error(escape(problem), icon=":material/error:")


def show_warning(warning: str) -> None:
    st.warning(escape(warning), icon=":material/warning:")


def show_table(header: Sequence[str], rows: Iterable[Sequence[object]], alt: str) -> None:
    """Draw a table of plain text. The headers must differ from each other."""
    columns = zip(header, zip(*rows, strict=True), strict=True)
    cells = {
        escape(name): [escape(cell).replace("< 0", "<\N{NO-BREAK SPACE}0") for cell in column]
        for name, column in columns
    }
    st.table(cells, border="horizontal", hide_index=True, alt=alt)


def show_notes(notes: Mapping[str, str]) -> None:
    """Draw notes as one caption, in which each sentence appears only once.

    `notes` maps a subject, such as a measure, to its note. Sentences are grouped under the subjects
    that share them. When there are several subjects and all share a sentence, it is shown without
    their names.
    """
    subjects_of: dict[str, list[str]] = {}
    for subject, note in notes.items():
        for sentence in filter(None, re.split(r"(?<=\.) (?=[A-Z0-9])", note)):
            subjects_of.setdefault(sentence, []).append(subject)
    lines: dict[str, list[str]] = {}
    for sentence, subjects in subjects_of.items():
        applies_to_all = len(subjects) == len(notes) > 1
        between = "; " if any("," in subject for subject in subjects) else ", "
        lead = "" if applies_to_all else f"{bold(between.join(subjects))}: "
        lines.setdefault(lead, []).append(sentence)
    if lines:
        st.caption("  \n".join(lead + escape(" ".join(text)) for lead, text in lines.items()))
