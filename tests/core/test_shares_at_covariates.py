"""Shares at chosen covariate values. The logistic case is held against R in datasets/reference."""

import pandas as pd
import pytest
import statsmodels.formula.api as smf
from pytest import approx
from studies import numbers

from interaction_core import Exposure, InputError, analyze

BMI = Exposure("bmi", reference=22, exposed=30)


def at(frame, values, outcome="died", **options):
    options = {"covariates": ["age", "exercise"]} | options
    return analyze(frame, outcome, "A", BMI, shares_at=values, **options)


def test_a_linear_model_needs_only_the_mean_at_the_covariates(nhefs):
    frame = nhefs.dropna(subset=["bmi", "sbp_1982"])
    values = {"age": 60, "exercise": "much"}
    b = smf.ols("sbp_1982 ~ A * bmi + age + exercise", frame).fit().params
    mean = smf.ols("bmi ~ age + exercise", frame).fit().predict(pd.DataFrame([values])).item()
    share = at(frame, values, "sbp_1982", model="linear")["pAI_a"]
    assert share.estimate == approx(b["A:bmi"] * (mean - 22) / (b["A"] + b["A:bmi"] * mean))
    assert share.note.startswith("Among people with age = 60 and exercise = much.")


def test_other_covariates_are_typical_of_the_controls(nhefs):
    controls = nhefs.dropna(subset="bmi").query("died == 0")
    typical = {"age": controls.age.mean(), "exercise": controls.exercise.mode()[0]}
    left_out, given = (at(nhefs, values, design="case-control") for values in ({}, typical))
    assert numbers(left_out["pAI_a"]) == approx(numbers(given["pAI_a"]))


def test_only_the_shares_of_the_total_effects_change(nhefs):
    everyone, old = at(nhefs, None), at(nhefs, {"age": 70})
    assert {key for key in old if old[key] != everyone[key]} == {"pAI_a", "pAI_b"}


@pytest.mark.parametrize("interval", ["profile", "fieller", "mover", "bca"])
def test_every_choice_of_interval_gives_one(nhefs, interval):
    share = at(nhefs, {"age": 60}, model="logistic", interval=interval, resamples=200)["pAI_a"]
    assert share.lower < share.estimate < share.upper


def test_a_skewed_exposure_is_reported(nhefs):
    assert "clearly skewed" in at(nhefs.assign(bmi=nhefs.bmi**3 / 900), {})["pAI_a"].note


def test_an_exposure_with_three_levels_is_not_averaged_over(nhefs):
    little = Exposure("exercise", reference="moderate", exposed="little")
    result = analyze(nhefs, "died", little, BMI, covariates="age", shares_at={})
    assert result["pAI_a"].estimate is not None
    assert "two levels" in result["pAI_b"].note


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ({"sex": "male"}, {}, "“sex” is not a covariate"),
        ({"age": "old"}, {}, "must be a number"),
        ({"age": 120}, {}, "outside the data"),
        ({"exercise": "none"}, {}, "has no value “none”"),
        ([60], {}, "Give a dictionary"),
        ({}, {"covariates": []}, "need a model with covariates"),
        ({}, {"prevalence": (0.3, 0.3)}, "not both"),
    ],
)
def test_bad_values_are_explained(nhefs, values, options, message):
    with pytest.raises(InputError, match=message):
        at(nhefs, values, **options)


def test_a_covariate_of_two_numbers_is_held_at_the_commoner(nhefs):
    bmi = Exposure("bmi", reference=22, exposed=30)
    default, named = (
        analyze(nhefs, "died", "A", bmi, covariates=["B"], shares_at=held)["pAI_a"]
        for held in ({}, {"B": nhefs.B.mode()[0]})
    )
    assert default == named


@pytest.mark.parametrize("age", [39, 44, 45])
def test_the_far_tails_of_a_curve_do_not_cost_the_interval(nhefs, age):
    options = {"covariates": ["age", "exercise"], "shares_at": {"age": age}}
    share = analyze(nhefs, "died", "A", Exposure("bmi", knots=4), **options)["pAI_a"]
    assert share.se > 0 and share.lower < share.estimate < share.upper
