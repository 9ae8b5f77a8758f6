"""A table for a paper as plain data, which the page, the Word file and the web report all draw."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase

SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z0-9“])(?![^“]*”)")
"""Matches the space between two sentences, unless it is inside a quoted name."""
ADVICE = re.compile(
    r"(Or )?(Use|Quote|Recode|Consider|Cut|Merge|Analyse|Give|Choose|Check|Name|Try|Say|Remove) "
    r"|Profile likelihood is safer|Without robust errors, profile|If .*, (choose|name|use|give) ",
    re.IGNORECASE,
)
"""Matches the start of a sentence that tells the analyst what to do next."""
MISSING_INFORMATION = re.compile(r"The fraction of missing information is (\d+)%\.")
"""Matches the sentence that every estimate pooled over imputations has."""


@dataclass(frozen=True)
class Cell:
    """Some text, and an interval in brackets that follows it and wraps only on a phone."""

    text: str
    interval: str = ""
    span: int = 1

    def __str__(self) -> str:
        return f"{self.text} {self.interval}".strip()


@dataclass(frozen=True)
class Row:
    """A label and its cells. A row with no cells is a heading for the rows below it."""

    label: str
    cells: Sequence[Cell] = ()
    notes: Sequence[str] = ()
    """Sentences about this row, which `with_footnotes` turns into footnotes."""
    marks: str = ""
    """The letters of its footnotes."""


@dataclass(frozen=True)
class ReportTable:
    """A table whose last row of `header` has one cell for each column."""

    title: str
    header: Sequence[Row]
    rows: Sequence[Row]
    notes: Sequence[tuple[str, str]]
    """Each note's letter, which is empty if it is about the whole table, and its text."""


def facts_in(text: str) -> list[str]:
    """The sentences of a note or a warning that a paper's reader needs: all but the advice."""
    return [part for part in SENTENCE_END.split(text) if part and not ADVICE.match(part)]


def with_footnotes(
    title: str, header: Sequence[Row], rows: Sequence[Row], before: Iterable[str], last: str
) -> ReportTable:
    """The table with the notes `before`, then each sentence about its rows once, and then `last`.

    Sentences that are about the same rows share a footnote. Each estimate's fraction of missing
    information would need one of its own, so only their range is given.
    """
    rows_of: dict[str, set[int]] = {}
    fractions = []
    for number, row in enumerate(rows):
        for sentence in row.notes:
            if found := MISSING_INFORMATION.fullmatch(sentence):
                fractions.append(int(found[1]))
            else:
                rows_of.setdefault(sentence, set()).add(number)
    shared: dict[frozenset[int], list[str]] = {}
    for sentence, numbers in rows_of.items():
        shared.setdefault(frozenset(numbers), []).append(sentence)
    letters = {numbers: ascii_lowercase[i % 26] * (1 + i // 26) for i, numbers in enumerate(shared)}
    marked = [
        replace(row, marks=",".join(mark for numbers, mark in letters.items() if i in numbers))
        for i, row in enumerate(rows)
    ]
    notes = [("", note) for note in (*before, _range_of_missing(fractions)) if note]
    notes += [(letters[numbers], " ".join(sentences)) for numbers, sentences in shared.items()]
    return ReportTable(title, header, marked, [*notes, ("", last)])


def _range_of_missing(percentages: Sequence[int]) -> str:
    if not percentages:
        return ""
    low, high = min(percentages), max(percentages)
    amount = f"is {low}%" if low == high else f"ranges from {low}% to {high}%"
    return f"The fraction of missing information {amount} for these estimates."
