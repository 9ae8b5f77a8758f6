"""Released links (format version 1) whose numbers are drawn in the browser.

The rules of tests/released/test_links.py apply: never change or remove an entry.
"""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.browsing import visit

LINKS = {
    "hammond?reveal=1&model=logistic": ["11.3", "121.0", "54.6", "601.9", "437.6", "0.00013"],
    "measures?reveal=1&risk_11=0.3&measure=AP&treat=with": ["0.467", "200", "140"],
    "odds_ratios?reveal=1&baseline=0.1&present=1": ["0.893", "2.25", "3.86", "6.00"],
    "preventive?reveal=1&reference=10&risk_11=0.1": ["2.00", "0.333", "0.0769", "1.11"],
    "uncertainty?reveal=1&people=900&studies=100&seed=3": ["4.50", "5", "0", "1", "3", "2"],
    "causal_pies?reveal=1&class_6=1": ["0.639", "1.11"],
    "attribution?reveal=1&remove=smoking&smoking=0.3": ["1.04", "3.78", "6.42", "95"],
    "continuous?reveal=1&age_step=10&bmi_step=4&age=50&bmi=22": ["0.243", "0.761"],
}


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link[:30])
def test_a_link_opens_and_shows_its_numbers(page, url, link):
    visit(page, f"{url}/{link}")
    expect(page.get_by_text("In the link")).to_have_count(0)
    for number in LINKS[link]:
        whole = re.compile(rf"(?<![−\d.]){re.escape(number)}(?!\.?\d)")
        expect(page.get_by_text(whole).filter(visible=True).first).to_be_visible()


def test_a_link_sets_the_four_risks_of_the_scales_lesson(page, url):
    """Risks of 10, 20, 30 and 60% multiply exactly, so only that scale has no interaction."""
    visit(page, f"{url}/scales?reveal=1&risk_00=0.1&risk_10=0.2&risk_01=0.3&risk_11=0.6&snap=free")
    sentence = "no interaction on the multiplicative scale, but there is on the additive scale"
    expect(page.get_by_text(sentence)).to_be_visible()


def test_a_link_can_still_snap_to_equal_odds_ratios(page, url):
    """Odds of 1/9, 1/4 and 3/7 multiply to 27/28, which is a risk of 27/55."""
    visit(page, f"{url}/scales?reveal=1&present=1&snap=odds")
    expect(page.get_by_role("radio", name="Equal odds ratios")).to_be_checked()
    expect(page.get_by_role("slider", name="Both")).to_have_attribute("aria-valuenow", "49.0909")


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("add_or_multiply?step=check&slide=vote&present=1", "How does the risk with both compare"),
        ("add_or_multiply?step=check&slide=answer&present=1", "It lies between the two"),
        ("calculator?cases=10,20,30,60&totals=100,100,100,100&present=1", "20.0"),
    ],
    ids=range(3),
)
def test_a_link_opens_its_slide(page, url, link, words):
    visit(page, f"{url}/{link}")
    expect(page.get_by_role("dialog")).to_contain_text(words)


def test_a_link_to_join_names_its_room(page, url):
    page.goto(f"{url}/join?room=AAAAAA")
    expect(page.get_by_text("No open room")).to_be_visible()
