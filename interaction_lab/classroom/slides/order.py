"""Which slides a step of a lesson becomes.

A step's picture stays in place while its text comes a paragraph at a time, and then its panel. A
question is asked on one slide and answered on a later one, so skipping a vote skips no answer.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

from interaction_lab.classroom.rooms.polls import Guess, OwnTrial, Stage, poll_of
from interaction_lab.lessons.player.steps import (
    Block,
    Buttons,
    Cards,
    Link,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)
from interaction_lab.ui.fields import Choice

LONGEST_TEXT = 330
"""The most characters that fit under a figure on a projector of 1024 by 768 pixels."""
LINE = 70
"""The characters in one line there."""
SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z“])")


@dataclass(frozen=True)
class Slide:
    """One slide. Its address is its step's name and its own.

    Attributes:
        name: A number for a part of the text, "try" for the panel, "answer", or a poll's `Stage`.
        options: The options of a question, which are shown with letters.
        title: A title in place of the step's.
        needs_room: Whether the slide is left out unless a room is open.
        guesses_from: The step whose guesses the figure shows, if a room has made any.
    """

    step: Step
    name: str
    text: str = ""
    panel: Sequence[Block] = ()
    options: Sequence[str] = ()
    note: str = ""
    title: str = ""
    needs_room: bool = False
    guesses_from: str = ""


def slide_field() -> Choice:
    """The parameter that names a slide within its step. Released names never change."""
    return Choice("slide", "1", (*"123456789", "try", *Stage, "answer"))


def slides_of(lesson: SteppedLesson) -> list[Slide]:
    """Every slide of a lesson, in order. A note that several steps share is shown once."""
    slides: list[Slide] = []
    guessed, last_note = {}, ""
    for step in lesson.steps:
        poll = poll_of(lesson.page, step)
        own = _text_slides(step, step.note if step.note != last_note else "")
        own = _joined(own, _panel_slides(step))
        if isinstance(poll, Guess):
            guessed[poll.answered_in] = step.name
            own += [
                Slide(step, Stage.VOTE, poll.invitation, needs_room=True),
                Slide(step, Stage.TALLY, title="What the room expects", needs_room=True),
            ]
        elif isinstance(poll, OwnTrial):  # It comes first, because the step's text gives it away.
            own[:0] = [
                Slide(
                    step,
                    Stage.VOTE,
                    poll.invitation,
                    options=poll.CONCLUSIONS,
                    title=poll.title,
                    needs_room=True,
                ),
                Slide(step, Stage.TALLY, title="What the room found", needs_room=True),
            ]
        slides += [replace(slide, guesses_from=guessed.get(step.name, "")) for slide in own]
        last_note = step.note
    return slides


def _text_slides(step: Step, note: str) -> list[Slide]:
    """A slide for each part of the text. The note joins the first that has room for it."""
    parts = [part for paragraph in step.text.split("\n\n") for part in _parts(paragraph)]
    roomy = [i for i, part in enumerate(parts) if len(part + note) <= LONGEST_TEXT]
    if note and not roomy:
        roomy, parts = [len(parts)], [*parts, ""]
    return [
        Slide(step, str(i + 1), part, note=note if [i] == roomy[:1] else "")
        for i, part in enumerate(parts)
    ]


def _parts(paragraph: str) -> Iterator[str]:
    """A paragraph, halved at the end of a sentence for as long as it is too long for a slide."""
    ends = [
        end.start()
        for end in SENTENCE_END.finditer(paragraph)
        if paragraph.count("**", 0, end.start()) % 2 == 0
    ]
    if len(paragraph) > LONGEST_TEXT and ends:
        middle = min(ends, key=lambda end: abs(2 * end - len(paragraph)))
        yield from _parts(paragraph[:middle])
        yield from _parts(paragraph[middle + 1 :])
    elif paragraph:
        yield paragraph


def _panel_slides(step: Step) -> list[Slide]:
    question = next((block for block in step.panel if isinstance(block, Question)), None)
    others = [block for block in step.panel if not isinstance(block, Question | Link)]
    trying = [Slide(step, "try", panel=others)] if others else []
    if question is None:
        return trying
    vote = Slide(step, Stage.VOTE, question.prompt, options=list(question.answers))
    return [
        *trying,
        vote,
        replace(vote, name=Stage.DISCUSS, title="Convince your neighbour", needs_room=True),
        replace(vote, name=Stage.AGAIN, title="Vote again", needs_room=True),
        replace(vote, name=Stage.TALLY, title="How the room voted", needs_room=True),
        _answer_slide(step, question),
    ]


def _joined(texts: list[Slide], panels: list[Slide]) -> list[Slide]:
    """Both kinds of slide. The text's last part says what to do, so it joins a panel if it fits."""
    if texts and panels and panels[0].name == "try":
        last, trying = texts[-1], panels[0]
        if len(last.text + last.note) + sum(map(_length, trying.panel)) <= LONGEST_TEXT:
            return [*texts[:-1], replace(trying, text=last.text, note=last.note), *panels[1:]]
    return texts + panels


def _length(block: Block) -> int:
    """About how many characters would take as much room as a block does at its largest."""
    match block:
        case Sentence(texts):
            return max(len(re.sub(r"<[^>]*>", "000", text)) for text in texts.values())
        case Buttons(_, label, options):
            return LINE * (1 + len(label + "   ".join(options.values())) // LINE)
        case Cards():
            return 2 * LINE
    return LINE


def _answer_slide(step: Step, question: Question) -> Slide:
    """The right option with its reason. A guess has none, and all its options share one reply."""
    option, reason = list(question.answers.items())[question.right or 0]
    slide = Slide(step, "answer", panel=[Sentence({"": reason})], title="The answer")
    if question.right is None:
        return slide
    return replace(slide, text=f"The answer is **{ascii_uppercase[question.right]}: {option}**.")
