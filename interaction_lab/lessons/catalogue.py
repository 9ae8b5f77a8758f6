"""Every stepped lesson, by its address."""

from collections.abc import Mapping

from interaction_lab.lessons import path
from interaction_lab.lessons.course import PATH
from interaction_lab.lessons.player.steps import SteppedLesson

STEPPED = tuple(stop.page for stop in PATH[:-1])
"""The pages that are stepped lessons."""


def lesson_at(page: str, query: Mapping[str, str]) -> SteppedLesson:
    """The lesson that the address of a page in `STEPPED` asks for."""
    return path.lesson_at(page, query)
