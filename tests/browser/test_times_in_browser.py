import re

from playwright.sync_api import expect
from studies import NHEFS, ROOT

from benchmarks.browsing import click, select, visit

MODEL = re.compile(r"Model$")


def upload_times(page, url, path, choices):
    visit(page, url + "/upload")
    page.locator("input[type=file]").set_input_files(path)
    click(page.get_by_text("A time to event"))
    for label, option in choices.items():
        select(page, label, option)
    click(page.get_by_text("Weights, clusters"))


def risks_by_48_months(page, url):
    choices = {"Event": "status", "Which code is the event?": "1", "Follow-up time": "months"}
    path = ROOT / "datasets" / "reference" / "competing.csv"
    upload_times(page, url, path, choices | {"Exposure A": "A", "Exposure B": "B"})
    select(page, MODEL, "Risks by a fixed time")
    page.get_by_role("textbox", name="Risks by this time").fill("48")
    page.keyboard.press("Enter")
    select(page, "Which code means censored?", "0")


def test_risks_by_a_fixed_time_with_competing_events(page, url):
    risks_by_48_months(page, url)
    expect(page.locator(".st-key-lead_answer")).to_contain_text(
        "by 48 months was about 14.2"
    )  # from R
    expect(page.get_by_text("The risk over time")).to_be_visible()


def test_a_weibull_model_with_strata(page, url):
    choices = {"Event": "died", "Follow-up time": "months", "Exposure A": "sex"}
    upload_times(page, url, NHEFS, choices | {"Exposed means": "male", "Exposure B": "cigarettes"})
    page.get_by_role("textbox", name="Cut point").fill("20")
    page.keyboard.press("Enter")
    select(page, "Strata", "exercise")
    select(page, MODEL, "Weibull")
    expect(page.locator(".st-key-lead_answer")).to_contain_text("RERI, is −0.207")  # from R
    click(page.get_by_text("What do I put in a paper?"))
    expect(page.get_by_text("separate intercept and shape in each stratum").first).to_be_visible()
