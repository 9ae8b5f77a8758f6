"""The course in a browser: its steps, its glossary, its map, and the progress that it keeps."""

import json
import re

import pytest
from playwright.sync_api import expect

from benchmarks.browsing import click, settle, visit
from interaction_lab.lessons.course import PATH

STEPPED = [stop.page for stop in PATH[:-1]]
KEY = "interaction-lab.progress"
# The height from the top of the picture to the foot of the controls, or of the sentence after them.
SPAN = """step => {
    const parts = step.querySelectorAll('.panel > :is(fieldset, button, p)');
    const foot = parts[parts.length - 1].getBoundingClientRect().bottom;
    return foot - step.querySelector('.picture').getBoundingClientRect().top;
}"""


def next_button(page):
    return page.get_by_role("button", name="Next", exact=True)


def test_the_whole_path_by_keyboard_is_remembered(page, url):
    def press(locator, key="Enter"):
        for _ in range(60):
            if locator.evaluate("target => target.matches(':focus')"):
                return page.keyboard.press(key)
            page.keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {locator}")

    page.emulate_media(reduced_motion="reduce")
    visit(page, url)
    press(page.get_by_role("link", name="Start the course"))
    for number in range(1, len(STEPPED) + 1):
        expect(page.get_by_text(f"Lesson {number} of")).to_be_visible()
        settle(page)
        while next_button(page).count():
            press(next_button(page))
        press(page.locator(".question input").first, "Space")
        expect(page.get_by_text(re.compile("That's right|Not quite"))).to_be_visible()
        press(page.get_by_role("link", name="Next:"))
    expect(page.get_by_role("heading", name="Be the referee")).to_be_visible()
    visit(page, f"{url}/course")
    expect(page.get_by_text("You have done 8 of 9")).to_be_visible()


def test_a_guess_stays_in_the_picture_and_is_never_marked(page, url):
    visit(page, f"{url}/add_or_multiply")
    expect(page.get_by_text("602")).to_have_count(0)
    page.get_by_role("slider").press("PageUp")
    for _ in range(3):
        next_button(page).click()
    expect(page).to_have_url(re.compile("guess=350.*step=truth"))
    page.reload()
    expect(page.locator("[data-mark='value Your guess']")).to_have_text("350")
    expect(page.get_by_text("Not quite")).to_have_count(0)


def test_a_tap_defines_a_term_in_place(page, url):
    visit(page, f"{url}/measures")
    term = page.get_by_role("button", name="background risk").first
    term.click()
    expect(page.get_by_text("people who have neither of the two")).to_be_visible()
    term.press("Enter")
    expect(page.get_by_text("people who have neither of the two")).to_have_count(0)


def test_answers_never_reach_the_server(page, url):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    visit(page, f"{url}/scales?step=check")
    page.get_by_role("radio", name="The good sleepers").click()
    click(page.get_by_role("button", name="Back"))
    assert sent and not any(b"sleepers" in frame for frame in sent)
    click(next_button(page))
    expect(page.get_by_role("radio", name="The good sleepers")).to_be_checked()


def test_progress_of_version_1_opens_and_can_be_cleared(page, url):
    """This record is a released format. Never change it."""
    pages = {
        "add_or_multiply": {
            "step": "check",
            "done": True,
            "answers": {"check": "It lies between the two"},
        },
        "measures": {"step": "reri"},
    }
    visit(page, f"{url}/course")
    page.evaluate(
        "([k, v]) => localStorage.setItem(k, v)", [KEY, json.dumps({"version": 1, "pages": pages})]
    )
    page.reload()
    expect(page.get_by_text("You have done 1 of 9")).to_be_visible()
    click(page.get_by_role("link", name="Continue: Measuring"))
    expect(page.get_by_text("Step 3 of 6")).to_be_visible()
    page.go_back()
    click(page.get_by_role("button", name="Clear my progress"))
    expect(page.get_by_role("link", name="Start: Add or multiply")).to_be_visible()
    assert page.evaluate("k => localStorage.getItem(k)", KEY) is None


@pytest.mark.parametrize(("stored", "kept"), [('{"version": 2, "new": 1}', True), ("[1,", False)])
def test_a_later_record_is_left_alone_and_a_damaged_one_is_replaced(page, url, stored, kept):
    visit(page, f"{url}/scales")
    page.evaluate("([k, v]) => localStorage.setItem(k, v)", [KEY, stored])
    next_button(page).click()
    expect(page.get_by_text("Step 2 of 5")).to_be_visible()
    assert (page.evaluate("k => localStorage.getItem(k)", KEY) == stored) == kept


def test_on_a_phone_each_control_shares_a_screen_with_its_figure(page, url):
    page.set_viewport_size({"width": 390, "height": 844})
    for name in STEPPED:
        visit(page, f"{url}/{name}?reveal=1")
        spans = [step.evaluate(SPAN) for step in page.locator(".step").all()]
        assert len(spans) >= 5 and max(spans) < 844 - 60, name  # the app's bar takes 60 pixels
