"""Slides: their fit on a projector, their keys and their addresses."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from lecturing import assert_fits
from playwright.sync_api import expect

from benchmarks.browsing import click, settle, visit
from benchmarks.presenting import present, press_until
from interaction_lab.lessons.catalogue import STEPPED


def place(page):
    return tuple(map(int, page.locator(".place").inner_text().split("/")))


@pytest.mark.parametrize("name", STEPPED)
def test_every_slide_fits_both_projectors_in_large_text(page, url, name):
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    present(page, f"{url}/{name}")
    assert_fits(page)
    while place(page)[0] < place(page)[1]:
        page.keyboard.press("PageDown")
        assert_fits(page)
    assert errors == []


def test_the_keys_need_no_server(page, url):
    cut_off = []

    def relay(socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: cut_off or server.send(message))

    page.route_web_socket("**/stream", relay)
    present(page, f"{url}/add_or_multiply")
    cut_off.append(True)
    for key in ("ArrowRight", "ArrowDown", "Space", "PageDown"):
        page.keyboard.press(key)
    assert place(page)[0] == 5
    page.get_by_role("slider").click()  # The clicker must still work once a ring has the focus.
    before = page.get_by_role("slider").get_attribute("aria-valuenow")
    page.keyboard.press("ArrowUp")
    expect(page.get_by_role("slider")).to_have_attribute("aria-valuenow", str(int(before) + 5))
    for key in ("PageUp", "ArrowLeft", "Shift+Space"):
        page.keyboard.press(key)
    assert place(page)[0] == 2


def test_a_slide_has_an_address_and_a_skipped_vote_has_an_answer(page, url):
    present(page, f"{url}/measures?step=check")
    press_until(page, "What is RERI?")
    expect(page).to_have_url(re.compile("step=check&slide=vote"))
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("slide=answer"))
    page.reload()
    expect(page.get_by_text("C: 3")).to_be_visible()
    assert Axe().run(page, context=[["[class*=st-key-slides]"]]).response["violations"] == []
    settle(page)
    page.go_back()
    expect(page.get_by_text("What is RERI?")).to_be_visible()


def test_a_clicker_goes_through_a_row_of_buttons(page, url):
    present(page, f"{url}/hammond?step=p&slide=try")
    for words in ("For the identity link", "For the log link", "For the logit link"):
        expect(page.get_by_text(words)).to_be_visible()
        page.keyboard.press("PageDown")
    expect(page.get_by_text("Identity link. Risks are")).to_be_visible()


def test_presenting_follows_the_lecturer_until_escape(page, url):
    visit(page, f"{url}/scales?step=check")
    click(page.get_by_text("Present", exact=True))
    expect(page.locator(".deck h2").first).to_have_text("Try it yourself")
    page.keyboard.press("End")
    for _ in range(2):  # One press too many must not skip a lesson, or trap Back.
        page.keyboard.press("PageDown")
    expect(page.locator(".deck h2").first).to_have_text("Risk and odds")
    press_until(page, "The odds ratio")
    page.keyboard.press("Escape")
    expect(page.get_by_text("Step 2 of 5")).to_be_visible()
    expect(page.locator(".deck")).to_have_count(0)
