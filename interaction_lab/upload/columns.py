"""Choosing a column of the data, and asking what its doubtful values mean.

A question is asked only if the column's values do not answer it. A `role` is what a column is used
for, such as "outcome" or "a", and is also the name under which the choice is stored.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from interaction_core.errors import quoted
from interaction_core.rows.bounds import has_bounds
from interaction_core.rows.columns import label as as_text
from interaction_core.rows.columns import open_question
from interaction_core.rows.grouped import frequency_columns
from interaction_core.rows.missing_codes import doubtful_numbers
from interaction_core.rows.summary import Summary, cleaned, doubtful_values, only_value, summarise
from interaction_lab.ui.text import escape, show_warning
from interaction_lab.upload.widgets import ask, chosen, pick

T = TypeVar("T")

DOUBTS = {"missing": "It means missing", "real": "It is a category"}
FAR_CODES = {"missing": "It means missing", "real": "It is a real number"}
BLANKS = {"no": "A blank means no", "missing": "A blank means missing"}
IDENTIFIERS = ("cluster", "matched", "strata", "survey_strata")
"""The roles whose columns' values are only told apart, and never read as numbers."""


class Columns:
    """The columns of one table, and what the user has said about them during this run.

    Attributes:
        missing: For each column, the values that stand for "missing".
        categorical: The columns whose doubtful values are real categories.
        blank_is_no: The columns in which a blank means no.
        unanswered: Whether any required question has no answer yet.
    """

    def __init__(self, frame: pd.DataFrame, cache: dict[Any, Any]) -> None:
        """The caller keeps `cache` between runs, so that each column is scanned only once."""
        self.frame = frame
        self.names = [str(name) for name in frame.columns]
        self.missing: dict[str, list[object]] = {}
        self.categorical: set[str] = set()
        self.blank_is_no: list[str] = []
        self.unanswered = False
        self._asked: set[str] = set()
        self._cache = cache

    def pick(self, label: str, role: str, optional: bool = False, **more: Any) -> str | None:
        """Ask which column fills a role, and return its name, or `None` if none is chosen."""
        name = pick(
            label, role, self.names, placeholder="None" if optional else "Choose a column", **more
        )
        self.unanswered |= name is None and not optional
        return name if name is None or role in IDENTIFIERS or self.is_readable(name) else None

    def is_readable(self, name: str) -> bool:
        """Whether a column has one reading. If not, point to the question that settles it."""
        if not open_question(self.frame, name):
            return True
        show_warning(f"{quoted(name)} has two readings. Answer the question about it above.")
        self.unanswered = True
        return False

    def ask(self, question: str, name: str, answers: dict[str, str], why: str = "") -> str | None:
        """Ask a question that must be answered before there is a result, once in each run.

        `why` is shown as a warning until it has been answered.
        """
        if name not in self._asked:
            self._asked.add(name)
            place = st.empty()  # so that the question stays where it is once the warning goes
            if ask(escape(question), name, answers) is None and why:
                with place:
                    show_warning(why)
        self.unanswered |= chosen(name) is None
        return chosen(name)

    def numbers(self, label: str, role: str, optional: bool = False, **more: Any) -> str | None:
        """Ask for a column of amounts, such as times or weights, and return its name.

        The user is asked about text among the numbers and, except in counts and weights, about
        outlying codes such as 999. A 9 among zeros and ones is not doubtful here, as it would be in
        a yes/no column.
        """
        name = self.pick(label, role, optional, **more)
        if name and not pd.api.types.is_numeric_dtype(self.frame[name]):
            self.settle_doubts(name)
        elif name and role not in ("count", "weights", "others"):
            self.settle_far_codes(name)
        return name

    def settle_doubts(self, name: str, for_cutting: bool = False) -> bool:
        """Ask what any doubtful values of a column mean, and return whether that is settled.

        A bound such as ">89" is not doubtful in a column that is only to be cut.
        """
        if for_cutting and self._cached(("bounds", name), lambda: has_bounds(self.frame[name])):
            return True
        if value := self._cached(("only", name), lambda: only_value(self.frame, name)):
            why = f"“{name}” is either “{value}” or blank."
            answer = self.ask(f"What is a blank in {name}?", f"blank.{name}", BLANKS, why)
            if answer == "no" and name not in self.blank_is_no:
                self.blank_is_no.append(name)
            return answer is not None
        codes, why = self._doubts(name)
        if not codes:
            return self.settle_far_codes(name)
        answer = self.ask(f"What is {_listed(codes)} in {name}?", f"doubt.{name}", DOUBTS, why)
        if answer == "missing":
            self.missing[name] = codes
        elif answer == "real":
            self.categorical.add(name)
        return answer is not None

    def settle_far_codes(self, name: str) -> bool:
        """Ask whether numbers that look like codes, such as an age of 999, mean "missing"."""
        codes, why = self._far_codes(name)
        if not codes:
            return True
        answer = self.ask(f"What is {_listed(codes)} in {name}?", f"far.{name}", FAR_CODES, why)
        if answer == "missing":
            self.missing[name] = list(codes)
        return answer is not None

    def doubtful(self, name: str) -> list[str]:
        """Every value of a column that a question is about, as text."""
        return [as_text(code) for code in (*self._doubts(name)[0], *self._far_codes(name)[0])]

    def frequencies(self) -> list[Hashable]:
        """The columns that look like the counts of a frequency table."""
        return self._cached("frequencies", lambda: frequency_columns(self.frame))

    def summary(self, name: str) -> Summary:
        """The levels and quartiles of a column, given the answers about its doubtful values."""
        answers = (name in self.missing, name in self.categorical, name in self.blank_is_no)
        return self._cached(
            ("summary", name, answers),
            lambda: summarise(self.cleaned(), name, name in self.categorical),
        )

    def cleaned(self) -> pd.DataFrame:
        """The table, with the user's answers about missing values and blanks applied."""
        return cleaned(self.frame, self.missing, self.blank_is_no)

    def _doubts(self, name: str) -> tuple[list[object], str]:
        return self._cached(("doubts", name), lambda: doubtful_values(self.frame, name))

    def _far_codes(self, name: str) -> tuple[list[float], str]:
        return self._cached(("far", name), lambda: doubtful_numbers(self.frame, name))

    def _cached(self, key: object, compute: Callable[[], T]) -> T:
        if key not in self._cache:
            self._cache[key] = compute()
        value: T = self._cache[key]
        return value


def _listed(codes: Sequence[object]) -> str:
    return " or ".join(quoted(code, 20) for code in codes[:4]) + (" etc." if codes[4:] else "")
