"""A table goes from the calculator into the lessons, and a result is presented as a slide."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from benchmarks.browsing import click, settle, visit

TABLE = "cases=20,80,100,60&totals=1000,1000,1000,1000&a=night+shifts&b=coffee&outcome=falls"
MANY = quote(
    "\n".join(f"Hospital {name}: {9 + i}/200 30/201" for i, name in enumerate("ABCDEFGHI"))
)
MISFITS = """deck => [deck, ...deck.querySelectorAll('*')].filter(part =>
    parseFloat(getComputedStyle(part).fontSize) < 28
    || part.getBoundingClientRect().right > innerWidth + 1
    || part.matches('.deck, .result, .said') && part.scrollHeight > part.clientHeight + 1
).map(part => part.className || part.tagName)"""


def type_cases(page, text):
    page.get_by_role("textbox", name="Cases").last.fill(text)
    page.keyboard.press("Tab")


def test_an_edited_table_goes_through_the_lessons_and_can_be_put_away(page, url):
    visit(page, f"{url}/calculator?{TABLE}")
    type_cases(page, "250")
    click(page.get_by_role("button", name="Teach with this table"))
    expect(page.get_by_text("Your table compares four groups")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("textbox", name="Cases").last).to_have_value("250")
    settle(page)
    page.go_forward()
    click(page.get_by_role("button", name="Reset"))
    click(page.get_by_role("button", name="Show the whole lesson"))
    page.wait_for_url("**reveal=1**")
    page.reload()
    expect(page.get_by_text("The study found 25.")).to_be_visible()
    click(page.get_by_role("link", name="Next: Measuring"))
    expect(page.get_by_text(f"so its IC is {25 - 8 - 10 + 2}.")).to_be_visible()
    click(page.get_by_role("button", name="Use the usual example"))
    expect(page.get_by_text("background risk of a heart attack")).to_be_visible()
    assert "cases" not in page.url
    page.go_back()
    expect(page.get_by_text("In your table, the background risk")).to_be_visible()
    click(page.get_by_text("Present", exact=True))
    expect(page.get_by_role("dialog")).to_contain_text("In your table, the background risk")


def test_a_lesson_that_keeps_its_example_passes_the_table_on(page, url):
    visit(page, f"{url}/odds_ratios?{TABLE}&reveal=1")
    expect(page.get_by_text("keeps its usual example")).to_be_visible()
    click(page.get_by_role("link", name="Next: Asbestos"))
    expect(page.get_by_role("button", name="Put the table away")).to_be_visible()
    assert "hammond" in page.url and "night+shifts" in page.url


def test_present_shows_the_latest_edit_and_escape_keeps_it(page, url):
    visit(page, f"{url}/calculator?{TABLE}")
    type_cases(page, " 250")
    click(page.get_by_role("button", name="Present"))
    expect(page.get_by_role("dialog")).to_contain_text("250 / 1,000")
    assert "present=1" in page.url
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    settle(page)
    assert "present" not in page.url
    expect(page.get_by_role("textbox", name="Cases").last).to_have_value(" 250")


@pytest.mark.parametrize(
    "address",
    [
        "calculator?",
        "calculator?cases=20,30,40,90&noncases=200,100,100,50&design=case-control",
        f"calculator?cases=50,20,40,5&person_time=900,800,700,600.5&a={'long+name+' * 8}&b=tea",
        "subgroups?",
        f"subgroups?table={MANY}",
    ],
)
def test_a_result_fits_a_projector_and_says_what_the_page_says(page, url, address):
    visit(page, f"{url}/{address}&present=1")
    deck, more = page.get_by_role("dialog"), page.locator(".more")
    wanted = page.locator(".st-key-lead_answer p, [data-testid=stAlertContentWarning] p")
    for width, height in ((1280, 720), (1024, 768)):
        page.set_viewport_size({"width": width, "height": height})
        settle(page)
        while page.get_by_role("button", name="← Back").is_visible():
            page.keyboard.press("PageUp")
        said = []
        while True:
            assert deck.evaluate(MISFITS) == []
            said += deck.locator(".said p").all_text_contents()
            if not more.is_visible():
                break
            page.keyboard.press("PageDown")
        assert re.search("no confounding|given at random", said[-1])
        for text in wanted.all_text_contents():
            assert " ".join(text.split()) in " ".join(" ".join(said).split())


@pytest.mark.parametrize("address", ["calculator", "subgroups"])
@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1024, 768)])
def test_an_ordinary_result_needs_only_one_slide(page, url, address, width, height):
    page.set_viewport_size({"width": width, "height": height})
    visit(page, f"{url}/{address}?present=1")
    expect(page.locator(".said")).to_contain_text(re.compile("no confounding|given at random"))
    expect(page.locator(".more")).to_be_hidden()


def test_bad_input_is_not_presented(page, url):
    visit(page, f"{url}/calculator?cases=9,2,3,4&totals=5,5,5,5&present=1")
    expect(page.get_by_role("alert").first).to_be_visible()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_the_last_slide_leads_to_the_next_lessons_slides_with_the_table(page, url):
    visit(page, f"{url}/add_or_multiply?{TABLE}&present=1")
    page.keyboard.press("End")
    settle(page)
    page.keyboard.press("PageDown")
    expect(page.get_by_role("dialog")).to_contain_text("In your table, the background risk")
