"""An uploaded file gives its E-value, and then its result for three exposures."""

from playwright.sync_api import expect
from studies import NHEFS

from benchmarks.browsing import click, select, settle, visit


def cut_at(page, position, value):
    page.get_by_role("textbox", name="Cut point").nth(position).fill(value)
    page.keyboard.press("Enter")
    settle(page)


def test_an_e_value_and_three_exposures_from_a_file(page, url):
    visit(page, url + "/upload")
    page.locator("input[type=file]").set_input_files(NHEFS)
    expect(page.get_by_text("1,629 rows")).to_be_visible()
    expect(page.get_by_text("A third exposure")).to_be_hidden()
    choices = {"Outcome": "died", "Exposure A": "sex", "Exposed means": "male"}
    for label, option in (choices | {"Exposure B": "cigarettes"}).items():
        select(page, label, option)
    cut_at(page, 0, "20")
    click(page.get_by_text("could it be confounding?"))
    expect(page.locator(".st-key-prose_e_value")).to_contain_text("(the E-value) with both")

    click(page.get_by_text("Weights, clusters"))
    select(page, "A third exposure", "age")
    cut_at(page, 1, "50")
    answer = page.locator(".st-key-lead_answer")
    expect(answer).to_contain_text("a difference of 9.2 per 100 (95% CI −8.8 to 27.3)")  # from R
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(3)
    select(page, "Adjust for", "exercise")
    expect(answer).to_contain_text("after adjustment for exercise")
