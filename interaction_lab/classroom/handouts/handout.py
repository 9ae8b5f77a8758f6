"""The students' handout: every step with its picture, and the questions without their answers."""

from html import escape

from interaction_lab.classroom.handouts.blanks import (
    attempts_of,
    blanked,
    judges_attempt,
    revealing_steps,
)
from interaction_lab.classroom.handouts.document import document, live_part, paragraphs, styled
from interaction_lab.lessons.course import STOPS
from interaction_lab.lessons.player.steps import Question, Step, SteppedLesson
from interaction_lab.reference.glossary import TERMS

HOW_TO_USE = (
    '<p class="note">On a screen these pictures move. Where a step says to drag, mark the picture '
    "with a pencil.</p>"
)
STOP = '<p class="stop">Stop here. The next page gives an answer away.</p>'
WORKING = '<div class="working">Your working, and your answer:</div>'


def handout_of(lesson: SteppedLesson) -> str:
    """The handout of a lesson, as an HTML file."""
    attempts = attempts_of(lesson)
    revealing = revealing_steps(lesson)
    sections, live, last_note = [HOW_TO_USE], [], ""
    for number, step in enumerate(lesson.steps, 1):
        if step.name in revealing:
            sections.append(STOP)
        sections.append(_section(number, step, step.note if step.note != last_note else ""))
        live.append(live_part(blanked(step, attempts)) | {"blank": sorted(attempts)})
        last_note = step.note
    return document(lesson, "Handout", "".join(sections) + _terms(lesson.page), live)


def _section(number: int, step: Step, note: str) -> str:
    questions = "".join(_question(block) for block in step.panel if isinstance(block, Question))
    work = WORKING if judges_attempt(step) else ""
    small_print = f'<p class="note">{styled(note)}</p>' if note else ""
    return (
        f'<section class="sheet"><div class="words"><h2>{number}. {escape(step.title)}</h2>'
        f'{paragraphs(step.text)}{small_print}</div><div class="responses"></div>'
        f"{questions}{work}</section>"
    )


def _question(question: Question) -> str:
    options = "".join(f"<li>{escape(option)}</li>" for option in question.answers)
    invitation = "Your guess" if question.right is None else "Your answer"
    return (
        f'<div class="asked"><p>{styled(question.prompt)}</p><ol type="A">{options}</ol></div>'
        f'<div class="working">{invitation}, and why:</div>'
    )


def _terms(page: str) -> str:
    """The terms that a lesson introduces, with their meanings from the glossary."""
    terms = [TERMS[name] for name in STOPS[page].introduces]
    entries = "".join(f"<p><b>{escape(t.heading)}.</b> {escape(t.meaning)}</p>" for t in terms)
    return (
        f'<section class="terms"><h2>New terms</h2><div>{entries}</div></section>' if terms else ""
    )
