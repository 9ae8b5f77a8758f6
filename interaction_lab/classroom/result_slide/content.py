"""What the slide of a result holds: a table whose last column is a figure, and the answer."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

BOLD = "\0"
"""The character on each side of some bold words."""
SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")
LONGEST_LABEL = 36


@dataclass(frozen=True)
class Mark:
    """A stretch of a row's figure, as shares of its width. `style` is a class in result.css."""

    style: str
    start: float
    end: float
    text: str = ""


@dataclass(frozen=True)
class Row:
    """A row of the table. Its first cell is its heading."""

    cells: Sequence[str]
    marks: Sequence[Mark] = ()


@dataclass(frozen=True)
class ResultSlide:
    """A slide.

    Attributes:
        header: The heading of each cell, and then that of the figure.
        answer: Paragraphs, whose names and key numbers have been through `strong`.
        reading: What the answer's abbreviations stand for, and what a causal reading needs.
        ticks: The labels under the figure.
    """

    title: str
    header: Sequence[str]
    rows: Sequence[Row]
    answer: str
    warnings: Sequence[str]
    reading: str
    ticks: Sequence[Mark] = ()


def strong(text: str) -> str:
    return BOLD + text.replace(BOLD, "") + BOLD


def sentences_of(paragraph: str) -> list[list[str]]:
    """Each sentence as runs of words, which are plain and bold by turns."""
    sentences: list[str] = []
    for piece in SENTENCE_END.split(paragraph):
        if sentences and sentences[-1].count(BOLD) % 2:  # the full stop was inside a name
            sentences[-1] += f" {piece}"
        else:
            sentences.append(piece)
    return [sentence.split(BOLD) for sentence in sentences]


def labels_of(names: Iterable[str]) -> list[str]:
    """Distinct headings for rows. A long name loses its middle, as its end often tells it apart."""
    half = LONGEST_LABEL // 2
    labels = [n if len(n) <= LONGEST_LABEL else f"{n[: half - 1]}…{n[-half:]}" for n in names]
    if len(set(labels)) == len(labels):
        return labels
    return [f"{number}. {label}" for number, label in enumerate(labels, 1)]
