"""The handout and the lecturer's notes, as the server writes them."""

import json
import re
from dataclasses import dataclass, replace
from html import escape

import pytest

from interaction_lab.classroom.handouts.blanks import attempts_of, revealing_steps
from interaction_lab.classroom.handouts.document import styled
from interaction_lab.classroom.handouts.handout import handout_of
from interaction_lab.classroom.handouts.notes import notes_of
from interaction_lab.classroom.handouts.timing import seconds_of
from interaction_lab.classroom.slides.order import slides_of
from interaction_lab.lessons.catalogue import STEPPED, lesson_at
from interaction_lab.lessons.course import STOPS
from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.lessons.player.steps import Question
from interaction_lab.reference.glossary import TERMS

FIRST = lesson_at("add_or_multiply", {})


@pytest.fixture(params=STEPPED)
def lesson(request):
    return lesson_at(request.param, {})


def test_only_the_notes_hold_the_replies_to_a_question(lesson):
    handout, notes = handout_of(lesson), notes_of(lesson)
    questions = [b for step in lesson.steps for b in step.panel if isinstance(b, Question)]
    assert questions
    for question in questions:
        for option, reply in question.answers.items():
            assert f"<li>{escape(option)}</li>" in handout
            assert styled(reply) in notes
            assert styled(reply) not in handout
            assert json.dumps(runs_of(reply))[1:-1] not in handout


def test_the_notes_give_the_right_option_as_the_answer():
    answer = re.search("<dt>Answer</dt>(.*?)</dd>", notes_of(FIRST))[1]
    assert "C: It lies between the two" in answer
    assert "It is below" not in answer


def test_the_times_add_up_to_the_lessons_minutes(lesson):
    minutes = STOPS[lesson.page].minutes
    assert sum(seconds_of(lesson)) == 60 * minutes
    assert min(seconds_of(lesson)) > 0
    assert f" to {minutes}:00</td>" in notes_of(lesson)


def test_the_notes_count_the_slides_as_the_footer_does(lesson):
    slides = slides_of(lesson)
    alone, with_room = re.findall(r"(\d+), or (?:\d+ to )?(\d+) with a room", notes_of(lesson))[-1]
    assert int(alone) == sum(not slide.needs_room for slide in slides)
    assert int(with_room) == len(slides)


def test_the_handout_defines_the_new_terms(lesson):
    handout = handout_of(lesson)
    assert all(escape(TERMS[name].meaning) in handout for name in STOPS[lesson.page].introduces)


def test_a_verdict_on_a_drag_is_left_out_and_its_answer_starts_a_page():
    assert attempts_of(FIRST) == {"guess", "sum", "product"}
    assert revealing_steps(FIRST) == {"multiply", "truth"}
    assert "is too high" not in handout_of(FIRST)
    assert "is too high" in notes_of(FIRST)


@pytest.mark.parametrize("write", [handout_of, notes_of])
def test_a_changed_lesson_changes_the_file_even_with_an_unknown_block(write):
    @dataclass
    class Dial:
        label: str

    step = replace(FIRST.steps[-1], text="Some new words.", panel=[Dial("Turn me")])
    written = write(replace(FIRST, steps=[*FIRST.steps[:-1], step]))
    assert "<p>Some new words.</p>" in written
    assert "It lies between the two" not in written
    assert "Turn me" not in written
