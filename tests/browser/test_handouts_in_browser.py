"""The handout and the lecturer's notes, as a browser draws and prints them."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from benchmarks.browsing import click, visit
from interaction_core.basics.names import Names
from interaction_lab.classroom.handouts.handout import handout_of
from interaction_lab.classroom.handouts.notes import notes_of
from interaction_lab.lessons.catalogue import STEPPED, lesson_at
from interaction_lab.lessons.player.markup import VALUE, literal
from interaction_lab.lessons.player.steps import Question, Sentence

FIRST = lesson_at("add_or_multiply", {})


@pytest.fixture
def printed(page):
    """Opens a file as it would be printed, and gives its text. Any script error fails the test."""
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.emulate_media(media="print")

    def text_of(html):
        page.goto("about:blank")
        page.set_content(html)
        expect(page.locator(".responses p").first).to_be_visible()
        expect(page.locator(".stage svg:empty")).to_have_count(0)
        return page.locator("body").inner_text()

    yield text_of
    assert errors == []


@pytest.mark.parametrize("address", STEPPED)
def test_every_lesson_prints_with_its_values_filled_in(page, printed, address):
    lesson = lesson_at(address, {})
    for write in (notes_of, handout_of):
        text = printed(write(lesson))
        assert all(step.title in text for step in lesson.steps)
        assert not VALUE.search(text)
        assert not re.search(r"NaN|\*\*|\]\(", text)
    expect(page.locator(".sheet:not(.pictureless, :has(.stage, .drawing > *))")).to_have_count(0)
    expect(page.locator(".handle:visible")).to_have_count(0)


def test_no_page_of_the_first_handout_gives_away_what_it_asks(page, printed):
    first, second, rest = printed(handout_of(FIRST)).split("Stop here.")
    assert "You expect ____" in first
    assert not re.search("164|585|602|300", first)
    assert not re.search("585|602|250", second)
    assert "The study found 602" in rest
    expect(page.locator(".stop").first).to_have_css("break-after", "page")
    expect(page.locator(".sheet").first.locator("rect.solid:visible")).to_have_count(3)


@pytest.mark.parametrize(
    ("address", "answer"),
    [
        ("scales", r"“Stress, poor sleep” at 40\s*That's it"),  # 30 + (20 - 10)
        ("scales", r"A drag can also give\s*There is no interaction on either scale"),
        ("measures", r"at 32\s*AP is[^\n]*That's it"),  # (32 - 16) / 32 is one half
        ("preventive", r"at 20\s*In 100 smokers[^\n]*from 40 to 20[^\n]*That's it"),  # 100 / 20
    ],
)
def test_only_the_notes_say_where_a_drag_should_end(printed, address, answer):
    lesson = lesson_at(address, {})
    assert re.search(answer, printed(notes_of(lesson)))
    assert not re.search(answer, printed(handout_of(lesson)))


@pytest.mark.parametrize(
    ("address", "praise"),
    [("scales", "That's it"), ("measures", "That's it"), ("preventive", "That's it. The higher")],
)
def test_a_handout_never_says_that_a_drag_has_succeeded(printed, address, praise):
    assert praise not in printed(handout_of(lesson_at(address, {})))


@pytest.mark.parametrize("write", [handout_of, notes_of])
def test_markup_in_a_name_stays_text(page, printed, write):
    name = "</script><i>**x**</i> <IC> [y](a)"
    check = FIRST.steps[-1]
    step = replace(
        check,
        title=name,
        text=literal(name),
        picture=replace(check.picture, names=Names.of(name, "tea"), title=name),
        panel=[Sentence({"": literal(name)}), Question(literal(name), {name: "", "No": ""}, 0)],
    )
    text = printed(write(replace(FIRST, question=name, steps=[step], source=name)))
    assert text.replace("\u2060", "").count(name) >= 6
    expect(page.locator("i")).to_have_count(0)


def test_a_lesson_offers_both_files(page, url):
    visit(page, f"{url}/scales")
    click(page.get_by_role("button", name="Print"))
    for label, kind, write in (("Handout", "handout", handout_of), ("notes", "notes", notes_of)):
        with page.expect_download() as started:
            click(page.get_by_role("button", name=label))
        assert started.value.suggested_filename == f"scales_{kind}.html"
        assert started.value.path().read_text("utf-8") == write(lesson_at("scales", {}))
