"""Back, Forward and reload between pages, and typing into number boxes."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from benchmarks.browsing import click, settle, visit
from interaction_lab.lessons.catalogue import STEPPED
from interaction_lab.ui.navigation import SECTIONS, TITLES

WITH_STATE = ["calculator", "subgroups", "published", "power", *STEPPED, "practice"]
SHOWN = """() => JSON.stringify([
    location.href,
    [...document.querySelectorAll('h1, .measure-value, [data-testid=stMetricValue]')]
        .map(e => e.textContent),
    [...document.querySelectorAll('[data-testid=stTextInput] input')].map(e => e.value),
    document.querySelector('[class*=st-key-player] *[data-testid^=stBidi]')?.shadowRoot
        ?.querySelector('h2')?.textContent,
])"""
"""JavaScript for the address, title, results and boxes, and a lesson's step."""


def go_by_menu(page, name):
    section = next(section for section, pages in SECTIONS.items() if name in pages)
    page.get_by_role("button", name=section).first.click()
    page.get_by_role("menuitem", name=TITLES[name]).click()
    page.wait_for_url(lambda address: urlsplit(address).path == f"/{name}")
    settle(page)


def edit(page, name):
    before = page.url
    if name in STEPPED:
        page.get_by_role("button", name="Next", exact=True).click()
    elif name == "subgroups":
        page.get_by_role("radio", name="One to achieve").click()
    elif name == "practice":
        page.get_by_role("button", name="Next set").click()
    else:
        box = page.get_by_label("Power wanted (%)" if name == "power" else "Confidence level (%)")
        box.fill("90")
        box.press("Enter")
    page.wait_for_url(lambda address: address != before)
    settle(page)


def expect_shown(page, shown):
    page.wait_for_function(f"shown => ({SHOWN})() === shown", arg=shown)


def test_back_forward_and_reload_show_each_page_as_it_was_left(page, url):
    visit(page, url)
    left = []
    for name in WITH_STATE:
        go_by_menu(page, name)
        edit(page, name)
        left.append(page.evaluate(SHOWN))
    # Each page has two entries in the history: one for arriving, and one for the edit.
    for shown in reversed(left[:-1]):
        page.evaluate("history.go(-2)")
        expect_shown(page, shown)
    page.reload()
    expect_shown(page, left[0])
    for shown in left[1:]:  # The reload began a new session, so these come from the address alone.
        page.evaluate("history.go(2)")
        expect_shown(page, shown)
    entries = map(urlsplit, page.evaluate("navigation.entries().map(entry => entry.url)"))
    assert [entry.path for entry in entries][1:] == [f"/{n}" for n in WITH_STATE for _ in range(2)]


def test_a_papers_ratios_typed_straight_over_the_example(page, url):
    visit(page, f"{url}/published")
    page.get_by_label("Estimate: gene variant").focus()
    for typed in ("1,9", "1.2", "3", "2·4", "1.5", "3.8", "6,100"):
        page.keyboard.type(typed)
        page.keyboard.press("Tab")
    click(page.get_by_role("button", name="6.1", exact=True))
    expect(page.locator(".measure-value")).to_have_count(0)
    click(page.get_by_role("button", name="It is for both exposures"))
    expect(page.locator(".measure-value").first).to_have_text("2.80")  # 6.1 - 1.9 - 2.4 + 1
    expect(page.get_by_label("Estimate: A only")).to_have_value("1,9")
    assert "prevalence" not in page.url and "smoking" not in page.url
