"""From a lesson's text to runs of styled words. `steps.py` describes the markup."""

import re
from collections.abc import Iterator

from interaction_lab.lessons.course import KNOWN_TERMS
from interaction_lab.reference.glossary import terms_in

STYLED = re.compile(r"\*\*(.+?)\*\*(?!\*)|\[(?!\u2060)((?:[^]]|\]\u2060)+)\]\((\w+)\)")
VALUE = re.compile(r"<\|?\w+\|?(?:\*\d+)?(?::g)?>")

Run = tuple[str, str, str]
"""Some words, their style, and the term of the glossary that they are, or ""."""


def runs_of(text: str) -> list[Run]:
    """The text as runs. The first use of each term is marked, so that a tap can define it."""
    runs, seen = [], set(KNOWN_TERMS)
    for words, style in _styled(re.sub(r"\bp ([=<]) ", "p\u00a0\\1\u00a0", text)):
        reached = 0
        for term, start, end in terms_in(without_values(words)):
            if term.name not in seen:
                seen.add(term.name)
                runs += [(words[reached:start], style, ""), (words[start:end], style, term.name)]
                reached = end
        runs.append((words[reached:], style, ""))
    return [run for run in runs if run[0]]


def literal(text: str) -> str:
    """A user's text, made safe to put into a lesson's.

    An invisible word joiner follows each character that could be read as markup.
    """
    return re.sub(r"[*<\[\]]", "\\g<0>\u2060", " ".join(text.split()))


def without_values(text: str) -> str:
    """The text with each live value blanked out, and its length unchanged."""
    return VALUE.sub(lambda value: "0" * len(value[0]), text)


def _styled(text: str) -> Iterator[tuple[str, str]]:
    reached = 0
    for found in STYLED.finditer(text):
        yield text[reached : found.start()], ""
        yield (found[1], "bold") if found[1] else (found[2], f"tied {found[3]}")
        reached = found.end()
    yield text[reached:], ""
