"""Published and R values, each beside the one that this installation computes."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import interaction_core as core
from interaction_core.basics import progress
from interaction_lab.locations import DATASETS

Case = dict[str, Any]
"""One reference case: a function of `interaction_core`, its arguments, and the expected values."""

CASES: list[Case] = [
    case
    for file in sorted((DATASETS / "reference").glob("*cases.json"))
    for case in json.loads(file.read_text("utf-8"))
]
DERIVED: dict[str, Callable[[core.Result], object]] = {
    "overall_test": lambda result: result.overall_test,
    "e_value": core.e_value,
}
"""What a case can check besides the keys of its result."""


@dataclass(frozen=True)
class Check:
    """One reference value beside the value computed here, with an absolute tolerance.

    If `expected` is `None`, the quantity should be unavailable, and the check agrees only if
    `computed` is `None` too.
    """

    quantity: str
    expected: float | None
    tolerance: float
    computed: float | None

    @property
    def agrees(self) -> bool:
        if self.expected is None or self.computed is None:
            return self.expected is self.computed
        return abs(self.computed - self.expected) <= self.tolerance


def is_bundled(case: Case) -> bool:
    """Whether the app ships with all that a case needs.

    One case uses data that we may not distribute.
    """
    return "data" not in case or (DATASETS / case["data"]).is_file()


def all_checks() -> Iterator[tuple[Case, tuple[Check, ...]]]:
    """Run each case that can be run here, and yield it with its checks."""
    for number, case in enumerate(CASES):
        progress.report(number / len(CASES), "Computing the reference cases")
        if is_bundled(case):
            yield case, checks(number)


@cache
def checks(number: int) -> tuple[Check, ...]:
    """Run `CASES[number]`, and pair each expected value with the computed one."""
    case = CASES[number]
    arguments = {name: _argument(value) for name, value in case["arguments"].items()}
    frame = [core.read_table(DATASETS / case["data"]).frame] if "data" in case else []
    result: core.Result = getattr(core, case["call"])(*frame, **arguments)
    found = []
    for key, fields in case["expect"].items():
        if fields == "unavailable":
            found.append(Check(key, None, 0.0, result[key].estimate))
            continue
        row = DERIVED[key](result) if key in DERIVED else result[key]
        found += [
            Check(f"{key} {field}", expected, tolerance, getattr(row, field))
            for field, (expected, tolerance) in fields.items()
        ]
    return tuple(found)


def _argument(value: Any) -> Any:
    """An argument from a case's file, where an `Exposure` is written as its fields."""
    if isinstance(value, list):
        return list(map(_argument, value))
    return core.Exposure(**value) if isinstance(value, dict) and "column" in value else value
