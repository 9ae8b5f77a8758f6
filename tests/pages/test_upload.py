import tomllib

import pytest
from driving import address, cards, click, errors, metrics, open_page, plain, run, text, unfold
from studies import NHEFS, ROOT
from uploading import choose

from interaction_core.reading.limits import MAX_MEGABYTES
from interaction_lab.results.view import FOLDS
from interaction_lab.upload import source

GROUPED = "y\tdrug\told\tn\n" + "".join(
    f"{y}\t{a}\t{b}\t{k if y else 100 - k}\n"
    for (a, b), k in {("no", 0): 20, ("yes", 0): 10, ("no", 1): 50, ("yes", 1): 25}.items()
    for y in (0, 1)
)


def example():
    return click(open_page("upload"), "Use the NHEFS")


def pasted(cells, **choices):
    app = open_page("upload")
    app.text_area(key="pasted").set_value(cells)
    return choose(click(app, "Use these cells"), **choices)


def test_the_example_gives_rs_result_and_nothing_goes_into_the_link():
    app = example()
    assert (metrics(app)["IC"], metrics(app)["RERI"]) == ("13.5", "2.26")
    assert "1,629 people" in text(app) and address(app) == {}


def test_the_outcomes_name_holds_only_for_the_value_that_it_was_given_to():
    app = example()
    assert "risk of death" in text(app)
    assert "risk of death" not in text(choose(app, **{"outcome.died.exposed": "0"}))


def test_rows_left_out_are_shown():
    assert "“cholesterol” is missing in 16" in text(choose(example(), covariates=["cholesterol"]))


def test_a_far_code_can_be_marked_missing():
    cells = NHEFS.read_text().splitlines()
    row = cells[1].split(",")
    row[cells[0].split(",").index("age")] = "999"
    choices = {"outcome": "died", "a": "sex", "a.sex.exposed": "male", "b": "age"}
    app = pasted("\n".join([*cells, ",".join(row)]), **choices, **{"b.age.cut": 50.0})
    assert "data row 1,630 has “999”" in text(app) and not metrics(app)
    assert "1,630 people" in text(choose(app, **{"far.age": "real"}))
    app = choose(app, **{"far.age": "missing"})
    assert "far from" not in text(app) and "“age” is missing in 1" in text(app)
    assert metrics(app) == metrics(example())


def test_changing_an_option_never_rereads_the_file(monkeypatch):
    app = example()
    monkeypatch.setattr(source, "read_table", lambda *_, **__: pytest.fail("read again"))
    app = choose(app, covariates=["exercise"], **{"b.age.cut": 60.0, "intervals.level": 90.0})
    assert "age ≥ 60" in text(app) and "90% CI" in text(app)


def test_grouped_cells_can_be_pasted_and_recoded():
    app = pasted(GROUPED, outcome="y", a="drug", b="old", count="n")
    assert metrics(app)["IC"] == "−15.0"
    app = click(app, "Recode")
    assert metrics(app)["IC"] == "15.0" and "(old and no drug)" in text(app)


def test_a_nine_in_a_binary_column_is_asked_about():
    app = pasted(GROUPED + "1\tno\t9\t7\n", outcome="y", a="drug", b="old", count="n")
    assert "data row 9 has “9”" in text(app) and not metrics(app)
    app = choose(app, **{"doubt.old": "missing"})
    assert metrics(app)["IC"] == "−15.0" and "Left out 1 of 9 rows" in text(app)


def test_words_without_an_order_wait_for_a_choice():
    assert not metrics(
        pasted(GROUPED.replace("yes", "red").replace("no", "blue"), outcome="y", a="drug", b="old")
    )


def test_problems_are_named():
    assert "Row 3 has 3 cells" in errors(pasted("a,b\n1,2\n1,2,3\n1,2\n"))
    assert "“c” has only one value" in errors(
        pasted("a,b,c\n0,0,1\n1,1,1\n", outcome="a", a="b", b="c")
    )
    assert "cut point for “age” is blank" in errors(choose(example(), **{"b.age.cut": None}))


def test_covariates_bring_standardised_risks_and_a_link_is_one_click_away():
    app = choose(example(), b="cigarettes", covariates=["age"])
    assert "Standardised to the sample's covariates" in text(app) and "boundary" not in text(app)
    assert "Not a test of mechanism" in text(app)
    standardised = metrics(app)["IC"]
    app = click(app, "Identity")
    assert "may be biased" in text(app) and metrics(app)["IC"] != standardised
    assert plain(app.table[1].value.to_numpy()[4, -1]).startswith(standardised)
    assert metrics(click(app, "Switch to Standardised"))["IC"] == standardised


def test_a_chosen_model_outlives_a_change_of_covariates():
    app = choose(example(), **{"model.yes/no.cohort": "logistic"})
    assert "from risks" in cards(choose(app, covariates=["bmi"]))[1][0]


def test_the_model_section_shows_the_covariates_and_the_mechanism_its_model():
    app = unfold(choose(example(), covariates=["exercise", "bmi"]), "calculation", "mechanism")
    assert "exercise = much, against little" in text(app) and "bmi, per unit" in text(app)
    assert "this test uses the complementary log model" in text(app)


@pytest.mark.parametrize(
    ("choices", "expected"),
    [
        (
            {"b.age.use": "continuous", "model.yes/no.cohort": "logistic"},
            "RERI by the size of each step",
        ),
        (
            {"a": "exercise", "a.exercise.exposed": "little", "a.exercise.reference": "moderate"},
            "on 2 df",
        ),
        (
            {"kind": "measurement", "outcome": "sbp_1982", "b.age.use": "continuous"},
            "the mean of “sbp_1982”",
        ),
        ({"kind": "time"}, "hazard ratio for death"),
        (
            {"kind": "time", "timing": "between", "b.age.use": "continuous"},
            "interval-censored times",
        ),
        ({"kind": "count", "person_time": "months"}, "units of person-time"),
        (
            {"kind": "count", "outcome": "cigarettes", "model.count.cohort": "negative-binomial"},
            "per person",
        ),
        ({"matched": "birth_state"}, "odds ratio"),
        (
            {"design": "case-control", "weights": "bmi", "cluster": "birth_state"},
            "clustered by birth_state",
        ),
        (
            {"covariates": ["bmi", "exercise"], "b.age.use": "continuous"},
            "logistic regression predicts",
        ),
    ],
)
@pytest.mark.slow
def test_each_kind_of_model_fills_every_section(choices, expected):
    app = unfold(
        choose(example(), **choices, **{"intervals.resamples": 100, "intervals.interval": "bca"}),
        *FOLDS,
    )
    assert expected in text(app) and not errors(app)


def test_two_visitors_never_see_each_others_data():
    first = pasted(GROUPED.replace("drug", "secret"), outcome="y", a="secret", b="old", count="n")
    second = open_page("upload")
    assert not second.dataframe and not metrics(second)
    second = pasted(
        GROUPED.replace("\t25\n", "\t75\n").replace("drug", "secret"),
        outcome="y",
        a="secret",
        b="old",
        count="n",
    )
    assert (metrics(second)["IC"], metrics(run(first))["IC"]) == ("10.0", "−15.0")


def test_forgetting_leaves_nothing_in_the_session():
    app = click(unfold(example(), *FOLDS), "Forget")
    assert not [
        key for key in app.session_state if key.startswith(("remembered.", "upload.source"))
    ]


def test_the_server_and_the_reader_share_one_limit():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    assert config["server"]["maxUploadSize"] == MAX_MEGABYTES


def test_a_continuous_exposure_names_both_of_its_values():
    app = unfold(
        choose(
            example(),
            **{
                "b.age.use": "continuous",
                "b.age.from": 40.0,
                "b.age.to": 50.0,
                "model.yes/no.cohort": "logistic",
            },
        ),
        "calculation",
    )
    assert "age = 50 rather than age = 40" in text(app) and "2,000 resamples" in text(app)
