"""Choosing and coding columns."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from studies import UTRECHT, numbers

from interaction_core import Exposure, InputError, analyze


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
