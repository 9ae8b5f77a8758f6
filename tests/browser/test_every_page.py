"""Each page at phone width and under axe-core, and the main result of each form."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.browsing import click, select, visit
from interaction_lab.lessons.course import STOPS
from interaction_lab.ui.navigation import TITLES


# The address `join` is a page outside Streamlit, which test_room.py checks.
@pytest.mark.parametrize("name", [name for name in TITLES if name != "join"])
def test_fits_a_phone_and_has_no_serious_finding(page, url, name):
    page.set_viewport_size({"width": 390, "height": 844})
    visit(page, f"{url}/{name.removeprefix('start')}{'?reveal=1' * (name in STOPS)}")
    main = page.get_by_test_id("stMain")
    expect(
        page.locator(
            ":is([data-testid=stVegaLiteChart], .figure-panel .chart):not(:has(svg.marks))"
        )
    ).to_have_count(0)
    assert main.evaluate("main => main.scrollWidth <= main.clientWidth")
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        assert serious_findings(page) == []


def serious_findings(page):
    for _ in range(4):  # colours fade in, and contrast counts only once they have
        page.wait_for_timeout(700)
        found = Axe().run(page, context="[data-testid=stMainBlockContainer]").response["violations"]
        serious = [
            (rule["id"], node["html"][:150], node["failureSummary"][:200])
            for rule in found
            for node in rule["nodes"]
            if rule["impact"] in ("serious", "critical")
        ]
        if not serious:
            break
    return serious


def test_published_power_and_cox_give_results(page, url):
    visit(page, f"{url}/published")
    page.get_by_label("Risk with neither (%)", exact=True).fill("1")
    page.keyboard.press("Enter")
    expect(page.locator(".st-key-lead_answer")).to_contain_text("per 1,000 people")
    visit(page, f"{url}/power?ratios=2,3,4")
    expect(page.get_by_text("No size reaches")).to_be_visible()
    visit(page, f"{url}/upload")
    click(page.get_by_role("button", name="Use the NHEFS example"))
    click(page.get_by_role("radio", name="A time to event"))
    for covariate in ("exercise", "cigarettes"):
        select(page, "Adjust for", covariate)
    expect(page.locator(".measure-value").first).to_have_text("4.50")  # from R's coxph
    expect(page.get_by_role("heading", name="Kaplan-Meier")).to_be_visible()


def test_a_phone_shows_all_four_groups_of_the_table_for_a_paper(page, url):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{url}/calculator?cases=79,100,153,278&totals=1810,681,1385,1021")
    click(page.get_by_text("What do I put in a paper?"))
    columns = page.locator(".report-table .columns")
    assert columns.evaluate("box => box.scrollWidth <= box.clientWidth")
