"""What a room is asked, how it is invited, and the slides that a lesson becomes."""

import math
import re

import pytest

from interaction_lab.classroom.rooms.invitation import invitation
from interaction_lab.classroom.rooms.polls import _trial, poll_at
from interaction_lab.classroom.rooms.rooms import digest
from interaction_lab.classroom.slides.order import slide_field, slides_of
from interaction_lab.lessons.catalogue import STEPPED, lesson_at
from interaction_lab.lessons.player.markup import literal, runs_of
from interaction_lab.lessons.player.steps import Question
from interaction_lab.server.routes import Reach


def said(tally):
    return "".join(words for words, _, _ in tally["sentence"])


@pytest.mark.parametrize("page", STEPPED)
def test_the_slides_have_all_the_text_their_own_addresses_and_every_answer(page):
    lesson = lesson_at(page, {})
    slides = slides_of(lesson)
    assert len({(slide.step.name, slide.name) for slide in slides}) == len(slides)
    assert {slide.name for slide in slides} <= set(slide_field().options)
    for step in lesson.steps:
        alone = [slide for slide in slides if slide.step is step and not slide.needs_room]
        assert " ".join(step.text.split()) in " ".join(" ".join(s.text for s in alone).split())
        if any(isinstance(block, Question) for block in step.panel):
            names = [slide.name for slide in alone]
            assert names[names.index("vote") + 1] == "answer"


def test_the_rooms_guesses_come_before_the_truth_and_return_with_it():
    slides = slides_of(lesson_at("add_or_multiply", {}))
    places = [(slide.step.name, slide.name) for slide in slides]
    assert places.index(("guess", "tally")) < places.index(("truth", "1"))
    assert {slide.step.name for slide in slides if slide.guesses_from} == {"truth"}
    tally = poll_at("add_or_multiply", "", "guess").tally([{"a": 600, "b": 150, "c": 200}, {}])
    assert tally["settings"] == {"guess": 200} and "from 150 to 600" in said(tally)


def test_the_class_is_a_simulation_of_one_population():
    """The drug prevents 6 per 100 in both sexes, and a trial has 300 people in each arm."""
    members = [digest("room", str(i)) for i in range(200)]
    poll = poll_at("chance", "", "subgroups")
    tally = poll.tally([{member: i % 4 % 3 for i, member in enumerate(members)}, {}])
    assert "150 of 200 of you found a difference" in said(tally)
    # Each subgroup's power is about a half, so about half the trials are split.
    assert 80 < int(re.search(r"groups in (\d+) of", said(tally))[1]) < 120
    error = math.sqrt((0.2 * 0.8 + 0.14 * 0.86) / 300)
    for key in ("difference_1", "difference_2"):
        mean = sum(_trial(member)[key].estimate for member in members) / 200
        assert mean == pytest.approx(-0.06, abs=3 * error / math.sqrt(200))
    assert poll.drawing(members[0]) != poll.drawing(members[1])
    assert "Truth" not in poll.drawing(members[0])


@pytest.mark.parametrize(
    ("origin", "reach", "address"),
    [
        ("https://lab.example", Reach("0.0.0.0", base_path="/x"), "https://lab.example/x/join"),
        ("http://192.0.2.7:8501", Reach(public_origin="http://b"), "http://192.0.2.7:8501/join"),
        ("http://localhost:8501", Reach(public_origin="http://a.example"), "http://a.example/join"),
    ],
)
def test_the_address_comes_from_the_request_or_the_configuration(origin, reach, address):
    invited = invitation("BCDFGH", origin, reach)
    assert (invited["address"], invited["problem"]) == (address, []) and invited["qr"]


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "[::1]", "0.0.0.0", "a.localhost"])
def test_an_address_that_phones_cannot_reach_gets_advice_and_no_qr_code(host):
    for listening, needs_flag in (("127.0.0.1", True), ("0.0.0.0", False)):
        invited = invitation("BCDFGH", f"http://{host}:9000", Reach(listening, 9000))
        advice = " ".join(invited["problem"])
        assert ("--server.address 0.0.0.0" in advice) == needs_flag
        assert ":9000" in advice and not invited["qr"]


@pytest.mark.parametrize("name", ["**a**", "[x](a)", "<IC>", "a]b[", "*"])
def test_a_users_text_is_never_markup(name):
    runs = runs_of(f"{literal(name)}, **{literal(name)}**, [{literal(name)}](a)")
    by_style = {style: "" for _, style, _ in runs}
    for words, style, _ in runs:
        by_style[style] += words.replace("\u2060", "")
    assert by_style == {"": f"{name}, , ", "bold": name, "tied a": name}
