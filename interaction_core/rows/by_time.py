"""A study of times to an event, seen as a yes/no outcome: the event by a fixed time."""

import re
from dataclasses import replace

from interaction_core.basics.models import TIME
from interaction_core.rows.study import Study

UNIT = re.compile(r"(?<![a-z])(hour|day|week|month|year)s(?![a-z])")
"""Finds the unit of time in a column's name, such as `followup_months`."""
NOT_PROPORTIONAL = "The hazards are clearly not proportional"
"""How the warning that advises risks by a time starts, so that a page can offer them beside it."""


def events_by(study: Study, at: float) -> tuple[str, list[str]] | None:
    """A column heading, and each corner's events by a time and its size. `None` without corners."""
    sizes = by_time(study, at).group_sizes(TIME)
    return sizes and (f"Events by {time_in_words(study, at)} / people", sizes[1])


def by_time(study: Study, at: float) -> Study:
    """The study with a yes/no outcome: whether the event was seen by the time `at`."""
    assert study.follow_up is not None
    y = study.y * (study.follow_up.time <= at)
    return replace(
        study, outcome=f"{study.outcome} by {time_in_words(study, at)}", y=y, binary=True
    )


def time_in_words(study: Study, at: float) -> str:
    """A time such as "60 months", or "time 60" if the column's name gives no unit."""
    assert study.follow_up is not None
    number = f"{at:,.10g}"
    if unit := UNIT.search(study.follow_up.column.casefold()):
        return f"{number} {unit[1] if at == 1 else unit[0]}"
    return f"time {number}"
