"""The lessons of the course's path. Each module has a `lesson` function that writes one.

`own/` retells some of them with a lecturer's table.
"""

from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module

from interaction_core.errors import InputError
from interaction_lab.lessons.path.own import add_or_multiply as own_add_or_multiply
from interaction_lab.lessons.path.own import measures as own_measures
from interaction_lab.lessons.path.own import scales as own_scales
from interaction_lab.lessons.path.own.table import table_in
from interaction_lab.lessons.path.own.telling import Telling, Unsuitable
from interaction_lab.lessons.player.steps import SteppedLesson

RETOLD = {
    "add_or_multiply": own_add_or_multiply.retold,
    "measures": own_measures.retold,
    "scales": own_scales.retold,
}
"""The lessons that can use a lecturer's table."""


def lesson_at(page: str, query: Mapping[str, str]) -> SteppedLesson:
    """The lesson of the path that an address asks for.

    It has a `source` only if it is told with the address's table.
    """
    usual: SteppedLesson = import_module(f"{__name__}.{page}").lesson()
    try:
        table = table_in(query)
        if table is None or page not in RETOLD:
            return usual
        return replace(RETOLD[page](usual, Telling(table)), source=table.source)
    except (InputError, Unsuitable):
        return usual


def why_not_retold(page: str, query: Mapping[str, str]) -> str:
    """Why a lesson does not use the table in its address, or "" if it does or there is none."""
    try:
        table = table_in(query)
        if table and page not in RETOLD:
            return "Its numbers were chosen to make its point."
        if table:
            RETOLD[page](lesson_at(page, {}), Telling(table))
    except (InputError, Unsuitable) as reason:
        return str(reason)
    return ""
