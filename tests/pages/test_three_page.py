"""Three exposures and E-values, as the pages show them."""

import re

import pytest
from driving import address, errors, open_page, text, type_in, unfold
from studies import NHEFS
from uploading import choose, uploaded

from interaction_core import Exposure, analyze_three
from interaction_lab.three.state import EXAMPLE

TOTALS = ",".join(["100"] * 8)


def test_the_example_has_the_counts_of_its_cohort(nhefs):
    counts = analyze_three(nhefs, "died", "A", "B", Exposure("cigarettes", cut=20)).counts
    for name in ("cases", "totals", "noncases"):
        assert EXAMPLE[name] == ",".join(map(str, getattr(counts, name)))


def test_typing_ends_the_example_and_goes_into_the_link():
    app = open_page("three")
    assert "a difference of 9.2 per 100 (95% CI −8.8 to 27.3)" in text(app)  # R's profile limits
    assert "NHEFS" in text(open_page("three", **address(app)))
    app = type_in(app, "three.cases.5", "7")
    assert "15 to go" in text(app) and "NHEFS" not in text(app)
    assert address(app)["cases"] == ",,,,,7,,"


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"cases": "1,2,3,4"}, "needs 8 numbers"),
        ({"cases": "1,2,3,4,5,101,7,8"}, "“A, no B, C” has more cases"),
        (
            {"cases": "1,2,3,4,5,6,7,0", "totals": "9,9,9,9,9,9,9,0"},
            "nobody in the group “A, B, C”",
        ),
        ({"cases": "1,2,3,4,5,6,7,8.5"}, "whole number"),
        ({"cases": "0,0,0,0,0,0,0,0"}, "Nobody in the table"),
    ],
)
def test_bad_counts_are_named(query, message):
    assert message in errors(open_page("three", **{"totals": TOTALS} | query))


@pytest.mark.parametrize("design", ["cohort", "case-control"])
@pytest.mark.parametrize("interval", ["auto", "delta"])
def test_empty_cells_and_equal_names_show_no_nan(design, interval):
    counts = {"cases": "0,2,3,100,5,0,7,8", "totals": TOTALS, "noncases": "5,0,3,0,5,4,7,8"}
    app = open_page("three", design=design, interval=interval, a="x", b="x", c="x", **counts)
    shown = text(unfold(app, "report", "mechanism"))
    assert not errors(app) and not re.search(r"\b(nan|NaN|inf|None)\b", shown)


def test_an_adjusted_upload_tests_the_mechanism_on_the_complementary_log():
    app = choose(
        uploaded("nhefs.csv", NHEFS.read_bytes()),
        **{"outcome": "died", "a": "sex", "a.sex.exposed": "male", "covariates": ["exercise"]},
        **{"b": "cigarettes", "b.cigarettes.cut": 20.0, "c": "age", "c.age.cut": 50.0},
    )
    assert "after adjustment for exercise" in text(app) and "PRISM3 is" not in text(app)
    shown = text(unfold(app, "mechanism", "report"))
    assert "PRISM3 is 1.1" in shown and "same covariates" in shown
    assert "“age” is continuous" in errors(choose(app, **{"c.age.use": "continuous"}))


def test_the_e_value_is_folded_away_and_says_when_it_does_not_apply():
    utrecht = {"cases": "79,100,153,278", "totals": "1810,681,1385,1021", "interval": "delta"}
    app = open_page("calculator", **utrecht)
    assert "E-value" not in text(app)
    shown = text(unfold(app, "mechanism"))
    assert re.search(r"about 1\.80 \(the E-value\).*with 1\.33,", shown)
    assert re.search(r"1\.69 could be enough to explain.*1\.28 could be enough to move", shown)
    app = open_page("calculator", design="case-control", **utrecht)
    assert "There is no E-value here" in text(unfold(app, "mechanism"))
