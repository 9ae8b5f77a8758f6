"""The optional lessons, which come after the path. Each module's `lesson` function writes one."""

from importlib import import_module

from interaction_lab.lessons.player.steps import SteppedLesson

PAGES = ("uncertainty", "causal_pies", "attribution", "continuous")


def lesson_at(page: str) -> SteppedLesson:
    """The optional lesson that has this address."""
    lesson: SteppedLesson = import_module(f"{__name__}.{page}").lesson()
    return lesson
