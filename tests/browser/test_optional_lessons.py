"""The optional lessons in a browser: their controls, progress, and what fits a phone."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.browsing import click, visit
from interaction_core.teaching.repeated_studies import repeat
from interaction_core.teaching.worlds import World
from interaction_lab.lessons.further import PAGES, lesson_at


def test_a_term_of_an_exercise_opens_by_keyboard_and_closes_by_a_tap(page, url):
    visit(page, f"{url}/practice?level=interpret")
    term = page.locator(".term").first
    expect(term.locator(".meaning")).to_be_hidden()
    term.locator("summary").press("Enter")
    expect(term.locator(".meaning")).to_be_visible()
    assert Axe().run(page, context=".prose").response["violations"] == []
    term.locator("summary").click()
    expect(term.locator(".meaning")).to_be_hidden()


@pytest.mark.parametrize("name", PAGES)
def test_the_check_and_not_the_guess_records_a_lesson_as_done(page, url, name):
    done = f"JSON.parse(localStorage['interaction-lab.progress']).pages.{name}.done"
    visit(page, f"{url}/{name}?reveal=1")
    page.locator(".question input").first.click()
    expect(page.get_by_text("The answer is")).to_be_visible()
    assert not page.evaluate(done)
    page.locator(".question input").last.click()
    assert page.evaluate(done)
    assert Axe().run(page, context="[class*=st-key-player]").response["violations"] == []


def test_pies_are_switched_singly_and_by_scenario(page, url):
    visit(page, f"{url}/causal_pies?step=switch")
    sentence, cancel = page.locator(".live"), page.get_by_role("button", name="Two that cancel")
    expect(sentence).to_contain_text("No pie is shared, and PRISM is exactly 1")
    cancel.click()
    expect(sentence).to_contain_text("2 pies are shared, yet PRISM is exactly 1")
    expect(cancel).to_have_attribute("aria-pressed", "true")
    page.get_by_role("button", name="dust, no gene", exact=True).press("Enter")
    expect(sentence).to_contain_text("PRISM is 1.11")  # 1 / (1 - 0.1)
    expect(cancel).to_have_attribute("aria-pressed", "false")
    page.get_by_role("button", name="background", exact=True).click()
    expect(sentence).to_contain_text("RERI has no value")
    expect(page).to_have_url(re.compile("class_1=0.*class_6=1&class_7=0"))


def test_attribution_gives_the_papers_shares_and_intervals(page, url):
    sentence = page.locator(".live")
    visit(page, f"{url}/attribution?step=remove")
    expect(sentence).to_contain_text(re.compile("35 of every 100.*7 to 62"))
    page.get_by_role("radio", name="Smoking").click()
    expect(sentence).to_contain_text(re.compile("98 of every 100.*58 to 137"))
    visit(page, f"{url}/attribution?step=remove&gene=0.305")
    expect(sentence).to_contain_text("If 30.5 in 100 people")


def test_a_links_studies_and_those_drawn_again_are_the_cores(page, url):
    """The link's size lies between two steps of the slider."""
    visit(page, f"{url}/uncertainty?step=repeat&people=675&studies=100&seed=3")
    for seed in (3, 4):
        runs = repeat(World((0.04, 0.1, 0.16, 0.4)), (300, 150, 150, 75), 100, seed)
        counts = [runs[method].count(side) for method in ("delta", "profile") for side in (-1, 1)]
        expect(page.locator(".live .bold")).to_have_text(list(map(str, counts)))
        click(page.get_by_role("button", name="Draw again"))
    expect(page).to_have_url(re.compile("people=675&studies=100&seed=5"))


@pytest.mark.parametrize(
    "link",
    [
        "causal_pies?step=switch&" + "&".join(f"class_{i}=0" for i in range(1, 10)),
        "causal_pies?step=switch&" + "&".join(f"class_{i}=1" for i in range(1, 10)),
        "continuous?step=choose&age_step=20&bmi_step=10&age=0&bmi=0",
        "continuous?step=choose&age_step=1&bmi_step=1&age=70&bmi=35",
    ],
)
def test_the_ends_of_the_controls_are_drawn_soundly(page, url, link):
    visit(page, f"{url}/{link}")
    expect(page.locator(".live")).to_contain_text("RERI")
    assert not re.search("NaN|Infinity|undefined|{", page.locator(".step").inner_html())


@pytest.mark.parametrize("name", PAGES)
def test_a_phone_opens_on_a_picture_and_holds_the_controls_with_their_figure(page, url, name):
    page.set_viewport_size({"width": 390, "height": 844})
    visit(page, f"{url}/{name}")
    expect(page.locator(".picture")).to_be_in_viewport(ratio=0.9)
    visit(page, f"{url}/{name}?step={lesson_at(name).main}")
    picture, panel = (page.locator(part).bounding_box() for part in (".picture", ".panel"))
    assert 0 < panel["y"] + panel["height"] - picture["y"] < 700
