"""A survey and stacked imputations, from an uploaded file to R's values."""

import re

from playwright.sync_api import expect
from pytest import approx
from studies import ROOT

from benchmarks.browsing import click, select, visit
from interaction_lab.reference.validation import CASES


def in_r(name, key):
    (case,) = [case for case in CASES if case["name"] == name]
    return case["expect"][key]["estimate"][0]


def upload(page, url, name):
    visit(page, f"{url}/upload")
    page.locator("input[type=file]").set_input_files(ROOT / "datasets" / name)
    expect(page.get_by_role("heading", name="Choose the columns")).to_be_visible()


def choose(page, *columns):
    for label, column in zip(
        ("Outcome", "Exposure A", "Exposure B", "Adjust for"), columns, strict=False
    ):
        select(page, label, column)


def assert_shows(page, reri):
    card = page.locator(".measure-value").nth(1)
    expect(card).to_have_text(re.compile(r"\d\.\d\d"))
    assert float(card.inner_text().replace("−", "-")) == approx(reri, rel=0.01)


def test_nhanes_with_a_subpopulation_and_its_saved_choices(page, url):
    upload(page, url, "nhanes.csv")
    click(page.get_by_role("radio", name="Yes, with the weight WTMEC2YR"))
    choose(page, "high_cholesterol", "female", "over_59")
    click(page.get_by_text("Weights, clusters, model and intervals"))
    select(page, "Subpopulation", "adult")
    reri = in_r("NHANES 2009-10, adults' crude risks", "RERI")
    assert_shows(page, reri)

    with page.expect_download() as saved:
        click(page.get_by_role("button", name="Save these choices"))
    upload(page, url, "nhanes.csv")
    click(page.get_by_text("Apply saved choices"))
    page.get_by_test_id("stPopoverBody").locator("input").set_input_files(saved.value.path())
    assert_shows(page, reri)


def test_stacked_imputations_are_pooled_unasked(page, url):
    upload(page, url, "nhefs-imputed.csv")
    choose(page, "died", "male", "heavy", "age")
    reri = in_r("NHEFS, five imputations, standardised", "RERI")
    assert_shows(page, reri)
    expect(page.get_by_text("fraction of missing information").first).to_be_visible()
