"""What a handout leaves for the student to fill in, and where it must turn the page.

Most live sentences describe the picture, and are as true on paper as on a screen. Some speak of the
learner's own move instead, such as "400 is too high". Those name a dragged setting itself, where
the others name only the risks in the picture. We call such a setting an attempt. On paper its bar
and its value are left blank, and a sentence that judges it is left out.
"""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import pairwise

from interaction_lab.classroom.rooms.polls import Guess, OwnTrial, Vote, poll_of
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.player.markup import VALUE
from interaction_lab.lessons.player.steps import Block, Picture, Sentence, Step, SteppedLesson

BLANK = "_" * 10


def dragged_in(step: Step) -> set[str]:
    """The names of the settings that can be dragged in a step."""
    figures = [picture for picture in step.pictures.values() if isinstance(picture, Figure)]
    risks = [risk for figure in figures for risk in figure.risks]
    return {risk.setting.name for risk in risks if isinstance(risk, Dragged)}


def attempts_in(step: Step) -> set[str]:
    """The names of the settings that the learner drags in a step, and that its sentences name."""
    named: set[str] = set()
    for sentence in (block for block in step.panel if isinstance(block, Sentence)):
        values = [value for text in sentence.texts.values() for value in VALUE.findall(text)]
        named |= _tested_by(sentence.texts) | set(map(_name_in, values))
    return named & dragged_in(step)


def attempts_of(lesson: SteppedLesson) -> set[str]:
    """The names of the attempts in all of a lesson's steps."""
    return {name for step in lesson.steps for name in attempts_in(step)}


def judges_attempt(step: Step) -> bool:
    """Whether one of a step's sentences gives a verdict on the learner's attempt."""
    return any(_judges(block, attempts_in(step)) for block in step.panel)


def blanked(step: Step, attempts: Collection[str]) -> Step:
    """The step without any value of these attempts, and without any verdict on one."""

    def text_of(text: str) -> str:
        return VALUE.sub(lambda value: BLANK if _name_in(value[0]) in attempts else value[0], text)

    def unmarked(picture: Picture) -> Picture:
        if not isinstance(picture, Figure):
            return picture
        return replace(
            picture, marked={k: v for k, v in picture.marked.items() if v not in attempts}
        )

    panel = [
        Sentence({condition: text_of(text) for condition, text in block.texts.items()})
        if isinstance(block, Sentence)
        else block
        for block in step.panel
        if not _judges(block, attempts)
    ]
    pictures = {condition: unmarked(picture) for condition, picture in step.pictures.items()}
    return replace(step, picture=pictures, panel=panel)


def revealing_steps(lesson: SteppedLesson) -> set[str]:
    """The names of the steps that give away something asked earlier, and so must start a page.

    A dragged guess says which step answers it. Any other attempt or prediction is taken to be
    answered by the next step, unless that is the closing check, which starts afresh.
    A step in which a room runs its own trials gives away what those trials will find.
    """
    revealing = set()
    for step, following in pairwise(lesson.steps):
        if isinstance(poll := poll_of(lesson.page, step), Guess):
            revealing.add(poll.answered_in)
        elif (
            attempts_in(step)
            or isinstance(poll_of(lesson.page, following), OwnTrial)
            or (
                isinstance(poll, Vote)
                and poll.question.right is None
                and following != lesson.steps[-1]
            )
        ):
            revealing.add(following.name)
    return revealing


def _judges(block: Block, attempts: Collection[str]) -> bool:
    return isinstance(block, Sentence) and not _tested_by(block.texts).isdisjoint(attempts)


def _tested_by(conditions: Iterable[str]) -> set[str]:
    """The names of the settings and quantities that some conditions compare."""
    return {clause.split(" ")[0] for whole in conditions for clause in whole.split(" and ")}


def _name_in(value: str) -> str:
    """The name in a live value, such as "IC" in `<|IC|*100>`."""
    return str(re.findall(r"\w+", value)[0])
