"""Pieces of sentences that are English whatever name a user or a column gives.

A name may be a noun ("stroke"), a condition ("sex = male") or a column's label ("died", "sbp_82"),
so no sentence makes a name plural or puts it where only a noun would fit.

`name` is a function that marks up each of the user's names. A page passes one that escapes the name
and makes it bold, and an export passes none.
"""

import math
import re
from collections.abc import Callable

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_level, format_number
from interaction_core.basics.names import is_negated
from interaction_core.result import Estimate
from interaction_lab.report.units import unit_of

Markup = Callable[[str], str]

LABEL = re.compile(r"[=<>≤≥_?+]|^\w{1,2}$|^\w+(ed|\d)$|^(dead|alive|ill|sick)$", re.IGNORECASE)
"""Matches a name that reads as a label or a condition, and not as a noun."""
BY_A_TIME = re.compile(r"(.+) (by (?:time \d\S*|\d\S* (?:hour|day|week|month|year)s?))")
"""Splits a name such as "died by 60 months" into the event and the time."""


def in_a_sentence(text: str, name: Markup = str) -> str:
    """A name to follow "the risk of" or "with". It is quoted unless it reads as a noun."""
    if timed := BY_A_TIME.fullmatch(text):
        return f"{in_a_sentence(timed[1], name)} {timed[2]}"
    return f"“{name(text)}”" if LABEL.search(text) or is_negated(text) else name(text)


def both_exposures(analysis: Analysis, name: Markup = str) -> str:
    """The words for having both exposures.

    An exposure with more than two values also says which value it is compared with.
    """
    fit, names = analysis.fit, analysis.fit.names
    phrases, joint = [name(names.a), name(names.b)], " and "
    for i, exposure in enumerate(fit.exposures):
        if len(exposure.levels) != 2:
            phrases[i] += f" rather than {name(names.levels(0)[i])}"
            joint = ", and "
    if is_negated(names.a) and not is_negated(names.b):  # "no drug and diet" could mean neither
        phrases.reverse()
    return f"both exposures ({joint.join(phrases)})"


def denominator(analysis: Analysis) -> str:
    """What risks or rates are counted in, such as " per 1,000 people". It is "" for a mean."""
    unit = unit_of(analysis)
    if unit.noun == "mean":
        return ""
    if analysis.fit.has_person_time:
        return f"{unit.suffix} units of person-time" if unit.per > 1 else " per unit of person-time"
    return f"{unit.suffix} people" if unit.per > 1 else " per person"


def amount(value: float, places: int = 1) -> str:
    """A risk or a difference to `places` decimals, or to more if it would round to 0."""
    rounded = round(value, places)
    return format_number(rounded or value, decimals=places)


def whole_people(number: float) -> str:
    """A number needed to treat or to harm, without its sign and rounded up."""
    return f"{math.ceil(round(abs(number), 9)):,}"


def interval_of_change(difference: Estimate, per: int, level: float, places: int = 1) -> str:
    """The interval of a difference whose direction has just been given in words, or ""."""
    lower, upper = difference.lower, difference.upper
    if lower is None or upper is None:
        return ""
    low, high = (amount(abs(limit) * per, places) for limit in (lower, upper))
    limits = f"{low} lower to {high} higher"
    if not lower <= 0 <= upper:
        limits = f"{low} to {high}" if lower > 0 else f"{high} to {low}"
    return f"{format_level(level)} CI {limits}"
