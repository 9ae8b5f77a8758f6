"""Estimates of how long a lesson's steps take in class. None has been timed with a real class."""

from itertools import accumulate, pairwise

from interaction_lab.lessons.course import STOPS
from interaction_lab.lessons.player.steps import Link, Question, Step, SteppedLesson

WORDS_PER_SECOND = 2.5
SECONDS_TO_TRY = 30
SECONDS_TO_ANSWER = 45
TICK = 15
"""Times are rounded to this many seconds."""
ROOM_MINUTES = {"vote": 3, "guess": 2, "trial": 4}
"""The minutes that a room adds, for each kind of poll."""


def seconds_of(lesson: SteppedLesson) -> list[int]:
    """The seconds for each step, which add up to the minutes that the course gives the lesson.

    Each step has one tick, and the rest are shared out by how much there is to read and to do.
    Rounding the running total, and not each share, keeps the sum exact.
    """
    spare = STOPS[lesson.page].minutes * 60 // TICK - len(lesson.steps)
    reached = list(accumulate(map(_effort, lesson.steps), initial=0.0))
    ticks = [round(spare * effort / reached[-1]) for effort in reached]
    return [TICK * (1 + end - start) for start, end in pairwise(ticks)]


def clock(seconds: int) -> str:
    """A time in minutes and seconds, such as "1:30"."""
    return f"{seconds // 60}:{seconds % 60:02}"


def _effort(step: Step) -> float:
    """Roughly how many seconds a step would take, if the lesson had no fixed length."""
    questions = [block for block in step.panel if isinstance(block, Question)]
    has_trying = any(not isinstance(block, Question | Link) for block in step.panel)
    words = " ".join([step.title, step.text, *(question.prompt for question in questions)]).split()
    doing = SECONDS_TO_ANSWER * len(questions) + (SECONDS_TO_TRY if has_trying else 0)
    return len(words) / WORDS_PER_SECOND + doing
