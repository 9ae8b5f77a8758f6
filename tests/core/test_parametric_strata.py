"""Strata in parametric survival models. Their agreement with R is among the reference cases."""

import pandas as pd
import pytest
from pytest import approx
from studies import numbers

from interaction_core import Exposure, InputError, analyze

FAMILIES = ["exponential", "weibull", "gompertz"]


def stratified(frame, model="weibull", strata="exercise", **options):
    options = {"interval": "delta", "time": "months"} | options
    return analyze(frame, "died", "A", "B", model=model, strata=strata, **options)


@pytest.mark.parametrize("model", FAMILIES)
def test_a_stratum_on_another_clock_differs_only_in_its_baseline(nhefs, model):
    slower = nhefs.assign(months=3 * nhefs.months, site="b")
    both = stratified(pd.concat([nhefs.assign(site="a"), slower]), model, "site")
    alone, other = stratified(nhefs, model, None), stratified(slower, model, None)
    assert both["RERI"].estimate == approx(alone["RERI"].estimate)
    assert both["RERI"].se == approx(alone["RERI"].se / 2**0.5)
    found, first, second = (
        {name: row.estimate for name, row in result.coefficients.items()}
        for result in (both, alone, other)
    )
    assert found["intercept"] == approx(first["intercept"])
    assert found["stratum site = b"] == approx(second["intercept"] - first["intercept"])
    for name in first.keys() & {"shape", "log shape"}:
        assert found[f"{name}, site = b"] == approx(second[name])


def test_exponential_strata_are_a_covariate_even_when_profiled(nhefs):
    options = {"model": "exponential", "interval": "auto"}
    adjusted = stratified(nhefs, strata=None, covariates=["exercise"], **options)
    found = stratified(nhefs, **options)
    assert numbers(found["RERI"]) == approx(numbers(adjusted["RERI"]), rel=1e-4)
    assert found.overall_test.statistic == approx(adjusted.overall_test.statistic, rel=1e-4)


def test_a_stratum_with_no_events_changes_nothing_and_is_reported(nhefs):
    quiet = nhefs.head(50).assign(died=0, exercise="athlete")
    result = stratified(pd.concat([quiet, nhefs]))
    assert numbers(result["RERI"]) == approx(numbers(stratified(nhefs)["RERI"]))
    assert "no events in 1 of the 4 strata" in " ".join(result.warnings)


def test_the_bootstrap_and_a_continuous_exposure(nhefs):
    age = Exposure("age", reference=40, exposed=50)
    options = {"time": "months", "model": "weibull", "strata": "exercise", "resamples": 100}
    delta, drawn = (
        analyze(nhefs, "died", age, "A", interval=interval, **options)["RERI"]
        for interval in ("delta", "bootstrap")
    )
    assert [drawn.lower, drawn.upper] == approx([delta.lower, delta.upper], abs=delta.se)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"strata": "B"}, "within the sets of “B”"),
        ({"covariates": ["exercise"]}, "“exercise” is collinear with the sets of “exercise”"),
        ({"strata": "id"}, "takes up to 100"),
        ({"strata": "birth_state"}, r"stratum “birth_state = \d+” has events at only one time"),
    ],
)
def test_refusals(nhefs, options, message):
    with pytest.raises(InputError, match=message):
        stratified(nhefs, **options)
