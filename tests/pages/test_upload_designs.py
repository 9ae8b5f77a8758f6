"""The less common designs on the upload page, with every section open."""

import pytest
from driving import errors, metrics, run, text, unfold
from studies import ROOT
from uploading import choose, uploaded

from interaction_lab.results.view import FOLDS

NHANES = {"outcome": "high_cholesterol", "a": "female", "b": "over_59"}
NHEFS = {"outcome": "died", "a": "male", "b": "heavy"}
SURVEY = {"weights": "WTMEC2YR", "cluster": "SDMVPSU", "survey_strata": "SDMVSTRA"}
CURVED = {"b": "age", "b.age.use": "continuous", "curved": ["age"]}
BY_48_MONTHS = {
    **{"kind": "time", "outcome": "status", "time": "months", "a": "A", "b": "B", "at": 48.0},
    **{"outcome.status.exposed": "1", "outcome.status.censored": "0"},
    "model.time to event.cohort": "fixed-time",
}


def bundled(name, **choices):
    return choose(uploaded(name, (ROOT / "datasets" / name).read_bytes()), **choices)


def test_nhanes_gets_no_result_until_its_design_is_settled():
    app = bundled("nhanes.csv", **NHANES)
    assert "people are analysed" not in text(app)
    assert "design is not used" in text(choose(app, nhanes="ignore"))


def test_saying_no_to_nhanes_undoes_an_earlier_yes():
    def answer(app, value):
        next(group for group in app.button_group if group.key == "upload.nhanes").set_value(value)
        return run(app)

    app = choose(answer(bundled("nhanes.csv", **NHANES), "#WTMEC2YR"), complex=False)
    assert metrics(answer(app, "ignore")) == metrics(
        bundled("nhanes.csv", **NHANES, nhanes="ignore")
    )
    assert "design is not used" in text(app)


def test_the_table_for_a_paper_gives_the_missing_information_once():
    shown = text(unfold(bundled("nhefs-imputed.csv", **NHEFS), "report"))
    assert shown.count("The fraction of missing information ranges from") == 1


@pytest.mark.parametrize(
    ("name", "choices", "words"),
    [
        ("nhanes.csv", NHANES | SURVEY | {"complex": True, "subset": "adult"}, "16 degrees of"),
        ("nhefs-imputed.csv", NHEFS, "pooled over 5 imputations"),
        ("nhefs-imputed.csv", NHEFS | {"covariates": ["age"]}, "1,629 people are analysed"),
        ("nhefs-imputed.csv", NHEFS | {"a": "age", "a.age.use": "continuous"}, "Rubin"),
        ("nhefs-imputed.csv", NHEFS | CURVED | {"covariates": ["heavy"]}, "cubic spline"),
        ("reference/competing.csv", BY_48_MONTHS, "48 months"),
        ("reference/competing.csv", BY_48_MONTHS | CURVED, "cubic spline"),
    ],
    ids=range(7),
)
def test_every_section_opens(name, choices, words):
    app = bundled(name, **choices)
    for fold in FOLDS:
        app = unfold(app, fold)
        if fold == "report":
            assert words in text(app)
    assert not errors(app) and "nan" not in text(app).split()


def test_a_large_loss_of_people_stands_beside_the_counts():
    lines = (ROOT / "datasets" / "nhefs-imputed.csv").read_text().splitlines()[:1630]
    lost = sum(line.endswith("NA") for line in lines) / 1629
    app = choose(uploaded("original.csv", "\n".join(lines).encode()), **NHEFS)
    assert f"{lost:.0%} are left out for missing values" in text(app)
