"""The upload page asks where a column has two readings, and gives no result until it is told."""

import pytest
from driving import errors, metrics, text, unfold
from uploading import FILES, choose, chosen_in

from interaction_core.basics.names import Names
from interaction_core.entry import rows
from interaction_lab.exports.file_names import file_name

ODDS = {"design": "case-control"}
ONE_IS_YES = {"outcome.y.exposed": "1", "a.a.exposed": "1", "b.b.exposed": "1"}
CASES = {"outcome.cases.use": "cases"}

# The file, the choices that leave a question open, the answers, and what R then gives.
QUESTIONS = [
    (
        "grouped_events_n.csv",
        {"outcome": "cases"},
        CASES | {"others_are": "totals", "others": "total"},
        ("IC", "9.9"),
    ),
    (
        "grouped_case_control.csv",
        {"outcome": "cases"},
        CASES | {"others_are": "controls", "others": "controls"},
        ("RERI", "2.82"),
    ),
    ("freq.csv", {}, {"count": "n"}, ("IC", "9.9")),
    ("status_012.csv", {"kind": "time", "time": "t"}, {"outcome.y.exposed": "2"}, ("RERI", "0.96")),
    ("w_yes1no2.csv", {}, ONE_IS_YES, ("IC", "9.9")),
    ("base.csv", ODDS | {"covariates": ["race"]}, {"enters.race": "categories"}, ("RERI", "3.26")),
    ("w_one_blank.csv", ODDS, {"blank.y": "no"}, ("RERI", "2.82")),
]


@pytest.mark.parametrize(
    ("file", "choices", "answers", "expected"), QUESTIONS, ids=lambda v: str(v)[:24]
)
def test_a_question_holds_back_the_result(file, choices, answers, expected):
    app = chosen_in(file, **choices)
    assert not metrics(app) and not errors(app)
    key, value = expected
    assert metrics(choose(app, **answers))[key] == value


def test_a_clean_file_gets_no_question():
    app = chosen_in("base.csv", covariates=["age", "wt"])
    assert metrics(app) and not errors(app)
    assert "Adjusted for age (linear trend), wt (linear trend)" in text(app)


def test_an_outcome_is_never_cut_until_a_cut_point_is_given():
    app = chosen_in("base.csv", outcome="wt", **{"outcome.wt.use": "cut"})
    assert not metrics(app) and not errors(app)
    assert "risk of “wt ≥ 80”" in text(choose(app, **{"outcome.wt.cut": 80.0}))


def test_a_frequency_tables_question_has_both_answers():
    def answered(index):
        app = chosen_in("freq.csv")
        question = next(w for w in app.segmented_control if "What is a row?" in w.label)
        return text(question.set_value(["#n", "person"][index]).run())

    assert "300 people" in answered(0) and "8 people" in answered(1)


def test_both_codes_beyond_a_scale_are_queried():
    app = chosen_in("edu_9.csv", covariates=["race"])
    assert any("“7” or “9”" in question.label for question in app.segmented_control)
    app = choose(app, **{"far.race": "missing", "enters.race": "categories"})
    assert "race (5 categories)" in text(app)


def test_a_bound_is_cut_without_a_question_and_loses_no_one():
    assert "300 people" in text(chosen_in("age_90plus.csv", b="age", **{"b.age.cut": 50.0}))


def test_the_exported_script_applies_the_answers(monkeypatch):
    app = unfold(chosen_in("w_one_blank.csv", **ODDS, **{"blank.y": "no"}), "report")
    monkeypatch.chdir(FILES)
    exec(app.code[0].value, scope := {})
    assert scope["result"]["RERI"].estimate == pytest.approx(2.8204, abs=1e-4)


@pytest.mark.parametrize("covariates", [[], ["wt"]])
def test_names_change_every_label_without_a_refit(covariates, monkeypatch):
    app = chosen_in("base.csv", covariates=covariates)
    before = metrics(app)
    monkeypatch.delattr(rows, "fitted")
    monkeypatch.delattr(rows, "analysis_of_counts")
    names = {"name.y": "stroke", "name.a": "diabetes", "name.b": "smoker", "name.no b": "never"}
    shown = text(unfold(choose(app, **names), "effects", "report"))
    assert metrics(app) == before and "risk of stroke" in shown
    assert "no diabetes, smoker" in shown and "diabetes, never" in shown and "no a" not in shown
    assert "same name" in errors(choose(app, **{"name.no b": "smoker"}))


def test_a_download_is_named_after_its_analysis():
    names = Names.of("Age ≥ 50", "../吸烟 *", "Lung cancer")
    assert file_name(names, "table.docx") == "age-from-50_吸烟_lung-cancer_table.docx"
