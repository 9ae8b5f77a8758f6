"""Three exposures. Their agreement with R is in datasets/reference/three-cases.json."""

import math
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from studies import NHEFS

from interaction_core import Exposure, InputError, analyze, analyze_three

HEAVY = Exposure("cigarettes", cut=20)
CASES = [10, 20, 20, 40, 20, 30, 30, 70]


def table(cases=CASES, totals=(100,) * 8, **options):
    exposures = {"dust": [0, 1] * 4, "smoke": [0, 0, 1, 1] * 2, "radon": [0] * 4 + [1] * 4}
    frame = pd.DataFrame(exposures | {"y": cases, "n": totals})
    return analyze_three(frame, "y", *exposures, totals="n", **options)


def test_the_definitions():
    result = table()
    expected = {"IC_without_c": 0.1, "IC_with_c": 0.3, "IC3": 0.2, "RERI3": 2, "RERI_total": 3}
    expected["PRISM3"] = (0.7 * 0.7 / (0.3 * 0.8)) / (0.8 * 0.8 / (0.6 * 0.9))
    assert {key: result[key].estimate for key in expected} == approx(expected)
    assert result["IC3"].p_value == approx(result["RERI3"].p_value) and result.n == 800


@pytest.mark.parametrize("covariates", [(), ["bmi"]])
def test_the_order_of_the_exposures_does_not_matter(nhefs, covariates):
    first, *others = (
        analyze_three(nhefs, "died", *order, covariates=covariates)
        for order in permutations(["A", "B", HEAVY])
    )
    for other in others:
        for key in ("IC3", "RERI3", "PRISM3", "RERI_total"):
            assert (other[key].lower, other[key].upper) == approx(
                (first[key].lower, first[key].upper), abs=1e-5
            )


def test_each_level_is_the_two_way_analysis_of_its_own_people(nhefs):
    three = analyze_three(nhefs, "died", "A", HEAVY, "B")
    for key, level in (("IC_without_c", 0), ("IC_with_c", 1)):
        assert three[key] == analyze(nhefs[level == nhefs.B], "died", "A", HEAVY)["IC"]


def test_covariates_are_standardised_and_their_prism_claims_no_mechanism(nhefs):
    result = analyze_three(nhefs, "died", "A", "B", HEAVY, covariates="bmi")
    assert result.settings.model == "standardised" and "separately" in result["IC3"].note
    assert "nothing about mechanism" in result["PRISM3"].note


def test_rows_that_lack_the_third_exposure_are_counted(nhefs):
    result = analyze_three(nhefs, "died", "A", "B", Exposure("cholesterol", cut=220))
    missing = nhefs.cholesterol.isna().sum()
    assert result.n == len(nhefs) - missing
    assert f"“cholesterol” is missing in {missing}" in result.warnings[0]


@pytest.mark.parametrize("options", [{}, {"cluster": "n"}])
def test_an_empty_group_is_named(options):
    with pytest.raises(InputError, match="nobody in the group “dust, no smoke, radon”"):
        table([1, 2, 3, 4, 5, 0, 7, 8], [11, 12, 13, 14, 15, 0, 17, 18], **options)


@pytest.mark.parametrize("interval", ["auto", "delta", "fieller", "bootstrap", "bca"])
@pytest.mark.parametrize("design", ["cohort", "case-control"])
def test_empty_cells_give_a_number_or_a_reason(interval, design):
    rng = np.random.default_rng(1)
    for _ in range(12):
        cases = [*rng.choice([0, 0, 1, 3, 5], 7), 2]
        result = table(cases, [5] * 8, interval=interval, design=design, resamples=100)
        for key in result:
            row = result[key]
            numbers = [x for x in (row.estimate, row.lower, row.upper) if x is not None]
            assert not any(map(math.isnan, numbers)) and (len(numbers) == 3 or row.note), key


def test_a_regression_can_be_bootstrapped(nhefs):
    delta, bca = (
        analyze_three(nhefs, "died", "A", "B", HEAVY, covariates="bmi", interval=i, resamples=300)
        for i in ("delta", "bca")
    )
    assert bca["IC3"].lower == approx(delta["IC3"].lower, abs=0.6 * delta["IC3"].se)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"c": None}, "Name three exposures"),
        ({"c": "A"}, "both exposure A and exposure C"),
        ({"c": Exposure("bmi")}, "“bmi” is continuous"),
        ({"c": Exposure("exercise", reference="much", exposed="little")}, "has 3 levels"),
        ({"time": "months"}, "need a yes/no outcome"),
        ({"model": "linear"}, "need a yes/no outcome"),
        ({"strata": "id"}, "matched sets"),
        ({"interval": "mover"}, "no MOVER"),
        ({"interval": "profile", "covariates": "bmi"}, "needs a plain table"),
        ({"prevalence": (0.1, 0.2)}, "no argument “prevalence”"),
    ],
)
def test_what_is_not_supported_is_refused(nhefs, change, message):
    with pytest.raises(InputError, match=message):
        analyze_three(nhefs, "died", "A", "B", **{"c": HEAVY} | change)


def test_imputations_count_each_person_once():
    stacked = pd.read_csv(NHEFS.with_name("nhefs-imputed.csv"))
    roles = "died", "male", "heavy", Exposure("age", cut=50)
    result = analyze_three(stacked, *roles, imputation=".imp")
    each = [analyze_three(copy, *roles)["IC3"] for i, copy in stacked.groupby(".imp") if i]
    values, errors = np.array([(row.estimate, row.se) for row in each]).T
    variance = np.mean(errors**2) + (1 + 1 / len(each)) * values.var(ddof=1)  # Rubin's rules
    assert (result["IC3"].estimate, result["IC3"].se) == approx((values.mean(), variance**0.5))
    assert result.n == 1629 and sum(result.counts.totals) == approx(1629, abs=8)
