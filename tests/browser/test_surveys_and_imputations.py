"""A survey and stacked imputations, from an uploaded file to R's values."""

from playwright.sync_api import expect
from studies import ROOT

from benchmarks.browsing import click, select, visit
from interaction_core.basics.formatting import format_number
from interaction_lab.reference.validation import CASES


def in_r(name, key):
    (case,) = [case for case in CASES if case["name"] == name]
    return format_number(case["expect"][key]["estimate"][0])


def upload(page, url, name):
    visit(page, f"{url}/upload")
    page.locator("input[type=file]").set_input_files(ROOT / "datasets" / name)
    expect(page.get_by_role("heading", name="Choose the columns")).to_be_visible()


def choose_logistic(page, outcome, a, b, covariate):
    roles = {"Outcome": outcome, "Exposure A": a, "Exposure B": b, "Adjust for": covariate}
    for label, column in roles.items():
        select(page, label, column)
    click(page.get_by_role("button", name="Logit"))


def test_nhanes_with_a_subpopulation_and_its_saved_choices(page, url):
    upload(page, url, "nhanes.csv")
    click(page.get_by_role("radio", name="Yes, with the weight WTMEC2YR"))
    choose_logistic(page, "high_cholesterol", "female", "over_59", "race")
    click(page.get_by_text("Weights, clusters, model and intervals"))
    select(page, "Subpopulation", "adult")
    reri = in_r("NHANES 2009-10, adults only", "RERI")
    expect(page.get_by_text(reri).first).to_be_visible()

    with page.expect_download() as saved:
        click(page.get_by_role("button", name="Save these choices"))
    upload(page, url, "nhanes.csv")
    click(page.get_by_text("Apply saved choices"))
    page.get_by_test_id("stPopoverBody").locator("input").set_input_files(saved.value.path())
    expect(page.get_by_text(reri).first).to_be_visible()


def test_stacked_imputations_are_pooled_unasked(page, url):
    upload(page, url, "nhefs-imputed.csv")
    choose_logistic(page, "died", "male", "heavy", "age")
    reri = in_r("NHEFS, five imputations, logistic", "RERI")
    expect(page.get_by_text(reri).first).to_be_visible()
    expect(page.get_by_text("fraction of missing information").first).to_be_visible()
