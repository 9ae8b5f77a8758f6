"""The lessons of the course's path. Each module has a `lesson` function that writes one."""

from collections.abc import Mapping
from importlib import import_module

from interaction_lab.lessons.player.steps import SteppedLesson


def lesson_at(page: str, query: Mapping[str, str]) -> SteppedLesson:
    """The lesson of the path that an address asks for."""
    return import_module(f"{__name__}.{page}").lesson()
