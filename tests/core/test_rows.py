"""Choosing and coding columns."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from studies import UTRECHT, numbers

from interaction_core import Exposure, InputError, analyze, read_table


def grouped(no=0, yes=1):
    rows = [
        ([no, yes][corner % 2], [no, yes][corner // 2], [no, yes][case], k if case else n - k)
        for corner, (k, n) in enumerate(zip(*UTRECHT, strict=True))
        for case in (1, 0)
    ]
    return pd.DataFrame(rows, columns=["a", "b", "y", "n"])


@pytest.mark.parametrize(
    "coding", [(0, 1), (1, 2), (False, True), ("No", "Yes"), ("FALSE", "TRUE"), ("0", "1")]
)
def test_evident_codings_make_the_published_table(coding):
    frame = grouped(*coding)
    for result in (
        analyze(frame, "y", "a", "b", count="n"),
        analyze(frame.loc[frame.index.repeat(frame.n)], "y", "a", "b"),
    ):
        assert (list(result.counts.cases), list(result.counts.totals)) == UTRECHT


def test_yes_is_exposed_even_when_its_code_is_smaller():
    frame = grouped("No", "Yes").astype({"a": pd.CategoricalDtype(["Yes", "No"], ordered=True)})
    assert list(analyze(frame, "y", "a", "b", count="n").counts.cases) == UTRECHT[0]


def test_rows_left_out_are_counted_by_column(nhefs):
    nhefs.loc[:4, "A"] = np.nan
    missing = nhefs[["A", "cholesterol"]].isna()
    (warning,) = analyze(
        nhefs, "died", "A", "B", covariates=["cholesterol"], interval="delta"
    ).warnings
    assert f"Left out {missing.any(axis=1).sum()} of 1,629 rows" in warning
    assert (
        f"“A” is missing in 5; “cholesterol” is missing in {missing.cholesterol.sum()}" in warning
    )


def test_names_never_pass_through_a_formula(nhefs):
    names = {"died": "死亡 (y)", "A": "E", "B": "E:B + 1", "cigarettes": "Eyears"}
    plain = analyze(nhefs, "died", "A", "B", covariates=["cigarettes"], model="logistic")
    odd = analyze(
        nhefs.rename(columns=names),
        "死亡 (y)",
        "E",
        "E:B + 1",
        covariates=["Eyears"],
        model="logistic",
    )
    assert numbers(odd["RERI"]) == approx(numbers(plain["RERI"]))


@pytest.mark.parametrize("model", ["linear-binomial", "logistic", "modified-poisson"])
@pytest.mark.parametrize("interval", ["auto", "mover", "delta", "bca"])
def test_recoding_undoes_a_preventive_coding(nhefs, model, interval):
    options = {"covariates": ["cigarettes"], "model": model, "interval": interval, "resamples": 200}
    nhefs["youth"] = -nhefs.age
    assert (
        "preventive"
        in analyze(nhefs, "died", "A", Exposure("youth", cut=-49.5), **options).warnings[-1]
    )
    recoded = analyze(nhefs, "died", "A", Exposure("youth", cut=-49.5, below=True), **options)
    assert recoded["RERI"] == analyze(nhefs, "died", "A", "B", **options)["RERI"]
    assert not any("preventive" in warning for warning in recoded.warnings)


def test_continuous_exposures_default_to_quartiles_and_warn_outside_the_data(nhefs):
    names = analyze(nhefs, "died", "A", Exposure("age"), model="logistic").names
    assert [names.not_b, names.b] == [f"age = {q:g}" for q in nhefs.age.quantile([0.25, 0.75])]
    result = analyze(nhefs, "died", "A", Exposure("age", reference=0, exposed=5), model="logistic")
    assert "outside the data" in result.warnings[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"a": "sex"}, "“sex” has the values “female”, “male”"),
        ({"a": "Sex"}, "no column “Sex”. Did you mean “sex”"),
        ({"a": "age"}, "“age” has 49 different values"),
        ({"a": "constant"}, "“constant” has only one value"),
        ({"a": "B"}, "both exposure A and exposure B"),
        ({"a": Exposure("sex", exposed="man")}, "no value “man”"),
        ({"a": Exposure("age", cut=500)}, "runs from 25 to 74"),
        ({"a": Exposure("sex", cut=1)}, "must hold numbers"),
        ({"a": Exposure("id", reference=233, exposed=235, categorical=True)}, "at most 50"),
        ({"a": "nines"}, "“nines”.*data row 4 has “9”"),
        ({"a": Exposure("nines", reference=0, exposed=1)}, "data row 4 has “9”"),
        ({"a": Exposure("nines", cut=1)}, "data row 4 has “9”"),
        ({"covariates": ["nines"]}, "data row 4 has “9”"),
        ({"covariates": ["limited"]}, "“limited”.*data row 4 has “<5”"),
        ({"covariates": ["constant"]}, "Remove it"),
        ({"count": "bmi"}, "“bmi”, data row 1 has “26.1”.*whole"),
        ({"weights": "age", "robust": False}, "need robust"),
        ({"cluster": "constant"}, "only one cluster"),
        ({"strata": "education", "model": "probit"}, "logistic"),
        ({"outcome": "bmi"}, "not two"),
        ({"outcome": Exposure("bmi", cut=25), "model": "linear"}, "no cut point"),
        ({"outcome": Exposure("constant", exposed=0), "time": "months"}, "only one value"),
        ({"outcome": "sex", "model": "least-squares", "cluster": ["id"]}, "not its values"),
        (
            {
                "outcome": Exposure("sex", exposed="male"),
                "model": "least-squares",
                "covariates": ["bmi"],
            },
            "exactly",
        ),
    ],
)
def test_bad_choices_are_named(nhefs, arguments, message):
    fourth = nhefs.index == 3
    frame = nhefs.assign(
        constant=1, nines=nhefs.A.mask(fourth, 9), limited=nhefs.age.astype(str).mask(fourth, "<5")
    )
    with pytest.raises(InputError, match=message):
        analyze(frame, **{"outcome": "died", "a": "A", "b": "B", **arguments})


def test_a_lone_spelling_in_a_covariate_is_pointed_out(nhefs):
    nhefs.loc[2, "exercise"] = "litle"
    result = analyze(nhefs, "died", "A", "B", covariates=["exercise"], model="least-squares")
    assert "data row 3 has “litle”" in result.warnings[0]


def test_default_quartiles_are_those_of_the_people_analysed(nhefs):
    frame = nhefs.assign(n=np.where(nhefs.age < 35, 9, 1), died=nhefs.died.where(nhefs.age < 60))
    people = frame.loc[frame.index.repeat(frame.n)].dropna(subset="died")
    names = analyze(frame, "died", "A", Exposure("bmi"), count="n", model="least-squares").names
    assert [names.not_b, names.b] == [f"bmi = {q:g}" for q in people.bmi.quantile([0.25, 0.75])]


def test_blank_identifiers_are_missing(nhefs):
    frame = nhefs.assign(site=nhefs.cigarettes.astype(str).mask(nhefs.index < 7, " "))
    assert "“site” is missing in 7" in analyze(frame, "died", "A", "B", cluster="site").warnings[0]


def test_single_precision_keeps_people_at_the_cut(nhefs, tmp_path):
    single = nhefs.astype({"bmi": "float32"})
    single[["died", "A", "bmi"]].to_stata(tmp_path / "study.dta")
    for frame in (single, read_table(tmp_path / "study.dta").frame):
        totals = analyze(frame, "died", "A", Exposure("bmi", cut=24.9)).counts.totals
        assert sum(totals[2:]) == (nhefs.bmi >= 24.9).sum()


@pytest.mark.parametrize(("start", "step"), [(40_000, 1), (-1e6, 2000)])
def test_a_tiny_or_distant_contrast_is_no_collinearity(nhefs, start, step):
    frame = nhefs.assign(income=nhefs.age * 2000)
    products = [
        analyze(
            frame,
            "died",
            "A",
            Exposure("income", reference=low, exposed=low + size),
            model="logistic",
            interval="delta",
        )["product"]
        for low, size in ((start, step), (80_000, 20_000))
    ]
    assert products[0].estimate / step == approx(products[1].estimate / 20_000, rel=1e-5)
    assert products[0].p_value == approx(products[1].p_value, abs=1e-4)


def test_r_writes_no_event_as_inf(nhefs):
    written = nhefs.assign(first_year_dead=nhefs.first_year_dead.astype("str").fillna("Inf"))
    options = {"a": "A", "b": "B", "between": ["last_year_alive", "first_year_dead"]}
    assert analyze(written, **options) == analyze(nhefs, **options)


@pytest.mark.parametrize(
    ("column", "value", "warns"),
    [
        ("age", 999, True),
        ("age", -9, True),
        ("age", 99, False),
        ("bmi", 999.9, True),
        ("months", 9999, True),
        ("age", 500, False),
    ],
)
def test_a_far_code_for_missing_is_pointed_out(nhefs, column, value, warns):
    frame = nhefs.copy()
    frame.loc[4, column] = value
    older = Exposure("age", cut=50)
    result = analyze(frame, "died", "A", older, covariates=["bmi"], time="months")
    assert (f"In “{column}”, data row 5 has “{value}”" in " ".join(result.warnings)) is warns


def test_a_category_with_numbers_for_labels_is_not_a_trend(nhefs):
    frame = nhefs.assign(band=np.digitize(nhefs.age, [40, 55]))
    typed = frame.astype({"band": "category"})
    found = analyze(typed, "died", "A", Exposure("band", reference=0, exposed=1))
    risks = frame.groupby(["band", "A"]).died.mean().to_numpy()
    assert found["IC"].estimate == approx(risks[:4] @ [1, -1, -1, 1])
    assert found.overall_test.df == 2


def test_dates_as_a_covariate_are_said_to_be_categories(nhefs):
    def adjusted(days):
        dates = pd.Timestamp("2020-01-01") + pd.to_timedelta(nhefs.id % days, unit="D")
        frame = nhefs.assign(seen=dates)
        return analyze(frame, "died", "A", "B", covariates=["seen"], model="logistic")

    assert "5 values of “seen” counts as a category" in adjusted(5).warnings[0]
    with pytest.raises(InputError, match="as days or years"):
        adjusted(100)
