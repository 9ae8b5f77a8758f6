"""Every stepped lesson, by its address."""

from collections.abc import Mapping

from interaction_lab.lessons import further, path
from interaction_lab.lessons.course import PATH
from interaction_lab.lessons.player.steps import SteppedLesson

STEPPED = tuple(stop.page for stop in PATH[:-1]) + further.PAGES
"""The pages that are stepped lessons."""


def lesson_at(page: str, query: Mapping[str, str]) -> SteppedLesson:
    """The lesson that the address of a page in `STEPPED` asks for."""
    if page in further.PAGES:
        return further.lesson_at(page)
    return path.lesson_at(page, query)
