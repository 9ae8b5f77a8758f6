import pytest
from driving import address, click, errors, metrics, open_page, run, text, unfold

from interaction_lab.results.view import FOLDS

SECTIONS = (*FOLDS, "downloads", "code")
RATIOS = {"form": "common", "as": "ratio", "ratio": "RR", "values": "2,3,9"}


def test_printed_limits_give_estimates_and_say_what_is_missing():
    app = unfold(open_page("published"), *SECTIONS)
    assert metrics(app)[
        "RERI"
    ] == "2.60" and "covariances between the estimates are missing" in text(app)
    assert "eliminate 34.7%" in text(app)  # the paper, from unrounded coefficients, has 34.5%
    app = run(app.checkbox(key="published.widest").check())
    assert "least favourable" in text(app) and "95% CI" in text(app)


@pytest.mark.parametrize("ratio", ["RR", "OR", "IRR", "HR"])
def test_a_link_holds_everything(ratio):
    query = RATIOS | {
        "ratio": ratio,
        "spread": "covariance",
        "covariance": "0.04,0.02,0.02,0.05,0.02,0.06",
        "baseline": "0.01",
    }
    app = unfold(open_page("published", **query), *SECTIONS)
    assert address(app).items() >= query.items() and metrics(app)["RERI"] == "5.00"
    assert metrics(open_page("published", **address(app))) == metrics(app)
    risk = {"RR": lambda r: r / 100, "OR": lambda r: r / (99 + r)}.get(ratio, lambda r: 1 - 0.99**r)
    ic = risk(9) - risk(3) - risk(2) + risk(1)
    assert float(metrics(app)["IC"]) == pytest.approx(1000 * ic, abs=0.06)


def test_recoding_published_ratios():
    app = click(open_page("published", **RATIOS | {"values": "0.5,3,1", "a": "drug"}), "Recode")
    assert metrics(app)["RERI"] == "3.00" and "no drug" in text(app)  # 6 - 2 - 2 + 1
    assert address(app)["reference"] == "10"


@pytest.mark.parametrize(
    ("page", "query", "cause"),
    [
        ("published", RATIOS | {"values": "2,-3,9"}, "“B only” is “-3”"),
        ("published", RATIOS | {"values": "2,,9"}, "“B only” is blank"),
        (
            "published",
            RATIOS | {"spread": "covariance", "covariance": "1,2,0,1,0,1"},
            "positive definite",
        ),
        (
            "published",
            RATIOS | {"spread": "limits", "widest": "1", "lower": "3,1,1", "upper": "4,9,20"},
            "limits for “A only”",
        ),
        ("published", RATIOS | {"baseline": "0.5"}, "baseline risk"),
        ("published", RATIOS | {"prevalence_a": "0.5"}, "both exposures"),
        ("published", {"ratio": "SMR"}, "ratio is “SMR”"),
        ("power", {"baseline": "0.5"}, "baseline risk"),
        ("power", {"ratios": "1,0,3"}, "ratio for B only"),
        ("power", {"prevalence_b": ""}, "Prevalence of B"),
        ("power", {"power": "0.01"}, "above the significance level"),
        ("power", {"design": "trial"}, "design is “trial”"),
    ],
)
def test_bad_input_names_its_field(page, query, cause):
    app = open_page(page, **query)
    assert cause in errors(app) and not app.metric


def test_power_shows_formula_and_simulation_and_says_when_no_size_will_do():
    app = open_page("power", ratios="2,3,6", design="case-control", controls="2")
    assert "The formula gives 80." in text(app) and "Simulated studies" in text(app)
    assert "No size reaches 80% power. These ratios are exactly multiplicative" in text(app)
    assert address(app)["ratios"] == "2,3,6" and address(app)["controls"] == "2"


def test_changing_the_form_of_the_numbers_keeps_the_analysis():
    app = open_page(
        "published", spread="covariance", covariance="0.036,0.02,-0.036,0.026,-0.026,0.043"
    )
    before = app.markdown[[m.value.startswith("With both") for m in app.markdown].index(True)].value
    for name, value in (
        ("as", "ratio"),
        ("form", "common"),
        ("as", "coefficient"),
        ("form", "product"),
    ):
        app = run(app.button_group(key=f"published.{name}").set_value(value))
        assert before in [markdown.value for markdown in app.markdown]
