"""The lecturer's notes: each step's slides and time, what to do, and what students get wrong."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate
from string import ascii_uppercase

from interaction_lab.classroom.handouts.blanks import (
    attempts_in,
    attempts_of,
    blanked,
    dragged_in,
    judges_attempt,
)
from interaction_lab.classroom.handouts.document import document, live_part, paragraphs, styled
from interaction_lab.classroom.handouts.timing import ROOM_MINUTES, clock, seconds_of
from interaction_lab.classroom.rooms.polls import Guess, OwnTrial, Poll, poll_of
from interaction_lab.classroom.slides.order import Slide, slides_of
from interaction_lab.lessons.course import STOPS
from interaction_lab.lessons.player.steps import (
    Again,
    Buttons,
    Question,
    Scenarios,
    Slider,
    Step,
    SteppedLesson,
)


def notes_of(lesson: SteppedLesson) -> str:
    """The lecturer's notes for a lesson, as an HTML file."""
    with_room = slides_of(lesson)
    alone = [slide for slide in with_room if not slide.needs_room]
    seconds = seconds_of(lesson)
    rows, sections, live = [], [], []
    for i, (step, end) in enumerate(zip(lesson.steps, accumulate(seconds), strict=True)):
        title, poll = f"{i + 1}. {escape(step.title)}", poll_of(lesson.page, step)
        time = f"{clock(end - seconds[i])} to {clock(end)}"
        numbers = _slide_numbers(alone, step), _slide_numbers(with_room, step)
        extra = f"+{ROOM_MINUTES[poll.kind]} min" if poll else ""
        cells = "".join(f"<td>{cell}</td>" for cell in (time, *numbers, extra))
        rows.append(f'<tr><th scope="row">{title}</th>{cells}</tr>')
        sections.append(
            f'<section class="sheet notes"><h2>{title}</h2><p class="note">{time} · Slides: '
            f"{numbers[0]}, or {numbers[1]} with a room · <code>step={escape(step.name)}</code></p>"
            f"<dl>{''.join(_entries(lesson, step, poll))}</dl></section>"
        )
        live.append(live_part(step if judges_attempt(step) else blanked(step, attempts_of(lesson))))
    return document(lesson, "Lecturer's notes", _plan(lesson, rows) + "".join(sections), live)


def _plan(lesson: SteppedLesson, rows: Sequence[str]) -> str:
    """The aim, the length, and a table of the steps."""
    stop = STOPS[lesson.page]
    polls = [poll for step in lesson.steps if (poll := poll_of(lesson.page, step))]
    longer = stop.minutes + sum(ROOM_MINUTES[poll.kind] for poll in polls)
    address = f"{lesson.page}?{'&'.join(filter(None, (lesson.source, 'present=1')))}"
    header = ("Step", "Running time", "Slides", "Slides with a room", "A room adds")
    head = "".join(f'<th scope="col">{text}</th>' for text in header)
    return (
        f'<div class="words"><p><b>The aim.</b> {escape(stop.gives)}</p>'
        f"<p><b>Allow {stop.minutes} minutes</b>, or {longer} if a room answers on phones. The "
        "times are estimates, shared out by how much each step has to read and to do. A vote in "
        f"two rounds adds about {ROOM_MINUTES['vote']} minutes.</p>"
        f"<p><b>The slides</b> are at <code>{escape(address)}</code> in the app. Add "
        "<code>&amp;step=</code> and a step's name to start there. The arrow keys move, and R "
        "opens a room. That adds slides, so the numbers in the footer change.</p></div>"
        f'<table class="plan"><thead><tr>{head}</tr></thead><tbody>{"".join(rows)}</tbody></table>'
    )


def _slide_numbers(slides: Sequence[Slide], step: Step) -> str:
    """The numbers that the footer gives to a step's slides."""
    own = [number for number, slide in enumerate(slides, 1) if slide.step.name == step.name]
    if len(own) > 1:
        return f"{own[0]} to {own[-1]}"
    return str(own[0]) if own else "none"


def _entries(lesson: SteppedLesson, step: Step, poll: Poll | None) -> Iterator[str]:
    """A step's notes, in the order in which the lecturer needs them."""
    room = _entry("The room", _room_does(lesson, poll)) if poll else ""
    if isinstance(poll, OwnTrial):
        yield room
    yield _entry("Say", paragraphs(step.text))
    if actions := " ".join(_actions(step)):
        yield _entry("Do", escape(actions))
    yield _entry("It shows", '<div class="responses"></div>')
    for question in (block for block in step.panel if isinstance(block, Question)):
        yield from _answers(question)
    if not isinstance(poll, OwnTrial):
        yield room


def _actions(step: Step) -> Iterator[str]:
    if attempts_in(step):
        yield "Ask the class where the bar should go, and drag it there."
    elif dragged_in(step):
        yield "Drag a ring in the picture."
    for block in step.panel:
        if isinstance(block, Buttons):
            labels = [f"“{text}”" for k, text in block.options.items() if k not in block.from_link]
            yield f"Choose in turn {', '.join(labels)}."
        elif isinstance(block, Scenarios):
            yield f"Choose in turn {', '.join(f'“{label}”' for label in block.options)}."
        elif isinstance(block, Slider):
            yield f"Drag “{block.label}”."
        elif isinstance(block, Again):
            yield f"Press “{block.label}” several times."


def _answers(question: Question) -> Iterator[str]:
    """A question, its answer, and each wrong option with the reply that it gets."""
    options = "".join(f"<li>{escape(option)}</li>" for option in question.answers)
    yield _entry("Ask", f'<p>{styled(question.prompt)}</p><ol type="A">{options}</ol>')
    if question.right is None:
        replies = "".join(map(paragraphs, dict.fromkeys(question.answers.values())))
        yield _entry("Answer", f"<p>This is a guess, so mark nobody wrong.</p>{replies}")
        return
    explained = [
        f"<p><b>{ascii_uppercase[i]}: {escape(option.rstrip('.'))}.</b> {styled(reply)}</p>"
        for i, (option, reply) in enumerate(question.answers.items())
    ]
    yield _entry("Answer", explained.pop(question.right))
    yield _entry("Usual misconceptions", "".join(explained))


def _room_does(lesson: SteppedLesson, poll: Poll) -> str:
    if isinstance(poll, Guess):
        later = next((step.title for step in lesson.steps if step.name == poll.answered_in), "")
        text = (
            "Everyone drags a guess on their phone. Press T to show the guesses on the figure. "
            f"They come back beside the truth, in “{later}”."
        )
    elif isinstance(poll, OwnTrial):
        text = (
            "This comes first, before anyone turns to this step in the handout. Each student runs "
            "a trial on their phone, and says what it shows. Press T to stack all their "
            "intervals, and to count who found a difference that is not there."
        )
    else:
        text = (
            "Everyone votes, tries to convince a neighbour, and votes again. The tally then shows "
            "both rounds, and the answer follows. Press T to go straight to the tally."
        )
    return escape(f"{text} Allow {ROOM_MINUTES[poll.kind]} more minutes.")


def _entry(label: str, html: str) -> str:
    return f'<div class="entry"><dt>{label}</dt><dd>{html}</dd></div>'
