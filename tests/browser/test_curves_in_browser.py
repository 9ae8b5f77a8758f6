"""A curve, and shares at a covariate value, from an uploaded file. The expected values are R's."""

import re

from playwright.sync_api import expect
from studies import NHEFS

from benchmarks.browsing import click, select, settle, visit
from interaction_lab.reference.validation import CASES


def expected(name, key):
    return next(case for case in CASES if name in case["name"])["expect"][key]["estimate"][0]


def type_in(page, label, number):
    page.get_by_role("textbox", name=label, exact=True).fill(number)
    page.keyboard.press("Enter")
    settle(page)


def choose_sex_and(page, url, exposure):
    visit(page, url + "/upload")
    page.locator("input[type=file]").set_input_files(NHEFS)
    page.get_by_role("button", name="Forget my data").wait_for()
    for label, option in (("Outcome", "died"), ("Exposure A", "sex"), ("Exposure B", exposure)):
        select(page, re.compile(f"{label}$"), option)
    select(page, re.compile("Exposed means$"), "male")
    click(page.locator("button", has_text="Continuous"))


def logistic_on_bmi(page, url):
    choose_sex_and(page, url, "bmi")
    type_in(page, "From", "22")
    type_in(page, "To", "30")
    select(page, re.compile("Adjust for$"), "age")
    click(page.get_by_role("button", name="Logit"))


def test_the_warning_leads_to_a_curve_and_back(page, url):
    choose_sex_and(page, url, "age")
    click(page.get_by_role("button", name="Fit a curve for age"))
    expect(page.get_by_text("The dot is the main result")).to_be_visible()
    click(page.get_by_role("button", name="Go back to a straight line for age"))
    expect(page.get_by_role("button", name="Fit a curve for age")).to_be_visible()


def test_a_curve_chosen_beforehand(page, url):
    logistic_on_bmi(page, url)
    click(page.get_by_text("Weights, clusters, model and intervals"))
    select(page, re.compile("Fit as curves$"), "bmi")
    ic = page.locator(".measure").filter(has_text=re.compile("^IC")).locator(".measure-value")
    expect(ic.first).to_have_text(f"{100 * expected('four knots', 'IC'):.2f}")


def test_shares_at_an_age(page, url):
    logistic_on_bmi(page, url)
    click(page.get_by_text("How large is each effect"))
    click(page.locator("button", has_text="Odds ratios"))
    click(page.get_by_text("for people with chosen covariate values"))
    type_in(page, "age", "60")
    share = f"{100 * expected('shares at age 60', 'pAI_a'):.0f}"
    sentence = page.get_by_text("Among people with age = 60, setting everyone to")
    expect(sentence).to_contain_text(re.compile(rf"{share}(\.\d)?%"))
    type_in(page, "age", "160")
    expect(page.get_by_text("The value 160 is outside the data")).to_be_visible()
